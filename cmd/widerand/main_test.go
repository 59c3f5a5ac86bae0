package main

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/dist"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/permute"
	"github.com/widerand/widerand/qmc"
	"github.com/widerand/widerand/zipf"
)

func runLine(line string) (stdout, stderr string, status int) {
	var out, errs bytes.Buffer
	status = run(strings.Fields(line), &out, &errs)
	return out.String(), errs.String(), status
}

func drawOf[T any](distribution interface{ Sample(*widerand.Rand) T }, _ error) func(*widerand.Rand) any {
	return func(r *widerand.Rand) any { return distribution.Sample(r) }
}

func TestSobolPrintsThePoints(t *testing.T) {
	for _, dim := range []int{1, 5, 5000} {
		count := 20_000 / dim
		points := make([]float64, count*dim)
		testkit.Must(qmc.NewSobol(widerand.NewStream(42, 7), dim)).Fill(points, 0)
		var want strings.Builder
		for point := range slices.Chunk(points, dim) {
			fmt.Fprintln(&want, strings.ReplaceAll(strings.Trim(fmt.Sprint(point), "[]"), " ", ","))
		}
		if out, errs, _ := runLine(fmt.Sprint("sobol -seed 42 -stream 7 -dim ", dim, " -count ", count)); out != want.String() {
			t.Errorf("dim %d: got %.80q and %q", dim, out, errs)
		}
	}
	if out, _, _ := runLine("sobol -dim 1 -count 64 -digits 1"); strings.Count(out, "0.1\n") < 9 || strings.Contains(out, ".0") {
		t.Errorf("-digits gives %q", out)
	}
	for line, want := range map[string]string{
		"sobol -dim 0": "from 1 to 100000", "sobol -dim 4294967297": "from 1 to 100000", "sobol": "-dim",
		"sobol -dim 1 -count 1e16": "2^52",
	} {
		if out, errs, status := runLine(line); out != "" || status != 2 || !strings.Contains(errs, want) {
			t.Errorf("%s: status %d, %q and %q", line, status, out, errs)
		}
	}
}

func TestPrintsTheLibrarysValues(t *testing.T) {
	type R = *widerand.Rand
	z, _ := zipf.New(1e9, 0.99)
	scatter := permute.New(widerand.New(42).Split(), 1e9)
	for line, draw := range map[string]func(R) any{
		"ints -min -3 -max 010":                                   func(r R) any { return widerand.Between(r, -3, 10) },
		"ints -min 5 -max 5":                                      func(r R) any { return 5 },
		"ints -min 0 -max 0xffffffffffffffff":                     func(r R) any { return r.Uint64() },
		"ints -min -9223372036854775808 -max 9223372036854775807": func(r R) any { return widerand.Between[int64](r, math.MinInt64, math.MaxInt64) },
		"bools":                      func(r R) any { return r.Bool() },
		"floats":                     func(r R) any { return r.Float64() },
		"normal":                     func(r R) any { return r.NormFloat64() },
		"normal -mean -10 -stddev 2": func(r R) any { return -10 + 2*r.NormFloat64() },
		"zipf -n 1000000000 -s 0.99": func(r R) any { return z.Sample(r) },

		"ints -max 1e18 -unique=false":  func(r R) any { return r.Uint64N(1e18 + 1) },
		"ints -min -9 -max -2":          func(r R) any { return widerand.Between(r, -9, -2) },
		"bools -p 0.3":                  func(r R) any { return r.Bernoulli(0.3) },
		"bools -p 0":                    func(r R) any { return false },
		"floats -min -1_000 -max 0x10":  func(r R) any { return widerand.Uniform(r, -1000.0, 16) },
		"floats -max 1e-4 -digits 9":    func(r R) any { return fmt.Sprintf("%.9f", widerand.Uniform(r, 0, 1e-4)) },
		"normal -mean 1e30 -digits 0":   func(r R) any { return "1000000000000000019884624838656" },
		"exp":                           func(r R) any { return r.ExpFloat64() },
		"exp -rate 0.3":                 func(r R) any { return r.ExpFloat64() / 0.3 },
		"zipf -n 1e9 -s 0.99 -scramble": func(r R) any { return scatter.At(z.Sample(r)) },

		"strings":                                  func(r R) any { return widerand.String(r, 16, lettersAndDigits) },
		"strings -length 0":                        func(r R) any { return "" },
		"cauchy -loc 2 -scale 3":                   drawOf(dist.NewCauchy(2, 3)),
		"gamma -shape 2.5":                         drawOf(dist.NewGamma(2.5, 1)),
		"beta -b 2 -a 3":                           drawOf(dist.NewBeta(3, 2)),
		"studentt -df inf":                         drawOf(dist.NewStudentT(math.Inf(1))),
		"lognormal -mu 2 -sigma 3":                 drawOf(dist.NewLogNormal(2, 3)),
		"weibull -shape 2 -scale 3":                drawOf(dist.NewWeibull(2, 3)),
		"pareto -shape 2 -scale 3":                 drawOf(dist.NewPareto(2, 3)),
		"gumbel -loc 2 -scale 3":                   drawOf(dist.NewGumbel(2, 3)),
		"truncatednormal -mean 2 -stddev 3 -lo 4":  drawOf(dist.NewTruncatedNormal(2, 3, 4, math.Inf(1))),
		"loguniform -lo 2 -hi 300":                 drawOf(dist.NewLogUniform(2, 300)),
		"triangular -min 1 -mode 2 -max 5":         drawOf(dist.NewTriangular(1, 2, 5)),
		"laplace -loc 2 -scale 3":                  drawOf(dist.NewLaplace(2, 3)),
		"logistic -loc 2 -scale 3":                 drawOf(dist.NewLogistic(2, 3)),
		"inversegaussian -mean 2 -shape 3":         drawOf(dist.NewInverseGaussian(2, 3)),
		"vonmises -mean 2 -kappa 3":                drawOf(dist.NewVonMises(2, 3)),
		"poisson -mean 4":                          drawOf(dist.NewPoisson(4)),
		"binomial -n 9007199254740993 -p 1":        drawOf(dist.NewBinomial(1<<53+1, 1)),
		"geometric -p 0.1":                         drawOf(dist.NewGeometric(0.1)),
		"negativebinomial -successes 2.5 -p 0.1":   drawOf(dist.NewNegativeBinomial(2.5, 0.1)),
		"hypergeometric -good 20 -bad 50 -draws 9": drawOf(dist.NewHypergeometric(20, 50, 9)),
	} {
		var want strings.Builder
		for r, i := widerand.NewStream(42, 7), 0; i < 5000; i++ {
			fmt.Fprintln(&want, draw(r))
		}
		if got, errs, status := runLine(line + " -seed 42 -stream 7 -count 5000"); got != want.String() || errs != "" ||
			status != 0 {
			t.Errorf("%s: status %d, %q, and output that starts %.50q", line, status, errs, got)
		}
	}
	for _, n := range []int{0, 1, 200001} {
		want := make([]byte, n)
		widerand.New(1).Read(want)
		if got, _, status := runLine(fmt.Sprint("bytes -seed 1 -count ", n)); got != string(want) || status != 0 {
			t.Errorf("bytes -count %d is wrong", n)
		}
	}
}

