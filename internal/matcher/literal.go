package matcher

import "bmgrep/search"

type literal struct{ *search.Cursor }

func (m literal) Find(from int) (start, end int, err error) {
	start, end = m.Cursor.Find(from)
	return start, end, nil
}

func (m literal) FindLine(from int) (at int, err error) {
	at, _ = m.Cursor.Find(from)
	return at, nil
}

func compileLiterals(literals [][]byte, opts search.Options) (*Pattern, error) {
	m, err := search.CompileSet(literals, opts)
	if err != nil {
		return nil, err
	}
	info := m.Info()
	return &Pattern{
		NewMatcher: func() Matcher { return literal{m.NewCursor()} },
		Overlap:    info.MaxLength + Margin, Info: info, Explain: m.Explain,
	}, nil
}

// compileBytes needs no margin, so a match on a slow stream is found as soon as it has arrived.
func compileBytes(literals [][]byte, opts search.Options) (*Pattern, error) {
	p, err := compileLiterals(literals, opts)
	if err == nil {
		p.Overlap = p.Info.MaxLength - 1
	}
	return p, err
}
