package sink

import (
	"io"
)

// summary is a format that is given no lines, and prints something at the end of each file.
type summary struct {
	*text
	print func(Printer, *Ending)
}

func (f summary) end(file *Ending) {
	if file.Outcome != Dropped {
		f.print(f.printer, file)
	}
}

// Counts returns the format that prints a count for each file, or only for those where it is not zero. With
// NoTally it counts what is selected: lines, spanning matches or records. Otherwise it counts matches.
func Counts(w io.Writer, layout Layout, tally Tally, omitsZero bool) Format {
	return summary{newText(w, layout, Needs{Detail: Count, Tally: tally, EachFile: !omitsZero}), func(p Printer, file *Ending) {
		count := file.Selected
		if tally != NoTally {
			count = file.Totals.Matches
		}
		if file.Selected > 0 || !omitsZero {
			p.Count(count)
		}
	}}
}

// List returns the format that names the files that have a selected line, or else those that have none.
func List(w io.Writer, layout Layout, listsMatching bool) Format {
	return summary{newText(w, layout, Needs{Detail: WhetherPerFile, EachFile: !listsMatching}), func(p Printer, file *Ending) {
		hasMatch := file.Totals.Lines > 0
		if hasMatch == listsMatching {
			p.Name()
		}
	}}
}

// Quiet returns the format that prints nothing. Its detail, Whether or WhetherPerFile, says whether the
// first selected line ends the search or only its own file.
func Quiet(detail Detail) Format {
	return summary{newText(io.Discard, grepLayout{}, Needs{Detail: detail, EachFile: detail == WhetherPerFile}), func(Printer, *Ending) {}}
}
