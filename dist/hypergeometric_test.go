package dist

import (
	"math"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
)

func TestRatioOfUniformsCovers(t *testing.T) {
	testkit.Statistical(t)
	r := widerand.New(1)
	for range testkit.Draws(3000) {
		size := func() int64 { return int64(math.Exp(r.Float64() * 12)) }
		good, bad := size(), size()
		u := newUrn(good, bad, 1+r.Int64N(good+bad-1))
		for k := max(0, u.mode-500); k <= min(u.maximum, u.mode+500); k++ {
			share := math.Exp(u.prob(k).Over(u.prob(u.mode)).Log())
			if far := math.Abs(u.mean.Gap(k)) + 0.5; share > 1+1e-12 || 2*far*math.Sqrt(share) > u.width() {
				t.Fatalf("%+v: the hat misses %d", u, k)
			}
			if share > 1e-100 && (!u.exceeds(k, share*(1-1e-10)) || u.exceeds(k, share*(1+1e-10))) {
				t.Fatalf("%+v: exceeds is wrong at %d", u, k)
			}
		}
	}
}
