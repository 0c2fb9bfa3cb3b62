package searcher

import (
	"sync"
	"time"

	"bmgrep/internal/matcher"
	"bmgrep/internal/report"
	"bmgrep/internal/timestamp"
)

// A LogQuery says how logs are divided, and which times are searched.
type LogQuery struct {
	// ByRecord selects whole records. One starts at each line that matches Start, or if that is nil at each stamp.
	ByRecord bool
	Start    *matcher.Pattern
	// Terms, if not nil, is what a record must meet.
	Terms *Condition

	Range timestamp.Range
	// IsSorted is the promise that no stamp is earlier than the one before it.
	IsSorted bool
	// Format is empty unless the user has given one.
	Format timestamp.Format
	Zone   *time.Location
}

func (q *LogQuery) hasRange() bool { return q.Range != timestamp.Always() }

// Log returns the target of the lines or records of logs.
func Log(pattern *matcher.Pattern, q LogQuery) Target {
	return &logTarget{patternTarget: patternTarget{pattern}, LogQuery: q}
}

type logTarget struct {
	patternTarget
	LogQuery
	// spareSplitters has logSplitters for framers, which belong to no worker.
	spareSplitters sync.Pool
}

// recordSilence is how long a record on a live pipe waits for more of its lines.
const recordSilence = 500 * time.Millisecond

func (t *logTarget) newSelector(r *rules) selector {
	s := &logSelector{logTarget: t, reader: t.newReader(r.Terminator), needsTimes: t.hasRange() || r.needs.Times}
	s.filter = timeFilter{Matcher: t.pattern.NewMatcher(), reader: s.reader}
	filtered := *t.pattern
	filtered.NewMatcher = func() matcher.Matcher { return &s.filter }
	s.lines, s.selector = newUncutSelector(r, &filtered, "a record has")
	s.describes = r.needs.Times || r.needs.Extents || r.needs.Results && t.ByRecord || t.hasRange() && r.hasContextLines()
	if !s.describes && t.pattern.NewSplitter == nil {
		s.lines.allowManyLines()
	}
	if t.hasRange() {
		s.lines.searched = s.reader
	}
	switch {
	case t.ByRecord:
		s.records, s.lines.unit = newRecordFinder(s), s.reader
		if r.printsText && !r.needs.Times || r.limit < Unlimited {
			s.lines.framing.Silence = recordSilence
		}
	case t.pattern.NewSplitter == nil:
		s.lines.framing.Silence = time.Nanosecond
	}
	return s
}

// A logSelector takes blocks that start at a stamp or a record (logfile.go). It finds matches as any selector does,
// and reads only the stamps near them (logreader.go). records.go selects whole records.
type logSelector struct {
	selector
	*logTarget
	lines   *lineSelector
	reader  *logReader
	filter  timeFilter
	records *recordFinder // records is nil if lines are selected.
	// needsTimes says that the time of a line can matter.
	needsTimes bool
	// describes says that each unit must be looked at before it is printed.
	describes bool
}

// logFindings is what a logSelector keeps of a block.
type logFindings struct {
	// first and last are the times of the block's first and last stamps.
	first, last timestamp.Time
	isUnsorted  bool
	// continuesRecord says that a silence has cut the block's first lines from their record, and
	// continuesSelected that this record was selected.
	continuesRecord, continuesSelected bool
	// earlierTimes has the time of each unit of context before the block.
	earlierTimes []timestamp.Time
}

func (*logFindings) HasMatch() bool { return false }
func (*logFindings) Size() int      { return 0 }
func (*logFindings) Release()       {}

// A logCarry is the part of a carry that concerns times.
type logCarry struct {
	// first and last are the times of the first and last stamps so far.
	first, last timestamp.Time
	// overlapsRange says that the stamps so far are neither all before the range nor all after it.
	overlapsRange, isUnsorted bool
	// historyTimes has the time of each unit in the history.
	historyTimes []timestamp.Time
}

// findsNothingIn lets no file be dropped whose stamps are needed, since one without any must be named.
func (s *logSelector) findsNothingIn(text []byte) bool {
	return !s.needsLayout() && s.selector.findsNothingIn(text)
}

func (s *logSelector) needsLayout() bool { return s.needsTimes || s.ByRecord && s.Start == nil }

// open points the reader at a block, and reports whether that has lines.
func (s *logSelector) open(sel *selection) bool {
	if len(sel.Lines) > 0 {
		s.reader.open(sel.framer.(*logFile), &sel.Block)
	}
	return len(sel.Lines) > 0
}

func (s *logSelector) selectIn(sel *selection, limit int64) {
	if !s.open(sel) {
		return
	}
	if sel.own == nil {
		sel.own = s.survey(sel)
	}
	if s.records != nil {
		s.records.selectIn(sel, limit, false)
	} else {
		s.filter.isOn = s.hasRange() && !s.lines.Invert
		s.selector.selectIn(sel, limit)
		s.filter.isOn = false
	}
	sel.needsText = sel.needsText || sel.own.(*logFindings).continuesRecord
}

