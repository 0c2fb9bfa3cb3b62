package matcher

import (
	"bmgrep/internal/regex"
)

type regular struct {
	*regex.Cursor
	lines *regex.LineCursor
}

func (m regular) Reset(text []byte) { m.Cursor.Reset(text); m.lines.Reset(text) }

func (m regular) Find(from int) (start, end int, err error) {
	start, end = m.Cursor.Find(from)
	return start, end, nil
}

func (m regular) FindLine(from int) (at int, err error) {
	at, _ = m.lines.Find(from)
	return at, nil
}

func compileRegular(parsed *regex.Pattern) (*Pattern, error) {
	re, err := parsed.Compile()
	if err != nil {
		return nil, err
	}
	info := re.Info()
	overlap := info.MaxLength + Margin
	if info.MaxLength < 0 {
		overlap = 1 << 30
	}
	return &Pattern{
		NewMatcher: func() Matcher { return regular{re.NewCursor(), re.NewLineCursor()} },
		Overlap:    overlap, Info: info, Explain: re.Explain,
	}, nil
}
