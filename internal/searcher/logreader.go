package searcher

import (
	"time"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher"
	"bmgrep/internal/searcher/framer"
	"bmgrep/internal/timestamp"
)

// A logReader tells the times and the records of one block. It is also the unit of records, and the extent of a
// range of time.
type logReader struct {
	*LogQuery
	terminator byte
	start      matcher.Matcher // start is nil if records start at stamps.
	stamps     timestamp.Reader
	hasStamps  bool

	text []byte
	// timeBefore is the time of the last line before the block.
	timeBefore timestamp.Time
	// All the lines of text[known.start:known.end] have known.time.
	known struct {
		start, end int
		time       timestamp.Time
	}
}

func (t *logTarget) newReader(terminator byte) *logReader {
	r := &logReader{LogQuery: &t.LogQuery, terminator: terminator}
	if t.Start != nil {
		r.start = t.Start.NewMatcher()
	}
	return r
}

func (r *logReader) open(file *logFile, block *framer.Block) {
	setting := file.setting
	if file.isLive {
		setting.Written = time.Now()
	}
	r.stamps.Reset(file.layout, setting)
	r.hasStamps, r.text, r.timeBefore = file.layout != nil, block.Lines, timestamp.Time(block.Carried)
	r.known.start, r.known.end, r.known.time = 0, 0, r.timeBefore
}

// stampAt returns the time of the stamp in the line that starts at a position, or None, and the start of the next.
func (r *logReader) stampAt(text []byte, start int) (_ timestamp.Time, next int) {
	end := char.LineEnd(text, start, r.terminator)
	if !r.hasStamps {
		return timestamp.None, min(end+1, len(text))
	}
	return r.stamps.TimeOf(text[start:end]), min(end+1, len(text))
}

// timeAt returns the time of the line that holds a position. It is quickest if the positions ascend.
func (r *logReader) timeAt(at int) timestamp.Time {
	k := &r.known
	if at < k.start {
		k.start, k.end, k.time = 0, 0, r.timeBefore
	}
	if at < k.end {
		return k.time
	}
	start := k.end + char.LineStart(r.text[k.end:], at-k.end, r.terminator)
	t, end := r.stampAt(r.text, start)
	for t == timestamp.None && start > k.end {
		start = char.LineStart(r.text, start-1, r.terminator)
		t, _ = r.stampAt(r.text, start)
	}
	if t != timestamp.None {
		k.start, k.time = start, t
	}
	k.end = end
	return k.time
}

// firstStamp returns the time of the first stamp between two starts of lines, or None.
func (r *logReader) firstStamp(from, to int) timestamp.Time { return r.firstStampIn(r.text[from:to]) }

func (r *logReader) firstStampIn(lines []byte) timestamp.Time {
	t := timestamp.None
	for at := 0; at < len(lines) && t == timestamp.None; {
		t, at = r.stampAt(lines, at)
	}
	return t
}

// timeOfUnit returns the time of a line or a record: that of its first stamp, or else of the line before it.
func (r *logReader) timeOfUnit(start, end int) timestamp.Time {
	if r.start != nil {
		t := r.firstStamp(start, end)
		if t != timestamp.None {
			return t
		}
	}
	return r.timeAt(start)
}

func (r *logReader) isSorted() bool {
	latest := timestamp.None
	for at := 0; at < len(r.text); {
		var t timestamp.Time
		t, at = r.stampAt(r.text, at)
		if t != timestamp.None && t < latest {
			return false
		}
		latest = max(latest, t)
	}
	return true
}

// skipWhile passes over the lines that are in the range, or those that are not, until it reaches a limit.
func (r *logReader) skipWhile(isInRange bool, from, limit int) int {
	if from >= limit || r.Range.Holds(r.timeAt(from)) != isInRange {
		return from
	}
	k := &r.known
	for k.end < limit {
		t, next := r.stampAt(r.text, k.end)
		if t != timestamp.None && r.Range.Holds(t) != isInRange {
			break
		}
		if t != timestamp.None {
			k.start, k.time = k.end, t
		}
		k.end = next
		if t != timestamp.None && !isInRange && r.Range.MissesMinuteAround(t) { // Then only the minute matters.
			k.end += r.stamps.SkipMinute(r.text[next:], r.terminator)
		}
	}
	return k.end
}

func (r *logReader) nextPart(from, to int) (start, end int) {
	start = min(r.skipWhile(false, from, to), to)
	return start, min(r.skipWhile(true, start, to), to)
}

func (r *logReader) startsRecord(text []byte, lineStart int) bool {
	if r.start == nil {
		t, _ := r.stampAt(text, lineStart)
		return t != timestamp.None
	}
	next := min(char.LineEnd(text, lineStart, r.terminator)+1, len(text))
	isStart, _ := matcher.HasMatch(r.start, text[lineStart:next], r.terminator) // An extended expression cannot fail.
	return isStart
}

func (r *logReader) unitStart(text []byte, at int) int {
	start := char.LineStart(text, at, r.terminator)
	for start > 0 && !r.startsRecord(text, start) {
		start = char.LineStart(text, start-1, r.terminator)
	}
	return start
}

func (r *logReader) unitEnd(text []byte, at int) int {
	end := char.LineEnd(text, at, r.terminator) + 1
	for end < len(text) && !r.startsRecord(text, end) {
		end = char.LineEnd(text, end, r.terminator) + 1
	}
	return min(end, len(text))
}

// A timeFilter leaves out the matches that start outside the range.
type timeFilter struct {
	matcher.Matcher
	reader *logReader
	// isOn says that the matcher's text is the reader's.
	isOn bool
	// reach is how many bytes are passed over by their stamps alone after a match that is left out. It grows while
	// the matches are so dense that reading every stamp is quicker than finding them. Benchmark: hour-common.
	reach int
}

func (f *timeFilter) Find(from int) (start, end int, err error) {
	for {
		start, end, err = f.Matcher.Find(from)
		if start < 0 || !f.isOn || f.isInRange(start) {
			return start, end, err
		}
		from = f.skip(from, start)
		if from >= len(f.reader.text) {
			return -1, -1, nil
		}
	}
}

func (f *timeFilter) FindLine(from int) (at int, err error) {
	for {
		at, err = f.Matcher.FindLine(from)
		if at < 0 || !f.isOn || f.isInRange(at) {
			return at, err
		}
		from = f.skip(from, at)
		if from >= len(f.reader.text) {
			return -1, nil
		}
	}
}

func (f *timeFilter) isInRange(at int) bool {
	return f.reader.Range.Holds(f.reader.timeAt(min(at, len(f.reader.text)-1)))
}

// skip returns where to go on, after a search from one position has found a match outside the range at another.
func (f *timeFilter) skip(from, at int) int {
	const near, furthest = 256, 64 << 10 // These are in bytes.
	r := f.reader
	if at-from < near {
		f.reach = min(2*f.reach+1, furthest)
	} else {
		f.reach /= 4
	}
	return r.skipWhile(false, r.known.end, min(r.known.end+f.reach&^(near-1), len(r.text)))
}
