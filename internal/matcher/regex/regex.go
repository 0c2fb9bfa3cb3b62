// Package regex finds regular expressions in text, in linear time, with lazy DFAs. It takes a tree of
// package syntax and gives cursors.
//
// Start reading at plan.go. A pattern is a concatenation of items, and a cut is the place between two
// of them. A plan is a prefilter together with a strategy for verifying its hits. For
// `[a-z]+@example\.org`:
//
//	plan.go          a prefilter finds `@ex` after a letter, which is the cut after the first item
//	reverseinner.go  an anchored DFA reads on from each hit, and a reverse DFA reads back from it
//	interleaved.go   if hits are too common, an unanchored DFA reads all the text instead
//	chooser.go       each cursor keeps to the plan that has cost least so far
//
// program.go compiles the NFA, and dfa.go makes a state of a DFA when the text first leads to it.
package regex

import (
	"fmt"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/required"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/simd"
	"bmgrep/search"
	"bmgrep/shift"
)

// Options says how a tree was parsed, and how its literals are searched for.
type Options struct {
	syntax.Options
	Table shift.Strategy
	SIMD  search.SIMD
}

// A Pattern is a regular expression that has not yet been compiled.
type Pattern struct {
	Options
	tree *syntax.Node
	// foldsCase says that the literals are given in one case only.
	foldsCase bool
	extractor required.Extractor
	literals  required.Literals
	budget    *budget
}

// New returns the pattern of a tree that is regular and has no capture groups.
func New(tree *syntax.Node, opts Options) *Pattern {
	p := &Pattern{Options: opts, budget: &budget{total: defaultBudget}}
	return p.of(tree)
}

// Part returns the pattern of another tree, with no boundary, whose automata share this one's memory.
func (p *Pattern) Part(tree *syntax.Node) *Pattern {
	part := *p
	part.Boundary = char.Anywhere
	return part.of(tree)
}

func (p *Pattern) of(tree *syntax.Node) *Pattern {
	p.tree = tree
	p.foldsCase = p.IgnoreCase || tree.Has(func(n *syntax.Node) bool { return n.Fold })
	p.extractor = required.ForPrefilter(p.foldsCase)
	p.literals = p.extractor.Extract(tree)
	return p
}

// Literals returns all the strings that the pattern matches, if they are few and it has no assertions.
// Such a pattern needs no automaton.
func (p *Pattern) Literals() (all [][]byte, ok bool) {
	if !p.literals.IsExact || p.literals.Asserts {
		return nil, false
	}
	return toBytes(p.literals.Prefixes), true
}

// A Regexp is a compiled Pattern. It is safe for concurrent use; its cursors are not.
type Regexp struct {
	*Pattern
	items              []*syntax.Node
	forward, reverse   *program
	leftmostFirst      *program // leftmostFirst is nil unless the dialect is Perl's.
	alphabet           *byteAlphabet
	plans              []plan
	prefixes, suffixes affixes // prefixes and suffixes are nil if they would not help.
	simd               search.SIMD
	backend            simd.Backend
}

// Compile builds the NFAs and the plans.
func (p *Pattern) Compile() (*Regexp, error) {
	if err := p.tree.CheckSize(); err != nil {
		return nil, err
	}
	resolved, err := p.SIMD.Resolve()
	if err != nil {
		return nil, err
	}
	re := &Regexp{Pattern: p, items: factored(p.tree).Within(p.Boundary).Items(), simd: resolved, backend: simd.Backend(resolved)}
	if resolved == search.Off {
		re.backend = simd.Portable
	}
	re.forward, re.reverse = compile(re.items, false), compile(re.items, true)
	if p.PrefersFirst() { // Factoring would change the order of the branches.
		re.leftmostFirst = compile(p.tree.Within(p.Boundary).Items(), false)
		re.leftmostFirst.leftmostFirst = true
	}
	re.alphabet = newByteAlphabet(newAlphabet(re.forward, &p.Options.Options))
	re.prefixes, re.suffixes = re.newAffixes(p.literals.Prefixes), re.newAffixes(p.literals.Suffixes)
	re.plans = re.makePlans()
	return re, nil
}

// Info describes the expression. Its MaxLength is -1 if a match can be of any length.
func (re *Regexp) Info() search.Info {
	info := search.Info{Engine: "lazy DFA, four streams at once", SIMD: re.simd, MaxLength: re.tree.MaxBytes()}
	if re.HasPrefilter() {
		info.Engine = "lazy DFA around the hits of a prefilter"
	}
	return info
}

// HasPrefilter reports whether a prefilter is expected to pay.
func (re *Regexp) HasPrefilter() bool { return cheapestEstimate(re.plans) != unfiltered }

// EstimatedCost serves to compare expressions. It is the expected cost of each byte of text.
func (re *Regexp) EstimatedCost() float64 { return re.plans[cheapestEstimate(re.plans)].estimatedCost }

// Explain lists the plans of the search.
func (re *Regexp) Explain() []search.Fact {
	first := cheapestEstimate(re.plans)
	facts := []search.Fact{
		{Name: "engine", Value: re.Info().Engine},
		{Name: "simd", Value: string(re.simd)},
		{Name: "automaton", Value: fmt.Sprintf("%d instructions over %d classes of characters", len(re.forward.insts), len(re.alphabet.symbols))},
		{Name: "prefilter", Value: re.plans[first].describe()},
	}
	for i := range re.plans {
		if i != first {
			facts = append(facts, search.Fact{Name: "if it costs less", Value: re.plans[i].describe()})
		}
	}
	return facts
}
