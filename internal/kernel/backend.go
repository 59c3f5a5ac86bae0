package kernel

import "golang.org/x/sys/cpu"

// A Backend is a set of kernels. On amd64 each backend needs all that the
// smaller ones need, and falls back on them for very short inputs.
type Backend uint8

const (
	Go Backend = iota
	ARM64
	AMD64
	AVX2
	AVX512
)

func (b Backend) String() string {
	return [...]string{"go", "arm64", "amd64", "avx2", "avx512"}[b]
}

// Active is the backend in use. Only tests and benchmarks change it.
var Active = Available()[0]

// HasFloatSteps reports whether the Step kernels of uniform floats have assembly. A Step kernel
// that has none is slower than going through the stream's buffer.
func HasFloatSteps() bool { return Active >= AVX2 || Active == ARM64 }

// HasBelow32Steps reports whether StepBelow32 is faster than going through the buffer. On AVX2 it
// does a whole step over at each rejection, so it pays only while the threshold rejects under one
// draw in 1024.
func HasBelow32Steps(threshold uint32) bool {
	return Active == AVX512 || Active == AVX2 && threshold < 1<<32/1024
}

// HasBelow64Steps reports whether a Step kernel pays for 8-byte draws and the bound n. AVX2 has too
// few registers for a whole 128-bit product beside the lanes.
func HasBelow64Steps(n uint64) bool { return Active == AVX512 || Active == AVX2 && n < 1<<32 }

// PrefersNearPowers reports whether NearPowers beats Powers. AVX-512 has instructions for the work
// that it saves.
func PrefersNearPowers() bool { return Active != AVX512 }

// HasFirstPass reports whether the FirstPass kernels have assembly. Without it they are slower than
// the partial kernels.
func HasFirstPass() bool { return Active == AVX512 }

// HasPrefetch reports whether Prefetch does anything.
func HasPrefetch() bool { return Active != Go }

// FastGather tells the AVX-512 kernels to read tables with the gather instruction.
// Plain loads beat it on Zen, and on the Intel cores whose microcode guards against
// Downfall. AMX marks the later Intel cores. Only tests change it.
var FastGather = cpu.X86.HasAMXTile

// HasUncached reports whether the Uncached kernels have assembly.
func HasUncached() bool { return Active >= AVX2 }

// HasTranspose reports whether Transpose has assembly.
func HasTranspose() bool { return Active >= AVX2 || Active == ARM64 }
