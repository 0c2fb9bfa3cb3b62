package matcher

import (
	"bytes"
	"slices"

	"bmgrep/internal/regex"
	"bmgrep/internal/syntax"
	"bmgrep/search"
)

// A Syntax is a way to write patterns.
type Syntax int

// The syntaxes.
const (
	Fixed Syntax = iota
	Bytes        // fixed, and with no regard to lines
	Basic
	Extended
)

// Compile returns the pattern that matches wherever one of these does.
func Compile(patterns [][]byte, dialect Syntax, opts search.Options) (*Pattern, error) {
	switch dialect {
	case Fixed:
		return compileLiterals(withinLines(patterns, opts), opts)
	case Bytes:
		return compileBytes(patterns, opts)
	}
	tree, warnings, err := syntax.ParsePOSIX(patterns, dialect == Extended, opts.IgnoreCase)
	if err != nil {
		return nil, err
	}
	p, err := compileParsed(regex.New(tree, opts), opts)
	if err != nil {
		return nil, err
	}
	p.Warnings = warnings
	return p, nil
}

func compileParsed(parsed *regex.Pattern, opts search.Options) (*Pattern, error) {
	if literals, ok := parsed.Literals(); ok {
		return compileLiterals(withinLines(literals, opts), opts)
	}
	return compileRegular(parsed)
}

// withinLines drops the literals that hold a terminator, since no line does.
func withinLines(literals [][]byte, opts search.Options) [][]byte {
	terminator := byte('\n')
	if opts.NULLines {
		terminator = 0
	}
	spansLines := func(literal []byte) bool { return bytes.IndexByte(literal, terminator) >= 0 }
	if !slices.ContainsFunc(literals, spansLines) {
		return literals
	}
	return slices.DeleteFunc(slices.Clone(literals), spansLines)
}
