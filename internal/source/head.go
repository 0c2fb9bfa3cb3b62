package source

import (
	"errors"
	"slices"

	"bmgrep/internal/osfile"
	"bmgrep/internal/source/charset"
)

// A head is the first block of a file on a plain disk. Most such files end within it, which saves a call
// of fstat. The zero value stands for a file that has not been read.
type head struct {
	buffer  *buffer
	data    []byte
	isWhole bool
}

// ErrScreened is what Open returns for a file that Origin.Screen has turned down.
var ErrScreened = errors.New("the file is not wanted")

// readHead reads nothing if the file may be the output. After an error, the next read meets that again.
func readHead(h handle, origin *Origin, opts *Options) head {
	if origin.Inode == 0 || osfile.HasInode(opts.Output, origin.Inode) {
		return head{}
	}
	b := newBuffer()
	size, err := h.read(b.bytes[:opts.BlockSize])
	return head{buffer: b, data: b.bytes[:size], isWhole: err == nil && size < opts.BlockSize}
}

// isScreenedOut reports whether the head is the whole text of its file, and the origin turns that text down.
func (h *head) isScreenedOut(origin *Origin, opts *Options) bool {
	mayBeRewritten := origin.Decompress || origin.Documents || opts.Archives || opts.StripsEscapes || opts.Encoding != nil
	if origin.Screen == nil || !h.isWhole || mayBeRewritten || !h.isPlainText(origin.Path, opts) {
		return false
	}
	return origin.Screen(h.data)
}

// isPlainText reports whether Stream.unwrap would find nothing to decode, and nothing to note.
func (h *head) isPlainText(name string, opts *Options) bool {
	sample := h.data[:min(len(h.data), charset.SampleSize)]
	mayHaveMark := len(sample) > 0 && slices.ContainsFunc(marks, func(m byteOrderMark) bool { return m.bytes[0] == sample[0] })
	isNoted := opts.NotesUnread && unreadKind(h.data, name) != 0
	return !mayHaveMark && !isNoted && charset.DetectUTF16(sample) == nil
}
