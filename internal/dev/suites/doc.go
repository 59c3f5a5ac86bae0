// Package suites has the tests that span packages: misuse, shared generators, memory
// safety, fits and encoders. It has no other code.
package suites
