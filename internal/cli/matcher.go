package cli

import (
	"bytes"
	"errors"
	"slices"
	"unicode"

	"bmgrep/internal/regex"
	"bmgrep/internal/scan"
	"bmgrep/search"
)

// A matcher is the patterns compiled, as literals or as a regular expression.
type matcher struct {
	search.Info
	explain                  func() []search.Fact
	newCursor, newLineCursor func() scan.Cursor
	warnings                 []string
}

func (o *options) compile(list *patternList) (*matcher, error) {
	isRegex := o.syntax == basic || o.syntax == extended
	opts := o.search
	opts.IgnoreCase = o.letterCase == ignoreCase ||
		o.letterCase == smartCase && !list.some(func(p []byte) bool { return hasCapital(p, isRegex) })
	opts.CRLF = !o.isRaw() && !opts.NULLines && !list.some(hasCR)
	if o.given["overlap"] && len(list.patterns) > 1 {
		return nil, errors.New("--overlap cannot be combined with several patterns")
	}
	if !isRegex {
		return o.compileLiterals(list.patterns, opts, nil)
	}

	pattern, err := regex.Parse(list.patterns, o.syntax == extended, opts)
	if err != nil {
		return nil, err
	}
	if literals, ok := pattern.Literals(); ok {
		return o.compileLiterals(literals, opts, pattern.Warnings)
	}
	re, err := pattern.Compile()
	if err != nil {
		return nil, err
	}
	return &matcher{
		Info: re.Info(), explain: re.Explain, warnings: pattern.Warnings,
		newCursor:     func() scan.Cursor { return re.NewCursor() },
		newLineCursor: func() scan.Cursor { return re.NewLineCursor() },
	}, nil
}

func (o *options) compileLiterals(literals [][]byte, opts search.Options, warnings []string) (*matcher, error) {
	spansLines := func(literal []byte) bool { return !o.given["hex"] && bytes.IndexByte(literal, o.terminator()) >= 0 }
	if (o.search.NULLines || o.syntax > fixed) && slices.ContainsFunc(literals, spansLines) {
		literals = slices.DeleteFunc(slices.Clone(literals), spansLines)
	}
	m, err := search.CompileSet(literals, opts)
	if err != nil {
		return nil, err
	}
	newCursor := func() scan.Cursor { return m.NewCursor() }
	return &matcher{Info: m.Info(), explain: m.Explain, newCursor: newCursor, newLineCursor: newCursor, warnings: warnings}, nil
}

func hasCR(pattern []byte) bool { return bytes.IndexByte(pattern, '\r') >= 0 }

// hasCapital does not count the letter of an escape such as \W.
func hasCapital(pattern []byte, isRegex bool) bool {
	escaped := false
	for _, r := range string(pattern) {
		if unicode.IsUpper(r) && !escaped {
			return true
		}
		escaped = isRegex && r == '\\' && !escaped
	}
	return false
}
