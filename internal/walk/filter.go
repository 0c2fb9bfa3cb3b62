package walk

import (
	"path/filepath"
	"slices"
	"strings"

	"bmgrep/internal/walk/glob"
)

// A Filter is a list of globs. The last glob that matches a name decides. If none matches, the name is
// left out only if the first glob is an inclusion, or the first that is not a default.
type Filter []Glob

// A Glob is one --include or --exclude. Its separators are slashes, on Windows too.
type Glob struct {
	Pattern string
	Include bool
	// IsDefault marks a glob that was not typed for this search. Defaults come first in a filter, and do
	// not apply to operands.
	IsDefault bool
}

// typed returns the globs that are not defaults.
func (f Filter) typed() Filter {
	for len(f) > 0 && f[0].IsDefault {
		f = f[1:]
	}
	return f
}

func (f Filter) startsWithInclusion() bool { return len(f) > 0 && f[0].Include }

type verdict uint8

const (
	included verdict = iota
	excluded
	notIncluded // No glob matches, and the first is an inclusion.
)

// judge returns the verdict on a name that was found in a directory.
func (f Filter) judge(name string) verdict {
	return f.decide(func(pattern string) bool { return glob.Shell.Match(pattern, name) })
}

func (f Filter) excludes(name string) bool { return f.judge(name) != included }

// judgePath returns the verdict on a path as it was typed. A glob may match the whole path, or the part
// after any slash.
func (f Filter) judgePath(path string) verdict {
	path = filepath.ToSlash(path)
	return f.decide(func(pattern string) bool {
		for rest, more := path, true; more; _, rest, more = strings.Cut(rest, "/") {
			if glob.Shell.Match(pattern, rest) {
				return true
			}
		}
		return false
	})
}

// Includes reports whether the filter lets in an operand with this path.
func (f Filter) Includes(path string) bool { return f.judgePath(path) == included }

func (f Filter) decide(matches func(pattern string) bool) verdict {
	for _, g := range slices.Backward(f) {
		switch {
		case !matches(g.Pattern):
		case g.Include:
			return included
		default:
			return excluded
		}
	}
	return f.unmatched()
}

// unmatched returns the verdict on a name that no glob matches.
func (f Filter) unmatched() verdict {
	if f.startsWithInclusion() || f.typed().startsWithInclusion() {
		return notIncluded
	}
	return included
}
