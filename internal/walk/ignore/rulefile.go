package ignore

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"bmgrep/internal/walk/glob"
)

const (
	fewRules  = 32 // Up to this many rules that the index does not take are simply tried in turn.
	keyLength = 6
)

// A ruleSyntax says how the lines of a file are read.
type ruleSyntax struct {
	dialect     Dialect
	ignoresCase bool
}

// A ruleFile holds the rules of one ignore file. The last rule that matches decides.
type ruleFile struct {
	ruleSyntax
	rules []rule
	// base is the length of the part of a directory's path that lies above the rules.
	base  int
	index glob.Index
	// byKey lists each rule that the index does not take under a few bytes that a path must hold to match
	// it, so a path is tested only against the rules that share some text with it. unkeyed lists the rest.
	byKey      map[string][]int
	keyLengths []int
	unkeyed    []int
}

// parseRuleFile leaves out the malformed lines, and returns the error of the first.
func parseRuleFile(lines []string, base int, syntax ruleSyntax) (f *ruleFile, firstErr error) {
	f = &ruleFile{ruleSyntax: syntax, base: base, rules: make([]rule, 0, len(lines))}
	for i, written := range lines {
		line, err := f.dialect.translate(written)
		if err != nil {
			firstErr = cmp.Or(firstErr, fmt.Errorf("line %d: error parsing glob '%.200s': %w", i+1, written, err))
			continue
		}
		if f.ignoresCase {
			line = f.folded(strings.ReplaceAll(line, "[[:upper:]]", "[[:lower:]]"))
		}
		f.rules = appendRules(f.rules, line, f.dialect)
	}
	for i, r := range f.rules {
		isIndexed := f.index.Add(i, r.segments[len(r.segments)-1])
		if !isIndexed {
			f.unkeyed = append(f.unkeyed, i)
		}
	}
	if len(f.unkeyed) > fewRules {
		f.byKey = map[string][]int{}
		f.unkeyed = slices.DeleteFunc(f.unkeyed, f.addByKey)
	}
	return f, firstErr
}

// folded returns a path or a rule in the case in which they are compared. Git folds only ASCII.
func (s ruleSyntax) folded(text string) string {
	if !s.ignoresCase {
		return text
	}
	lower := []byte(text)
	for i, b := range lower {
		if 'A' <= b && b <= 'Z' {
			lower[i] = b - 'A' + 'a'
		}
	}
	return string(lower)
}

// addByKey reports whether a rule has a key.
func (f *ruleFile) addByKey(number int) bool {
	key := f.leastUsedKey(&f.rules[number])
	if key == "" {
		return false
	}
	f.byKey[key] = append(f.byKey[key], number)
	if !slices.Contains(f.keyLengths, len(key)) {
		f.keyLengths = append(f.keyLengths, len(key))
	}
	return true
}

func (f *ruleFile) leastUsedKey(r *rule) (best string) {
	for _, literal := range literalsOf(r.segments...) {
		length := min(len(literal), keyLength)
		for i := range len(literal) - length + 1 {
			key := literal[i : i+length]
			fewer := len(f.byKey[best]) - len(f.byKey[key])
			if best == "" || fewer > 0 || fewer == 0 && len(key) > len(best) {
				best = key
			}
		}
	}
	return best
}

// judge returns the verdict on a name in a directory, whose path is empty or ends in a slash.
func (f *ruleFile) judge(dir, name string, isDir bool) Verdict {
	dir, name = f.folded(dir[f.base:]), f.folded(name)
	matches := func(number int) bool { return f.rules[number].matches(dir, name, isDir) }
	last := glob.LastAbove(f.index.Last(name, matches), f.unkeyed, matches)
	for _, length := range f.keyLengths {
		path := dir + name
		for i := 0; i+length <= len(path); i++ {
			last = glob.LastAbove(last, f.byKey[path[i:i+length]], matches)
		}
	}
	switch {
	case last < 0:
		return Unmatched
	case f.rules[last].negated:
		return Kept
	}
	return Ignored
}

// A layer is the files of one kind that are in force. A later file outweighs an earlier one.
type layer []*ruleFile

func (l layer) judge(dir, name string, isDir bool) (v Verdict) {
	for i := len(l) - 1; i >= 0 && v == Unmatched; i-- {
		v = l[i].judge(dir, name, isDir)
	}
	return v
}
