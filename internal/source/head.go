package source

import (
	"bmgrep/internal/osfile"
)

// A head is the first block of a file on a native disk. Most such files end within it, which saves a call
// of fstat. The zero value stands for a file that has not been read.
type head struct {
	buffer  *buffer
	data    []byte
	isWhole bool
}

// isOnNativeDisk reports whether the file is known to be a regular one on a native disk, and not the output.
func (in *Input) isOnNativeDisk(opts *Options) bool {
	return in.Inode != 0 && !osfile.HasInode(opts.Output, in.Inode)
}

// readHead leaves an error to the next read, which meets it again.
func readHead(h handle, input *Input, opts *Options) head {
	if !input.isOnNativeDisk(opts) {
		return head{}
	}
	b := newBuffer()
	size, err := h.read(b.bytes[:opts.BlockSize])
	return head{buffer: b, data: b.bytes[:size], isWhole: err == nil && size < opts.BlockSize}
}
