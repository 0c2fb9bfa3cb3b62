package report

import (
	"fmt"
	"slices"
	"time"

	"bmgrep/output"
)

// MaxSteps is the most rows that a timeline can have.
const MaxSteps = 1_000_000

// TimelineOptions says how results are counted over time.
type TimelineOptions struct {
	// Step is a whole number of seconds, or 0 to have one chosen.
	Step time.Duration
	Zone *time.Location
	// ByMatch counts matches. Otherwise each selected line, record or spanning match counts once.
	ByMatch bool
	// Notify is told of the results that have no time.
	Notify func(message string)
}

// Timeline returns the report that counts the results in each step of time.
func Timeline(chart Chart, opts TimelineOptions) Report {
	step := max(int64(opts.Step/time.Second), 1)
	return &timeline{charted: charted{chart, time.Now()}, TimelineOptions: opts, histogram: newHistogram(step, opts.Zone)}
}

type timeline struct {
	charted
	TimelineOptions
	*histogram
	timeless int64
}

const (
	minute = 60
	hour   = 60 * minute
	day    = 24 * hour
	week   = 7 * day
)

// A histogram counts in steps that start where the local clock shows a multiple of their length.
type histogram struct {
	step int64 // step is in seconds.
	zone *time.Location
	// counts has the count of each step by its number. first and last are the lowest and highest of those.
	counts      map[int64]int64
	first, last int64
	// shift is how many seconds before a multiple of the step one starts.
	shift int64
}

func newHistogram(step int64, zone *time.Location) *histogram {
	h := &histogram{step: step, zone: zone, counts: map[int64]int64{}}
	switch {
	case !h.followsClock():
		_, offset := time.Now().In(zone).Zone()
		h.shift = int64(offset)
	case step%week == 0:
		h.shift = 3 * day // 1970 began on a Thursday.
	}
	return h
}

// followsClock reports whether the steps stretch and shrink as summer time comes and goes. Those that divide an
// hour need not, so the hour that comes twice has its rows twice.
func (h *histogram) followsClock() bool { return hour%h.step != 0 }

func (h *histogram) numberOf(second int64) int64 {
	if h.followsClock() {
		_, offset := time.Unix(second, 0).In(h.zone).Zone()
		second += int64(offset)
	}
	second += h.shift
	if second < 0 {
		second -= h.step - 1
	}
	return second / h.step
}

func (h *histogram) startOf(number int64) time.Time {
	t := time.Unix(number*h.step-h.shift, 0)
	if !h.followsClock() {
		return t.In(h.zone)
	}
	t = t.UTC()
	start := time.Date(t.Year(), t.Month(), t.Day(), t.Hour(), t.Minute(), t.Second(), 0, h.zone)
	if h.numberOf(start.Unix()) < number { // The clock has skipped that time.
		return start.Add(time.Hour)
	}
	return start
}

func (h *histogram) add(second, count int64) {
	number := h.numberOf(second)
	if len(h.counts) == 0 {
		h.first, h.last = number, number
	}
	h.counts[number] += count
	h.first, h.last = min(h.first, number), max(h.last, number)
}

// rowsWith returns how many rows the same counts would take in other steps.
func (h *histogram) rowsWith(step int64) int64 {
	other := newHistogram(step, h.zone)
	return other.numberOf(h.startOf(h.last).Unix()) - other.numberOf(h.startOf(h.first).Unix()) + 1
}

// coarsened returns the same counts in steps that are multiples of these.
func (h *histogram) coarsened(step int64) *histogram {
	coarse := newHistogram(step, h.zone)
	for number, count := range h.counts {
		coarse.add(h.startOf(number).Unix(), count)
	}
	return coarse
}

func (t *timeline) Needs() Needs {
	if t.ByMatch {
		return Needs{Detail: Matches, Grouping: WholeMatch, Times: true}
	}
	return Needs{Detail: Lines, Grouping: OneLine, Results: true, Times: true}
}

