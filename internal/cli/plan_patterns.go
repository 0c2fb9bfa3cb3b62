package cli

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"unicode"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher"
	"bmgrep/internal/matcher/near"
	"bmgrep/internal/matcher/required"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/searcher"
	"bmgrep/internal/searcher/fasta"
)

// A patternPlan is the patterns of a command line, compiled.
type patternPlan struct {
	*patternList
	target searcher.Target
	// lines is the pattern behind the target if that selects lines, and otherwise nil.
	lines *matcher.Pattern
	// condition is nil unless whole files must meet one.
	condition *searcher.Condition
	// required is as in matcher.Pattern. It is nil if the target is not in the text as it is stored.
	required func() required.Text
	warnings []phrase
}

func (o *options) planPatterns() (*patternPlan, error) {
	list, err := o.gatherPatterns()
	if err != nil {
		return nil, err
	}
	p := &patternPlan{patternList: list}
	switch {
	case o.pattern.readsSequences:
		p.target, err = o.compileSequences(list)
	case o.pattern.hex:
		p.target, err = o.compileBytes(list)
		p.required = func() required.Text { return required.Literal(string(list.texts[0])) }
	case o.pattern.coversFile && o.pattern.hasOtherTerms():
		p.lines, p.condition, err = o.compileCondition(list)
	default:
		p.lines, err = o.compileTerms(list)
	}
	if err == nil && p.lines != nil && o.report.replacement != nil {
		p.lines, err = o.forReplacing(p.lines, list)
	}
	if err != nil || p.lines == nil {
		return p, err
	}
	p.target, p.required = searcher.Lines(p.lines), p.lines.Required
	if p.condition != nil {
		p.required = p.condition.Required
	}
	for _, warning := range p.lines.Warnings {
		p.warnings = append(p.warnings, phrase{id: aboutPattern, args: [2]string{warning.LibraryMessage}, text: warning.Message})
	}
	return p, nil
}

// forReplacing returns a pattern that selects the same lines, and whose matches are those to replace: the main
// pattern's alone, and none that takes the CR of a CRLF.
func (o *options) forReplacing(selecting *matcher.Pattern, main *patternList) (*matcher.Pattern, error) {
	whole := *o
	whole.pattern.syntax.WholeEndings = true
	showsOtherTerms := len(o.pattern.required) > 0
	switch {
	case selecting.NewSplitter != nil && showsOtherTerms && o.pattern.coversFile:
		return nil, errors.New("--replace with --and cannot be combined with both --scope=file and --multiline")
	case selecting.NewSplitter != nil:
		return selecting, nil
	case showsOtherTerms:
		shown, err := whole.compile(main)
		if err != nil {
			return nil, err
		}
		return matcher.ShowingOnly(selecting, shown), nil
	}
	return matcher.SparingEndings(selecting, func() *matcher.Pattern {
		shown, _ := whole.compile(main)
		return cmp.Or(shown, selecting)
	}), nil
}

func (o *options) compileBytes(list *patternList) (searcher.Target, error) {
	pattern, err := matcher.CompileBytes(list.texts[0], o.engine.table, o.engine.simd)
	return searcher.Bytes(pattern), err
}

func (o *options) compileSequences(list *patternList) (searcher.Target, error) {
	if o.report.names == always && !o.report.onlySumsUp() {
		return nil, errors.New("--seq with -H needs a count: a file's name would spoil a record, or a line of BED")
	}
	switch o.pattern.field {
	case idField:
		pattern, err := o.compileTerms(list)
		return searcher.Sequences(fasta.ByID(pattern)), err
	case wholeHeader:
		pattern, err := o.compileTerms(list)
		return searcher.Sequences(fasta.ByHeader(pattern)), err
	}
	patterns := make([]fasta.Pattern, len(list.texts))
	for i, letters := range list.texts {
		patterns[i] = fasta.Pattern{Name: cmp.Or(list.names[i], string(letters)), Letters: letters}
	}
	opts := o.pattern.sites
	opts.Tolerance, opts.Table, opts.SIMD = *cmp.Or(o.pattern.tolerance, &near.Tolerance{}), o.engine.table, o.engine.simd
	query, err := fasta.BySites(patterns, opts)
	return searcher.Sequences(query), err
}

func (p *patternOptions) hasOtherTerms() bool { return len(p.required)+len(p.forbidden) > 0 }

