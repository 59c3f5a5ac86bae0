package main

// pick is kernel.Pick of the first draw.
func pick(f *formula) *value {
	x, entry, mask := f.draw(0), f.entry(), f.tableMask()
	return x.or(mask).less(entry).choose(x, entry).and(mask)
}

func picks(f *formula) outcome { return yield(pick(f).add(f.param("offset"))) }

func buckets(f *formula) outcome {
	id, fine, one := pick(f), f.param("fine"), f.integer(1)
	log := id.shrBy(fine).subSmall(one)
	first := id.sub(log.shlBy(fine)).shlBy(log)
	k := first.or(one.shlBy(log).sub(one).and(f.draw(1)))
	return yield(k, id.lessSmall(f.param("count")), k.less(f.param("n")))
}
