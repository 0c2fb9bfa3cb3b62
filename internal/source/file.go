package source

import (
	"errors"
	"io"
	"sync"
)

// A file is the source behind a descriptor.
type file struct {
	opts   *Options
	handle handle
	stdin  bool
	size   int64
	textAt int64 // where the text starts in the file, or -1 if it is not stored as it is searched
	reader reader
	stream Stream
	ranges *fileRanges
}

// A tree has so many files that their garbage would show.
var spareFiles = sync.Pool{New: func() any { return new(file) }}

// Open opens a file and looks at its first bytes, which for a pipe means waiting for them.
func Open(origin Origin, opts *Options) (Source, error) {
	h, err := open(origin, opts.Stdin)
	if err != nil {
		return nil, err
	}
	f := spareFiles.Get().(*file)
	*f = file{opts: opts, handle: h, stdin: origin.Stdin, textAt: -1, reader: reader{handle: h, onDisk: origin.Inode != 0}}
	f.stream.start(&f.reader, opts.BlockSize)
	if err := f.measure(origin.Inode); err != nil {
		f.Close()
		return nil, err
	}
	isKernelStream := f.size == 0 && origin.Inode == 0
	if f.size < 0 || isKernelStream {
		f.startPipe(origin)
	} else {
		f.startRegular(origin)
	}
	return f, nil
}

// measure sets the size. Most files on a disk end within one read, which saves asking.
func (f *file) measure(inode uint64) error {
	if inode != 0 && !hasInode(f.opts.Output, inode) {
		f.stream.Fill()
		f.size = int64(len(f.stream.data))
		if errors.Is(f.stream.err, io.EOF) {
			return nil
		}
	}
	size, isOutput, err := f.handle.describe(f.opts.Output)
	f.size = size
	if isOutput {
		return errIsOutput
	}
	return err
}

func (f *file) startPipe(origin Origin) {
	f.handle.growPipe()
	f.stream.ready = f.handle.ready
	f.stream.unwrap(origin.Decompress, f.opts)
}

func (f *file) startRegular(origin Origin) {
	position := int64(0)
	if origin.Stdin { // only Leave moves it, however far ahead it is read
		position = f.handle.seek(0, io.SeekCurrent)
		f.stream.start(&positionReader{handle: f.handle, position: position}, f.opts.BlockSize)
	}
	wantsRanges := f.size-position >= int64(f.opts.LargeFile) || f.opts.Access == AlwaysMap
	if wantsRanges {
		f.stream.step = HeadSize
	}
	mark, isPlain := f.stream.unwrap(origin.Decompress, f.opts)
	if isPlain {
		f.textAt = position + int64(mark)
	}
	if isPlain && wantsRanges && f.isAsLongAsItClaims() {
		f.ranges = newFileRanges(f, origin.Path)
	}
	f.stream.step = f.opts.BlockSize
}

// isAsLongAsItClaims is false of files in /proc and /sys, and of an empty text.
func (f *file) isAsLongAsItClaims() bool {
	claimed := min(f.size-f.textAt, HeadSize)
	f.stream.FillTo(HeadSize)
	return claimed > 0 && int64(len(f.stream.data)) >= claimed
}

func (f *file) Size() int64     { return f.size }
func (f *file) Stream() *Stream { return &f.stream }

func (f *file) Ranges() Ranges {
	if f.ranges == nil {
		return nil
	}
	return f.ranges
}

func (f *file) MaxHeld() int {
	if f.textAt >= 0 {
		return max(f.opts.MaxHeld, f.opts.LargeFile)
	}
	return f.opts.MaxHeld
}

func (f *file) Leave(offset int64) {
	switch {
	case !f.stdin || f.size < 0:
	case offset >= 0 && f.textAt >= 0:
		f.handle.seek(f.textAt+offset, io.SeekStart)
	default:
		f.handle.seek(0, io.SeekEnd)
	}
}

func (f *file) Close() {
	f.stream.Close()
	if f.ranges != nil {
		f.ranges.mapping.close()
	}
	if !f.stdin {
		f.handle.close()
	}
	spareFiles.Put(f)
}
