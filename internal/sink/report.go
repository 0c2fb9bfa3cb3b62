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
	// Notify tells the user something about a file, and Fail that it could not be searched.
	Notify, Warn func(name, message string)
	Fail         func(name string, err error)
	// Advise is told why a file may hide a match.
	Advise func(name string, causes hint.Set, hasMatch bool)
	// Totals is the sum over the files that have ended.
	Totals output.Totals

	hasLines, midLine bool
	broken            error
}

// An Ending is what there is to say about a file that has been searched.
type Ending struct {
	File output.File
	// Totals has no Files if the file could not be opened.
	Totals output.Totals
	Err    error
	// Note is part of the answer, and Warning is not.
	Note, Warning string
	Doubts        hint.Set
}

// StartLines says that what is written next is the first lines of a file.
func (r *Report) StartLines(file output.File) {
	r.Format.begin(file)
	r.Format.insert(nil, true)
	r.hasLines = true
}

// Write takes what a sink has printed. Its errors come from Flush.
func (r *Report) Write(formatted []byte) (int, error) {
	if r.broken == nil && len(formatted) > 0 {
		r.Format.insert(formatted, false)
		r.midLine = formatted[len(formatted)-1] != r.Terminator
	}
	return len(formatted), nil
}

// Break drops the rest of the file's lines, which cannot be trusted. A long line that was cut off
// is ended, so that the next starts on its own.
func (r *Report) Break(cause error) {
	if r.midLine {
		_, _ = r.Write([]byte{r.Terminator})
	}
	r.broken = cmp.Or(r.broken, cause)
}

// FailAt reports an error after the output so far.
func (r *Report) FailAt(place string, err error) {
	_ = r.Flush() // the next one fails too
	r.Fail(place, err)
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
		r.Warn(e.File.Name, e.Warning)
	}
	// As in grep, a file that could be opened has a count, whatever happened next.
	if e.Totals.Files == 0 {
		return
	}
	e.Totals.MatchedFiles = min(e.Totals.Lines, 1)
	r.Format.end(e.Totals)
	r.add(&e.Totals)
	if e.Note != "" {
		_ = r.Flush()
		r.Notify(e.File.Name, e.Note)
	}
	if e.Doubts != 0 && err == nil {
		_ = r.Flush()
		r.Advise(e.File.Name, e.Doubts, e.Totals.Lines > 0)
	}
}

func (r *Report) add(file *output.Totals) {
	sum := &r.Totals
	sum.Files += file.Files
	sum.MatchedFiles += file.MatchedFiles
	sum.Bytes += file.Bytes
	sum.Lines += file.Lines
	sum.Matches += file.Matches
	sum.Elapsed += file.Elapsed
}

// Flush writes what is buffered, and returns the first write error so far.
func (r *Report) Flush() error { return r.Format.flush() }

// Close ends the output.
func (r *Report) Close() error {
	r.Format.finish(r.Totals)
	return r.Flush()
}
