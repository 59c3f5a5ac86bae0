package dist

// These make their callers cheap enough to inline: see inline.go at the root. Each
// level of nesting needs its own.

func inlineCheck(body func() *flaw) *flaw     { return body() }
func inlineGamma(body func() float64) float64 { return body() }
func inlineRoot(body func() float64) float64  { return body() }
func inline(body func() float64) float64      { return body() }
