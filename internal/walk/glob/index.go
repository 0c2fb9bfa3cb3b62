package glob

import (
	"slices"
	"strings"
)

// An Index narrows a list of patterns down to those that could match a name. Most patterns in real lists
// are a whole name, or end in an extension. Its zero value is empty.
type Index struct {
	// Each list holds the numbers of some patterns, in ascending order.
	byName, byExtension map[string][]int
}

// Add lists a pattern under its number, which must be higher than those before. It reports false, and lists
// nothing, if the pattern is of neither kind.
func (x *Index) Add(number int, pattern string) bool {
	if x.byName == nil {
		x.byName, x.byExtension = map[string][]int{}, map[string][]int{}
	}
	dot := strings.LastIndexByte(pattern, '.')
	switch {
	case isPlain(pattern):
		x.byName[pattern] = append(x.byName[pattern], number)
	case dot >= 0 && isPlain(pattern[dot:]) && !strings.Contains(pattern[dot:], "]"):
		x.byExtension[pattern[dot:]] = append(x.byExtension[pattern[dot:]], number)
	default:
		return false
	}
	return true
}

// Last returns the highest number that passes a test among the patterns that could match a name, or -1.
func (x *Index) Last(name string, matches func(number int) bool) int {
	last := LastAbove(-1, x.byName[name], matches)
	dot := strings.LastIndexByte(name, '.')
	if dot < 0 {
		return last
	}
	return LastAbove(last, x.byExtension[name[dot:]], matches)
}

// LastAbove returns the highest of some ascending numbers that passes a test, or floor if that is higher.
func LastAbove(floor int, numbers []int, matches func(number int) bool) int {
	for _, number := range slices.Backward(numbers) {
		if number <= floor {
			break
		}
		if matches(number) {
			return number
		}
	}
	return floor
}
