package cli

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"strings"
	"unicode/utf8"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/searcher"
	"bmgrep/internal/source"
	"bmgrep/internal/source/decompress"
	"bmgrep/internal/walk"
)

// blockSize is a variable so that a test can make it small.
var blockSize = source.BlockSize

func (o *options) decompresses(named bool) bool {
	return !o.raw && o.decompress.or(named && o.guesses || o.walk.Archives)
}

func (o *options) guessesUTF16() bool { return !o.isRaw() && !o.statesEncoding }

func (o *options) terminator() byte { return char.Terminator(o.search.NULLines) }

func (o *options) hasContext() bool { return max(o.before, o.after, o.context) >= 0 }

func (o *options) namesOperands() bool {
	return o.names.or(len(o.operands) > 1 || len(o.nameFiles) > 0 || o.output.LinePerMatch)
}

func (o *options) searchOptions(pattern *matcher.Pattern, list *patternList) *searcher.Options {
	threads := cmp.Or(o.threads, runtime.GOMAXPROCS(0))
	opts := &searcher.Options{
		Query: o.query(pattern),
		Sizes: searcher.DefaultSizes(threads),
		Source: source.Options{
			Access: o.access, BlockSize: blockSize, LargeFile: source.LargeFile, MaxHeld: o.maxLineLength,
			Raw: o.isRaw(), Encoding: o.encoding, Stdin: os.Stdin, Output: o.outputFile(),
			GuessesUTF16: o.guessesUTF16() && !o.search.NULLines, NULLines: o.search.NULLines, StripsEscapes: o.stripsEscapes,
			Archives: o.walk.Archives, Crew: decompress.NewCrew(threads),
		},
		DecompressNamed: o.decompresses(true), DecompressFound: o.decompresses(false),
		Command: o.command, CommandFiles: o.commandFiles,
		NameOperands: o.namesOperands(), NameFound: o.names.or(true), StdinLabel: o.label,
	}
	if o.grepsRules {
		const grepsRead = 96 << 10
		// grep judges only what it prints, and a match is UTF-8 if its pattern is.
		mayPrintInvalid := !o.output.OnlyMatching || list.some(func(p []byte) bool { return !utf8.Valid(p) })
		opts.Head, opts.GrepsBinary, opts.WithholdsInvalid = grepsRead, true, !o.bytes && mayPrintInvalid
		opts.Source.BlockSize = 3 * grepsRead
		opts.DrainsStdin = !o.quiet && o.list == noList
	}
	return opts
}

func (o *options) query(pattern *matcher.Pattern) searcher.Query {
	lines := func(given int) int {
		if given < 0 {
			return max(o.context, 0)
		}
		return given
	}
	return searcher.Query{
		Pattern: pattern, Terminator: o.terminator(), NoLines: o.hex,
		Invert: o.output.Inverted, Overlap: o.overlap || o.hex, MaxCount: o.maxCount,
		Before: lines(o.before), After: lines(o.after), HasContext: o.hasContext(), Passthru: o.passthru,
		Binary: o.binaryFiles, Tally: o.stats,
	}
}

// outputFile returns the regular file being written, if reading it too could go on for ever.
func (o *options) outputFile() fs.FileInfo {
	if o.onlySumsUp() || o.maxCount <= 1 && !o.passthru {
		return nil
	}
	info, err := os.Stdout.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return nil
	}
	return info
}

// takeOnGrepsRules changes the options as grep would, if the command is standing in for it.
func (o *options) takeOnGrepsRules() {
	if !o.grepsRules {
		return
	}
	if o.walk.FollowLinks {
		o.walk.Devices = cmp.Or(o.walk.Devices, walk.Read)
	}
	if !o.quiet && isNullDevice(os.Stdout) {
		o.isDiscarded, o.list = true, noList
	}
	code := os.Getenv("GREP_COLOR")
	if code != "" && o.color == always && !strings.Contains(os.Getenv("GREP_COLORS"), "mt=") {
		o.warnings = append(o.warnings, syntax.Remark{Grep: fmt.Sprintf("GREP_COLOR='%s' is deprecated; use GREP_COLORS='mt=%[1]s'", code)})
	}
}

func isNullDevice(file *os.File) bool {
	info, err := file.Stat()
	if err != nil || info.Mode()&fs.ModeCharDevice == 0 {
		return false
	}
	null, err := os.Stat(os.DevNull)
	return err == nil && os.SameFile(info, null)
}
