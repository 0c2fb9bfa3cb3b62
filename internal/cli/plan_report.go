package cli

import (
	"io"
	"math"
	"os"

	"github.com/fatih/color"

	"bmgrep/internal/report"
	"bmgrep/internal/timestamp"
	"bmgrep/internal/walk"
	"bmgrep/output"
)

// onlySumsUp reports whether nothing is printed of a file but its name or a count.
func (r *reportOptions) onlySumsUp() bool {
	return r.quiet || r.list != noList || r.count || r.countMatches
}

func (r *reportOptions) showsWarnings() bool { return !r.silent && !r.quiet }

// planReport returns what becomes of the results.
func (pl *planner) planReport(patterns *patternPlan) (report.Report, error) {
	r := &pl.report
	template, err := r.template(patterns)
	if err != nil {
		return nil, err
	}
	counter := report.NewByteCounter(pl.console)
	results, err := pl.chooseReport(counter, patterns, template)
	if err != nil {
		return nil, err
	}
	arrangement := report.Arrangement{Limit: pl.planLimit(), Merges: r.merges, ByMatch: r.lines.OnlyMatching || pl.pattern.hex}
	if !r.quiet && !r.diff && (r.limit != nil || r.merges) {
		results = report.Arranged(results, arrangement)
	}
	if patterns.condition != nil {
		results = report.Provisional(results)
	}
	switch {
	case r.totals && !r.json:
		return report.WithTotals(results, counter), nil
	case r.stats:
		return report.CountingMatches(results), nil
	}
	return results, nil
}

// planLimit returns nil if all results are printed.
func (pl *planner) planLimit() *report.Limit {
	r := &pl.report
	if r.limit == nil {
		return nil
	}
	limit := &report.Limit{Results: int64(*r.limit), After: r.contextLines(r.after), Notify: pl.console.remark}
	if pl.code.showsBody {
		limit.After = math.MaxInt
	}
	return limit
}

// planChart returns the report that counts the results of the whole search.
func (pl *planner) planChart(w io.Writer, patterns *patternPlan, template report.Template) report.Report {
	r := &pl.report
	var chart report.Chart = output.NewChart(w, pl.persona.conventions.printing(pl).Options, pl.console.outIsTerminal)
	if r.json {
		chart = output.NewJSON(w)
	}
	if r.timeline != nil {
		return report.Timeline(chart, report.TimelineOptions{Step: *r.timeline, Zone: timestamp.LocalZone(), ByMatch: r.lines.OnlyMatching, Notify: pl.console.remark})
	}
	return report.Tally(chart, report.TallyOptions{
		Top: r.tally, ByMatch: r.lines.OnlyMatching, SpansLines: patterns.lines.NewSplitter != nil,
		Template: template, Ending: patterns.lines.LineEnding, IsProvisional: patterns.condition != nil,
	})
}

func (pl *planner) planDiff(w io.Writer, template report.Template) report.Report {
	r := &pl.report
	opts := report.DiffOptions{Template: template, Context: r.diffContext(), IsColored: pl.isColored(r.color), Limit: pl.planLimit(), Fail: pl.console.Fail}
	if pl.code.showsBody {
		opts.Context = math.MaxInt
	}
	return report.Diff(w, opts)
}

// chooseReport returns the one kind of output that wins among those that the flags ask for.
func (pl *planner) chooseReport(w io.Writer, patterns *patternPlan, template report.Template) (report.Report, error) {
	r, conventions := &pl.report, pl.persona.conventions
	layout := conventions.layout(pl, patterns.lines)
	switch {
	case pl.action.listFiles && r.quiet:
		return report.Names(io.Discard, layout), nil
	case pl.action.listFiles:
		return report.Names(w, layout), nil
	case (r.tally > 0 || r.timeline != nil) && !r.quiet:
		return pl.planChart(w, patterns, template), nil
	case r.diff && !r.quiet:
		return pl.planDiff(w, template), nil
	case r.json:
		return conventions.json(pl, w, template), nil
	case r.quiet && pl.planSuccess() == someFileUnmatched:
		return report.Quiet(report.Needs{Detail: report.WhetherPerFile, EachFile: true}), nil
	case r.quiet:
		return report.Quiet(report.Needs{Detail: report.Whether}), nil
	case pl.persona.skipsDiscardedOutput && isNullDevice(os.Stdout):
		return report.Quiet(report.Needs{Detail: report.WhetherPerFile}), nil
	case r.list != noList:
		return report.List(w, layout, r.list == listMatching), nil
	case conventions.countsMatches(r):
		return report.Counts(w, layout, r.countedMatches(), r.omitsZero), nil
	case r.count || r.countMatches:
		return report.Counts(w, layout, report.NoMatches, r.omitsZero), nil
	case r.bed:
		return report.BED(w, conventions.printing(pl).Options), nil
	case pl.pattern.readsSequences:
		return report.Records(w, conventions.printing(pl).Options), nil
	case pl.pattern.hex:
		return report.Hex(w, conventions.printing(pl).Options), nil
	case template != nil:
		return layout.Replace(w, template, patterns.lines.LineEnding)
	}
	return layout.Lines(w), nil
}

func (r *reportOptions) countedMatches() report.Counted {
	if r.countsEmpty {
		return report.AllMatches
	}
	return report.NonEmptyMatches
}

// template returns nil if matches are not to be replaced.
func (r *reportOptions) template(patterns *patternPlan) (report.Template, error) {
	if r.replacement == nil {
		return nil, nil
	}
	return r.templateSyntax.Parse(*r.replacement, patterns.lines.Groups, patterns.lines.Names)
}

func (pl *planner) namesOperands() bool {
	return pl.report.names.or(len(pl.paths) > 1 || len(pl.files.lists) > 0 || pl.report.lines.LinePerMatch)
}

func (pl *planner) mayShowNames() bool {
	findsFiles := pl.files.walk.Directories == walk.Recurse || pl.files.walk.Archives
	return pl.namesOperands() || findsFiles && pl.report.names.or(true)
}

// planPrinting returns the options of the printer, but for its colours.
func (pl *planner) planPrinting(numbers, heading, links choice) output.StandardOptions {
	opts, isTerminal := pl.report.lines, pl.console.outIsTerminal
	isWatched := isTerminal && !pl.pattern.hex && !pl.pattern.readsSequences
	opts.LineNumber = opts.LineNumber || numbers.or(isWatched)
	opts.Heading = heading.or(isWatched && !opts.LinePerMatch)
	opts.NULLines = pl.input.nulLines && !pl.action.listFiles // The endings of a file's lines do not concern its name.
	opts.Separate = opts.Separate && pl.hasContext()
	opts.EscapeNames = isTerminal && pl.persona.escapesNames
	opts.EscapeCR = opts.EscapeNames && !pl.input.raw
	opts.OmitFinalCR = opts.LinePerMatch && !pl.input.raw && !opts.NULLines
	if links.or(pl.console.takesEscapes()) {
		opts.Hyperlink = pl.report.hyperlink()
	}
	return opts
}

func (pl *planner) isColored(when choice) bool {
	if pl.persona.honoursNoColor {
		return when.or(!color.NoColor)
	}
	return when.or(pl.console.takesEscapes())
}
