package timestamp

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// SampleSize is how many bytes at the start of a log Learn looks at, at most.
const SampleSize = 256 << 10

// ErrNoStamp says that the first lines of a text have no stamps.
var ErrNoStamp = errors.New("no timestamp is known in its first lines; describe it with --time-format")

// A candidate is a layout that some line has.
type candidate struct {
	Layout
	// votes counts the lines that it fits, and latest is the latest time that it gives one of them.
	votes  int
	latest Time
}

// An election finds the layout that most lines have.
type election struct {
	formats    []Format
	setting    Setting
	candidates []candidate
	lines      [][]byte
}

// Learn returns the layout of the log that starts with some lines. If a format is given, it learns only the place.
func Learn(sample []byte, terminator byte, given Format, setting Setting) (*Layout, error) {
	const firstRound, clearLead = 64, 16 // The first lines decide alone if this many of them agree.
	e := election{formats: []Format{given}, setting: setting}
	if given == "" {
		e.formats = knownFormats()
	}
	for line := range bytes.SplitSeq(sample[:min(len(sample), SampleSize)], []byte{terminator}) {
		if len(line) > 0 {
			e.consider(line)
		}
		if len(e.lines) != firstRound || len(line) == 0 {
			continue
		}
		winner, err := e.decide()
		if err == nil && winner.votes >= clearLead {
			return &winner.Layout, nil
		}
	}
	winner, err := e.decide()
	if errors.Is(err, ErrNoStamp) && given != "" {
		return nil, fmt.Errorf("%w that fits %q", errNoFit{}, given)
	}
	if err != nil {
		return nil, err
	}
	return &winner.Layout, nil
}

// errNoFit is ErrNoStamp for a format that the user has given.
type errNoFit struct{}

func (errNoFit) Error() string        { return "its first lines have no timestamp" }
func (errNoFit) Is(target error) bool { return target == ErrNoStamp }

// consider lets a line nominate its layouts, unless it has one that is already a candidate.
func (e *election) consider(line []byte) {
	const mostCandidates = 64
	e.lines = append(e.lines, line)
	isKnown := slices.ContainsFunc(e.candidates, func(c candidate) bool { return e.timeIn(line, &c.Layout) != None })
	if !isKnown && len(e.candidates) < mostCandidates {
		e.nominate(line, 0)
	}
}

func (e *election) timeIn(line []byte, layout *Layout) Time {
	at := layout.place.find(line)
	var f fields
	if at < 0 || layout.format.parse(line[at:], &f) == 0 {
		return None
	}
	return (&clock{Setting: e.setting}).timeOf(&f)
}

// nominate adds the layouts of a line's first stamp from a position on. In JSON and logfmt it adds those of every
// value instead.
func (e *election) nominate(line []byte, from int) {
	const furthest, furthestValue = 200, 16 << 10 // A stamp is looked for within this many bytes.
	firstField, _, _ := bytes.Cut(line, []byte(" "))
	hasKeys := line[0] == '{' || isLetter(line[0]) && bytes.IndexByte(firstField, '=') > 0
	limit := furthest
	if hasKeys {
		limit = furthestValue
	}
	for at := from; at < len(line) && at < limit; at++ {
		formats, size := e.formatsAt(line, at)
		if size == 0 {
			continue
		}
		keyed, isKeyed := keyedPlace(line, at)
		switch {
		case isKeyed && (formats[0] != epoch || keyed.hasTimeKey() || len(e.formats) == 1):
			e.add(formats, keyed)
		case !isKeyed && (!hasKeys || !isQuoted(line, at) && line[0] != '{'):
			if !hasKeys && isInName(line, at) {
				// A line may start with the name of a rotated log, which holds a time too. The line's next stamp
				// is nominated first, and so wins a tie.
				e.nominate(line, at+size)
			}
			e.add(formats, placesOf(line, at)...)
		default:
			continue
		}
		if !hasKeys {
			return
		}
		at += size
	}
}

// isInName reports whether a stamp is joined to the word before it, as in the name of a file.
func isInName(line []byte, at int) bool {
	return at >= 2 && strings.IndexByte("._-", line[at-1]) >= 0 && (isLetter(line[at-2]) || isDigit(line[at-2]))
}

func isQuoted(line []byte, at int) bool {
	var n nesting
	n.advance(line, at)
	return n.isQuoted
}

