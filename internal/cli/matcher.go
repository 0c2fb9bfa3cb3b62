package cli

import (
	"bytes"
	"errors"
	"unicode"

	"bmgrep/internal/matcher"
)

func (o *options) compile(list *patternList) (*matcher.Pattern, error) {
	if o.overlap && len(list.patterns) > 1 {
		return nil, errors.New("--overlap cannot be combined with several patterns")
	}
	opts := o.search
	opts.IgnoreCase = o.ignoresCase(list)
	opts.CRLF = !o.raw && !opts.NULLines && !list.some(hasCR)
	return matcher.Compile(list.patterns, o.patternSyntax(), opts)
}

func (o *options) patternSyntax() matcher.Syntax {
	switch {
	case o.hex:
		return matcher.Bytes
	case o.syntax == basic:
		return matcher.Basic
	case o.syntax == extended:
		return matcher.Extended
	}
	return matcher.Fixed
}

func (o *options) ignoresCase(list *patternList) bool {
	if o.letterCase != smartCase {
		return o.letterCase == ignoreCase
	}
	return !list.some(func(p []byte) bool { return hasCapital(p, o.syntax > fixed) })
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
