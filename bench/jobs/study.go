package jobs

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/dist"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distmv"
	"gonum.org/v1/gonum/stat/distuv"
)

const inputs = 4

// inputCorrelations is the matrix of the Gaussian copula of Study.
var inputCorrelations = []float64{
	1, 0, 0.3, 0,
	0, 1, 0, 0.5,
	0.3, 0, 1, 0,
	0, 0.5, 0, 1,
}

// Study is an uncertainty study: the mean deflection of a cantilever beam, in millimetres. Its load has a gamma
// distribution, its stiffness a log-normal one, its length a PERT one and its depth a triangular one.
var Study = Job{
	Name: "an uncertainty study", Dim: inputs, MaxError: 0.006,
	Ours: func() Sum {
		joint := jointInputs()
		return func(x []float64) float64 {
			must(0, joint.Transform(x, x))
			return deflections(x)
		}
	},
	Gonum: func() Sum {
		components, z := componentsByGonum(inputCorrelations, inputs), mat.NewDense(Samples, inputs, nil)
		return func(x []float64) float64 {
			normalsByGonum(x)
			z.Mul(mat.NewDense(Samples, inputs, x), components)
			return deflections(inputsByGonum(z.RawMatrix().Data))
		}
	},
	OursRandom: func(r *widerand.Rand) Batch {
		joint, x := jointInputs(), make([]float64, Samples*inputs)
		return func() float64 {
			joint.Fill(r, x)
			return deflections(x)
		}
	},
	StdRandom: func(source rand.Source) Batch {
		normal, _ := distmv.NewNormal(make([]float64, inputs), mat.NewSymDense(inputs, inputCorrelations), source)
		x := make([]float64, Samples*inputs)
		return func() float64 {
			for z := range slices.Chunk(x, inputs) {
				normal.Rand(z)
			}
			return deflections(inputsByGonum(x))
		}
	},
}

func jointInputs() *dist.Joint {
	load, stiffness := must(dist.NewGamma(9, 0.5)), must(dist.NewLogNormal(2.4, 0.15))
	length, depth := must(must(dist.NewBeta(2, 4)).Scaled(1.9, 0.4)), must(dist.NewTriangular(0.19, 0.2, 0.22))
	return must(dist.NewJoint(inputCorrelations, load, stiffness, length, depth))
}

// inputsByGonum turns correlated normal values into the inputs.
func inputsByGonum(normals []float64) []float64 {
	load, length := distuv.Gamma{Alpha: 9, Beta: 2}, distuv.Beta{Alpha: 2, Beta: 4}
	depth, cdf := distuv.NewTriangle(0.19, 0.22, 0.2, nil), distuv.UnitNormal.CDF
	for z := range slices.Chunk(normals, inputs) {
		z[0] = load.Quantile(cdf(z[0]))
		z[1] = math.Exp(2.4 + 0.15*z[1])
		z[2] = 1.9 + 0.4*length.Quantile(cdf(z[2]))
		z[3] = depth.Quantile(cdf(z[3]))
	}
	return normals
}

// deflections adds up 4 F L³ / (E b h³), with the load in kN, the stiffness in GPa and the sizes in metres.
func deflections(vectors []float64) (total float64) {
	const width = 0.1
	for x := range slices.Chunk(vectors, inputs) {
		load, stiffness, slenderness := x[0], x[1], x[2]/x[3]
		total += 4e-3 * load * slenderness * slenderness * slenderness / (stiffness * width)
	}
	return total
}
