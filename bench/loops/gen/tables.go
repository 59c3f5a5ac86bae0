package main

import (
	"fmt"
	"strings"
)

// A generator is made by setup, which declares g from seed. next names its method.
type generator struct{ name, typ, setup, next string }

// seeded describes the type pkg.Name, whose constructor is pkg.NewName(args).
func seeded(name, typ, args, next string) generator {
	return generator{name, "*" + typ, "g := " + strings.Replace(typ, ".", ".New", 1) + "(" + args + ")", next}
}

func twister(name, typ, next string) generator {
	g := seeded(name, typ, "", next)
	g.setup += "; g.Seed(seed)"
	return g
}

func standard(name, source string) generator {
	return generator{name: name, typ: "*rand.Rand", setup: "g := rand.New(" + source + ")"}
}

func global(name string) generator {
	return generator{name: name, typ: "struct{}", setup: "var g struct{}"}
}

var (
	ours       = generator{name: "widerand", typ: "*widerand.Rand", setup: "g := widerand.New(seed)"}
	sfc64      = seeded("sfc64", "engine.SFC64", "seed", "Uint64")
	mt32       = twister("mt19937", "prng.MT19937", "Uint32")
	mt64       = twister("mt19937_64", "prng.MT19937_64", "Uint64")
	splitMix64 = seeded("splitmix64", "prng.SplitMix64", "seed", "Uint64")
	xoshiro256 = seeded("xoshiro256+", "prng.Xoshiro256plus", "seed", "Uint64")
	oldLocal   = generator{
		name:  "math/rand, local",
		typ:   "*oldrand.Rand",
		setup: "g := oldrand.New(oldrand.NewSource(int64(seed)))",
	}
	pcg = standard("math/rand/v2, PCG", "rand.NewPCG(seed, 1)")
)

var generators32 = []generator{
	seeded("arc4", "generators.ARC4", "string(rune(seed))", "Uint32"),
	seeded("chacha8", "generators.ChaCha8", "[32]byte{byte(seed)}", "Uint32"),
	seeded("gjrand32", "generators.GJRand32", "seed", "Uint32"),
	seeded("jsf32", "generators.JSF32", "uint32(seed)", "Uint32"),
	mt32,
	seeded("pcg32", "engine.PCG32", "seed, 1", "Uint32"),
	seeded("pcg32_fast", "generators.PCG32Fast", "seed", "Uint32"),
	seeded("sfc32", "engine.SFC32", "seed", "Uint32"),
	seeded("splitmix32", "generators.SplitMix32", "seed", "Uint32"),
	seeded("xoroshiro64+", "generators.Xoroshiro64Plus", "seed", "Uint32"),
	seeded("xorshift* 64/32", "generators.XorShift64Star", "seed", "Uint32"),
	seeded("xoshiro128+", "generators.Xoshiro128Plus", "seed", "Uint32"),
	seeded("xoshiro128**", "generators.Xoshiro128StarStar", "seed", "Uint32"),
}

var generators64 = []generator{
	seeded("gjrand64", "generators.GJRand64", "seed", "Uint64"),
	seeded("jsf64", "generators.JSF64", "seed", "Uint64"),
	seeded("mcg128", "generators.MCG128", "seed", "Uint64"),
	seeded("mcg128_fast", "engine.MCG128", "seed", "Uint64"),
	mt64,
	seeded("pcg64", "engine.PCG64", "seed, 1", "Uint64"),
	seeded("pcg64_fast", "generators.PCG64Fast", "seed", "Uint64"),
	sfc64,
	splitMix64,
	seeded("xoroshiro128+", "generators.Xoroshiro128Plus", "seed", "Uint64"),
	seeded("xorshift* 128/64", "generators.XorShift128Star", "seed", "Uint64"),
	xoshiro256,
	seeded("xoshiro256**", "prng.Xoshiro256starstar", "seed", "Uint64"),
}

type add = func(g generator, method, body string)

