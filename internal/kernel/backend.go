package kernel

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

// Fusing is the backend whose Step kernels keep the lanes in registers. On the
// others it is faster to go through the stream's buffer.
const Fusing = AVX512
