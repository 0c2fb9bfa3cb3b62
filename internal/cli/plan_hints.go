package cli

import (
	"slices"

	"bmgrep/internal/hint"
	"bmgrep/internal/matcher"
	"bmgrep/internal/matcher/syntax"
)

func (o *options) givesHints() bool { return o.manners.givesHints && o.report.showsWarnings() }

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
func (o *options) planExamination(patterns *patternPlan) *hint.Search {
	if !o.givesTextHints(patterns) || o.input.nulLines || o.report.maxCount == 0 {
		return nil
	}
	return hint.NewSearch(patterns.lines, hint.Query{
		Patterns: patterns.texts, OtherTerms: slices.Concat(o.pattern.required, o.pattern.forbidden),
		IsLiteral: o.pattern.dialect == syntax.Verbatim, IgnoresAccents: o.pattern.ignoresAccents,
		Compile: func(texts [][]byte) (*matcher.Pattern, error) { return o.compile(&patternList{texts: texts}) },
	})
}

func (o *options) planAdvice(patterns *patternPlan, c *console) hint.Advice {
	advice := hint.Advice{ExplainsMisses: o.givesTextHints(patterns) && !o.report.lines.Inverted}
	mayBeMistaken := c.outIsTerminal && !o.pattern.statesDialect && len(o.pattern.files) == 0
	if mayBeMistaken {
		advice.Literals = patterns.texts
	}
	return advice
}
