package glob

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// maxAlternatives is how many patterns the braces of one pattern may stand for.
const maxAlternatives = 4096

// ExpandBraces returns the patterns that one such as *.{c,h} stands for. A brace that is not closed stands
// for itself. Past the limit that Check enforces, the remaining alternatives are dropped.
func ExpandBraces(pattern string) (all []string) {
	for pending := []string{pattern}; len(pending) > 0 && len(all) <= maxAlternatives; {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		before, choices, after := cutBraces(next)
		if choices == nil {
			all = append(all, next)
		}
		for _, choice := range slices.Backward(choices) {
			pending = append(pending, before+choice+after)
		}
	}
	return all
}

// cutBraces splits a pattern at its first pair of braces. choices is nil if there is no such pair.
func cutBraces(pattern string) (before string, choices []string, after string) {
	if !strings.Contains(pattern, "{") {
		return pattern, nil, ""
	}
	depth, start := 0, 0
	for at := 0; at < len(pattern); at += Git.ElementSize(pattern[at:]) {
		switch c := pattern[at]; {
		case c == '{' && depth == 0:
			before, start, depth = pattern[:at], at+1, 1
		case c == '{':
			depth++
		case c == ',' && depth == 1:
			choices, start = append(choices, pattern[start:at]), at+1
		case c == '}' && depth == 1:
			return before, append(choices, pattern[start:at]), pattern[at+1:]
		case c == '}' && depth > 1:
			depth--
		}
	}
	return pattern, nil, ""
}

// Check returns an error if a pattern with braces is malformed.
func Check(pattern string) error {
	depth := 0
	for rest := pattern; rest != ""; {
		element := rest[:Git.ElementSize(rest)]
		rest = rest[len(element):]
		switch {
		case element == "[":
			return errors.New("a [ is not closed")
		case element == `\`:
			return errors.New("it ends in a backslash")
		case element == "{":
			depth++
		case element == "}" && depth == 0:
			return errors.New("a } is not opened")
		case element == "}":
			depth--
		}
	}
	if depth > 0 {
		return errors.New("a { is not closed")
	}
	if len(ExpandBraces(pattern)) > maxAlternatives {
		return fmt.Errorf("its braces stand for more than %d globs", maxAlternatives)
	}
	return nil
}
