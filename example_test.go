package widerand_test

import (
	"fmt"
	"log"
	"math"
	"math/big"
	oldrand "math/rand"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/dist"
	"github.com/widerand/widerand/permute"
	"github.com/widerand/widerand/zipf"
)

func Example_dice() {
	r := widerand.New(42)
	fmt.Println(widerand.Between(r, 1, 6))

	rolls := make([]int, 7)
	widerand.FillBetween(r, rolls, 1, 6)
	fmt.Println(rolls)
	// Output:
	// 5
	// [5 1 1 2 3 3 3]
}

// Not for passwords or tokens: use crypto/rand for those.
func ExampleFillFrom() {
	gene := make([]byte, 24)
	widerand.FillFrom(widerand.New(42), gene, []byte("ACGT"))
	fmt.Println(string(gene))
	// Output: GGAACCCCTGTCGCAGCATAACGG
}

// A sample of a log's lines, in one pass and without knowing how many there are.
func ExampleChooseSeq() {
	log := "GET /\nGET /about\nPUT /cart\nGET /cart\nPOST /pay\nGET /thanks\n"
	for _, line := range widerand.ChooseSeq(widerand.New(42), strings.Lines(log), 2) {
		fmt.Print(line)
	}
	// Output:
	// GET /cart
	// POST /pay
}

func Example_monteCarlo() {
	points := make([]float64, 2_000_000)
	widerand.FillFloat(widerand.New(42), points)
	inside := 0
	for p := range slices.Chunk(points, 2) {
		if p[0]*p[0]+p[1]*p[1] < 1 {
			inside++
		}
	}
	fmt.Printf("pi is about %.2f\n", 4*float64(inside)/1e6)
	// Output: pi is about 3.14
}

// A *Rand can drive any code that takes a rand.Source.
func Example_source() {
	std := rand.New(widerand.New(42))
	fmt.Printf("%#x\n", std.Uint64())
	// Output: 0xbca9e1fbb29d1101
}

// The older math/rand, and so testing/quick and math/big, can draw from a Rand too.
func ExampleSourceV1() {
	old := oldrand.New(widerand.SourceV1(widerand.New(42)))
	limit := new(big.Int).Lsh(big.NewInt(1), 100)
	fmt.Println(new(big.Int).Rand(old, limit))
	// Output: 542961365561924848640399975155
}

// A handler runs on many goroutines, and has no generator of its own.
func ExampleWith() {
	handle := func() (replicas []string) {
		replicas = []string{"a", "b", "c"}
		widerand.With(func(r *widerand.Rand) { widerand.Shuffle(r, replicas) })
		return replicas
	}
	for _, replica := range handle() {
		fmt.Println(replica)
	}
	// Unordered output:
	// a
	// b
	// c
}

// The values are the same on any number of cores.
func ExampleParallel() {
	values := make([]float64, 1_000_000)
	widerand.Parallel(widerand.New(42), len(values), 1<<16, func(r *widerand.Rand, lo, hi int) {
		widerand.FillNormal(r, values[lo:hi], 0, 1)
	})
	fmt.Printf("%.3f %.3f\n", values[0], values[len(values)-1])
	// Output: 0.834 0.510
}

func ExampleRand_MarshalText() {
	r := widerand.New(42)
	r.Uint64()
	checkpoint, _ := r.MarshalText()

	var resumed widerand.Rand
	if err := resumed.UnmarshalText(checkpoint); err != nil {
		fmt.Println(err)
	}
	fmt.Println(resumed.Uint64() == r.Uint64())
	// Output: true
}

// A first program.
func Example() {
	r := widerand.New(42)            // or widerand.NewRandom()
	die := widerand.Between(r, 1, 6) // one value
	wait := dist.Gamma(r, 2.5, 0.1)
	scores := make([]int, 1_000_000)
	widerand.FillN(r, scores, 100) // a million integers below 100
	fmt.Println(die, wait, widerand.ChooseN(r, scores, 3))
	// Output: 5 0.20631191348613998 [80 89 94]
}

func ExampleDraw() {
	z, _ := zipf.New(1000, 1.1)
	replicas := []string{"a", "b", "c"}

	widerand.With(func(r *widerand.Rand) { widerand.Shuffle(r, replicas) }) // safe from any goroutine
	key := widerand.Draw(z.Sample)

	fmt.Println(len(replicas), key < 1000)
	// Output: 3 true
}

