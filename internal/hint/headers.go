package hint

import (
	"slices"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/searcher/fasta"
)

// NewRecordSearch returns the search for some literals in FASTA or FASTQ records, outside their headers or
// in only a part of them. Its one cause is InHeader.
func NewRecordSearch(patterns [][]byte) *Search {
	const enough = 8 // A few patterns show the mistake as well as a long list does.
	patterns = patterns[:min(len(patterns), enough)]
	pattern, err := matcher.Compile(patterns, matcher.Options{Options: syntax.Options{Dialect: syntax.Verbatim}})
	if err != nil {
		return nil
	}
	// Headers seldom have bases, so those are not worth a second pass over a large file.
	areBases := !slices.ContainsFunc(patterns, func(p []byte) bool { return !fasta.LooksLikeBases(p) })
	return &Search{pattern: pattern, examine: func(e *Examiner, b *Block) Causes {
		isWorthIt := !e.hasMatch.Load() && (!areBases || b.Index < fullBlocks)
		return InHeader.when(isWorthIt && e.isInHeader(b.Text))
	}}
}

func (e *Examiner) isInHeader(text []byte) bool {
	if e.same == nil {
		e.same = e.pattern.NewMatcher()
	}
	e.same.Reset(text)
	for from := 0; from < len(text); {
		at, _ := e.same.FindLine(from)
		if at < 0 || at >= len(text) {
			return false
		}
		mark := text[char.LineStart(text, at, '\n')]
		if mark == '>' || mark == '@' {
			return true
		}
		from = char.LineEnd(text, at, '\n') + 1
	}
	return false
}
