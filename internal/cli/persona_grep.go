package cli

import (
	"cmp"
	"io"
	"os"
	"strings"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/report"
	"bmgrep/internal/searcher"
	"bmgrep/internal/walk"
	"bmgrep/output"
)

// grepPersona returns the persona that stands in for GNU grep 3.8. Scripts depend on grep's exact
// behaviour and messages, so it does nothing that grep does not do unasked.
func grepPersona(getenv func(string) string) *persona {
	p := &persona{topics: ownTopics(), defaults: grepDefaults(getenv), wording: grepWording(), conventions: grepConventions{}}
	p.behaviour = behaviour{alwaysWarns: true, drainsStdin: true, skipsDiscardedOutput: true}
	for _, name := range []string{"show-function", "function-context"} { // GNU grep refuses -p and -W.
		p.flag(name).names = name
	}
	p.flag("dereference-recursive").set = on(func(o *options) {
		w := &o.files.walk
		w.Directories, w.FollowLinks, w.Devices = walk.Recurse, true, cmp.Or(w.Devices, walk.Read)
	})
	return p
}

func grepDefaults(getenv func(string) string) options {
	// grep reads this many bytes at a time, and judges each read as text or binary as a whole.
	const readSize = 96 << 10

	o := commonDefaults()
	o.pattern.dialect, o.pattern.words, o.pattern.strictUTF8 = syntax.Basic, char.Latin1Edges, true
	o.input.raw, o.input.blockSize = true, 3*readSize
	o.input.binary = searcher.Binary{Detection: searcher.InInput, HeadSize: readSize, WithholdsInvalid: true}
	if !hasUTF8Locale(getenv) {
		o.pattern.encoding, o.input.binary.WithholdsInvalid = char.Bytes, false
	}
	o.report.color = never
	return o
}

type grepConventions struct{}

func (grepConventions) paths(o *options) []string                { return o.operands }
func (grepConventions) files(o *options) (fileOptions, []phrase) { return o.files, nil }
func (grepConventions) countsMatches(r *reportOptions) bool      { return r.countMatches }

func (grepConventions) binary(pl *planner) (named, found searcher.Binary) {
	return pl.input.binary, pl.input.binary
}

func (grepConventions) printing(pl *planner) output.StandardOptions {
	r := &pl.report
	opts := pl.planPrinting(r.numbers, r.heading, r.links)
	if pl.isColored(r.color) {
		opts.Palette = r.colors.Over(output.NewPalette(colorsFromEnvironment()))
	}
	return opts
}

// colorsFromEnvironment returns GREP_COLORS, preceded by the match colour of the older GREP_COLOR.
func colorsFromEnvironment() string {
	match := os.Getenv("GREP_COLOR")
	if match != "" && strings.Trim(match, "0123456789;") == "" {
		return "mt=" + match + ":" + os.Getenv("GREP_COLORS")
	}
	return os.Getenv("GREP_COLORS")
}

func (c grepConventions) layout(pl *planner, _ *matcher.Pattern) report.Layout {
	return report.GrepLayout(c.printing(pl).Options, pl.mayShowNames())
}

func (grepConventions) json(pl *planner, w io.Writer, template report.Template) report.Report {
	return report.JSON(w, report.JSONOptions{IsQuiet: pl.report.quiet, IsMerged: pl.report.merges, Template: template})
}

// readsInVain follows grep, which then prints no counts of zero, but does list the files without a match.
func (grepConventions) readsInVain(r *reportOptions, needs report.Needs) bool {
	return needs.EachFile && needs.Detail != report.Count || r.passthru
}

func grepWording() wording {
	const usage = "grep [OPTION]... PATTERNS [FILE]..."
	const badContext, twoDialects = "{1}: invalid context length argument", "conflicting matchers specified"
	return wording{
		name: "grep", version: "grep (bmgrep " + version + ", standing in for GNU grep) 3.8", usage: usage,
		about: `This is bmgrep, standing in for GNU grep 3.8. PATTERNS are basic regular
expressions, or extended ones for egrep, or literal text for fgrep. With no FILE,
or for -, standard input is read; with -r, the current directory.`,
		afterUsageError: "Usage: " + usage + "\nTry 'grep --help' for more information.\n",
		listsEveryFault: true,
		phrases: map[phraseID]string{
			unexpectedValue:   "option '{1}' doesn't allow an argument",
			missingLongValue:  "option '{1}' requires an argument",
			missingShortValue: "option requires an argument -- '{1}'",
			unknownShort:      "invalid option -- '{1}'",
			unknownLong:       "unrecognized option '{1}'",
			ambiguousLong:     "option '{1}' is ambiguous; possibilities: {2}",
			noPattern:         "",
			aboutPattern:      "{1}",
			isDirectory:       "Is a directory",
			obsoleteFlag:      "--unix-byte-offsets (-u) is obsolete",
			obsoleteColor:     "GREP_COLOR='{1}' is deprecated; use GREP_COLORS='mt={1}'",

			badValue + "max-count":       "invalid max count",
			badValue + "after-context":   badContext,
			badValue + "before-context":  badContext,
			badValue + "context":         badContext,
			badValue + "directories":     "invalid argument '{1}' for '--directories'",
			badValue + "devices":         "unknown devices method",
			badValue + "binary-files":    "unknown binary-files type",
			badValue + "fixed-strings":   twoDialects,
			badValue + "basic-regexp":    twoDialects,
			badValue + "extended-regexp": twoDialects,
			badValue + "perl-regexp":     twoDialects,
		},
	}
}
