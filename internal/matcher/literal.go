package matcher

import (
	"slices"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/required"
	"bmgrep/search"
	"bmgrep/shift"
)

// literal is the matcher of fixed strings.
type literal struct{ *search.Cursor }

func (m literal) Find(from int) (start, end int, err error) {
	start, end = m.Cursor.Find(from)
	return start, end, nil
}

func (m literal) FindLine(from int) (at int, err error) {
	at, _ = m.Cursor.Find(from)
	return at, nil
}

func compileLiterals(literals [][]byte, opts *Options) (*Pattern, error) {
	m, err := search.CompileSet(literals, search.Options{
		MarksInWords: opts.Words == char.StandardWords,
		IgnoreCase:   opts.IgnoreCase, Bytes: opts.Encoding == char.Bytes, Boundary: search.Boundary(opts.Boundary),
		NULLines: opts.LineEnding&char.NUL != 0, CRLF: opts.LineEnding&char.CRLF != 0,
		Table: opts.Table, SIMD: opts.SIMD,
	})
	if err != nil {
		return nil, err
	}
	info := m.Info()
	p := &Pattern{NewMatcher: func() Matcher { return literal{m.NewCursor()} }, Overlap: info.MaxLength + Margin, Info: info, Explain: m.Explain}
	p.Required = func() required.Text { return anyLiteral(literals, required.Literal) }
	endingOnce(p, &opts.Edges, slices.ContainsFunc(literals, func(l []byte) bool { return len(l) == 0 }), false)
	return p, nil
}

// anyLiteral returns the condition that a text meets what one of some literals requires.
func anyLiteral(literals [][]byte, condition func(literal string) required.Text) required.Text {
	const most = 1000 // Nearly every text has one of more literals than this.
	if len(literals) > most {
		return required.Text{}
	}
	conditions := make([]required.Text, len(literals))
	for i, literal := range literals {
		conditions[i] = condition(string(literal))
	}
	return required.Any(conditions...)
}

// CompileBytes returns the pattern of some bytes, which are found with no regard to lines. The pattern
// needs no margin, so a match on a slow stream is found as soon as it has arrived.
func CompileBytes(raw []byte, table shift.Strategy, backend search.SIMD) (*Pattern, error) {
	p, err := compileLiterals([][]byte{raw}, &Options{Table: table, SIMD: backend})
	if err == nil {
		p.Overlap = p.Info.MaxLength - 1
	}
	return p, err
}
