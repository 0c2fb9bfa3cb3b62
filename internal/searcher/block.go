package searcher

import (
	"cmp"
	"sync"
	"unsafe"

	"bmgrep/internal/pipeline"
	"bmgrep/internal/sink"
	"bmgrep/internal/source"
	"bmgrep/search"
)

// A block is a step of the pipeline. It runs the searcher on a worker, under the guard that mapped
// bytes need.
type block struct {
	selection
	file  *file
	index int
	hint  string
	work  search.Stats
}

var spareBlocks = sync.Pool{New: func() any { return new(block) }}

func newBlock(f *file, index int) *block {
	b := spareBlocks.Get().(*block)
	b.file, b.index, b.NULAt = f, index, -1
	return b
}

// noteFault drops all that the block holds if its file has shrunk from under it.
func (b *block) noteFault(fault error) {
	if fault != nil {
		b.Loan.Release()
		b.selection = selection{err: fault}
		b.NULAt = -1
	}
}

func (b *block) Search(worker int) {
	w := b.file.worker(worker)
	before := w.matcher.Stats()
	b.noteFault(source.Guard(func() {
		w.selectIn(&b.selection)
		b.diagnose()
	}))
	b.work = w.matcher.Stats()
	addWork(&b.work, before, -1)
	// Memory that is free again at once is still in the cache when it is next used.
	if !w.needsText(&b.selection) {
		b.Loan.Release()
	}
}

func (b *block) diagnose() {
	f := b.file
	isNamedFile := f.entry.Named && !f.entry.Stdin
	if b.index > 0 || b.count > 0 || !isNamedFile || f.Diagnose == nil {
		return
	}
	head := b.Lines
	if len(head) == 0 {
		head = b.Window.Data
	}
	b.hint = f.Diagnose(head)
}

func (b *block) Join(worker int) (prints, ends bool) {
	f := b.file
	w := f.worker(worker)
	before := f.carry.offset
	b.noteFault(source.Guard(func() { w.join(&f.carry, &b.selection) }))
	if b.Mapped {
		f.mapped += f.carry.offset - before
	}
	f.hint = cmp.Or(f.hint, b.hint)
	f.advance(int64(b.Stored))
	addWork(&f.work, b.work, 1)

	ends = b.err != nil || b.isLast || w.hasEnough(&f.carry, f.mayStall())
	if ends {
		f.end(b.err)
	}
	return b.hasOutput(), ends
}

func (b *block) Print(worker int, out *pipeline.Output) {
	f := b.file
	w := f.worker(worker)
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
	if err := cmp.Or(fault, w.refusal, w.matches.err); err != nil {
		out.Then(func() error { f.report.Break(err); return nil })
	}
}

func (b *block) Size() int { return b.Loan.Size() + b.listsSize() }

func (b *block) listsSize() int {
	return cap(b.runs)*int(unsafe.Sizeof(run{})) + (cap(b.spans)+cap(b.window.spans))*int(unsafe.Sizeof(span{}))
}

func (b *block) Release() {
	const mostKept = 1 << 20
	b.Loan.Release()
	kept := selection{}
	if b.listsSize() <= mostKept {
		kept.runs, kept.spans, kept.window.spans = b.runs[:0], b.spans[:0], b.window.spans[:0]
	}
	*b = block{selection: kept}
	spareBlocks.Put(b)
}

// A worker is a searcher, and a sink that prints through it.
type worker struct {
	*searcher
	sink    sink.Sink
	block   *block
	out     *pipeline.Output
	refusal error
}

func (w *worker) turnTo(b *block, out *pipeline.Output) {
	if w.sink == nil {
		w.sink = b.file.report.Format.NewSink(w)
	}
	w.block, w.out, w.refusal, w.matches.err = b, out, nil, nil
	w.sink.Continue(b.file.ending.File)
}

// Write passes on what the sink has printed, unless it came from a mapped file that has shrunk. The
// page in which such a file ends reads as zeros without a fault, so its size has to be checked.
func (w *worker) Write(p []byte) (int, error) {
	b := w.block
	if w.refusal == nil && (b.Mapped || b.window.printsLine) {
		w.refusal = b.file.checkIntact(b.offset + int64(len(b.Lines)+b.Window.Size))
	}
	if w.refusal != nil {
		return len(p), nil
	}
	return w.out.Write(p)
}
