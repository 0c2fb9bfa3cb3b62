package sink

import (
	"io"

	"bmgrep/output"
)

// summary is a format that is given no lines, and prints something at the end of each file.
type summary struct {
	*text
	print func(*output.Text, *Ending)
}

func (f summary) end(file *Ending) { f.print(f.printer, file) }

// CountSelected returns the format that prints how many lines, spanning matches or records each file has.
func CountSelected(w io.Writer, opts output.Options) Format {
	return summary{newText(w, opts, Needs{Detail: Count}), func(p *output.Text, file *Ending) { p.Count(file.Selected) }}
}

// CountMatches returns the format that prints how many matches each file has.
func CountMatches(w io.Writer, opts output.Options) Format {
	needs := Needs{Detail: Count, Tally: TallyNonEmpty}
	return summary{newText(w, opts, needs), func(p *output.Text, file *Ending) { p.Count(file.Totals.Matches) }}
}

// List returns the format that names the files that have a selected line, or else those that have none.
func List(w io.Writer, opts output.Options, listsMatching bool) Format {
	return summary{newText(w, opts, Needs{Detail: WhetherPerFile}), func(p *output.Text, file *Ending) {
		hasMatch := file.Totals.Lines > 0
		if hasMatch == listsMatching {
			p.Name()
		}
	}}
}

// Quiet returns the format that prints nothing. Its detail, Whether or WhetherPerFile, says whether the
// first selected line ends the search or only its own file.
func Quiet(detail Detail) Format {
	return summary{newText(io.Discard, output.Options{}, Needs{Detail: detail}), func(*output.Text, *Ending) {}}
}
