package timestamp

import (
	"errors"
	"fmt"
	"strings"
	"time"
)

// A Format says how a stamp is spelled, in the notation of strftime. A space stands for any blanks. Without the format saying so,
// its last minutes may be followed by seconds, seconds by a fraction, and the stamp by its zone.
type Format string

// ParseFormat checks a format that a user has written, and spells out its abbreviations.
func ParseFormat(text string) (Format, error) {
	const verbs = "YymdHIMSbajpfLszZ%"
	synonyms := strings.NewReplacer("%%", "%%", "%F", "%Y-%m-%d", "%T", "%H:%M:%S", "%D", "%m/%d/%y", "%R", "%H:%M", "%r", "%I:%M:%S %p",
		"%c", "%a %b %d %H:%M:%S %Y", "%e", "%d", "%k", "%H", "%l", "%I", "%B", "%b", "%h", "%b", "%A", "%a", "%P", "%p", "%t", " ",
		"%N", "%f", "%3N", "%f", "%6N", "%f", "%9N", "%f", "%3f", "%f", "%6f", "%f", "%9f", "%f", "%.f", "", "%:z", "%z",
		"%-d", "%d", "%-m", "%m", "%-H", "%H", "%-I", "%I")
	format, used := synonyms.Replace(text), ""
	for i := 0; i < len(format); i++ {
		if format[i] != '%' {
			continue
		}
		i++
		if i == len(format) || strings.IndexByte(verbs, format[i]) < 0 {
			return "", fmt.Errorf("%q is not a known part of a time", format[i-1:min(i+1, len(format))])
		}
		used += format[i : i+1]
	}
	has := func(verbs string) bool { return strings.ContainsAny(used, verbs) }
	switch {
	case !has("sdjHI"):
		return "", errors.New("a format needs a day or an hour, as in '%d.%m.%Y %H:%M:%S'")
	case has("d") != has("mb") || has("Yy") && !has("dj"):
		return "", errors.New("a format with a date needs both its day and its month; minutes are %M, and months %m")
	}
	return Format(format), nil
}

// fields is what a stamp says.
type fields struct {
	minute
	// nanoseconds counts from the start of the minute, or from 1970 if isEpoch is set.
	nanoseconds int64
	isEpoch     bool
	// secondsStart is where the seconds stand in the stamp, or 0.
	secondsStart int
}

// A minute has 0 for the parts of its date that are not known.
type minute struct {
	offset                   int32 // offset is in seconds east of UTC.
	year                     int16
	month, day, hour, minute int8
	hasZone                  bool
}

// A scanner reads a stamp from left to right. After a failure, what it reads is meaningless.
type scanner struct {
	text      []byte
	at        int
	hasFailed bool
	dayOfYear int
}

// parse reads the stamp that a text starts with, and returns its size, or 0.
func (f Format) parse(text []byte, into *fields) (size int) {
	s := scanner{text: text}
	wasVerb := false
	for i := 0; i < len(f) && !s.hasFailed; i++ {
		isVerb := f[i] == '%' && f[i+1] != '%'
		switch {
		case isVerb:
			i++
			touchesVerb := wasVerb || i+1 < len(f) && f[i+1] == '%'
			s.readField(f[i], touchesVerb, into)
			s.readFinerFields(f[i], f[i+1:], into)
		case f[i] == ' ':
			s.skipBlanks(i+1 < len(f) && f[i+1] == ' ' || i == 0)
		case f[i] == '%':
			i++
			fallthrough
		default:
			s.hasFailed = s.peek(0) != f[i]
			s.at++
		}
		wasVerb = isVerb
	}
	if s.hasFailed || wasVerb && isDigit(s.peek(0)) {
		return 0
	}
	if !into.hasZone && !into.isEpoch {
		s.optionalZone(into)
	}
	if s.dayOfYear > 0 {
		date := time.Date(max(int(into.year), 1), 1, s.dayOfYear, 0, 0, 0, 0, time.UTC)
		into.month, into.day = int8(date.Month()), int8(date.Day())
	}
	return s.at
}

// readFinerFields reads the seconds and their fraction after a verb, where the rest of the format does not.
func (s *scanner) readFinerFields(verb byte, rest Format, f *fields) {
	if verb == 'M' && rest == "" && s.peek(0) == ':' && isDigit(s.peek(1)) {
		s.at++
		verb = 'S'
		s.readField(verb, false, f)
	}
	if verb == 'S' && !rest.goesOnInSecond() {
		f.nanoseconds += s.optionalFraction()
	}
}

// goesOnInSecond reports whether the rest of a format has its own words for what follows the seconds directly.
func (f Format) goesOnInSecond() bool { return len(f) > 0 && (f[0] == '.' || f[0] == ',') }

// hasPartAfterSeconds reports whether what looks like a fraction of a second may be something else.
func (f Format) hasPartAfterSeconds() bool {
	_, rest, _ := strings.Cut(string(f), "%S")
	return Format(rest).goesOnInSecond() && !strings.HasPrefix(rest[1:], "%f")
}

