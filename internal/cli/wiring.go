package cli

import (
	"cmp"
	"io"
	"io/fs"
	"os"
	"runtime"
	"strings"

	"github.com/fatih/color"

	"bmgrep/internal/matcher"
	"bmgrep/internal/searcher"
	"bmgrep/internal/sink"
	"bmgrep/internal/source"
	"bmgrep/internal/walk"
	"bmgrep/output"
)

func (o *options) decompresses(named bool) bool { return !o.raw && o.decompress.or(named) }

func (o *options) terminator() byte {
	if o.search.NULLines {
		return 0
	}
	return '\n'
}

func (o *options) hasContext() bool { return max(o.before, o.after, o.context) >= 0 }

func (o *options) namesOperands() bool {
	return o.names.or(len(o.operands) > 1 || o.output.LinePerMatch)
}

func (o *options) searchOptions(pattern *matcher.Pattern) *searcher.Options {
	return &searcher.Options{
		Query: o.query(pattern),
		Sizes: searcher.DefaultSizes(cmp.Or(o.threads, runtime.GOMAXPROCS(0))),
		Source: source.Options{
			Access: o.access, BlockSize: source.BlockSize, LargeFile: source.LargeFile, MaxHeld: o.maxLineLength,
			Raw: o.raw, Encoding: o.encoding, Stdin: os.Stdin, Output: o.outputFile(),
		},
		DecompressNamed: o.decompresses(true), DecompressFound: o.decompresses(false),
		NameOperands: o.namesOperands(), NameFound: o.names.or(true), StdinLabel: o.label,
	}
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
		Before: lines(o.before), After: lines(o.after), HasContext: o.hasContext(),
		Binary: o.binaryFiles, Tally: o.stats,
	}
}

// outputFile returns the regular file being written, if reading it too could go on for ever.
func (o *options) outputFile() fs.FileInfo {
	printsLines := !o.quiet && o.list == noList && !o.count && !o.countMatches
	if !printsLines || o.maxCount <= 1 {
		return nil
	}
	info, err := os.Stdout.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return nil
	}
	return info
}

func (o *options) report(c *console) *sink.Report {
	return &sink.Report{Format: o.format(c, o.outputOptions(c)), Terminator: o.terminator(), Notify: c.sayAbout, Fail: c.fail}
}

func (o *options) format(w io.Writer, opts output.Options) sink.Format {
	switch {
	case o.json:
		return sink.JSON(w, o.quiet)
	case o.quiet:
		return sink.Quiet()
	case o.list != noList:
		return sink.List(w, opts, o.list == listMatching)
	case o.count:
		return sink.CountLines(w, opts)
	case o.countMatches:
		return sink.CountMatches(w, opts)
	case o.hex:
		return sink.Hex(w, opts)
	}
	namesFound := o.walk.Directories == walk.Recurse && o.names.or(true)
	return sink.Text(w, opts, o.namesOperands() || namesFound)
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
