package cli

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"unicode"

	"bmgrep/internal/matcher"
	"bmgrep/internal/matcher/syntax"
)

// compileTerms compiles the patterns with those of --and and --not.
func (o *options) compileTerms(list *patternList) (*matcher.Pattern, error) {
	first, err := o.compile(list)
	if err != nil || len(o.required)+len(o.forbidden) == 0 {
		return first, err
	}
	terms := []*matcher.Pattern{first}
	for _, argument := range slices.Concat(o.required, o.forbidden) {
		term, err := o.compile(&patternList{patterns: bytes.Split([]byte(argument), []byte("\n"))})
		if err != nil {
			return nil, err
		}
		terms = append(terms, term)
	}
	wanted := 1 + len(o.required)
	return matcher.AllOf(terms[:wanted], terms[wanted:], o.terminator()), nil
}

func (o *options) compile(list *patternList) (*matcher.Pattern, error) {
	if o.overlap && (len(list.patterns) > 1 || o.dialect != syntax.Verbatim) {
		return nil, errors.New("--overlap cannot be combined with several patterns, or with a regular expression")
	}
	if o.tolerance != nil && o.dialect != syntax.Verbatim {
		return nil, errors.New("errors are counted in literal text, not in a regular expression; use -F")
	}
	opts := matcher.Options{Tolerance: o.tolerance, Options: o.search, Dialect: o.dialect, Multiline: o.multiline, NoLines: o.hex, GrepsStrays: o.grepsRules}
	opts.IgnoreCase, opts.IgnoresAccents, opts.Bytes = o.ignoresCase(list), o.ignoresAccents, o.bytes
	opts.CRLF = !o.isRaw() && !opts.NULLines && !list.some(o.hasCR)
	pattern, err := matcher.Compile(list.patterns, opts)
	if faults, ok := errors.AsType[syntax.Errors](err); ok {
		return nil, list.placed(faults)
	}
	return pattern, err
}

// placed puts before each fault the file and line of its pattern, if that came from a file.
func (l *patternList) placed(faults syntax.Errors) (all patternErrors) {
	for _, fault := range faults {
		place := l.placeOf(fault.Index)
		greps := place + cmp.Or(fault.Grep, fault.Message)
		if fault.Grep == syntax.StackOverflow {
			greps = fault.Grep
		}
		all = append(all, errorOf(place+fault.Message, greps))
	}
	return all
}

func (o *options) ignoresCase(list *patternList) bool {
	if o.letterCase != smartCase {
		return o.letterCase == ignoreCase
	}
	return !list.some(func(p []byte) bool { return hasCapital(p, o.dialect != syntax.Verbatim) })
}

func (o *options) hasCR(pattern []byte) bool {
	has := func(text string) bool { return bytes.Contains(pattern, []byte(text)) }
	return has("\r") || o.dialect == syntax.Perl && (has(`\r`) || has(`\x0d`) || has(`\x0D`))
}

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
