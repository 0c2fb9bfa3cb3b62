package timestamp

import (
	"os"
	"strings"
	"time"
)

// offsetOf returns the hours east of UTC that an abbreviation stands for. It does not know those that stand for
// several zones, such as CST and IST.
func offsetOf(abbreviation []byte) (hours int32, isKnown bool) {
	switch string(abbreviation) {
	case "Z", "UT", "UTC", "GMT", "WET":
		return 0, true
	case "CET", "WEST":
		return 1, true
	case "CEST", "EET":
		return 2, true
	case "EEST", "MSK":
		return 3, true
	case "JST", "KST":
		return 9, true
	case "AEST":
		return 10, true
	case "AEDT":
		return 11, true
	case "EDT":
		return -4, true
	case "EST", "CDT":
		return -5, true
	case "MDT":
		return -6, true
	case "MST", "PDT":
		return -7, true
	case "PST":
		return -8, true
	}
	return 0, false
}

// readZone reads an offset, an abbreviation, or both as in GMT+0100. An unknown abbreviation is local time.
func (s *scanner) readZone(f *fields) {
	const longestName = 5
	start := s.at
	for s.at-start < longestName && 'A' <= s.peek(0) && s.peek(0) <= 'Z' {
		s.at++
	}
	hours, isKnown := offsetOf(s.text[start:s.at])
	f.offset, f.hasZone = hours*3600, isKnown
	sign := s.peek(0)
	if (sign == '+' || sign == '-') && isDigit(s.peek(1)) && hours == 0 {
		s.at++
		s.readOffset(sign, f)
	}
	s.hasFailed = s.hasFailed || s.at == start || isLetter(s.peek(0)) || isDigit(s.peek(0))
}

func (s *scanner) readOffset(sign byte, f *fields) {
	minutes := 60 * s.number(2, 2, 0, 14)
	if s.peek(0) == ':' && isDigit(s.peek(1)) {
		s.at++
	}
	if isDigit(s.peek(0)) {
		minutes += s.number(2, 2, 0, 45)
	}
	if sign == '-' {
		minutes = -minutes
	}
	f.offset, f.hasZone, s.hasFailed = int32(60*minutes), true, s.hasFailed || minutes%15 != 0
}

// optionalZone reads the zone that may follow a stamp. After a space it must not look like the start of a message.
func (s *scanner) optionalZone(f *fields) {
	start, isApart := s.at, s.peek(0) == ' '
	if isApart {
		s.at++
	}
	zoneStart, first := s.at, s.peek(0)
	if first == '+' || first == '-' || 'A' <= first && first <= 'Z' {
		s.readZone(f)
	}
	size := s.at - zoneStart
	isPlainNumber := size == len("-10") && !isLetter(first) && s.text[zoneStart+1] != '0'
	if s.hasFailed || !f.hasZone || isApart && (size == 1 || isPlainNumber) {
		s.at, s.hasFailed, f.offset, f.hasZone = start, false, 0, false
	}
}

func startsWithZone(text []byte) bool {
	s, f := scanner{text: text}, fields{}
	s.optionalZone(&f)
	return f.hasZone
}

// LocalZone returns the zone that TZ names. Unlike time.Local, it also follows a rule such as JST-9.
func LocalZone() *time.Location {
	rule := os.Getenv("TZ")
	_, err := time.LoadLocation(strings.TrimPrefix(rule, ":"))
	if err == nil || !strings.ContainsAny(rule, "0123456789") || strings.HasPrefix(rule, "/") || strings.HasPrefix(rule, ":") {
		return time.Local
	}
	// This is a zone file (RFC 8536) with one type and no transitions, so the rule at its end holds for all time.
	part := "TZif2" + strings.Repeat("\x00", 15+4*4) + "\x00\x00\x00\x01\x00\x00\x00\x04" + "\x00\x00\x00\x00\x00\x00UTC\x00"
	zone, err := time.LoadLocationFromTZData(rule, []byte(part+part+"\n"+rule+"\n"))
	if err != nil {
		return time.Local
	}
	return zone
}
