package cli

import (
	"time"

	"golang.org/x/text/encoding"

	"bmgrep/internal/char"
	"bmgrep/internal/code"
	"bmgrep/internal/matcher/near"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/report"
	"bmgrep/internal/searcher"
	"bmgrep/internal/searcher/fasta"
	"bmgrep/internal/source"
	"bmgrep/internal/timestamp"
	"bmgrep/internal/walk"
	"bmgrep/internal/walk/filetype"
	"bmgrep/internal/walk/ignore"
	"bmgrep/output"
	"bmgrep/search"
	"bmgrep/shift"
)

// options is what the user asked for: a persona's defaults, with the flags applied to them. Only parsing changes it.
type options struct {
	action  actionOptions
	pattern patternOptions
	code    codeOptions
	log     logOptions
	files   fileOptions
	input   inputOptions
	report  reportOptions
	engine  engineOptions

	// operands holds the paths. It lacks the pattern, even if that was typed as an operand.
	operands []string
	// configured holds the flags that came from the configuration file, so that an error can name its line.
	configured []use
	// typed holds the flags of the command line, so that a hint can say how one was read.
	typed []use
	// isConfiguring is set while those flags are being applied.
	isConfiguring bool
	// warnings are about the flags themselves.
	warnings []phrase
}

// actionOptions ask for something in place of a search.
type actionOptions struct {
	help, version, listFiles, listTypes, explain bool
	generate                                     string
	// text, if not empty, is printed.
	text  string
	index indexAction
}

// An indexAction is what to do with indexes in place of a search.
type indexAction int

const (
	noIndexAction indexAction = iota
	buildIndex
	removeIndex
	showIndexes
)

// patternOptions say what to look for.
type patternOptions struct {
	// texts and files come from -e and -f, and required and forbidden from --and and --not.
	texts, files        []string
	required, forbidden []string
	// scope is what those two hold for.
	scope searcher.Scope
	// keepsNewlines takes an argument with newlines for one pattern.
	keepsNewlines bool

	dialect syntax.Dialect
	// statesDialect says that a flag or the program's name has chosen the dialect.
	statesDialect bool
	// isLiteral outweighs the dialect. fallsBackToPerl reads as Perl's what is not valid in the dialect.
	isLiteral, fallsBackToPerl bool
	// syntax has the options of the parser that no other field gives.
	syntax                  syntax.Options
	letterCase              letterCase
	boundary                char.Boundary
	hex, overlap, multiline bool
	ignoresAccents          bool
	// tolerance is nil unless errors are allowed.
	tolerance *near.Tolerance

	encoding   char.Encoding
	words      char.WordRule
	strictUTF8 bool
	// hasByteLocale says that the locale is not UTF-8.
	hasByteLocale bool

	readsSequences bool
	field          recordField
	// sites lacks what other options say: the tolerance and the engine.
	sites fasta.Options
}

// A recordField is the part of a FASTA or FASTQ record that is searched.
type recordField int

const (
	sequenceField recordField = iota
	idField
	wholeHeader
)

// codeOptions ask about the syntax and the history of programs.
type codeOptions struct {
	showsHeader, showsBody bool
	kinds                  code.Kinds
	// revision is nil unless only new lines are searched. An empty one stands for HEAD.
	revision *string
}

// logOptions ask about the records and the times of logs.
type logOptions struct {
	// start is empty if records start at timestamps.
	byRecord bool
	start    string
	// since and until are nil for an open end.
	since, until *timestamp.Time
	isSorted     bool
	format       timestamp.Format
}

// fileOptions say which files to search.
type fileOptions struct {
	// walk lacks what has to be read or looked up, which the other fields name.
	walk            walk.Options
	globs           []fileGlob
	lists           []string
	pathGlobs       []ignore.Glob
	pathGlobDialect ignore.Dialect
	// pathGlobsIgnoreCase makes all of those ignore case.
	pathGlobsIgnoreCase bool
	// ignoreFiles names more files of rules, which skipsIgnoreFiles leaves unread.
	ignoreFiles      []string
	skipsIgnoreFiles bool
	skipsIndex       bool
	// unrestricted counts the flags that each lift one more of the default filters.
	unrestricted int
	// looksInsideSuffixes lets globs and types choose a compressed file by the name of its content.
	looksInsideSuffixes bool
	// types is nil unless a flag has changed the known types. hasCommonTypes leaves out bmgrep's refinements.
	hasCommonTypes bool
	types          filetype.Table
	typeChoices    []typeChoice
}

// A fileGlob is one --include or --exclude, or else the path of an --exclude-from.
type fileGlob struct {
	walk.Glob
	listPath string
	isList   bool
}

// A typeChoice is one --type or --type-not.
type typeChoice struct {
	name     string
	isWanted bool
}

// inputOptions say how a file becomes text.
type inputOptions struct {
	// raw takes text as it is stored, whatever byte-order marks and line endings it has.
	raw      bool
	nulLines bool
	// crlf says whether a CRLF is one line ending.
	crlf   choice
	binary searcher.Binary

	// encoding is nil for UTF-8. statesEncoding says that a flag has named it.
	encoding       encoding.Encoding
	statesEncoding bool
	stripsEscapes  bool

	// decompressesOperands is what applies to named files if decompress is auto.
	decompress           choice
	decompressesOperands bool
	documents            bool
	converterTimeout     time.Duration
	command              string
	commandFiles         walk.Filter

	access                   source.Access
	blockSize, maxLineLength int
}

// reportOptions say what to print.
type reportOptions struct {
	// lines lacks what depends on the terminal or on other options.
	lines  output.StandardOptions
	colors output.Colors

	list                       list
	quiet, count, countMatches bool
	omitsZero, countsEmpty     bool
	json, bed, passthru        bool
	replacement                *string
	templateSyntax             report.TemplateSyntax
	diff, merges               bool
	// tally is 0 unless it is how many rows of one are printed. timeline is nil unless it is a step, or 0 for any.
	tally    int
	timeline *time.Duration
	// limit is nil if all results are printed.
	limit *int
	// stopsAfterRun is as in searcher.Query.
	stopsAfterRun              bool
	maxCount                   int64
	before, after, context     int
	names, color, links, hints choice
	numbers, heading, column   choice
	// linkFormat is empty unless names are to be links. hostProgram, if not empty, prints the host's name.
	linkFormat, hostProgram string
	label                   string
	silent, stats, progress bool
	// totals prints figures after the results.
	totals bool
}

// notGiven is the value of a number of context lines that no flag has set.
const notGiven = -1

// engineOptions say how to search. They never change the output.
type engineOptions struct {
	table   shift.Strategy
	simd    search.SIMD
	threads int
	// comparesTables has an explanation show the table of every strategy.
	comparesTables bool
}

type letterCase int

const (
	matchCase letterCase = iota
	ignoreCase
	smartCase
)

// A choice is the value of a flag such as --color.
type choice int

const (
	auto choice = iota
	always
	never
)

func choiceOf(isOn bool) choice {
	if isOn {
		return always
	}
	return never
}

// or returns the choice, or the given value if the choice is auto.
func (c choice) or(automatic bool) bool { return c == always || c == auto && automatic }

// A list says which files are named in place of their lines.
type list int

const (
	noList list = iota
	listMatching
	listOthers
)
