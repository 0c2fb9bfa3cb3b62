package cli

import (
	"errors"
	"fmt"
	"slices"

	"bmgrep/internal/changes"
	"bmgrep/internal/matcher"
	"bmgrep/internal/searcher"
)

// readsCode reports whether the search needs more of a file than its matching lines: its syntax or its history.
func (pl *planner) readsCode() bool {
	c := &pl.code
	return c.showsHeader || c.showsBody || c.kinds != 0 || c.revision != nil || pl.pattern.scope == searcher.FunctionScope
}

// planCode fills in the target that searches programs.
func (pl *planner) planCode(p *patternPlan) error {
	wanted, unwanted, err := pl.compileEachTerm(p.patternList)
	if err == nil && pl.report.replacement != nil {
		wanted[0] = pl.sparingEndings(wanted[0], p.patternList)
	}
	if err == nil {
		p.changes, err = pl.planChanges()
	}
	if err != nil {
		return err
	}
	spansLines := matcher.SomeSpansLines(slices.Concat(wanted, unwanted))
	isWithinLines := pl.pattern.scope <= searcher.LineScope
	q := searcher.CodeQuery{
		Terms: searcher.Condition{Wanted: wanted, Unwanted: unwanted}, Scope: pl.pattern.scope,
		ShowsOtherTerms: !pl.report.usesOnlyMainMatches() && !(spansLines && isWithinLines),
		Kinds:           pl.code.kinds, WarnsOfLanguage: pl.report.showsWarnings(),
		Changes: p.changes, ShowsHeader: pl.code.showsHeader, ShowsBody: pl.code.showsBody,
	}
	p.lines = matcher.AnyOf(wanted, spansLines)
	p.target, p.required = searcher.Code(p.lines, q), q.Terms.Required
	return nil
}

// planChanges returns nil unless only new lines are searched.
func (pl *planner) planChanges() (*changes.Set, error) {
	if pl.code.revision == nil {
		return nil, nil
	}
	if slices.Contains(pl.paths, "-") {
		return nil, errors.New("--changed searches the files of a repository, and not standard input")
	}
	places := pl.paths
	if len(places) == 0 || len(pl.files.lists) > 0 {
		places = append(slices.Clip(places), ".")
	}
	set, err := changes.Since(*pl.code.revision, places)
	if err != nil {
		return nil, fmt.Errorf("--changed: %s", err.Error())
	}
	return set, nil
}
