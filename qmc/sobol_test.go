package qmc

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"runtime"
	"slices"
	"sync"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/kernel/qmckernel"
	"github.com/widerand/widerand/internal/numeric/gf2"
)

func sobolOf(seed uint64, dim int) *Sobol { return testkit.Must(NewSobol(widerand.New(seed), dim)) }

func pointsOf(s *Sobol, first uint64, n int) []float64 {
	return testkit.Filled(n*s.Dim(), func(dst []float64) { s.Fill(dst, first) })
}

// remainder divides polynomials over GF(2).
func remainder(a, b uint32) uint32 {
	for bits.Len32(a) >= bits.Len32(b) {
		a ^= b << (bits.Len32(a) - bits.Len32(b))
	}
	return a
}

func TestIrreducibles(t *testing.T) {
	var want []uint32
	for p := uint32(2); len(want) < 600; p++ {
		if !slices.ContainsFunc(want, func(factor uint32) bool { return remainder(p, factor) == 0 }) {
			want = append(want, p)
		}
	}
	if got := gf2.Irreducibles(12)[:len(want)]; !slices.Equal(got, want) {
		t.Errorf("the first are %v", got)
	}
	// Gauss's formula gives 111,013 of degree up to 20.
	if n := len(gf2.Irreducibles(20)); n != 111_013 {
		t.Errorf("there are %d up to degree 20", n)
	}
}

func TestOrderOfPolynomials(t *testing.T) {
	ascending := gf2.Irreducibles(17)
	all := polynomials(len(ascending))
	byDegree := func(p, q uint32) int { return gf2.Degree(p) - gf2.Degree(q) }
	if !slices.Equal(all[:41], ascending[:41]) || !slices.IsSortedFunc(all, byDegree) ||
		!slices.Equal(slices.Sorted(slices.Values(all)), ascending) {
		t.Error("the order must keep the first 41, ascend by degree, and have each polynomial once")
	}
	for _, n := range []int{1, 42, len(firstPolynomials), len(firstPolynomials) + 1, 9000} {
		if !slices.Equal(polynomials(n), all[:n]) {
			t.Errorf("the first %d depend on how many are asked for", n)
		}
	}
}

// Two coordinates whose top bits agree or disagree at all of the points correlate at 0.75 or more. Some
// pairs must, but they may not gather at any one distance, and least of all at a short one.
func TestAlikeCoordinatesAreScattered(t *testing.T) {
	const points = 1024
	topRows := map[uint64][]int{}
	alike := map[int]int{}
	for j, p := range polynomials(12_000) {
		row := gf2.GeneratingRows(p)[0] % points
		for _, i := range topRows[row] {
			alike[j-i]++
			if j < len(firstPolynomials) && j-i <= 16 {
				t.Errorf("coordinates %d and %d are alike", i, j)
			}
		}
		topRows[row] = append(topRows[row], j)
	}
	for distance, pairs := range alike {
		if pairs > 60 { // a random order has about 23, and the ascending one has over 11,000
			t.Errorf("%d pairs of coordinates %d apart are alike", pairs, distance)
		}
	}
}

// model follows docs/spec/qmc.md, bit by bit. It returns a function for each coordinate.
func model(r *widerand.Rand, dim int) (coordinates []func(index uint64) float64) {
	for _, p := range polynomials(dim) {
		e, power := bits.Len32(p)-1, big.NewInt(1)
		var matrix, scramble [52][52]uint
		for row := range matrix {
			if row%e == 0 {
				product := new(big.Int)
				for i := range e + 1 {
					if p>>i&1 == 1 {
						product.Xor(product, new(big.Int).Lsh(power, uint(i)))
					}
				}
				power = product
			}
			rest := new(big.Int).Lsh(big.NewInt(1), uint(e-1-row%e))
			for column := range matrix[row] { // long division
				rest.Lsh(rest, 1)
				if rest.BitLen() == power.BitLen() {
					matrix[row][column] = 1
					rest.Xor(rest, power)
				}
			}
		}
		shift := r.Uint64() >> 12
		for column := range scramble {
			scramble[column][column] = 1
			if column < 51 {
				draw := r.Uint64()
				for row := column + 1; row < 52; row++ {
					scramble[row][column] = uint(draw >> (63 - (row - column - 1)) & 1)
				}
			}
		}
		times := func(m *[52][52]uint, v [52]uint) (product [52]uint) {
			for row := range m {
				for column, bit := range v {
					product[row] ^= m[row][column] & bit
				}
			}
			return product
		}
		coordinates = append(coordinates, func(index uint64) float64 {
			var code [52]uint
			for i := range code {
				code[i] = uint((index ^ index>>1) >> i & 1)
			}
			var cell uint64
			for _, digit := range times(&scramble, times(&matrix, code)) {
				cell = cell<<1 | uint64(digit)
			}
			return float64(2*(cell^shift)+1) / (1 << 53)
		})
	}
	return coordinates
}

