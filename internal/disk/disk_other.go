//go:build !linux

package disk

// KindOf takes an open descriptor.
func KindOf(int) Kind { return Other }
