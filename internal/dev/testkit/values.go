package testkit

// Repeat returns the values of n calls.
func Repeat[T any](n int, draw func() T) []T {
	values := make([]T, n)
	for i := range values {
		values[i] = draw()
	}
	return values
}

// Filled returns the values of a fill of n.
func Filled[T any](n int, fill func([]T)) []T {
	values := make([]T, n)
	fill(values)
	return values
}

// Looped returns the fill that loops over a single draw.
func Looped[R, T any](draw func(R) T) func(R, []T) {
	return func(r R, dst []T) {
		for i := range dst {
			dst[i] = draw(r)
		}
	}
}

// Must returns v, and panics if there is an error.
func Must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}
