package cli

import (
	"slices"
	"strings"

	"bmgrep/internal/hint"
	"bmgrep/internal/matcher"
	"bmgrep/internal/matcher/syntax"
)

func (o *options) givesHints() bool {
	return o.report.hints.or(o.manners.givesHints) && o.report.showsWarnings()
}

func (o *options) audience(c *console) hint.Audience {
	switch {
	case !o.givesHints():
		return hint.Nobody
	case o.report.hints.or(c.errIsTerminal):
		return hint.Person
	}
	return hint.Program
}

// givesTextHints reports whether the hints about encodings and line endings apply.
func (o *options) givesTextHints(patterns *patternPlan) bool {
	return o.givesHints() && !o.input.raw && patterns.lines != nil
}

// planListHints returns what there is to say about the files of patterns.
func (o *options) planListHints(patterns *patternPlan) (notices []hint.Notice) {
	if o.givesHints() {
		notices = hint.AboutBlankLines(patterns.byFile(), o.pattern.boundary)
	}
	if o.givesTextHints(patterns) {
		notices = append(notices, hint.AboutLists(patterns.byFile())...)
	}
	return notices
}

// planExamination returns what the blocks are examined for, or nil.
func (o *options) planExamination(patterns *patternPlan, c *console) *hint.Search {
	p := &o.pattern
	if o.givesHints() && p.readsSequences && p.field != wholeHeader && !o.report.lines.Inverted {
		return hint.NewRecordSearch(patterns.texts)
	}
	if !o.givesTextHints(patterns) || o.input.nulLines || o.report.maxCount == 0 {
		return nil
	}
	q := hint.Query{
		Patterns: patterns.texts, OtherTerms: slices.Concat(p.required, p.forbidden),
		IsLiteral: p.dialect == syntax.Verbatim, IgnoresAccents: p.ignoresAccents,
		Compile: func(texts [][]byte) (*matcher.Pattern, error) { return o.compile(&patternList{texts: texts}) },
	}
	q.TriesAll = o.audience(c) == hint.Person || c.outIsTerminal
	isMeantLiterally := p.statesDialect && p.dialect == syntax.Verbatim || len(p.files) > 0
	if !isMeantLiterally {
		q.Readings = o.otherReadings(patterns.patternList)
	}
	return hint.NewSearch(patterns.lines, q)
}

// otherReadings returns the readings that the user may have meant in place of the one asked for.
func (o *options) otherReadings(list *patternList) (readings []hint.Reading) {
	dialectFlags := map[syntax.Dialect]string{syntax.Basic: "-G", syntax.Extended: "-E", syntax.Perl: "-P"}
	for _, text := range list.texts {
		readings = append(readings, hint.LikelyReadings(text)...)
	}
	// A change of one flag is better advice than a change of two.
	slices.SortStableFunc(readings, func(a, b hint.Reading) int { return o.changesFor(a) - o.changesFor(b) })
	for i, r := range readings {
		other, flags := *o, ""
		if r.Dialect != o.pattern.dialect {
			other.pattern.dialect, flags = r.Dialect, dialectFlags[r.Dialect]
		}
		if r.Multiline && !o.pattern.multiline {
			other.pattern.multiline, flags = true, strings.TrimSpace(flags+" --multiline")
		}
		readings[i].Flags, readings[i].Compile = flags, func() (*matcher.Pattern, error) { return other.compile(list) }
	}
	seen := map[string]bool{"": true}
	return slices.DeleteFunc(readings, func(r hint.Reading) bool {
		isRepeated := seen[r.Flags]
		seen[r.Flags] = true
		return isRepeated
	})
}

// changesFor counts the flags that it takes to get a reading.
func (o *options) changesFor(r hint.Reading) (count int) {
	if r.Dialect != o.pattern.dialect {
		count++
	}
	if r.Multiline && !o.pattern.multiline {
		count++
	}
	return count
}

func (o *options) planAdvice(examination *hint.Search, c *console) hint.Advice {
	return hint.Advice{
		Audience: o.audience(c), OnMiss: o.planMissHints(c),
		ExplainsMisses: examination != nil && !o.report.lines.Inverted, Search: examination,
		IsLiteral: o.pattern.dialect == syntax.Verbatim, ByID: o.pattern.field == idField,
	}
}
