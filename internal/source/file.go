package source

import (
	"bytes"
	"io"
	"sync"

	"bmgrep/internal/source/archive"
	"bmgrep/internal/source/convert"
)

// A file is the source behind a descriptor.
type file struct {
	opts    *Options
	handle  handle
	stdin   bool
	mayHang bool // A fault in the file's mapping may hang, so the file is read wherever that will do.
	size    int64
	// textAt is where the text starts in the file, or -1 if the text is not stored as it is searched.
	textAt int64
	reader reader
	whole  wholeReader
	stream Stream
	// ranges is the text in ranges, or nil. stored is the ranges of the file's own bytes.
	ranges Ranges
	stored *fileRanges
}

// A tree has so many files that allocating each would show in the time.
var spareFiles = sync.Pool{New: func() any { return new(file) }}

func openFile(input Input, opts *Options) (Source, error) {
	h, err := open(input, opts.Stdin)
	if err != nil {
		return nil, err
	}
	f := spareFiles.Get().(*file)
	*f = file{opts: opts, handle: h, stdin: input.Stdin, textAt: -1, reader: reader{handle: h, onDisk: input.Inode != 0}}
	f.stream.start(&f.reader, opts.BlockSize)
	if err := f.measure(); err != nil {
		f.Close()
		return nil, err
	}
	isKernelStream := f.size == 0 && input.Inode == 0
	if f.size < 0 || isKernelStream {
		f.startPipe(input)
	} else {
		f.startRegular(input)
	}
	return f, nil
}

// measure sets the size.
func (f *file) measure() error {
	size, isOutput, err := f.handle.describe(f.opts.Output)
	f.size = size
	if isOutput {
		return errIsOutput
	}
	return err
}

func (f *file) startPipe(input Input) {
	f.handle.growPipe()
	f.stream.ready, f.stream.grace = f.handle.ready, pipeGrace
	f.stream.unwrap(input, f.opts)
}

func (f *file) startRegular(input Input) {
	// Asking for the file system costs more than a few ordinary calls, so only a large file does.
	if f.size > int64(f.opts.BlockSize) {
		f.handle, f.mayHang = f.handle.located()
		f.reader.handle = f.handle
	}
	position := int64(0)
	if input.Stdin { // Only Leave moves the position of standard input, however far ahead it is read.
		position = f.handle.seek(0, io.SeekCurrent)
		f.stream.start(&positionReader{handle: f.handle, position: position}, f.opts.BlockSize)
	}
	f.whole = wholeReader{Reader: f.stream.stored.Reader, handle: f.handle, size: f.size, position: position}
	f.stream.stored.Reader = &f.whole
	wantsRanges := f.size-position >= int64(f.opts.LargeFile) || f.opts.Access == AlwaysMap
	if wantsRanges {
		f.stream.step = headSize
	}
	f.stream.isSeekable = true
	form := f.stream.unwrap(input, f.opts)
	start := position + int64(form.mark)
	isStored := form.isStored()
	if isStored {
		f.textAt = start
	}
	if isStored && input.Archives {
		f.findZipAtEnd(input.Path)
	}
	isUTF16 := !form.isRewritten && form.utf16 != nil
	if wantsRanges && !f.stream.isContainer() && (isStored || isUTF16) && f.hasHead(start) {
		f.stored = newFileRanges(f, input.Path, start)
		f.ranges = f.stored
		if isUTF16 {
			f.ranges = newUTF16Ranges(f.stored, form.utf16, f.opts.MaxHeld)
		}
	}
	f.stream.step = f.opts.BlockSize
}

// findZipAtEnd makes a file an archive if it ends as a zip does, whatever it starts with.
func (f *file) findZipAtEnd(name string) {
	const usualTail = 1 << 10
	s, within := &f.stream, usualTail
	if archive.MayEndInZip(s.data) || convert.ClassBySuffix(name) == convert.Archive {
		within = archive.MaxTail
	}
	isRead := s.err != nil && !bytes.Contains(s.data[max(len(s.data)-within, 0):], []byte("PK"))
	if !s.isContainer() && !isRead && archive.EndsInZip(f.store(), within) {
		s.archiveKind, s.damage = archive.Zip, nil
	}
}

func (f *file) store() archive.Store {
	return io.NewSectionReader(readerAt{f.handle}, f.textAt, f.size-f.textAt)
}

// hasHead reads the head of the text, and reports whether it is all there. It is not in an empty text,
// nor in the files of /proc and /sys, which are shorter than they claim.
func (f *file) hasHead(start int64) bool {
	f.stream.FillTo(headSize)
	read := f.stream.stored.count.Load()
	return f.size > start && read >= min(f.size-start, headSize)
}

func (f *file) Size() int64     { return f.size }
func (f *file) Stream() *Stream { return &f.stream }
func (f *file) Ranges() Ranges  { return f.ranges }

func (f *file) Archive() archive.Archive {
	if f.stream.archiveKind == archive.Zip && f.textAt >= 0 {
		return archive.NewZip(f.store(), f.opts.Pool)
	}
	return f.stream.archive(f.opts)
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
	if f.stored != nil {
		f.stored.mapping.close()
	}
	if !f.stdin {
		f.handle.close()
	}
	spareFiles.Put(f)
}
