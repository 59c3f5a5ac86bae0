// Package engine is for when set-up time or size matters more than bulk speed. Its
// generators take a few words each. None is for secrets.
//
// Each is a [math/rand/v2.Source], has Uint32 and Uint64 methods that inline, and
// stays off the heap when local. A 64-bit engine's Uint32 is the high half of one
// output. A 32-bit engine's Uint64 is two outputs, the first on top.
//
// The zero value of an engine works, but its first outputs are poorly mixed: use
// a constructor. An engine serves one goroutine at a time, and assigning one gives an
// independent copy that repeats its values. Saved states have the format
// of docs/state.md. When one is cut short, damaged, impossible or of a newer
// version, the error says which, and the engine is unchanged.
//
// An engine survives JSON, gob, XML and YAML, by value or by pointer. Give it a field
// name: a struct that embeds one inherits its marshalers, and loses its other fields.
package engine

// Uint64 methods that would pass the inliner's budget take the step as a
// parameter, which it charges less for: see package inline.

func twice[E any](e *E, next func(*E) uint32) uint64 { return uint64(next(e))<<32 | uint64(next(e)) }