// compileTerms compiles the patterns together with those of --and and --not.
func (o *options) compileTerms(list *patternList) (*matcher.Pattern, error) {
	if !o.pattern.hasOtherTerms() {
		return o.compile(list)
	}
	wanted, unwanted, err := o.compileEachTerm(list)
	if err != nil {
		return nil, err
	}
	return matcher.AllOf(wanted, unwanted), nil
}

func (o *options) compileEachTerm(first *patternList) (wanted, unwanted []*matcher.Pattern, err error) {
	lists := []*patternList{first}
	for _, argument := range slices.Concat(o.pattern.required, o.pattern.forbidden) {
		lists = append(lists, &patternList{texts: o.pattern.split(argument)})
	}
	terms := make([]*matcher.Pattern, len(lists))
	for i := 0; i < len(lists) && err == nil; i++ {
		terms[i], err = o.compile(lists[i])
	}
	count := 1 + len(o.pattern.required)
	return terms[:count], terms[count:], err
}

// compileCondition returns what a file must meet, and the pattern of the lines that match any wanted term.
func (o *options) compileCondition(first *patternList) (*matcher.Pattern, *searcher.Condition, error) {
	wanted, unwanted, err := o.compileEachTerm(first)
	if err != nil {
		return nil, nil, err
	}
	spansLines := matcher.SomeSpansLines(slices.Concat(wanted, unwanted))
	return matcher.AnyOf(wanted, spansLines), &searcher.Condition{Wanted: wanted, Unwanted: unwanted}, nil
}

func (o *options) compile(list *patternList) (*matcher.Pattern, error) {
	p := &o.pattern
	opts := matcher.Options{Options: o.syntaxOptions(list), Tolerance: p.tolerance, Table: o.engine.table, SIMD: o.engine.simd}
	isLiteral := opts.Dialect == syntax.Verbatim
	switch {
	case p.overlap && (len(list.texts) > 1 || !isLiteral):
		return nil, errors.New("--overlap cannot be combined with several patterns, or with a regular expression")
	case p.tolerance != nil && !isLiteral:
		return nil, errors.New("errors are counted in literal text, not in a regular expression; use -F")
	case isLiteral && p.keepsNewlines && !p.multiline && list.some(func(text []byte) bool { return slices.Contains(text, opts.Terminator()) }):
		return nil, errors.New("a line's ending can be matched only with --multiline")
	}
	pattern, err := matcher.Compile(list.texts, opts)
	faults, isSyntax := errors.AsType[syntax.Errors](err)
	if isSyntax {
		return nil, list.placed(faults)
	}
	return pattern, err
}

func (o *options) syntaxOptions(list *patternList) syntax.Options {
	p := &o.pattern
	opts := p.syntax
	opts.Edges = char.Edges{Encoding: p.encoding, LineEnding: o.lineEnding(list), Words: p.words, Boundary: p.boundary, Multiline: p.multiline}
	opts.IgnoresAccents, opts.StrictUTF8 = p.ignoresAccents, p.strictUTF8
	opts.KeepsCaseClasses, opts.ByteEscapes = p.letterCase == smartCase, o.input.raw && p.hasByteLocale
	opts.Dialect = p.dialectOf(list, opts)
	opts.IgnoreCase = p.ignoresCase(list, opts)
	return opts
}

// dialectOf returns the dialect in which some patterns are read.
func (p *patternOptions) dialectOf(list *patternList, opts syntax.Options) syntax.Dialect {
	opts.Dialect = p.dialect
	switch {
	case p.isLiteral, p.dialect == syntax.Rust && !list.some(func(text []byte) bool { return !opts.IsPlain(text) }):
		return syntax.Verbatim
	case !p.fallsBackToPerl:
		return p.dialect
	}
	_, err := syntax.Parse(list.texts, opts)
	if err != nil {
		return syntax.Perl
	}
	return p.dialect
}

// lineEnding takes CRLF for a line ending unless it is told otherwise, the text is raw, or a pattern asks for
// a carriage return.
func (o *options) lineEnding(list *patternList) char.LineEnding {
	switch {
	case o.input.nulLines:
		return char.NUL
	case o.input.crlf != auto:
		return char.LineEndingOf(false, o.input.crlf == always)
	case o.input.raw || list.some(o.pattern.mentionsCR):
		return char.LF
	}
	return char.CRLF
}

func (p *patternOptions) mentionsCR(pattern []byte) bool {
	has := func(text string) bool { return bytes.Contains(pattern, []byte(text)) }
	return has("\r") || p.dialect == syntax.Perl && (has(`\r`) || has(`\x0d`) || has(`\x0D`))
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