func TestSobolFollowsItsRule(t *testing.T) {
	const dim = 70
	r, twin := widerand.New(3), widerand.New(3)
	s, coordinates := testkit.Must(NewSobol(r, dim)), model(twin, dim)
	testkit.SameState(t, "NewSobol", r, twin)
	for _, index := range []uint64{0, 1, 2, 3, 1000, 1<<32 + 5, 0xabcdef0123456, 1<<52 - 1} {
		for j, x := range pointsOf(s, index, 1) {
			if want := coordinates[j](index); x != want {
				t.Fatalf("coordinate %d of point %d is %v, want %v", j, index, x, want)
			}
		}
	}
}

// Every way to a coordinate must give what the columns define, between pages that fault.
func TestFillsEqualSinglePoints(t *testing.T) {
	widest, arena := sobolOf(1, 130), testkit.NewArena(t)
	single := func(j int, index uint64) float64 { return qmckernel.Toggle(widest.origin[j], widest.flips(j, index)) }
	dims := []int{1, 2, 3, 4, 5, 7, 8, 12, 15, 16, 17, 18, 31, 32, 33, 40, 49, 50, 63, 64, 65, 80, 130}
	testkit.EachBackend(t, func(t *testing.T) {
		r := widerand.New(2)
		for _, dim := range dims {
			s := sobolOf(1, dim)
			for try := range 24 {
				n := 1 + r.IntN([]int{3, 40, 3000 / dim}[try%3])
				first := []uint64{0, r.Uint64N(2000), 1<<32 - r.Uint64N(40), r.Uint64N(1<<52 - 4000),
					1<<52 - uint64(n)}[try%5]
				dst := testkit.Place(arena, make([]float64, n*dim), try%2 == 0)
				s.Fill(dst, first)
				for i, x := range dst {
					if want := single(i%dim, first+uint64(i/dim)); x != want {
						t.Fatalf("dim %d, %d points from %d: value %d is %v, want %v", dim, n, first, i, x, want)
					}
				}
				j := r.IntN(dim)
				dst = testkit.Place(arena, make([]float64, n), try%2 == 0)
				s.FillCoordinate(dst, j, first)
				for i, x := range dst {
					if want := single(j, first+uint64(i)); x != want {
						t.Fatalf("coordinate %d, %d points from %d: value %d is %v, want %v", j, n, first, i, x, want)
					}
				}
			}
		}
	})
}

func TestAlignedRunsAreStratified(t *testing.T) {
	s := sobolOf(5, 300)
	for _, m := range []int{0, 1, 5, 10} {
		n := uint64(1) << m
		for _, first := range []uint64{0, n, 7 * n, 1<<32 - n, 1 << 32, 12345 << 35, 1<<52 - n} {
			for j := range s.Dim() {
				seen := make([]bool, n)
				for _, x := range testkit.Filled(int(n), func(dst []float64) { s.FillCoordinate(dst, j, first) }) {
					seen[int(x*float64(n))] = true
				}
				if slices.Contains(seen, false) {
					t.Fatalf("coordinate %d of %d points from %d misses a stratum", j, n, first)
				}
			}
		}
	}
}

// The sequence's quality parameter t is the sum of the polynomials' degrees, less one each. Every
// box of the volume 2^(t-m) then holds 2^t of 2^m aligned points.
func TestNetProperty(t *testing.T) {
	const m = 11
	for dim, quality := range map[int]int{2: 0, 3: 1, 4: 3, 5: 5, 6: 8} {
		for _, first := range []uint64{0, 99 << 40} {
			points := pointsOf(sobolOf(7, dim), first, 1<<m)
			var check func(sides []int, left int)
			check = func(sides []int, left int) {
				if len(sides) < dim-1 {
					for side := range left + 1 {
						check(append(sides, side), left-side)
					}
					return
				}
				sides = append(sides, left)
				counts := make([]int, 1<<(m-quality))
				for point := range slices.Chunk(points, dim) {
					box := 0
					for j, x := range point {
						box = box<<sides[j] | int(math.Ldexp(x, sides[j]))
					}
					counts[box]++
				}
				if slices.Min(counts) != 1<<quality {
					t.Fatalf("from %d, a box with the sides 2^-%v has %d points", first, sides, slices.Min(counts))
				}
			}
			check(nil, m-quality)
		}
	}
}

