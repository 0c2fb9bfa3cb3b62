// Package glob matches names against shell wildcards, in time bounded by the product of their lengths.
// Start reading at Dialect.Match.
package glob

import (
	"strings"
	"unicode/utf8"

	"bmgrep/internal/char"
)

// A Dialect settles the points on which programs differ.
type Dialect int

// The dialects.
const (
	Shell Dialect = iota // Here ? is a character, and an unclosed [ stands for itself.
	Git                  // Here ? is a byte, and an unclosed [ matches nothing.
)

// Match reports whether the whole name matches. Slashes and leading dots are nothing special.
func (d Dialect) Match(pattern, name string) bool {
	// On a mismatch, only the last star ever needs to take one more character.
	var afterStar, starTook string
	seenStar := false
	for name != "" {
		rest, ok := strings.CutPrefix(pattern, "*")
		if ok {
			if isPlain(rest) {
				return strings.HasSuffix(name, rest)
			}
			pattern, afterStar, starTook, seenStar = rest, rest, name, true
			continue
		}
		r, nameRest := d.next(name)
		rest, ok = d.matchOne(pattern, r)
		if ok {
			pattern, name = rest, nameRest
			continue
		}
		if !seenStar {
			return false
		}
		_, starTook = d.next(starTook)
		pattern, name = afterStar, starTook
	}
	return strings.Trim(pattern, "*") == ""
}

// isPlain reports whether a pattern is ASCII with no wildcards.
func isPlain(pattern string) bool {
	for _, c := range []byte(pattern) {
		if c == '*' || c == '?' || c == '[' || c == '\\' || c >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// next splits off the first character. An invalid byte gets a value that no character has.
func (d Dialect) next(s string) (r rune, rest string) {
	if s[0] < utf8.RuneSelf {
		return rune(s[0]), s[1:]
	}
	r, size := utf8.DecodeRuneInString(s)
	if size > 1 && d == Shell {
		return r, s[size:]
	}
	return char.InvalidByte(s[0]), s[1:]
}

// matchOne matches r against the first element of pattern, which is not a star.
func (d Dialect) matchOne(pattern string, r rune) (rest string, ok bool) {
	switch {
	case pattern == "" || pattern == `\`:
		return "", false
	case pattern[0] == '?':
		return pattern[1:], true
	case pattern[0] == '[':
		rest, ok, closed := d.matchBracket(pattern[1:], r)
		if closed || d == Git {
			return rest, ok
		}
	}
	want, rest := d.nextEscaped(pattern)
	return rest, want == r
}

// ElementSize returns the length of what a pattern starts with: a bracket, or a character with its escape.
func (d Dialect) ElementSize(pattern string) int {
	set, isBracket := strings.CutPrefix(pattern, "[")
	if isBracket {
		rest, _, closed := d.matchBracket(set, 0)
		if closed {
			return len(pattern) - len(rest)
		}
	}
	_, rest := d.nextEscaped(pattern)
	return len(pattern) - len(rest)
}

func (d Dialect) nextEscaped(s string) (r rune, rest string) {
	if len(s) > 1 && s[0] == '\\' {
		s = s[1:]
	}
	return d.next(s)
}

func (d Dialect) matchBracket(set string, r rune) (rest string, ok, closed bool) {
	negated := set != "" && (set[0] == '!' || set[0] == '^')
	if negated {
		set = set[1:]
	}
	for first := true; set != ""; first = false {
		if set[0] == ']' && !first {
			return set[1:], ok != negated, true
		}
		inner, isClass := strings.CutPrefix(set, "[:")
		if isClass {
			name, after, found := strings.Cut(inner, ":]")
			if found && char.NamedClass(name) != nil {
				set, ok = after, ok || char.NamedClass(name).Contains(r)
				continue
			}
		}
		var low rune
		low, set = d.nextEscaped(set)
		high := low
		if len(set) > 1 && set[0] == '-' && set[1] != ']' {
			high, set = d.nextEscaped(set[1:])
		}
		ok = ok || r == low || low <= r && r <= high
	}
	return "", false, false
}
