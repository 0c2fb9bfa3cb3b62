// Package regex finds POSIX regular expressions, with GNU's extensions, in lines of text.
//
// A pattern is translated into regexp/syntax. The literals that every match must hold are left to
// package search, and a lazy DFA runs only on the lines that have one.
package regex

import (
	"fmt"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"sync"

	"bmgrep/search"
)

// The limits on a pattern.
const (
	maxRepeat = 32767
	maxDepth  = 1000
	maxSize   = 2_000_000 // characters, classes and operators, with the repeats written out
)

// maxStandard is the largest program that is left to the standard package.
const maxStandard = 500

// A Pattern is some regular expressions, translated and not yet compiled.
type Pattern struct {
	// Warnings are about things that are allowed but seldom meant.
	Warnings []string

	tree     *syntax.Regexp
	literals literals
	opts     search.Options
}

// Parse translates expressions, any one of which is to match.
func Parse(expressions [][]byte, extended bool, opts search.Options) (*Pattern, error) {
	p := &parser{extended: extended, ignoreCase: opts.IgnoreCase}
	var trees []*syntax.Regexp
	for _, expression := range expressions {
		tree, err := p.parse(expression)
		if err != nil {
			return nil, err
		}
		trees = append(trees, tree)
	}
	tree := alternate(trees)
	return &Pattern{Warnings: p.warnings, tree: tree, literals: extractor{opts.IgnoreCase}.of(tree), opts: opts}, nil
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
	forward    *syntax.Prog
	backward   func() *syntax.Prog
	standard   func() *regexp.Regexp // gives nil if the package cannot take the pattern
	alphabet   *alphabet
	filter     *search.Matcher // nil if no literal is worth looking for
	required   []string
	maxLength  int
	terminator byte
}

// Compile builds the automaton's program and the literal filter.
func (p *Pattern) Compile() (*Regexp, error) {
	if expandedSize(p.tree) > maxSize {
		return nil, fmt.Errorf("the regular expression is too big: with its repeats written out it has over %d parts", maxSize)
	}
	tree := p.tree
	switch p.opts.Boundary {
	case search.WholeWords:
		tree = concat([]*syntax.Regexp{noWordBefore.node(), tree, noWordAfter.node()})
	case search.WholeLines:
		tree = concat([]*syntax.Regexp{{Op: syntax.OpBeginText}, tree, {Op: syntax.OpEndText}})
	case search.Anywhere:
	}
	re := &Regexp{
		forward:    compile(tree),
		backward:   sync.OnceValue(func() *syntax.Prog { return compile(reversed(tree)) }),
		maxLength:  maxLength(tree),
		terminator: '\n',
	}
	if p.opts.NULLines {
		re.terminator = 0
	}
	re.alphabet = newAlphabet(re.forward, re.terminator, p.opts.CRLF)
	re.standard = sync.OnceValue(func() *regexp.Regexp {
		// It knows only ASCII words, and on a large program is slower than a thrashing automaton.
		if assertsWords(re.forward) || len(re.forward.Inst) > maxStandard {
			return nil
		}
		standard, _ := regexp.Compile(tree.String())
		return standard
	})

	if required := p.literals.required; hitRate(required) < maxHitRate {
		opts := p.opts
		opts.Boundary, re.required = search.Anywhere, required
		var err error
		if re.filter, err = search.CompileSet(toBytes(required), opts); err != nil {
			return nil, err
		}
	}
	return re, nil
}

func compile(tree *syntax.Regexp) *syntax.Prog {
	prog, _ := syntax.Compile(factored(tree).Simplify()) // it has no errors to return
	return prog
}

// Info describes the expression. Its MaxLength is -1 if a match can be of any length.
func (re *Regexp) Info() search.Info {
	info := search.Info{Engine: "lazy DFA", SIMD: search.Off}
	if re.filter != nil {
		info = re.filter.Info()
		info.Engine = "lazy DFA on the lines found by " + info.Engine
	}
	info.MaxLength = re.maxLength
	return info
}

// Explain gives the plan of the search.
func (re *Regexp) Explain() []search.Fact {
	const shown = 12
	facts := []search.Fact{
		{Name: "engine", Value: re.Info().Engine},
		{Name: "automaton", Value: fmt.Sprintf("%d instructions over %d classes of characters", len(re.forward.Inst), len(re.alphabet.classes))},
	}
	if re.filter == nil {
		return append(facts, search.Fact{Name: "literals", Value: "none worth looking for"})
	}
	list := strings.Trim(fmt.Sprintf("%q", re.required[:min(shown, len(re.required))]), "[]")
	if len(re.required) > shown {
		list += fmt.Sprintf(" and %d more", len(re.required)-shown)
	}
	return slices.Concat(facts, []search.Fact{{Name: "literals", Value: list}}, re.filter.Explain()[1:])
}

func toBytes(strings []string) [][]byte {
	all := make([][]byte, len(strings))
	for i, s := range strings {
		all[i] = []byte(s)
	}
	return all
}
