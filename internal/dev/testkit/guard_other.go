//go:build !unix

package testkit

import "testing"

// guardedPages has no guards here, but the results are still compared.
func guardedPages(_ *testing.T, size int) []byte { return make([]byte, size) }
