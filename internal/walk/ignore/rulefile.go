package ignore

import (
	"slices"
	"strings"
)

const (
	fewRules  = 32 // Up to this many rules are simply tried in turn.
	keyLength = 6
)

// A ruleFile holds the rules of one ignore file. The last rule that matches decides.
type ruleFile struct {
	rules []rule
	// base is the length of the path from the top of the repository to the file's directory.
	base int
	// byKey lists each rule under a few bytes that a path must hold to match it, so a path is tested
	// only against the rules that share some text with it. unkeyed lists the other rules.
	byKey      map[string][]int
	keyLengths []int
	unkeyed    []int
}

func parseRuleFile(text string, base int) *ruleFile {
	f := &ruleFile{base: base, byKey: map[string][]int{}}
	for line := range strings.SplitSeq(strings.TrimPrefix(text, "\ufeff"), "\n") {
		r, ok := parseRule(line)
		if ok {
			f.rules = append(f.rules, r)
		}
	}
	for i := range f.rules {
		key := f.leastUsedKey(&f.rules[i])
		if key == "" || len(f.rules) <= fewRules {
			f.unkeyed = append(f.unkeyed, i)
			continue
		}
		f.byKey[key] = append(f.byKey[key], i)
		if !slices.Contains(f.keyLengths, len(key)) {
			f.keyLengths = append(f.keyLengths, len(key))
		}
	}
	return f
}

func (f *ruleFile) leastUsedKey(r *rule) (best string) {
	for _, literal := range r.literals() {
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

// decide returns the rule that decides on a path from the top of the repository, or nil.
func (f *ruleFile) decide(path string, isDir bool) *rule {
	path = path[f.base:]
	last := -1
	try := func(numbers []int) {
		for _, i := range slices.Backward(numbers) {
			if i <= last {
				return
			}
			if f.rules[i].matches(path, isDir) {
				last = i
			}
		}
	}
	try(f.unkeyed)
	for _, length := range f.keyLengths {
		for i := 0; i+length <= len(path); i++ {
			try(f.byKey[path[i:i+length]])
		}
	}
	if last < 0 {
		return nil
	}
	return &f.rules[last]
}
