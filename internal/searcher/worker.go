package searcher

import (
	"bmgrep/internal/hint"
	"bmgrep/internal/pipeline"
	"bmgrep/internal/sink"
)

// A worker is a searcher, and a sink that prints through it.
type worker struct {
	*searcher
	examiner hint.Examiner
	sink     sink.Sink
	block    *block
	out      *pipeline.Output
	refusal  error
}

func (w *worker) turnTo(b *block, out *pipeline.Output) {
	if w.sink == nil {
		w.sink = b.file.report.Format.NewSink(w, &w.ofLine)
	}
	w.block, w.out, w.refusal, w.ofLine.err = b, out, nil, nil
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

// AvailableBuffer lets the sink print straight into the output.
func (w *worker) AvailableBuffer() []byte { return w.out.AvailableBuffer() }
