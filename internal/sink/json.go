package sink

import (
	"io"
	"time"

	"bmgrep/output"
)

type json struct {
	printer *output.JSON
	started time.Time
	JSONOptions
}

// JSONOptions says what the JSON format prints.
type JSONOptions struct {
	// IsQuiet prints only the summary.
	IsQuiet      bool
	OmitsNumbers bool
	// Template is nil unless each match is shown with its replacement.
	Template Template
}

// JSON returns ripgrep's JSON Lines format.
func JSON(w io.Writer, opts JSONOptions) Format {
	return &json{printer: output.NewJSON(w), started: time.Now(), JSONOptions: opts}
}

func (f *json) Needs() Needs {
	if f.IsQuiet {
		return Needs{Detail: Whether, Tally: TallyAll}
	}
	return Needs{Detail: f.Template.detail(), Grouping: WholeMatch, Tally: TallyAll, Numbers: !f.OmitsNumbers}
}

func (f *json) NewSink(w io.Writer) Sink {
	var printer Sink = output.NewJSON(w)
	if f.OmitsNumbers {
		printer = unnumbered{printer}
	}
	if f.Template == nil {
		return printer
	}
	s := &jsonReplacer{Sink: printer, template: f.Template}
	s.replacement = s.expand
	return s
}

// unnumbered wraps a sink, and gives it lines without their numbers.
type unnumbered struct{ Sink }

func (s unnumbered) Line(line *output.Line) {
	bare := *line
	bare.Number = -1
	s.Sink.Line(&bare)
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
	if !f.IsQuiet {
		f.printer.End(file.Totals)
	}
}

func (f *json) finish(totals output.Totals) { f.printer.Summary(totals, time.Since(f.started)) }
func (f *json) flush() error                { return f.printer.Flush() }