func ExampleRand_UnmarshalText() {
	r := widerand.New(42)

	checkpoint, _ := r.MarshalText() // the error is always nil

	var resumed widerand.Rand
	err := resumed.UnmarshalText(checkpoint)

	fmt.Println(err, resumed.Uint64() == r.Uint64())
	// Output: <nil> true
}

func ExampleString() {
	fmt.Println(widerand.String(widerand.New(42), 12, "ACGT"))
	// Output: GGAACCCCTGTC
}

func ExampleFillFrom_strings() {
	r := widerand.New(42)

	alphabet, name := []rune("甲乙丙丁戊己庚辛壬癸"), make([]rune, 4)
	for range 2 {
		widerand.FillFrom(r, name, alphabet)
		fmt.Println(string(name))
	}
	// Output:
	// 庚辛乙甲
	// 丁丁戊戊
}

func Example_pointOnASphere() {
	r := widerand.New(42)

	x, y, z := r.NormFloat64(), r.NormFloat64(), r.NormFloat64()
	length := math.Sqrt(float64(x*x) + float64(y*y) + float64(z*z)) // float64() forbids fusing
	x, y, z = x/length, y/length, z/length

	fmt.Printf("%.3f %.3f %.3f\n", x, y, z)
	// Output: 0.991 -0.040 0.127
}

// How uncertain is the mean of these data?
func Example_bootstrap() {
	r, data := widerand.New(42), []float64{3, 7, 8, 12, 20, 21, 35, 50}

	picks, means := make([]uint32, 1024), make([]float64, 1000)
	for replicate := range means {
		var sum float64
		for left := len(data); left > 0; left -= len(picks) {
			batch := picks[:min(left, len(picks))]
			widerand.FillN(r, batch, uint32(len(data)))
			for _, i := range batch {
				sum += data[i]
			}
		}
		means[replicate] = sum / float64(len(data))
	}

	slices.Sort(means)
	fmt.Println(means[25], means[975])
	// Output:
	// 9.75 30.125
}

// Could the treated values be so high by chance?
func Example_permutationTest() {
	r, treated, controls := widerand.New(42), []float64{12, 15, 11, 18, 14}, []float64{9, 12, 8, 10, 13, 7}
	sum := func(values []float64) (total float64) {
		for _, x := range values {
			total += x
		}
		return total
	}

	const rounds = 9999
	pooled, observed, asHigh := slices.Concat(treated, controls), sum(treated), 0
	for range rounds {
		widerand.Shuffle(r, pooled)
		if sum(pooled[:len(treated)]) >= observed {
			asHigh++
		}
	}
	p := float64(asHigh+1) / (rounds + 1) // the observed order counts too

	fmt.Println(p)
	// Output: 0.0176
}

func Example_pointInADisc() {
	r := widerand.New(42)

	x, y := 1.0, 1.0
	for float64(x*x)+float64(y*y) >= 1 {
		x, y = 2*r.Float64()-1, 2*r.Float64()-1
	}

	fmt.Printf("%.3f %.3f\n", x, y)
	// Output: -0.325 -0.115
}

func Example_backoff() {
	r, failures := widerand.New(42), 3
	try := func() bool { failures--; return failures < 0 }
	sleep := func(d time.Duration) { fmt.Println(d.Round(time.Millisecond)) }

	for limit := 100 * time.Millisecond; !try(); limit = min(2*limit, 30*time.Second) {
		sleep(widerand.N(r, limit))
	}
	// Output:
	// 74ms
	// 11ms
	// 135ms
}

func Example_dropout() {
	const p = 0.25
	r, activations := widerand.New(42), []float32{3, 3, 3, 3, 3, 3, 3, 3}

	dropped := make([]bool, len(activations))
	widerand.FillBernoulli(r, dropped, p)
	factors := [2]float32{1 / (1 - p), 0}
	for i, isDropped := range dropped {
		which := 0
		if isDropped { // Go compiles this without a branch
			which = 1
		}
		activations[i] *= factors[which]
	}

	fmt.Println(activations)
	// Output:
	// [0 4 4 4 4 0 0 0]
}

// A load generator asks for a few keys often, and those lie all over the range.
func Example_hotKeys() {
	r, keys := widerand.New(42), make([]uint64, 4)

	z, err := zipf.New(1e9, 0.99)
	if err != nil {
		log.Fatal(err)
	}
	scatter := permute.New(r, 1e9)
	z.Fill(r, keys)
	scatter.Apply(keys)

	fmt.Println(keys)
	// Output: [202343139 333110088 762833464 32338634]
}