// survey reads the first and last stamps of a block. If order is promised, it checks that in the first block and
// in those where the range starts or ends.
func (s *logSelector) survey(sel *selection) *logFindings {
	found := &logFindings{first: timestamp.None, last: timestamp.None}
	found.continuesRecord = s.ByRecord && sel.Start > 0 && !s.reader.startsRecord(sel.Lines, 0)
	if !s.hasRange() {
		return found
	}
	found.first, found.last = s.reader.firstStamp(0, len(sel.Lines)), s.reader.timeAt(len(sel.Lines)-1)
	isAtEdge := found.last >= s.Range.Since && !(s.Range.Holds(found.first) && s.Range.Holds(found.last))
	if s.IsSorted {
		found.isUnsorted = found.last < found.first || (isAtEdge || sel.Start == 0) && !s.reader.isSorted()
	}
	return found
}

func (s *logSelector) join(c *carry, sel *selection) error {
	if c.log == nil {
		c.log = &logCarry{first: timestamp.None, last: timestamp.None}
	}
	found, isSearched := sel.own.(*logFindings)
	if !isSearched {
		return s.selector.join(c, sel)
	}
	c.offset = sel.Start // Bisection may have passed over the text before.
	needsText := s.lines.hasContextLines() || found.continuesRecord
	if needsText {
		s.open(sel)
	}
	found.continuesSelected = found.continuesRecord && c.selectedTo == c.offset
	if found.continuesSelected {
		s.records.selectIn(sel, s.lines.limit-c.selected, true)
	}
	err := s.selector.join(c, sel)
	if s.describes && s.lines.Before > 0 {
		s.rememberTimes(c, sel, found)
	}
	if s.hasRange() {
		s.noteTimes(c, sel, found)
	}
	return err
}

// rememberTimes keeps the times of the history, since its first lines may be far from their stamp.
func (s *logSelector) rememberTimes(c *carry, sel *selection, found *logFindings) {
	times := c.log.historyTimes
	found.earlierTimes = times[max(len(times)-sel.earlierCount, 0):len(times):len(times)]
	start, _ := lastUnits(s.lines.unit, sel.Lines, c.history.count)
	for start < len(sel.Lines) {
		end := s.lines.unit.unitEnd(sel.Lines, start)
		times, start = append(times, s.reader.timeOfUnit(start, end)), end
	}
	c.log.historyTimes = times[max(len(times)-c.history.count, 0):]
}

// noteTimes words what there is to say of a file's order, and of a range that misses it.
func (s *logSelector) noteTimes(c *carry, sel *selection, found *logFindings) {
	log, file, isLast := c.log, sel.framer.(*logFile), sel.isLast
	if found.first == timestamp.None {
		return
	}
	if log.first == timestamp.None {
		log.first = file.firstOr(found.first)
	}
	log.isUnsorted = log.isUnsorted || file.isUnsorted || found.isUnsorted || found.first < log.last
	log.last = found.last
	if s.IsSorted && log.isUnsorted {
		c.warning = "warning: its times are out of order, so --sorted may have missed lines"
	}

	last := max(file.last, log.last)
	earliest, latest := min(log.first, found.first, last), max(log.first, found.first, last)
	log.overlapsRange = log.overlapsRange || earliest < s.Range.Until && latest >= s.Range.Since
	spelled := func(t timestamp.Time) string { return t.In(s.Zone).Format(time.DateTime + " MST") }
	switch {
	case log.overlapsRange || c.selected > 0:
		c.remark = ""
	case s.isPastRange(c) && file.last == timestamp.None && !isLast:
		c.remark = "hint: the range misses this log, which starts at " + spelled(log.first)
	case isLast || s.isPastRange(c):
		c.remark = "hint: the range misses this log, which goes from " + spelled(log.first) + " to " + spelled(last)
	}
}

// isPastRange reports whether the promise of order, as far as it has been kept, rules out the rest of a file.
func (s *logSelector) isPastRange(c *carry) bool {
	return s.IsSorted && c.log != nil && !c.log.isUnsorted && c.log.last >= s.Range.Until
}

func (s *logSelector) hasEnough(c *carry, last *selection, mayStall bool) bool {
	return s.isPastRange(c) || s.selector.hasEnough(c, last, mayStall)
}

func (s *logSelector) print(sel *selection, out report.Batch) error {
	if s.describes && s.open(sel) {
		out = &describedUnits{Batch: out, selector: s, sel: sel, earlierTimes: sel.own.(*logFindings).earlierTimes}
	}
	return s.selector.print(sel, out)
}
