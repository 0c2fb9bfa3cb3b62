package matcher

import (
	"bmgrep/internal/char"
	"bmgrep/internal/matcher/backtrack"
	"bmgrep/internal/matcher/regex"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/search"
)

// backtracking makes an attempt only where the pattern's outline, which is regular, matches.
type backtracking struct {
	outline  *regex.Cursor
	machine  *backtrack.Machine
	encoding char.Encoding
	// lead is how many characters before an attempt the outline starts.
	lead int
	// isRegular says that the outline is the pattern, and only where a match ends needs the machine.
	isRegular bool

	text        []byte
	outlineFrom int
}

func compileBacktracking(e *syntax.Expression, opts *Options) (*Pattern, error) {
	tree := regex.Bounded(e.Tree, opts.Boundary)
	if err := tree.CheckSize(); err != nil {
		return nil, err
	}
	anywhere := opts.Options
	anywhere.Boundary = search.Anywhere
	outlineTree, lead := tree.Outline()
	if outlineTree.CheckSize() != nil {
		outlineTree, lead = syntax.Concat(), 0
	}
	parsed := regex.New(outlineTree, e.Options, anywhere)
	outline, err := parsed.Compile()
	if err != nil {
		return nil, err
	}
	program := backtrack.Compile(tree, e.Groups, backtrack.Options{Options: e.Options, CRLF: opts.CRLF, Delegate: delegateTo(parsed)})
	isRegular := tree.IsRegular()

	p := &Pattern{NeedsWholeLines: true, CanFail: true, Info: outline.Info(), NewParter: partersOf(tree, parsed)}
	p.Info.Engine, p.Info.MaxLength = "backtracking, where a regular outline matches", -1
	p.Explain = func() []search.Fact {
		facts := outline.Explain()
		facts[0].Name = "outline"
		return append([]search.Fact{{Name: "engine", Value: p.Info.Engine}}, facts...)
	}
	p.NewMatcher = func() Matcher {
		m := &backtracking{outline: outline.NewCursor(), machine: program.NewMachine(), encoding: e.Encoding, lead: lead, isRegular: isRegular}
		m.outline.StartsOnly = true
		return m
	}
	return p, nil
}

func delegateTo(whole *regex.Pattern) func(*syntax.Node) func() backtrack.Automaton {
	return func(tree *syntax.Node) func() backtrack.Automaton {
		re, _ := whole.Part(tree).Compile() // the whole has been
		return func() backtrack.Automaton { return re.NewCursor() }
	}
}

func partersOf(tree *syntax.Node, outline *regex.Pattern) func() Parter {
	if !outline.Multiline {
		return nil
	}
	footprint := tree.Footprint()
	if footprint != nil {
		if re, err := outline.Part(footprint).Compile(); err == nil {
			return func() Parter { return &parter{cursor: re.NewCursor(), terminator: outline.Terminator, longest: -1} }
		}
	}
	return func() Parter { return whole{} }
}

func (m *backtracking) Reset(text []byte) {
	m.text, m.outlineFrom = text, 0
	m.outline.Reset(text)
	m.machine.Reset(text)
}

func (m *backtracking) Find(from int) (start, end int, err error) {
	return m.find(from, backtrack.Goal{})
}

func (m *backtracking) FindLine(from int) (at int, err error) {
	if m.isRegular {
		return m.outline.FindLine(from), nil
	}
	at, _, err = m.find(from, backtrack.Goal{Any: true})
	return at, err
}

func (m *backtracking) find(from int, goal backtrack.Goal) (start, end int, err error) {
	for from <= len(m.text) {
		at := m.candidate(from)
		if at < 0 {
			break
		}
		outcome, err := m.machine.Attempt(at, goal)
		if err != nil {
			return at, -1, err
		}
		if outcome.Start >= 0 {
			return outcome.Start, outcome.End, nil
		}
		from = outcome.Next
	}
	return -1, -1, nil
}

// candidate returns the first place from a position on at which the outline allows a match, or -1.
func (m *backtracking) candidate(from int) int {
	for m.encoding.Splits(m.text, from) {
		from++
	}
	for i := 0; i < m.lead && from > 0; i++ {
		from = m.encoding.Start(m.text, from-1)
	}
	at, _ := m.outline.Find(max(from, m.outlineFrom))
	if at < 0 {
		m.outlineFrom = len(m.text) + 1
		return -1
	}
	m.outlineFrom = at + 1
	return at + sizeOfFirst(m.lead, m.text[at:], m.encoding)
}

func (m *backtracking) Stats() search.Stats { return m.outline.Stats() }
