package matcher

import (
	"bmgrep/internal/char"
	"bmgrep/internal/matcher/regex"
	"bmgrep/internal/matcher/required"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/simd"
	"bmgrep/search"
)

// keepMatcher matches a pattern such as id=\K\d+ without backtracking. An automaton finds id=\d+, and
// the start then moves on by the fixed number of characters that \K drops.
type keepMatcher struct {
	cursor   *regex.Cursor
	encoding char.Encoding
	dropped  int
	text     []byte
}

func compileKeep(tree *syntax.Node, dropped int, e *syntax.Expression, opts *Options) (*Pattern, error) {
	re, err := regex.New(tree.WithoutGroups(), opts.forRegex(e)).Compile()
	if err != nil {
		return nil, err
	}
	p := &Pattern{NeedsWholeLines: true, Info: re.Info(), Explain: re.Explain}
	p.Info.MaxLength, p.Required = -1, func() required.Text { return required.Of(tree) }
	p.NewMatcher = func() Matcher { return &keepMatcher{cursor: re.NewCursor(), encoding: e.Encoding, dropped: dropped} }
	return p, nil
}

func (m *keepMatcher) Reset(text []byte) {
	m.text = text
	m.cursor.Reset(text)
}

func (m *keepMatcher) Find(from int) (start, end int, err error) {
	start, end = m.cursor.Find(from)
	if start < 0 {
		return -1, -1, nil
	}
	return start + sizeOfFirst(m.dropped, m.text[start:end], m.encoding), end, nil
}

func (m *keepMatcher) FindLine(from int) (at int, err error) { return m.cursor.FindLine(from), nil }

func (m *keepMatcher) Stats() search.Stats { return m.cursor.Stats() }

// sizeOfFirst returns how many bytes the first count characters of a text take.
func sizeOfFirst(count int, text []byte, encoding char.Encoding) int {
	size := simd.ASCIIPrefix(text[:min(count, len(text))])
	for left := count - size; left > 0 && size < len(text); left-- {
		_, next := encoding.Decode(text[size:])
		size += next
	}
	return size
}
