package source

import (
	"runtime"
	"slices"
	"sync"

	"bmgrep/internal/memory"
	"bmgrep/internal/source/archive"
	"bmgrep/internal/source/charset"
)

// A Preloader reads a small file of plain text before anything is set up for it. Most files of a tree are such.
// It is not safe for concurrent use.
type Preloader struct {
	opts *Options
	room []byte
}

// maxPreloaded is the size in bytes from which a file is not preloaded. Benchmark: tree-rare.
const maxPreloaded = 120 << 10

// NewPreloader returns a preloader for the files of one search.
func NewPreloader(opts *Options) *Preloader {
	p := &Preloader{opts: opts, room: memory.Get(maxPreloaded)}
	runtime.AddCleanup(p, memory.Put, p.room)
	return p
}

// MayPreload reports whether a file can be given to a Preloader.
func (o *Options) MayPreload(input *Input) bool {
	return input.IsStored() && input.isOnNativeDisk(o) && o.Access != AlwaysMap
}

// Read returns the text of a file, which is valid until the next call. It returns nil if the file has to go
// through Open, which also tells what is wrong with a file.
func (p *Preloader) Read(input *Input) []byte {
	h, err := open(*input, nil)
	if err != nil {
		return nil
	}
	room := p.room[:min(maxPreloaded, p.opts.BlockSize)]
	size, err := h.read(room)
	h.close()
	if err != nil || size == len(room) || !p.opts.isPlainText(room[:size], input.Path) {
		return nil
	}
	return room[:size]
}

// isPlainText reports whether Stream.unwrap would find nothing to decode in a text, and nothing to note.
func (o *Options) isPlainText(text []byte, name string) bool {
	sample := text[:min(len(text), charset.SampleSize)]
	mayHaveMark := len(sample) > 0 && slices.ContainsFunc(marks, func(m byteOrderMark) bool { return m.bytes[0] == sample[0] })
	isNoted := o.NotesUnread && unreadKind(text, name) != 0
	return !mayHaveMark && !isNoted && charset.DetectUTF16(sample) == nil
}

// A preloaded is the source of a text that a Preloader has read.
type preloaded struct {
	opts   *Options
	size   int64
	stream Stream
}

var sparePreloaded = sync.Pool{New: func() any { return new(preloaded) }}

// Keep returns a source with its own copy of a text that Read has returned.
func (p *Preloader) Keep(text []byte) Source {
	s := sparePreloaded.Get().(*preloaded)
	*s = preloaded{opts: p.opts, size: int64(len(text))}
	kept := &buffer{bytes: memory.Get(max(len(text), 1))}
	s.stream.step = p.opts.BlockSize
	s.stream.adopt(kept, append(kept.bytes[:0], text...))
	return s
}

func (s *preloaded) Size() int64            { return s.size }
func (s *preloaded) Stream() *Stream        { return &s.stream }
func (*preloaded) Ranges() Ranges           { return nil }
func (*preloaded) Archive() archive.Archive { return nil }
func (s *preloaded) MaxHeld() int           { return max(s.opts.MaxHeld, s.opts.LargeFile) }
func (*preloaded) Leave(int64)              {}

func (s *preloaded) Close() {
	s.stream.Close()
	sparePreloaded.Put(s)
}
