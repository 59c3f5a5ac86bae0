//go:build mkl

#include <mkl_vml.h>
#include <mkl_vsl.h>

// MKL runs its vector code only where these two say that the processor is Intel's.
int mkl_serv_intel_cpu_true(void) { return 1; }
int (*mkl_serv_get_cpu_true(void))(void) { return mkl_serv_intel_cpu_true; }

enum { BITS, INTEGER, UNIFORM, NORMAL, EXPONENTIAL, LOGNORMAL, GUMBEL, CAUCHY, LAPLACE, GAMMA, BETA, WEIBULL, POISSON, BINOMIAL, POISSONV, MULTINORMAL, NORMALQUANTILE, EXP, LOG, NORMALCDF };

#define FLOATS(name, ...) (size == 4 ? vsRng##name(method, s, n, dst, __VA_ARGS__) : vdRng##name(method, s, n, dst, __VA_ARGS__))

static int once(int distribution, int method, VSLStreamStatePtr s, int n, void *dst, int size, const double *p) {
	switch (distribution) {
	case BITS: return viRngUniformBits64(method, s, n, dst);
	case INTEGER: return viRngUniform(method, s, n, dst, 0, p[0]);
	case UNIFORM: return FLOATS(Uniform, p[0], p[1]);
	case NORMAL: return FLOATS(Gaussian, p[0], p[1]);
	case EXPONENTIAL: return FLOATS(Exponential, 0, p[0]);
	case LOGNORMAL: return FLOATS(Lognormal, p[0], p[1], 0, 1);
	case GUMBEL: return FLOATS(Gumbel, p[0], p[1]);
	case CAUCHY: return FLOATS(Cauchy, p[0], p[1]);
	case LAPLACE: return FLOATS(Laplace, p[0], p[1]);
	case GAMMA: return FLOATS(Gamma, p[0], 0, 1);
	case BETA: return FLOATS(Beta, p[0], p[1], 0, 1);
	case WEIBULL: return FLOATS(Weibull, p[0], 0, 1);
	case POISSON: return viRngPoisson(method, s, n, dst, p[0]);
	case BINOMIAL: return viRngBinomial(method, s, n, dst, p[0], p[1]);
	case POISSONV: return viRngPoissonV(method, s, n, dst, p);
	case NORMALQUANTILE: vmdCdfNormInv(n, p, dst, VML_LA); return 0;
	case EXP: vmdExp(n, p, dst, VML_HA); return 0;
	case LOG: vmdLn(n, p, dst, VML_HA); return 0;
	case NORMALCDF: vmdCdfNorm(n, p, dst, VML_LA); return 0;
	default: return vdRngGaussianMV(method, s, n / (int)p[0], dst, p[0], VSL_MATRIX_STORAGE_FULL, p + 1, p + 1 + (int)p[0]);
	}
}

// fill returns MKL's status, which is 0 if all went well.
int fill(int times, int distribution, int method, VSLStreamStatePtr s, int n, void *dst, int size, const double *p) {
	int status = 0;
	while (status == 0 && times-- > 0) status = once(distribution, method, s, n, dst, size, p);
	return status;
}

// sobol keeps a stream for each dimension. It starts one afresh well before its 2^32 points run out.
int sobol(int times, int dim, int n, double *dst) {
	static VSLStreamStatePtr streams[41];
	static long long used[41];
	int status = 0;
	while (status == 0 && times-- > 0) {
		if (streams[dim] && used[dim] > 1 << 30) status = vslDeleteStream(&streams[dim]), streams[dim] = 0, used[dim] = 0;
		if (status == 0 && !streams[dim]) status = vslNewStream(&streams[dim], VSL_BRNG_SOBOL, dim);
		if (status == 0) status = vdRngUniform(VSL_RNG_METHOD_UNIFORM_STD, streams[dim], n, dst, 0, 1);
		used[dim] += n;
	}
	return status;
}
