// Package eachkernel has the kernels of package each, with their twins and the arithmetic that those
// share with each's rules. They are kernels of columns, as package kernel describes them, and take
// two words of src for an element, except that Bernoullis takes one. The twins of kernels that read
// a table leave that to package ziggurat.
package eachkernel
