package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"bmgrep/internal/char"
)

// A Template is text with references to groups in it.
type Template []templatePart

// A templatePart is some text, followed by the first of some groups that captured anything. Several
// groups can share a name.
type templatePart struct {
	text   string
	groups []int
}

// A TemplateSyntax settles the points on which programs read a template differently.
type TemplateSyntax int

// The syntaxes.
const (
	// StrictNames ends $1 at its last digit, and refuses a group that the pattern lacks.
	StrictNames TemplateSyntax = iota
	// LongestNames takes $1a for the group named 1a, and a group that the pattern lacks for empty.
	LongestNames
)

// Parse reads $1, ${1}, $name, ${name} and $$, given the number of a pattern's last group and the numbers of
// its named ones. Any other dollar sign stands for itself.
func (s TemplateSyntax) Parse(text string, lastGroup int, names map[string][]int) (t Template, err error) {
	for {
		before, after, found := strings.Cut(text, "$")
		if !found {
			return append(t, templatePart{text: text}), nil
		}
		name, rest := s.cutReference(after)
		part := templatePart{text: before, groups: names[name]}
		number, err := strconv.Atoi(name)
		if err == nil && 0 <= number && number <= lastGroup {
			part.groups = []int{number}
		}
		switch {
		case rest == after:
			part.text, rest = before+"$", strings.TrimPrefix(after, "$")
		case part.groups == nil && s == StrictNames:
			return nil, fmt.Errorf("--replace: the pattern has no group %q; for a dollar sign write $$", name)
		}
		t, text = append(t, part), rest
	}
}

// cutReference splits the text after a dollar sign. If no reference starts there, rest is the whole
// text.
func (s TemplateSyntax) cutReference(text string) (name, rest string) {
	afterName := func(text string) string {
		return strings.TrimLeftFunc(text, func(r rune) bool { return r < utf8.RuneSelf && char.IsWord(r) })
	}
	inner, isBraced := strings.CutPrefix(text, "{")
	name, rest, isClosed := strings.Cut(inner, "}")
	if isBraced && isClosed && (s == StrictNames || name != "" && afterName(name) == "") {
		return name, rest
	}
	rest = strings.TrimLeft(text, "0123456789")
	if rest == text || s == LongestNames {
		rest = afterName(text)
	}
	return strings.TrimSuffix(text, rest), rest
}

// detail returns how much a report needs in order to expand the template.
func (t Template) detail() Detail {
	if slices.ContainsFunc(t, func(part templatePart) bool { return len(part.groups) > 0 && part.groups[0] > 0 }) {
		return Captures
	}
	return Matches
}

func (t Template) expand(out []byte, capture func(group int) []byte) []byte {
	for _, part := range t {
		out = append(out, part.text...)
		for i, before := 0, len(out); i < len(part.groups) && len(out) == before; i++ {
			out = append(out, capture(part.groups[i])...)
		}
	}
	return out
}
