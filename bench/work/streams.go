package work

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/widerand/widerand/dist"
	"github.com/widerand/widerand/keyed"
	"github.com/widerand/widerand/weighted"
	"github.com/widerand/widerand/zipf"
)

// reservoirRow samples a stream of a million items by weight. The peer draws a key for each item, by the
// cheapest formula, and keeps the least keys in order.
func reservoirRow(k int) Row {
	r, std := unaligned(), rand.New(rand.NewPCG(1, 2))
	weights := someWeights[float64](1e6)
	return Row{
		Name: fmt.Sprintf("Reservoir, %d of 1e6", k), Values: len(weights),
		Ours: func() {
			s := must(weighted.NewReservoir[int](k))
			for i, w := range weights {
				if err := s.Add(r, i, w); err != nil {
					panic(err)
				}
			}
			Sink += uint64(s.Entries()[0].Item)
		},
		Peers: Peers{Std: func() {
			keys, items := slices.Repeat([]float64{math.Inf(1)}, k), make([]int, k)
			for i, w := range weights {
				if key := std.ExpFloat64() / w; key < keys[k-1] {
					at, _ := slices.BinarySearch(keys, key)
					keys, items = slices.Insert(keys[:k-1], at, key), slices.Insert(items[:k-1], at, i)
				}
			}
			Sink += uint64(items[0])
		}},
		Targets: Targets{Std: 1.5},
	}
}

// fakeRows makes rows by id, each with a name by weight, a Zipf key and a log-normal amount. The
// peer seeds a PCG for each row.
func fakeRows() []Row {
	sums := someWeights[float64](1000)
	byWeight, buyers := must(weighted.New(sums)), must(zipf.New(1e6, 1.1))
	amounts := must(dist.NewLogNormal(3, 0.8))
	for i := 1; i < len(sums); i++ {
		sums[i] += sums[i-1]
	}
	names, keys, paid := make([]int, length), make([]uint64, length), make([]float64, length)
	var next uint64 // every call has new ids, so the processor cannot learn their branches

	src := rand.NewPCG(1, 2)
	std := rand.New(src)
	stdBuyers := rand.NewZipf(std, 1.1, 1, 1e6-1)
	peers := Peers{Std: func() {
		for i := range names {
			next++
			src.Seed(42, next)
			names[i], _ = slices.BinarySearch(sums, std.Float64()*sums[len(sums)-1])
			keys[i] = stdBuyers.Uint64()
			paid[i] = math.Exp(3 + 0.8*std.NormFloat64())
		}
	}}

	r, root := unaligned(), keyed.New(42)
	nameKey, buyerKey, amountKey := root.Named("name"), root.Named("buyer"), root.Named("amount")
	return []Row{{
		Name: "a fake row of 3 fields, by SeedStream", Values: length, Peers: peers,
		Ours: func() {
			for i := range names {
				next++
				r.SeedStream(42, next)
				names[i] = byWeight.Sample(r)
				keys[i] = buyers.Sample(r)
				paid[i] = amounts.Sample(r)
			}
		},
	}, {
		Name: "a fake row of 3 fields, by keys", Values: length, Peers: peers,
		Ours: func() {
			for i := range names {
				next++
				names[i] = byWeight.Quantile(nameKey.Float64(next))
				keys[i] = buyers.Quantile(buyerKey.Float64(next))
				paid[i] = amounts.Quantile(amountKey.Float64(next))
			}
		},
	}}
}
