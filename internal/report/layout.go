package report

import (
	"errors"
	"io"

	"bmgrep/internal/char"
	"bmgrep/output"
)

// A Layout is a way to spell lines, names and counts as text. GrepLayout and StandardLayout return one.
type Layout interface {
	NewPrinter(w io.Writer) Printer
	// Lines returns the report that prints the selected lines.
	Lines(w io.Writer) Report
	// Replace returns that report with a template in place of each match.
	Replace(w io.Writer, template Template, ending char.LineEnding) (Report, error)
}

// A Printer is an output.Text or an output.Standard.
type Printer interface {
	Batch
	Begin(file output.File)
	Insert(formatted []byte)
	Name()
	Count(count int64)
}

// needsOfLines returns what any layout needs in order to print lines with some options. showsNames says
// whether any file may show its name.
func needsOfLines(o *output.Options, showsNames bool) Needs {
	linksToMatch := o.Hyperlink.ShowsPlace()
	needs := Needs{Detail: Lines, Numbers: o.LineNumber || linksToMatch}
	needs.OnlyMatches = o.OnlyMatching && !o.Column && !linksToMatch
	if needs.OnlyMatches || o.LinePerMatch {
		needs.Detail = Matches
	}

	showsPosition := needs.Numbers || o.Column
	hasPrefix := showsNames && !o.Heading || o.ByteOffset
	isAltered := o.MaxColumns > 0 || o.Trim || o.EscapeCR || o.Palette != output.Palette{}
	switch {
	case o.LinePerMatch:
		needs.Grouping = FirstLineOfMatch
	case showsPosition || !o.OnlyMatching && (hasPrefix || isAltered):
		needs.Grouping = OneLine
	}
	return needs
}

// GrepLayout returns the layout of grep. showsNames says whether any file may show its name.
func GrepLayout(opts output.Options, showsNames bool) Layout { return grepLayout{opts, showsNames} }

type grepLayout struct {
	opts       output.Options
	showsNames bool
}

func (l grepLayout) NewPrinter(w io.Writer) Printer { return output.NewText(w, l.opts) }

func (l grepLayout) Lines(w io.Writer) Report {
	return newText(w, l, needsOfLines(&l.opts, l.showsNames))
}

func (l grepLayout) Replace(w io.Writer, template Template, ending char.LineEnding) (Report, error) {
	if l.opts.OnlyMatching && l.opts.Column {
		return nil, errors.New("--replace with -o cannot be combined with --column or --vimgrep")
	}
	r := replacement{template: template, ending: ending, isAlone: l.opts.OnlyMatching, hasLinePerMatch: l.opts.LinePerMatch}
	needs := needsOfLines(&l.opts, false)
	l.opts.OnlyMatching = false // The printer gets each replacement as a line, so that an empty one is printed too.
	return r.of(l.Lines(w), needs), nil
}
