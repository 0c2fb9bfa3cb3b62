// Package timestamp tells the time of a line of a log. It knows nothing of searching.
//
// Start reading here. Learn (learn.go) finds a file's Layout: one of the formats in known.go, at a place in the line
// (place.go). A Reader then reads lines by that layout. format.go parses one stamp, and moment.go the times that a
// user types.
package timestamp

import (
	"bytes"
	"math"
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
	// lastStamp is the text of the last stamp with the byte after it, and lastTime is its time.
	lastStamp []byte
	lastTime  Time
}

// Reset starts on another log.
func (r *Reader) Reset(layout *Layout, setting Setting) {
	r.layout, r.clock, r.lastStamp = layout, clock{Setting: setting}, r.lastStamp[:0]
}

// TimeOf returns the time of a line's stamp, or None. The line has no terminator.
func (r *Reader) TimeOf(line []byte) Time {
	at := r.layout.place.find(line)
	if at < 0 {
		return None
	}
	text := line[at:]
	if len(r.lastStamp) > 0 && bytes.HasPrefix(text, r.lastStamp) {
		return r.lastTime
	}
	var f fields
	size := r.layout.format.parse(text, &f)
	if size == 0 {
		return None
	}
	t := r.clock.timeOf(&f)
	if size < len(text) {
		r.lastStamp, r.lastTime = append(r.lastStamp[:0], text[:size+1]...), t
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
