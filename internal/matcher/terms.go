package matcher

import (
	"cmp"
	"slices"
	"strconv"

	"bmgrep/internal/char"
	"bmgrep/search"
)

// AllOf returns the pattern of the lines that have each of some patterns and none of some others. Its
// matches are those of all the wanted ones. None of them may cross lines.
func AllOf(wanted, unwanted []*Pattern, terminator byte) *Pattern {
	p := *wanted[0]
	p.NeedsWholeLines, p.IsUnbounded, p.Warnings = true, false, nil
	for _, term := range slices.Concat(wanted, unwanted) {
		p.CanFail, p.Warnings = p.CanFail || term.CanFail, append(p.Warnings, term.Warnings...)
	}
	p.NewMatcher = func() Matcher {
		m := &conjunction{terminator: terminator, wanted: newTerms(wanted), unwanted: newTerms(unwanted)}
		m.leader = m.wanted[0]
		return m
	}
	if p.NewMeasure != nil {
		p.NewMeasure = func() func([]byte) int { return leastMeasure(wanted) }
	}
	p.Explain = func() []search.Fact { return append(explainTerms("and", wanted), explainTerms("not", unwanted)...) }
	return &p
}

func explainTerms(kind string, terms []*Pattern) (facts []search.Fact) {
	for i, term := range terms {
		facts = slices.Concat(facts, []search.Fact{{Name: kind, Value: "term " + strconv.Itoa(i+1)}}, term.Explain())
	}
	return facts
}

func leastMeasure(patterns []*Pattern) func([]byte) int {
	var measures []func([]byte) int
	for _, p := range patterns {
		measures = append(measures, p.NewMeasure())
	}
	return func(match []byte) int {
		least := measures[0](match)
		for _, measure := range measures[1:] {
			least = min(least, measure(match))
		}
		return least
	}
}

// A term has a matcher for the whole text, and one for a line.
type term struct {
	inText, inLine         Matcher
	textFinder, lineFinder LineFinder
	// It has been seen in so many lines, in so many bytes.
	lines, bytes int64
	// start and end are its next match in the line.
	start, end int
}

func newTerms(patterns []*Pattern) (terms []*term) {
	for _, p := range patterns {
		t := &term{inText: p.NewMatcher(), inLine: p.NewMatcher()}
		t.textFinder, t.lineFinder = AsLineFinder(t.inText), AsLineFinder(t.inLine)
		terms = append(terms, t)
	}
	return terms
}

// rarity is the bytes between its lines. A term that has never led counts as rare, so each is tried.
func (t *term) rarity() int64 {
	const untried = 1 << 40
	if t.lines == 0 {
		return untried
	}
	return t.bytes / t.lines
}

// A conjunction scans the text for one term, and looks for the others in that one's lines.
type conjunction struct {
	wanted, unwanted []*term
	terminator       byte
	// leader is the one that is scanned for. It has found so many lines in vain since it was chosen.
	leader *term
	inVain int

	text []byte
	// text[start:end] is the last line that was found.
	start, end int
}

func (m *conjunction) Reset(text []byte) {
	m.text, m.end = text, -1
	m.leader.inText.Reset(text)
}

func (m *conjunction) Stats() (sum search.Stats) {
	for _, t := range slices.Concat(m.wanted, m.unwanted) {
		AddStats(&sum, t.inText.Stats(), 1)
		AddStats(&sum, t.inLine.Stats(), 1)
	}
	return sum
}

func (m *conjunction) FindLine(from int) (at int, err error) {
	for ; from <= len(m.text); from = m.end + 1 {
		at, err = m.leader.textFinder.FindLine(from)
		if at < 0 {
			m.leader.bytes += int64(len(m.text) - from)
			break
		}
		m.start, m.end = from+char.LineStart(m.text[from:], at-from, m.terminator), char.LineEnd(m.text, at, m.terminator)
		m.leader.lines, m.leader.bytes = m.leader.lines+1, m.leader.bytes+int64(m.end+1-from)
		isSelected, failure := m.judge()
		err = cmp.Or(err, failure)
		if isSelected || err != nil {
			return at, err
		}
	}
	return -1, nil
}

// line has its terminator, since to a matcher the empty text has no line.
func (m *conjunction) line() []byte { return m.text[m.start:min(m.end+1, len(m.text))] }

func (m *conjunction) has(t *term) (bool, error) {
	t.inLine.Reset(m.line())
	at, err := t.lineFinder.FindLine(0)
	return m.isInLine(at), err
}

func (m *conjunction) isInLine(at int) bool { return 0 <= at && at <= m.end-m.start }

func (m *conjunction) judge() (isSelected bool, err error) {
	for _, t := range m.wanted {
		if t == m.leader {
			continue
		}
		isIn, err := m.has(t)
		if !isIn || err != nil {
			t.bytes += int64(m.end - m.start)
			m.reconsider()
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

// reconsider lets the rarest term lead, every so often, and asks the others in order of rarity.
func (m *conjunction) reconsider() {
	const patience = 64
	m.inVain++
	if m.inVain < patience {
		return
	}
	m.leader.lines, m.leader.bytes = (m.leader.lines+1)/2, m.leader.bytes/2 // texts change
	slices.SortFunc(m.wanted, func(a, b *term) int { return cmp.Compare(b.rarity(), a.rarity()) })
	if m.leader != m.wanted[0] {
		m.wanted[0].inText.Reset(m.text)
	}
	m.leader, m.inVain = m.wanted[0], 0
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
