package search

import "bmgrep/internal/char"

// folding ignores case by folding the text a window at a time and running an exact engine on that.
type folding struct {
	exact    engine
	longest  int
	encoding char.Encoding
}

type foldingFinder struct {
	*folding
	inner  finder
	text   []byte
	window foldedText
	// Every match that starts before covered in the text lies whole in the window, with its context.
	// limit is the same position in the window.
	covered, limit int
}

func (e *folding) newFinder(stats *Stats) finder {
	return &foldingFinder{folding: e, inner: e.exact.newFinder(stats), window: foldedText{encoding: e.encoding}}
}

func (f *foldingFinder) reset(text []byte) { f.text, f.covered = text, 0 }

func (f *foldingFinder) find(from int) (start, end int) {
	for {
		for f.encoding.Splits(f.text, from) {
			from++
		}
		if from >= len(f.text) {
			return -1, -1
		}
		if from >= f.covered {
			f.moveWindow(from)
		}
		start, end = f.inner.find(f.window.toFolded(from))
		if start >= 0 && start < f.limit {
			return f.window.toOriginal(start), f.window.toOriginal(end)
		}
		from = f.covered
	}
}

func (f *foldingFinder) moveWindow(from int) {
	const windowSize = 16 << 10 // This many bytes stay in the first-level cache.
	size := max(windowSize, 2*f.longest)
	f.window.load(f.text, f.encoding.Start(f.text, max(from-1, 0)), size+f.longest+contextLength)
	f.limit = min(size, len(f.window.bytes))
	f.covered = f.window.toOriginal(f.limit)
	f.inner.reset(f.window.bytes)
}

func (e *folding) name() string { return "case folding, then " + e.exact.name() }

func (e *folding) explain() []Fact { return e.exact.explain() }
