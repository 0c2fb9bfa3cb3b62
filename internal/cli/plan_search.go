package cli

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"runtime"
	"unicode/utf8"

	"bmgrep/internal/char"
	"bmgrep/internal/searcher"
	"bmgrep/internal/source"
	"bmgrep/internal/source/decompress"
)

// planSearcher returns the part of the plan for the searcher and its sources.
func (o *options) planSearcher(kind reportKind, patterns *patternPlan, c *console) (_ searcher.Options, err error) {
	threads := cmp.Or(o.engine.threads, runtime.GOMAXPROCS(0))
	runner := &source.Runner{Patience: o.input.converterTimeout}
	if o.input.command != "" || o.input.documents {
		err = cmp.Or(o.input.checkCommand(), runner.Prepare())
		threads = min(threads, max(source.MaxOpen()/(source.DescriptorsPerCommand/2), 1))
	}
	sources := o.planSource(threads)
	sources.Runner = runner
	countsUnread := o.givesHints() || kind == jsonReport && o.manners.givesHints
	sources.NotesUnread = countsUnread && !o.input.raw && !o.action.listFiles
	sizes := searcher.DefaultSizes(threads)
	sizes.LongLine = longLine
	return searcher.Options{
		Query: o.planQuery(patterns), Sizes: sizes, Source: sources, BinaryFound: o.input.binaryFound, Documents: o.input.documents,
		DecompressNamed: o.decompresses(true), DecompressFound: o.decompresses(false),
		Command: o.input.command, CommandFiles: o.input.commandFiles,
		NameOperands: o.namesOperands(), NameFound: o.report.names.or(true), StdinLabel: o.report.label,
		DrainsStdin: o.manners.drainsStdin && !o.report.quiet && kind != listReport,
		Hints:       o.planExamination(patterns, c),
	}, err
}

func (o *options) planQuery(patterns *patternPlan) searcher.Query {
	r := &o.report
	q := searcher.Query{
		Target: patterns.target, Terminator: o.input.terminator(), Invert: r.lines.Inverted, Overlap: o.pattern.overlap,
		MaxCount: r.maxCount, Before: r.contextLines(r.before), After: r.contextLines(r.after), HasContext: r.hasContext(),
		Passthru: r.passthru, Binary: o.input.binary, Tally: r.stats,
		StopsAfterRun: r.stopsAfterRun, SelectsInContext: r.selectsInContext, Condition: patterns.condition,
	}
	// Only what is printed has to be UTF-8, and a match is UTF-8 if its pattern is.
	if q.Binary.WithholdsInvalid && r.lines.OnlyMatching {
		q.Binary.WithholdsInvalid = patterns.some(func(p []byte) bool { return !utf8.Valid(p) })
	}
	return q
}

// contextLines returns the value of -A or -B, or that of -C if it was not given.
func (r *reportOptions) contextLines(given int) int {
	if given == notGiven {
		return max(r.context, 0)
	}
	return given
}

func (r *reportOptions) hasContext() bool { return max(r.before, r.after, r.context) > notGiven }

func (o *options) planSource(threads int) source.Options {
	in := &o.input
	return source.Options{
		Access: in.access, BlockSize: in.blockSize, LargeFile: source.LargeFile, MaxHeld: in.maxLineLength,
		Raw: in.raw, Encoding: in.encoding, GuessesUTF16: in.detectsUTF16() && !in.nulLines, NULLines: in.nulLines,
		StripsEscapes: in.stripsEscapes, Archives: o.files.walk.Archives, Pool: decompress.NewPool(threads),
		Stdin: os.Stdin, Output: o.report.outputFile(),
	}
}

// decompresses reports whether files are decompressed: the named ones, or those found in directories.
func (o *options) decompresses(isNamed bool) bool {
	return o.input.decompress.or(isNamed && o.input.decompressesOperands || o.files.walk.Archives)
}

func (in *inputOptions) detectsUTF16() bool { return !in.raw && !in.statesEncoding }

func (in *inputOptions) terminator() byte { return char.LineEndingOf(in.nulLines, false).Terminator() }

func (in *inputOptions) checkCommand() error {
	if in.command == "" {
		return nil
	}
	_, err := exec.LookPath(in.command)
	if err != nil {
		return fmt.Errorf("--pre: %q is not a program that can be run; it takes no arguments, so wrap those in a script", in.command)
	}
	return nil
}

// outputFile returns the regular file being written, if searching that file too could go on for ever.
func (r *reportOptions) outputFile() fs.FileInfo {
	if r.onlySumsUp() || r.maxCount <= 1 && !r.passthru {
		return nil
	}
	info, err := os.Stdout.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return nil
	}
	return info
}