// readField reads one part of a stamp. A number that touches another must have all its digits.
func (s *scanner) readField(verb byte, isPadded bool, f *fields) {
	least := 1
	if isPadded {
		least = 2
	}
	switch verb {
	case 'Y':
		f.year = int16(s.number(4, 4, firstYear, lastYear))
	case 'y':
		const pivot = 69 // POSIX reads the years from here on as those of the 1900s.
		f.year = int16(1900 + pivot + (s.number(2, 2, 0, 99)+100-pivot)%100)
	case 'm':
		f.month = int8(s.number(least, 2, 1, 12))
	case 'b':
		f.month = int8(1 + s.name("january february march april may june july august september october november december"))
	case 'd':
		f.day = int8(s.number(least, 2, 1, 31))
	case 'j':
		s.dayOfYear = s.number(3, 3, 1, 366)
	case 'a':
		s.name("monday tuesday wednesday thursday friday saturday sunday")
	case 'H':
		f.hour = int8(s.number(least, 2, 0, 23))
	case 'I':
		f.hour += int8(s.number(least, 2, 1, 12) % 12)
	case 'p':
		f.hour = f.hour%12 + int8(12*s.name("am pm"))
	case 'M':
		f.minute.minute = int8(s.number(least, 2, 0, 59))
	case 'S':
		f.secondsStart = s.at
		f.nanoseconds += int64(s.number(least, 2, 0, 60)) * 1e9
	case 'L':
		f.nanoseconds += int64(s.number(1, 3, 0, 999)) * 1e6
	case 'f':
		s.hasFailed = !isDigit(s.peek(0))
		f.nanoseconds += s.fraction()
	case 's':
		s.readEpoch(f)
	default:
		s.readZone(f)
	}
}

// peek returns 0 past the end of the text.
func (s *scanner) peek(ahead int) byte {
	if s.at+ahead >= len(s.text) {
		return 0
	}
	return s.text[s.at+ahead]
}

func isDigit(b byte) bool  { return b-'0' <= 9 }
func isLetter(b byte) bool { return b|0x20-'a' < 26 }

func (s *scanner) skipBlanks(mayBeNone bool) {
	const narrowSpace = "\u202f" // Java writes this before AM and PM.
	start := s.at
	for s.peek(0) == ' ' || s.peek(0) == '\t' {
		s.at++
	}
	if s.peek(0) == narrowSpace[0] && s.peek(1) == narrowSpace[1] && s.peek(2) == narrowSpace[2] {
		s.at += len(narrowSpace)
	}
	s.hasFailed = s.at == start && !mayBeNone && (s.at == 0 || s.text[s.at-1] != ' ')
}

func (s *scanner) number(fewestDigits, mostDigits, least, most int) (value int) {
	digits := 0
	for ; digits < mostDigits && isDigit(s.peek(digits)); digits++ {
		value = 10*value + int(s.text[s.at+digits]-'0')
	}
	s.at += digits
	s.hasFailed = s.hasFailed || digits < fewestDigits || value < least || value > most
	return value
}

// name reads one of some names, or its first three letters, in any case. It returns the name's index.
func (s *scanner) name(names string) (index int) {
	const abbreviation = 3
	for start := 0; start < len(names); index++ {
		same := 0
		for start+same < len(names) && names[start+same] != ' ' && s.peek(same)|0x20 == names[start+same] {
			same++
		}
		end := start + same
		for end < len(names) && names[end] != ' ' {
			end++
		}
		if (same >= abbreviation || start+same == end) && !isLetter(s.peek(same)) {
			s.at += same
			return index
		}
		start = end + 1
	}
	s.hasFailed = true
	return 0
}

// fraction reads the digits after a decimal point, as nanoseconds.
func (s *scanner) fraction() (nanoseconds int64) {
	scales := [...]int64{1e9, 1e8, 1e7, 1e6, 1e5, 1e4, 1e3, 100, 10, 1}
	digits := 0
	for ; isDigit(s.peek(0)); s.at++ {
		if digits < len(scales)-1 {
			nanoseconds, digits = 10*nanoseconds+int64(s.text[s.at]-'0'), digits+1
		}
	}
	return nanoseconds * scales[digits]
}

// optionalFraction wants three digits after a comma, since that may also end a field.
func (s *scanner) optionalFraction() (nanoseconds int64) {
	isFraction := s.peek(0) == '.' || s.peek(0) == ',' && isDigit(s.peek(2)) && isDigit(s.peek(3))
	if !isFraction || !isDigit(s.peek(1)) {
		return 0
	}
	s.at++
	return s.fraction()
}

// readEpoch tells seconds from milliseconds, microseconds and nanoseconds by the number of digits.
func (s *scanner) readEpoch(f *fields) {
	const secondDigits, mostDigits, latest = 10, 19, 9e18
	start, value := s.at, uint64(0)
	for ; isDigit(s.peek(0)) && s.at-start < mostDigits; s.at++ {
		value = 10*value + uint64(s.text[s.at]-'0')
	}
	unit := uint64(1e9)
	for digits := s.at - start; digits > secondDigits+1; digits -= 3 {
		unit /= 1000
	}
	s.hasFailed = s.at == start || value > latest/unit
	f.isEpoch, f.nanoseconds = true, int64(value*unit)
	if s.peek(0) == '.' {
		f.nanoseconds += s.optionalFraction() / (1e9 / int64(unit))
	}
}
