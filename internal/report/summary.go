package report

import (
	"io"
)

// summary is a report that is given no lines, and prints something at the end of each file.
type summary struct {
	*text
	// shows reports whether anything is printed for a file.
	shows func(*Ending) bool
	print func(Printer, *Ending)
}

func showsAll(*Ending) bool { return true }

func (f summary) end(file *Ending) error {
	if file.Outcome != Dropped && f.shows(file) {
		f.print(f.printer, file)
	}
	return nil
}

// Counts returns the report that prints a count for each file, or only for those where it is not zero. With
// NoMatches it counts what is selected: lines, spanning matches or records. Otherwise it counts matches.
func Counts(w io.Writer, layout Layout, counted Counted, omitsZero bool) Report {
	shows := func(file *Ending) bool { return file.Selected > 0 || !omitsZero }
	return summary{newText(w, layout, Needs{Detail: Count, Counted: counted, EachFile: !omitsZero}), shows, func(p Printer, file *Ending) {
		if counted == NoMatches {
			p.Count(file.Selected)
		} else {
			p.Count(file.Totals.Matches)
		}
	}}
}

// List returns the report that names the files that have a selected line, or else those that have none.
func List(w io.Writer, layout Layout, listsMatching bool) Report {
	shows := func(file *Ending) bool { return file.Totals.Lines > 0 == listsMatching }
	return summary{newText(w, layout, Needs{Detail: WhetherPerFile, EachFile: !listsMatching}), shows, printName}
}

func printName(p Printer, _ *Ending) { p.Name() }

// Names returns the report that names every file, unsearched.
func Names(w io.Writer, layout Layout) Report {
	return summary{newText(w, layout, Needs{Detail: Existence, EachFile: true}), showsAll, printName}
}

// Quiet returns a report that prints nothing, and so gives only an exit status. With the detail Whether, the first
// selected line ends the search.
func Quiet(needs Needs) Report {
	return summary{newText(io.Discard, grepLayout{}, needs), showsAll, func(Printer, *Ending) {}}
}
