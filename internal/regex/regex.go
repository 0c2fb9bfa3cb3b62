// Package regex finds regular expressions in lines of text, in linear time. It takes a tree of package
// syntax, and gives cursors.
//
// A pattern is a row of items, and the places between them are cuts. For `[a-z]+@example\.org`:
//
//	plan     a prefilter finds `@ex` after a letter, which marks the cut after the first item
//	around   one automaton reads on from the hit, and another back from it
//	streams  if hits crowd, an automaton reads all the text instead, four places at once
//	choice   goes by what each plan has cost so far
//
// The automata are lazy: dfa.go makes a state when the text first leads to it.
package regex

import (
	"fmt"

	"bmgrep/internal/simd"
	"bmgrep/internal/syntax"
	"bmgrep/search"
)

// A Pattern is a regular expression that has not yet been compiled.
type Pattern struct {
	tree      *syntax.Node
	opts      search.Options
	extractor extractor
	literals  literals
}

// New returns the pattern of a tree.
func New(tree *syntax.Node, opts search.Options) *Pattern {
	e := extractor{opts.IgnoreCase}
	return &Pattern{tree: tree, opts: opts, extractor: e, literals: e.of(tree)}
}

// Literals returns all the strings that the pattern matches, if they are few and that is all there
// is to it. It then needs no automaton.
func (p *Pattern) Literals() (all [][]byte, ok bool) {
	if !p.literals.exact || p.literals.asserts {
		return nil, false
	}
	return toBytes(p.literals.prefixes), true
}

// A Regexp is a compiled Pattern. It is safe for concurrent use; its cursors are not.
type Regexp struct {
	*Pattern
	items             []*syntax.Node
	forward, backward *program
	decoding          *decoding
	plans             []plan
	budget            budget
	simd              search.SIMD
	backend           simd.Backend
}

// Compile builds the programs of the automata, and the plans.
func (p *Pattern) Compile() (*Regexp, error) {
	if p.tree.Size() > syntax.MaxSize {
		return nil, fmt.Errorf("the regular expression is too big: with its repeats written out it has over %d parts", syntax.MaxSize)
	}
	resolved, err := p.opts.SIMD.Resolve()
	if err != nil {
		return nil, err
	}
	re := &Regexp{Pattern: p, items: p.bounded(factored(p.tree)).Items(), simd: resolved, backend: simd.Backend(resolved)}
	if resolved == search.Off {
		re.backend = simd.Portable
	}
	terminator := byte('\n')
	if p.opts.NULLines {
		terminator = 0
	}
	re.forward, re.backward = compile(re.items, false), compile(re.items, true)
	re.decoding = newDecoding(newAlphabet(re.forward, terminator, p.opts.CRLF))
	re.plans, re.budget.total = re.makePlans(), usualBudget
	return re, nil
}

func (p *Pattern) bounded(tree *syntax.Node) *syntax.Node {
	switch p.opts.Boundary {
	case search.WholeWords:
		return syntax.Concat(syntax.NoWordBefore.Node(), tree, syntax.NoWordAfter.Node())
	case search.WholeLines:
		return syntax.Concat(syntax.LineStart.Node(), tree, syntax.LineEnd.Node())
	}
	return tree
}

// Info describes the expression. Its MaxLength is -1 if a match can be of any length.
func (re *Regexp) Info() search.Info {
	info := search.Info{Engine: "lazy DFA, four streams at once", SIMD: re.simd, MaxLength: re.tree.MaxBytes()}
	if likeliest(re.plans) != unfiltered {
		info.Engine = "lazy DFA around the hits of a prefilter"
	}
	return info
}

// Explain gives the plans of the search.
func (re *Regexp) Explain() []search.Fact {
	first := likeliest(re.plans)
	facts := []search.Fact{
		{Name: "engine", Value: re.Info().Engine},
		{Name: "simd", Value: string(re.simd)},
		{Name: "automaton", Value: fmt.Sprintf("%d instructions over %d classes of characters", len(re.forward.insts), len(re.decoding.letters))},
		{Name: "prefilter", Value: re.plans[first].describe()},
	}
	for i := range re.plans {
		if i != first {
			facts = append(facts, search.Fact{Name: "if it costs less", Value: re.plans[i].describe()})
		}
	}
	return facts
}
