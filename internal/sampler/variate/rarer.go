package variate

// A binomial count is drawn for the rarer outcome of a trial, so that its probability is at most 1/2.

// Rarer returns the probability of the rarer outcome, if that of a success is p.
func Rarer(p float64) float64 {
	if p > 0.5 {
		return 1 - p
	}
	return p
}

// Successes returns the number of successes in n trials, if the rarer outcome came k times.
func Successes(k, n int64, p float64) int64 {
	if p > 0.5 {
		return n - k
	}
	return k
}
