package matcher

import (
	"sync"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/backtrack"
	"bmgrep/internal/matcher/regex"
	"bmgrep/internal/matcher/required"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/search"
)

// backtracking is the matcher of expressions that are not regular. The backtracking machine runs only where a
// regular approximation of the expression matches. An explanation calls that its outline.
type backtracking struct {
	candidates *regex.Cursor
	lead       syntax.Lead
	// sharper returns an approximation that takes longer to compile, or nil. It takes over after many failed attempts.
	sharper  func() *approximation
	failures int
	// earlierStats counts the work of the approximation that the sharper one has replaced.
	earlierStats search.Stats
	machine      *backtrack.Machine
	edges        *char.Edges
	// isRegular says that the approximation is exact, so only the end of a match needs the machine.
	isRegular bool

	text           []byte
	candidatesFrom int
	// alsoAt is the second of two candidates that one match of the approximation has given, or -1.
	alsoAt int
}

func compileBacktracking(e *syntax.Expression, opts *Options) (*Pattern, error) {
	tree := e.Tree.Within(e.Boundary)
	if err := tree.CheckSize(); err != nil {
		return nil, err
	}
	anywhere := opts.forRegex(e)
	anywhere.Boundary = char.Anywhere // The tree already holds the boundary.
	first, err := cheapestApproximation(tree, anywhere)
	if err != nil {
		return nil, err
	}
	parsed := first.Pattern
	sharper := sync.OnceValue(func() *approximation { return first.sharpened(tree) })
	program := backtrack.Compile(tree, e.Groups, backtrack.Options{Options: e.Options, Delegate: delegateTo(parsed)})
	isRegular := tree.IsRegular()

	p := &Pattern{NeedsWholeLines: true, CanFail: true, Info: first.Info()}
	p.Required = func() required.Text { return required.Of(first.tree) }
	if e.Multiline {
		p.NewSplitter = footprintSplitters(tree, parsed, p)
	}
	p.Info.Engine, p.Info.MaxLength = "backtracking, where a regular outline matches", -1
	p.Explain = func() []search.Fact {
		facts := first.Explain()
		facts[0].Name = "outline"
		return append([]search.Fact{{Name: "engine", Value: p.Info.Engine}}, facts...)
	}
	p.NewMatcher = func() Matcher {
		m := &backtracking{sharper: sharper, machine: program.NewMachine(), edges: &e.Edges, isRegular: isRegular}
		m.use(&first)
		return m
	}
	return p, nil
}

// An approximation is a compiled result of syntax.Node.Approximation.
type approximation struct {
	*regex.Regexp
	tree *syntax.Node
	lead syntax.Lead
}

func newApproximation(tree *syntax.Node, opts regex.Options) (a approximation, err error) {
	a.tree, a.lead = tree.Approximation()
	if a.tree.CheckSize() != nil {
		a.tree, a.lead = syntax.Concat(), syntax.Lead{}
	}
	a.Regexp, err = regex.New(a.tree, opts).Compile()
	return a, err
}

// cheapestApproximation also tries what the first few look-aheads require, since they often hold the only literals.
func cheapestApproximation(tree *syntax.Node, opts regex.Options) (approximation, error) {
	const most = 4
	best, err := newApproximation(tree, opts)
	others := tree.UpToLookAheads()
	for _, other := range others[:min(len(others), most)] {
		a, otherErr := newApproximation(other, opts)
		if err == nil && otherErr == nil && a.EstimatedCost() < best.EstimatedCost() {
			best = a
		}
	}
	return best, err
}

// sharpened returns an approximation that compares the first character of a back-reference, or that reads the
// character of a negative look-around. It returns nil if neither would pay. Benchmarks: doubled-word,
// folded-reference, lone-number.
func (a *approximation) sharpened(tree *syntax.Node) *approximation {
	sharper, lead := tree.ApproximationWithNeighbours()
	byInitials := tree.ByInitials()
	if byInitials != nil && !a.HasPrefilter() {
		sharper, lead = byInitials.Approximation()
	}
	if sharper == nil {
		return nil
	}
	re, err := a.Part(sharper).Compile()
	if err != nil || re.EstimatedCost() > 2*a.EstimatedCost() { // The approximation may be that of a look-ahead.
		return nil
	}
	return &approximation{re, sharper, lead}
}

func delegateTo(whole *regex.Pattern) func(*syntax.Node) func() backtrack.Automaton {
	return func(tree *syntax.Node) func() backtrack.Automaton {
		re, _ := whole.Part(tree).Compile() // A part cannot fail where the whole has compiled.
		return func() backtrack.Automaton { return re.NewAnchored() }
	}
}

// manyFailures is how many failed attempts take about as long as compiling a sharper approximation.
// Each match takes failuresPerMatch off the count of failures, since a sharper approximation spends longer on a match.
const manyFailures, failuresPerMatch = 20_000, 2

func (m *backtracking) use(a *approximation) {
	m.candidates, m.lead = a.NewCursor(), a.lead
	m.candidates.StartsOnly = true
}

func (m *backtracking) sharpen() {
	sharper := m.sharper()
	if sharper != nil {
		m.earlierStats = m.candidates.Stats()
		m.use(sharper)
	}
	m.sharper = nil
}

func (m *backtracking) Reset(text []byte) {
	if m.failures >= manyFailures && m.sharper != nil {
		m.sharpen()
	}
	m.text, m.candidatesFrom, m.alsoAt = text, 0, -1
	m.candidates.Reset(text)
	m.machine.Reset(text)
}

func (m *backtracking) Find(from int) (start, end int, err error) {
	return m.find(from, false)
}

func (m *backtracking) FindLine(from int) (at int, err error) {
	if m.isRegular {
		return m.candidates.FindLine(from), nil
	}
	at, _, err = m.find(from, true)
	return at, err
}

func (m *backtracking) find(from int, anyEnd bool) (start, end int, err error) {
	for m.edges.Encoding.Splits(m.text, from) {
		from++
	}
	goal := backtrack.Goal{Any: anyEnd, From: from}
	for from <= len(m.text) {
		at := m.candidate(from)
		if at < 0 {
			break
		}
		outcome, err := m.machine.Attempt(at, goal)
		if err != nil {
			if outcome.Next > len(m.text) {
				m.candidatesFrom = outcome.Next
			}
			return at, -1, err
		}
		if outcome.Start >= 0 {
			m.failures = max(m.failures-failuresPerMatch, 0)
			return outcome.Start, outcome.End, nil
		}
		from = outcome.Next
		m.failures++
	}
	return -1, -1, nil
}

// candidate returns the first position at or after from at which the approximation allows a match, or -1.
func (m *backtracking) candidate(from int) int {
	if from <= m.alsoAt {
		at := m.alsoAt
		m.alsoAt = -1
		return at
	}
	at, _ := m.candidates.Find(max(withLead(m.lead.Length, m.text, from, m.edges.Encoding), m.candidatesFrom))
	if at < 0 {
		m.candidatesFrom = len(m.text) + 1
		return -1
	}
	m.candidatesFrom = at + 1
	afterLead := at + sizeOfFirst(m.lead.Length, m.text[at:], m.edges.Encoding)
	if m.lead.IsOptional && at >= from && m.edges.AtLineStart(m.text, at) {
		m.alsoAt = afterLead
		return at
	}
	return afterLead
}

func (m *backtracking) Stats() search.Stats {
	sum := m.earlierStats
	AddStats(&sum, m.candidates.Stats())
	return sum
}
