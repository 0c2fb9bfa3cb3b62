package cli

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/encoding"

	"bmgrep/internal/glob"
	"bmgrep/internal/near"
	"bmgrep/internal/searcher"
	"bmgrep/internal/seq"
	"bmgrep/internal/source"
	"bmgrep/internal/syntax"
	"bmgrep/internal/walk"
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
	// warnings is those about the flags.
	warnings []syntax.Remark
	// What to do in place of a search.
	help, version, listFiles, explain bool

	dialect syntax.Dialect
	// statesDialect says that a flag has named it.
	statesDialect           bool
	patterns                []string
	patternFiles            []string
	letterCase              letterCase
	hex, overlap, multiline bool
	ignoresAccents          bool
	tolerance               *near.Tolerance // nil unless errors are allowed
	readsSequences, bed     bool
	strand                  seq.Strand
	// excludeFiles gives, for some places in walk.Files, the file whose globs belong there.
	excludeFiles map[int]string

	// The flags that choose a format.
	quiet                     bool
	list                      list
	count, countMatches, json bool
	replacement               *string
	// isDiscarded says that the output goes nowhere.
	isDiscarded bool

	silent, stats, progress       bool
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
	for _, choice := range glob.ExpandBraces(pattern) {
		o.commandFiles = append(o.commandFiles, walk.Glob{Pattern: choice, Include: !isNegated})
	}
}

// isRaw reports whether text is taken as it is stored, whatever marks and line ends it has.
func (o *options) isRaw() bool { return o.raw || !o.guesses }

// orGreps gives an error, if there is one, grep's words too.
func orGreps(err error, grep string) error {
	if err == nil {
		return nil
	}
	return errorOf(err.Error(), grep)
}

func parseContext(value string, lines *int) error {
	return orGreps(parseCount(value, lines), value+": invalid context length argument")
}

// parseInteger reads a decimal number. One too large to hold is as good as the largest.
func parseInteger(value string) (int64, error) {
	n, err := strconv.ParseInt(strings.TrimLeft(value, " \t"), 10, 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) {
		return 0, fmt.Errorf("%q is not a number", value)
	}
	return n, nil
}

func parseCount(value string, count *int) error {
	n, err := parseInteger(value)
	if err == nil && n < 0 {
		return fmt.Errorf("%s is negative", value)
	}
	*count = int(min(n, math.MaxInt))
	return err
}

// parseSize reads a number of bytes, which may end in K, M or G.
func parseSize(value string, size *int) error {
	digits := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(value), "B"), "I")
	shift := 0
	if last := len(digits) - 1; last > 0 && strings.IndexByte("KMG", digits[last]) >= 0 {
		digits, shift = digits[:last], 10+10*strings.IndexByte("KMG", digits[last])
	}
	if err := parseCount(digits, size); err != nil || *size == 0 {
		return fmt.Errorf("%q is not a size such as 4096, 64K or 2G", value)
	}
	*size = min(*size, math.MaxInt>>shift) << shift
	return nil
}
