package main

import (
	"io"

	"github.com/widerand/widerand/dist"
)

var (
	shape  = option{"shape", finite, required, "the shape, which is positive"}
	scale  = option{"scale", finite, "1", "the scale, which is positive"}
	chance = option{"p", probability, required, "the probability that a trial succeeds"}
)

// distributions has a command for each distribution of one number in package dist, except those that the root has
// too. The options are its parameters, in order.
var distributions = []command{
	continuous("gamma", "sums of waiting times; the mean is shape*scale", "-shape 2.5 -scale 0.1",
		func(p []value) (*dist.Continuous, error) { return dist.NewGamma(p[0].float, p[1].float) },
		shape, scale),
	continuous("beta", "proportions from 0 to 1; the mean is a/(a+b)", "-a 2 -b 5",
		func(p []value) (*dist.Continuous, error) { return dist.NewBeta(p[0].float, p[1].float) },
		option{"a", finite, required, "the pull towards 1, which is positive"},
		option{"b", finite, required, "the pull towards 0, which is positive"}),
	continuous("studentt", "Student's t: a bell with heavy tails", "-df 10",
		func(p []value) (*dist.Continuous, error) { return dist.NewStudentT(p[0].float) },
		option{"df", upperBound, required, "the degrees of freedom, which are positive and may be inf"}),
	continuous("cauchy", "a bell whose tails are so heavy that it has no mean", "-loc 10 -scale 2",
		func(p []value) (*dist.Continuous, error) { return dist.NewCauchy(p[0].float, p[1].float) },
		option{"loc", finite, "0", "the median"}, scale),
	continuous("lognormal", "floats whose logarithm is normal", "-mu 3 -sigma 0.5",
		func(p []value) (*dist.Continuous, error) { return dist.NewLogNormal(p[0].float, p[1].float) },
		option{"mu", finite, "0", "the mean of the logarithm"},
		option{"sigma", finite, "1", "the standard deviation of the logarithm"}),
	continuous("weibull", "times to failure", "-shape 1.5 -scale 1000",
		func(p []value) (*dist.Continuous, error) { return dist.NewWeibull(p[0].float, p[1].float) },
		shape, scale),
	continuous("pareto", "a power law, from -scale upward", "-shape 2 -scale 100",
		func(p []value) (*dist.Continuous, error) { return dist.NewPareto(p[0].float, p[1].float) },
		shape, scale),
	continuous("gumbel", "the largest of many values", "-loc 10 -scale 2",
		func(p []value) (*dist.Continuous, error) { return dist.NewGumbel(p[0].float, p[1].float) },
		option{"loc", finite, "0", "the mode"}, scale),
	continuous("truncatednormal", "normal floats from -lo to -hi", "-min -2 -max 2",
		func(p []value) (*dist.Continuous, error) {
			return dist.NewTruncatedNormal(p[0].float, p[1].float, p[2].float, p[3].float)
		},
		option{"mean", finite, "0", "the mean before the cut"},
		option{"stddev", finite, "1", "the standard deviation before the cut"},
		option{"lo", lowerBound, "-inf", "the least value"},
		option{"hi", upperBound, "inf", "the greatest value"}),
	continuous("loguniform", "floats from -lo to -hi whose logarithm is uniform", "-lo 1e-3 -hi 100",
		func(p []value) (*dist.Continuous, error) { return dist.NewLogUniform(p[0].float, p[1].float) },
		option{"lo", finite, required, "the least value, which is positive"},
		option{"hi", finite, required, "the greatest value"}),
	continuous("triangular", "floats from -lo to -hi that are likeliest at -mode", "-lo 1 -mode 2 -hi 5",
		func(p []value) (*dist.Continuous, error) {
			return dist.NewTriangular(p[0].float, p[1].float, p[2].float)
		},
		option{"lo", finite, required, "the least value"},
		option{"mode", finite, required, "the likeliest value"},
		option{"hi", finite, required, "the greatest value"}),
	continuous("laplace", "a sharp peak with an exponential tail on each side", "-loc 10 -scale 2",
		func(p []value) (*dist.Continuous, error) { return dist.NewLaplace(p[0].float, p[1].float) },
		option{"loc", finite, "0", "the mean"}, scale),
	continuous("logistic", "a bell with exponential tails", "-loc 10 -scale 2",
		func(p []value) (*dist.Continuous, error) { return dist.NewLogistic(p[0].float, p[1].float) },
		option{"loc", finite, "0", "the mean"}, scale),
	continuous("inversegaussian", "times that a drifting walk takes to reach a level", "-mean 1 -shape 3",
		func(p []value) (*dist.Continuous, error) { return dist.NewInverseGaussian(p[0].float, p[1].float) },
		option{"mean", finite, required, "the mean, which is positive"}, shape),
	continuous("vonmises", "angles in radians, within pi of -mean", "-kappa 4",
		func(p []value) (*dist.Continuous, error) { return dist.NewVonMises(p[0].float, p[1].float) },
		option{"mean", finite, "0", "the mean angle"},
		option{"kappa", finite, required, "how closely the angles gather; at 0 they are uniform"}),
	discrete("poisson", "counts of events that come at a steady rate", "-mean 4",
		func(p []value) (*dist.Discrete, error) { return dist.NewPoisson(p[0].float) },
		option{"mean", finite, required, "the mean count"}),
	discrete("binomial", "successes in -n trials", "-n 20 -p 0.3",
		func(p []value) (*dist.Discrete, error) { return dist.NewBinomial(p[0].integer.Int64(), p[1].float) },
		option{"n", natural, required, "the number of trials"}, chance),
	discrete("geometric", "failures before the first success", "-p 0.1",
		func(p []value) (*dist.Discrete, error) { return dist.NewGeometric(p[0].float) },
		chance),
	discrete("negativebinomial", "failures before a number of successes", "-successes 5 -p 0.4",
		func(p []value) (*dist.Discrete, error) { return dist.NewNegativeBinomial(p[0].float, p[1].float) },
		option{"successes", finite, required, "the number of successes, which need not be whole"}, chance),
	discrete("hypergeometric", "good items among those drawn without replacement", "-good 1e9 -bad 3e9 -draws 500",
		func(p []value) (*dist.Discrete, error) {
			return dist.NewHypergeometric(p[0].integer.Int64(), p[1].integer.Int64(), p[2].integer.Int64())
		},
		option{"good", natural, required, "the number of good items"},
		option{"bad", natural, required, "the number of bad items"},
		option{"draws", natural, required, "how many are drawn"}),
}

