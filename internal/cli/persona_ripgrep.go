package cli

import (
	"io/fs"
	"os"
	"runtime"
	"slices"
	"strings"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/searcher"
	"bmgrep/internal/sink"
	"bmgrep/internal/source"
	"bmgrep/internal/walk"
	"bmgrep/internal/walk/ignore"
)

// ripgrepPersona returns the persona that stands in for ripgrep 15. Its flags are in flags_ripgrep.go.
func ripgrepPersona() *persona {
	p := &persona{
		topics: ripgrepTopics(), grammar: wholeNames, defaults: ripgrepDefaults(), imply: implyAsRipgrep,
		configVariable: "RIPGREP_CONFIG_PATH", readConfig: readAsPrefix, wording: ripgrepWording(),
	}
	p.topics = append(p.topics, topic{"bmgrep's own flags", longFlagsBeside(p.flags())})
	return p
}

// longFlagsBeside returns bmgrep's flags without their letters, except those whose name is taken.
func longFlagsBeside(others []flag) (own []flag) {
	taken := make(map[string]bool, 2*len(others))
	for _, f := range others {
		for name := range strings.SplitSeq(f.names, " ") {
			taken[name] = true
		}
	}
	for _, t := range topics() {
		own = append(own, t.flags...)
	}
	for i := range own {
		own[i].names = own[i].name()
	}
	return slices.DeleteFunc(own, func(f flag) bool { return taken[f.names] || len(f.names) == 1 })
}

// ripgrepReadSize is how many bytes ripgrep reads at a time, and so judges as text or binary together.
const ripgrepReadSize = 64 << 10

