package scan

import (
	"cmp"
	"errors"
	"io"
	"time"

	"bmgrep/internal/input"
	"bmgrep/internal/walk"
	"bmgrep/output"
)

// flushInterval is how long results may wait in the buffer while more are being delivered.
const flushInterval = 50 * time.Millisecond

// A reporter turns selections into output. It sees every part in order, one at a time.
type reporter struct {
	opts    *Options
	gate    gate
	printer output.Printer
	text    *output.Text // the printer, unless it is JSON
	json    *output.JSON

	summary   Summary
	started   time.Time
	lastFlush time.Time
	unflushed bool
	writeErr  error

	file         fileState
	selector     *selector   // that of the worker who is delivering
	line         output.Line // reused
	replay       replay
	nextReplayed func() (start, end int) // replay.next, bound once
	fetched      byte                    // keeps the compiler from dropping loads
}

// fileState is what the reporter knows of the file being delivered.
type fileState struct {
	name     string
	source   *input.File
	totals   output.Totals
	started  time.Time
	hint     string
	progress int64

	lines int64 // before the block being delivered
	// selectedTo is the offset after the last selected line, printedTo after the last printed one.
	selectedTo, printedTo int64
	afterLeft             int // how many more lines of context are due
	history               history
	longLine              longLine
	// stopped says that the file is binary and that nothing more of it is wanted.
	stopped, binaryMatch bool
}

// A verdict says what is left to do after a part.
type verdict int

const (
	goOn verdict = iota
	endFile
	endSearch
)

func newReporter(w io.Writer, opts *Options) *reporter {
	r := &reporter{opts: opts, gate: gate{w: w, terminator: opts.Input.Terminator}, started: time.Now()}
	r.nextReplayed = r.replay.next
	if opts.JSON {
		r.json = output.NewJSON(&r.gate)
		r.printer = r.json
	} else {
		r.text = output.NewText(&r.gate, opts.Output)
		r.printer = r.text
	}
	return r
}

func (r *reporter) deliver(s *selector, p *part) verdict {
	j := p.job
	r.selector = s
	if p.index == 0 {
		r.begin(j, p.hint)
	}
	r.advance(int64(p.block.Stored))
	err := cmp.Or(r.block(&p.block, &p.selection), p.err)
	for tail, ended := p.block.Tail, false; tail != nil && !ended && err == nil && !r.hasEnough(); {
		block, readErr := tail.Next()
		s.search(&block, r.opts.limit(), &p.selection)
		err, ended = cmp.Or(r.block(&block, &p.selection), readErr), block.Last
		block.Release()
	}

	ended := err != nil || p.block.Last || r.hasEnough()
	if ended {
		r.end(j, err)
	}
	if r.unflushed && (r.opts.FlushAlways || j.mayStall() || time.Since(r.lastFlush) > flushInterval) {
		r.flush()
	}
	switch {
	case r.writeErr != nil || r.opts.Mode == Quiet && r.summary.Lines > 0:
		return endSearch
	case ended:
		return endFile
	}
	return goOn
}

func (r *reporter) begin(j *job, hint string) {
	file := output.File{Name: j.entry.Path, ShowName: r.opts.NameFound, Size: -1}
	if j.entry.Named {
		file.ShowName = r.opts.NameOperands
	}
	if j.entry.Stdin {
		file.Name = r.opts.StdinLabel
	}
	if j.file != nil {
		file.Size = j.file.Size
	}
	r.file = fileState{name: file.Name, source: j.file, hint: hint, printedTo: -1, totals: output.Totals{Files: 1, BinaryOffset: -1}}
	if r.json != nil {
		r.file.started = time.Now()
	}
	r.printer.Begin(file)
}

func (r *reporter) advance(bytes int64) {
	if r.opts.Progress != nil {
		r.opts.Progress.Add(bytes)
		r.file.progress += bytes
	}
}

// hasEnough reports whether the rest of the file can make no difference.
func (r *reporter) hasEnough() bool {
	f := &r.file
	return f.stopped || f.totals.Lines >= r.opts.limit() && f.afterLeft == 0 && !r.followsLongLine()
}

func (r *reporter) end(j *job, err error) {
	f := &r.file
	if f.source != nil {
		if err == nil && f.source.Chunks() > 0 {
			err = f.source.Intact(f.totals.Bytes)
		}
		r.leave()
	}
	if err != nil {
		r.flush()
		r.opts.Fail(f.name, err)
	}
	// As in grep, a file that could be opened has a count, whatever happened next.
	if f.source == nil && !errors.Is(j.entry.Err, walk.ErrDirectory) {
		return
	}
	r.printTotals()
	switch {
	case f.binaryMatch:
		r.flush()
		r.opts.Notify(f.name, "binary file matches")
	case f.hint != "" && f.totals.Lines == 0 && err == nil:
		r.flush()
		r.opts.Notify(f.name, f.hint)
	}
}

func (r *reporter) leave() {
	f := &r.file
	if !r.opts.needsOneLine() && f.totals.Lines >= r.opts.MaxCount {
		f.source.Leave(f.selectedTo)
	} else {
		f.source.Leave(-1)
	}
	r.advance(max(f.source.Size-f.progress, 0))
}

func (r *reporter) printTotals() {
	totals, mode := &r.file.totals, r.opts.Mode
	totals.MatchedFiles = min(totals.Lines, 1)
	switch {
	case mode == CountLines:
		r.text.Count(totals.Lines)
	case mode == CountMatches:
		r.text.Count(totals.Matches)
	case mode == ListMatching && totals.Lines > 0 || mode == ListOthers && totals.Lines == 0:
		r.text.Name()
	case r.json != nil && mode == PrintLines:
		totals.Elapsed = time.Since(r.file.started)
		r.json.End(*totals)
	}
	r.unflushed = r.unflushed || mode != PrintLines || totals.Lines > 0

	sum := &r.summary.Totals
	sum.Files++
	sum.MatchedFiles += totals.MatchedFiles
	sum.Bytes += totals.Bytes
	sum.Lines += totals.Lines
	sum.Matches += totals.Matches
	sum.Elapsed += totals.Elapsed
}

func (r *reporter) flush() {
	r.writeErr = r.printer.Flush()
	r.unflushed, r.lastFlush = false, time.Now()
}

func (r *reporter) finish() (Summary, error) {
	if r.json != nil {
		r.json.Summary(r.summary.Totals, time.Since(r.started))
	}
	r.flush()
	return r.summary, r.writeErr
}
