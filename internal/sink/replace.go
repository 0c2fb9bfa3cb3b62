package sink

import (
	"bytes"
	"io"

	"bmgrep/internal/char"
	"bmgrep/output"
)

// Replace returns the format of grep's lines with a template in place of each match.
func Replace(w io.Writer, opts output.Options, template Template) Format {
	needs := needsOfText(&opts, false)
	needs.Detail, needs.Grouping = Matches, WholeMatch
	if template.usesGroups() {
		needs.Detail = Captures
	}
	return &replacing{newText(w, opts, needs), template}
}

type replacing struct {
	*text
	template Template
}

func (f *replacing) NewSink(w io.Writer) Sink {
	opts := f.opts
	// The inner sink gets each replacement as a line, so that an empty one is printed too.
	opts.OnlyMatching = false
	s := &replacer{Sink: output.NewText(w, opts), template: f.template, onlyMatching: f.opts.OnlyMatching}
	s.terminator, s.nextSpan = char.LineEndingOf(opts.NULLines, false).Terminator(), s.next
	return s
}

// A replacer wraps a sink, and gives it each line with the matches replaced.
type replacer struct {
	Sink
	template     Template
	onlyMatching bool
	terminator   byte

	// spans is where the replacements are in text. Those of the line from start to end are being given.
	text       []byte
	spans      [][2]int
	given      int
	start, end int
	line       output.Line
	nextSpan   func() (start, end int) // next, bound once
}

func (r *replacer) Line(line *output.Line) {
	switch {
	case line.NextMatch != nil && r.onlyMatching:
		r.replaceMatches(line)
	case line.NextMatch != nil:
		r.replaceInLine(line)
	case !r.onlyMatching:
		r.Sink.Line(line)
	}
}

func (r *replacer) replaceInLine(line *output.Line) {
	r.text, r.spans = r.text[:0], r.spans[:0]
	done := 0
	for start, end := line.NextMatch(); start >= 0; start, end = line.NextMatch() {
		r.text, done = append(r.text, line.Text[done:start]...), end
		r.expand(line)
	}
	r.text = append(r.text, line.Text[done:]...)
	r.line = *line
	r.print(r.spansLines(line.Text))
}

func (r *replacer) replaceMatches(line *output.Line) {
	number, counted := line.Number, 0
	for start, end := line.NextMatch(); start >= 0; start, end = line.NextMatch() {
		if start == end {
			continue
		}
		r.text, r.spans = r.text[:0], r.spans[:0]
		r.expand(line)
		r.text = append(r.text, r.terminator)
		number, counted = number+int64(bytes.Count(line.Text[counted:start], []byte{r.terminator})), start
		r.line = output.Line{Number: number, Offset: line.Offset + int64(start), IsContext: line.IsContext}
		r.print(r.spansLines(line.Text[start:end]))
	}
}

func (r *replacer) expand(line *output.Line) {
	start := len(r.text)
	r.text = r.template.expand(r.text, line.Capture)
	r.spans = append(r.spans, [2]int{start, len(r.text)})
}

func (r *replacer) spansLines(text []byte) bool {
	return bytes.IndexByte(text[:max(len(text)-1, 0)], r.terminator) >= 0
}

// print gives the sink the text. If it came of several lines, each of its own gets a number.
func (r *replacer) print(byLine bool) {
	r.line.NextMatch, r.given = r.nextSpan, 0
	for r.start = 0; r.start == 0 || r.start < len(r.text); r.start = r.end + 1 {
		r.end = len(bytes.TrimSuffix(r.text, []byte{r.terminator}))
		n := bytes.IndexByte(r.text[r.start:], r.terminator)
		if byLine && n >= 0 {
			r.end = r.start + n
		}
		r.line.Text = r.text[r.start:min(r.end+1, len(r.text))]
		r.Sink.Line(&r.line)
		r.line.Number++
		r.line.Offset += int64(len(r.line.Text))
	}
}

// next returns the part of the next replacement that lies in the line being printed.
func (r *replacer) next() (start, end int) {
	for ; r.given < len(r.spans) && r.spans[r.given][0] <= r.end; r.given++ {
		span := &r.spans[r.given]
		if span[1] < r.start {
			continue
		}
		start, end = max(span[0], r.start), min(span[1], r.end)
		if span[1] > r.end {
			span[0] = r.end + 1
		} else {
			r.given++
		}
		return start - r.start, end - r.start
	}
	return -1, -1
}
