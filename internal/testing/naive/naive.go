// Package naive is the slow and plain search that tests compare bmgrep with. It shares no code with
// bmgrep. Start reading at Query.Search.
package naive

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"bmgrep/internal/testing/sample"
)

// A Query is a command line, in a form that the naive search can follow.
type Query struct {
	Patterns []string
	Flags    string // Flags holds the letters of the flags that take no value.
	// MaxCount is 0 for no limit. Context is printed if Before or After is not 0.
	MaxCount, Before, After int
}

// Has reports whether a flag is given.
func (q Query) Has(flag byte) bool { return strings.IndexByte(q.Flags, flag) >= 0 }

// Args returns the command line.
func (q Query) Args() (args []string) {
	if q.Flags != "" {
		args = append(args, "-"+q.Flags)
	}
	if q.MaxCount > 0 {
		args = append(args, fmt.Sprint("-m", q.MaxCount))
	}
	if q.Before+q.After > 0 {
		args = append(args, fmt.Sprint("-B", q.Before), fmt.Sprint("-A", q.After))
	}
	for _, pattern := range q.Patterns {
		args = append(args, "-e", pattern)
	}
	return args
}

// finder returns a function that finds the matches in a line.
func (q Query) finder() func(line string) [][]int {
	if q.Has('E') {
		re := regexp.MustCompilePOSIX(strings.Join(q.Patterns, "|"))
		return func(line string) [][]int { return re.FindAllStringIndex(line, -1) }
	}
	return func(line string) (matches [][]int) {
		for start := 0; start < len(line); start++ {
			end := -1
			for _, pattern := range q.Patterns {
				end = max(end, q.end(line, start, pattern))
			}
			if end >= 0 {
				matches, start = append(matches, []int{start, end}), end-1
			}
		}
		return matches
	}
}

func (q Query) end(line string, start int, pattern string) int {
	end := start
	for _, want := range pattern {
		have, size := utf8.DecodeRuneInString(line[end:])
		if size == 0 || have != want && !(q.Has('i') && strings.EqualFold(string(have), string(want))) {
			return -1
		}
		end += size
	}
	isWord := func(r rune, _ int) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }
	if q.Has('x') && (start > 0 || end < len(line)) ||
		q.Has('w') && (isWord(utf8.DecodeLastRuneInString(line[:start])) || isWord(utf8.DecodeRuneInString(line[end:]))) {
		return -1
	}
	return end
}

// grep prints what grep would for one file, and returns how many lines it selected.
func (q Query) grep(out *strings.Builder, name, text string, printedAny *bool) (count int) {
	end := "\n"
	if q.Has('z') {
		end = "\x00"
	}
	lines := strings.SplitAfter(text, end)
	if lines[len(lines)-1] == "" {
		lines = lines[:len(lines)-1]
	}
	find, marks, matches := q.finder(), make([]string, len(lines)), make([][][]int, len(lines))
	for i, line := range lines {
		matches[i] = find(strings.TrimSuffix(line, end))
		if (len(matches[i]) > 0) == q.Has('v') || count == q.MaxCount && count > 0 {
			continue
		}
		count++
		for j := max(i-q.Before, 0); j <= min(i+q.After, len(lines)-1); j++ {
			marks[j] = max(marks[j], "-")
		}
		marks[i] = ":"
	}
	field := func(flag byte, value, mark string) {
		if q.Has(flag) {
			out.WriteString(value + mark)
		}
	}
	switch {
	case q.Has('q'):
	case q.Has('l') || q.Has('L'):
		if (count > 0) == q.Has('l') {
			out.WriteString(name + "\n")
		}
	case q.Has('c'):
		field('H', name, ":")
		fmt.Fprintln(out, count)
	default:
		for i, offset := 0, 0; i < len(lines); i, offset = i+1, offset+len(lines[i]) {
			if marks[i] == "" {
				continue
			}
			if q.Before+q.After > 0 && *printedAny && (i == 0 || marks[i-1] == "") {
				out.WriteString("--\n")
			}
			*printedAny = true
			spans := [][]int{{0, len(strings.TrimSuffix(lines[i], end))}}
			if q.Has('o') {
				spans = matches[i]
				if (marks[i] == ":") == q.Has('v') {
					continue
				}
			}
			for _, span := range spans {
				field('H', name, marks[i])
				field('n', fmt.Sprint(i+1), marks[i])
				field('b', fmt.Sprint(offset+span[0]), marks[i])
				out.WriteString(lines[i][span[0]:span[1]] + end)
			}
		}
	}
	return count
}

// Search returns what searching the texts under these names prints, and whether it selects a line.
func (q Query) Search(names []string, texts map[string]string) (printed string, selected bool) {
	var out strings.Builder
	printedAny := false
	for _, name := range names {
		if q.grep(&out, name, texts[name], &printedAny) > 0 {
			selected = true
		}
	}
	return out.String(), selected
}

// RandomQuery returns a query with any flags.
func RandomQuery(r *rand.Rand, patterns ...string) Query {
	q := Query{Patterns: patterns, Flags: sample.Pick(r, "", "", "", "", "", "", "o", "ao", "ao", "c", "c", "l", "L", "q")}
	q.Flags += sample.Pick(r, "", "", "", "", "w", "x", "i", "iw") + sample.Pick(r, "h", "H")
	for _, flag := range "nbv" {
		if r.IntN(3) == 0 {
			q.Flags += string(flag)
		}
	}
	if r.IntN(4) == 0 {
		q.MaxCount = sample.Pick(r, 1, 2, 5, 3000)
	}
	if r.IntN(3) == 0 {
		q.Before, q.After = sample.Pick(r, 0, 1, 3, 9000), sample.Pick(r, 0, 1, 3, 9000)
	}
	return q
}
