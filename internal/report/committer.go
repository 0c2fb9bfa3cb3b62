package report

import (
	"cmp"
	"errors"

	"bmgrep/internal/hint"
	"bmgrep/output"
)

// A Committer is the ordered stage of a search. It is told of one file after another, in order.
type Committer struct {
	Report     Report
	Terminator byte
	Messages   Messages
	// Totals is the sum over the files that have ended.
	Totals output.Totals
	// Unmatched counts the files that were searched to their end, and have no selected line.
	Unmatched int64

	midLine bool
	broken  error
	// current is the file that has had results and has not ended.
	current *output.File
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
	// Suggest says why a file has no result, in case no other has one either.
	Suggest(name, message string)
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
	// Note, Warning, Remark and Hints go to Notify, Warn, Suggest and Advise.
	Note, Warning, Remark string
	Hints                 hint.Causes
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
func (c *Committer) StartLines(file output.File) {
	c.Report.begin(file)
	c.Report.insert(nil, true)
	c.current = &file
}

// Write takes what a batch has printed. It never fails; Flush returns the errors.
func (c *Committer) Write(formatted []byte) (int, error) {
	if c.broken == nil && len(formatted) > 0 {
		c.Report.insert(formatted, false)
		c.midLine = formatted[len(formatted)-1] != c.Terminator
	}
	return len(formatted), nil
}

// Commit calls a function that a batch has given to its queue.
func (c *Committer) Commit(commit func() error) error {
	if c.broken != nil {
		return nil
	}
	return commit()
}

// Break drops the rest of the file's lines, which cannot be trusted. It ends a long line that was cut
// off, so that the next file starts on a line of its own.
func (c *Committer) Break(cause error) {
	if c.midLine {
		_, _ = c.Write([]byte{c.Terminator})
	}
	c.broken = cmp.Or(c.broken, cause)
}

// FailAt reports an error after the output so far.
func (c *Committer) FailAt(place string, err error) {
	_ = c.Flush() // The next Flush returns the error again.
	c.Messages.Fail(place, err)
}

// End ends a file. Its error is as for Queue.Commit.
func (c *Committer) End(e *Ending) (err error) {
	if c.current == nil {
		c.Report.begin(e.File)
	}
	failure := cmp.Or(c.broken, e.Err)
	c.current, c.midLine, c.broken = nil, false, nil
	if failure != nil {
		c.FailAt(e.File.Name, failure)
	}
	if e.Warning != "" {
		_ = c.Flush()
		c.Messages.Warn(e.File.Name, e.Warning)
	}
	// As in grep, a file that could be opened has a count, whatever happened next.
	if e.Totals.Files > 0 {
		e.Totals.MatchedFiles = min(e.Totals.Lines, 1)
		err = c.Report.end(e)
	}
	c.add(e)
	if e.Note != "" {
		_ = c.Flush()
		c.Messages.Notify(e.File.Name, e.Note)
	}
	if e.Remark != "" {
		c.Messages.Suggest(e.File.Name, e.Remark)
	}
	if e.Hints != 0 && failure == nil {
		_ = c.Flush()
		c.Messages.Advise(e.File.Name, e.Hints, e.Totals.Lines > 0)
	}
	if err == nil && c.Totals.Lines > 0 && c.Report.Needs().Detail == Whether {
		return ErrStop
	}
	return err
}

func (c *Committer) add(e *Ending) {
	sum, file := &c.Totals, &e.Totals
	if file.Files > 0 && file.Lines == 0 && e.Outcome != Dropped {
		c.Unmatched++
	}
	sum.Files += file.Files
	sum.MatchedFiles += file.MatchedFiles
	sum.Bytes += file.Bytes
	sum.Lines += file.Lines
	sum.Matches += file.Matches
	sum.Unread += file.Unread
	sum.Elapsed += file.Elapsed
}

// Flush writes what is buffered, and returns the first write error so far.
func (c *Committer) Flush() error { return c.Report.flush() }

// Close ends the output, given what ended the search. A file whose results stopped the search ends here.
func (c *Committer) Close(cause error) error {
	if cause != nil && !errors.Is(cause, ErrStop) {
		return cmp.Or(c.Flush(), cause)
	}
	if c.current != nil {
		_ = c.End(&Ending{File: *c.current, Selected: 1, Totals: output.Totals{Files: 1, Lines: 1, BinaryOffset: -1}})
	}
	err := c.Report.finish(c.Totals)
	return cmp.Or(c.Flush(), err)
}
