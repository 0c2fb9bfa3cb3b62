package report

import (
	"io"

	"bmgrep/output"
)

// text is the report of lines. Every other report but JSON is built on it.
type text struct {
	printer Printer
	layout  Layout
	needs   Needs
}

func newText(w io.Writer, layout Layout, needs Needs) *text {
	return &text{printer: layout.NewPrinter(w), layout: layout, needs: needs}
}

func (f *text) Needs() Needs { return f.needs }

func (f *text) NewBatch(q Queue) Batch { return f.layout.NewPrinter(q) }

func (f *text) begin(file output.File) { f.printer.Begin(file) }

func (f *text) insert(formatted []byte, isFirst bool) {
	if isFirst {
		f.printer.Gap()
	}
	f.printer.Insert(formatted)
}

func (*text) end(*Ending) error          { return nil }
func (*text) finish(output.Totals) error { return nil }
func (f *text) flush() error             { return f.printer.Flush() }

// Hex returns the report that prints the offset and the bytes of each match.
func Hex(w io.Writer, opts output.Options) Report {
	return hex{newText(w, grepLayout{opts: opts}, Needs{Detail: Matches, OnlyMatches: true}), opts}
}

type hex struct {
	*text
	opts output.Options
}

func (f hex) NewBatch(q Queue) Batch { return hexBatch{output.NewText(q, f.opts)} }

type hexBatch struct{ *output.Text }

func (s hexBatch) Line(line *output.Line) {
	for start, end := line.NextMatch(); start >= 0; start, end = line.NextMatch() {
		s.Hex(line.Offset+int64(start), line.Text[start:end])
	}
}

// Records returns the report that prints the records of FASTA or FASTQ files as they are.
func Records(w io.Writer, opts output.Options) Report {
	if opts.Palette == (output.Palette{}) {
		return newText(w, grepLayout{opts: opts}, Needs{Detail: Lines})
	}
	return newText(w, grepLayout{opts: opts}, Needs{Detail: Matches})
}

// BED returns the report that prints a line for each site in such records.
func BED(w io.Writer, opts output.Options) Report {
	return newText(w, grepLayout{opts: opts}, Needs{Detail: Matches, OnlyMatches: true})
}
