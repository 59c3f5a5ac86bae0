// Package each is for a slice whose values each follow a distribution of their own: element i of dst is
// drawn with element i of every slice of parameters.
//
// A slice of parameters has len(dst) elements, or one that serves them all. It may be dst itself,
// which is then changed in place. Any other length, and any other overlap with dst, panics. A bad
// parameter returns an error that has its name, index and value, and leaves dst and the generator
// as they were. Nothing allocates, but for the first call of [TruncatedNormal].
//
// Elements do not disturb each other. A function takes a fixed number of bytes from the stream for
// each element, whatever the parameters. So a change to one element's parameters changes no other
// value, and nothing that is drawn later. Two runs of a simulation from one seed then agree at every
// position whose parameters are equal. Where they differ, however little, the two values need not be
// close: a binomial count at p = 0.501 mirrors the one at 0.5. Packages keyed and quantile pair such
// runs. Two calls on the halves of a slice give the values and the state of one call.
//
// The distributions are those of package dist, though a seed gives other values here. No approximate
// distribution stands in for the true one. The fixed number of bytes moves a distribution function
// by less than 2^-50, and rounding moves it by less than 1e-12, as it does in dist. Values are
// computed in float64 or int64, and then rounded once to the type of dst.
package each

// Count is the type of a count. The type does not change the value that is drawn, but a float32
// rounds a count over 2^24, and a float64 one over 2^53.
type Count interface {
	~int | ~int32 | ~int64 | ~float32 | ~float64
}
