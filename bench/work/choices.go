package work

import (
	"fmt"
	"math/rand/v2"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/permute"
	"github.com/widerand/widerand/weighted"
	"github.com/widerand/widerand/zipf"
	"gonum.org/v1/gonum/stat/distuv"
	"gonum.org/v1/gonum/stat/sampleuv"
)

// A spread is a kind of weights.
type spread struct {
	label   string
	weights func(n int) []float64
}

var (
	even   = spread{"", someWeights[float64]}
	skewed = spread{", skewed", func(n int) []float64 { // 1, 1/2, 1/3 and so on, shuffled
		weights := make([]float64, n)
		for i, rank := range widerand.New(2).Perm(n) {
			weights[i] = 1 / float64(rank+1)
		}
		return weights
	}}
)

func distinctRow(k, n int, s spread) Row {
	r := unaligned()
	src := rand.NewPCG(1, 2)
	weights := s.weights(n)
	dst := make([]int, k)
	return Row{fmt.Sprintf("weighted.Distinct, %d of %s%s", k, short(float64(n)), s.label), 1,
		func() { must(0, weighted.Distinct(r, dst, weights)) },
		Peers{Gonum: func() {
			peer := sampleuv.NewWeighted(weights, src)
			for i := range dst {
				dst[i], _ = peer.Take()
			}
		}}, nil, Targets{Gonum: 3}}
}

// dynamicRow gives each index that is drawn a new weight, of a kind that keeps the spread.
func dynamicRow(n int, s spread) Row {
	r := unaligned()
	first := s.weights(n)
	fresh := someWeights[float64](1024)
	ours := must(weighted.NewDynamic(first))
	peer := distuv.NewCategorical(first, rand.NewPCG(1, 2))
	renew := func(i int, w float64) float64 {
		if s.label == "" {
			return w
		}
		return (1 + w) * first[i]
	}
	return Row{"Dynamic, a draw and an update, " + short(float64(n)) + s.label, len(fresh),
		func() {
			for _, w := range fresh {
				i, _ := ours.Sample(r)
				must(0, ours.Set(i, renew(i, w)))
			}
		},
		Peers{Gonum: func() {
			for _, w := range fresh {
				i := int(peer.Rand())
				peer.Reweight(i, renew(i, w))
			}
		}}, nil, Targets{Gonum: 2}}
}

func chooseRow(n int, target float64) Row {
	r := unaligned()
	std := rand.New(rand.NewPCG(1, 2))
	weights := someWeights[float32](n)
	return Row{fmt.Sprintf("weighted.Choose, %d float32", n), 1,
		func() { Sink += uint64(must(weighted.Choose(r, weights))) },
		Peers{Loop: func() { Sink += uint64(sumAndScan(std, weights)) }}, nil, Targets{Loop: target}}
}

func sumAndScan(r *rand.Rand, weights []float32) int {
	var total float32
	for _, w := range weights {
		total += w
	}
	left := r.Float32() * total
	for i, w := range weights {
		left -= w
		if left < 0 {
			return i
		}
	}
	return len(weights) - 1
}

func stringRow(n int) Row {
	const alphabet = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	r, text := unaligned(), make([]byte, n)
	return Row{
		Name: fmt.Sprintf("String of %d from 62", n), Values: 1,
		Ours: func() { LastString = widerand.String(r, n, alphabet) },
		Peers: Peers{Loop: func() {
			loop(text, func() byte { return alphabet[r.IntN(len(alphabet))] })
			LastString = string(text)
		}},
		Targets: Targets{Loop: 0.8},
	}
}

func shuffleRow(n int) Row {
	r := unaligned()
	std := rand.New(rand.NewPCG(1, 2))
	s := make([]uint64, n)
	return Row{Name: "Shuffle of " + short(float64(n)), Values: n, Ours: func() { widerand.Shuffle(r, s) },
		Peers: Peers{Std: func() { std.Shuffle(n, func(i, j int) { s[i], s[j] = s[j], s[i] }) }}}
}

func choices() []Row {
	r := unaligned()
	src := rand.NewPCG(1, 2)
	keys := make([]uint64, length)
	ints := make([]int, length)
	z := must(zipf.New(1e6, 1.1))
	order := permute.New(r, 1e6)
	stdZipf := rand.NewZipf(rand.New(src), 1.1, 1, 1e6-1)
	stdKeys := Peers{Std: func() { loop(keys, func() uint64 { return stdZipf.Uint64() }) }}
	table := must(weighted.New(even.weights(1000)))
	categorical := distuv.NewCategorical(even.weights(1000), src)
	return []Row{
		shuffleRow(52),
		shuffleRow(4096),
		shuffleRow(1e6),
		{Name: "Zipf, 1e6 keys", Values: length, Ours: func() { z.Fill(r, keys) }, Peers: stdKeys},
		{
			Name:   "Zipf, scattered by permute",
			Values: length,
			Ours:   func() { z.Fill(r, keys); order.Apply(keys) },
			Peers:  stdKeys,
		},
		{Name: "one of 1000 by weight", Values: length, Ours: func() { table.Fill(r, ints) },
			Peers: Peers{Gonum: func() { loop(ints, func() int { return int(categorical.Rand()) }) }}},
		distinctRow(10, 1000, even),
		distinctRow(10000, 1e6, skewed),
		dynamicRow(1000, even),
		dynamicRow(1e6, skewed),
		chooseRow(20, 1),
		chooseRow(50, 1),
		chooseRow(65, 1),
		chooseRow(100, 1),
		chooseRow(200, 1),
		chooseRow(400, 1),
		chooseRow(32768, 4),
		reservoirRow(100),
		stringRow(4),
		stringRow(12),
	}
}
