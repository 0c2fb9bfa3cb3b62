package matcher

import (
	"cmp"
	"slices"
	"strconv"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/required"
	"bmgrep/search"
)

// AllOf returns the pattern of the lines that match every wanted pattern and no unwanted one. Its
// matches are those of all the wanted patterns. If some pattern can span lines, its matches are instead those
// of the first wanted pattern whose lines meet the other terms.
func AllOf(wanted, unwanted []*Pattern) *Pattern {
	p, terminator := *wanted[0], wanted[0].LineEnding.Terminator()
	p.NeedsWholeLines, p.NewResumer, p.Warnings = true, nil, nil
	for _, term := range slices.Concat(wanted, unwanted) {
		p.CanFail, p.Warnings = p.CanFail || term.CanFail, append(p.Warnings, term.Warnings...)
	}
	p.NewMatcher = func() Matcher {
		m := &conjunction{terminator: terminator, wanted: newTerms(wanted), unwanted: newTerms(unwanted)}
		m.driver = m.wanted[0]
		return m
	}
	if SomeSpansLines(slices.Concat(wanted, unwanted)) {
		p.NewMatcher = func() Matcher { return newSpanFilter(wanted, unwanted) }
	}
	p.Required = func() required.Text { return required.All(requiredByEach(wanted)...) }
	if p.CanFail { // A term can fail on a line whatever the others require.
		p.Required = func() required.Text { return required.Any(requiredByEach(wanted)...) }
	}
	if p.NewDistance != nil {
		p.NewDistance = func() func([]byte) int { return leastDistance(wanted) }
	}
	p.Explain = func() []search.Fact { return append(explainTerms("and", wanted), explainTerms("not", unwanted)...) }
	return &p
}

// SomeSpansLines reports whether a match of one of the patterns can span lines.
func SomeSpansLines(patterns []*Pattern) bool {
	return slices.ContainsFunc(patterns, func(p *Pattern) bool { return p.NewSplitter != nil })
}

func requiredByEach(patterns []*Pattern) (conditions []required.Text) {
	for _, p := range patterns {
		conditions = append(conditions, p.Required())
	}
	return conditions
}

// AnyOf returns the pattern that matches wherever one of some patterns does. Of two matches that start at
// one place, the longer wins. If needsWholeText is set, a text is never split into blocks. That must be so if
// any of the patterns can span lines.
func AnyOf(patterns []*Pattern, needsWholeText bool) *Pattern {
	p := AllOf(patterns, nil)
	if needsWholeText {
		p.NewSplitter = func(bool) Splitter { return neverSplit{} }
	}
	p.Required = func() required.Text { return required.Any(requiredByEach(patterns)...) }
	p.NewMatcher = func() Matcher { return &disjunction{terms: newTerms(patterns)} }
	return p
}

// A disjunction keeps the next match of each term, so that no term reads a stretch of text twice.
type disjunction struct {
	terms []*term
}

func (m *disjunction) Reset(text []byte) {
	for _, t := range m.terms {
		t.inText.Reset(text)
		t.start = notAsked
	}
}

func (m *disjunction) Find(from int) (start, end int, err error) {
	first := &term{start: -1, end: -1}
	for _, t := range m.terms {
		if t.start < from && t.start != -1 {
			t.start, t.end, t.err = t.inText.Find(from)
		}
		if t.start >= 0 && (first.start < 0 || t.start < first.start || t.start == first.start && t.end > first.end) {
			first = t
		}
	}
	return first.start, first.end, first.err
}

func (m *disjunction) FindLine(from int) (at int, err error) {
	at, _, err = m.Find(from)
	return at, err
}

func (m *disjunction) Stats() (sum search.Stats) {
	for _, t := range m.terms {
		AddStats(&sum, t.inText.Stats())
	}
	return sum
}

func explainTerms(kind string, terms []*Pattern) (facts []search.Fact) {
	for i, term := range terms {
		facts = slices.Concat(facts, []search.Fact{{Name: kind, Value: "term " + strconv.Itoa(i+1)}}, term.Explain())
	}
	return facts
}

func leastDistance(patterns []*Pattern) func([]byte) int {
	var measures []func([]byte) int
	for _, p := range patterns {
		measures = append(measures, p.NewDistance())
	}
	return func(match []byte) int {
		least := measures[0](match)
		for _, measure := range measures[1:] {
			least = min(least, measure(match))
		}
		return least
	}
}

// A term is one pattern of a conjunction. It has a matcher for the whole text, and one for a single
// line.
type term struct {
	inText, inLine Matcher
	// The term has matched this many lines in this many bytes of text.
	lines, bytes int64
	// start and end are the term's next match, and err is the error that came with it.
	start, end int
	err        error
}

