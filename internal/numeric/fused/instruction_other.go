//go:build !amd64 || !gc || tinygo

package fused

import "runtime"

// hasInstruction reports whether math.FMA is one instruction, as it is on most machines.
const hasInstruction = runtime.GOARCH != "386" && runtime.GOARCH != "wasm"