func TestAPointIsUniformOverScrambles(t *testing.T) {
	testkit.Statistical(t)
	r := widerand.New(9)
	counts := map[string][]int{}
	tally := func(name string, cell int) {
		if counts[name] == nil {
			counts[name] = make([]int, 64)
		}
		counts[name][cell]++
	}
	for range 6000 {
		s := testkit.Must(NewSobol(r, 3))
		for _, index := range []uint64{0, 5, 1 << 40} {
			p := pointsOf(s, index, 1)
			tally(fmt.Sprint("the top bits of point ", index), int(p[0]*4)<<4|int(p[1]*4)<<2|int(p[2]*4))
			tally(fmt.Sprint("the low bits of point ", index), int(uint64(p[2]*(1<<52))%64))
		}
		// A digital shift alone would leave two points the same bits apart.
		pair := pointsOf(s, 0, 2)
		tally("the difference of two points", (int(pair[0]*128)^int(pair[3]*128))%64)
	}
	for name, cells := range counts {
		testkit.Fits(t, name, cells, slices.Repeat([]float64{1.0 / 64}, 64))
	}
}

func TestTheMostDimensions(t *testing.T) {
	testkit.Statistical(t)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	s := sobolOf(1, 100_000)
	runtime.ReadMemStats(&after)
	if bytes := after.TotalAlloc - before.TotalAlloc; bytes > 100<<20 {
		t.Errorf("it takes %d bytes", bytes)
	}
	points := pointsOf(s, 1<<45, 8)
	if !slices.Equal(points[:3], pointsOf(sobolOf(1, 3), 1<<45, 1)) {
		t.Error("more dimensions changed the first ones")
	}
	testkit.Golden(t, "Sobol 100000", points[len(points)-100:])
}

func TestSobolGolden(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T) {
		for _, dim := range []int{1, 5, 64, 200} {
			s := sobolOf(42, dim)
			testkit.Golden(t, fmt.Sprint("Sobol ", dim), slices.Concat(pointsOf(s, 0, 100), pointsOf(s, 1<<52-9, 9)))
		}
	})
}

func TestSobolIsSharedAndDoesNotAllocate(t *testing.T) {
	for _, dim := range []int{3, 100} {
		s := sobolOf(1, dim)
		want, got := pointsOf(s, 0, 400), make([]float64, 400*dim)
		var workers sync.WaitGroup
		for first := 0; first < 400; first += 100 {
			workers.Add(1)
			go func() {
				defer workers.Done()
				s.Fill(got[first*dim:][:100*dim], uint64(first))
			}()
		}
		workers.Wait()
		if !slices.Equal(got, want) {
			t.Errorf("dim %d: the workers' ranges differ from the whole", dim)
		}
		if n := testing.AllocsPerRun(5, func() { s.Fill(got, 77); s.FillCoordinate(got, 2, 77) }); n != 0 {
			t.Errorf("dim %d: %v allocations", dim, n)
		}
	}
}

func TestSobolMistakes(t *testing.T) {
	r := widerand.New(1)
	for _, dim := range []int{-1, 0, 100_001} {
		want := fmt.Sprintf("qmc: NewSobol: dim = %d, but it must be from 1 to 100000", dim)
		if s, err := NewSobol(r, dim); s != nil || err == nil || err.Error() != want {
			t.Errorf("dim %d gives %v", dim, err)
		}
	}
	testkit.SameState(t, "NewSobol", r, widerand.New(1))
	testkit.Panics(t, func() { NewSobol(nil, 1) }, "qmc: NewSobol", "nil")

	s, dst := sobolOf(1, 3), make([]float64, 6)
	testkit.Panics(t, func() { s.Fill(dst[:5], 0) }, "qmc: Fill: len(dst) = 5", "dim = 3")
	testkit.Panics(t, func() { s.Fill(dst, 1<<52-1) }, "qmc: Fill: first = 4503599627370495", "2^52 - 2")
	testkit.Panics(t, func() { s.Fill(dst, math.MaxUint64) }, "qmc: Fill: first")
	testkit.Panics(t, func() { s.FillCoordinate(dst, 0, 1<<52-5) }, "qmc: FillCoordinate: first", "2^52 - 6")
	testkit.Panics(t, func() { s.FillCoordinate(dst, 3, 0) }, "qmc: FillCoordinate: j = 3")
	testkit.Panics(t, func() { s.FillCoordinate(dst, -1, 0) }, "qmc: FillCoordinate: j = -1")
	testkit.Panics(t, func() { new(Sobol).Fill(dst, 0) }, "qmc: Fill", "New")
	testkit.Panics(t, func() { new(Sobol).FillCoordinate(dst, 0, 0) }, "qmc: FillCoordinate", "New")
	testkit.Panics(t, func() { new(Sobol).Dim() }, "qmc: Dim", "New")
	s.Fill(nil, 1<<52) // no points at the very end are no mistake
	s.FillCoordinate(nil, 0, 1<<52)
	if slices.Max(dst) != 0 {
		t.Error("a mistake changed dst")
	}
}

func BenchmarkNewSobol(b *testing.B) {
	for _, dim := range []int{64, 100_000} {
		b.Run(fmt.Sprint(dim), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				sobolOf(1, dim)
			}
		})
	}
}
