package input

import (
	"errors"
	"io"
)

// A File is an open source of blocks: either chunks, which several goroutines may read at once, or
// a stream.
type File struct {
	// Size is that of a regular file, or -1.
	Size int64

	handle handle
	stdin  bool
	reader reader
	stream Stream
	chunks *chunks
	textAt int64 // where the text starts in the file, or -1 if it is not stored as it is searched
	closed bool
}

// Open opens a source and looks at its first bytes, which for a pipe means waiting for them.
func Open(source Source, opts *Options) (*File, error) {
	h, err := open(source)
	if err != nil {
		return nil, err
	}
	f := &File{handle: h, stdin: source.Stdin, Size: -1, textAt: -1}
	if err := f.start(source, opts); err != nil {
		f.Close()
		return nil, err
	}
	return f, nil
}

func (f *File) start(source Source, opts *Options) error {
	f.reader = reader{handle: f.handle, onDisk: source.Inode != 0}
	f.stream.start(&f.reader, opts)
	if err := f.measure(source, opts); err != nil {
		return err
	}
	size, position := f.Size, int64(0)
	switch {
	case size < 0 || size == 0 && source.Inode == 0: // some files of the kernel's are streams
		f.handle.growPipe()
		f.stream.ready = f.handle.ready
	case source.Stdin: // only Leave moves it, however far ahead it is read
		position = f.handle.seek(0, io.SeekCurrent)
		f.stream.start(&positionReader{handle: f.handle, position: position}, opts)
	}
	inChunks := size-position >= largeFile || opts.Access == AlwaysMap && size > position
	if inChunks {
		f.stream.step = binaryWindow
	}

	mark, isPlain := f.stream.detectForm(source.Decompress)
	f.stream.step = blockSize
	if size < 0 || !isPlain {
		return nil
	}
	f.textAt = position + int64(mark)
	f.stream.maxLine = max(f.stream.maxLine, largeFile)
	// Files in /proc and /sys give less than the size they claim.
	if inChunks && f.stream.fillStart() >= int(min(size-f.textAt, binaryWindow)) && size > f.textAt {
		f.chunks = newChunks(f, source.Path, f.stream.judge(), opts)
		f.stream.Close()
	}
	return nil
}

// measure sets Size. Most files on a disk end within one read, which saves asking.
func (f *File) measure(source Source, opts *Options) error {
	if source.Inode != 0 && !hasInode(opts.Output, source.Inode) {
		if f.stream.fill(); errors.Is(f.stream.err, io.EOF) {
			f.Size = int64(len(f.stream.data))
			return nil
		}
	}
	size, isOutput, err := f.handle.describe(opts.Output)
	if f.Size = size; isOutput {
		return errIsOutput
	}
	return err
}

// MayStall reports whether reading may have to wait for a writer.
func (f *File) MayStall() bool { return f.stream.ready != nil }

// Chunks returns how many blocks the file has, or 0 if it is a stream.
func (f *File) Chunks() int {
	if f.chunks == nil {
		return 0
	}
	return f.chunks.count()
}

// Block returns block number i. A stream's blocks must be asked for in order, one at a time. The
// block's lines are good even if there is an error.
func (f *File) Block(i int) (Block, error) {
	if f.chunks != nil {
		return f.chunks.block(i)
	}
	return f.stream.Next()
}

// Intact returns an error if the file has become too short to hold the text up to an offset.
func (f *File) Intact(offset int64) error {
	size, _, err := f.handle.describe(nil)
	if err == nil && size < f.textAt+offset {
		return errTruncated
	}
	return err
}

// Leave positions a seekable standard input for its next reader: at an offset in the text, or if
// that is negative at the end.
func (f *File) Leave(offset int64) {
	switch {
	case !f.stdin || f.Size < 0:
	case offset >= 0 && f.textAt >= 0:
		f.handle.seek(f.textAt+offset, io.SeekStart)
	default:
		f.handle.seek(0, io.SeekEnd)
	}
}

// Close frees what the file holds. Mapped blocks must not be used afterwards. It may be repeated.
func (f *File) Close() {
	if f.closed {
		return
	}
	f.closed = true
	f.stream.Close()
	if f.chunks != nil {
		f.chunks.mapping.close()
	}
	if !f.stdin {
		f.handle.close()
	}
}
