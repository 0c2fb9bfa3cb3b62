package report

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

// JSONOptions says what the JSON report prints.
type JSONOptions struct {
	// IsQuiet prints only the summary.
	IsQuiet      bool
	OmitsNumbers bool
	// IsMerged leaves out the messages that begin and end a file, since the lines of the files are mixed.
	IsMerged bool
	// Template is nil unless each match is shown with its replacement.
	Template Template
}

// JSON returns ripgrep's JSON Lines report.
func JSON(w io.Writer, opts JSONOptions) Report {
	return &json{printer: output.NewJSON(w), started: time.Now(), JSONOptions: opts}
}

func (f *json) Needs() Needs {
	if f.IsQuiet {
		return Needs{Detail: Whether, Counted: AllMatches, EachFile: true}
	}
	return Needs{Detail: f.Template.detail(), Grouping: WholeMatch, Counted: AllMatches, EachFile: true, Numbers: !f.OmitsNumbers, Extents: true}
}

func (f *json) NewBatch(q Queue) Batch {
	var printer Batch = output.NewJSON(q)
	if f.OmitsNumbers {
		printer = unnumbered{printer}
	}
	if f.Template == nil {
		return printer
	}
	s := &jsonReplacer{Batch: printer, template: f.Template}
	s.replacement = s.expand
	return s
}

// unnumbered wraps a batch, and gives it lines without their numbers.
type unnumbered struct{ Batch }

func (s unnumbered) Line(line *output.Line) {
	bare := *line
	bare.Number = -1
	s.Batch.Line(&bare)
}

// A jsonReplacer wraps a batch, and tells it the replacement of each match.
type jsonReplacer struct {
	Batch
	template Template
	line     output.Line
	text     []byte
	// replacement is expand. Binding the method for each line would allocate.
	replacement func() []byte
}

func (s *jsonReplacer) Line(line *output.Line) {
	s.line = *line
	s.line.Replacement = s.replacement
	s.Batch.Line(&s.line)
}

func (s *jsonReplacer) expand() []byte {
	s.text = s.template.expand(s.text[:0], s.line.Capture)
	return s.text
}

func (f *json) begin(file output.File) {
	if f.IsMerged {
		f.printer.Continue(file)
	} else {
		f.printer.Begin(file)
	}
}

func (f *json) insert(formatted []byte, _ bool) { f.printer.Insert(formatted) }

func (f *json) end(file *Ending) error {
	if !f.IsQuiet && !f.IsMerged {
		f.printer.End(file.Totals)
	}
	return nil
}

func (f *json) finish(totals output.Totals) error {
	f.printer.Summary(totals, time.Since(f.started))
	return nil
}

func (f *json) flush() error { return f.printer.Flush() }
