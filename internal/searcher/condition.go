package searcher

import (
	"slices"

	"bmgrep/internal/matcher"
	"bmgrep/internal/matcher/required"
)

// A Condition is met by a file in which each wanted pattern matches some line, and no unwanted one does. The
// target's pattern must need whole lines, since the condition is not checked in windows.
type Condition struct{ Wanted, Unwanted []*matcher.Pattern }

// Required returns what a file holds if it meets the condition, or if a matcher fails on it.
func (c *Condition) Required() required.Text {
	if slices.ContainsFunc(c.Unwanted, func(p *matcher.Pattern) bool { return p.CanFail }) {
		return required.Text{}
	}
	return matcher.AllOf(c.Wanted, nil).Required()
}

// A termSet says for each pattern of a condition whether it has matched. The wanted ones come first.
type termSet []bool

// A conditionChecker is one worker's matchers for the patterns of a condition.
type conditionChecker []matcher.Matcher

func (c *Condition) newChecker() (checker conditionChecker) {
	if c == nil {
		return nil
	}
	for _, pattern := range slices.Concat(c.Wanted, c.Unwanted) {
		checker = append(checker, pattern.NewMatcher())
	}
	return checker
}

// termsIn returns the patterns that match some lines. An error says that a matcher gave up on one.
func (c conditionChecker) termsIn(lines []byte, r *rules) (found termSet, err error) {
	for i := 0; i < len(c) && len(lines) > 0 && err == nil; i++ {
		var isIn bool
		isIn, err = matcher.HasMatch(c[i], lines, r.Terminator)
		found = append(found, isIn)
	}
	return found, err
}

func (s termSet) union(other termSet) termSet {
	s = append(s, make(termSet, max(len(other)-len(s), 0))...)
	for i, isFound := range other {
		s[i] = s[i] || isFound
	}
	return s
}

// isMetBy reports whether a file that has some terms and no others meets the condition. c may be nil.
func (c *Condition) isMetBy(found termSet) bool {
	return c == nil || len(found) >= len(c.Wanted) && !slices.Contains(found[:len(c.Wanted)], false) && !c.isBrokenBy(found)
}

// isBrokenBy reports whether no file that has some terms meets the condition. c may be nil.
func (c *Condition) isBrokenBy(found termSet) bool {
	return c != nil && len(found) > len(c.Wanted) && slices.Contains(found[len(c.Wanted):], true)
}

// isAssuredBy reports whether every file that has some terms meets the condition. c may be nil.
func (c *Condition) isAssuredBy(found termSet) bool {
	return c == nil || len(c.Unwanted) == 0 && c.isMetBy(found)
}
