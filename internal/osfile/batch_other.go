//go:build !linux

package osfile

// A BatchReader reads several files in one system call, which only Linux can do.
type BatchReader struct{}

// NewBatchReader returns nil.
func NewBatchReader(int) *BatchReader { return nil }

// ReadWhole reports false.
func (*BatchReader) ReadWhole([]string, [][]byte) (ok bool) { return false }
