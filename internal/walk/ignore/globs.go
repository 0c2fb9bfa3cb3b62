package ignore

import (
	"fmt"
	"strings"

	"bmgrep/internal/walk/glob"
)

// A Glob is written as a line of an ignore file, but keeps what it matches. With a leading ! it ignores that.
type Glob struct {
	Pattern     string
	IgnoresCase bool
}

// Globs is a list of globs, of which the last that matches decides. Its zero value is empty.
type Globs struct {
	files layer
	// HasInclusion says that some glob keeps what it matches.
	HasInclusion bool
}

// NewGlobs compiles a list of globs.
func NewGlobs(list []Glob) (g Globs, err error) {
	var lines []string
	for i, one := range list {
		err := glob.Check(one.Pattern)
		if err != nil {
			return g, fmt.Errorf("error parsing glob '%s': %w", one.Pattern, err)
		}
		lines = append(lines, one.Pattern)
		g.HasInclusion = g.HasInclusion || strings.TrimSpace(one.Pattern) != "" && !strings.ContainsAny(one.Pattern[:1], "!#")
		endsGroup := i+1 == len(list) || list[i+1].IgnoresCase != one.IgnoresCase
		if endsGroup {
			g.files = append(g.files, parseRuleFile(lines, 0, ruleSyntax{hasBraces: true, ignoresCase: one.IgnoresCase}))
			lines = nil
		}
	}
	return g, nil
}

// Judge returns the verdict on a name in a directory. dir is the directory's path from the current one, and
// is empty or ends in a slash.
func (g *Globs) Judge(dir, name string, isDir bool) Verdict {
	return [...]Verdict{Unmatched: Unmatched, Ignored: Kept, Kept: Ignored}[g.files.judge(dir, name, isDir)]
}
