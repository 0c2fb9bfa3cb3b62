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

func (o *options) report(c *console, pattern *matcher.Pattern) (*sink.Report, error) {
	format, err := o.format(c, o.outputOptions(c), pattern)
	return &sink.Report{Format: format, Terminator: o.terminator(), Notify: c.sayAbout, Warn: c.warnAbout, Fail: c.fail}, err
}

func (o *options) format(w io.Writer, opts output.Options, pattern *matcher.Pattern) (sink.Format, error) {
	template, err := o.template(pattern)
	if err != nil {
		return nil, err
	}
	named := o.namesOperands() || (o.walk.Directories == walk.Recurse || o.walk.Archives) && o.names.or(true)
	countsMatches := o.countMatches || o.count && pattern.CrossesLines && !opts.Inverted
	switch {
	case o.json:
		return sink.JSON(w, o.quiet), nil
	case o.quiet || o.isDiscarded:
		return sink.Quiet(!o.quiet), nil
	case o.list != noList:
		return sink.List(w, opts, o.list == listMatching), nil
	case countsMatches:
		return sink.CountMatches(w, opts), nil
	case o.count:
		return sink.CountLines(w, opts), nil
	case o.bed:
		return sink.BED(w, opts), nil
	case o.readsSequences:
		return sink.Records(w, opts), nil
	case o.hex:
		return sink.Hex(w, opts), nil
	case template != nil:
		return sink.Replace(w, opts, named, template), nil
	}
	return sink.Text(w, opts, named), nil
}

// template returns nil if matches are not to be replaced.
func (o *options) template(pattern *matcher.Pattern) (sink.Template, error) {
	switch {
	case o.replacement == nil:
		return nil, nil
	case o.output.OnlyMatching && o.output.Column:
		return nil, errors.New("--replace with -o cannot be combined with --column or --vimgrep")
	}
	return sink.ParseTemplate(*o.replacement, pattern.Groups, pattern.Names)
}

func (o *options) outputOptions(c *console) output.Options {
	opts := o.output
	opts.Separate = opts.Separate && o.hasContext()
	opts.EscapeNames = c.outIsTerminal && o.guesses
	opts.EscapeCR = c.outIsTerminal && !o.isRaw()
	opts.OmitFinalCR = opts.LinePerMatch && !o.isRaw() && !opts.NULLines
	showsColor := c.outIsTerminal && os.Getenv("TERM") != "dumb"
	if o.guesses {
		showsColor = !color.NoColor
	}
	if o.links.or(c.outIsTerminal && os.Getenv("TERM") != "dumb") {
		opts.Hyperlink = o.hyperlink
	}
	if o.color.or(showsColor) {
		opts.Palette = output.NewPalette(grepColors())
	}
	return opts
}

// grepColors returns GREP_COLORS, after the match colour of the older GREP_COLOR.
func grepColors() string {
	match := os.Getenv("GREP_COLOR")
	if match != "" && strings.Trim(match, "0123456789;") == "" {
		return "mt=" + match + ":" + os.Getenv("GREP_COLORS")
	}
	return os.Getenv("GREP_COLORS")
}
