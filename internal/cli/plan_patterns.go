package cli

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"strings"
	"unicode"

	"bmgrep/internal/changes"
	"bmgrep/internal/char"
	"bmgrep/internal/matcher"
	"bmgrep/internal/matcher/near"
	"bmgrep/internal/matcher/required"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/searcher"
	"bmgrep/internal/searcher/fasta"
	"bmgrep/internal/source/document"
)

// A patternPlan is the patterns of a command line, compiled.
type patternPlan struct {
	*patternList
	target searcher.Target
	// lines is the pattern behind the target if that selects lines, and otherwise nil.
	lines *matcher.Pattern
	// condition is nil unless whole files must meet one.
	condition *searcher.Condition
	// changes is nil unless only new lines are searched.
	changes *changes.Set
	// required is as in matcher.Pattern. It is nil if the target is not in the text as it is stored.
	required func() required.Text
	warnings []phrase
}

func (pl *planner) planPatterns() (*patternPlan, error) {
	list, err := pl.gatherPatterns()
	if err != nil {
		return nil, err
	}
	p := &patternPlan{patternList: list}
	switch {
	case pl.pattern.readsSequences:
		p.target, err = pl.compileSequences(list)
	case pl.pattern.hex:
		p.target, err = pl.compileBytes(list)
		p.required = func() required.Text { return required.Literal(string(list.texts[0])) }
	case pl.readsCode():
		err = pl.planCode(p)
	default:
		err = pl.planLines(p)
	}
	if err != nil || p.lines == nil {
		return p, err
	}
	for _, warning := range p.lines.Warnings {
		p.warnings = append(p.warnings, phrase{id: aboutPattern, args: [2]string{warning.LibraryMessage}, text: warning.Message})
	}
	return p, nil
}

// planLines fills in the target that selects lines, or the records of a log.
func (pl *planner) planLines(p *patternPlan) (err error) {
	var ofRecords *searcher.Condition
	switch {
	case pl.termsHoldForRecords():
		p.lines, ofRecords, err = pl.compileRecordTerms(p.patternList)
	case pl.pattern.scope == searcher.FileScope && pl.pattern.hasOtherTerms():
		p.lines, p.condition, err = pl.compileCondition(p.patternList)
	default:
		p.lines, err = pl.compileTerms(p.patternList)
	}
	if err == nil && ofRecords == nil && pl.report.usesOnlyMainMatches() {
		p.lines, err = pl.withOnlyMainMatches(p.lines, p.patternList)
	}
	if err != nil {
		return err
	}
	p.target, p.required = searcher.Lines(p.lines), p.lines.Required
	if p.condition != nil {
		p.required = p.condition.Required
	}
	if pl.readsLogs() {
		return pl.planLogs(p, ofRecords)
	}
	return nil
}

// usesOnlyMainMatches reports whether the matches of --and must be left alone, since they would be replaced or counted.
func (r *reportOptions) usesOnlyMainMatches() bool {
	return r.replacement != nil || r.lines.OnlyMatching && (r.tally > 0 || r.timeline != nil)
}

// withOnlyMainMatches returns a pattern that selects the same lines, and whose matches are the main pattern's alone.
func (pl *planner) withOnlyMainMatches(selecting *matcher.Pattern, main *patternList) (*matcher.Pattern, error) {
	showsOtherTerms := len(pl.pattern.required) > 0
	switch {
	case selecting.NewSplitter != nil && showsOtherTerms && pl.pattern.scope == searcher.FileScope:
		return nil, errors.New("--and with --replace, or with counts of -o, cannot be combined with both --scope=file and --multiline")
	case selecting.NewSplitter != nil || !showsOtherTerms:
		return pl.sparingEndings(selecting, main), nil
	}
	shown, err := pl.compileAs(main, pl.withWholeEndings(main))
	if err != nil {
		return nil, err
	}
	return matcher.ShowingOnly(selecting, shown), nil
}

// sparingEndings returns a pattern that selects the same lines, and has no match that takes the CR of a CRLF.
func (pl *planner) sparingEndings(selecting *matcher.Pattern, main *patternList) *matcher.Pattern {
	if selecting.NewSplitter != nil {
		return selecting
	}
	return matcher.SparingEndings(selecting, func() *matcher.Pattern {
		shown, _ := pl.compileAs(main, pl.withWholeEndings(main))
		return cmp.Or(shown, selecting)
	})
}

func (pl *planner) withWholeEndings(list *patternList) syntax.Options {
	opts := pl.patternSyntax(list)
	opts.WholeEndings = true
	return opts
}

