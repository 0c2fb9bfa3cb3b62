package report

import (
	"fmt"
	"io"

	"bmgrep/internal/char"
	"bmgrep/output"
)

// StandardLayout returns ripgrep's standard layout. showsNames says whether any file may show its name, and
// showsUnmatched whether a line without a match may be printed.
func StandardLayout(opts output.StandardOptions, showsNames, showsUnmatched bool) Layout {
	return standardLayout{opts, showsNames, showsUnmatched}
}

type standardLayout struct {
	opts                       output.StandardOptions
	showsNames, showsUnmatched bool
}

func (l standardLayout) NewPrinter(w io.Writer) Printer { return output.NewStandard(w, l.opts) }

func (l standardLayout) Lines(w io.Writer) Report {
	needs := needsOfLines(&l.opts.Options, l.showsNames)
	// Even with OnlyMatching, this layout prints the whole of a line that has no match.
	if l.opts.OnlyMatching && (l.showsUnmatched || l.opts.OmitsEmptyMatches) {
		needs.OnlyMatches, needs.Grouping = false, OneLine
	}
	printer := output.NewStandard(w, l.opts)
	return withBinaryNotices{&text{printer: printer, layout: l, needs: needs}, printer}
}

func (l standardLayout) Replace(w io.Writer, template Template, ending char.LineEnding) (Report, error) {
	l.opts.CountsOmitted, l.opts.OmitsEmptyMatches = true, false
	r := replacement{template: template, ending: ending, hasLinePerMatch: l.opts.LinePerMatch}
	lines := l.Lines(w)
	return r.of(lines, lines.Needs()), nil
}

// withBinaryNotices is a report of lines that tells of binary data among them, and not in a message.
type withBinaryNotices struct {
	*text
	standard *output.Standard
}

func (f withBinaryNotices) end(file *Ending) error {
	var remark string
	switch {
	case file.Outcome == Withheld:
		remark = "binary file matches"
	case file.Outcome == Dropped && file.Totals.Lines > 0:
		remark = "WARNING: stopped searching binary file after match"
	default:
		return nil
	}
	f.standard.Remark(fmt.Sprintf(`%s (found "\0" byte around offset %d)`, remark, file.Totals.BinaryOffset))
	file.Note = ""
	return nil
}