func TestUnique(t *testing.T) {
	for _, c := range []struct{ lo, n, count int64 }{{-3, 5000, 5000}, {7, 1, 1}, {0, 1e18, 9}, {0, 5, 0}} {
		want := make([]int64, c.count)
		line := fmt.Sprintf("ints -unique -seed 1 -min %d -max %d -count %d", c.lo, c.lo+c.n-1, c.count)
		widerand.Distinct(widerand.New(1), want, c.n)
		got, _, status := runLine(line)
		if status != 0 ||
			!slices.EqualFunc(strings.Fields(got), want,
				func(s string, v int64) bool { return s == fmt.Sprint(c.lo+v) }) {
			t.Errorf("%s: status %d, and output that starts %.50q", line, status, got)
		}
	}
	r := widerand.New(1)
	want := fmt.Sprintf("%d\n%d\n", r.Uint64(), 1+r.Uint64N(math.MaxUint64))
	if got, _, _ := runLine("ints -unique -seed 1 -max 0xffff_ffff_ffff_ffff -count 2"); got != want {
		t.Errorf("the whole range gave %q, want %q", got, want)
	}
}

func TestSpellings(t *testing.T) {
	for text, want := range map[string]string{
		"1e9": "1000000000", "2.5e6": "2500000", "1_000": "1000", "0x10": "16", "0X1e9": "489", "-0x_f": "-15", "+010": "10",
		"1.0": "1", "5.": "5", ".5E1": "5", "1500e-2": "15", "0.001e+3": "1", "-0.0e99": "0", "1e1_0": "10000000000",
		"9.007199254740993e15": "9007199254740993", "1.8446744073709551615e19": "18446744073709551615",
		"-9.223372036854775808e18": "-9223372036854775808", "000000000000000000000000007": "7",
	} {
		if got, errs, _ := runLine("ints -min " + text + " -max " + text); got != want+"\n" {
			t.Errorf("%s as an integer gave %q and %q, want %s", text, got, errs, want)
		}
		rounded, _ := strconv.ParseFloat(want, 64)
		if got, ok := parseFloat(text); !ok || got != rounded {
			t.Errorf("%s as a float gave %v, want %s", text, got, want)
		}
	}
	for _, text := range []string{"1.5", "1e-1", "1e999999999", "1e-999999999", "1e99999999999999999999", "1e20", "2e19", "1.00000000000000000001",
		"0x1_0000_0000_0000_0000", "_1", "1_", "1__0", "1_.0", "e3", ".", "-", "1e", "0x", "0x1p4", "0b1", "1/1", "1,000", "--1", "inf", ""} {
		if out, errs, status := runLine("ints -max=" + text); status != 2 || out != "" ||
			!strings.Contains(errs, "1_000, 1e9, 2.5e6 or 0x10") {
			t.Errorf("%q gave status %d, %q and %q", text, status, out, errs)
		}
	}
}

