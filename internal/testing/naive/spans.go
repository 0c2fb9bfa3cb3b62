package naive

import (
	"fmt"
	"regexp"
	"strings"
)

// A Report is a kind of output.
type Report int

// The reports that a SpanQuery knows. Submatches lists each match, and its replacement if there is one.
const (
	Lines Report = iota
	Passthru
	OnlyMatching
	Vimgrep
	Count
	Submatches
	Reports // Reports is their number.
)

// A SpanQuery is a search whose matches may be empty, span lines and be replaced. Its texts have lines that
// end in a newline alone.
type SpanQuery struct {
	// Pattern has the syntax of package regexp.
	Pattern           string
	Multiline, Invert bool
	Report            Report
	Context           int
	// Replacement is nil unless matches are replaced.
	Replacement *string
}

// A span is a match, from a position in the line first to one in the line last.
type span struct {
	start, end, first, last int
	replacement             string
}

func (q SpanQuery) spans(text string) (spans []span) {
	re := regexp.MustCompile("(?m)" + q.Pattern)
	units := []string{text}
	if !q.Multiline {
		units = strings.Split(text, "\n")
	}
	offset := 0
	for _, unit := range units {
		for _, m := range re.FindAllStringSubmatchIndex(unit, -1) {
			s := span{start: offset + m[0], end: offset + m[1], replacement: unit[m[0]:m[1]]}
			s.first, s.last = strings.Count(text[:s.start], "\n"), strings.Count(text[:max(s.start, s.end-1)], "\n")
			// An empty match that follows at once is not listed, but it selects the line that it starts.
			next := re.FindStringIndex(text[s.end:])
			if s.start < s.end && s.end < len(text) && text[s.end-1] == '\n' && next != nil && next[1] == 0 {
				s.last++
			}
			if q.Replacement != nil {
				s.replacement = string(re.ExpandString(nil, *q.Replacement, unit, m))
			}
			if s.start < len(text) {
				spans = append(spans, s)
			}
		}
		offset += len(unit) + 1
	}
	return spans
}

// Search returns what the search of a text prints. Of Vimgrep it gives only the number of lines.
func (q SpanQuery) Search(text string) string {
	spans := q.spans(text)
	var out strings.Builder
	switch q.Report {
	case Count:
		fmt.Fprintln(&out, q.count(text, spans))
	case Vimgrep:
		fmt.Fprintln(&out, len(spans))
	case Submatches:
		for _, s := range spans {
			fmt.Fprintf(&out, "%q %q\n", text[s.start:s.end], s.replacement)
		}
	case OnlyMatching:
		for _, s := range spans {
			out.WriteString(q.alone(text[s.start:s.end], s.replacement))
		}
	default:
		q.printLines(&out, text, spans)
	}
	return out.String()
}

// alone returns a match as -o prints it: its replacement, or else what it has of each line.
func (q SpanQuery) alone(match, replacement string) (printed string) {
	if q.Replacement == nil {
		for _, part := range strings.FieldsFunc(match, func(r rune) bool { return r == '\n' }) {
			printed += part + "\n"
		}
		return printed
	}
	bothEndLines := strings.HasSuffix(match, "\n") && strings.HasSuffix(replacement, "\n")
	if bothEndLines || match+replacement == "" {
		return replacement
	}
	return replacement + "\n"
}

func (q SpanQuery) selected(text string, spans []span) []bool {
	isSelected := make([]bool, strings.Count(text, "\n"))
	for i := range isSelected {
		isSelected[i] = q.Invert
	}
	for _, s := range spans {
		for i := s.first; i <= s.last; i++ {
			isSelected[i] = !q.Invert
		}
	}
	return isSelected
}

// count counts the matches if those can span lines, and otherwise the selected lines.
func (q SpanQuery) count(text string, spans []span) (count int) {
	if q.Multiline && !q.Invert {
		return len(spans)
	}
	for _, isSelected := range q.selected(text, spans) {
		if isSelected {
			count++
		}
	}
	return count
}

func (q SpanQuery) printLines(out *strings.Builder, text string, spans []span) {
	isSelected := q.selected(text, spans)
	isShown := make([]bool, len(isSelected))
	for i := range isShown {
		for j := max(i-q.Context, 0); j <= min(i+q.Context, len(isShown)-1); j++ {
			isShown[i] = isShown[i] || isSelected[j] || q.Report == Passthru
		}
	}
	if q.Replacement == nil {
		spans = nil
	}
	lines := strings.SplitAfter(text, "\n")
	hasPrinted := false
	for i, start := 0, 0; i < len(isShown); {
		// The lines from i to last are printed as one, since matches join them.
		last, end := i, start+len(lines[i])
		var replaced strings.Builder
		done := start
		for len(spans) > 0 && (spans[0].first <= last || done == end && spans[0].first == last+1) {
			s := spans[0]
			for ; last < s.last; last++ {
				end += len(lines[last+1])
			}
			replaced.WriteString(text[done:s.start] + s.replacement)
			done, spans = s.end, spans[1:]
		}
		printed := replaced.String() + text[done:end]
		if printed != "" && !strings.HasSuffix(printed, "\n") {
			printed += "\n"
		}
		if isShown[i] && q.Context > 0 && hasPrinted && !isShown[i-1] {
			out.WriteString("--\n")
		}
		if isShown[i] {
			out.WriteString(printed)
			hasPrinted = true
		}
		i, start = last+1, end
	}
}
