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
	t := &tally{charted: charted{chart, time.Now()}, TallyOptions: opts}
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
	// indexOf leads to the rows. A map of the counts themselves would copy the text at each addition.
	indexOf map[string]int
	rows    []row
	bytes   int
}

type row struct {
	text  string
	count int64
}

func (c *counts) add(text []byte) {
	i, isKnown := c.indexOf[string(text)]
	if isKnown {
		c.rows[i].count++
	} else {
		c.addRow(row{string(text), 1})
	}
}

func (c *counts) addRow(r row) {
	if c.indexOf == nil {
		c.indexOf = map[string]int{}
	}
	c.indexOf[r.text], c.rows, c.bytes = len(c.rows), append(c.rows, r), c.bytes+len(r.text)
}

func (c *counts) addAll(rows []row) {
	for _, r := range rows {
		i, isKnown := c.indexOf[r.text]
		if isKnown {
			c.rows[i].count += r.count
		} else {
			c.addRow(r)
		}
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
	b := &tallyBatch{report: t, queue: q}
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.batches = append(t.batches, b)
	return b
}

func (t *tally) finish(totals output.Totals) error {
	for _, b := range t.batches {
		if len(b.rows) > len(t.total.rows) {
			t.total, b.counts = b.counts, t.total
		}
		t.total.addAll(b.rows)
	}
	rows := topRows(t.total.rows, t.Top)
	for _, r := range rows {
		t.chart.Tally([]byte(r.text), r.count, rows[0].count)
	}
	return t.charted.finish(totals)
}

// topRows returns the first n rows, the most frequent first and ties in byte order.
func topRows(rows []row, n int) []row {
	order := func(a, b row) int {
		if a.count != b.count {
			return cmp.Compare(b.count, a.count)
		}
		return strings.Compare(a.text, b.text)
	}
	// Whenever twice the wanted rows have been kept, the lower half goes, and sets the bar for the rest.
	top, hasBar := rows[:0], false
	for _, r := range rows {
		if hasBar && order(r, top[n-1]) > 0 {
			continue
		}
		top = append(top, r)
		if len(top)/2 == n {
			slices.SortFunc(top, order)
			top, hasBar = top[:n], true
		}
	}
	slices.SortFunc(top, order)
	return top[:min(n, len(top))]
}

// A tallyBatch keeps its counts from block to block, since the order of additions cannot matter and the committer
// would be a bottleneck. Benchmark: busiest.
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
		b.add(b.report.Ending.Trim(line.Text))
	case line.NextMatch != nil:
		for start, end := line.NextMatch(); start >= 0; start, end = line.NextMatch() {
			if start < end {
				b.add(line.Text[start:end])
			}
		}
	}
}

// Flush hands over the counts only if they may be taken back, or are so many that each worker should not hold them.
func (b *tallyBatch) Flush() error {
	const mostKept, rowSize = 16 << 20, 64 // These are in bytes.
	rows, size := b.rows, b.bytes+rowSize*len(b.rows)
	if size > mostKept || b.report.IsProvisional && size > 0 {
		b.counts = counts{}
		b.queue.Commit(size, func() error {
			b.report.total.addAll(rows)
			return nil
		})
	}
	return nil
}
