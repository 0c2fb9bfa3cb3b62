package cli

import (
	"slices"
	"strings"

	"bmgrep/internal/hint"
	"bmgrep/internal/matcher"
	"bmgrep/internal/matcher/syntax"
)

func (pl *planner) givesHints() bool {
	return pl.report.hints.or(pl.persona.hintsByDefault) && pl.report.showsWarnings()
}

func (pl *planner) audience() hint.Audience {
	switch {
	case !pl.givesHints():
		return hint.Nobody
	case pl.report.hints.or(pl.console.errIsTerminal):
		return hint.Person
	}
	return hint.Program
}

// givesTextHints reports whether the hints about encodings and line endings apply.
func (pl *planner) givesTextHints(patterns *patternPlan) bool {
	return pl.givesHints() && !pl.input.raw && patterns.lines != nil
}

// planListHints returns what there is to say about the files of patterns.
func (pl *planner) planListHints(patterns *patternPlan) (notices []hint.Notice) {
	if pl.givesHints() {
		notices = hint.AboutBlankLines(patterns.byFile(), pl.pattern.boundary)
	}
	if pl.givesTextHints(patterns) {
		notices = append(notices, hint.AboutLists(patterns.byFile())...)
	}
	return notices
}

// planExamination returns what the blocks are examined for, or nil.
func (pl *planner) planExamination(patterns *patternPlan) *hint.Search {
	p := &pl.pattern
	if pl.givesHints() && p.readsSequences && p.field != wholeHeader && !pl.report.lines.Inverted {
		return hint.NewRecordSearch(patterns.texts)
	}
	if !pl.givesTextHints(patterns) || pl.input.nulLines || pl.report.maxCount == 0 || pl.action.listFiles {
		return nil
	}
	q := hint.Query{
		Patterns: patterns.texts, OtherTerms: slices.Concat(p.required, p.forbidden),
		IsLiteral: p.dialect == syntax.Verbatim, IgnoresAccents: p.ignoresAccents,
		Compile: func(texts [][]byte) (*matcher.Pattern, error) { return pl.compile(&patternList{texts: texts}) },
	}
	q.TriesAll = pl.audience() == hint.Person || pl.console.outIsTerminal
	isMeantLiterally := p.statesDialect && p.dialect == syntax.Verbatim || len(p.files) > 0
	if !isMeantLiterally {
		q.Readings = pl.otherReadings(patterns.patternList)
	}
	return hint.NewSearch(patterns.lines, q)
}

// otherReadings returns the readings that the user may have meant in place of the one asked for.
func (pl *planner) otherReadings(list *patternList) (readings []hint.Reading) {
	dialectFlags := map[syntax.Dialect]string{syntax.Basic: "-G", syntax.Extended: "-E", syntax.Perl: "-P"}
	for _, text := range list.texts {
		readings = append(readings, hint.LikelyReadings(text)...)
	}
	// A change of one flag is better advice than a change of two.
	slices.SortStableFunc(readings, func(a, b hint.Reading) int { return pl.changesFor(a) - pl.changesFor(b) })
	for i, r := range readings {
		flags := ""
		if r.Dialect != pl.pattern.dialect {
			flags = dialectFlags[r.Dialect]
		}
		if r.Multiline && !pl.pattern.multiline {
			flags = strings.TrimSpace(flags + " --multiline")
		}
		readings[i].Flags, readings[i].Compile = flags, func() (*matcher.Pattern, error) {
			return pl.compileAs(list, pl.syntaxIn(r.Dialect, r.Multiline || pl.pattern.multiline, list))
		}
	}
	seen := map[string]bool{"": true}
	return slices.DeleteFunc(readings, func(r hint.Reading) bool {
		isRepeated := seen[r.Flags]
		seen[r.Flags] = true
		return isRepeated
	})
}

// changesFor counts the flags that it takes to get a reading.
func (pl *planner) changesFor(r hint.Reading) (count int) {
	if r.Dialect != pl.pattern.dialect {
		count++
	}
	if r.Multiline && !pl.pattern.multiline {
		count++
	}
	return count
}

func (pl *planner) planAdvice(examination *hint.Search) hint.Advice {
	return hint.Advice{
		Audience: pl.audience(), OnMiss: pl.planMissHints(),
		ExplainsMisses: examination != nil && !pl.report.lines.Inverted, Search: examination,
		IsLiteral: pl.pattern.dialect == syntax.Verbatim, ByID: pl.pattern.field == idField,
	}
}
