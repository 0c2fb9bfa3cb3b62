package walk

import (
	"slices"
	"strings"

	"bmgrep/internal/glob"
)

// A Filter is a list of globs, of which the last that matches a name decides. A name that none
// matches is excluded if the first is an inclusion.
type Filter []Glob

// A Glob is one --include or --exclude.
type Glob struct {
	Pattern string
	Include bool
}

// excludes judges a name found in a directory.
func (f Filter) excludes(name string) bool {
	return f.decide(func(pattern string) bool { return glob.Shell.Match(pattern, name) })
}

// excludesOperand judges a path as it was typed: whole, and from after each slash.
func (f Filter) excludesOperand(path string) bool {
	return f.decide(func(pattern string) bool {
		for rest, more := path, true; more; _, rest, more = strings.Cut(rest, "/") {
			if glob.Shell.Match(pattern, rest) {
				return true
			}
		}
		return false
	})
}

func (f Filter) decide(matches func(pattern string) bool) (excluded bool) {
	for _, g := range slices.Backward(f) {
		if matches(g.Pattern) {
			return !g.Include
		}
	}
	return len(f) > 0 && f[0].Include
}
