package index

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"
	"time"
	"unicode"

	"bmgrep/internal/osfile"
	"bmgrep/internal/source"
	"bmgrep/internal/source/decompress"
	"bmgrep/internal/walk"
)

// BuildOptions says how an index is built.
type BuildOptions struct {
	// Files chooses the files, as for a search.
	Files walk.Options
	// Decompresses says whether compressed files are indexed by what they hold. If it is nil, that stays as
	// it was.
	Decompresses *bool
	// ReadsDocuments has documents indexed by their text, now and in every later build. Runner runs their converters.
	ReadsDocuments bool
	Runner         *source.Runner
	Threads        int
	// Total is set to the bytes that have to be read, and Done counts them as they are.
	Total, Done *atomic.Int64

	pool *decompress.Pool
}

// A Summary is what a build has done. Its sizes are in bytes.
type Summary struct {
	Root                string
	Files, Read         int
	TextSize, IndexSize int64
	// LeftOut counts the files and directories that could not be read, or that changed meanwhile.
	LeftOut int
}

var errUntrusted = errors.New("no index can be used here: only Linux's local file systems are known to record every change to a file")

// Build makes the index of a tree, or brings it up to date. Whatever happens to the process meanwhile, a search
// finds either the old index or the new one.
func (c Cache) Build(tree string, opts BuildOptions) (Summary, error) {
	if err := checkTree(tree); err != nil {
		return Summary{}, err
	}
	b := &builder{BuildOptions: opts, tree: tree}
	b.root, b.pool = osfile.RealPath(tree), decompress.NewPool(1)
	b.dir = c.dirOf(b.root)
	err := os.MkdirAll(b.dir, 0o700)
	if err == nil {
		err = b.build()
	}
	if err != nil {
		return Summary{}, fmt.Errorf("cannot write the index: %s", err.Error())
	}
	c.removeOrphans()
	b.summary.Root, b.summary.IndexSize = b.root, sizeOnDisk(b.dir)
	return b.summary, nil
}

func checkTree(tree string) error {
	dir, err := osfile.Open(tree)
	if err != nil {
		return err
	}
	defer dir.Close()
	info, err := dir.Stat()
	switch {
	case err != nil:
		return err
	case !info.IsDir():
		return errors.New("only a directory can have an index")
	case osfile.FileSystemOf(int(dir.Fd())) < osfile.LocalDisk:
		return errUntrusted
	}
	return nil
}

// A builder is one build of the index in a directory of the cache.
type builder struct {
	BuildOptions
	header
	tree, dir string
	now       *comparison
	store     *shardStore
	summary   Summary
}

func (b *builder) build() error {
	unlock, err := lock(b.dir)
	if err != nil {
		return err
	}
	defer unlock()
	defer removeUnused(b.dir)

	old, _, _ := openCatalog(b.dir) // An index that cannot be used is simply replaced.
	b.unicodeVersion, b.credentials, b.builtAt = unicode.Version, credentials(), time.Now().UnixNano()
	b.store = newShardStore(b.dir)
	if old != nil {
		defer old.close()
		b.reading = old.reading
		b.store.inherit(old.shards)
	}
	changed := b.chooseReading()

	b.now = compare(b.tree, old, b.Files)
	b.scanAll(b.filesToScan(changed))
	if err := b.store.finish(&b.now.top); err != nil {
		return err
	}
	b.count()
	return b.writeCatalog()
}

// chooseReading applies the options to the reading of the old index, and returns the ways that have changed.
func (b *builder) chooseReading() (changed reading) {
	if b.Decompresses != nil && *b.Decompresses != (b.reading&decompresses != 0) {
		changed |= decompresses
	}
	if b.ReadsDocuments {
		changed |= readsDocuments &^ b.reading
	}
	b.reading ^= changed
	return changed
}

// A pendingFile is one that has to be read.
type pendingFile struct {
	prefix string
	*item
}

