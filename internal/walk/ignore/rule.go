package ignore

import (
	"strings"

	"bmgrep/internal/walk/glob"
)

// A rule is one line of an ignore file.
type rule struct {
	// segments are the globs for the parts of a path. An unanchored rule has one, for the last part.
	segments                   []string
	anchored, dirOnly, negated bool
	// needed is a text that every matching name holds.
	needed string
}

// appendRules appends the rule of a line, or one for each alternative in its braces.
func appendRules(rules []rule, line string, dialect Dialect) []rule {
	var r rule
	line = trimUnescapedSpaces(strings.TrimSuffix(line, "\r"))
	if strings.HasPrefix(line, "#") {
		return rules
	}
	line, r.negated = strings.CutPrefix(line, "!")
	line, r.dirOnly = strings.CutSuffix(line, "/")
	r.anchored = strings.Contains(line, "/")
	switch {
	case line == "":
		return rules
	case dialect == Git:
		return append(rules, r.withPattern(line))
	}
	for _, pattern := range glob.ExpandBraces(line) {
		rules = append(rules, r.withPattern(pattern))
	}
	return rules
}

func (r rule) withPattern(pattern string) rule {
	r.segments = splitSegments(strings.TrimPrefix(pattern, "/"))
	if r.anchored && spansDirectories(r.segments[len(r.segments)-1]) {
		// The rule matches what is inside the directory, and not the directory itself.
		r.segments = append(r.segments, "*")
	}
	for _, literal := range literalsOf(r.segments[len(r.segments)-1]) {
		if len(literal) > len(r.needed) {
			r.needed = literal
		}
	}
	return r
}

// splitSegments cuts at each slash, escaped or not, that is not inside brackets.
func splitSegments(pattern string) (segments []string) {
	start := 0
	for at := 0; at < len(pattern); {
		size := glob.Git.ElementSize(pattern[at:])
		element := pattern[at : at+size]
		if element == "/" || element == `\/` {
			segments, start = append(segments, pattern[start:at]), at+size
		}
		at += size
	}
	return append(segments, pattern[start:])
}

func trimUnescapedSpaces(line string) string {
	trimmed := strings.TrimRight(line, " ")
	backslashes := len(trimmed) - len(strings.TrimRight(trimmed, `\`))
	if backslashes%2 == 1 && trimmed != line {
		return line[:len(trimmed)+1]
	}
	return trimmed
}

func spansDirectories(segment string) bool {
	return len(segment) > 1 && strings.Trim(segment, "*") == ""
}

// matches reports whether the rule matches a name in a directory, whose path is relative to the rule's own.
func (r *rule) matches(dir, name string, isDir bool) bool {
	if r.dirOnly && !isDir || !strings.Contains(name, r.needed) {
		return false
	}
	matchesName := glob.Git.Match(r.segments[len(r.segments)-1], name)
	return matchesName && (!r.anchored || r.matchesPath(dir+name))
}

func (r *rule) matchesPath(path string) bool {
	// On a mismatch, only the last ** ever needs to take one more directory.
	var afterStars []string
	var starsTook string
	for segments := r.segments; path != "" || len(segments) > 0; {
		part, rest, _ := strings.Cut(path, "/")
		switch {
		case path == "":
			return false
		case len(segments) > 0 && spansDirectories(segments[0]):
			segments, afterStars, starsTook = segments[1:], segments[1:], path
		case len(segments) > 0 && glob.Git.Match(segments[0], part):
			segments, path = segments[1:], rest
		case afterStars == nil:
			return false
		default:
			_, starsTook, _ = strings.Cut(starsTook, "/")
			segments, path = afterStars, starsTook
		}
	}
	return true
}

// literalsOf returns stretches of text that every match of some segments holds.
func literalsOf(segments ...string) (literals []string) {
	for _, segment := range segments {
		// Any text between the first bracket and the last may be inside a bracket expression.
		open := strings.IndexByte(segment, '[')
		if open >= 0 {
			segment = segment[:open] + "*" + segment[max(strings.LastIndexByte(segment, ']'), open)+1:]
		}
		literals = append(literals, strings.FieldsFunc(segment, func(c rune) bool { return c == '*' || c == '?' || c == '\\' })...)
	}
	return literals
}