func (w *writer) methodLoops() {
	methods := [][2]string{
		{
			"BiasedModulo",
			"bounded.BiasedModulo",
		},
		{"BiasedFloat", "bounded.BiasedFloat"},
		{"BiasedMultiply", "bounded.BiasedMultiply"},
		{"Division", "bounded.Division"},
		{"Java", "bounded.Java"},
		{"Bitmask", "bounded.Bitmask"},
		{
			"OpenBSD, plain",
			"variants.OpenBSDPlain",
		},
		{"OpenBSD, lazy", "variants.OpenBSDLazy"},
		{"OpenBSD", "bounded.OpenBSD"},
		{
			"Lemire, plain",
			"variants.LemirePlain",
		},
		{"Lemire, lazy", "variants.LemireLazy"},
		{"Lemire", "bounded.Lemire"},
	}
	for i, generators := range [][]generator{generators32, generators64} {
		bits := 32 << i
		w.table(fmt.Sprint("Methods", bits), "has every method on every generator of this width.",
			newBounds(fmt.Sprint("uint", bits)),
			func(add add) {
				for _, g := range generators {
					for _, m := range methods {
						add(g, m[0], overBounds(m[1]+"(next, n)"))
					}
				}
				add(ours, "widerand, single", overBounds(fmt.Sprintf("g.Uint%dN(n)", bits)))
			})
	}
}

func (w *writer) multiplyLoops() {
	products := [][2]string{
		{"naive", "widerand.Mul128Naive"},
		{"optimized", "widerand.Mul128Optimized"},
		{"native", "widerand.Mul128"},
	}
	w.table("FreshBounds", "has Lemire on each multiplication, and its rivals.", newBounds("uint64"), func(add add) {
		for _, p := range products {
			add(sfc64, "Lemire, "+p[0], overBounds("variants.LemireWith(next, n, "+p[1]+")"))
		}
		add(sfc64, "OpenBSD, plain", overBounds("variants.OpenBSDPlain(next, n)"))
		add(sfc64, "OpenBSD", overBounds("bounded.OpenBSD(next, n)"))
		add(sfc64, "Java", overBounds("bounded.Java(next, n)"))
		add(ours, "widerand, single", overBounds("g.Uint64N(n)"))
	})
	repeat := func(draw string) string { return "for range count { sum += " + draw + " }" }
	w.table("ReusedBound", "is FreshBounds with what can be computed once taken out of the loop.",
		signature{"OneBound", "n uint64, count int", "n, count", "(sum uint64)"}, func(add add) {
			for _, p := range products {
				add(sfc64, "Lemire, "+p[0],
					"threshold := -n % n\n"+repeat("variants.PreparedLemireWith(next, n, threshold, "+p[1]+")"))
			}
			add(sfc64, "OpenBSD", "p := bounded.PrepareOpenBSD(n)\n"+repeat("p.Draw(next)"))
			add(sfc64, "Java", repeat("bounded.Java(next, n)"))
			add(ours, "widerand, single", repeat("g.Uint64N(n)"))
		})
}

func (w *writer) boolLoops() {
	unrolled := func(draw string) string {
		return fmt.Sprintf(
			"for ; len(dst) >= 4; dst = dst[4:] {\ndst[0] = %s\ndst[1] = %[1]s\ndst[2] = %[1]s\ndst[3] = %[1]s\n}",
			draw,
		)
	}
	for i, loop := range []func(string) string{overDst, unrolled} {
		w.table([]string{"Bools", "BoolsUnrolled"}[i], "has each way to draw a bool.", filler("bool"), func(add add) {
			for _, g := range []generator{mt32, mt64, sfc64} {
				add(g, "integer below 2", loop("bounded.Lemire(next, 2) != 0"))
				add(g, "low bit of a word", loop("next()&1 != 0"))
				g.next = "Uint64"
				for _, saved := range [][2]string{{"countdown", "variants.Countdown"}, {"masked counter", "variants.Masked"}, {"sentinel", "bounded.Bools"}} {
					add(g, saved[0], "var b "+saved[1]+"\n"+loop("b.Draw(next)"))
				}
			}
			add(ours, "widerand, single", loop("g.Bool()"))
			add(ours, "widerand, fill", "widerand.FillBool(g, dst)")
		})
	}
}

func below100(draw string) string { return "n := Hundred\n" + overDst(draw) }

const fillBelow100 = "widerand.FillN(g, dst, Hundred)"

