package searcher

import (
	"cmp"

	"bmgrep/internal/hint"
	"bmgrep/internal/pipeline"
	"bmgrep/internal/report"
	"bmgrep/internal/source"
	"bmgrep/internal/source/document"
	"bmgrep/output"
)

// A worker holds the tools of one thread. It is also the queue of its own batch.
type worker struct {
	selector
	condition  conditionChecker
	examiner   hint.Examiner
	smallFiles smallFiles
	batch      report.Batch // The batch is made when it is first needed.

	// block is being printed to out.
	block *block
	out   *pipeline.Output
	// truncation is set once the block's file is known to have shrunk.
	truncation error
}

// printBlock prints a block. After an error, the rest of the file's output cannot be trusted.
func (w *worker) printBlock(b *block, out *pipeline.Output) error {
	if w.batch == nil {
		w.batch = b.file.committer.Report.NewBatch(w)
	}
	w.block, w.out, w.truncation = b, out, nil
	w.batch.Continue(b.file.ending.File)

	to := w.batch
	text := b.file.source.Stream().Document()
	if text != nil && b.file.rules.needs.Numbers {
		to = byPlace{to, text}
	}
	var err error
	fault := source.Guard(func() { err = w.print(&b.selection, to) })
	if fault != nil {
		w.batch.Discard()
	}
	_ = w.batch.Flush() // Write never fails.
	return cmp.Or(fault, w.truncation, err)
}

// Write passes on what the batch has printed.
func (w *worker) Write(p []byte) (int, error) {
	if !w.isIntact() {
		return len(p), nil
	}
	return w.out.Write(p)
}

// isIntact reports whether the block's file still has the block. The page in which a mapped file ends reads as
// zeros without a fault, so the file's size has to be checked.
func (w *worker) isIntact() bool {
	b := w.block
	if w.truncation == nil && b.Loan.Mapped {
		w.truncation = b.file.checkIntact(b.offset + int64(len(b.Lines)+b.Window.Size))
	}
	return w.truncation == nil
}

// Commit passes on a batch of another type than text, on the same terms as Write.
func (w *worker) Commit(size int, commit func() error) {
	committer := w.block.file.committer
	if w.isIntact() {
		w.out.ThenWith(size, func() error { return committer.Commit(commit) })
	}
}

// AvailableBuffer lets the batch print straight into the output.
func (w *worker) AvailableBuffer() []byte { return w.out.AvailableBuffer() }

// byPlace gives each line of a document the number of its page, slide or row, and the name of its sheet.
type byPlace struct {
	report.Batch
	text *document.Text
}

func (b byPlace) Line(line *output.Line) {
	placed, place := *line, b.text.PlaceOf(line.Number)
	placed.Number, placed.Sheet = place.Number, place.Sheet
	b.Batch.Line(&placed)
}
