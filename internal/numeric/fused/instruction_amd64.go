//go:build gc && !tinygo

package fused

import "golang.org/x/sys/cpu"

// hasInstruction reports whether math.FMA is one instruction.
var hasInstruction = cpu.X86.HasFMA
