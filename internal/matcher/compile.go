package matcher

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/near"
	"bmgrep/internal/matcher/regex"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/search"
	"bmgrep/shift"
)

// Options says how patterns are written, and how to search for them.
type Options struct {
	syntax.Options
	// Tolerance, if not nil, lets literals match with errors.
	Tolerance *near.Tolerance
	Table     shift.Strategy
	SIMD      search.SIMD
}

// forRegex returns the options of the automata for a parsed expression.
func (o *Options) forRegex(e *syntax.Expression) regex.Options {
	return regex.Options{Options: e.Options, Table: o.Table, SIMD: o.SIMD}
}

func (o *Options) spansLines(literal []byte) bool {
	return bytes.IndexByte(literal, o.Terminator()) >= 0
}

// needsAutomaton reports whether a literal is one that package search cannot match as it should.
func (o *Options) needsAutomaton(literal []byte) bool {
	_, hasPrefix := o.Prefix()
	mayMatchInsideEnding := len(literal) == 0 && hasPrefix && o.WholeEndings
	return mayMatchInsideEnding || o.Multiline && o.spansLines(literal) || o.StrictUTF8 && o.Encoding == char.UTF8 && !utf8.Valid(literal)
}

// Compile returns the pattern that matches wherever one of these patterns does.
func Compile(patterns [][]byte, opts Options) (*Pattern, error) {
	if opts.IgnoresAccents {
		patterns = withoutAccents(patterns, opts.Dialect)
	}
	p, err := compileAsWritten(patterns, opts)
	if err != nil {
		return nil, err
	}
	p.LineEnding = opts.LineEnding
	if opts.IgnoresAccents {
		p = ignoringAccents(p)
	}
	return p, nil
}

func compileAsWritten(patterns [][]byte, opts Options) (*Pattern, error) {
	if opts.Tolerance != nil {
		return compileNear(patterns, &opts)
	}
	if opts.Dialect == syntax.Verbatim && !slices.ContainsFunc(patterns, opts.needsAutomaton) {
		if opts.OrderedLiterals {
			patterns = withoutShadowed(patterns, &opts)
		}
		return compileLiterals(withinLines(patterns, &opts), &opts)
	}
	e, err := syntax.Parse(patterns, opts.Options)
	if err != nil {
		return nil, err
	}
	opts.Options = e.Options
	p, err := compileExpression(e, &opts)
	if err != nil {
		return nil, err
	}
	p.Warnings, p.Groups, p.Names = e.Warnings, e.Groups, e.Names
	p.NewCapturer = capturers(e)
	if e.Tree.Size() <= syntax.MaxSize {
		shortest, _ := e.Tree.Length()
		endingOnce(p, &e.Edges, shortest == 0, e.Tree.Asserts(func(a syntax.Assertion) bool { return a == syntax.LineEnd }))
	}
	return p, nil
}

func compileExpression(e *syntax.Expression, opts *Options) (*Pattern, error) {
	byDelimiters := e.Tree.ByDelimiters()
	if byDelimiters != nil {
		regular := *e
		regular.Tree = byDelimiters
		e = &regular
	}
	if !e.Tree.IsRegular() {
		flat := e.Tree.Within(e.Boundary).Flattened()
		if canTrim(flat, e) {
			return compileTrimmed(flat, e, opts)
		}
		return compileBacktracking(e, opts)
	}
	if e.Dialect == syntax.Perl && e.Tree.Size() <= syntax.MaxSize && e.Tree.HasEmptyLoop() {
		return compileBacktracking(e, opts)
	}
	parsed := regex.New(e.Tree.WithoutGroups(), opts.forRegex(e))
	literals, ok := parsed.Literals()
	if ok && meanTheSame(literals, e, opts) {
		return compileLiterals(withinLines(literals, opts), opts)
	}
	return compileRegular(parsed, e)
}

// meanTheSame reports whether package search would match some literals as their expression does.
func meanTheSame(literals [][]byte, e *syntax.Expression, opts *Options) bool {
	switch {
	case e.Multiline || e.MixesCase || slices.ContainsFunc(literals, opts.needsAutomaton):
		return false
	case !e.PrefersFirst():
		return true
	case e.Dialect == syntax.Perl && e.Boundary == char.WholeWords && e.Encoding != char.Bytes:
		// Package search has another rule for words than Perl.
		return false
	}
	// Package search prefers the longest literal, which differs from the first only if one literal is
	// a prefix of another. The literals are sorted, so a prefix comes just before its extension.
	for i := 1; i < len(literals); i++ {
		if bytes.HasPrefix(literals[i], literals[i-1]) {
			return false
		}
	}
	return true
}

// withinLines drops the literals that hold a terminator, since no line can match them.
func withinLines(literals [][]byte, opts *Options) [][]byte {
	if !slices.ContainsFunc(literals, opts.spansLines) {
		return literals
	}
	return slices.DeleteFunc(slices.Clone(literals), opts.spansLines)
}
