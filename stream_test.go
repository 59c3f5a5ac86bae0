package widerand_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/internal/state/stream"
	"github.com/widerand/widerand/internal/support/mem"
)

// answer makes the calls that a line of testdata/stream.txt names.
func answer(t *testing.T, r *widerand.Rand, calls string) string {
	list := func(format string, values any) string { return strings.Trim(fmt.Sprintf(format, values), "[]") }
	var n uint64
	if _, err := fmt.Sscanf(calls, "N(%d) x8", &n); err == nil {
		return list("%d", testkit.Repeat(8, func() uint64 { return widerand.N(r, n) }))
	}
	if _, err := fmt.Sscanf(calls, "sum mod 2^64 of N(%d) x50000", &n); err == nil {
		var sum uint64
		for _, v := range testkit.Filled(50000, func(dst []uint64) { widerand.FillN(r, dst, n) }) {
			sum += v
		}
		return fmt.Sprint(sum)
	}
	switch calls {
	case "Uint64 x18":
		return list("%#016x", testkit.Repeat(18, r.Uint64))
	case "Uint64 number 100000":
		return fmt.Sprintf("%#016x", testkit.Filled(100000, func(dst []uint64) { widerand.Fill(r, dst) })[99999])
	case "Bool x70":
		return strings.ReplaceAll(list("%d", testkit.Repeat(70, func() int { return mem.Bit(r.Bool()) })), " ", "")
	case "Float64 x3":
		return list("%v", testkit.Repeat(3, r.Float64))
	case "Float32 x3":
		return list("%v", testkit.Repeat(3, r.Float32))
	case "Int32 x4, then Int64 x4":
		return list("%d", testkit.Repeat(4, r.Int32)) + " " + list("%d", testkit.Repeat(4, r.Int64))
	case "Fill of 6 int16":
		return list("%d", testkit.Filled(6, func(dst []int16) { widerand.Fill(r, dst) }))
	case "Perm(10)":
		return list("%d", r.Perm(10))
	case "Read(3 bytes) Uint32 Bool N(100) Uint64 Bool":
		return fmt.Sprintf("%x %d %d %d %d %d", testkit.Filled(3, func(p []byte) { r.Read(p) }),
			r.Uint32(), mem.Bit(r.Bool()), widerand.N(r, 100), r.Uint64(), mem.Bit(r.Bool()))
	}
	t.Fatalf("unknown calls %q", calls)
	return ""
}

func TestKnownAnswers(t *testing.T) {
	text, err := os.ReadFile("testdata/stream.txt")
	if err != nil {
		t.Fatal(err)
	}
	testkit.EachBackend(t, func(t *testing.T) {
		checked := 0
		for line := range strings.Lines(string(text)) {
			var seed, stream uint64
			if _, err := fmt.Sscan(line, &seed, &stream); err != nil {
				continue
			}
			calls, want, _ := strings.Cut(strings.SplitN(strings.TrimSpace(line), " ", 3)[2], " = ")
			if got := answer(t, widerand.NewStream(seed, stream), calls); got != want {
				t.Errorf("seed %d, stream %d, %s:\n got %s\nwant %s", seed, stream, calls, got, want)
			}
			checked++
		}
		if checked != 64 {
			t.Errorf("checked %d answers, want 64", checked)
		}
	})
}

// model is docs/spec/stream.md, written as plainly as possible.
type model struct {
	a, b, c [16]uint64
	w       uint64
	stream  []byte
	offset  int
	bools   []bool
}

func newModel(seed, stream uint64) *model {
	mix := func(z uint64) uint64 {
		z += 0x9e3779b97f4a7c15
		z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
		z = (z ^ z>>27) * 0x94d049bb133111eb
		return z ^ z>>31
	}
	m := &model{w: 1, offset: 12 * 128}
	for i := range m.a {
		m.a[i] = mix(seed)
		m.b[i] = mix(m.a[i] ^ stream)
		m.c[i] = mix(m.b[i] + uint64(i))
	}
	return m
}

func (m *model) draw(k int) (x uint64) {
	m.offset = (m.offset + k - 1) / k * k
	for ; len(m.stream) < m.offset+k; m.w++ {
		for i := range m.a {
			t := m.a[i] + m.b[i] + m.w
			m.a[i], m.b[i], m.c[i] = m.b[i]^m.b[i]>>11, m.c[i]+m.c[i]<<3, bits.RotateLeft64(m.c[i], 24)+t
			m.stream = binary.LittleEndian.AppendUint64(m.stream, t)
		}
	}
	for i := range k {
		x |= uint64(m.stream[m.offset]) << (8 * i)
		m.offset++
	}
	return x
}

