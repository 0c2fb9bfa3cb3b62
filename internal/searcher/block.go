package searcher

import (
	"cmp"
	"strconv"
	"sync"

	"bmgrep/internal/hint"
	"bmgrep/internal/matcher"
	"bmgrep/internal/pipeline"
	"bmgrep/internal/source"
	"bmgrep/search"
)

// A block is a step of the pipeline. Each of its methods runs a step of the worker's selector, under the
// guard that mapped bytes need.
type block struct {
	selection
	file  *file
	index int
	// err ends the file after this block.
	err error
	// isFirstOutput says that no earlier block of the file has printed anything.
	isFirstOutput bool
	terms         termSet
	hints         hint.Causes
	work          search.Stats
}

var spareBlocks = sync.Pool{New: func() any { return new(block) }}

// readBlock returns block i of the file. If the file could not be opened, the one block holds that error.
func (f *file) readBlock(i int, w *worker, openErr error) (_ *block, following int) {
	b := spareBlocks.Get().(*block)
	b.file, b.framer, b.index, b.NULAt, b.err = f, f.framer, i, -1, openErr
	if openErr == nil {
		b.guard(func() { following, b.err = f.framer.Frame(i, &b.Block, w.cutChecker()) })
	}
	if b.err != nil || f.rules.Binary.skips(&b.Block) && !f.entry.Stdin {
		following = 0
	}
	b.isLast = following == 0
	return b, following
}

// guard runs a step. If the file shrinks from under the step, the block loses all that it holds, and
// ends the file with an error.
func (b *block) guard(step func()) {
	fault := source.Guard(step)
	if fault != nil {
		b.release()
		b.selection, b.err = selection{}, fault
		b.NULAt = -1
	}
}

func (b *block) Search(worker int) {
	f := b.file
	w := f.worker(worker)
	before := w.stats()
	b.guard(func() {
		if !f.rules.Binary.skips(&b.Block) {
			w.selectIn(&b.selection, f.rules.limit)
			b.checkCondition(w)
		}
		b.examine(w)
	})
	b.work = matcher.StatsSince(before, w.stats())

	// Memory that is freed at once is still in the cache when the next block takes it.
	maySelectAgain := b.count > 0 && f.rules.limit < Unlimited
	if !b.needsText && !maySelectAgain {
		b.Loan.Release()
	}
}

func (b *block) checkCondition(w *worker) {
	if len(w.condition) == 0 {
		return
	}
	for start, end := range partsOf(w.extent(), 0, len(b.Lines)) {
		terms, err := w.condition.termsIn(b.Lines[start:end], b.file.rules)
		b.terms, b.err = b.terms.union(terms), cmp.Or(b.err, err)
	}
}

// examine looks for reasons why the block may hide a match.
func (b *block) examine(w *worker) {
	f := b.file
	if f.Hints == nil || b.err != nil || f.rules.Binary.skips(&b.Block) && !f.entry.Named {
		return
	}
	seen := hint.Block{Text: b.Lines, Index: b.index, IsNamed: f.entry.Named, IsUTF16: f.source.Stream().IsUTF16()}
	if len(seen.Text) == 0 {
		seen.Text = b.Window.Data
	}
	seen.HasMatch = b.hasMatch()
	b.hints = w.examiner.Examine(&seen)
}

func (b *block) Join(worker int) (prints, ends bool) {
	f := b.file
	w, c := f.worker(worker), &f.carry
	start, isMapped := c.offset, b.Loan.Mapped
	b.guard(func() {
		// The block was searched without knowing how much of the limit the blocks before it use up.
		wanted := f.rules.limit - c.selected
		if b.count > wanted {
			w.selectIn(&b.selection, wanted)
		}
		b.err = cmp.Or(w.join(c, &b.selection), b.err)
	})
	if isMapped {
		f.mapped += c.offset - start
	}
	b.isFirstOutput = b.hasOutput && !f.hasOutput
	f.hasOutput = f.hasOutput || b.hasOutput
	f.ending.Hints |= b.hints
	f.advance(int64(b.Loan.Stored))
	matcher.AddStats(&f.work, b.work)

	f.terms = f.terms.union(b.terms)
	hasEnough := c.binary.verdict != goOn || w.hasEnough(c, &b.selection, f.mayStall())
	hasEnough = hasEnough && f.Condition.isAssuredBy(f.terms) || f.Condition.isBrokenBy(f.terms) || c.binary.verdict == stop
	ends = b.err != nil || b.isLast || hasEnough && !f.mustDrain()
	if ends {
		f.end(b.err, b.isLast)
		w.smallFiles.noteFile(c.selected > 0)
	}
	return b.hasOutput || len(b.failures) > 0, ends
}

func (b *block) Print(worker int, out *pipeline.Output) {
	f := b.file
	if b.isFirstOutput {
		out.Then(func() error { f.committer.StartLines(f.ending.File); return nil })
	}
	if b.hasOutput {
		err := f.worker(worker).printBlock(b, out)
		if err != nil {
			out.Then(func() error { f.committer.Break(err); return nil })
		}
	}
	if len(b.failures) > 0 {
		b.guard(func() { b.reportFailures(out) })
	}
}

// reportFailures names the lines on which the matcher gave up.
func (b *block) reportFailures(out *pipeline.Output) {
	f, number, counted := b.file, b.linesBefore+1, 0
	for _, failure := range b.failures {
		number += f.rules.countTerminators(b.Lines[counted:failure.at])
		counted = failure.at
		place := f.ending.File.Name + ":" + strconv.FormatInt(number, 10)
		out.Then(func() error { f.committer.FailAt(place, failure.err); return nil })
	}
}

func (b *block) Size() int { return b.size() }

func (b *block) Release() {
	b.release()
	*b = block{}
	spareBlocks.Put(b)
}