func (e *election) add(formats []Format, places ...place) {
	for _, p := range places {
		for _, format := range formats {
			layout := Layout{format, p}
			if !slices.ContainsFunc(e.candidates, func(c candidate) bool { return c.Layout == layout }) {
				e.candidates = append(e.candidates, candidate{Layout: layout})
			}
		}
	}
}

// formatsAt returns the formats that read the longest stamp at a position, and its size.
func (e *election) formatsAt(line []byte, at int) (formats []Format, longest int) {
	isGiven := len(e.formats) == 1
	isInNumber := at > 0 && isDigit(line[at-1]) && isDigit(line[at])
	startsName := 'A' <= line[at] && line[at] <= 'Z' && (at == 0 || !isLetter(line[at-1]) || line[at-1] == 'm') // An m ends a colour.
	if isInNumber || !isGiven && !isDigit(line[at]) && !startsName {
		return nil, 0
	}
	for _, format := range e.formats {
		var f fields
		size := format.parse(line[at:], &f)
		switch {
		case size == 0 || size < longest, format == epoch && !isGiven && !isLikelyEpoch(line, at, at+size, &f):
		case size > longest:
			formats, longest = []Format{format}, size
		default:
			formats = append(formats, format)
		}
	}
	return formats, longest
}

// isLikelyEpoch reports whether a number stands by itself, and would be a time from 2001 to 2096.
func isLikelyEpoch(line []byte, start, end int, f *fields) bool {
	const earliest, latest = 1e18, 4e18
	isAlone := (start == 0 || strings.IndexByte(" \t\"[(|,;:=", line[start-1]) >= 0) && (end == len(line) || !isLetter(line[end]))
	return isAlone && earliest <= f.nanoseconds && f.nanoseconds < latest
}

// decide returns the candidate with the most weight, and of equals the first.
func (e *election) decide() (*candidate, error) {
	var winner *candidate
	for i := range e.candidates {
		c := &e.candidates[i]
		e.count(c)
		if e.isSupported(c) && (winner == nil || c.weight() > winner.weight()) {
			winner = c
		}
	}
	if winner == nil {
		return nil, ErrNoStamp
	}
	for i := range e.candidates {
		rival := &e.candidates[i]
		isTie := rival.place == winner.place && rival.votes == winner.votes && rival.format != winner.format
		if isTie && e.isAmbiguous(winner, rival) {
			return nil, fmt.Errorf("day and month cannot be told apart; give --time-format='%s' or --time-format='%s'", winner.format, rival.format)
		}
	}
	return winner, nil
}

func (e *election) count(c *candidate) {
	var r Reader
	r.Reset(&c.Layout, e.setting)
	c.votes, c.latest = 0, None
	for _, line := range e.lines {
		t := r.TimeOf(line)
		if t != None {
			c.votes, c.latest = c.votes+1, max(c.latest, t)
		}
	}
}

// isUsual reports whether the stamps are where software usually puts them.
func (c *candidate) isUsual() bool {
	return c.place.hasTimeKey() || c.place.key == "" && c.place.delimiter == 0 && c.place.column <= 1
}

// weight lets the usual places outweigh a date that many messages or traces have further along.
func (c *candidate) weight() int {
	const usualWeight = 8
	if c.isUsual() {
		return usualWeight * c.votes
	}
	return c.votes
}

// isSupported reports whether enough lines fit a candidate. A text that only mentions a date is no log, and a large
// number is a time only if most lines have one.
func (e *election) isSupported(c *candidate) bool {
	const fewestInHundred, fewestForNumber = 2, 50
	switch {
	case c.votes == 0:
		return false
	case c.isUsual():
		return true
	case c.format == epoch:
		return 100*c.votes >= fewestForNumber*len(e.lines)
	}
	startsFile := c.votes > 1 && e.timeIn(e.lines[0], &c.Layout) != None
	return startsFile || 100*c.votes >= fewestInHundred*len(e.lines)
}

// isAmbiguous reports whether a rival that fits as many lines could be the true reading. A stamp with two digits for
// its year starts with the year, unless that puts it in the future or another reading makes it more recent.
func (e *election) isAmbiguous(winner, rival *candidate) bool {
	if !strings.HasPrefix(string(winner.format), "%y") {
		return strings.Count(string(winner.format), "%") == strings.Count(string(rival.format), "%")
	}
	limit := Of(e.setting.Written.AddDate(0, 0, 1))
	return rival.latest <= limit && (winner.latest > limit || rival.latest > winner.latest)
}
