package cli

import (
	"fmt"
	"strings"
)

const (
	usage   = "bmgrep [OPTIONS] PATTERN [FILE...]"
	summary = "print the lines that hold a pattern"
	about   = `PATTERN is literal text unless -E, -G or -P is given. With no FILE, or for -,
standard input is read; with -r, the current directory. Compressed files and UTF-16
are searched as the text they hold. --no-FLAG takes back an earlier --FLAG.

Boyer-Moore, with the table that --table names, finds a single literal (or an expression
that is only one), --hex bytes, and up to four exact --seq strands. With -i it takes over
only where the vector filter does not pay. Several literals, other expressions and near
matches have engines of their own, which --explain names.

The tables are those of Thierry Lecroq's paper "A fast implementation of the good-suffix
array for the Boyer-Moore string matching algorithm".`
	exitStatuses = "0 if a line was selected, 1 if none was, 2 after an error."
)

type example struct{ command, purpose string }

var examples = []example{
	{"bmgrep -n TODO main.go", "lines with TODO, numbered"},
	{"cat notes | bmgrep --table=ft3 idea", "a pipe, with a chosen table"},
	{"bmgrep -ri --gitignore timeout", "this tree, in any case"},
	{"bmgrep ERROR /var/log/syslog*", "logs, compressed or not"},
	{"bmgrep -rt go open --not test", "Go files; one word without another"},
	{"bmgrep -rpw kmalloc --in=code", "each use, under its function"},
	{"bmgrep --records --since=10:05 ERROR app.log", "whole events since a time"},
	{"bmgrep --archives ERROR bundle.zip", "the members of an archive"},
	{"bmgrep -wf ids.txt orders.csv", "any of a list of IDs"},
	{`bmgrep -oP 'id=\K\d+' access.log`, "one field of each line"},
	{"bmgrep --hex 'ff d8 ff' disk.img", "offsets of raw bytes"},
	{"bmgrep --table=all --explain abcab", "the strategies side by side"},
}

// spellings returns the flag's short names, then its long ones, with their dashes.
func (f *flag) spellings() []string {
	var short, long []string
	for name := range strings.SplitSeq(f.names, " ") {
		if len(name) == 1 {
			short = append(short, dashed(name))
		} else {
			long = append(long, dashed(name))
		}
	}
	return append(short, long...)
}

// synopsis returns the flag as the help shows it, such as "-m, --max-count=NUM".
func (f *flag) synopsis() string {
	text := dashed(f.name())
	first := f.spellings()[0]
	if first != text {
		text = first + ", " + text
	}
	switch {
	case f.needsValue():
		text += "=" + f.value
	case f.value != "":
		text += "[=" + f.value[1:]
	}
	return text
}

func listed(flags []flag) (shown []flag) {
	for _, f := range flags {
		if f.help != "" {
			shown = append(shown, f)
		}
	}
	return shown
}

func help(p *persona) string {
	usage, about, examples := p.wording.usage, p.wording.about, p.wording.examples
	var text strings.Builder
	fmt.Fprintf(&text, "Usage: %s\n\n%s\n", usage, about)
	if len(examples) > 0 {
		text.WriteString("\nExamples:\n")
	}
	for _, e := range examples {
		fmt.Fprintf(&text, "  %-38s %s\n", e.command, e.purpose)
	}
	for _, t := range p.topics {
		fmt.Fprintf(&text, "\n%s:\n", t.title)
		for _, f := range listed(t.flags) {
			synopsis := f.synopsis()
			if strings.HasPrefix(synopsis, "--") {
				synopsis = "    " + synopsis
			}
			fmt.Fprintf(&text, "  %-27s %s\n", synopsis, f.help)
		}
	}
	fmt.Fprintf(&text, "\nExit status: %s\n", exitStatuses)
	return text.String()
}

func manPage(p *persona) string {
	roff := strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`).Replace
	var page strings.Builder
	w := &p.wording
	fmt.Fprintf(&page, ".TH %s 1 \"\" \"bmgrep %s\" \"User Commands\"\n.SH NAME\n%s \\- %s\n", strings.ToUpper(w.name), version, w.name, summary)
	fmt.Fprintf(&page, ".SH SYNOPSIS\n%s\n.SH DESCRIPTION\n%s\n.SH OPTIONS\n", roff(w.usage), roff(w.about))
	for _, t := range p.topics {
		fmt.Fprintf(&page, ".SS %s\n", t.title)
		for _, f := range listed(t.flags) {
			fmt.Fprintf(&page, ".TP\n\\fB%s\\fR\n%s\n", roff(f.synopsis()), roff(f.help))
		}
	}
	if len(w.examples) > 0 {
		page.WriteString(".SH EXAMPLES\n")
	}
	for _, e := range w.examples {
		fmt.Fprintf(&page, ".TP\n\\fB%s\\fR\n%s\n", roff(e.command), roff(e.purpose))
	}
	fmt.Fprintf(&page, `.SH ENVIRONMENT
.TP
.B BMGREP_CONFIG_PATH
a file of default flags, an argument on each line, with # before a comment;
under the name rg, RIPGREP_CONFIG_PATH names it
.TP
.B GREP_COLORS
the colours, as in grep
.TP
.BR NO_COLOR ", " TERM=dumb
turn automatic colour off
.TP
.BR LC_ALL ", " LC_CTYPE ", " LANG
say whether text is UTF-8, but only if the command is called as grep, egrep or fgrep
.TP
.B POSIXLY_CORRECT
options must come before operands
.SH EXIT STATUS
%s
.SH SEE ALSO
.BR grep (1)
`, exitStatuses)
	return page.String()
}
