package report

import (
	"cmp"
	"slices"
	"strings"
	"sync"
	"time"

	"bmgrep/internal/char"
	"bmgrep/output"
)

// A Chart prints counts. It is an output.Chart or an output.JSON.
type Chart interface {
	// Tally and Step print one row. most is the highest count of any.
	Tally(text []byte, count, most int64)
	Step(start time.Time, count, most int64)
	Flush() error
}

// charted is what the reports share that print nothing but a chart, once the search has ended.
type charted struct {
	chart   Chart
	started time.Time
}

func (charted) begin(output.File)   {}
func (charted) insert([]byte, bool) {}
func (charted) end(*Ending) error   { return nil }
func (c charted) flush() error      { return c.chart.Flush() }

func (c charted) finish(totals output.Totals) error {
	printer, isJSON := c.chart.(*output.JSON)
	if isJSON {
		printer.Summary(totals, time.Since(c.started))
	}
	return nil
}

// TallyOptions says what is tallied.
type TallyOptions struct {
	// Top is how many rows are printed.
	Top int
	// ByMatch counts matches in place of lines. SpansLines says that one can have several lines.
	ByMatch, SpansLines bool
	// Template is nil unless the matches are replaced first.
	Template Template
	Ending   char.LineEnding
	// IsProvisional says that the lines of a file may be taken back when it ends.
	IsProvisional bool
}

// Tally returns the report that counts how often each distinct line would be printed.
func Tally(chart Chart, opts TallyOptions) Report {
	t := &tally{charted: charted{chart, time.Now()}, TallyOptions: opts, total: newCounts()}
	if opts.Template == nil {
		return t
	}
	needs := t.Needs()
	t.ByMatch = false // Each replacement comes as a line.
	return replacement{template: opts.Template, ending: opts.Ending, isAlone: opts.ByMatch}.of(t, needs)
}

type tally struct {
	charted
	TallyOptions
	total counts

	mutex   sync.Mutex
	batches []*tallyBatch
}

// counts has a count for each distinct text.
type counts struct {
	// short has the texts that fit in a key, which saves two misses of the cache for each. Benchmark: busiest.
	short map[shortText]int64
	// long has pointers, since a map of the counts themselves would copy the text at each addition.
	long map[string]*int64
	// size is about how many bytes all this takes.
	size int
}

// A shortText has its size in its last byte.
type shortText [16]byte

type row struct {
	text  string
	count int64
}

func newCounts() counts { return counts{short: map[shortText]int64{}, long: map[string]*int64{}} }

func (c *counts) add(text []byte, count int64) {
	const entrySize = 48
	var key shortText
	if len(text) < len(key) {
		before := len(c.short)
		key[len(key)-1] = byte(copy(key[:], text))
		c.short[key] += count
		c.size += entrySize * (len(c.short) - before)
		return
	}
	sum := c.long[string(text)]
	if sum == nil {
		sum = new(int64)
		c.long[string(text)], c.size = sum, c.size+entrySize+len(text)
	}
	*sum += count
}

// all gives each text with its count. The text is valid only until the next.
func (c *counts) all(yield func(text []byte, count int64) bool) {
	var text []byte
	for key, count := range c.short {
		text = append(text[:0], key[:key[len(key)-1]]...)
		if !yield(text, count) {
			return
		}
	}
	for key, count := range c.long {
		text = append(text[:0], key...)
		if !yield(text, *count) {
			return
		}
	}
}

func (c *counts) addAll(other counts) {
	if other.size > c.size {
		*c, other = other, *c
	}
	for text, count := range other.all {
		c.add(text, count)
	}
}

func (t *tally) Needs() Needs {
	switch {
	case !t.ByMatch:
		return Needs{Detail: Lines, Grouping: OneLine}
	case t.SpansLines:
		return Needs{Detail: Matches, Grouping: WholeMatch, OnlyMatches: true}
	}
	return Needs{Detail: Matches, Grouping: ManyLines, OnlyMatches: true}
}

func (t *tally) NewBatch(q Queue) Batch {
	b := &tallyBatch{report: t, queue: q, counts: newCounts()}
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.batches = append(t.batches, b)
	return b
}

func (t *tally) finish(totals output.Totals) error {
	for _, b := range t.batches {
		t.total.addAll(b.counts)
	}
	rows := t.total.top(t.Top)
	for _, r := range rows {
		t.chart.Tally([]byte(r.text), r.count, rows[0].count)
	}
	return t.charted.finish(totals)
}

// top returns the first n rows, the most frequent first and ties in byte order.
func (c *counts) top(n int) (top []row) {
	order := func(a, b row) int {
		if a.count != b.count {
			return cmp.Compare(b.count, a.count)
		}
		return strings.Compare(a.text, b.text)
	}
	// Whenever twice the wanted rows have been kept, the lower half goes, and sets the bar for the rest.
	hasBar := false
	for text, count := range c.all {
		if hasBar && count < top[n-1].count {
			continue
		}
		top = append(top, row{string(text), count})
		if len(top)/2 == n {
			slices.SortFunc(top, order)
			top, hasBar = top[:n], true
		}
	}
	slices.SortFunc(top, order)
	return top[:min(n, len(top))]
}

// A tallyBatch keeps its counts from block to block, since the order of additions cannot matter and the committer
// would be a bottleneck.
type tallyBatch struct {
	report *tally
	queue  Queue
	counts
}

func (*tallyBatch) Continue(output.File) {}
func (*tallyBatch) Gap()                 {}
func (*tallyBatch) Discard()             {}

func (b *tallyBatch) Line(line *output.Line) {
	switch {
	case line.IsContext:
	case !b.report.ByMatch:
		b.add(b.report.Ending.Trim(line.Text), 1)
	case line.NextMatch != nil:
		for start, end := line.NextMatch(); start >= 0; start, end = line.NextMatch() {
			if start < end {
				b.add(line.Text[start:end], 1)
			}
		}
	}
}

// Flush hands over the counts only if they may be taken back, or are so many that each worker should not hold them.
func (b *tallyBatch) Flush() error {
	const mostKept = 16 << 20 // This is in bytes.
	held := b.counts
	if held.size > mostKept || b.report.IsProvisional && held.size > 0 {
		b.counts = newCounts()
		b.queue.Commit(held.size, func() error {
			b.report.total.addAll(held)
			return nil
		})
	}
	return nil
}
