// Package envelope samples any density that has one peak, mostly by one pick from an alias
// table. It knows no distribution: it is given a log-density.
//
// The axis is cut into cells, and the density is covered with rectangles:
//
//	              ┌─┬─┐
//	            ┌─┤#│#├─┐           #  a slab, which lies wholly under the density
//	          ┌─┤#│#│#│#├─┐         ┌┐ a box, which the density crosses
//	      ┌───┤#│#│#│#│#│#├───┐
//	┌─────┤   │#│#│#│#│#│#│   ├─────┐
//	   tail   │   core    │   tail
//
// The core has up to about 2000 narrow cells, and nearly all the mass. Each has a slab, and a thin
// box on top. The cells of a tail double in width, and are all box. A try picks a rectangle by
// its area. In a slab any position will do, and a kernel makes it. In a box, a random point must
// lie under the density. This is Devroye's table method, with the slabs as the squeeze.
//
//	envelope.go   the rectangles and their tables
//	grid.go       floats from an envelope whose core cells are equally wide
//	transform.go  what turns such a variable into a distribution's value
//	floats.go     the sampler of floats: a variable and a transform
//	counts.go     the sampler of counts
package envelope
