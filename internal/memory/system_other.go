//go:build !unix

package memory

// Allocate returns memory of any size.
func Allocate(size int) ([]byte, error) { return make([]byte, size), nil }

// Release gives back what Allocate or Enlarge returned.
func Release([]byte) {}

func largePage() []byte { return make([]byte, Largest) }