func ripgrepDefaults() options {
	o := commonDefaults()
	o.pattern = patternOptions{dialect: syntax.Rust, words: char.StandardWords, strictUTF8: true, keepsNewlines: true}
	o.pattern.syntax = syntax.Options{UnicodeClasses: true, InnerAnchors: true, OrderedLiterals: true, LiteralEndings: true}

	o.files = fileOptions{hasCommonTypes: true, pathGlobDialect: ignore.Ripgrep}
	o.files.walk.Directories, o.files.walk.Hidden = walk.Recurse, walk.SkipHiddenUnlessChosen
	o.files.walk.Ignore.GitRules = ignore.InRepositories
	o.files.obeyIgnoreFiles(true)

	o.input.crlf, o.input.statesEncoding = never, true
	o.input.binary = searcher.Binary{Action: searcher.DropBinary, HeadSize: ripgrepReadSize, ReportsLateNUL: true}

	r := &o.report
	r.isStandard, r.lines.MatchMark, r.lines.ContextMark, r.label = true, ":", "-", "<stdin>"
	r.numbers, r.heading, r.templateSyntax = auto, auto, sink.LongestNames
	r.omitsZero, r.countsEmpty = true, true
	if runtime.GOOS == "windows" {
		r.lines.PathSeparator = `\`
	}
	o.manners = manners{alwaysWarns: true, honoursNoColor: true, failsOnLoops: true, needsFiles: true, succeedsOnOthers: true}
	return o
}

// obeyIgnoreFiles turns on or off all the ignore files that are found unasked.
func (f *fileOptions) obeyIgnoreFiles(isOn bool) {
	rules := &f.walk.Ignore
	rules.Dot, rules.Git, rules.Local, rules.Global, rules.Parents = isOn, isOn, isOn, isOn, isOn
}

func implyAsRipgrep(o *options, c *console) {
	implyRipgrepFiles(o)
	implyRipgrepBinary(o)
	implyRipgrepReport(o, c)
	p := &o.pattern
	p.syntax.DotAll = p.syntax.DotAll && p.multiline
	if !p.syntax.UnicodeClasses {
		p.encoding = char.Bytes
	}
}

func implyRipgrepFiles(o *options) {
	mayReadStdin := len(o.operands)+len(o.files.lists) == 0 && !o.action.listFiles && o.action.index == noIndexAction && !slices.Contains(o.pattern.files, "-")
	if mayReadStdin && isRedirected(os.Stdin) {
		o.operands = []string{"-"}
	}
	o.files.pathGlobs = inRipgrepOrder(o.files.pathGlobs, o.files.pathGlobsIgnoreCase)
	if o.files.skipsIgnoreFiles {
		o.files.ignoreFiles = nil
	}
	o.files.ignoreFiles = slices.DeleteFunc(o.files.ignoreFiles, func(path string) bool {
		_, err := os.Stat(path)
		if err != nil {
			o.warnings = append(o.warnings, phrase{text: path + ": " + describe(err)})
		}
		return err != nil
	})
	w := &o.files.walk
	if w.Order == (walk.Order{Key: walk.ByPath}) { // Each directory is sorted anyway, and operands are not.
		w.Order = walk.Order{}
	}
	w.Ignore.Local, w.Ignore.Global = w.Ignore.Local && w.Ignore.Git, w.Ignore.Global && w.Ignore.Git
}

// inRipgrepOrder puts the globs of --iglob after those of --glob, which ignore case too if that is asked for.
func inRipgrepOrder(globs []ignore.Glob, allIgnoreCase bool) []ignore.Glob {
	var first, last []ignore.Glob
	for _, g := range globs {
		if g.IgnoresCase {
			last = append(last, g)
		} else {
			first = append(first, ignore.Glob{Pattern: g.Pattern, IgnoresCase: allIgnoreCase})
		}
	}
	return append(first, last...)
}

// isRedirected reports whether a file is a regular one, a pipe or a socket.
func isRedirected(file *os.File) bool {
	info, err := file.Stat()
	return err == nil && (info.Mode().IsRegular() || info.Mode()&(fs.ModeNamedPipe|fs.ModeSocket) != 0)
}

// implyRipgrepBinary applies the flags to the files that are found. A named file is never skipped.
func implyRipgrepBinary(o *options) {
	named := &o.input.binary
	if named.Action == searcher.BinaryAsText || o.input.nulLines {
		return
	}
	found := *named
	found.Detection, named.Action = searcher.InInput, searcher.ReportBinary
	if !wouldRipgrepMap(o) {
		named.Detection = searcher.InInput
	}
	if o.report.json {
		named.Action = searcher.MarkBinary
	}
	if found.Action == searcher.ReportBinary {
		found.Action = named.Action
	}
	o.input.binaryFound, o.pattern.syntax.RefusesNUL = &found, true
}

// wouldRipgrepMap reports whether ripgrep would hold each operand whole. It then looks for a NUL only in the head
// and in the lines that it prints.
func wouldRipgrepMap(o *options) bool {
	const mostMapped = 10
	isNoFile := func(path string) bool {
		info, err := os.Stat(path)
		return path == "-" || err != nil || !info.Mode().IsRegular()
	}
	switch {
	case o.pattern.multiline:
		return true
	case o.input.access == source.NeverMap || slices.Contains(o.operands, "-"):
		return false
	}
	return o.input.access == source.AlwaysMap || len(o.operands) <= mostMapped && !slices.ContainsFunc(o.operands, isNoFile)
}

func implyRipgrepReport(o *options, c *console) {
	r, lines := &o.report, &o.report.lines
	switch {
	case r.countMatches && lines.Inverted:
		r.count, r.countMatches = true, false
	case r.count && lines.OnlyMatching && !lines.Inverted:
		r.countMatches = true
	}
	if r.contextLines(r.before) == 0 && r.contextLines(r.after) == 0 {
		r.before, r.after, r.context = notGiven, notGiven, notGiven
	}
	if lines.LinePerMatch {
		r.heading = never
	}
	lines.Column, lines.CRLF = r.column.or(lines.LinePerMatch), o.input.crlf == always
	readsOnlyStdin := slices.Equal(o.operands, []string{"-"})
	r.numbers = choiceOf(r.numbers.or(lines.Column || lines.LinePerMatch || r.json || c.outIsTerminal && !readsOnlyStdin))
	if lines.LinePerMatch && r.color == auto {
		r.color = never
	}
	r.links, r.searchesAll = r.color, r.json || r.totals
	r.selectsInContext = !r.stopsAfterRun
	o.pattern.syntax.WholeEndings = lines.CRLF
}

func ripgrepWording() wording {
	return wording{
		name: "rg", version: "ripgrep 15.2.0\n\nfeatures:+pcre2\n\nThis is bmgrep " + version + ", standing in for ripgrep.",
		usage: "rg [OPTIONS] PATTERN [PATH...]",
		about: `This is bmgrep, standing in for ripgrep 15. PATTERN is a regular expression in Rust's
syntax. With no PATH, standard input is read if it is a pipe or a file, and otherwise the
current directory, without its ignored, hidden and binary files.`,
		phrases: map[phraseID]string{
			unknownShort: "unrecognized flag -{1}",
			unknownLong:  "unrecognized flag {1}",
			noPattern:    "a search needs at least one pattern",
			aboutPattern: "regex parse error: {1}",
		},
	}
}
