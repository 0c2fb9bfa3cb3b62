package cli

import (
	"cmp"
	"os"
	"runtime"
	"strings"

	"github.com/fatih/color"

	"bmgrep/internal/input"
	"bmgrep/internal/scan"
	"bmgrep/output"
)

func (o *options) mode() scan.Mode {
	switch {
	case o.given["quiet"]:
		return scan.Quiet
	case o.list != scan.PrintLines:
		return o.list
	case o.given["count"]:
		return scan.CountLines
	case o.given["count-matches"]:
		return scan.CountMatches
	}
	return scan.PrintLines
}

func (o *options) isRaw() bool { return o.given["binary"] || o.given["hex"] }

func (o *options) decompresses(named bool) bool { return !o.isRaw() && o.decompress.or(named) }

func (o *options) terminator() byte {
	if o.search.NULLines {
		return 0
	}
	return '\n'
}

func (o *options) hasContext() bool { return max(o.before, o.after, o.context) >= 0 }

func (o *options) scanOptions(m *matcher, c *console) *scan.Options {
	lines := func(given int) int {
		if given < 0 {
			return max(o.context, 0)
		}
		return given
	}
	return &scan.Options{
		NewCursor: m.newCursor, NewLineCursor: m.newLineCursor,
		Mode: o.mode(), Invert: o.output.Inverted, Overlap: o.given["overlap"] || o.given["hex"],
		MaxCount: o.maxCount, Before: lines(o.before), After: lines(o.after),
		SkipBinary:   o.binaryFiles == skipBinary,
		TallyMatches: o.given["count-matches"] || o.given["json"] || o.given["stats"],
		Threads:      cmp.Or(o.threads, runtime.GOMAXPROCS(0)),

		Input:           o.inputOptions(m.MaxLength),
		DecompressNamed: o.decompresses(true), DecompressFound: o.decompresses(false),

		Output: o.outputOptions(c), JSON: o.given["json"], StdinLabel: o.label,
		NameOperands: o.names.or(len(o.operands) > 1 || o.output.LinePerMatch), NameFound: o.names.or(true),
		FlushAlways: c.outIsTerminal || o.given["line-buffered"],
		Notify:      c.sayAbout, Fail: c.fail,
	}
}

// inputOptions takes the length of the longest possible match, or -1.
func (o *options) inputOptions(maxMatch int) input.Options {
	opts := input.Options{
		Terminator: o.terminator(), Access: o.access, MaxLine: o.maxLineLength,
		Raw: o.isRaw(), Encoding: o.encoding, NoLines: o.given["hex"],
	}
	prints := o.mode() == scan.PrintLines
	if info, err := os.Stdout.Stat(); err == nil && info.Mode().IsRegular() && prints && o.maxCount > 1 {
		opts.Output = info
	}
	if opts.NoLines {
		opts.Overlap = maxMatch - 1
		return opts
	}
	opts.DetectBinary = !o.search.NULLines && (o.binaryFiles == skipBinary || o.binaryFiles == reportBinary && prints)

	// A piece must hold a match and the character after it. Matches can be printed from pieces unless
	// that takes the whole line: for a column, or for context.
	const afterMatch = 8
	opts.Overlap = maxMatch + afterMatch
	switch {
	case maxMatch < 0:
	case !prints || o.output.OnlyMatching && !o.output.Column && !o.hasContext():
		opts.Cut = input.AlwaysCut
	default:
		opts.Cut = input.CutIfBinary
	}
	return opts
}

func (o *options) outputOptions(c *console) output.Options {
	opts := o.output
	opts.Separate = opts.Separate && o.hasContext()
	opts.EscapeNames = c.outIsTerminal
	if o.color.or(!color.NoColor) {
		opts.Palette = output.NewPalette(grepColors())
	}
	return opts
}

// grepColors returns GREP_COLORS, after the match colour of the older GREP_COLOR.
func grepColors() string {
	if match := os.Getenv("GREP_COLOR"); match != "" && strings.Trim(match, "0123456789;") == "" {
		return "mt=" + match + ":" + os.Getenv("GREP_COLORS")
	}
	return os.Getenv("GREP_COLORS")
}
