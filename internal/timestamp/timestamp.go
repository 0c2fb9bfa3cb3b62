// Package timestamp tells the time of a line of a log. It knows nothing of searching.
//
// Start reading here. Learn (learn.go) finds a file's Layout: one of the formats in known.go, at a place in the line
// (place.go). A Reader then reads lines by that layout. format.go parses one stamp, and moment.go the times that a
// user types.
package timestamp

import (
	"bytes"
	"encoding/binary"
	"math"
	"strings"
	"time"
)

// A Time is a number of nanoseconds since 1970 began in UTC.
type Time int64

// None is the time of a line that has none. It is before every other.
const None Time = math.MinInt64

// The years that a Time can hold.
const firstYear, lastYear = 1700, 2261

// In returns the time in a zone.
func (t Time) In(zone *time.Location) time.Time { return time.Unix(0, int64(t)).In(zone) }

// Of returns the Time nearest to t.
func Of(t time.Time) Time {
	switch {
	case t.Year() < firstYear:
		return None + 1
	case t.Year() > lastYear:
		return math.MaxInt64
	}
	return Time(t.UnixNano())
}

// A Range is the times from Since up to, but not including, Until.
type Range struct{ Since, Until Time }

// Always returns the range that holds every time, and None too.
func Always() Range { return Range{None, math.MaxInt64} }

// Holds reports whether a time is in the range.
func (r Range) Holds(t Time) bool { return r.Since <= t && t < r.Until }

// MissesMinuteAround reports whether the range has no time that is within a minute of another.
func (r Range) MissesMinuteAround(t Time) bool {
	const margin = Time(time.Minute + time.Second) // A minute may have a leap second.
	return t+margin < r.Since || t-margin >= r.Until
}

// A Setting supplies what a stamp may leave out.
type Setting struct {
	Zone *time.Location
	// Written is when the log was last written to. No stamp is taken to be more than a day later.
	Written time.Time
}

// A Layout is how the lines of one log are stamped.
type Layout struct {
	format Format
	place  place
}

// String describes the layout in words.
func (l *Layout) String() string { return string(l.format) + ", " + l.place.String() }

// A Reader reads the stamps of one layout. It is quickest if neighbouring lines come one after the other.
type Reader struct {
	layout *Layout
	clock  clock
	last   stamp
}

// A stamp is one that has been parsed. Most of those after it differ only in their seconds, if at all.
type stamp struct {
	// text includes the bytes after the stamp that show where it ends. It is empty if there is no stamp to compare with.
	text []byte
	// lacksZone says that the text ends in a space, after which another line could have a zone.
	lacksZone bool
	time      Time
	// The seconds and their fraction are text[secondsStart:secondsEnd], and count from minuteStart. If the end is 0,
	// they are not spelled in the usual way.
	secondsStart, secondsEnd int
	minuteStart              Time
	// words has the start of the text outside the seconds, and masks has the bits of that.
	words, masks [4]uint64
}

// Reset starts on another log.
func (r *Reader) Reset(layout *Layout, setting Setting) {
	r.layout, r.clock, r.last = layout, clock{Setting: setting}, stamp{text: r.last.text[:0]}
}

// TimeOf returns the time of a line's stamp, or None. The line has no terminator.
func (r *Reader) TimeOf(line []byte) Time {
	at := r.layout.place.find(line)
	if at < 0 {
		return None
	}
	text, last := line[at:], &r.last
	switch {
	case !last.couldStart(text):
	case last.secondsEnd == 0:
		if bytes.HasPrefix(text, last.text) {
			return last.time
		}
	case last.isOfSameMinute(text):
		nanoseconds, size := secondsIn(text[last.secondsStart:last.secondsEnd])
		if last.secondsStart+size == last.secondsEnd {
			return last.minuteStart + nanoseconds
		}
	}
	return r.parse(text)
}

// SkipMinute returns the size of the whole lines at the start of a text that are stamped with the same minute as the
// last line that was read. It is far quicker than reading them. Benchmark: hour-common.
func (r *Reader) SkipMinute(text []byte, terminator byte) (size int) {
	last, place := &r.last, &r.layout.place
	for last.secondsEnd > 0 {
		end := bytes.IndexByte(text[size:], terminator)
		if end < 0 {
			break
		}
		line := text[size : size+end]
		at := place.find(line)
		if at < 0 || !last.couldStart(line[at:]) || !last.isOfSameMinute(line[at:]) {
			break
		}
		size += end + 1
	}
	return size
}

// couldStart reports whether a text is long enough to start with a stamp like this one, and has no zone after that.
func (s *stamp) couldStart(text []byte) bool {
	return len(s.text) > 0 && len(text) >= len(s.text) && !(s.lacksZone && startsWithZone(text[len(s.text)-1:]))
}

