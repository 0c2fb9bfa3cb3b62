package cli

import (
	"errors"
	"io"
	"os"
	"strings"

	"github.com/fatih/color"

	"bmgrep/internal/matcher"
	"bmgrep/internal/sink"
	"bmgrep/internal/walk"
	"bmgrep/output"
)

// A reportKind is the one kind of output that wins among those that the flags ask for.
type reportKind int

const (
	jsonReport reportKind = iota
	quietReport
	discardedReport
	listReport
	matchCountReport
	countReport
	bedReport
	recordReport
	hexReport
	lineReport
)

func (o *options) reportKind() reportKind {
	switch r := &o.report; {
	case r.json:
		return jsonReport
	case r.quiet && o.planSuccess() == someFileUnmatched:
		return discardedReport
	case r.quiet:
		return quietReport
	case o.manners.skipsDiscardedOutput && isNullDevice(os.Stdout):
		return discardedReport
	case r.list != noList:
		return listReport
	case r.countMatches:
		return matchCountReport
	case r.count:
		return countReport
	case r.bed:
		return bedReport
	case o.pattern.readsSequences:
		return recordReport
	case o.pattern.hex:
		return hexReport
	}
	return lineReport
}

// onlySumsUp reports whether nothing is printed of a file but its name or a count.
func (r *reportOptions) onlySumsUp() bool {
	return r.quiet || r.list != noList || r.count || r.countMatches
}

func (r *reportOptions) showsWarnings() bool { return !r.silent && !r.quiet }

// planFormat returns the sink's part of the plan.
func (o *options) planFormat(kind reportKind, patterns *patternPlan, c *console) (sink.Format, error) {
	template, err := o.report.template(patterns)
	if err != nil {
		return nil, err
	}
	newFormat := func(w io.Writer) sink.Format {
		format := o.formatOf(kind, w, patterns, template, c)
		if patterns.condition != nil {
			return sink.Provisional(format)
		}
		return format
	}
	switch {
	case o.report.totals && kind != jsonReport:
		return sink.WithTotals(c, newFormat), nil
	case o.report.searchesAll:
		return sink.Complete(newFormat(c)), nil
	}
	return newFormat(c), nil
}

func (o *options) formatOf(kind reportKind, w io.Writer, patterns *patternPlan, template sink.Template, c *console) sink.Format {
	r, layout := &o.report, o.planLayout(patterns.lines, c)
	switch kind {
	case jsonReport:
		return sink.JSON(w, sink.JSONOptions{IsQuiet: r.quiet, OmitsNumbers: r.isStandard && r.numbers == never, Template: template})
	case quietReport:
		return sink.Quiet(sink.Whether)
	case discardedReport:
		return sink.Quiet(sink.WhetherPerFile)
	case listReport:
		return sink.List(w, layout, r.list == listMatching)
	case matchCountReport:
		return sink.Counts(w, layout, r.matchTally(), r.omitsZero)
	case countReport:
		return sink.Counts(w, layout, sink.NoTally, r.omitsZero)
	case bedReport:
		return sink.BED(w, o.planPrinting(c).Options)
	case recordReport:
		return sink.Records(w, o.planPrinting(c).Options)
	case hexReport:
		return sink.Hex(w, o.planPrinting(c).Options)
	}
	if template != nil {
		return layout.Replace(w, template, patterns.lines.LineEnding)
	}
	return layout.Lines(w)
}

func (r *reportOptions) matchTally() sink.Tally {
	if r.countsEmpty {
		return sink.TallyAll
	}
	return sink.TallyNonEmpty
}

// template returns nil if matches are not to be replaced.
func (r *reportOptions) template(patterns *patternPlan) (sink.Template, error) {
	switch {
	case r.replacement == nil:
		return nil, nil
	case r.lines.OnlyMatching && r.lines.Column && !r.isStandard:
		return nil, errors.New("--replace with -o cannot be combined with --column or --vimgrep")
	}
	return r.templateSyntax.Parse(*r.replacement, patterns.lines.Groups, patterns.lines.Names)
}

func (o *options) namesOperands() bool {
	return o.report.names.or(len(o.operands) > 1 || len(o.files.lists) > 0 || o.report.lines.LinePerMatch)
}

func (o *options) mayShowNames() bool {
	findsFiles := o.files.walk.Directories == walk.Recurse || o.files.walk.Archives
	return o.namesOperands() || findsFiles && o.report.names.or(true)
}

// planLayout returns how text is spelled. pattern is nil unless lines are searched.
func (o *options) planLayout(pattern *matcher.Pattern, c *console) sink.Layout {
	r, opts := &o.report, o.planPrinting(c)
	if !r.isStandard {
		return sink.GrepLayout(opts.Options, o.mayShowNames())
	}
	opts.CountsOmitted, opts.OmitsEmptyMatches = r.totals, pattern != nil && pattern.NewSplitter != nil
	return sink.StandardLayout(opts, o.mayShowNames(), opts.Inverted || r.hasContext() || r.passthru)
}

// planPrinting completes the options of the printer.
func (o *options) planPrinting(c *console) output.StandardOptions {
	r, opts := &o.report, o.report.lines
	isWatched := c.outIsTerminal && !o.pattern.hex && !o.pattern.readsSequences
	opts.LineNumber = opts.LineNumber || r.numbers.or(isWatched)
	opts.Heading = r.heading.or(isWatched && !opts.LinePerMatch)
	opts.NULLines = o.input.nulLines
	opts.Separate = opts.Separate && r.hasContext()
	opts.EscapeNames = c.outIsTerminal && o.manners.escapesNames
	opts.EscapeCR = opts.EscapeNames && !o.input.raw
	opts.OmitFinalCR = opts.LinePerMatch && !o.input.raw && !opts.NULLines

	takesEscapes := c.outIsTerminal && os.Getenv("TERM") != "dumb"
	if r.links.or(takesEscapes) {
		opts.Hyperlink = r.hyperlink()
	}
	takesColor := takesEscapes
	if o.manners.honoursNoColor {
		takesColor = !color.NoColor
	}
	switch {
	case !r.color.or(takesColor):
	case r.isStandard:
		opts.Palette = r.colors.Palette()
	default:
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
