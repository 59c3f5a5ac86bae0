// Package weighted is for drawing indexes with probabilities in proportion to weights. It is
// not for secrets.
//
//   - A [Table] is for many draws from the same weights.
//   - [Choose] is for weights that are used once, and [ChooseLogits] for their logarithms.
//   - [ChooseTop] filters logits first, as a language model's sampler does.
//   - [Resample] is for many draws from weights that are used once, as in a particle filter.
//   - [Distinct] draws without replacement, or shuffles by weight.
//   - A [Reservoir] does the same in one pass over a stream, and merges the samples of shards.
//   - A [Dynamic] is for weights that change between draws.
//
// A weight is finite and at least 0, and their sum may exceed the largest float.
// Any other weight is an error that names its index, and changes nothing. A zero
// weight is never drawn. Rounding the others moves less than 5e-13 of the total
// probability of a draw.
package weighted
