package matcher

import (
	"unicode/utf8"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/backtrack"
	"bmgrep/internal/matcher/regex"
	"bmgrep/internal/matcher/required"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/simd"
)

// trimmed matches a pattern such as id=\K\d+ or (?<=id=)\d+(?=;) with an automaton. That finds id=\d+; and
// the ends of the match then move inwards.
type trimmed struct {
	regular
	*syntax.Flat
	edges *char.Edges
	// dropped is how many characters come before the reported match. If that varies, machine finds the \K.
	dropped int
	machine *backtrack.Machine

	text []byte
	// attemptStart is where the attempt started that found the last match.
	attemptStart int
}

// canTrim reports whether a trimmed matcher can find a flattened expression, which may be nil.
func canTrim(flat *syntax.Flat, e *syntax.Expression) bool {
	return flat != nil && e.PrefersFirst() && (flat.BeforeKeep == nil || flat.Lead == 0 && !e.Multiline)
}

// compileTrimmed takes a flat tree that already holds the boundary.
func compileTrimmed(flat *syntax.Flat, e *syntax.Expression, opts *Options) (*Pattern, error) {
	anywhere, tree := opts.forRegex(e), e.Tree.Within(e.Boundary)
	anywhere.Boundary = char.Anywhere
	parsed := regex.New(flat.Tree, anywhere)
	re, err := parsed.Compile()
	if err != nil {
		return nil, err
	}
	least, most := flat.Lead, flat.Lead
	if flat.BeforeKeep != nil {
		least, most = flat.BeforeKeep.Length()
	}
	var program *backtrack.Program
	if least != most {
		program = backtrack.Compile(tree, e.Groups, backtrack.Options{Options: e.Options})
	}
	newMatcher := func() *trimmed {
		m := &trimmed{regular: regular{re.NewCursor()}, Flat: flat, edges: &e.Edges, dropped: least}
		if program != nil {
			m.machine = program.NewMachine()
		}
		return m
	}

	p := &Pattern{NewMatcher: func() Matcher { return newMatcher() }, Info: re.Info(), Explain: re.Explain}
	p.HasKeep, p.CanFail = flat.BeforeKeep != nil, program != nil
	p.NeedsWholeLines = (flat.Lead+1)*utf8.UTFMax > char.LookBehind
	p.Required = func() required.Text { return required.Of(flat.Tree) }
	p.setOverlap(func() Resumer { return newMatcher() })
	if e.Multiline {
		p.NewSplitter = footprintSplitters(tree, parsed, p)
	}
	return p, nil
}

func (m *trimmed) Reset(text []byte) {
	m.text = text
	m.Cursor.Reset(text)
}

func (m *trimmed) Find(from int) (start, end int, err error) {
	if from > len(m.text) {
		return -1, -1, nil
	}
	start, end = m.Cursor.Find(withLead(m.Lead, m.text, from, m.edges.Encoding))
	if start < 0 {
		return -1, -1, nil
	}
	m.attemptStart, end = start, stepBack(m.Trail, m.text, end, m.edges.Encoding)
	if m.machine == nil {
		return start + sizeOfFirst(m.dropped, m.text[start:end], m.edges.Encoding), end, nil
	}
	m.machine.Reset(m.text)
	outcome, err := m.machine.Attempt(start, backtrack.Goal{End: end + 1})
	return max(outcome.Start, start), end, err
}

func (m *trimmed) FindLine(from int) (at int, err error) {
	if m.edges.Multiline { // What is only looked at may lie in another line.
		at, _, err = m.Find(from)
		return at, err
	}
	return m.Cursor.FindLine(from), nil
}

func (m *trimmed) Resume(underWay State, text []byte, from, to int) (left State, matched bool) {
	if underWay == "" {
		from = withLead(m.Lead, text, from, m.edges.Encoding)
	}
	return m.Cursor.Resume(underWay, text, from, to)
}

// withLead returns where an automaton has to start for an attempt at a position, if it reads a look-behind of
// lead characters.
func withLead(lead int, text []byte, from int, encoding char.Encoding) int {
	for lead > 0 && encoding.Splits(text, from) {
		from++
	}
	return stepBack(lead, text, from, encoding)
}

// AttemptStart takes the start of the match that a matcher has just found, and returns where the attempt
// that found it started. The two differ only if the pattern has \K.
func AttemptStart(m Matcher, start int) int {
	switch m := m.(type) {
	case *oncePerEnding:
		return AttemptStart(m.Matcher, start)
	case *showingOther:
		return m.attemptStart(start)
	case *trimmed:
		if m.BeforeKeep != nil {
			return m.attemptStart
		}
	}
	return start
}

// stepBack returns the position that is count characters before another, or 0.
func stepBack(count int, text []byte, at int, encoding char.Encoding) int {
	if count == 0 || count <= at && simd.ASCIIPrefix(text[at-count:at]) == count {
		return at - count
	}
	for ; count > 0 && at > 0; count-- {
		at = encoding.Start(text, at-1)
	}
	return at
}

// sizeOfFirst returns how many bytes the first count characters of a text take.
func sizeOfFirst(count int, text []byte, encoding char.Encoding) int {
	if count == 0 {
		return 0
	}
	size := simd.ASCIIPrefix(text[:min(count, len(text))])
	for left := count - size; left > 0 && size < len(text); left-- {
		_, next := encoding.Decode(text[size:])
		size += next
	}
	return size
}
