package timestamp

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// ParseMoment reads a time as a user types it. now has the local zone.
func ParseMoment(text string, now time.Time) (Time, error) {
	text = strings.TrimSpace(text)
	first, rest, _ := strings.Cut(strings.ToLower(text), " ")
	days, isDay := map[string]int{"yesterday": -1, "today": 0, "tomorrow": 1}[first]
	span, isPast := strings.CutSuffix(strings.ToLower(text), "ago")
	t := None
	switch {
	case strings.EqualFold(text, "now"):
		t = Of(now)
	case isPast || strings.HasPrefix(text, "-"):
		duration, err := ParseDuration(strings.TrimPrefix(span, "-"))
		if err == nil {
			t = Of(now.Add(-duration))
		}
	case isDay && rest == "":
		t = timeOfDay("0:00", now.AddDate(0, 0, days))
	case isDay:
		t = timeOfDay(strings.ToUpper(strings.TrimSpace(rest)), now.AddDate(0, 0, days))
	default:
		t = max(timeOfDay(text, now), dateAndTime(text, now))
	}
	if t == None {
		return None, fmt.Errorf("%q is not a time such as 2026-03-01, '2026-03-01 10:05', 2026-03-01T10:05Z, 10:05, yesterday, '2h ago' or @1772359500", text)
	}
	return t, nil
}

// timeOfDay returns None unless the text is a time without a date.
func timeOfDay(text string, day time.Time) Time {
	for _, format := range []Format{"%H:%M", "%H:%M:%S", "%I:%M %p", "%I:%M:%S %p"} {
		var f fields
		if text != "" && format.parse([]byte(text), &f) == len(text) {
			f.year, f.month, f.day = int16(day.Year()), int8(day.Month()), int8(day.Day())
			return (&clock{Setting: Setting{Zone: day.Location()}}).timeOf(&f)
		}
	}
	return None
}

// dateAndTime also takes a stamp that was copied from a log, unless that has two readings.
func dateAndTime(text string, now time.Time) Time {
	found := None
	for _, format := range append(knownFormats(), "%Y-%m-%d", "%Y/%m/%d", "%Y/%m/%d %H:%M", "%Y-%m-%dT%H", "%b %d", "%b %d %H:%M", "@%s") {
		var f fields
		if format == epoch || text == "" || format.parse([]byte(text), &f) != len(text) {
			continue
		}
		t := (&clock{Setting: Setting{now.Location(), now}}).timeOf(&f)
		if found != None && t != found {
			return None
		}
		found = t
	}
	return found
}

// ParseDuration reads a length of time such as 10m, 1h30m or "2 days".
func ParseDuration(text string) (total time.Duration, err error) {
	const digits, day = "0123456789.", 24 * time.Hour
	units := map[string]time.Duration{
		"s": time.Second, "sec": time.Second, "second": time.Second, "m": time.Minute, "min": time.Minute, "minute": time.Minute,
		"h": time.Hour, "hr": time.Hour, "hour": time.Hour, "d": day, "day": day, "w": 7 * day, "week": 7 * day,
	}
	rest := strings.ReplaceAll(text, " ", "")
	for isFirst := true; isFirst || rest != ""; isFirst = false {
		afterNumber := strings.TrimLeft(rest, digits)
		afterUnit := strings.TrimLeft(afterNumber, "abcdefghijklmnopqrstuvwxyz")
		name := afterNumber[:len(afterNumber)-len(afterUnit)]
		if len(name) > len("ms") {
			name = strings.TrimSuffix(name, "s")
		}
		count, err := strconv.ParseFloat(rest[:len(rest)-len(afterNumber)], 64)
		if err != nil || units[name] == 0 {
			return 0, fmt.Errorf("%q is not a length of time such as 30s, 10m, 2h or 1d", text)
		}
		part := count * float64(units[name])
		if part+float64(total) >= math.MaxInt64/2 {
			return 0, errors.New("a length of time can be 146 years at most")
		}
		total, rest = total+time.Duration(part), afterUnit
	}
	return total, nil
}
