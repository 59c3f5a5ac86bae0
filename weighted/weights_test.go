package weighted

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
)

// everyDraw returns what each generic function draws from weights.
func everyDraw[W Weight](t *testing.T, weights []W) []int {
	t.Helper()
	r, kept := widerand.New(1), slices.Clone(weights)
	table, err := NewOf(weights)
	if err != nil {
		t.Fatal(err)
	}
	values := append(draw(table, 50), mapped(50, func(int) int { return choose(t, r, weights) })...)
	for _, k := range []int{1, len(weights) / 8, len(weights) / 2} {
		values = append(values, distinct(t, r, k, weights)...)
	}
	if !slices.Equal(weights, kept) {
		t.Errorf("the %T changed", weights)
	}
	return values
}

func checkType[W Weight](t *testing.T, unit W) {
	for _, n := range []int{6, 64, 100, 5000} {
		weights := mapped(n, func(i int) W { return W((i+1)%7) * unit })
		if !slices.Equal(everyDraw(t, weights),
			everyDraw(t, mapped(n, func(i int) float64 { return float64(weights[i]) }))) {
			t.Errorf("%d weights of type %T give other values than as float64", n, unit)
		}
	}
}

// The sums of these would wrap, overflow or round in the weights' own type.
func TestTypeChangesNothing(t *testing.T) {
	type probability float32
	testkit.EachBackend(t, func(t *testing.T) {
		checkType[int8](t, 21)
		checkType[uint16](t, 10000)
		checkType[int](t, math.MaxInt/6)
		checkType[uint64](t, math.MaxUint64/6)
		checkType[time.Duration](t, math.MaxInt64/6)
		checkType[float32](t, math.MaxFloat32/7)
		checkType[float32](t, math.SmallestNonzeroFloat32)
		checkType[probability](t, 0.1)
	})
}

func checkRefused[W Weight](t *testing.T, bad W) {
	for _, n := range []int{1, 7, 64, 65, 100, 1030, 70000} {
		for _, i := range []int{0, n / 2, n - 1} {
			r, weights, dst := widerand.New(1), whole[W](n), []int{-7}
			weights[i] = bad
			_, errNew := NewOf(weights)
			chosen, errChoose := Choose(r, weights)
			for _, err := range []error{errNew, errChoose, Distinct(r, dst, weights), Distinct(r, nil, weights)} {
				if want := fmt.Sprintf("[%d] = %v,", i, bad); err == nil || !strings.Contains(err.Error(), want) {
					t.Fatalf("%d of %T gave the error %v, want one with %q", n, bad, err, want)
				}
			}
			sameState(t, "an error", r, widerand.New(1))
			if chosen != -1 || dst[0] != -7 {
				t.Fatalf("after an error, Choose gave %d and Distinct %d", chosen, dst)
			}
		}
	}
}

var badWeights = []float64{-1, -5e-324, math.NaN(), math.Inf(1), math.Inf(-1)}

func TestBadWeightsChangeNothing(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T) {
		for _, bad := range badWeights {
			checkRefused(t, bad)
		}
		checkRefused[float32](t, -1e-45)
		checkRefused(t, float32(math.NaN()))
		checkRefused[int8](t, -1)
	})
}

func TestNegativeZeroIsZero(t *testing.T) {
	signed := whole[float64](300)
	for i := 6; i < len(signed); i += 7 {
		signed[i] = math.Copysign(0, -1)
	}
	if !slices.Equal(everyDraw(t, signed), everyDraw(t, whole[float64](300))) {
		t.Error("-0 gives other values than 0")
	}
}

// A left sum of these loses every small weight.
func TestSumKeepsSmallWeights(t *testing.T) {
	weights := slices.Repeat([]float64{0x1p-64}, 1<<20)
	weights[0] = 1
	want, _ := new(big.Float).SetPrec(200).Add(big.NewFloat(1), big.NewFloat(0x1p-44)).Float64()
	if got := sum(weights, 1); math.Abs(got-want) > 0x1p-51 {
		t.Errorf("the sum is %x, want %x", got, want)
	}
}
