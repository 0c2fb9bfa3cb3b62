package cli

import (
	"cmp"
	"fmt"
	"io/fs"
	"math"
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
func (pl *planner) planSearcher(patterns *patternPlan) (s searcher.Options, err error) {
	threads := cmp.Or(pl.engine.threads, runtime.GOMAXPROCS(0))
	runner := &source.Runner{Patience: pl.input.converterTimeout}
	if pl.input.command != "" || pl.input.documents {
		err = cmp.Or(pl.input.checkCommand(), runner.Prepare())
		threads = min(threads, max(source.MaxOpen()/(source.DescriptorsPerCommand/2), 1))
	}
	s = searcher.Options{
		Query: pl.planQuery(patterns), Sizes: searcher.DefaultSizes(threads), Source: pl.planSource(threads, runner),
		CommandFiles: pl.input.commandFiles, StdinLabel: pl.report.label, Hints: pl.planExamination(patterns),
		DrainsStdin: pl.persona.drainsStdin && !pl.report.quiet && (pl.report.list == noList || isNullDevice(os.Stdout)),
	}
	s.LongLine = longLine
	named, found := pl.persona.conventions.binary(pl)
	// Only what is printed has to be UTF-8, and a match is UTF-8 if its pattern is.
	if pl.report.lines.OnlyMatching && !patterns.some(func(p []byte) bool { return !utf8.Valid(p) }) {
		named.WithholdsInvalid, found.WithholdsInvalid = false, false
	}
	for _, policy := range []*searcher.Binary{&named, &found} {
		if pl.report.timeline != nil && policy.Action == searcher.ReportBinary { // A timeline prints no text to withhold.
			policy.Action = searcher.BinaryAsText
		}
	}
	s.Named = searcher.FilePolicy{Decoding: pl.planDecoding(true), Binary: named, ShowsName: pl.namesOperands()}
	s.Found = searcher.FilePolicy{Decoding: pl.planDecoding(false), Binary: found, ShowsName: pl.report.names.or(true)}
	return s, err
}

func (pl *planner) planQuery(patterns *patternPlan) searcher.Query {
	r := &pl.report
	before, after := r.contextLines(r.before), r.contextLines(r.after)
	if r.diff {
		before, after = r.diffContext(), min(r.diffContext(), math.MaxInt-1)+1
	}
	return searcher.Query{
		Target: patterns.target, Terminator: pl.input.terminator(), Invert: r.lines.Inverted, Overlap: pl.pattern.overlap,
		MaxCount: r.maxCount, Before: before, After: after, HasContext: pl.hasContext(),
		Passthru: r.passthru, Condition: patterns.condition,
		StopsAfterRun: r.stopsAfterRun, SelectsInContext: pl.persona.selectsInContext && !r.stopsAfterRun,
	}
}

// contextLines returns the value of -A or -B, or that of -C if it was not given.
func (r *reportOptions) contextLines(given int) int {
	if given == notGiven {
		return max(r.context, 0)
	}
	return given
}

// diffContext returns how many unchanged lines stand on either side of a change in a patch.
func (r *reportOptions) diffContext() int {
	const usual = 3
	given := max(r.before, r.after, r.context)
	if given == notGiven {
		return usual
	}
	return given
}

func (pl *planner) hasContext() bool {
	r := &pl.report
	if pl.code.showsBody || r.diff {
		return true
	}
	if pl.persona.ignoresEmptyContext {
		return r.contextLines(r.before) > 0 || r.contextLines(r.after) > 0
	}
	return max(r.before, r.after, r.context) > notGiven
}

func (pl *planner) planSource(threads int, runner *source.Runner) source.Options {
	in := &pl.input
	countsUnread := pl.givesHints() || pl.report.json && pl.persona.hintsByDefault
	return source.Options{
		Access: in.access, BlockSize: in.blockSize, LargeFile: source.LargeFile, MaxHeld: in.maxLineLength,
		Raw: in.raw, GuessesUTF16: in.detectsUTF16() && !in.nulLines, NULLines: in.nulLines,
		NotesUnread: countsUnread && !in.raw && !pl.action.listFiles,
		Runner:      runner, Pool: decompress.NewPool(threads), Stdin: os.Stdin, Output: pl.outputFile(),
	}
}

func (pl *planner) planDecoding(isNamed bool) source.Decoding {
	in := &pl.input
	return source.Decoding{
		Command: in.command, Decompress: pl.decompresses(isNamed), Archives: pl.files.walk.Archives, Documents: in.documents,
		Encoding: in.encoding, StripsEscapes: in.stripsEscapes,
	}
}

func (in *inputOptions) detectsBinary() bool {
	return in.binary.Action != searcher.BinaryAsText && !in.nulLines
}

// decompresses reports whether files are decompressed: the named ones, or those found in directories.
func (pl *planner) decompresses(isNamed bool) bool {
	return pl.input.decompress.or(isNamed && pl.input.decompressesOperands || pl.files.walk.Archives)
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
func (pl *planner) outputFile() fs.FileInfo {
	r := &pl.report
	if pl.action.listFiles || r.onlySumsUp() || r.maxCount <= 1 && !r.passthru {
		return nil
	}
	info, err := os.Stdout.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return nil
	}
	return info
}