func newTerms(patterns []*Pattern) (terms []*term) {
	for _, p := range patterns {
		terms = append(terms, &term{inText: p.NewMatcher(), inLine: p.NewMatcher()})
	}
	return terms
}

// rarity returns the mean distance in bytes between the term's lines. A term that has never been the
// driver counts as rare, so that each is tried.
func (t *term) rarity() int64 {
	const untried = 1 << 40
	if t.lines == 0 {
		return untried
	}
	return t.bytes / t.lines
}

// A conjunction scans the text for one term, the driver, and looks for the others in the lines it
// finds.
type conjunction struct {
	wanted, unwanted []*term
	terminator       byte
	// misses counts the driver's lines that lacked another wanted term, since the driver was chosen.
	driver *term
	misses int

	text []byte
	// text[start:end] is the last line that was found.
	start, end int
}

func (m *conjunction) Reset(text []byte) {
	m.text, m.end = text, -1
	m.driver.inText.Reset(text)
}

func (m *conjunction) Stats() (sum search.Stats) {
	for _, t := range slices.Concat(m.wanted, m.unwanted) {
		AddStats(&sum, t.inText.Stats())
		AddStats(&sum, t.inLine.Stats())
	}
	return sum
}

func (m *conjunction) FindLine(from int) (at int, err error) {
	for ; from <= len(m.text); from = m.end + 1 {
		at, err = m.driver.inText.FindLine(from)
		if at < 0 {
			m.driver.bytes += int64(len(m.text) - from)
			break
		}
		m.start, m.end = from+char.LineStart(m.text[from:], at-from, m.terminator), char.LineEnd(m.text, at, m.terminator)
		m.driver.lines, m.driver.bytes = m.driver.lines+1, m.driver.bytes+int64(m.end+1-from)
		isSelected, failure := m.checkOtherTerms()
		err = cmp.Or(err, failure)
		if isSelected || err != nil {
			return at, err
		}
	}
	return -1, nil
}

// line returns the current line with its terminator, since to a matcher the empty text has no line.
func (m *conjunction) line() []byte { return m.text[m.start:min(m.end+1, len(m.text))] }

func (m *conjunction) has(t *term) (bool, error) {
	t.inLine.Reset(m.line())
	at, err := t.inLine.FindLine(0)
	return m.isInLine(at), err
}

func (m *conjunction) isInLine(at int) bool { return 0 <= at && at <= m.end-m.start }

func (m *conjunction) checkOtherTerms() (isSelected bool, err error) {
	for _, t := range m.wanted {
		if t == m.driver {
			continue
		}
		isIn, err := m.has(t)
		if !isIn || err != nil {
			t.bytes += int64(m.end - m.start)
			m.noteMiss()
			return false, err
		}
	}
	for _, t := range m.unwanted {
		isIn, err := m.has(t)
		if isIn || err != nil {
			return false, err
		}
	}
	return true, nil
}

// noteMiss makes the rarest term the driver after every so many misses, and sorts the others by rarity.
func (m *conjunction) noteMiss() {
	const patience = 64
	m.misses++
	if m.misses < patience {
		return
	}
	// Older counts fade, because texts change as they go.
	m.driver.lines, m.driver.bytes = (m.driver.lines+1)/2, m.driver.bytes/2
	slices.SortFunc(m.wanted, func(a, b *term) int { return cmp.Compare(b.rarity(), a.rarity()) })
	if m.driver != m.wanted[0] {
		m.wanted[0].inText.Reset(m.text)
	}
	m.driver, m.misses = m.wanted[0], 0
}

func (m *conjunction) Find(from int) (start, end int, err error) {
	for {
		if from <= m.end {
			start, end, err = m.findInLine(from - m.start)
			if start >= 0 {
				return m.start + start, m.start + end, err
			}
		}
		at, err := m.FindLine(max(from, m.end+1))
		if at < 0 || err != nil {
			return at, at, err
		}
		for _, t := range m.wanted {
			t.inLine.Reset(m.line())
			t.start, t.end = notAsked, notAsked
		}
		from = m.start
	}
}

const notAsked = -2

// findInLine returns the leftmost match of any term, and of those the longest.
func (m *conjunction) findInLine(from int) (start, end int, err error) {
	start, end = -1, -1
	for _, t := range m.wanted {
		if t.start < from && t.start != -1 {
			t.start, t.end, err = t.inLine.Find(from)
		}
		if err != nil {
			return t.start, t.end, err
		}
		if m.isInLine(t.start) && (start < 0 || t.start < start || t.start == start && t.end > end) {
			start, end = t.start, t.end
		}
	}
	return start, end, nil
}
