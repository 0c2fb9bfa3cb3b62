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
	// template is nil unless each match is shown with its replacement.
	template Template
}

// JSON returns ripgrep's JSON Lines format. If quiet is set, it prints only the summary.
// template may be nil.
func JSON(w io.Writer, quiet bool, template Template) Format {
	return &json{printer: output.NewJSON(w), started: time.Now(), quiet: quiet, template: template}
}

func (f *json) Needs() Needs {
	if f.quiet {
		return Needs{Detail: Whether, Tally: TallyAll}
	}
	return Needs{Detail: f.template.detail(), Grouping: WholeMatch, Tally: TallyAll, Numbers: true}
}

func (f *json) NewSink(w io.Writer) Sink {
	if f.template == nil {
		return output.NewJSON(w)
	}
	s := &jsonReplacer{Sink: output.NewJSON(w), template: f.template}
	s.replacement = s.expand
	return s
}

// A jsonReplacer wraps a sink, and tells it the replacement of each match.
type jsonReplacer struct {
	Sink
	template Template
	line     output.Line
	text     []byte
	// replacement is expand. Binding the method for each line would allocate.
	replacement func() []byte
}

func (s *jsonReplacer) Line(line *output.Line) {
	s.line = *line
	s.line.Replacement = s.replacement
	s.Sink.Line(&s.line)
}

func (s *jsonReplacer) expand() []byte {
	s.text = s.template.expand(s.text[:0], s.line.Capture)
	return s.text
}

func (f *json) begin(file output.File)          { f.printer.Begin(file) }
func (f *json) insert(formatted []byte, _ bool) { f.printer.Insert(formatted) }

func (f *json) end(file *Ending) {
	if !f.quiet {
		f.printer.End(file.Totals)
	}
}

func (f *json) finish(totals output.Totals) { f.printer.Summary(totals, time.Since(f.started)) }
func (f *json) flush() error                { return f.printer.Flush() }
