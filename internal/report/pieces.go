package report

import (
	"cmp"
	"encoding/binary"
	"math"

	"bmgrep/internal/memory"
	"bmgrep/internal/timestamp"
	"bmgrep/output"
)

// A piece is the printed text of one result, or of one unit of context. Limits and merges work on pieces, whatever
// the layout of that text.
type piece struct {
	size       int
	time       timestamp.Time
	role       role
	followsGap bool
}

// headerSize is that of a stored piece without its text: the size, the time, the role and the gap.
const headerSize = 8 + 8 + 1 + 1

func (p piece) storeIn(header []byte) {
	binary.LittleEndian.PutUint64(header, uint64(p.size))
	binary.LittleEndian.PutUint64(header[8:], uint64(p.time))
	header[16], header[17] = byte(p.role), 0
	if p.followsGap {
		header[17] = 1
	}
}

func pieceIn(header []byte) piece {
	size, time := binary.LittleEndian.Uint64(header), binary.LittleEndian.Uint64(header[8:])
	return piece{size: int(size), time: timestamp.Time(time), role: role(header[16]), followsGap: header[17] == 1}
}

// A role says why a piece is printed.
type role uint8

const (
	result       role = iota
	context           // The piece is near a result.
	lead              // It is printed only for the sake of a later result.
	continuation      // It is more of the piece before it.
)

// A numberedFile is a file with its place among those of the search.
type numberedFile struct {
	output.File
	number int
}

// Arrangement says which results of a report of lines are printed, and in what order.
type Arrangement struct {
	// Limit is nil unless only the first results are printed.
	Limit *Limit
	// Merges puts the results of all files in order of time.
	Merges bool
	// ByMatch says that each match is a result. Otherwise each selected line, record or spanning match is.
	ByMatch bool
}

// Arranged returns a report that prints the results of another as an arrangement says.
func Arranged(report Report, a Arrangement) Report {
	rows, isSummary := report.(summary)
	if isSummary {
		return rows.limited(a.Limit)
	}
	needs := report.Needs()
	needs.Grouping, needs.Results, needs.Times = max(needs.Grouping, OneLine), true, a.Merges
	return &arranged{Report: report, Arrangement: a, needs: needs}
}

type arranged struct {
	Report
	Arrangement
	needs Needs
	// file is being searched, and shown is the file of the last piece that was printed.
	file, shown *numberedFile
	files       int
	spool       spool
}

func (r *arranged) Needs() Needs { return r.needs }

func (r *arranged) begin(file output.File) {
	r.file = &numberedFile{file, r.files}
	r.files++
	if !r.Merges {
		r.Report.begin(file)
	}
}

// insert has nothing to do, since all the text comes in pieces.
func (*arranged) insert([]byte, bool) {}

// take takes stored pieces, and their memory. Those of the last file need not wait to be merged.
func (r *arranged) take(stored []byte) error {
	defer memory.Free(stored)
	if r.Merges && !r.file.IsLast {
		r.spool.add(r.file, stored)
		return r.spool.err
	}
	for rest := stored; len(rest) > 0; {
		p := pieceIn(rest)
		r.spool.giveUpTo(p.time, r.show)
		r.show(r.file, p, rest[headerSize:][:p.size])
		rest = rest[headerSize+p.size:]
	}
	return cmp.Or(r.spool.err, r.Limit.stopIfStream(&r.file.File))
}

func (r *arranged) show(file *numberedFile, p piece, text []byte) {
	isFirst := file != r.shown
	if r.Limit != nil && !r.Limit.admits(file.number, p.role, p.followsGap || isFirst) {
		return
	}
	if isFirst && r.Merges {
		r.Report.begin(file.File)
	}
	r.shown = file
	r.Report.insert(text, isFirst || p.followsGap)
}

func (r *arranged) end(file *Ending) error {
	if r.Merges || r.shown != r.file && r.Limit.isReached() {
		return nil
	}
	return r.Report.end(file)
}

func (r *arranged) finish(totals output.Totals) error {
	r.spool.giveUpTo(math.MaxInt64, r.show)
	err := r.spool.close()
	if err != nil {
		return err
	}
	return r.Limit.finish(r.Report, totals)
}

func (r *arranged) NewBatch(q Queue) Batch {
	c := &cutter{report: r, queue: q}
	c.Batch, c.nextMatch = r.Report.NewBatch(c), c.takeMatch
	return c
}

// A cutter wraps a batch, and cuts what that prints into pieces. It is also that batch's queue.
type cutter struct {
	Batch
	report *arranged
	queue  Queue

	// stored holds pieces, each with its header before its text. The last starts at lastStart.
	stored     []byte
	lastStart  int
	followsGap bool

	// line is given to the batch with match as its only one. nextMatch is takeMatch, which is bound only once.
	line      output.Line
	match     [2]int
	nextMatch func() (start, end int)
}

func (c *cutter) Write(p []byte) (int, error) {
	c.stored = append(memory.Grow(c.stored, len(p)), p...)
	return len(p), nil
}

func (c *cutter) Commit(size int, commit func() error) { c.queue.Commit(size, commit) }

func (c *cutter) Gap() { c.followsGap = true }

func (c *cutter) Line(line *output.Line) {
	switch {
	case line.Continues && !c.report.ByMatch:
		c.add(line, continuation)
	case line.Leads:
		c.add(line, lead)
	case line.IsContext:
		c.add(line, context)
	case c.report.ByMatch && line.NextMatch != nil:
		c.line = *line
		c.line.NextMatch = c.nextMatch
		for start, end := line.NextMatch(); start >= 0; start, end = line.NextMatch() {
			c.match = [2]int{start, end}
			c.add(&c.line, result)
		}
	default:
		c.add(line, result)
	}
}

func (c *cutter) takeMatch() (start, end int) {
	start, end = c.match[0], c.match[1]
	c.match = [2]int{-1, -1}
	return start, end
}

func (c *cutter) add(line *output.Line, r role) {
	const mostHeld = 240 << 10 // This many bytes are committed at once.
	p := piece{time: timeOf(line), role: r, followsGap: c.followsGap}
	if r == continuation && len(c.stored) > 0 {
		p = pieceIn(c.stored[c.lastStart:])
	} else {
		c.lastStart = len(c.stored)
		c.stored = memory.Grow(c.stored, headerSize)[:c.lastStart+headerSize]
	}
	if c.report.ByMatch || !c.report.Limit.isCutOff() {
		c.Batch.Line(line)
		_ = c.Batch.Flush() // Write never fails.
	}
	p.size, c.followsGap = len(c.stored)-c.lastStart-headerSize, false
	if c.report.ByMatch && p.size == 0 && r == result { // An empty match prints nothing.
		p.role = continuation
	}
	p.storeIn(c.stored[c.lastStart:])
	if len(c.stored) > mostHeld {
		_ = c.Flush()
	}
}

func timeOf(line *output.Line) timestamp.Time {
	if line.Time.IsZero() {
		return timestamp.None
	}
	return timestamp.Time(line.Time.UnixNano())
}

func (c *cutter) Flush() error {
	stored := c.stored
	if len(stored) > 0 {
		c.stored = nil
		c.queue.Commit(cap(stored), func() error { return c.report.take(stored) })
	}
	return nil
}

func (c *cutter) Discard() {
	c.Batch.Discard()
	c.stored, c.followsGap = c.stored[:0], false
}
