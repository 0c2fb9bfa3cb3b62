package sink

import (
	"io"

	"bmgrep/output"
)

// text is the format of grep's lines. Every other format but JSON is built on it.
type text struct {
	printer *output.Text
	opts    output.Options
	needs   Needs
}

func newText(w io.Writer, opts output.Options, needs Needs) *text {
	return &text{printer: output.NewText(w, opts), opts: opts, needs: needs}
}

// Text returns the format of grep's lines. showsNames says whether any file may show its name.
func Text(w io.Writer, opts output.Options, showsNames bool) Format {
	return newText(w, opts, needsOfText(&opts, showsNames))
}

func needsOfText(o *output.Options, showsNames bool) Needs {
	linksToMatch := o.Hyperlink.ShowsPlace()
	needs := Needs{Detail: Lines, Numbers: o.LineNumber || linksToMatch}
	needs.OnlyMatches = o.OnlyMatching && !o.Column && !linksToMatch
	if needs.OnlyMatches || o.LinePerMatch {
		needs.Detail = Matches
	}

	showsPosition := needs.Numbers || o.Column
	hasPrefix := showsNames && !o.Heading || o.ByteOffset
	isAltered := o.MaxColumns > 0 || o.EscapeCR || o.Palette != output.Palette{}
	switch {
	case o.LinePerMatch:
		needs.Grouping = FirstLineOfMatch
	case showsPosition || !o.OnlyMatching && (hasPrefix || isAltered):
		needs.Grouping = OneLine
	}
	return needs
}

func (f *text) Needs() Needs { return f.needs }

func (f *text) NewSink(w io.Writer) Sink { return output.NewText(w, f.opts) }

func (f *text) begin(file output.File) { f.printer.Begin(file) }

func (f *text) insert(formatted []byte, isFirst bool) {
	if isFirst {
		f.printer.Gap()
	}
	f.printer.Insert(formatted)
}

func (*text) end(*Ending)          {}
func (*text) finish(output.Totals) {}
func (f *text) flush() error       { return f.printer.Flush() }

// Hex returns the format that prints the offset and the bytes of each match.
func Hex(w io.Writer, opts output.Options) Format {
	return hex{newText(w, opts, Needs{Detail: Matches, OnlyMatches: true})}
}

type hex struct{ *text }

func (f hex) NewSink(w io.Writer) Sink { return hexSink{output.NewText(w, f.opts)} }

type hexSink struct{ *output.Text }

func (s hexSink) Line(line *output.Line) {
	for start, end := line.NextMatch(); start >= 0; start, end = line.NextMatch() {
		s.Hex(line.Offset+int64(start), line.Text[start:end])
	}
}

// Records returns the format that prints the records of FASTA or FASTQ files as they are.
func Records(w io.Writer, opts output.Options) Format {
	if opts.Palette == (output.Palette{}) {
		return newText(w, opts, Needs{Detail: Lines})
	}
	return newText(w, opts, Needs{Detail: Matches})
}

// BED returns the format that prints a line for each site in such records.
func BED(w io.Writer, opts output.Options) Format {
	return newText(w, opts, Needs{Detail: Matches, OnlyMatches: true})
}
