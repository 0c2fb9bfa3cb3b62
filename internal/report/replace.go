package report

import (
	"bytes"

	"bmgrep/internal/char"
	"bmgrep/output"
)

// A replacement says how matches are replaced.
type replacement struct {
	template Template
	ending   char.LineEnding
	// isAlone makes each replacement a line of its own, without the text around it.
	isAlone bool
	// hasLinePerMatch says that the printer repeats a line for each of its matches.
	hasLinePerMatch bool
}

// replacing is a report of lines with a template in place of each match.
type replacing struct {
	Report
	replacement
	needs Needs
}

// of returns a report of lines with the replacement made. needs is what those lines would need without it.
func (r replacement) of(lines Report, needs Needs) Report {
	needs.Detail, needs.Grouping = r.template.detail(), JoinedLines
	needs.OnlyMatches = needs.OnlyMatches && r.isAlone
	if r.isAlone {
		needs.Grouping = WholeMatch
	}
	return &replacing{lines, r, needs}
}

func (f *replacing) Needs() Needs { return f.needs }

func (f *replacing) NewBatch(q Queue) Batch {
	s := &replacer{Batch: f.Report.NewBatch(q), replacement: f.replacement, terminator: f.ending.Terminator()}
	s.nextSpan = s.next
	return s
}

// A replacer wraps a batch, and gives it each line with the matches replaced.
type replacer struct {
	Batch
	replacement
	terminator byte

	// text is the result of replacing, and spans has the replacements in it that are still to be given.
	text         []byte
	spans, store [][2]int
	// The batch is being given the line text[start:end].
	start, end int
	line       output.Line
	// nextSpan is next. Binding the method for each line would allocate.
	nextSpan func() (start, end int)
}

func (r *replacer) Line(line *output.Line) {
	switch {
	case line.NextMatch != nil && r.isAlone && !line.IsHeader:
		r.replaceMatches(line)
	case line.NextMatch != nil:
		r.replaceInLine(line)
	case !r.isAlone || line.IsHeader:
		r.Batch.Line(line)
	}
}

func (r *replacer) replaceInLine(line *output.Line) {
	r.text, r.store = r.text[:0], r.store[:0]
	done := 0
	for start, end := line.NextMatch(); start >= 0; start, end = line.NextMatch() {
		r.text, done = append(r.text, line.Text[done:start]...), end
		r.expand(line)
	}
	r.text = append(r.text, line.Text[done:]...)

	tookEnding := done == len(line.Text) && r.isTerminated(line.Text)
	isDeleted := tookEnding && len(r.text) == 0
	if isDeleted && !r.hasLinePerMatch {
		return
	}
	if tookEnding && !r.isTerminated(r.text) {
		r.text = append(r.text, line.Text[len(r.ending.Trim(line.Text)):]...)
	}
	r.line = *line
	r.print(tookEnding || r.spansLines(line.Text))
}

func (r *replacer) replaceMatches(line *output.Line) {
	number, counted := line.Number, 0
	for start, end := line.NextMatch(); start >= 0; start, end = line.NextMatch() {
		r.text, r.store = r.text[:0], r.store[:0]
		r.expand(line)
		match := line.Text[start:end]
		if len(match) == 0 && len(r.text) == 0 {
			continue
		}
		if !r.isTerminated(match) || !r.isTerminated(r.text) {
			r.text = append(r.text, r.terminator)
		}
		number += int64(bytes.Count(line.Text[counted:start], []byte{r.terminator}))
		counted = start
		r.line = output.Line{Number: number, Offset: line.Offset + int64(start), IsContext: line.IsContext}
		r.print(r.isTerminated(match) || r.spansLines(match))
	}
}

func (r *replacer) expand(line *output.Line) {
	start := len(r.text)
	r.text = r.template.expand(r.text, line.Capture)
	r.store = append(r.store, [2]int{start, len(r.text)})
}

func (r *replacer) isTerminated(text []byte) bool {
	return len(text) > 0 && text[len(text)-1] == r.terminator
}

func (r *replacer) spansLines(text []byte) bool {
	return bytes.IndexByte(text[:max(len(text)-1, 0)], r.terminator) >= 0
}

// print gives the batch the replaced text. If byLine is set, each line of that text gets its own number.
func (r *replacer) print(byLine bool) {
	r.line.NextMatch, r.spans = r.nextSpan, r.store
	perMatch := r.hasLinePerMatch && !r.line.IsContext
	for r.start = 0; r.start == 0 || r.start < len(r.text) || perMatch && r.start == len(r.text); r.start = r.end + 1 {
		r.end = max(len(bytes.TrimSuffix(r.text, []byte{r.terminator})), r.start)
		if byLine {
			r.end = char.LineEnd(r.text, r.start, r.terminator)
		}
		for perMatch && len(r.spans) > 0 && r.spans[0][0] < r.start {
			r.spans = r.spans[1:]
		}
		r.line.Text = r.text[r.start:min(r.end+1, len(r.text))]
		startsMatch := len(r.spans) > 0 && r.spans[0][0] <= r.end
		if startsMatch || !perMatch {
			r.Batch.Line(&r.line)
		}
		r.line.Number++
		r.line.Offset += int64(len(r.line.Text))
	}
}

// next returns the part of the next replacement that lies in the line being printed. With a line for each
// match, a replacement counts only in the line where it starts.
func (r *replacer) next() (start, end int) {
	for len(r.spans) > 0 && r.spans[0][1] < r.start {
		r.spans = r.spans[1:]
	}
	if len(r.spans) == 0 || r.spans[0][0] > r.end {
		return -1, -1
	}
	span := &r.spans[0]
	start, end = max(span[0], r.start), min(span[1], r.end)
	if span[1] > r.end && !r.hasLinePerMatch {
		span[0] = r.end + 1
	} else {
		r.spans = r.spans[1:]
	}
	return start - r.start, end - r.start
}
