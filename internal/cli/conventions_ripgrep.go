package cli

import (
	"bmgrep/internal/matcher"
	"bmgrep/internal/report"
	"bmgrep/internal/searcher"
	"bmgrep/internal/source"
	"bmgrep/internal/walk"
	"bmgrep/internal/walk/ignore"
	"bmgrep/output"
	"cmp"
	"io"
	"io/fs"
	"os"
	"slices"
)

type ripgrepConventions struct{}

// paths prefers a standard input that is redirected to the current directory.
func (ripgrepConventions) paths(o *options) []string {
	isSearch := !o.action.listFiles && o.action.index == noIndexAction && o.code.revision == nil
	mayReadStdin := isSearch && len(o.operands)+len(o.files.lists) == 0 && !slices.Contains(o.pattern.files, "-")
	if mayReadStdin && isRedirected(os.Stdin) {
		return []string{"-"}
	}
	return o.operands
}

// isRedirected reports whether a file is a regular one, a pipe or a socket.
func isRedirected(file *os.File) bool {
	info, err := file.Stat()
	return err == nil && (info.Mode().IsRegular() || info.Mode()&(fs.ModeNamedPipe|fs.ModeSocket) != 0)
}

func (ripgrepConventions) files(o *options) (files fileOptions, warnings []phrase) {
	files = o.files
	files.pathGlobs, files.ignoreFiles = inRipgrepOrder(o.files.pathGlobs, o.files.pathGlobsIgnoreCase), nil
	for _, path := range o.files.ignoreFiles {
		_, err := os.Stat(path)
		switch {
		case o.files.skipsIgnoreFiles:
		case err != nil:
			warnings = append(warnings, phrase{text: path + ": " + describe(err)})
		default:
			files.ignoreFiles = append(files.ignoreFiles, path)
		}
	}
	w := &files.walk
	if w.Order == (walk.Order{Key: walk.ByPath}) { // Each directory is sorted anyway, and operands are not.
		w.Order = walk.Order{}
	}
	w.Ignore.InfoExclude, w.Ignore.Global = w.Ignore.InfoExclude && w.Ignore.Git, w.Ignore.Global && w.Ignore.Git
	return files, warnings
}

// inRipgrepOrder puts the globs of --iglob after those of --glob, which ignore case too if that is asked for.
func inRipgrepOrder(globs []ignore.Glob, allIgnoreCase bool) []ignore.Glob {
	var first, last []ignore.Glob
	for _, g := range globs {
		if g.IgnoresCase {
			last = append(last, g)
		} else {
			first = append(first, ignore.Glob{Pattern: g.Pattern, IgnoresCase: allIgnoreCase})
		}
	}
	return append(first, last...)
}

// binary applies the flags to the files that are found. A named file is never skipped.
func (ripgrepConventions) binary(pl *planner) (named, found searcher.Binary) {
	named, found = pl.input.binary, pl.input.binary
	if !pl.input.detectsBinary() {
		return named, found
	}
	found.Detection, named.Action = searcher.InInput, searcher.ReportBinary
	if !wouldRipgrepMap(pl) {
		named.Detection = searcher.InInput
	}
	if pl.report.json {
		named.Action = searcher.MarkBinary
	}
	if found.Action == searcher.ReportBinary {
		found.Action = named.Action
	}
	return named, found
}

// wouldRipgrepMap reports whether ripgrep would hold each operand whole. It then looks for a NUL only in the head
// and in the lines that it prints.
func wouldRipgrepMap(pl *planner) bool {
	const mostMapped = 10
	isNoFile := func(path string) bool {
		info, err := os.Stat(path)
		return path == "-" || err != nil || !info.Mode().IsRegular()
	}
	switch {
	case pl.pattern.multiline:
		return true
	case pl.input.access == source.NeverMap || slices.Contains(pl.paths, "-"):
		return false
	}
	return pl.input.access == source.AlwaysMap || len(pl.paths) <= mostMapped && !slices.ContainsFunc(pl.paths, isNoFile)
}

func (ripgrepConventions) countsMatches(r *reportOptions) bool {
	return !r.lines.Inverted && (r.countMatches || r.count && r.lines.OnlyMatching)
}

func (ripgrepConventions) printing(pl *planner) output.StandardOptions {
	r := &pl.report
	isVimgrep, heading, color := r.lines.LinePerMatch, r.heading, r.color
	if isVimgrep {
		heading, color = never, cmp.Or(color, never)
	}
	showsColumn := r.column.or(isVimgrep)
	isWatched := pl.console.outIsTerminal && !slices.Equal(pl.paths, []string{"-"})
	opts := pl.planPrinting(choiceOf(r.numbers.or(showsColumn || isVimgrep || isWatched)), heading, color)
	opts.Column, opts.CRLF = showsColumn, pl.input.crlf == always && !pl.action.listFiles
	if pl.isColored(color) {
		opts.Palette = r.colors.Palette()
	}
	return opts
}

func (c ripgrepConventions) layout(pl *planner, pattern *matcher.Pattern) report.Layout {
	opts := c.printing(pl)
	opts.CountsOmitted, opts.OmitsEmptyMatches = pl.report.totals, pattern != nil && pattern.NewSplitter != nil
	return report.StandardLayout(opts, pl.mayShowNames(), opts.Inverted || pl.hasContext() || pl.report.passthru)
}

func (ripgrepConventions) json(pl *planner, w io.Writer, template report.Template) report.Report {
	opts := report.JSONOptions{IsQuiet: pl.report.quiet, OmitsNumbers: pl.report.numbers == never, IsMerged: pl.report.merges, Template: template}
	return report.Complete(report.JSON(w, opts))
}

func (ripgrepConventions) readsInVain(r *reportOptions, _ report.Needs) bool {
	return r.maxCount > 0 && r.lines.Inverted
}
