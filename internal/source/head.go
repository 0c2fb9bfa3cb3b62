package source

import (
	"bmgrep/internal/osfile"
)

// A head is the first block of a file on a plain disk. Most such files end within it, which saves a call
// of fstat. The zero value stands for a file that has not been read.
type head struct {
	buffer  *buffer
	data    []byte
	isWhole bool
}

// isOnPlainDisk reports whether the file is known to be a regular one on a plain disk, and not the output.
func (o *Origin) isOnPlainDisk(opts *Options) bool {
	return o.Inode != 0 && !osfile.HasInode(opts.Output, o.Inode)
}

// readHead leaves an error to the next read, which meets it again.
func readHead(h handle, origin *Origin, opts *Options) head {
	if !origin.isOnPlainDisk(opts) {
		return head{}
	}
	b := newBuffer()
	size, err := h.read(b.bytes[:opts.BlockSize])
	return head{buffer: b, data: b.bytes[:size], isWhole: err == nil && size < opts.BlockSize}
}
