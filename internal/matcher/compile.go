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
)

// Options says how patterns are written, and how to search for them.
type Options struct {
	search.Options
	Dialect syntax.Dialect
	// Multiline lets a match span lines.
	Multiline bool
	// NoLines says that the patterns are bytes, to be found with no regard to lines.
	NoLines bool
	// GrepsStrays takes on GNU grep's rules for bytes that are not UTF-8: one in a literal matches no part
	// of a character, and see syntax.Options.
	GrepsStrays    bool
	IgnoresAccents bool
	// Tolerance, if not nil, lets literals match with errors.
	Tolerance *near.Tolerance
}

func (o *Options) terminator() byte { return char.Terminator(o.NULLines) }

func (o *Options) spansLines(literal []byte) bool {
	return bytes.IndexByte(literal, o.terminator()) >= 0
}

func (o *Options) needsAutomaton(literal []byte) bool {
	return o.Multiline && o.spansLines(literal) || o.GrepsStrays && !o.Bytes && !utf8.Valid(literal)
}

// Compile returns the pattern that matches wherever one of these does. This file has every rule for
// which kind of matcher that takes.
func Compile(patterns [][]byte, opts Options) (*Pattern, error) {
	if !opts.IgnoresAccents {
		return compileAsWritten(patterns, opts)
	}
	bare, err := compileAsWritten(withoutAccents(patterns, opts.Dialect), opts)
	if err != nil {
		return nil, err
	}
	return ignoringAccents(bare, opts.terminator()), nil
}

func compileAsWritten(patterns [][]byte, opts Options) (*Pattern, error) {
	if opts.NoLines {
		return compileBytes(patterns, opts.Options)
	}
	if opts.Tolerance != nil {
		return compileNear(patterns, &opts)
	}
	if opts.Dialect == syntax.Verbatim && !slices.ContainsFunc(patterns, opts.needsAutomaton) {
		return compileLiterals(withinLines(patterns, &opts), opts.Options)
	}
	e, err := syntax.Parse(patterns, syntax.Options{
		Dialect: opts.Dialect, IgnoreCase: opts.IgnoreCase, Encoding: char.EncodingOf(opts.Bytes),
		Terminator: opts.terminator(), Multiline: opts.Multiline, GrepsStrays: opts.GrepsStrays, IgnoresAccents: opts.IgnoresAccents,
	})
	if err != nil {
		return nil, err
	}
	e.Multiline = e.Multiline && e.Tree.MayRead(rune(e.Terminator))
	p, err := compileExpression(e, &opts)
	if err != nil {
		return nil, err
	}
	p.CrossesLines, p.Warnings, p.Groups, p.Names = e.Multiline, e.Warnings, e.Groups, e.Names
	p.NewCapturer = capturers(e, &opts)
	return p, nil
}

func compileExpression(e *syntax.Expression, opts *Options) (*Pattern, error) {
	if !e.Tree.IsRegular() {
		whole, dropped := e.Tree.WithoutKeep()
		if whole != nil && !e.Multiline {
			return compileKeeping(whole, dropped, e, opts)
		}
		return compileBacktracking(e, opts)
	}
	if e.Dialect == syntax.Perl && e.Tree.Size() <= syntax.MaxSize && e.Tree.HasEmptyLoop() {
		return compileBacktracking(e, opts)
	}
	parsed := regex.New(e.Tree.WithoutGroups(), e.Options, opts.Options)
	literals, ok := parsed.Literals()
	if ok && meanTheSame(literals, e, opts) {
		return compileLiterals(withinLines(literals, opts), opts.Options)
	}
	return compileRegular(parsed, e, opts)
}

// meanTheSame reports whether package search would match some literals as their expression does.
func meanTheSame(literals [][]byte, e *syntax.Expression, opts *Options) bool {
	switch {
	case e.Multiline || e.MixesCase || slices.ContainsFunc(literals, opts.needsAutomaton):
		return false
	case e.Dialect != syntax.Perl:
		return true
	case opts.Boundary == search.WholeWords && !opts.Bytes:
		return false
	}
	// Perl prefers the first branch, not the longest. They are sorted, so a prefix comes just before.
	for i := 1; i < len(literals); i++ {
		if bytes.HasPrefix(literals[i], literals[i-1]) {
			return false
		}
	}
	return true
}

// withinLines drops the literals that hold a terminator, since no line does.
func withinLines(literals [][]byte, opts *Options) [][]byte {
	if !slices.ContainsFunc(literals, opts.spansLines) {
		return literals
	}
	return slices.DeleteFunc(slices.Clone(literals), opts.spansLines)
}
