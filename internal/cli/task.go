package cli

import (
	"errors"
	"io"
	"runtime"
	"time"

	"bmgrep/internal/hint"
	"bmgrep/internal/report"
	"bmgrep/internal/searcher"
	"bmgrep/internal/walk"
	"bmgrep/output"
)

// run carries out the plan, and returns the exit status.
func (p *plan) run(c *console) (status int, err error) {
	c.messages = p.messages
	for _, notice := range p.notices {
		c.Notify(notice.Name, notice.Message)
	}
	status, err = p.task.run(c)
	isOutweighed := p.matchOutweighsFailure && status == exitSelected
	if c.failed && !isOutweighed {
		status = exitTrouble
	}
	return status, err
}

// A task is the work of a plan.
type task interface {
	// run returns exitSelected or exitNone. Its error ends the command.
	run(c *console) (status int, err error)
}

// A printTask prints its text.
type printTask string

func (t printTask) run(c *console) (status int, err error) {
	_, err = io.WriteString(c, string(t))
	return exitSelected, err
}

// An emptyTask stands for a search that cannot select anything.
type emptyTask struct{}

func (emptyTask) run(*console) (status int, err error) { return exitNone, nil }

// A listTask names the files that a search would read.
type listTask struct {
	files   filePlan
	layout  report.Layout
	isQuiet bool
}

func (t *listTask) run(c *console) (status int, err error) {
	var out io.Writer = c
	if t.isQuiet {
		out = io.Discard
	}
	printer, walker := t.layout.NewPrinter(out), t.files.newWalker()
	// Names are written at most this often, since a write for each directory shows in the time. Benchmark:
	// rg-large-files.
	const pause = time.Millisecond
	var flushed time.Time
	status = exitNone
	for entries := walker.Next(nil); len(entries) > 0 && err == nil; entries = walker.Next(entries[:0]) {
		for _, entry := range entries {
			if entry.Err != nil {
				_ = printer.Flush() // The message comes after the names before it. The next Flush repeats any error.
				c.Fail(entry.Path, entry.Err)
				continue
			}
			printer.Begin(output.File{Name: entry.Path, Path: entry.Path})
			printer.Name()
			status = exitSelected
		}
		if walker.MayStall() || time.Since(flushed) > pause {
			err, flushed = printer.Flush(), time.Now()
		}
	}
	return status, printer.Flush()
}

// A searchTask is a search, with a part for each stage.
type searchTask struct {
	files  filePlan
	search searcher.Options
	report report.Report
	advice hint.Advice
	index  indexPlan

	// threads is 0 unless the user has chosen a number.
	threads int
	success success
	// needsFiles makes it an error if the walk gives no file.
	needsFiles bool
	// namesIdleFilters says so if a type or a glob would have left out a file that was named.
	namesIdleFilters bool
	// warnsOfIndex says so if an index is damaged or largely stale.
	warnsOfIndex              bool
	showsStats, showsProgress bool
}

// A success is what makes the exit status of a search 0.
type success int

const (
	someLineSelected success = iota
	someFileRead
	someFileUnmatched
)

func (s success) isIn(summary *searcher.Summary) bool {
	return [...]int64{someLineSelected: summary.Lines, someFileRead: summary.Files, someFileUnmatched: summary.Unmatched}[s] > 0
}

// searchMessages is where a report sends its messages.
type searchMessages struct {
	*console
	*hint.Adviser
}

func (t *searchTask) run(c *console) (status int, err error) {
	if t.threads > 1 { // This many reads can then wait on a slow disk, and no more cores decompress.
		runtime.GOMAXPROCS(t.threads)
	}
	opts := t.search
	if t.showsProgress {
		c.bar = startProgress(t.files)
		opts.Progress = &c.bar.done
	}
	adviser := hint.NewAdviser(t.advice, c.Notify)
	committer := &report.Committer{Report: t.report, Terminator: opts.Terminator, Messages: searchMessages{c, adviser}}

	start := time.Now()
	files, indexes := t.files, t.startIndex()
	// Listing is a sixth to a third of the work, or with an index nearly all of it. Benchmark: tree-include.
	files.options.Helpers = opts.Threads / 3
	if indexes != nil {
		files.options.Sieve, files.options.Helpers = indexes.SieveOf, opts.Threads-1
	}
	walker := files.newWalker()
	summary, err := searcher.Run(walker, committer, &opts)
	if c.bar != nil {
		c.bar.stop()
	}
	if t.showsStats && err == nil {
		c.writeErr(formatFacts(statistics(opts.Target.Info(), summary, indexes, time.Since(start))))
	}
	hasSkipped := indexes != nil && indexes.Skipped.Load() > 0
	isFiltered := summary.Files == 0 && !hasSkipped
	if indexes != nil && t.warnsOfIndex && adviceOnIndex(indexes) != "" {
		c.Notify("", adviceOnIndex(indexes))
	}
	hasSelected := t.success.isIn(&summary)
	if err == nil && !c.failed {
		adviser.AfterSearch(hasSelected, hasSkipped)
	}
	if err == nil {
		adviser.TellUnread(hasSelected)
		adviser.Remark(t.adviceOnFilters(walker, isFiltered), hasSelected)
	}
	if t.needsFiles && isFiltered && !c.failed {
		c.Fail("", errors.New("No files were searched: the directory is empty, or its files are all filtered out")) //nolint:staticcheck // Clients look for these first words.
	}
	if hasSelected {
		return exitSelected, err
	}
	return exitNone, err
}

// adviceOnFilters returns what there is to say of the filters of a walk that has ended, or "".
func (t *searchTask) adviceOnFilters(walker *walk.Walker, searchedNothing bool) string {
	leftNone := searchedNothing && walker.HasLeftOut()
	switch {
	case leftNone && t.files.options.Archives:
		return "no file or member was searched: the filters, which choose among an archive's members too, left none"
	case leftNone:
		return "no file was searched: the filters left none"
	case t.namesIdleFilters && walker.HasExempted():
		return "hint: --type and --glob do not apply to files that are named or listed, so all of those were searched"
	}
	return ""
}
