package widerand

import "math/rand"

// SourceV1 returns r as a source for the older math/rand, and so for testing/quick
// and big.Int.Rand. It draws from r, and its Seed(seed) is r.Seed(uint64(seed)).
// For math/rand/v2, r itself is a source.
func SourceV1(r *Rand) rand.Source64 {
	r.use("SourceV1")
	return sourceV1{r}
}

type sourceV1 struct{ r *Rand }

func (s sourceV1) Int63() int64    { return s.r.Int64() }
func (s sourceV1) Uint64() uint64  { return s.r.Uint64() }
func (s sourceV1) Seed(seed int64) { s.r.Seed(uint64(seed)) }
