package cli

import (
	"cmp"
	"io"
	"path/filepath"
	"strings"
	"time"

	"bmgrep/internal/matcher"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/report"
	"bmgrep/internal/searcher"
	"bmgrep/internal/searcher/framer"
	"bmgrep/internal/source"
	"bmgrep/internal/walk/ignore"
	"bmgrep/output"
)

// A persona is all that depends on the name that the command is called by. No other code asks which persona it
// is working for.
type persona struct {
	// topics is its view of the flag table, grouped as in the help.
	topics  []topic
	grammar grammar
	// defaults are the options before any flag is applied.
	defaults options
	// configVariable names the environment variable with the path of the configuration file, if there is one.
	configVariable string
	readConfig     configReader
	wording        wording
	behaviour
	conventions conventions
}

// behaviour is what a persona does that no flag of its own changes.
type behaviour struct {
	// hintsByDefault explains surprising results, unless messages are turned off.
	hintsByDefault bool
	// alwaysWarns gives the warnings about flags and patterns even if messages are turned off.
	alwaysWarns bool
	// escapesNames spells out the control characters of file names on a terminal.
	escapesNames bool
	// honoursNoColor lets the variable NO_COLOR turn automatic colour off.
	honoursNoColor bool
	// drainsStdin reads a pipe to its end even when the answer is known, so that its writer does not fail.
	drainsStdin bool
	// skipsDiscardedOutput ends each file at its first match if the output goes to the null device.
	skipsDiscardedOutput bool
	// failsOnLoops makes a loop of symbolic links an error.
	failsOnLoops bool
	// needsFiles makes it an error if the filters leave no file of the current directory.
	needsFiles bool
	// succeedsOnOthers makes it a success to list a file without a match, and no success to find a match then.
	succeedsOnOthers bool
	// ignoresEmptyContext takes no lines of context for no context, so that no separator is printed.
	ignoresEmptyContext bool
	// selectsInContext is as in searcher.Query.
	selectsInContext bool
}

// conventions are the rules by which several options together give a part of the plan. There are grep's, which
// bmgrep shares, and ripgrep's.
type conventions interface {
	// paths returns the operands to search.
	paths(o *options) []string
	// files returns the choice of files, and the warnings about it.
	files(o *options) (fileOptions, []phrase)
	// binary returns the policies for named files, and for those that are found.
	binary(pl *planner) (named, found searcher.Binary)
	// countsMatches reports whether a count is of matches, and not of lines.
	countsMatches(r *reportOptions) bool
	// printing returns the options of the printer.
	printing(pl *planner) output.StandardOptions
	// layout returns how text is spelled. pattern is nil unless lines are searched.
	layout(pl *planner, pattern *matcher.Pattern) report.Layout
	json(pl *planner, w io.Writer, template report.Template) report.Report
	// readsInVain reports whether the files are read although the command line rules out every line.
	readsInVain(r *reportOptions, needs report.Needs) bool
}

func personaOf(program string, getenv func(string) string) *persona {
	switch strings.TrimSuffix(strings.ToLower(filepath.Base(program)), ".exe") {
	case "grep":
		return grepPersona(getenv)
	case "egrep":
		return grepPersona(getenv).withFixedDialect(syntax.Extended)
	case "fgrep":
		return grepPersona(getenv).withFixedDialect(syntax.Verbatim)
	case "rg":
		return ripgrepPersona()
	}
	p := ownPersona()
	p.defaults.pattern.hasByteLocale = !hasUTF8Locale(getenv)
	return p
}

func hasUTF8Locale(getenv func(string) string) bool {
	name := cmp.Or(getenv("LC_ALL"), getenv("LC_CTYPE"), getenv("LANG"))
	return strings.Contains(strings.ReplaceAll(strings.ToLower(name), "-", ""), "utf8")
}

// withFixedDialect makes it an error to name any other dialect.
func (p *persona) withFixedDialect(dialect syntax.Dialect) *persona {
	p.defaults.pattern.dialect, p.defaults.pattern.statesDialect = dialect, true
	return p
}

const configVariable = "BMGREP_CONFIG_PATH"

// blockSize and longLine are variables so that a test can make them small.
var blockSize, longLine = source.BlockSize, framer.LongLine

// commonDefaults returns the defaults that every persona starts from.
func commonDefaults() options {
	return options{
		files: fileOptions{looksInsideSuffixes: true, pathGlobDialect: ignore.GitWithBraces},
		input: inputOptions{
			binary: searcher.Binary{HeadSize: searcher.DefaultHeadSize}, blockSize: blockSize, maxLineLength: 1 << 30,
			converterTimeout: 2 * time.Minute,
		},
		report: reportOptions{
			lines: output.StandardOptions{Options: output.Options{Separator: "--", Separate: true}}, label: "(standard input)",
			numbers: never, heading: never,
			maxCount: searcher.Unlimited, before: notGiven, after: notGiven, context: notGiven,
		},
	}
}

func ownPersona() *persona {
	p := &persona{topics: ownTopics(), defaults: commonDefaults(), configVariable: configVariable, readConfig: readAsDefaults, conventions: grepConventions{}}
	p.defaults.pattern.dialect = syntax.Verbatim
	p.defaults.input.decompressesOperands = true
	p.behaviour = behaviour{hintsByDefault: true, escapesNames: true, honoursNoColor: true}
	p.wording = wording{name: "bmgrep", version: "bmgrep " + version, usage: usage, about: about, examples: examples}
	return p
}
