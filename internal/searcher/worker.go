package searcher

import (
	"cmp"

	"bmgrep/internal/hint"
	"bmgrep/internal/pipeline"
	"bmgrep/internal/sink"
	"bmgrep/internal/source"
	"bmgrep/internal/source/convert"
	"bmgrep/output"
)

// A worker holds the tools of one thread. It is also the writer of its own sink.
type worker struct {
	selector
	condition conditionChecker
	examiner  hint.Examiner
	screen    screen
	sink      sink.Sink // The sink is made when it is first needed.

	// block is being printed to out.
	block *block
	out   *pipeline.Output
	// truncation is set once the block's file is known to have shrunk.
	truncation error
}

// printBlock prints a block. After an error, the rest of the file's output cannot be trusted.
func (w *worker) printBlock(b *block, out *pipeline.Output) error {
	if w.sink == nil {
		w.sink = b.file.report.Format.NewSink(w)
	}
	w.block, w.out, w.truncation = b, out, nil
	w.sink.Continue(b.file.ending.File)

	to := w.sink
	pages := b.file.source.Stream().Pages()
	if pages != nil && b.file.rules.needs.Numbers {
		to = byPage{to, pages}
	}
	var err error
	fault := source.Guard(func() { err = w.print(&b.selection, to) })
	if fault != nil {
		w.sink.Discard()
	}
	_ = w.sink.Flush() // Write never fails.
	return cmp.Or(fault, w.truncation, err)
}

// Write passes on what the sink has printed, unless that came from a mapped file that has shrunk. The
// page in which such a file ends reads as zeros without a fault, so the file's size has to be checked.
func (w *worker) Write(p []byte) (int, error) {
	b := w.block
	if w.truncation == nil && b.Loan.Mapped {
		w.truncation = b.file.checkIntact(b.offset + int64(len(b.Lines)+b.Window.Size))
	}
	if w.truncation != nil {
		return len(p), nil
	}
	return w.out.Write(p)
}

// AvailableBuffer lets the sink print straight into the output.
func (w *worker) AvailableBuffer() []byte { return w.out.AvailableBuffer() }

// byPage gives each line of a PDF the number of its page.
type byPage struct {
	sink.Sink
	pages *convert.Pages
}

func (s byPage) Line(line *output.Line) {
	paged := *line
	paged.Number = s.pages.PageOf(line.Number)
	s.Sink.Line(&paged)
}