func (b *builder) filesToScan(changed reading) (pending []pendingFile) {
	b.now.top.eachFile(b.root+"/", func(prefix string, file *item) {
		mayBeCompressed := file.shard == noShard || file.marks&decompressed != 0
		readsOtherwise := changed&readsDocuments != 0 || changed&decompresses != 0 && mayBeCompressed
		file.isKnown = file.isKnown && b.store.isSound(file.shard) && !readsOtherwise
		if !file.isKnown {
			pending = append(pending, pendingFile{prefix, file})
			b.Total.Add(file.stamp.Size)
		}
	})
	return pending
}

func (b *builder) scanAll(pending []pendingFile) {
	b.summary.Read = len(pending)
	var next atomic.Int64
	var workers sync.WaitGroup
	for range b.Threads {
		workers.Go(func() {
			s := newScanner(&b.BuildOptions, b.reading)
			for i := next.Add(1) - 1; i < int64(len(pending)) && !b.store.hasFailed(); i = next.Add(1) - 1 {
				b.scanOne(s, pending[i])
				b.Done.Add(pending[i].stamp.Size)
			}
		})
	}
	workers.Wait()
	if b.Runner != nil {
		b.Runner.Stop()
	}
}

func (b *builder) scanOne(s *scanner, file pendingFile) {
	if !b.waitUntilSettled(file.stamp) {
		return
	}
	f, found, err := s.scan(file.prefix+file.name, file.stamp)
	file.facts, file.shard, file.isKnown = found, noShard, err == nil
	if f != nil {
		file.shard, file.column = b.store.add(f)
	}
}

// waitUntilSettled waits until any further change to a file would give it another stamp. It does not wait, and
// reports false, if the file has changed since the build began.
func (b *builder) waitUntilSettled(stamp osfile.Stamp) bool {
	// The kernel stamps files by a clock that ticks at least every 10 ms, but some file systems keep only seconds.
	margin := 100 * time.Millisecond
	if stamp.Changed%int64(time.Second) == 0 {
		margin += 2 * time.Second
	}
	left := time.Until(time.Unix(0, stamp.Changed).Add(margin))
	if left > 0 && stamp.Changed > b.builtAt {
		return false
	}
	time.Sleep(left)
	return true
}

func (b *builder) writeCatalog() error {
	aside := filepath.Join(b.dir, catalogName+".new")
	w, err := createChunks(aside, newID())
	if err != nil {
		return err
	}
	var chunk encoder
	b.shards, b.top = b.store.shards, writeFolder(w, &b.now.top, &chunk)
	chunk = chunk[:0]
	chunk.header(&b.header)
	ref := w.write(chunk)
	chunk = chunk[:0]
	chunk.numbers(ref.offset, ref.size)
	w.write(chunk)
	if err := w.close(); err != nil {
		return err
	}
	return os.Rename(aside, filepath.Join(b.dir, catalogName))
}

// writeFolder writes the chunks of a folder and those below it. chunk is scratch memory.
func writeFolder(w *chunkWriter, f *folder, chunk *encoder) chunkRef {
	var below []chunkRef
	for i := range f.items {
		if f.items[i].below != nil {
			below = append(below, writeFolder(w, f.items[i].below, chunk))
		}
	}
	*chunk = (*chunk)[:0]
	for i := range f.items {
		switch it := &f.items[i]; {
		case it.below != nil:
			chunk.record(it.name, &record{isDir: true, below: below[0]})
			below = below[1:]
		case it.isKnown:
			chunk.record(it.name, &record{fileRecord: it.fileRecord})
		}
	}
	return w.write(*chunk)
}

// removeUnused removes all that the catalog does not name: old shards, and what failed builds have left.
func removeUnused(dir string) {
	isUsed := map[string]bool{}
	c, _, err := openCatalog(dir)
	if err == nil {
		c.close()
		isUsed[catalogName] = true
		for _, s := range c.shards {
			isUsed[s.name()] = true
		}
	}
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if !isUsed[entry.Name()] {
			_ = os.RemoveAll(filepath.Join(dir, entry.Name()))
		}
	}
}

func (b *builder) count() {
	s := &b.summary
	s.LeftOut = b.now.unreadable
	b.now.top.eachFile("", func(_ string, file *item) {
		if !file.isKnown {
			s.LeftOut++
			return
		}
		s.Files++
		s.TextSize += max(file.textSize, file.stamp.Size)
	})
	b.files = int64(s.Files)
}
