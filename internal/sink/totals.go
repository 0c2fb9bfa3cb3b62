package sink

import (
	"io"

	"bmgrep/output"
)

// totalsOnly is a format that is given no lines, and says something at the end of each file.
type totalsOnly struct {
	text
	needs Needs
	say   func(*output.Text, output.Totals)
}

func newTotalsOnly(w io.Writer, opts output.Options, needs Needs, say func(*output.Text, output.Totals)) Format {
	return &totalsOnly{text{printer: output.NewText(w, opts), opts: opts}, needs, say}
}

func (f *totalsOnly) Needs() Needs             { return f.needs }
func (f *totalsOnly) end(totals output.Totals) { f.say(f.printer, totals) }

// CountLines returns the format that prints how many lines of each file were selected.
func CountLines(w io.Writer, opts output.Options) Format {
	return newTotalsOnly(w, opts, Needs{}, func(p *output.Text, t output.Totals) { p.Count(t.Lines) })
}

// CountMatches returns the format that prints how many matches each file has.
func CountMatches(w io.Writer, opts output.Options) Format {
	return newTotalsOnly(w, opts, Needs{Tally: true}, func(p *output.Text, t output.Totals) { p.Count(t.Matches) })
}

// List returns the format that names the files that have a selected line, or those that have none.
func List(w io.Writer, opts output.Options, matching bool) Format {
	return newTotalsOnly(w, opts, Needs{FirstOnly: true}, func(p *output.Text, t output.Totals) {
		if hasLine := t.Lines > 0; hasLine == matching {
			p.Name()
		}
	})
}

// Quiet returns the format that prints nothing. It ends the search at the first selected line, or if
// everyFile is set only that line's file.
func Quiet(everyFile bool) Format {
	return newTotalsOnly(io.Discard, output.Options{}, Needs{FirstOnly: true, Any: !everyFile}, func(*output.Text, output.Totals) {})
}
