package main

import "math"

// The formulas of package each for floats and bools. Each follows its twin there.

// marking is the outcome of a kernel that writes no column.
func marking(provided ...*value) outcome { return outcome{provided: provided} }

func convert(f *formula) outcome { return yield(f.column("from")) }

func atLeast(f *formula) outcome { return marking(f.column("values").fless(f.param("limit"))) }

func bernoullis(f *formula) outcome { return marking(f.column("p").fless(midpoint(f.draw(0)))) }

func eachNormals(f *formula) outcome {
	z, sure := proposeNormal(f)
	v := z.fmul(f.column("stddev")).fadd(f.column("mean"))
	return yield(v, sure, v.abs().under(math.Inf(1)))
}

func eachExponentials(f *formula) outcome {
	z, sure := propose(f)
	return yield(z.fdiv(f.column("rate")), sure)
}

// tryCube is the first try of a gamma value.
func tryCube(z, d *value) (w, cube, accepted *value) {
	f := z.f
	w = f.float(1.0 / 3).fdiv(d.sqrt()).fmul(z)
	zw := z.fmul(w)
	term, u := zw.fmul(zw).times(1.0/12), f.draw(1).shl(52).shr(12).or(f.float(1)).plus(-1)
	accepted = term.fless(u.fmul(w).fadd(u).fmin(u))
	root := w.plus(1)
	return w, d.fmul(root).fmul(root.fmul(root)), accepted
}

func plainCubes(f *formula) outcome {
	z, sure := proposeNormal(f)
	_, cube, accepted := tryCube(z, f.column("shape").plus(-1.0/3))
	return yield(cube, sure, accepted)
}

func cubes(f *formula) outcome {
	z, sure := proposeNormal(f)
	shape := f.column("shape")
	d := shape.under(1).choose(f.float(2.0/3), f.float(-1.0/3)).fadd(shape)
	w, cube, accepted := tryCube(z, d)
	narrow := w.plus(3).fmul(w).plus(3).fmul(w).fmul(d).plus(-1.0 / 3).fadd(f.column("shape"))
	return yield(f.column("shape").under(narrowShape).choose(cube, narrow), sure, accepted)
}

func boostLogs(f *formula) outcome {
	log := logarithm(midpoint(f.draw(1)))
	return yield(f.column("shape").under(1).choose(log, f.float(0)))
}

func scaleCubes(f *formula) outcome { return yield(f.column("dst").fmul(f.column("scale"))) }

func boostCubes(f *formula) outcome {
	scale := f.column("scale")
	isSubnormal := scale.under(0x1p-1022)
	frac, exponent := widen(isSubnormal.choose(f.float(0x1p54), f.float(1)).fmul(scale))
	exponent = exponent.fsub(isSubnormal.choose(f.float(54), f.float(0)))
	z := f.column("logs").fdiv(f.column("shape").abs()).times(math.Log2E)
	boosted := wideTimesExp2(frac.fmul(f.column("dst")), exponent, z)
	return yield(f.column("shape").under(1).choose(boosted, f.column("dst").fmul(f.column("scale"))))
}

func share(f *formula) *value {
	x := f.column("dst").times(0.5)
	return x.fdiv(f.column("other").times(0.5).fadd(x))
}

func shares(f *formula) outcome { return yield(share(f)) }

func boostedShares(f *formula) outcome {
	a, b := f.column("a"), f.column("b")
	least := a.fmin(b)
	z := least.fdiv(a).fmul(f.column("logsA")).fsub(least.fdiv(b).fmul(f.column("logsB"))).fdiv(least).times(math.Log2E)
	fracA, exponentA := widen(f.column("dst"))
	fracB, exponentB := widen(f.column("other"))
	boosted := logistic(wideTimesExp2(fracA.fdiv(fracB), exponentA.fsub(exponentB), z))
	return yield(f.column("a").fmin(f.column("b")).under(1).choose(boosted, share(f)))
}
