package variants

import (
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/bounded"
	"github.com/widerand/widerand/engine"
)

func same[W Word](t *testing.T, name string, variant, refined func(func() W, W) W) {
	a, b, bounds := engine.NewSFC64(1), engine.NewSFC64(1), engine.NewSFC64(2)
	for i := range 10000 {
		n := W(bounds.Uint64())>>(i%32) | 1
		if variant(func() W { return W(a.Uint64()) }, n) != refined(func() W { return W(b.Uint64()) }, n) || *a != *b {
			t.Fatalf("%s differs for n = %d", name, n)
		}
	}
}

func checkWidth[W Word](t *testing.T) {
	same(t, "LemirePlain", LemirePlain[W], bounded.Lemire[W])
	same(t, "LemireLazy", LemireLazy[W], bounded.Lemire[W])
	same(t, "OpenBSDPlain", OpenBSDPlain[W], bounded.OpenBSD[W])
	same(t, "OpenBSDLazy", OpenBSDLazy[W], bounded.OpenBSD[W])
}

func TestRefinementsChangeNoValue(t *testing.T) {
	checkWidth[uint32](t)
	checkWidth[uint64](t)
	same(t, "LemireWith",
		func(next func() uint64, n uint64) uint64 { return LemireWith(next, n, widerand.Mul128Naive) },
		bounded.Lemire)
	same(t, "PreparedLemireWith", func(next func() uint64, n uint64) uint64 {
		return PreparedLemireWith(next, n, -n%n, widerand.Mul128Optimized)
	}, bounded.Lemire)
}

func TestBoolsUseEveryBitOnce(t *testing.T) {
	for name, draw := range map[string]func(func() uint64) bool{"Countdown": new(Countdown).Draw, "Masked": new(Masked).Draw} {
		for bit := range 64 {
			words, trues := 0, 0
			for range 64 {
				if draw(func() uint64 { words++; return 1 << bit }) {
					trues++
				}
			}
			if words != 1 || trues != 1 {
				t.Errorf("%s, bit %d: %d words and %d trues", name, bit, words, trues)
			}
		}
	}
}