func continuous(
	name, about, example string,
	prepare func([]value) (*dist.Continuous, error),
	parameters ...option,
) command {
	return newCommand(name, about, example, forFloats(parameters...), func(out io.Writer, a arguments) error {
		prepared, err := prepare(a.values(parameters))
		if err != nil {
			return refused(err)
		}
		return printFloats(out, a, givenBounds(name, a), prepared.Fill)
	})
}

// givenBounds returns the ends of a distribution's values that its parameters set.
func givenBounds(name string, a arguments) bounds {
	switch name {
	case "truncatednormal", "loguniform", "triangular":
		return bounds{a.float("lo"), a.float("hi")}
	case "pareto":
		return bounds{a.float("scale"), noBounds.hi}
	}
	return noBounds
}

func discrete(
	name, about, example string,
	prepare func([]value) (*dist.Discrete, error),
	parameters ...option,
) command {
	return newCommand(name, about, example, forLines(parameters...), func(out io.Writer, a arguments) error {
		prepared, err := prepare(a.values(parameters))
		if err != nil {
			return refused(err)
		}
		return printLines(out, a, prepared.Fill, appendInt)
	})
}

func (a arguments) values(options []option) (values []value) {
	for _, o := range options {
		values = append(values, a[o.name])
	}
	return values
}