func (pl *planner) compileBytes(list *patternList) (searcher.Target, error) {
	pattern, err := matcher.CompileBytes(list.texts[0], pl.engine.table, pl.engine.simd)
	return searcher.Bytes(pattern), err
}

func (pl *planner) compileSequences(list *patternList) (searcher.Target, error) {
	if pl.report.names == always && !pl.report.onlySumsUp() {
		return nil, errors.New("--seq with -H needs a count: a file's name would spoil a record, or a line of BED")
	}
	switch pl.pattern.field {
	case idField:
		pattern, err := pl.compileTerms(list)
		return searcher.Sequences(fasta.ByID(pattern)), err
	case wholeHeader:
		pattern, err := pl.compileTerms(list)
		return searcher.Sequences(fasta.ByHeader(pattern)), err
	}
	patterns := make([]fasta.Pattern, len(list.texts))
	for i, letters := range list.texts {
		patterns[i] = fasta.Pattern{Name: cmp.Or(list.names[i], string(letters)), Letters: letters}
	}
	opts := pl.pattern.sites
	opts.Tolerance, opts.Table, opts.SIMD = *cmp.Or(pl.pattern.tolerance, &near.Tolerance{}), pl.engine.table, pl.engine.simd
	query, err := fasta.BySites(patterns, opts)
	return searcher.Sequences(query), err
}

func (p *patternOptions) hasOtherTerms() bool { return len(p.required)+len(p.forbidden) > 0 }

// compileTerms compiles the patterns together with those of --and and --not.
func (pl *planner) compileTerms(list *patternList) (*matcher.Pattern, error) {
	if !pl.pattern.hasOtherTerms() {
		return pl.compile(list)
	}
	wanted, unwanted, err := pl.compileEachTerm(list)
	if err != nil {
		return nil, err
	}
	return matcher.AllOf(wanted, unwanted), nil
}

func (pl *planner) compileEachTerm(first *patternList) (wanted, unwanted []*matcher.Pattern, err error) {
	lists := []*patternList{first}
	for _, argument := range slices.Concat(pl.pattern.required, pl.pattern.forbidden) {
		lists = append(lists, &patternList{texts: pl.pattern.split(argument)})
	}
	terms := make([]*matcher.Pattern, len(lists))
	for i := 0; i < len(lists) && err == nil; i++ {
		terms[i], err = pl.compile(lists[i])
	}
	count := 1 + len(pl.pattern.required)
	return terms[:count], terms[count:], err
}

// compileCondition returns what a file must meet, and the pattern of the lines that match any wanted term.
func (pl *planner) compileCondition(first *patternList) (*matcher.Pattern, *searcher.Condition, error) {
	wanted, unwanted, err := pl.compileEachTerm(first)
	if err != nil {
		return nil, nil, err
	}
	spansLines := matcher.SomeSpansLines(slices.Concat(wanted, unwanted))
	return matcher.AnyOf(wanted, spansLines), &searcher.Condition{Wanted: wanted, Unwanted: unwanted}, nil
}

func (pl *planner) compile(list *patternList) (*matcher.Pattern, error) {
	return pl.compileAs(list, pl.patternSyntax(list))
}

func (pl *planner) compileAs(list *patternList, written syntax.Options) (*matcher.Pattern, error) {
	p := &pl.pattern
	opts := matcher.Options{Options: written, Tolerance: p.tolerance, Table: pl.engine.table, SIMD: pl.engine.simd}
	isLiteral := opts.Dialect == syntax.Verbatim
	switch {
	case p.overlap && (len(list.texts) > 1 || !isLiteral):
		return nil, errors.New("--overlap cannot be combined with several patterns, or with a regular expression")
	case p.tolerance != nil && !isLiteral:
		return nil, errors.New("errors are counted in literal text, not in a regular expression; use -F")
	case isLiteral && p.keepsNewlines && !opts.Multiline && list.some(func(text []byte) bool { return slices.Contains(text, opts.Terminator()) }):
		return nil, errors.New("a line's ending can be matched only with --multiline")
	}
	texts := list.texts
	if pl.input.documents {
		texts = withPlainSpellings(texts, isLiteral)
	}
	if p.overlap { // It takes one pattern.
		texts = texts[max(len(texts)-1, 0):]
	}
	pattern, err := matcher.Compile(texts, opts)
	faults, isSyntax := errors.AsType[syntax.Errors](err)
	if isSyntax {
		return nil, list.placed(faults)
	}
	return pattern, err
}

