package cli

import (
	"errors"
	"os"
	"strings"

	"github.com/fatih/color"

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
	printing := o.planPrinting(c)
	switch kind {
	case jsonReport:
		return sink.JSON(c, o.report.quiet, template), nil
	case quietReport:
		return sink.Quiet(sink.Whether), nil
	case discardedReport:
		return sink.Quiet(sink.WhetherPerFile), nil
	case listReport:
		return sink.List(c, printing, o.report.list == listMatching), nil
	case matchCountReport:
		return sink.CountMatches(c, printing), nil
	case countReport:
		return sink.CountSelected(c, printing), nil
	case bedReport:
		return sink.BED(c, printing), nil
	case recordReport:
		return sink.Records(c, printing), nil
	case hexReport:
		return sink.Hex(c, printing), nil
	}
	if template != nil {
		return sink.Replace(c, printing, template, patterns.lines.LineEnding), nil
	}
	return sink.Text(c, printing, o.mayShowNames()), nil
}

// template returns nil if matches are not to be replaced.
func (r *reportOptions) template(patterns *patternPlan) (sink.Template, error) {
	switch {
	case r.replacement == nil:
		return nil, nil
	case r.lines.OnlyMatching && r.lines.Column:
		return nil, errors.New("--replace with -o cannot be combined with --column or --vimgrep")
	}
	return sink.ParseTemplate(*r.replacement, patterns.lines.Groups, patterns.lines.Names)
}

func (o *options) namesOperands() bool {
	return o.report.names.or(len(o.operands) > 1 || len(o.files.lists) > 0 || o.report.lines.LinePerMatch)
}

func (o *options) mayShowNames() bool {
	findsFiles := o.files.walk.Directories == walk.Recurse || o.files.walk.Archives
	return o.namesOperands() || findsFiles && o.report.names.or(true)
}

// planPrinting completes the options of the printer.
func (o *options) planPrinting(c *console) output.Options {
	opts := o.report.lines
	opts.NULLines = o.input.nulLines
	opts.Separate = opts.Separate && o.report.hasContext()
	opts.EscapeNames = c.outIsTerminal && o.manners.escapesNames
	opts.EscapeCR = c.outIsTerminal && !o.input.raw
	opts.OmitFinalCR = opts.LinePerMatch && !o.input.raw && !opts.NULLines

	takesEscapes := c.outIsTerminal && os.Getenv("TERM") != "dumb"
	if o.report.links.or(takesEscapes) {
		opts.Hyperlink = o.report.hyperlink
	}
	takesColor := takesEscapes
	if o.manners.honoursNoColor {
		takesColor = !color.NoColor
	}
	if o.report.color.or(takesColor) {
		opts.Palette = output.NewPalette(colorsFromEnvironment())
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
