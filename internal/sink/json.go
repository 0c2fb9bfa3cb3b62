package sink

import (
	"io"
	"time"

	"bmgrep/output"
)

type json struct {
	printer *output.JSON
	started time.Time
	quiet   bool
}

// JSON returns ripgrep's format. If it is quiet it has only the summary.
func JSON(w io.Writer, quiet bool) Format {
	return &json{printer: output.NewJSON(w), started: time.Now(), quiet: quiet}
}

func (f *json) Needs() Needs {
	if f.quiet {
		return Needs{Tally: true, EmptyMatches: true, FirstOnly: true, Any: true}
	}
	return Needs{Lines: true, OneByOne: true, Numbers: true, Records: true, Tally: true, EmptyMatches: true}
}

func (*json) NewSink(w io.Writer, _ Groups) Sink { return output.NewJSON(w) }

func (f *json) begin(file output.File)          { f.printer.Begin(file) }
func (f *json) insert(formatted []byte, _ bool) { f.printer.Insert(formatted) }

func (f *json) end(totals output.Totals) {
	if !f.quiet {
		f.printer.End(totals)
	}
}

func (f *json) finish(totals output.Totals) { f.printer.Summary(totals, time.Since(f.started)) }
func (f *json) flush() error                { return f.printer.Flush() }