func (w *writer) setupLoops() {
	lcg := seeded("LCG32", "engine.LCG32", "uint32(seed)", "Uint32")
	w.table("Setups", "has the generators whose set-up cost is compared, drawing below 100.", filler("int"),
		func(add add) {
			add(global("math/rand"), "math/rand, global", below100("oldrand.Intn(n)"))
			add(oldLocal, oldLocal.name, below100("g.Intn(n)"))
			add(pcg, pcg.name, below100("g.IntN(n)"))
			add(lcg, "LCG32, BiasedModulo", below100("int(bounded.BiasedModulo(next, uint32(n)))"))
			add(lcg, "LCG32, BiasedMultiply", below100("int(bounded.BiasedMultiply(next, uint32(n)))"))
			add(sfc64, "SFC64, Lemire", below100("int(bounded.Lemire(next, uint64(n)))"))
			add(ours, "widerand, single", below100("g.IntN(n)"))
			add(ours, "widerand, fill", fillBelow100)
		})
}

// peerLoops uses each peer's fastest way to do the job, its bulk Read included.
func (w *writer) peerLoops() {
	type peer struct {
		generator
		label               string
		words, ints, floats string
	}
	v2 := func(g generator, receiver string) peer {
		return peer{
			g, g.name, overDst(receiver + ".Uint64()"), below100(receiver + ".IntN(n)"),
			overDst(receiver + ".Float64()"),
		}
	}
	v1 := func(g generator, receiver string) peer {
		p := v2(g, receiver)
		p.ints = below100(receiver + ".Intn(n)")
		return p
	}
	direct := func(g generator) peer {
		return peer{
			g,
			"gonum " + g.name + ", inlined",
			overDst("next()"),
			below100("int(bounded.Lemire(next, uint64(n)))"),
			overDst("float64(int64(next()>>11)) * 0x1p-53"),
		}
	}
	single := v2(ours, "g")
	single.label = "widerand, single"
	peers := []peer{
		{ours, "widerand, fill", "widerand.Fill(g, dst)", fillBelow100, "widerand.FillFloat(g, dst)"},
		single,
		v1(oldLocal, "g"),
		v1(global("math/rand, global"), "oldrand"),
		v2(pcg, "g"),
		v2(standard("math/rand/v2, ChaCha8", "rand.NewChaCha8([32]byte{byte(seed)})"), "g"),
		v2(global("math/rand/v2, global"), "rand"),
		v2(standard("gonum xoshiro256++, as a Source", "prng.NewXoshiro256plusplus(seed)"), "g"),
		direct(xoshiro256),
		direct(splitMix64),
		{
			generator{
				name:  "frand",
				typ:   "*frand.RNG",
				setup: "g := frand.NewCustom(append(make([]byte, 31), byte(seed)), 1024, 8)",
			},
			"frand, ChaCha8",
			"g.Read(mem.Bytes(dst))",
			below100("g.Intn(n)"),
			overDst("g.Float64()"),
		},
		{
			generator{
				name:  "fastrand",
				typ:   "*fastrand.RNG",
				setup: "g := new(fastrand.RNG); g.Seed(uint32(seed) | 1)",
			},
			"valyala/fastrand (biased)",
			overDst("uint64(g.Uint32())<<32 | uint64(g.Uint32())"),
			below100("int(g.Uint32n(uint32(n)))"),
			overDst("float64(g.Uint32()) * 0x1p-32"),
		},
		{
			global("fastrand"),
			"bytedance fastrand (biased)",
			"bytedance.Read(mem.Bytes(dst))",
			below100("int(bytedance.Uint32n(uint32(n)))"),
			overDst("bytedance.Float64()"),
		},
		{global("clear"), "clear (the limit)", "clear(dst)", "clear(dst)", "clear(dst)"},
	}
	for i, element := range []string{"uint64", "int", "float64"} {
		w.table([]string{"PeerWords", "PeerInts", "PeerFloats"}[i], "has widerand and its peers.", filler(element),
			func(add add) {
				for _, p := range peers {
					add(p.generator, p.label, []string{p.words, p.ints, p.floats}[i])
				}
			})
	}
}