// take adds the counts of a batch. If the step is still to be chosen, it counts in the finest of seconds, minutes,
// hours and days that keeps the memory small.
func (t *timeline) take(seconds []countedSecond, timeless int64) error {
	const mostCounts = 100_000
	t.timeless += timeless
	for _, s := range seconds {
		t.add(s.second, s.count)
	}
	for _, step := range [...]int64{minute, hour, day} {
		if t.Step == 0 && t.step < step && t.last-t.first > mostCounts {
			t.histogram = t.coarsened(step)
		}
	}
	if t.last-t.first >= MaxSteps {
		from, to := t.startOf(t.first).Format(time.DateTime), t.startOf(t.last).Format(time.DateTime)
		return fmt.Errorf("a timeline can have %d steps at most, and the results go from %s to %s or beyond; take a longer step", MaxSteps, from, to)
	}
	return nil
}

// chooseStep returns the shortest round step with which the timeline fits a screen.
func (t *timeline) chooseStep() int64 {
	const screenRows = 24
	steps := []int64{
		1, 2, 5, 10, 15, 30, minute, 2 * minute, 5 * minute, 10 * minute, 15 * minute, 30 * minute, hour, 2 * hour, 3 * hour, 6 * hour, 12 * hour,
		day, 2 * day, week, 2 * week, 4 * week, 13 * week, 52 * week, 260 * week, 1300 * week,
	}
	fitting := slices.IndexFunc(steps, func(step int64) bool { return step >= t.step && t.rowsWith(step) <= screenRows })
	if fitting < 0 {
		return slices.Max(steps)
	}
	return steps[fitting]
}

func (t *timeline) finish(totals output.Totals) error {
	if t.Step == 0 && len(t.counts) > 0 {
		t.histogram = t.coarsened(t.chooseStep())
	}
	most := int64(0)
	for _, count := range t.counts {
		most = max(most, count)
	}
	for number := t.first; number <= t.last && most > 0; number++ {
		t.chart.Step(t.startOf(number), t.counts[number], most)
	}
	if t.timeless > 0 && t.flush() == nil {
		t.Notify(fmt.Sprintf("warning: the timeline lacks %s before the first timestamp of a file", counted(t.timeless, "result")))
	}
	return t.charted.finish(totals)
}

func (t *timeline) NewBatch(q Queue) Batch { return &timelineBatch{report: t, queue: q} }

// A countedSecond is a number of results in a row that fall in one second since 1970.
type countedSecond struct{ second, count int64 }

type timelineBatch struct {
	report   *timeline
	queue    Queue
	seconds  []countedSecond
	timeless int64
}

func (*timelineBatch) Continue(output.File) {}
func (*timelineBatch) Gap()                 {}
func (b *timelineBatch) Discard()           { b.seconds, b.timeless = b.seconds[:0], 0 }

func (b *timelineBatch) Line(line *output.Line) {
	count, second, last := b.resultsIn(line), line.Time.Unix(), len(b.seconds)-1
	switch {
	case count == 0:
	case line.Time.IsZero():
		b.timeless += count
	case last >= 0 && b.seconds[last].second == second:
		b.seconds[last].count += count
	default:
		b.seconds = append(b.seconds, countedSecond{second, count})
	}
}

func (b *timelineBatch) resultsIn(line *output.Line) (count int64) {
	switch {
	case line.IsContext:
	case b.report.ByMatch && line.NextMatch != nil:
		for start, end := line.NextMatch(); start >= 0; start, end = line.NextMatch() {
			count += int64(min(end-start, 1))
		}
	case !b.report.ByMatch && !line.Continues:
		count = 1
	}
	return count
}

func (b *timelineBatch) Flush() error {
	const countSize = 16
	seconds, timeless := slices.Clone(b.seconds), b.timeless
	b.queue.Commit(countSize*len(seconds), func() error { return b.report.take(seconds, timeless) })
	b.Discard()
	return nil
}