// withPlainSpellings adds each pattern as the text of a document would spell it, where that differs. In a regular
// expression, what may be a set in brackets is left alone, since a hyphen means something there.
func withPlainSpellings(patterns [][]byte, areLiteral bool) [][]byte {
	all := slices.Clip(patterns)
	for _, pattern := range patterns {
		text := string(pattern)
		setsFrom, setsTo := strings.Index(text, "["), strings.LastIndex(text, "]")
		if areLiteral || setsFrom < 0 || setsTo < setsFrom {
			setsFrom, setsTo = 0, 0
		}
		plain := document.Respell(text[:setsFrom]) + text[setsFrom:setsTo] + document.Respell(text[setsTo:])
		if plain != text && plain != "" {
			all = append(all, []byte(plain))
		}
	}
	return all
}

func (pl *planner) patternSyntax(list *patternList) syntax.Options {
	return pl.syntaxIn(pl.pattern.dialect, pl.pattern.multiline, list)
}

// syntaxIn returns how some patterns are read if a dialect has been asked for.
func (pl *planner) syntaxIn(dialect syntax.Dialect, multiline bool, list *patternList) syntax.Options {
	p := &pl.pattern
	opts := p.syntax
	opts.Edges = char.Edges{Encoding: p.encoding, LineEnding: pl.lineEnding(dialect, list), Words: p.words, Boundary: p.boundary, Multiline: multiline}
	if p.field == idField {
		opts.Boundary = char.WholeLines
	}
	opts.DotAll, opts.WholeEndings = opts.DotAll && multiline, pl.input.crlf == always
	opts.RefusesNUL = opts.RefusesNUL && pl.input.detectsBinary()
	opts.IgnoresAccents, opts.StrictUTF8 = p.ignoresAccents, p.strictUTF8
	opts.KeepsCaseClasses, opts.ByteEscapes = p.letterCase == smartCase, pl.input.raw && p.hasByteLocale
	opts.Dialect = dialect
	opts.Dialect = p.dialectOf(list, opts)
	opts.IgnoreCase = p.ignoresCase(list, opts)
	return opts
}

// dialectOf returns the dialect in which some patterns are read, given options with the one that was asked for.
func (p *patternOptions) dialectOf(list *patternList, opts syntax.Options) syntax.Dialect {
	switch {
	case p.isLiteral, opts.Dialect == syntax.Rust && !list.some(func(text []byte) bool { return !opts.IsPlain(text) }):
		return syntax.Verbatim
	case !p.fallsBackToPerl:
		return opts.Dialect
	}
	_, err := syntax.Parse(list.texts, opts)
	if err != nil {
		return syntax.Perl
	}
	return opts.Dialect
}

// lineEnding takes CRLF for a line ending unless it is told otherwise, the text is raw, or a pattern asks for
// a carriage return.
func (pl *planner) lineEnding(dialect syntax.Dialect, list *patternList) char.LineEnding {
	switch {
	case pl.input.nulLines:
		return char.NUL
	case pl.input.crlf != auto:
		return char.LineEndingOf(false, pl.input.crlf == always)
	case pl.input.raw || list.some(func(text []byte) bool { return mentionsCR(text, dialect) }):
		return char.LF
	}
	return char.CRLF
}

func mentionsCR(pattern []byte, dialect syntax.Dialect) bool {
	has := func(text string) bool { return bytes.Contains(pattern, []byte(text)) }
	return has("\r") || dialect == syntax.Perl && (has(`\r`) || has(`\x0d`) || has(`\x0D`))
}

func (p *patternOptions) ignoresCase(list *patternList, opts syntax.Options) bool {
	switch {
	case p.letterCase != smartCase:
		return p.letterCase == ignoreCase
	case opts.Dialect == syntax.Rust:
		return syntax.IsInLowerCase(list.texts, opts)
	}
	return !list.some(func(text []byte) bool { return hasCapital(text, opts.Dialect != syntax.Verbatim) })
}

// hasCapital reports whether a pattern has a capital letter. The letter of an escape such as \W does not count.
func hasCapital(pattern []byte, isRegex bool) bool {
	escaped := false
	for _, r := range string(pattern) {
		if unicode.IsUpper(r) && !escaped {
			return true
		}
		escaped = isRegex && r == '\\' && !escaped
	}
	return false
}

// placed puts before each fault the file and line of its pattern, if that came from a file.
func (l *patternList) placed(faults syntax.Errors) (all patternErrors) {
	for _, fault := range faults {
		place := l.placeOf(fault.Index)
		library := place + cmp.Or(fault.LibraryMessage, fault.Message)
		if fault.LibraryMessage == syntax.StackOverflow {
			library = fault.LibraryMessage
		}
		all = append(all, phrase{id: aboutPattern, args: [2]string{library}, text: place + fault.Message})
	}
	return all
}
