package cli

import (
	"runtime"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/report"
	"bmgrep/internal/searcher"
	"bmgrep/internal/walk"
	"bmgrep/internal/walk/ignore"
)

// ripgrepPersona returns the persona that stands in for ripgrep 15. Its own flags are in flags_ripgrep.go.
func ripgrepPersona() *persona {
	return &persona{
		topics: ripgrepTopics(), grammar: wholeNames, defaults: ripgrepDefaults(), conventions: ripgrepConventions{},
		configVariable: "RIPGREP_CONFIG_PATH", readConfig: readAsPrefix, wording: ripgrepWording(),
		behaviour: behaviour{
			alwaysWarns: true, honoursNoColor: true, failsOnLoops: true, needsFiles: true, succeedsOnOthers: true,
			ignoresEmptyContext: true, selectsInContext: true,
		},
	}
}

// ripgrepReadSize is how many bytes ripgrep reads at a time, and so judges as text or binary together.
const ripgrepReadSize = 64 << 10

func ripgrepDefaults() options {
	o := commonDefaults()
	o.pattern = patternOptions{dialect: syntax.Rust, words: char.StandardWords, strictUTF8: true, keepsNewlines: true}
	o.pattern.syntax = syntax.Options{UnicodeClasses: true, InnerAnchors: true, OrderedLiterals: true, LiteralEndings: true, RefusesNUL: true}

	o.files = fileOptions{hasCommonTypes: true, pathGlobDialect: ignore.Ripgrep}
	o.files.walk.Directories, o.files.walk.Hidden = walk.Recurse, walk.SkipHiddenUnlessChosen
	o.files.walk.Ignore.GitRules = ignore.InRepositories
	o.files.obeyIgnoreFiles(true)

	o.input.crlf, o.input.statesEncoding = never, true
	o.input.binary = searcher.Binary{Action: searcher.DropBinary, HeadSize: ripgrepReadSize, ReportsLateNUL: true}

	r := &o.report
	r.lines.MatchMark, r.lines.ContextMark, r.label = ":", "-", "<stdin>"
	r.numbers, r.heading, r.templateSyntax = auto, auto, report.LongestNames
	r.omitsZero, r.countsEmpty = true, true
	if runtime.GOOS == "windows" {
		r.lines.PathSeparator = `\`
	}
	return o
}

// obeyIgnoreFiles turns on or off all the ignore files that are found unasked.
func (f *fileOptions) obeyIgnoreFiles(isOn bool) {
	rules := &f.walk.Ignore
	rules.Dot, rules.Git, rules.InfoExclude, rules.Global, rules.Parents = isOn, isOn, isOn, isOn, isOn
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
