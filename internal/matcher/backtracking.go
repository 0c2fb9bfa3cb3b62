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

// backtracking is the matcher of expressions that are not regular. A regular approximation of the
// expression serves as its prefilter: the backtracking machine runs only where that matches.
type backtracking struct {
	prefilter *regex.Cursor
	// sharper returns a prefilter that takes longer to compile, or nil. It takes over after many failed attempts.
	sharper  func() *regex.Regexp
	failures int
	machine  *backtrack.Machine
	encoding char.Encoding
	// lead is how many characters before an attempt the approximation starts, for a look-behind.
	lead int
	// isRegular says that the approximation is exact, so only the end of a match needs the machine.
	isRegular bool

	text          []byte
	prefilterFrom int
}

func compileBacktracking(e *syntax.Expression, opts *Options) (*Pattern, error) {
	tree := e.Tree.Within(e.Boundary)
	if err := tree.CheckSize(); err != nil {
		return nil, err
	}
	anywhere := opts.forRegex(e)
	anywhere.Boundary = char.Anywhere // The tree already holds the boundary.
	outline, err := cheapestOutline(tree, anywhere)
	if err != nil {
		return nil, err
	}
	approximation, parsed := outline.Regexp, outline.Pattern
	sharper := sync.OnceValue(func() *regex.Regexp { return sharpened(approximation, tree) })
	program := backtrack.Compile(tree, e.Groups, backtrack.Options{Options: e.Options, Delegate: delegateTo(parsed)})
	isRegular := tree.IsRegular()

	p := &Pattern{NeedsWholeLines: true, CanFail: true, Info: approximation.Info()}
	p.Required = func() required.Text { return required.Of(outline.tree) }
	if e.Multiline {
		p.NewSplitter = footprintSplitters(tree, parsed)
	}
	p.Info.Engine, p.Info.MaxLength = "backtracking, where a regular outline matches", -1
	p.Explain = func() []search.Fact {
		facts := approximation.Explain()
		facts[0].Name = "outline"
		return append([]search.Fact{{Name: "engine", Value: p.Info.Engine}}, facts...)
	}
	p.NewMatcher = func() Matcher {
		m := &backtracking{prefilter: approximation.NewCursor(), sharper: sharper, machine: program.NewMachine(), encoding: e.Encoding, lead: outline.lead, isRegular: isRegular}
		m.prefilter.StartsOnly = true
		return m
	}
	return p, nil
}

// An outline is a compiled result of syntax.Node.Approximation.
type outline struct {
	*regex.Regexp
	tree *syntax.Node
	lead int
}

func newOutline(tree *syntax.Node, opts regex.Options) (o outline, err error) {
	o.tree, o.lead = tree.Approximation()
	if o.tree.CheckSize() != nil {
		o.tree, o.lead = syntax.Concat(), 0
	}
	o.Regexp, err = regex.New(o.tree, opts).Compile()
	return o, err
}

// cheapestOutline also tries what the first few look-aheads require, since they often hold the only literals.
func cheapestOutline(tree *syntax.Node, opts regex.Options) (outline, error) {
	const most = 4
	best, err := newOutline(tree, opts)
	others := tree.UpToLookAheads()
	for _, other := range others[:min(len(others), most)] {
		o, otherErr := newOutline(other, opts)
		if err == nil && otherErr == nil && o.EstimatedCost() < best.EstimatedCost() {
			best = o
		}
	}
	return best, err
}

// sharpened returns an approximation that compares the first character of a back-reference, or nil if
// that would not pay. Benchmarks: doubled-word, folded-reference.
func sharpened(approximation *regex.Regexp, tree *syntax.Node) *regex.Regexp {
	byInitials := tree.ByInitials()
	if byInitials == nil || approximation.HasPrefilter() {
		return nil
	}
	sharper, _ := byInitials.Approximation()
	re, _ := approximation.Part(sharper).Compile()
	return re
}

func delegateTo(whole *regex.Pattern) func(*syntax.Node) func() backtrack.Automaton {
	return func(tree *syntax.Node) func() backtrack.Automaton {
		re, _ := whole.Part(tree).Compile() // A part cannot fail where the whole has compiled.
		return func() backtrack.Automaton { return re.NewAnchored() }
	}
}

// manyFailures is how many failed attempts take about as long as compiling a sharper prefilter.
const manyFailures = 20_000

func (m *backtracking) sharpen() {
	re := m.sharper()
	if re != nil {
		m.prefilter = re.NewCursor()
		m.prefilter.StartsOnly = true
	}
	m.sharper = nil
}

func (m *backtracking) Reset(text []byte) {
	if m.failures >= manyFailures && m.sharper != nil {
		m.sharpen()
	}
	m.text, m.prefilterFrom = text, 0
	m.prefilter.Reset(text)
	m.machine.Reset(text)
}

func (m *backtracking) Find(from int) (start, end int, err error) {
	return m.find(from, false)
}

func (m *backtracking) FindLine(from int) (at int, err error) {
	if m.isRegular {
		return m.prefilter.FindLine(from), nil
	}
	at, _, err = m.find(from, true)
	return at, err
}

func (m *backtracking) find(from int, anyEnd bool) (start, end int, err error) {
	for m.encoding.Splits(m.text, from) {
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
				m.prefilterFrom = outcome.Next
			}
			return at, -1, err
		}
		if outcome.Start >= 0 {
			return outcome.Start, outcome.End, nil
		}
		from = outcome.Next
		m.failures++
	}
	return -1, -1, nil
}

// candidate returns the first position at or after from at which the prefilter allows a match, or -1.
func (m *backtracking) candidate(from int) int {
	from = withLead(m.lead, m.text, from, m.encoding)
	at, _ := m.prefilter.Find(max(from, m.prefilterFrom))
	if at < 0 {
		m.prefilterFrom = len(m.text) + 1
		return -1
	}
	m.prefilterFrom = at + 1
	return at + sizeOfFirst(m.lead, m.text[at:], m.encoding)
}

func (m *backtracking) Stats() search.Stats { return m.prefilter.Stats() }
