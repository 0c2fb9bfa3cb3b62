package hint

import (
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"bmgrep/internal/matcher"
	"bmgrep/internal/matcher/syntax"
)

// A Reading is a way to take the patterns of a search.
type Reading struct {
	Dialect   syntax.Dialect
	Multiline bool
	// Compile compiles the patterns in this reading.
	Compile func() (*matcher.Pattern, error)
	// Flags has the flags that lead to it from the reading that was asked for.
	Flags string
}

// LikelyReadings returns the readings that the look of a pattern suggests, the likeliest first. It fills in
// only their Dialect and Multiline.
func LikelyReadings(pattern []byte) (readings []Reading) {
	text := string(pattern)
	has := func(signs string) bool {
		return slices.ContainsFunc(strings.Fields(signs), func(sign string) bool { return strings.Contains(text, sign) })
	}
	var dialects []syntax.Dialect
	switch {
	case has(`\d \D \h \t \x \K \R \X \A \z \p{ \P{ (? .*? .+? [\s [\w [^\s [^\w`):
		dialects = []syntax.Dialect{syntax.Perl}
	case has(`\n`) || looksLikeExtended(text, has):
		dialects = []syntax.Dialect{syntax.Extended, syntax.Basic, syntax.Perl}
	}
	for _, multiline := range []bool{false, true} {
		for _, dialect := range dialects {
			if multiline && has(`\n \R \s (?s`) || !multiline && !has(`\n`) {
				readings = append(readings, Reading{Dialect: dialect, Multiline: multiline})
			}
		}
	}
	return readings
}

func looksLikeExtended(text string, has func(signs string) bool) bool {
	isAnchored := len(text) > 1 && (text[0] == '^' || text[len(text)-1] == '$')
	hasBranches := strings.Count(text, "|") > 2*strings.Count(text, "||")
	_, afterBracket, _ := strings.Cut(text, "[")
	hasSet := strings.Index(afterBracket, "]") > 1
	hasRepeat := !has("++ ** ??") && strings.ContainsAny(text[min(1, len(text)):], "?*+{")
	return isAnchored || hasBranches || hasSet || hasRepeat || has(`.* .+ \b \< \> \w \W \s \S \. \( \[ \$ \1`)
}

// A trial finds out which other reading would match, for as long as the one that was asked for has not.
type trial struct {
	// readings starts with the one that was asked for.
	readings []Reading
	patterns func() []*matcher.Pattern
	// best is the index of the first reading that has matched, or else the number of readings.
	best atomic.Int32
	// triesAll is as in Query. Without it, the trial ends when seen has passed maxTried.
	triesAll bool
	seen     atomic.Int64
}

// maxTried is how many bytes a trial reads for a program, whose misses must not get slower.
const maxTried = 1 << 20

func newTrial(q Query) *trial {
	if len(q.Readings) == 0 {
		return nil
	}
	asked := Reading{Compile: func() (*matcher.Pattern, error) { return q.Compile(q.Patterns) }}
	t := &trial{readings: append([]Reading{asked}, q.Readings...), triesAll: q.TriesAll}
	t.best.Store(int32(len(t.readings)))
	t.patterns = sync.OnceValue(func() (patterns []*matcher.Pattern) {
		for _, r := range t.readings {
			patterns = append(patterns, compileUseful(r))
		}
		return patterns
	})
	return t
}

// compileUseful returns nil for another reading that is faulty, or that would match any line.
func compileUseful(r Reading) *matcher.Pattern {
	pattern, err := r.Compile()
	if err != nil {
		return nil
	}
	var m matcher.Matcher
	if r.Flags != "" && matches(&m, pattern, []byte("\x01\n")) && matches(&m, pattern, []byte("\n")) {
		return nil
	}
	return pattern
}

func (e *Examiner) tryReadings(text []byte) {
	t := e.trial
	if t == nil || t.best.Load() == 0 || t.isCutShort() {
		return
	}
	t.seen.Add(int64(len(text)))
	if !t.triesAll {
		text = text[:min(len(text), maxTried)]
	}
	if e.tried == nil {
		e.tried = make([]matcher.Matcher, len(t.readings))
	}
	for i, pattern := range t.patterns()[:t.best.Load()] {
		if pattern != nil && matches(&e.tried[i], pattern, text) {
			t.noteMatch(int32(i))
			return
		}
	}
}

func (t *trial) isCutShort() bool { return !t.triesAll && t.seen.Load() > maxTried }

func (t *trial) noteMatch(index int32) {
	for best := t.best.Load(); index < best && !t.best.CompareAndSwap(best, index); {
		best = t.best.Load()
	}
}

// advice returns what to say of the other readings after a miss, or "". t may be nil.
func (t *trial) advice(isLiteral, hasSkipped bool) string {
	if t == nil || t.best.Load() == 0 {
		return ""
	}
	best := int(t.best.Load())
	isIncomplete := t.isCutShort() || hasSkipped && !t.triesAll
	switch {
	case best < len(t.readings) && isLiteral:
		return "no match; the pattern was taken literally, and if it is a regular expression it needs " + t.readings[best].Flags
	case best < len(t.readings):
		return "no match; to match here, the pattern needs " + t.readings[best].Flags
	case !isIncomplete || !isLiteral:
		return ""
	}
	for i, pattern := range t.patterns() {
		if i > 0 && pattern != nil {
			return "no match; the pattern was taken literally, and " + t.readings[i].Flags + " would read it as a regular expression"
		}
	}
	return ""
}
