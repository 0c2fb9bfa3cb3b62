package source

import (
	"runtime"
	"slices"
	"sync"

	"bmgrep/internal/memory"
	"bmgrep/internal/osfile"
	"bmgrep/internal/shortcut"
	"bmgrep/internal/source/archive"
	"bmgrep/internal/source/charset"
)

// A Preloader reads small files of plain text, several at a time, before anything is set up for them. Most
// files of a tree are such. It is not safe for concurrent use.
type Preloader struct {
	opts *Options
	// memory is divided into a room for each file.
	memory  []byte
	cleanup runtime.Cleanup
	texts   [][]byte
	// batch is nil until filesBeforeBatch files have been read one by one, and stays so on some systems. read
	// counts the files.
	batch *osfile.BatchReader
	read  int
}

const (
	// MaxPreloaded is the most files that are read at once.
	MaxPreloaded = 8
	// roomSize is the size of the largest file that is preloaded, in bytes. It is no power of two, so that the
	// rooms start in different sets of the cache. Benchmark: tree-rare.
	roomSize = 120 << 10
	// A search of fewer files than this is spared the setting up of a batch reader. Benchmark: tree-small.
	filesBeforeBatch = 64
)

// NewPreloader returns a preloader that has no files yet.
func NewPreloader(opts *Options) *Preloader {
	p := &Preloader{opts: opts, memory: memory.Get(MaxPreloaded * roomSize)}
	p.cleanup = runtime.AddCleanup(p, memory.Put, p.memory)
	return p
}

// MayPreload reports whether a file can be given to a Preloader.
func (o *Options) MayPreload(input *Input) bool {
	return input.IsStored() && input.isOnNativeDisk(o) && o.Access != AlwaysMap
}

// Read returns the texts of up to MaxPreloaded files, which are valid until the next call. A text is nil if its
// file has to go through Open, which also tells what is wrong with a file. disk is the lowest class of the files'
// file systems.
func (p *Preloader) Read(paths []string, disk osfile.FileSystem) (texts [][]byte) {
	if p.read < filesBeforeBatch && p.read+len(paths) >= filesBeforeBatch && shortcut.BatchReading.IsOn() {
		p.batch = osfile.NewBatchReader(MaxPreloaded)
	}
	p.read += len(paths)
	texts = p.rooms(len(paths))
	switch {
	case p.batch == nil || disk < osfile.RingDisk:
		for i, path := range paths {
			texts[i] = readWhole(path, texts[i])
		}
	case !p.batch.ReadWhole(paths, texts):
		p.abandonBatch()
		clear(texts)
	}
	for i, text := range texts {
		if !p.opts.isPlainText(text, paths[i]) {
			texts[i] = nil
		}
	}
	return texts
}

func (p *Preloader) rooms(count int) [][]byte {
	size := min(roomSize, p.opts.BlockSize)
	p.texts = p.texts[:0]
	for i := range count {
		p.texts = append(p.texts, p.memory[i*roomSize:][:size])
	}
	return p.texts
}

// abandonBatch leaves the batch reader and its memory to the reads that may still be under way.
func (p *Preloader) abandonBatch() {
	p.cleanup.Stop()
	p.batch, p.memory = nil, memory.Get(len(p.memory))
	p.cleanup = runtime.AddCleanup(p, memory.Put, p.memory)
}

// readWhole returns the text of a file on a native disk, or nil if that would fill the room or cannot be read.
func readWhole(path string, room []byte) []byte {
	h, err := open(Input{Path: path, Disk: osfile.NativeDisk}, nil)
	if err != nil {
		return nil
	}
	size, err := h.read(room)
	h.close()
	if err != nil || size == len(room) {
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
