//go:build !linux

package source

func (handle) growPipe() {}

func remap(memory []byte, size int) ([]byte, error) {
	larger, err := allocate(size)
	if err == nil {
		copy(larger, memory)
		free(memory)
	}
	return larger, err
}
