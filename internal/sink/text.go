package sink

import (
	"io"

	"bmgrep/output"
)

// text is grep's lines. The other formats that are not JSON are built on it.
type text struct {
	printer *output.Text
	opts    output.Options
	named   bool
}

// Text returns the format of grep's lines. named says whether any file may show its name.
func Text(w io.Writer, opts output.Options, named bool) Format {
	return &text{printer: output.NewText(w, opts), opts: opts, named: named}
}

func (f *text) Needs() Needs {
	o := &f.opts
	showsPlace := o.LineNumber || o.Column || o.LinePerMatch || o.Hyperlink.ShowsPlace()
	hasPrefix := f.named && !o.Heading || o.ByteOffset
	isAltered := o.MaxColumns > 0 || o.EscapeCR || o.Palette != output.Palette{}
	return Needs{
		Lines: true, OnlyMatches: o.OnlyMatching && !o.Column && !o.Hyperlink.ShowsPlace(), Numbers: o.LineNumber || o.Hyperlink.ShowsPlace(),
		EveryMatch: o.LinePerMatch, OnlyStarts: o.LinePerMatch,
		OneByOne: showsPlace || !o.OnlyMatching && (hasPrefix || isAltered),
	}
}

func (f *text) NewSink(w io.Writer, _ Groups) Sink { return output.NewText(w, f.opts) }

func (f *text) begin(file output.File) { f.printer.Begin(file) }

func (f *text) insert(formatted []byte, isFirst bool) {
	if isFirst {
		f.printer.Gap()
	}
	f.printer.Insert(formatted)
}

func (*text) end(output.Totals)    {}
func (*text) finish(output.Totals) {}
func (f *text) flush() error       { return f.printer.Flush() }

// Hex returns the format that prints the offset and the bytes of each match.
func Hex(w io.Writer, opts output.Options) Format {
	return hex{&text{printer: output.NewText(w, opts), opts: opts}}
}

type hex struct{ *text }

func (hex) Needs() Needs { return Needs{Lines: true, OnlyMatches: true} }

func (f hex) NewSink(w io.Writer, _ Groups) Sink { return hexSink{output.NewText(w, f.opts)} }

type hexSink struct{ *output.Text }

func (s hexSink) Line(line *output.Line) {
	for start, end := line.NextMatch(); start >= 0; start, end = line.NextMatch() {
		s.Hex(line.Offset+int64(start), line.Text[start:end])
	}
}
