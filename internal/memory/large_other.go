//go:build !linux

package memory

func askForLargePages([]byte) {}

// Enlarge returns memory from Allocate at a larger size.
func Enlarge(memory []byte, size int) ([]byte, error) {
	larger, err := Allocate(size)
	if err == nil {
		copy(larger, memory)
		Release(memory)
	}
	return larger, err
}
