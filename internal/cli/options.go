package cli

import (
	"path/filepath"
	"strings"

	"golang.org/x/text/encoding"

	"bmgrep/internal/matcher/near"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/searcher"
	"bmgrep/internal/searcher/fasta"
	"bmgrep/internal/source"
	"bmgrep/internal/walk"
	"bmgrep/internal/walk/filetype"
	"bmgrep/internal/walk/glob"
	"bmgrep/output"
	"bmgrep/search"
)

// options is a command line, parsed. The parts that other packages take as they are come first.
type options struct {
	search search.Options
	walk   walk.Options
	output output.Options
	access source.Access

	persona
	operands []string
	// place is that of the flag being set, as in use.
	place string
	// warnings is those about the flags.
	warnings []syntax.Remark
	// What to do in place of a search.
	help, version, listFiles, listTypes, explain bool

	dialect syntax.Dialect
	// statesDialect says that a flag has named it.
	statesDialect           bool
	patterns                []string
	patternFiles            []string
	required, forbidden     []string
	letterCase              letterCase
	hex, overlap, multiline bool
	ignoresAccents          bool
	tolerance               *near.Tolerance // nil unless errors are allowed
	readsSequences, bed     bool
	strand                  fasta.Strand
	// excludeFiles gives, for some places in walk.Files, the file whose globs belong there.
	excludeFiles map[int]string
	nameFiles    []string
	typeTable    filetype.Table // nil until needed
	typeChoices  []typeChoice

	// The flags that choose a format.
	quiet                     bool
	list                      list
	count, countMatches, json bool
	replacement               *string
	// isDiscarded says that the output goes nowhere.
	isDiscarded bool

	silent, stats, progress       bool
	passthru                      bool
	links                         choice
	hyperlink                     *output.Hyperlink
	raw                           bool
	maxCount                      int64
	before, after, context        int // -1 if not given
	names, color                  choice
	decompress                    choice
	binaryFiles                   searcher.Binary
	encoding                      encoding.Encoding
	statesEncoding, stripsEscapes bool
	label, generate               string
	command                       string
	commandFiles                  walk.Filter
	threads, maxLineLength        int
}

type letterCase int

const (
	matchCase letterCase = iota
	ignoreCase
	smartCase
)

type choice int

const (
	auto choice = iota
	always
	never
)

// or returns the choice, or what to do if it is left open.
func (c choice) or(automatic bool) bool { return c == always || c == auto && automatic }

type list int

const (
	noList list = iota
	listMatching
	listOthers
)

func defaultOptions(p persona) *options {
	o := &options{
		persona: p, dialect: p.firstDialect, statesDialect: p.isDialectFixed,
		output:       output.Options{Separator: "--", Separate: true},
		excludeFiles: map[int]string{},
		maxCount:     searcher.Unlimited, before: -1, after: -1, context: -1,
		label: "(standard input)", maxLineLength: 1 << 30,
	}
	if !p.guesses {
		o.color = never
	}
	return o
}

// withDialect returns the setter of a flag that names one.
func withDialect(d syntax.Dialect) func(*options, string) error {
	return func(o *options, _ string) error {
		if o.statesDialect && o.dialect != d {
			return errorOf("only one of -F, -G, -E and -P can be given", "conflicting matchers specified")
		}
		o.dialect, o.statesDialect = d, true
		return nil
	}
}

// withType returns the setter of a flag that names a type of file.
func withType(isWanted bool) func(*options, string) error {
	return with(func(o *options, name string) {
		o.typeChoices = append(o.typeChoices, typeChoice{name, o.place, isWanted})
	})
}

// withTolerance returns the setter of a flag that allows errors.
func withTolerance(onlySubstitutions bool) func(*options, string) error {
	return func(o *options, value string) error {
		o.tolerance = &near.Tolerance{OnlySubstitutions: onlySubstitutions}
		return parseCount(value, &o.tolerance.Errors)
	}
}

// onlySumsUp reports whether nothing is printed of a file but its name or a count.
func (o *options) onlySumsUp() bool { return o.quiet || o.list != noList || o.count || o.countMatches }

func (o *options) addCommandGlob(pattern string) {
	pattern, isNegated := strings.CutPrefix(pattern, "!")
	for _, choice := range glob.ExpandBraces(filepath.ToSlash(pattern)) {
		o.commandFiles = append(o.commandFiles, walk.Glob{Pattern: choice, Include: !isNegated})
	}
}

// isRaw reports whether text is taken as it is stored, whatever marks and line ends it has.
func (o *options) isRaw() bool { return o.raw || !o.guesses }