func TestEachCommandHasHelp(t *testing.T) {
	overview, _, _ := runLine("help")
	for _, c := range slices.Concat(commands, distributions) {
		text, _, status := runLine("help " + c.name)
		same, _, _ := runLine(c.name + " -h")
		if status != 0 || same != text ||
			!strings.HasPrefix(text, "Usage: widerand "+c.name) {
			t.Errorf("%s: status %d, %q and %q", c.name, status, text, same)
		}
		if !strings.Contains(overview, "\n  "+c.name+" ") ||
			len(c.options) > 0 && !strings.Contains(text, "nothing without -seed") {
			t.Errorf("%s is not in the overview, or its help does not explain -stream", c.name)
		}
		for _, o := range c.options {
			if !strings.Contains(text, "\n  -"+o.name+" ") {
				t.Errorf("the help of %s lacks -%s", c.name, o.name)
			}
		}
	}
}

func TestDiffersWithoutASeed(t *testing.T) {
	first, _, _ := runLine("floats")
	if second, _, _ := runLine("floats"); first == second || strings.Count(first, "\n") != 1 {
		t.Errorf("two runs gave %q and %q", first, second)
	}
}

func TestHelpAndVersion(t *testing.T) {
	for line, want := range map[string]string{"help": "not for secrets", "ints -h": "Usage", "version": widerand.Backend()} {
		if got, _, status := runLine(line); status != 0 || !strings.Contains(got, want) {
			t.Errorf("%s: status %d and %q", line, status, got)
		}
	}
}

func TestBadCommandLines(t *testing.T) {
	for line, cause := range map[string]string{
		"":                                       "no command",
		"dice":                                   `"dice"`,
		"ints -min 1":                            "-max is required",
		"ints -min 2 -max 1":                     "greater",
		"ints -min 1.5 -max 2":                   "-min",
		"ints -min 0 -max 18446744073709551616":  "-max",
		"ints -min -1 -max 18446744073709551615": "neither",
		"bools -count -1":                        "-count",
		"bools -seed":                            "-seed",
		"bools -min 1":                           "-min",
		"floats 10":                              `"10"`,
		"normal -stddev -1":                      "-stddev",
		"normal -mean NaN":                       "-mean",
		"zipf -n 0 -s 1":                         "n = 0",
		"zipf -n 5 -s -1":                        "s = -1",
		"zipf -n 5":                              "-s is required",
		"help dice":                              `"dice"`,
		"ints -max 5 -digits 2":                  "-digits",
		"ints -max 5 -unique -count 7":           "only 6 unique",
		"ints -max 1e18 -unique -count 10000001": "limit is 10000000",
		"bools -p 1.5":                           "-p is 1.5",
		"floats -min 1":                          "less than -max",
		"floats -max 1e999999999":                "-max",
		"floats -digits 1075":                    "0 to 1074",
		"exp -rate 0":                            "-rate is 0",
		"gamma":                                  "-shape is required",
		"poisson -mean -1":                       "widerand: poisson: mean = -1",
		"studentt -df nan":                       "-df",
		"truncatednormal -lo 2 -hi 1":            "lo = 2",
		"binomial -n 1e19 -p 0.5":                "-n",
		"hypergeometric -good 1 -bad 1 -draws 3": "draws = 3",
		"floats -min 0.01 -max 0.04 -digits 1":   "no number with -digits 1",
		"truncatednormal -min 0.3 -max 0.4 -digits 0": "no number with -digits 0",
		"ints -max 5 -count all":                      "needs -unique",
		"ints -max 5 -unique -count inf":              "-count all",
		"floats -count all":                           "-count",
		"bytes -count 16E":                            "-count",
		"bytes -count 1.5K":                           "-count",
		"nromal":                                      `did you mean "normal"?`,
		"help Poison":                                 `did you mean "poisson"?`,
		"integers":                                    `"integers"`,
		"ints -max 5 -cuont 2":                        "did you mean -count?",
		"normal --std=2":                              "did you mean -stddev?",
		"floats -n 5":                                 "did you mean -count?",
		"-seed 1 ints -max 6":                         `flags follow the command: try "widerand ints -seed 1 -max 6"`,
		"-seed 1":                                     "flags follow the command",
		"speed -count 1":                              "-count",
	} {
		if out, errs, status := runLine(line); status != 2 || out != "" || strings.Count(errs, "\n") != 1 ||
			!strings.Contains(errs, cause) {
			t.Errorf("%q: status %d, output %q and the message %q, want one line with %q", line, status, out, errs,
				cause)
		}
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestWriteError(t *testing.T) {
	for _, command := range []string{"bytes", "bools", "speed", "help", "version"} {
		var errs bytes.Buffer
		if status := run([]string{command}, fullDisk{}, &errs); status != 1 ||
			!strings.Contains(errs.String(), "no space left") {
			t.Errorf("%s: status %d and %q", command, status, errs.String())
		}
	}
}
