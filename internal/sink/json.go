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

// JSON returns ripgrep's JSON Lines format. If quiet is set, it prints only the summary.
func JSON(w io.Writer, quiet bool) Format {
	return &json{printer: output.NewJSON(w), started: time.Now(), quiet: quiet}
}

func (f *json) Needs() Needs {
	if f.quiet {
		return Needs{Detail: Whether, Tally: TallyAll}
	}
	return Needs{Detail: Matches, Grouping: WholeMatch, Tally: TallyAll, Numbers: true}
}

func (*json) NewSink(w io.Writer) Sink { return output.NewJSON(w) }

func (f *json) begin(file output.File)          { f.printer.Begin(file) }
func (f *json) insert(formatted []byte, _ bool) { f.printer.Insert(formatted) }

func (f *json) end(file *Ending) {
	if !f.quiet {
		f.printer.End(file.Totals)
	}
}

func (f *json) finish(totals output.Totals) { f.printer.Summary(totals, time.Since(f.started)) }
func (f *json) flush() error                { return f.printer.Flush() }