// isOfSameMinute reports whether a text that is as long as the stamp agrees with it outside the seconds.
func (s *stamp) isOfSameMinute(text []byte) bool {
	if len(text) < 8*len(s.words) || len(s.text) > 8*len(s.words) {
		return bytes.HasPrefix(text, s.text[:s.secondsStart]) && bytes.HasPrefix(text[s.secondsEnd:], s.text[s.secondsEnd:])
	}
	head := (*[8 * len(s.words)]byte)(text)
	differences := func(i int) uint64 { return binary.LittleEndian.Uint64(head[8*i:])&s.masks[i] ^ s.words[i] }
	return differences(0)|differences(1)|differences(2)|differences(3) == 0
}

// setSeconds notes where the seconds are.
func (s *stamp) setSeconds(start, end int, worth Time) {
	s.secondsStart, s.secondsEnd, s.minuteStart = start, end, s.time-worth
	for i, b := range s.text[:min(len(s.text), 8*len(s.words))] {
		if i < start || i >= end {
			s.words[i/8] |= uint64(b) << (i % 8 * 8)
			s.masks[i/8] |= 0xff << (i % 8 * 8)
		}
	}
}

// secondsIn reads two digits and any fraction, and returns their worth and their size. That is 0 if they are not there.
func secondsIn(text []byte) (nanoseconds Time, size int) {
	if len(text) < 2 || text[0]-'0' > 5 || !isDigit(text[1]) {
		return 0, 0
	}
	nanoseconds = Time(10*(text[0]-'0')+text[1]-'0') * 1e9
	if len(text) < 4 || text[2] != '.' && text[2] != ',' {
		return nanoseconds, 2
	}
	s := scanner{text: text, at: 3}
	nanoseconds += Time(s.fraction())
	return nanoseconds, s.at
}

func (r *Reader) parse(text []byte) Time {
	var f fields
	size := r.layout.format.parse(text, &f)
	if size == 0 {
		return None
	}
	t := r.clock.timeOf(&f)
	const furthestSign = len("+01:00") // After any other byte than these, the next few could still be part of the stamp.
	end := size + furthestSign + 1
	if size < len(text) && strings.IndexByte(" \t]\"|)", text[size]) >= 0 {
		end = size + 1
	}
	if end > len(text) || t == None {
		r.last.text, r.last.secondsEnd = r.last.text[:0], 0
		return t
	}
	r.last = stamp{text: append(r.last.text[:0], text[:end]...), time: t, lacksZone: !f.hasZone && text[size] == ' '}
	nanoseconds, secondsSize := secondsIn(text[f.secondsStart:size])
	if f.secondsStart > 0 && secondsSize > 0 && nanoseconds == Time(f.nanoseconds) && !r.layout.format.hasPartAfterSeconds() {
		r.last.setSeconds(f.secondsStart, f.secondsStart+secondsSize, nanoseconds)
	}
	return t
}

// A clock turns the fields of a stamp into a time.
type clock struct {
	Setting
	// minuteStart is the time at which the last minute that was asked for starts.
	minute      minute
	minuteStart Time
	hasMinute   bool
}

// timeOf returns None if there is no such day.
func (c *clock) timeOf(f *fields) Time {
	if f.isEpoch {
		return Time(f.nanoseconds)
	}
	if !c.hasMinute || f.minute != c.minute {
		c.minute, c.minuteStart, c.hasMinute = f.minute, c.startOf(f.minute), true
	}
	if c.minuteStart == None {
		return None
	}
	return c.minuteStart + Time(f.nanoseconds)
}

func (c *clock) startOf(m minute) Time {
	const day, yearsToLeapYear = 24 * time.Hour, 8
	zone := c.Zone
	if m.hasZone {
		zone = time.FixedZone("", int(m.offset))
	}
	in := func(year, month, day int) time.Time {
		return time.Date(year, time.Month(month), day, int(m.hour), int(m.minute), 0, 0, zone)
	}
	if m.day == 0 { // A time of day is the latest that has passed.
		year, month, today := c.Written.In(zone).Date()
		t := in(year, int(month), today)
		if t.After(c.Written) {
			t = in(year, int(month), today-1)
		}
		return Of(t)
	}
	newest, oldest, latest := int(m.year), int(m.year), c.Written.Add(day)
	if m.year == 0 {
		newest = latest.In(zone).Year()
		oldest = newest - yearsToLeapYear
	}
	for year := newest; year >= max(oldest, firstYear) && year <= lastYear; year-- {
		t := in(year, int(m.month), int(m.day))
		if int(m.day) <= daysIn(year, int(m.month)) && (m.year != 0 || !t.After(latest)) {
			return Of(t)
		}
	}
	return None
}

func daysIn(year, month int) int {
	return time.Date(year, time.Month(month+1), 0, 0, 0, 0, 0, time.UTC).Day()
}
