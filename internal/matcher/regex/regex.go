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

	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/simd"
	"bmgrep/search"
)

// A Pattern is a regular expression that has not yet been compiled.
type Pattern struct {
	syntax.Options
	tree      *syntax.Node
	opts      search.Options
	extractor extractor
	literals  literals
	budget    *budget
}

// New takes a tree that is regular and has no groups. opts gives the boundary, and how to search.
func New(tree *syntax.Node, reading syntax.Options, opts search.Options) *Pattern {
	p := &Pattern{Options: reading, opts: opts, budget: &budget{total: usualBudget}}
	return p.of(tree)
}

// Part returns the pattern of another tree, with no boundary, whose automata share this one's memory.
func (p *Pattern) Part(tree *syntax.Node) *Pattern {
	part := *p
	part.opts.Boundary = search.Anywhere
	return part.of(tree)
}

func (p *Pattern) of(tree *syntax.Node) *Pattern {
	p.tree = tree
	p.extractor.ignoreCase = p.IgnoreCase || tree.Has(func(n *syntax.Node) bool { return n.Fold })
	p.literals = p.extractor.of(tree)
	return p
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
	ordered           *program // nil unless the dialect is Perl's
	decoding          *decoding
	plans             []plan
	simd              search.SIMD
	backend           simd.Backend
}

// Compile builds the programs of the automata, and the plans.
func (p *Pattern) Compile() (*Regexp, error) {
	if err := p.tree.CheckSize(); err != nil {
		return nil, err
	}
	resolved, err := p.opts.SIMD.Resolve()
	if err != nil {
		return nil, err
	}
	re := &Regexp{Pattern: p, items: Bounded(factored(p.tree), p.opts.Boundary).Items(), simd: resolved, backend: simd.Backend(resolved)}
	if resolved == search.Off {
		re.backend = simd.Portable
	}
	re.forward, re.backward = compile(re.items, false), compile(re.items, true)
	if p.Dialect == syntax.Perl { // sharing starts would change the order of the branches
		re.ordered = compile(Bounded(p.tree, p.opts.Boundary).Items(), false)
		re.ordered.ordered = true
	}
	re.decoding = newDecoding(newAlphabet(re.forward, &p.Options, p.opts.CRLF))
	re.plans = re.makePlans()
	return re, nil
}

// Bounded returns a tree between the assertions of a boundary.
func Bounded(tree *syntax.Node, boundary search.Boundary) *syntax.Node {
	switch boundary {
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
