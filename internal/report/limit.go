package report

import (
	"cmp"
	"fmt"
	"sync/atomic"

	"bmgrep/output"
)

// A Limit lets through the first results of a whole search, and counts the others. A nil one has no effect.
type Limit struct {
	// Results is how many are printed, and After how many units of context may follow the last.
	Results int64
	After   int
	// Notify is told what was left out.
	Notify func(message string)

	printed     int64
	contextOwed int
	// isCut says that nothing more will be printed. Batches read it, to save themselves the printing.
	isCut      atomic.Bool
	hasStopped bool
	// omitted counts the results that were left out, and filesWithMore has the numbers of their files.
	omitted       int64
	filesWithMore map[int]struct{}
}

func (l *Limit) isReached() bool { return l != nil && l.printed == l.Results }
func (l *Limit) isCutOff() bool  { return l != nil && l.isCut.Load() }

// admits reports whether the next piece is printed. isApart says that it does not directly follow the one before.
func (l *Limit) admits(file int, r role, isApart bool) bool {
	switch {
	case l == nil:
		return true
	case !l.isReached():
		if r == result {
			l.printed, l.contextOwed = l.printed+1, l.After
		}
		return true
	case r == continuation:
		return !l.isCutOff() && l.printed > 0
	case r == context && !isApart && l.contextOwed > 0 && !l.isCutOff():
		l.contextOwed--
		return true
	case r == result:
		if l.filesWithMore == nil {
			l.filesWithMore = map[int]struct{}{}
		}
		l.omitted, l.filesWithMore[file] = l.omitted+1, struct{}{}
	}
	l.isCut.Store(true)
	return false
}

// stopIfStream ends the search if all has been printed, and counting the rest might take for ever.
func (l *Limit) stopIfStream(file *output.File) error {
	if !l.isReached() || !file.IsStream || l.contextOwed > 0 && !l.isCutOff() {
		return nil
	}
	l.hasStopped = true
	return ErrStop
}

// finish finishes a report, and then says what was left out of it.
func (l *Limit) finish(report Report, totals output.Totals) error {
	err := cmp.Or(report.finish(totals), report.flush())
	if err == nil {
		l.tell()
	}
	return err
}

func (l *Limit) tell() {
	switch {
	case l == nil:
	case l.hasStopped:
		l.Notify(fmt.Sprintf("stopped reading after %s; there may be more", counted(l.printed, "result")))
	case l.omitted > 0:
		l.Notify(fmt.Sprintf("%s in %s; raise --limit to see all", counted(l.omitted, "more result"), counted(int64(len(l.filesWithMore)), "file")))
	}
}

func counted(count int64, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}

// limited returns a summary in which each row is a result.
func (f summary) limited(limit *Limit) Report {
	shows, files := f.shows, 0
	f.shows = func(file *Ending) bool {
		files++
		return shows(file) && limit.admits(files, result, true)
	}
	return limitedSummary{f, limit}
}

type limitedSummary struct {
	summary
	limit *Limit
}

func (f limitedSummary) finish(totals output.Totals) error { return f.limit.finish(f.summary, totals) }
