package sink

import (
	"cmp"

	"bmgrep/internal/hint"
	"bmgrep/output"
)

// A Report is the output of a whole search. It is told of one file after another, in order.
type Report struct {
	Format     Format
	Terminator byte
	Messages   Messages
	// Totals is the sum over the files that have ended.
	Totals output.Totals
	// Unmatched counts the files that were searched to their end, and have no selected line.
	Unmatched int64

	hasLines, midLine bool
	broken            error
}

// Messages receives what the user is told beside the results. Each call comes after the results before it
// have been written.
type Messages interface {
	// Notify gives a part of the answer that is not a line, such as that a binary file matches.
	Notify(name, message string)
	// Warn gives a remark that does not change the exit status.
	Warn(name, message string)
	// Fail says that a file, or a line of one, could not be searched.
	Fail(name string, err error)
	// Advise says why a file may hide a match.
	Advise(name string, causes hint.Causes, hasMatch bool)
}

// An Ending is what there is to say about a file that has been searched.
type Ending struct {
	File output.File
	// Totals.Files is 0 if the file could not be opened.
	Totals output.Totals
	// Selected counts what the search selects: lines, matches that span lines, or records.
	Selected int64
	Outcome  Outcome
	Err      error
	// Note, Warning and Hints go to Notify, Warn and Advise.
	Note, Warning string
	Hints         hint.Causes
}

// An Outcome says whether all that was selected in a file is reported.
type Outcome uint8

// The outcomes.
const (
	Whole    Outcome = iota
	Withheld         // The file is binary, and has a selected line that was not printed.
	Dropped          // The search left the file at its binary data, so a summary says nothing of it.
	Rejected         // The file fails a condition on its whole text, so nothing in it counts as selected.
)

// StartLines says that what is written next is the first lines of a file.
func (r *Report) StartLines(file output.File) {
	r.Format.begin(file)
	r.Format.insert(nil, true)
	r.hasLines = true
}

// Write takes what a sink has printed. It never fails; Flush returns the errors.
func (r *Report) Write(formatted []byte) (int, error) {
	if r.broken == nil && len(formatted) > 0 {
		r.Format.insert(formatted, false)
		r.midLine = formatted[len(formatted)-1] != r.Terminator
	}
	return len(formatted), nil
}

// Break drops the rest of the file's lines, which cannot be trusted. It ends a long line that was cut
// off, so that the next file starts on a line of its own.
func (r *Report) Break(cause error) {
	if r.midLine {
		_, _ = r.Write([]byte{r.Terminator})
	}
	r.broken = cmp.Or(r.broken, cause)
}

// FailAt reports an error after the output so far.
func (r *Report) FailAt(place string, err error) {
	_ = r.Flush() // The next Flush returns the error again.
	r.Messages.Fail(place, err)
}

// End ends a file.
func (r *Report) End(e *Ending) {
	if !r.hasLines {
		r.Format.begin(e.File)
	}
	err := cmp.Or(r.broken, e.Err)
	r.hasLines, r.midLine, r.broken = false, false, nil
	if err != nil {
		r.FailAt(e.File.Name, err)
	}
	if e.Warning != "" {
		_ = r.Flush()
		r.Messages.Warn(e.File.Name, e.Warning)
	}
	// As in grep, a file that could be opened has a count, whatever happened next.
	if e.Totals.Files > 0 {
		e.Totals.MatchedFiles = min(e.Totals.Lines, 1)
		r.Format.end(e)
	}
	r.add(&e.Totals)
	if e.Totals.Files > 0 && e.Totals.Lines == 0 && e.Outcome != Dropped {
		r.Unmatched++
	}
	if e.Note != "" {
		_ = r.Flush()
		r.Messages.Notify(e.File.Name, e.Note)
	}
	if e.Hints != 0 && err == nil {
		_ = r.Flush()
		r.Messages.Advise(e.File.Name, e.Hints, e.Totals.Lines > 0)
	}
}

func (r *Report) add(file *output.Totals) {
	sum := &r.Totals
	sum.Files += file.Files
	sum.MatchedFiles += file.MatchedFiles
	sum.Bytes += file.Bytes
	sum.Lines += file.Lines
	sum.Matches += file.Matches
	sum.Unread += file.Unread
	sum.Elapsed += file.Elapsed
}

// Flush writes what is buffered, and returns the first write error so far.
func (r *Report) Flush() error { return r.Format.flush() }

// Close ends the output.
func (r *Report) Close() error {
	r.Format.finish(r.Totals)
	return r.Flush()
}