func (m *model) below(n uint64) uint64 {
	for n <= 1<<26 {
		if p := m.draw(4) * n; p%(1<<32) >= (1<<32)%n {
			return p >> 32
		}
	}
	for {
		if hi, lo := bits.Mul64(m.draw(8), n); lo >= bits.Rem64(1, 0, n) {
			return hi
		}
	}
}

func (m *model) bool() bool {
	if len(m.bools) == 0 {
		for x, i := m.draw(8), 0; i < 64; i++ {
			m.bools = append(m.bools, x>>i&1 == 1)
		}
	}
	b := m.bools[0]
	m.bools = m.bools[1:]
	return b
}

// hardBounds has the bound with the most 32-bit rejections, the change of width,
// the bound with the most 64-bit rejections, and the largest of each type.
var hardBounds = []uint64{1, 2, 3, 100, 127, 255, 32767, 65535, 66076420, 1 << 26, 1<<26 + 1,
	math.MaxInt32, math.MaxUint32, 1e18, math.MaxInt64, 1 << 63, 1<<63 + 1, math.MaxUint64}

func TestSingleDrawsFollowTheModel(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	r, m := widerand.NewStream(5, 6), newModel(5, 6)
	for i := range 100000 {
		n := hardBounds[rng.IntN(len(hardBounds))]
		n31, n63 := min(n, math.MaxInt32), min(n, math.MaxInt64)
		kinds := []func() bool{
			func() bool { return r.Uint64() == m.draw(8) },
			func() bool { return r.Uint32() == uint32(m.draw(4)) },
			func() bool { return r.Uint() == uint(m.draw(8)) },
			func() bool { return r.Int() == int(uint(m.draw(8))<<1>>1) },
			func() bool { return r.Int32() == int32(m.draw(4)%(1<<31)) },
			func() bool { return r.Int64() == int64(m.draw(8)%(1<<63)) },
			func() bool { return r.Bool() == m.bool() },
			func() bool { return r.Float64() == float64(m.draw(8)>>11)/(1<<53) },
			func() bool { return r.Float32() == float32(m.draw(4)>>8)/(1<<24) },
			func() bool { return r.Uint64N(n) == m.below(n) },
			func() bool { return r.Int64N(int64(n63)) == int64(m.below(n63)) },
			func() bool { return r.IntN(int(n31)) == int(m.below(n31)) },
			func() bool { return r.UintN(uint(n31)) == uint(m.below(n31)) },
			func() bool { return r.Int32N(int32(n31)) == int32(m.below(n31)) },
			func() bool { return r.Uint32N(uint32(n31)) == uint32(m.below(n31)) },
			func() bool { return widerand.N(r, int8(100)) == int8(m.below(100)) },
			func() bool { return widerand.Between[int8](r, -100, 100) == int8(int(m.below(201))-100) },
			func() bool { return widerand.Between[int8](r, -128, 127) == int8(int(m.below(256))-128) },
			func() bool { return widerand.Between[uint32](r, 0, math.MaxUint32) == uint32(m.below(1<<32)) },
			func() bool { return widerand.Between[int64](r, math.MinInt64, math.MaxInt64) == int64(m.draw(8)+1<<63) },
			func() bool { return widerand.Uniform(r, -2.0, 6) == float64(m.draw(8)>>11)/(1<<50)-2 },
			func() bool { return testkit.Filled(1, func(p []byte) { r.Read(p) })[0] == byte(m.draw(1)) },
			func() bool { return testkit.Filled(1, func(p []int16) { widerand.Fill(r, p) })[0] == int16(m.draw(2)) },
			func() bool { return testkit.Filled(1, func(p []int32) { widerand.Fill(r, p) })[0] == int32(m.draw(4)) },
			func() bool {
				return testkit.Filled(1, func(p []uintptr) { widerand.Fill(r, p) })[0] == uintptr(m.draw(8))
			},
			func() bool { return r.Bernoulli(0.25) == (m.draw(2) < 1<<14) },
		}
		if kind := rng.IntN(len(kinds)); !kinds[kind]() {
			t.Fatalf("call %d, of kind %d with n = %d, differs from the model", i, kind, n)
		}
	}
}

func TestPlainBelowIsUint64N(t *testing.T) {
	a, b := widerand.New(1), widerand.New(1)
	for range 1000 {
		for _, n := range hardBounds {
			if got, want := (*stream.State)(a).Below(n), b.Uint64N(n); got != want {
				t.Fatalf("below %d: got %d, want %d", n, got, want)
			}
		}
	}
}
