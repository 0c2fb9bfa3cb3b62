//go:build !amd64

package simd

// sweep returns -1, since the gain has been measured only on amd64.
func (*Probes) sweep([]byte, int, int, *Hit) int { return -1 }
