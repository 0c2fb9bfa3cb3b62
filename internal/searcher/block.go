package searcher

import (
	"cmp"
	"strconv"
	"sync"

	"bmgrep/internal/hint"
	"bmgrep/internal/matcher"
	"bmgrep/internal/memory"
	"bmgrep/internal/pipeline"
	"bmgrep/internal/searcher/framer"
	"bmgrep/internal/source"
	"bmgrep/search"
)

// A block is a step of the pipeline. It runs the searcher on a worker, under the guard that mapped
// bytes need.
type block struct {
	selection
	file   *file
	index  int
	doubts hint.Set
	work   search.Stats
}

var spareBlocks = sync.Pool{New: func() any { return new(block) }}

// lines is the usual unit of a search.
type lines struct{ *session }

func (u lines) newFramer(src source.Source) framer.Framer { return framer.New(src, &u.rules.framing) }

func (u lines) read(f *file, i, worker int, err error) (_ pipeline.Step, following int) {
	b := spareBlocks.Get().(*block)
	b.file, b.index, b.NULAt, b.err = f, i, -1, err
	if err == nil {
		guide := &u.worker(worker).guide
		fault := source.Guard(func() { following, b.err = f.framer.Frame(i, &b.Block, guide) })
		b.noteFault(fault)
	}
	isSkipped := b.NULAt >= 0 && f.Binary == SkipBinary
	if b.err != nil || isSkipped && !f.entry.Stdin {
		following = 0
	}
	b.isLast = following == 0
	return b, following
}

// noteFault drops all that the block holds if its file has shrunk from under it.
func (b *block) noteFault(fault error) {
	if fault != nil {
		b.release()
		b.selection = selection{err: fault}
		b.NULAt = -1
	}
}

func (b *block) Search(worker int) {
	w := b.file.worker(worker)
	before := w.matcher.Stats()
	b.noteFault(source.Guard(func() {
		w.selectIn(&b.selection)
		b.examine(w)
	}))
	b.work = w.matcher.Stats()
	matcher.AddStats(&b.work, before, -1)
	// Memory that is free again at once is still in the cache when it is next used.
	if !w.needsText(&b.selection) {
		b.Loan.Release()
	}
}

func (b *block) examine(w *worker) {
	f := b.file
	if f.Doubts == nil || b.err != nil || b.NULAt >= 0 && f.Binary == SkipBinary && !f.entry.Named {
		return
	}
	seen := hint.Block{Text: b.Lines, Index: b.index, IsNamed: f.entry.Named, IsWide: f.source.Stream().IsWide()}
	if len(seen.Text) == 0 {
		seen.Text = b.Window.Data
	}
	seen.HasMatch = b.count > 0 || len(b.window.spans) > 0
	b.doubts = w.examiner.Examine(&seen)
}

func (b *block) Join(worker int) (prints, ends bool) {
	f := b.file
	w := f.worker(worker)
	before := f.carry.offset
	b.noteFault(source.Guard(func() { w.join(&f.carry, &b.selection) }))
	if b.Mapped {
		f.mapped += f.carry.offset - before
	}
	f.ending.Doubts |= b.doubts
	f.advance(int64(b.Stored))
	matcher.AddStats(&f.work, b.work, 1)

	ends = b.err != nil || b.isLast || w.hasEnough(&f.carry, f.mayStall()) && !f.wantsRest()
	if ends {
		f.end(b.err, b.isLast)
	}
	return b.hasLines() || len(b.failures) > 0, ends
}

func (b *block) Print(worker int, out *pipeline.Output) {
	w := b.file.worker(worker)
	if b.hasLines() {
		b.printLines(w, out)
	}
	b.noteFault(source.Guard(func() { b.reportFailures(w, out) }))
}

func (b *block) reportFailures(w *worker, out *pipeline.Output) {
	f, number, counted := b.file, b.linesBefore+1, 0
	for _, failure := range b.failures {
		number, counted = number+w.countTerminators(b.Lines[counted:failure.at]), failure.at
		place := f.ending.File.Name + ":" + strconv.FormatInt(number, 10)
		out.Then(func() error { f.report.FailAt(place, failure.err); return nil })
	}
}

func (b *block) printLines(w *worker, out *pipeline.Output) {
	f := b.file
	if b.printedTo < 0 {
		out.Then(func() error { f.report.StartLines(f.ending.File); return nil })
	}
	var mapped []byte
	if b.window.printsLine {
		mapped = f.source.Ranges().Mapped()
	}
	w.turnTo(b, out)
	fault := source.Guard(func() { w.print(&b.selection, mapped, w.sink) })
	if fault != nil {
		w.sink.Discard()
	}
	_ = w.sink.Flush()
	if err := cmp.Or(fault, w.refusal, w.ofLine.err); err != nil {
		out.Then(func() error { f.report.Break(err); return nil })
	}
}

func (b *block) Size() int {
	return b.Loan.Size() + memory.Size(b.runs) + memory.Size(b.spans) + memory.Size(b.window.spans)
}

func (b *block) Release() {
	b.release()
	*b = block{}
	spareBlocks.Put(b)
}

func (sel *selection) release() {
	sel.Release()
	memory.Free(sel.runs)
	memory.Free(sel.spans)
	memory.Free(sel.window.spans)
}
