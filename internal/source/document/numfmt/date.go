package numfmt

import (
	"math"
	"strconv"
	"strings"
	"time"
)

// An Epoch is the day from which a workbook counts, in days before 1970.
type Epoch int

// The two epochs.
const (
	Epoch1900 Epoch = 25569
	Epoch1904 Epoch = 24107
)

const (
	lastDay       = 2958465 // This is the last day of the year 9999.
	secondsPerDay = 24 * 60 * 60
)

// Serial returns the number that stands for a time.
func (e Epoch) Serial(t time.Time) float64 {
	return float64(t.UnixMilli())/1000/secondsPerDay + float64(e)
}

func (s *section) appendDate(shown []byte, value float64, epoch Epoch) []byte {
	const mostPlaces = 3
	places := min(countPlaceholders(s.tokens), mostPlaces)
	ticksPerSecond := int64(math.Pow10(places))
	ticks := int64(math.Round(value * secondsPerDay * float64(ticksPerSecond)))
	seconds := ticks / ticksPerSecond
	date := time.Unix(seconds-int64(epoch)*secondsPerDay, 0).UTC()
	if epoch == Epoch1900 && value < 60 { // Excel counts a 29 February 1900.
		date = date.AddDate(0, 0, 1)
	}
	fraction := strconv.FormatInt(ticksPerSecond+ticks%ticksPerSecond, 10)[1:]
	for _, t := range s.tokens {
		switch t.kind {
		case datePart:
			shown = appendDatePart(shown, t.text, date, s.has(meridiem))
		case elapsed:
			unit := [...]int64{60 * 60, 60, 1}[strings.IndexByte("hms", t.text[0])]
			shown = appendPadded(shown, int(seconds/unit), t.text)
		case meridiem:
			shown = append(shown, strings.Split(t.text, "/")[date.Hour()/12]...)
		case placeholder:
			shown, fraction = append(shown, fraction...), ""
		default:
			shown = append(shown, t.text...)
		}
	}
	return shown
}

func appendDatePart(shown []byte, code string, date time.Time, hasMeridiem bool) []byte {
	switch {
	case code == "y" || code == "yy":
		return appendPadded(shown, date.Year()%100, "yy")
	case code[0] == 'y':
		return appendPadded(shown, date.Year(), code)
	case code == "m" || code == "mm":
		return appendPadded(shown, int(date.Month()), code)
	case code == "mmmmm":
		return append(shown, date.Month().String()[0])
	case code[0] == 'm':
		return appendName(shown, date.Month().String(), code)
	case code == "d" || code == "dd":
		return appendPadded(shown, date.Day(), code)
	case code[0] == 'd':
		return appendName(shown, date.Weekday().String(), code)
	case code[0] == 'h' && hasMeridiem:
		return appendPadded(shown, (date.Hour()+11)%12+1, code)
	case code[0] == 'h':
		return appendPadded(shown, date.Hour(), code)
	case code[0] == 'n':
		return appendPadded(shown, date.Minute(), code)
	}
	return appendPadded(shown, date.Second(), code)
}

func appendPadded(shown []byte, n int, code string) []byte {
	if n < 10 && len(code) > 1 {
		shown = append(shown, '0')
	}
	return strconv.AppendInt(shown, int64(n), 10)
}

func appendName(shown []byte, name, code string) []byte {
	const short = 3
	if len(code) == short {
		name = name[:short]
	}
	return append(shown, name...)
}
