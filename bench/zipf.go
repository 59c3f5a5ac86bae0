package main

import (
	"fmt"
	"math/rand/v2"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/bench/report"
	"github.com/widerand/widerand/zipf"
)

func zipfSamplers(s size) []*report.Table {
	const exponent = 1.1
	setups := &report.Table{Name: "zipf-setup", Title: "Zipf with s = 1.1: ns to set up", XLabel: "n"}
	draws := &report.Table{Name: "zipf-draw", Title: "Zipf with s = 1.1: ns per sample", XLabel: "n"}
	r := widerand.New(1)
	std := rand.New(rand.NewPCG(1, 2))
	dst := make([]uint64, 1024)
	for power, n := 1, uint64(10); n <= uint64(min(s.largest, 1e6)); power, n = power+1, n*10 {
		title := fmt.Sprint("10^", power)
		setups.X, draws.X = append(setups.X, float64(n)), append(draws.X, float64(n))
		s.column(setups, title, 1,
			entry{"math/rand/v2", func() { rand.NewZipf(std, exponent, 1, n-1) }},
			entry{"rejection", func() { must(zipf.NewRejection(n, exponent)) }},
			entry{"CDF", func() { must(zipf.NewCDF(n, exponent, zipf.Hybrid)) }},
			entry{"widerand zipf.New", func() { must(zipf.New(n, exponent)) }},
		)

		theirs := rand.NewZipf(std, exponent, 1, n-1)
		rejection := must(zipf.NewRejection(n, exponent))
		fast := must(zipf.New(n, exponent))
		table := func(name string, search zipf.Search) entry {
			c := must(zipf.NewCDF(n, exponent, search))
			return entry{name, func() { c.Fill(r, dst) }}
		}
		s.column(draws, title, len(dst),
			entry{"math/rand/v2", func() {
				for i := range dst {
					dst[i] = theirs.Uint64()
				}
			}},
			entry{"rejection", func() { rejection.Fill(r, dst) }},
			table("CDF, binary", zipf.Binary), table("CDF, hybrid", zipf.Hybrid),
			entry{"widerand, fill", func() { fast.Fill(r, dst) }},
			entry{"widerand, single", func() {
				for i := range dst {
					dst[i] = fast.Sample(r)
				}
			}},
		)
		// Timed apart, because it would sweep the others' tables out of the cache.
		linear := table("CDF, linear", zipf.Linear)
		draws.Add(linear.name, s.measure(len(dst), linear.work)[0])
	}
	return []*report.Table{setups, draws}
}
