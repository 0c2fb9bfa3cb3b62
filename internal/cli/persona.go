package cli

import (
	"cmp"
	"path/filepath"
	"strings"
	"time"

	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/searcher"
	"bmgrep/internal/searcher/framer"
	"bmgrep/internal/source"
	"bmgrep/internal/walk/ignore"
	"bmgrep/output"
)

// A persona is all that depends on the name that the command is called by. It is only data: no other
// code asks which persona it is working for.
type persona struct {
	// topics is the flag table, grouped as in the help.
	topics  []topic
	grammar grammar
	// defaults are the options before any flag is applied.
	defaults options
	// configVariable names the environment variable with the path of the configuration file, if there is one.
	configVariable string
	readConfig     configReader
	// imply, if not nil, sets the options that follow from several flags together, or from the console.
	imply   func(o *options, c *console)
	wording wording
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
	p := &persona{topics: topics(), defaults: commonDefaults(), configVariable: configVariable, readConfig: readAsDefaults}
	p.defaults.pattern.dialect = syntax.Verbatim
	p.defaults.input.decompressesOperands = true
	p.defaults.manners = manners{givesHints: true, escapesNames: true, honoursNoColor: true}
	p.wording = wording{name: "bmgrep", version: "bmgrep " + version, usage: usage, about: about, examples: examples}
	return p
}
