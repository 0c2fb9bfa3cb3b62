package searcher

import (
	"cmp"
	"fmt"
	"slices"

	"bmgrep/internal/changes"
	"bmgrep/internal/code"
	"bmgrep/internal/hint"
	"bmgrep/internal/matcher"
	"bmgrep/internal/memory"
	"bmgrep/internal/report"
	"bmgrep/internal/searcher/framer"
	"bmgrep/internal/source/convert"
	"bmgrep/search"
)

// A CodeQuery says which matches in a program count, and what is printed around them.
type CodeQuery struct {
	// Terms has the patterns. The first wanted one is the main pattern, and the others must hold for its Scope.
	Terms Condition
	Scope Scope
	// ShowsOtherTerms lets the matches of the other wanted patterns select their lines too.
	ShowsOtherTerms bool
	// Kinds, if not 0, is where a match must lie. WarnsOfLanguage says so if that cannot be told for a file.
	Kinds           code.Kinds
	WarnsOfLanguage bool
	// Changes, if not nil, has the only lines that can be selected.
	Changes *changes.Set
	// ShowsHeader prints the line that names the function around a match, and ShowsBody all of that function.
	ShowsHeader, ShowsBody bool
}

// A Scope is the text for which several patterns must hold together.
type Scope int

// The scopes.
const (
	DefaultScope Scope = iota // This is the unit of the search.
	LineScope
	FileScope
	FunctionScope // Outside a function, it is the line.
)

// Code returns the target of the lines of programs. shown is the pattern of the matches that are printed.
func Code(shown *matcher.Pattern, q CodeQuery) Target { return codeTarget{patternTarget{shown}, &q} }

type codeTarget struct {
	patternTarget
	*CodeQuery
}

func (t codeTarget) newSelector(r *rules) selector {
	s := &codeSelector{filter: newMatchFilter(t.CodeQuery, r)}
	listed := *t.pattern
	listed.NewMatcher = func() matcher.Matcher { return &s.listed }
	s.lines, s.selector = newUncutSelector(r, &listed, "this search needs the whole text, which has")
	s.lines.allowManyLines()
	s.namesFunctions = r.needs.Extents && (t.ShowsHeader || t.ShowsBody || t.Scope == FunctionScope)
	if r.printsText && (t.ShowsHeader || t.ShowsBody || s.namesFunctions) {
		s.lines.widen = s.addFunctions
	}
	if t.Changes != nil {
		s.lines.searched = &s.filter.added
	}
	return s
}

// A codeSelector takes a whole file as one block. It first lists the matches that count (codefilter.go), and reads
// the syntax only if there is a match to judge. Then it has another selector find those again in the list, and adds
// the functions around them (functions.go).
type codeSelector struct {
	selector
	lines  *lineSelector
	filter *matchFilter
	listed listedMatcher
	// namesFunctions says that the report is told the function of each selected line.
	namesFunctions bool
}

// A codeFile is the framer of a program, and what is known of that before it is read.
type codeFile struct {
	framer.Framer
	// name tells the language.
	name  string
	added changes.Lines
}

// codeFindings is what a codeSelector keeps of a file.
type codeFindings struct {
	// matches holds those that count, in order.
	matches   []span
	functions []placedFunction
	// hasAnyMatch says that the main pattern matches, whether or not that counts.
	hasAnyMatch bool
	hints       hint.Causes
	err         error
}

func (f *codeFindings) HasMatch() bool { return f.hasAnyMatch }
func (f *codeFindings) Size() int      { return memory.Size(f.matches) + memory.Size(f.functions) }
func (f *codeFindings) Release()       { memory.Free(f.matches) }

func (s *codeSelector) newFramer(text origin) (framer.Framer, error) {
	whole, err := s.selector.newFramer(text)
	file, stream := &codeFile{Framer: whole, name: text.file.Name, added: changes.AllLines()}, text.Stream()
	switch {
	case stream.Document() != nil:
		file.name = ""
	case text.member != nil:
		file.name = convert.Decompressed(text.member.Name())
	case stream.IsDecompressed():
		file.name = convert.Decompressed(file.name)
	case s.filter.Changes != nil && !stream.IsUTF16(): // Git counts the lines of the stored bytes.
		file.added = s.filter.Changes.LinesOf(text.file.Path)
	}
	return file, err
}

func (s *codeSelector) stats() search.Stats { return s.filter.stats() }

func (s *codeSelector) findsNothingIn(text []byte) bool {
	return !s.lines.framing.ChangesLinesOf(text) && !s.filter.mayMatch(text)
}

func (s *codeSelector) selectIn(sel *selection, limit int64) {
	if len(sel.Lines) == 0 {
		return
	}
	found := new(codeFindings)
	sel.own = found
	if len(sel.Lines) > code.MaxSize {
		if s.lines.ShowsUnmatched() || s.filter.mayMatch(sel.Lines) {
			found.err = fmt.Errorf("a file can have %d bytes at most to be searched as code", code.MaxSize)
		}
		return
	}
	failures := s.filter.find(sel.framer.(*codeFile), sel.Lines, found)
	s.listed.list(sel.Lines, found.matches)
	s.selector.selectIn(sel, limit)
	slices.SortFunc(failures, func(a, b failure) int { return a.at - b.at })
	sel.failures, sel.needsText = failures, sel.needsText || len(failures) > 0
}

func (s *codeSelector) join(c *carry, sel *selection) error {
	err := s.selector.join(c, sel)
	found, isSearched := sel.own.(*codeFindings)
	if !isSearched {
		return err
	}
	c.hints |= found.hints
	return cmp.Or(err, found.err)
}

func (s *codeSelector) print(sel *selection, out report.Batch) error {
	found := sel.own.(*codeFindings)
	s.listed.list(sel.Lines, found.matches)
	if s.namesFunctions {
		out = &withFunctions{out, found.functions}
	}
	return s.selector.print(sel, out)
}

// A listedMatcher finds the matches of a list. It may be given any part of the text that they are in.
type listedMatcher struct {
	whole   []byte
	matches []span
	// The part is whole[start:end]. next is the index of the match that was last found in it.
	start, end, next int
}

func (m *listedMatcher) list(whole []byte, matches []span) { m.whole, m.matches = whole, matches }

// Reset tells where a part starts by how much of the text's memory lies after that place.
func (m *listedMatcher) Reset(part []byte) {
	m.start = cap(m.whole) - cap(part)
	m.end, m.next = m.start+len(part), -1
}

func (m *listedMatcher) Find(from int) (start, end int, err error) {
	if m.next < 0 {
		m.next = firstFrom(m.matches, m.start+from)
	}
	for m.next < len(m.matches) && int(m.matches[m.next].start) < m.start+from {
		m.next++
	}
	if m.next == len(m.matches) || int(m.matches[m.next].start) > m.end {
		return -1, -1, nil
	}
	match := m.matches[m.next]
	if match.end == matcher.Unshown {
		return int(match.start) - m.start, matcher.Unshown, nil
	}
	return int(match.start) - m.start, min(int(match.end), m.end) - m.start, nil
}

func (m *listedMatcher) FindLine(from int) (at int, err error) {
	at, _, err = m.Find(from)
	return at, err
}

func (*listedMatcher) Stats() search.Stats { return search.Stats{} }

// firstFrom returns the index of the first span that starts at or after a position.
func firstFrom(spans []span, at int) int {
	first, _ := slices.BinarySearchFunc(spans, at, func(s span, at int) int { return int(s.start) - at })
	return first
}
