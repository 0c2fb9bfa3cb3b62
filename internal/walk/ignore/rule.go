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
}

func parseRule(line string) (r rule, ok bool) {
	line = trimUnescapedSpaces(strings.TrimSuffix(line, "\r"))
	if strings.HasPrefix(line, "#") {
		return r, false
	}
	line, r.negated = strings.CutPrefix(line, "!")
	line, r.dirOnly = strings.CutSuffix(line, "/")
	r.anchored = strings.Contains(line, "/")
	r.segments = splitSegments(strings.TrimPrefix(line, "/"))
	last := len(r.segments) - 1
	if r.anchored && spansDirectories(r.segments[last]) {
		// The rule matches what is inside the directory, and not the directory itself.
		r.segments = append(r.segments, "*")
	}
	return r, line != ""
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

// matches reports whether the rule matches a path that is relative to the rule's own directory.
func (r *rule) matches(path string, isDir bool) bool {
	if r.dirOnly && !isDir {
		return false
	}
	if !r.anchored {
		return glob.Git.Match(r.segments[0], path[strings.LastIndexByte(path, '/')+1:])
	}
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

// literals returns stretches of text that every matching path holds.
func (r *rule) literals() (literals []string) {
	for _, segment := range r.segments {
		// Any text between the first bracket and the last may be inside a bracket expression.
		open := strings.IndexByte(segment, '[')
		if open >= 0 {
			segment = segment[:open] + "*" + segment[max(strings.LastIndexByte(segment, ']'), open)+1:]
		}
		literals = append(literals, strings.FieldsFunc(segment, func(c rune) bool { return c == '*' || c == '?' || c == '\\' })...)
	}
	return literals
}
