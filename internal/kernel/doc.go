// Package kernel steps the lanes and turns draws into values.
//
// Each exported kernel is a generated dispatcher (gen_*.go) that calls assembly
// or the kernel's Go twin. The twin, whose name ends in Go, defines the result.
// Its formula is in the file of asm/kernels that has the same name as the twin's file.
// The packages in the folders below have the kernels of one public package each.
//
// All kernels keep to these rules:
//
//   - src holds draws as they lie in the stream, little-endian, and is not empty.
//   - dst has room for a value from every draw and does not overlap src. A kernel
//     may scribble on that room beyond the values it reports, but not outside it.
//   - A filter skips the draws that it rejects and returns how many values it wrote.
//   - A partial kernel handles the common case. It stops at the first draw that
//     needs more, and returns how many values it finished.
//   - A kernel whose name starts with Step takes len(dst) draws, a whole number of
//     steps, from the lanes instead of from src.
//   - uncached.go and firstpass.go have the rules for kernels whose names start with Uncached and
//     FirstPass, and columns.go has those for kernels of columns.
//   - One call covers at most MaxBytes of dst, because assembly cannot be preempted.
//     The dispatchers are never inlined, so their prologues are preemption points.
package kernel

// MaxBytes is the most that one call of a kernel may write.
const MaxBytes = 64 << 10
