package ignore

import (
	"fmt"
	"strings"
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
func NewGlobs(list []Glob, dialect Dialect) (g Globs, err error) {
	var lines []string
	for i, one := range list {
		err := dialect.check(one.Pattern)
		if err != nil {
			return g, fmt.Errorf("error parsing glob '%s': %w", one.Pattern, err)
		}
		lines = append(lines, one.Pattern)
		g.HasInclusion = g.HasInclusion || strings.TrimSpace(one.Pattern) != "" && !strings.ContainsAny(one.Pattern[:1], "!#")
		endsGroup := i+1 == len(list) || list[i+1].IgnoresCase != one.IgnoresCase
		if endsGroup {
			file, _ := parseRuleFile(lines, 0, ruleSyntax{dialect, one.IgnoresCase})
			g.files, lines = append(g.files, file), nil
		}
	}
	return g, nil
}

// IsEmpty reports whether there is no glob.
func (g *Globs) IsEmpty() bool { return len(g.files) == 0 }

// Judge returns the verdict on a name in a directory. dir is the directory's path from the current one, and
// is empty or ends in a slash.
func (g *Globs) Judge(dir, name string, isDir bool) Verdict {
	return [...]Verdict{Unmatched: Unmatched, Ignored: Kept, Kept: Ignored}[g.files.judge(dir, name, isDir)]
}
