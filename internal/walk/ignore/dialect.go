package ignore

import (
	"errors"
	"strings"
	"unicode"

	"bmgrep/internal/walk/glob"
)

// A Dialect is a way to write rules.
type Dialect uint8

// The dialects.
const (
	Git           Dialect = iota
	GitWithBraces         // Braces hold alternatives, as in a shell.
	// Ripgrep has braces too, but passes over an empty alternative. Its brackets have no escapes or named classes,
	// and any white space that ends a line is dropped.
	Ripgrep
)

// check returns an error if a glob of the command line is malformed. An unclosed bracket is an error there, though
// in a file it is a plain character.
func (d Dialect) check(pattern string) error {
	if d != Ripgrep {
		return glob.Check(pattern)
	}
	_, err := fromRipgrep(pattern, "[")
	return err
}

// translate returns a line as git would write it, but for its braces.
func (d Dialect) translate(line string) (string, error) {
	if d != Ripgrep || strings.HasPrefix(line, "#") {
		return line, nil
	}
	return fromRipgrep(line, `\[`)
}

// fromRipgrep is translate, given what an unclosed bracket becomes.
func fromRipgrep(line, unclosed string) (string, error) {
	line = strings.TrimSuffix(line, "\r")
	if !strings.HasSuffix(line, `\ `) {
		line = strings.TrimRightFunc(line, unicode.IsSpace)
	}
	if strings.HasSuffix(line, `\/`) {
		line = strings.TrimSuffix(line, `\/`) + "/"
	}
	if !strings.ContainsAny(line, `[{}\`) {
		return line, nil
	}
	var elements []string
	for line != "" {
		element, rest, err := cutRipgrepElement(line, unclosed)
		if err != nil {
			return "", err
		}
		elements, line = append(elements, element), rest
	}
	line = withoutEmptyAlternatives(elements)
	return line, glob.Check(line)
}

// cutRipgrepElement takes a byte, an escape or a bracket from a pattern, and returns it in git's spelling.
func cutRipgrepElement(pattern, unclosed string) (element, rest string, err error) {
	if pattern[0] == '\\' && len(pattern) > 1 {
		return pattern[:2], pattern[2:], nil
	}
	if pattern[0] != '[' {
		return pattern[:1], pattern[1:], nil
	}
	start := 1
	if strings.HasPrefix(pattern, "[!") || strings.HasPrefix(pattern, "[^") {
		start++
	}
	// The first member may be a closing bracket.
	size := 1 + strings.IndexByte(pattern[min(start+1, len(pattern)):], ']')
	if size == 0 {
		return unclosed, pattern[1:], nil
	}
	members := pattern[start : start+size]
	if hasBackwardRange([]rune(members)) {
		return "", "", errors.New("a range runs backwards")
	}
	members = strings.NewReplacer(`\`, `\\`, "[", `\[`).Replace(members)
	return pattern[:start] + members + "]", pattern[start+size+1:], nil
}

func hasBackwardRange(members []rune) bool {
	for i := 1; i+1 < len(members); i++ {
		if members[i] == '-' && members[i-1] > members[i+1] {
			return true
		}
	}
	return false
}

// withoutEmptyAlternatives joins the elements of a pattern, without the commas that bound nothing in braces.
func withoutEmptyAlternatives(elements []string) string {
	var kept []string
	depth, previous := 0, ""
	for _, element := range elements {
		switch {
		case element == "{":
			depth++
		case depth == 0:
		case element == "," && (previous == "{" || previous == ","):
			continue
		case element == "}" && previous == ",":
			kept, depth = kept[:len(kept)-1], depth-1
		case element == "}":
			depth--
		}
		kept, previous = append(kept, element), element
	}
	return strings.Join(kept, "")
}
