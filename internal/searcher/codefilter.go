package searcher

import (
	"cmp"
	"slices"
	"sort"

	"bmgrep/internal/changes"
	"bmgrep/internal/char"
	"bmgrep/internal/code"
	"bmgrep/internal/hint"
	"bmgrep/internal/matcher"
	"bmgrep/internal/memory"
	"bmgrep/search"
)

// A matchFilter lists the matches in a file that a CodeQuery lets count.
type matchFilter struct {
	*CodeQuery
	rules    *rules
	matchers conditionChecker

	file *codeFile
	text []byte
	// syntax has been given the text if language is not nil.
	syntax   code.File
	language *code.Language
	added    addedLines
	failures []failure
	// ofTerms holds the matches of each term after the main pattern.
	ofTerms [][]span
}

func newMatchFilter(q *CodeQuery, r *rules) *matchFilter {
	matchers := q.Terms.newChecker()
	return &matchFilter{CodeQuery: q, rules: r, matchers: matchers, ofTerms: make([][]span, len(matchers)-1)}
}

func (f *matchFilter) stats() (sum search.Stats) {
	for _, m := range f.matchers {
		matcher.AddStats(&sum, m.Stats())
	}
	return sum
}

func (f *matchFilter) mayMatch(text []byte) bool {
	f.matchers[0].Reset(text)
	at, _ := f.matchers[0].FindLine(0)
	return at >= 0
}

// parsed returns the syntax of the text.
func (f *matchFilter) parsed() *code.File {
	if f.language == nil {
		f.language = code.LanguageOf(f.file.name, f.text)
		f.syntax.Reset(f.language, f.text)
	}
	return &f.syntax
}

// find fills in the findings of a text that is not empty. It returns the lines on which a matcher gave up.
func (f *matchFilter) find(file *codeFile, text []byte, found *codeFindings) []failure {
	f.file, f.text, f.language, f.failures = file, text, nil, nil
	found.matches, found.hasAnyMatch = f.matchesOf(f.matchers[0], nil)
	if f.Changes != nil {
		f.added.locate(text, file.added)
		found.matches = slices.DeleteFunc(found.matches, f.added.lacks)
	}
	if len(f.ofTerms) > 0 && len(found.matches) > 0 {
		found.matches = f.applyTerms(found.matches)
	}
	if f.WarnsOfLanguage && f.Kinds != 0 && f.language != nil && !f.language.IsKnown() {
		found.hints = hint.UnknownLanguage
	}
	return f.failures
}

// matchesOf appends the matches that are in the wanted kinds of text, and reports whether there is any at all.
func (f *matchFilter) matchesOf(m matcher.Matcher, list []span) (_ []span, hasAny bool) {
	all := matches{matcher: m, overlap: f.rules.Overlap, terminator: f.rules.Terminator}
	all.reset(f.text, 0, f.rules.matchLimit(f.text))
	for start, end := all.next(); start >= 0; start, end = all.next() {
		hasAny = true
		if f.Kinds == 0 || f.parsed().IsIn(f.Kinds, start, end) {
			list = memory.Append(list, span{int32(start), int32(end)})
		}
	}
	f.failures = append(f.failures, all.failures...)
	return list, hasAny
}

// applyTerms keeps the matches whose scopes meet the other terms, and adds those of the other wanted terms there.
func (f *matchFilter) applyTerms(main []span) []span {
	for i, m := range f.matchers[1:] {
		f.ofTerms[i], _ = f.matchesOf(m, f.ofTerms[i][:0])
	}
	var line span
	var met []span
	kept := main[:0]
	for _, match := range main {
		scope := f.scopeOf(match, &line)
		if !f.meetsTerms(scope) {
			continue
		}
		kept = append(kept, match)
		if len(met) == 0 || met[len(met)-1] != scope {
			met = append(met, scope)
		}
	}
	if !f.ShowsOtherTerms {
		return kept
	}
	for _, scope := range merged(met) {
		for _, list := range f.ofTerms[:len(f.Terms.Wanted)-1] {
			for _, match := range list[firstFrom(list, int(scope.start)):firstFrom(list, int(scope.end))] {
				if f.Changes == nil || !f.added.lacks(match) {
					kept = memory.Append(kept, match)
				}
			}
		}
	}
	slices.SortFunc(kept, func(a, b span) int { return cmp.Or(cmp.Compare(a.start, b.start), cmp.Compare(b.end, a.end)) })
	return kept
}

// scopeOf returns the text in which the other terms are looked for. lastLine saves finding a long line's ends for
// each of its matches.
func (f *matchFilter) scopeOf(match span, lastLine *span) span {
	start, lastByte := int(match.start), int(max(match.start, match.end-1))
	switch f.Scope {
	case FileScope:
		return span{0, int32(len(f.text))}
	case FunctionScope:
		function := f.parsed().ScopeAt(start)
		if function != nil && function.IsFunction {
			return span{int32(function.Start), int32(function.End)}
		}
	}
	if start >= int(lastLine.end) {
		*lastLine = span{int32(f.rules.unitStart(f.text, start)), int32(f.rules.lineAfter(f.text, start))}
	}
	if lastByte < int(lastLine.end) {
		return *lastLine
	}
	return span{lastLine.start, int32(f.rules.lineAfter(f.text, lastByte))}
}

func (f *matchFilter) meetsTerms(scope span) bool {
	for i, list := range f.ofTerms {
		first := firstFrom(list, int(scope.start))
		isIn := first < len(list) && list[first].start < scope.end
		isWanted := i+1 < len(f.Terms.Wanted)
		if isIn != isWanted {
			return false
		}
	}
	return true
}

// merged sorts some spans, and joins those that overlap or touch.
func merged(spans []span) []span {
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.start, b.start) })
	joined := spans[:0]
	for _, s := range spans {
		last := len(joined) - 1
		if last >= 0 && s.start <= joined[last].end {
			joined[last].end = max(joined[last].end, s.end)
		} else {
			joined = append(joined, s)
		}
	}
	return joined
}

// addedLines is the extent of the lines that have changed.
type addedLines struct {
	parts    []span
	textSize int32
}

func (a *addedLines) locate(text []byte, lines changes.Lines) {
	a.parts, a.textSize = a.parts[:0], int32(len(text))
	at, number := 0, 1
	advanceTo := func(wanted int) int32 {
		for ; number < wanted && at < len(text); number++ {
			at = min(char.LineEnd(text, at, '\n')+1, len(text))
		}
		return int32(at)
	}
	for _, r := range lines {
		a.parts = append(a.parts, span{advanceTo(r.First), advanceTo(r.End)})
	}
	a.parts = merged(a.parts)
}

func (a *addedLines) nextPart(from, to int) (start, end int) {
	i := sort.Search(len(a.parts), func(i int) bool { return int(a.parts[i].end) > from })
	if i == len(a.parts) || int(a.parts[i].start) >= to {
		return to, to
	}
	return max(from, int(a.parts[i].start)), min(to, int(a.parts[i].end))
}

// lacks reports whether some of a match is outside the lines.
func (a *addedLines) lacks(match span) bool {
	from := int(min(match.start, a.textSize-1))
	to := max(int(match.end), from+1)
	start, end := a.nextPart(from, to)
	return start != from || end != to
}
