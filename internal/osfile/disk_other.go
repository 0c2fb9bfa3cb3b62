//go:build !linux

package osfile

// KindOf takes an open descriptor.
func KindOf(int) Kind { return Other }
