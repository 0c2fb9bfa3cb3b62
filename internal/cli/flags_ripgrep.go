package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/searcher"
	"bmgrep/internal/source/charset"
	"bmgrep/internal/walk"
	"bmgrep/internal/walk/ignore"
)

// ripgrepTopics returns the flags under the name rg. Of two of ripgrep's flags that disagree, the later wins. A flag
// whose --no- form only takes it back needs no row for that form.
func ripgrepTopics() []topic {
	topics, taken := allTopics(), map[string]bool{}
	for _, t := range topics {
		for i := range t.flags {
			f := &t.flags[i]
			f.isLenient = f.isOnlyRipgreps || f.asRipgrep != ""
			if !f.isLenient {
				f.names = f.name()
				continue
			}
			f.names = cmp.Or(f.asRipgrep, f.names)
			for name := range strings.SplitSeq(f.names, " ") {
				taken[name] = true
			}
		}
	}
	for i, t := range topics {
		topics[i].flags = slices.DeleteFunc(t.flags, func(f flag) bool { return !f.isLenient && (taken[f.names] || len(f.names) == 1) })
	}
	return topics
}

// pair returns the rows of a flag and of its opposite, which is not listed.
func pair(names, opposite, help string, change func(o *options, isOn bool)) []flag {
	return []flag{
		{names: names, help: help, set: on(func(o *options) { change(o, true) })},
		{names: opposite, set: on(func(o *options) { change(o, false) })},
	}
}

func ripgrepPatternFlags() []flag {
	return slices.Concat([]flag{
		{names: "fixed-strings F", help: "patterns are literal text", set: on(func(o *options) { o.pattern.isLiteral = true })},
		oneOf(flag{names: "engine", value: "NAME", choices: "default pcre2 auto", help: "default for Rust's syntax, pcre2 for Perl's, or auto"},
			func(o *options, i int) { o.pattern.setEngine(i == 1, i == 2) }),
		{names: "case-sensitive s", help: "match case (the default)", set: on(func(o *options) { o.pattern.letterCase = matchCase })},
		{names: "word-regexp w", help: "match whole words only", set: on(func(o *options) { o.pattern.boundary = char.WholeWords })},
		{names: "multiline U", help: "let a match span lines", set: on(func(o *options) { o.pattern.multiline, o.report.stopsAfterRun = true, false })},
		{names: "multiline-dotall", help: "with -U: let . match a newline", set: on(func(o *options) { o.pattern.syntax.DotAll = true })},
		{names: "no-unicode no-pcre2-unicode", help: "take each byte for a character", set: on(func(o *options) { o.pattern.syntax.UnicodeClasses, o.pattern.encoding = false, char.Bytes })}},
		pair("pcre2 P", "no-pcre2", "patterns are Perl regular expressions", func(o *options, isOn bool) { o.pattern.setEngine(isOn, false) }),
		pair("auto-hybrid-regex", "no-auto-hybrid-regex", "as --engine=auto", func(o *options, isOn bool) { o.pattern.setEngine(false, isOn) }),
	)
}

func (p *patternOptions) setEngine(isPerl, fallsBack bool) {
	p.dialect, p.fallsBackToPerl = syntax.Rust, fallsBack
	if isPerl {
		p.dialect = syntax.Perl
	}
}

// withMode returns the setter of a flag that replaces any earlier kind of output with its own.
func withMode(choose func(*options)) setter {
	return on(func(o *options) {
		r := &o.report
		r.count, r.countMatches, r.list, r.json, o.action = false, false, noList, false, actionOptions{help: o.action.help, version: o.action.version, explain: o.action.explain}
		choose(o)
	})
}

// withContext returns the setter of a number of context lines.
func withContext(field func(*reportOptions) *int) setter {
	return func(o *options, value string) error {
		o.report.passthru = false
		return parseCount(value, field(&o.report))
	}
}

func ripgrepReportFlags() []flag {
	return []flag{
		{names: "count c", help: "print the number of selected lines", set: withMode(func(o *options) { o.report.count = true })},
		{names: "count-matches", help: "print the number of matches", set: withMode(func(o *options) { o.report.countMatches = true })},
		{names: "include-zero", help: "print counts of zero too", set: on(func(o *options) { o.report.omitsZero = false })},
		{names: "files-with-matches l", help: "print the names of files with a selected line", set: withMode(func(o *options) { o.report.list = listMatching })},
		{names: "files-without-match", help: "print the names of files with none", set: withMode(func(o *options) { o.report.list = listOthers })},
		{names: "json", help: "print JSON Lines", set: withMode(func(o *options) { o.report.json = true })},
		{names: "no-json", set: on(func(o *options) { o.report.json = false })},
		{names: "vimgrep", help: "print FILE:LINE:COLUMN:TEXT for each match", set: on(func(o *options) { o.report.lines.LinePerMatch = true })},
		{names: "max-count m", value: "NUM", help: "stop each file after NUM selected lines", set: func(o *options, v string) error {
			var count int
			err := parseCount(v, &count)
			o.report.maxCount = int64(count)
			return err
		}},
		{names: "stop-on-nonmatch", help: "stop each file after its first run of selected lines",
			set: on(func(o *options) { o.report.stopsAfterRun, o.pattern.multiline = true, false })},
		{names: "stats", help: "print totals after the results", set: on(func(o *options) { o.report.totals = true })},
	}
}

func ripgrepContextFlags() []flag {
	return []flag{
		{names: "after-context A", value: "NUM", help: "print NUM lines after each selected line", set: withContext(func(r *reportOptions) *int { return &r.after })},
		{names: "before-context B", value: "NUM", help: "print NUM lines before it", set: withContext(func(r *reportOptions) *int { return &r.before })},
		{names: "context C", value: "NUM", help: "print NUM lines on both sides", set: withContext(func(r *reportOptions) *int { return &r.context })},
		{names: "passthru passthrough", help: "print every line",
			set: on(func(o *options) {
				r := &o.report
				r.passthru, r.before, r.after, r.context = true, notGiven, notGiven, notGiven
			})},
	}
}

func ripgrepLineFlags() []flag {
	return slices.Concat(
		pair("line-number n", "no-line-number N", "print line numbers, as on a terminal; -N prints none", func(o *options, isOn bool) { o.report.numbers = choiceOf(isOn) }),
		pair("column", "no-column", "print line numbers and the byte column of the match", func(o *options, isOn bool) { o.report.column = choiceOf(isOn) }),
		pair("heading", "no-heading", "print each file's name above its lines, as on a terminal", func(o *options, isOn bool) { o.report.heading = choiceOf(isOn) }),
		[]flag{
			{names: "max-columns M", value: "NUM", help: "leave out lines of over NUM bytes",
				set: func(o *options, v string) error { return parseCount(v, &o.report.lines.MaxColumns) }},
			{names: "max-columns-preview", help: "print the start of such a line", set: on(func(o *options) { o.report.lines.Preview = true })},
			oneOf(flag{names: "color", value: "WHEN", choices: whens + " ansi", help: "highlight: auto, always or never"},
				func(o *options, i int) { o.report.color = [...]choice{auto, always, never, always}[i] }),
			{names: "pretty p", help: "as --color=always --heading -n",
				set: on(func(o *options) { o.report.color, o.report.heading, o.report.numbers = always, always, always })},
			{names: "context-separator", value: "TEXT", help: "print TEXT between groups, in place of --",
				set: with(func(o *options, v string) { o.report.lines.Separator, o.report.lines.Separate = unescaped(v), true })},
			{names: "no-context-separator", set: on(func(o *options) { o.report.lines.Separate = false })},
			{names: "field-match-separator", value: "TEXT", help: "print TEXT after each field of a selected line",
				set: with(func(o *options, v string) { o.report.lines.MatchMark = unescaped(v) })},
			{names: "field-context-separator", value: "TEXT", help: "and after each field of a context line",
				set: with(func(o *options, v string) { o.report.lines.ContextMark = unescaped(v) })},
			{names: "path-separator", value: "BYTE", help: "print BYTE between the parts of a path", set: setPathSeparator},
			{names: "hostname-bin", value: "COMMAND", help: "run COMMAND for a link's {host}", set: with(func(o *options, v string) { o.report.hostProgram = v })},
		},
	)
}

func setPathSeparator(o *options, value string) error {
	o.report.lines.PathSeparator = unescaped(value)
	if len(o.report.lines.PathSeparator) > 1 {
		return fmt.Errorf("%q is more than one byte", value)
	}
	return nil
}

// unescaped reads \0, \n, \r, \t, \\ and \xFF. Any other backslash stands for itself.
func unescaped(text string) string {
	var plain []byte
	for text != "" {
		b, size := text[0], 1
		switch {
		case b != '\\' || len(text) == 1:
		case strings.IndexByte(`0nrt\`, text[1]) >= 0:
			b, size = "\x00\n\r\t\\"[strings.IndexByte(`0nrt\`, text[1])], 2
		case text[1] == 'x' && len(text) >= len(`\xFF`):
			code, err := strconv.ParseUint(text[2:4], 16, 8)
			if err == nil {
				b, size = byte(code), len(`\xFF`)
			}
		}
		plain, text = append(plain, b), text[size:]
	}
	return string(plain)
}

func ripgrepFileFlags() []flag {
	return slices.Concat([]flag{
		{names: "glob-case-insensitive", help: "let --glob ignore case too", set: on(func(o *options) { o.files.pathGlobsIgnoreCase = true })},
		{names: "type-clear", value: "TYPE", isType: true, help: "forget a type",
			set: with(func(o *options, v string) { o.files.types = o.files.typeTable(); delete(o.files.types, v) })},
		{names: "type-list", help: "list the types", set: withMode(func(o *options) { o.action.listTypes = true })},
		{names: "files", help: "take no pattern; list the files that would be searched", set: withMode(func(o *options) { o.action.listFiles = true })},
		{names: "follow L", help: "follow symbolic links", set: on(func(o *options) { o.files.walk.FollowLinks = true })},
		{names: "one-file-system", help: "stay on the file system of each PATH", set: on(func(o *options) { o.files.walk.StaysOnDevice = true })},
		{names: "sort-files no-sort-files", set: on(func(o *options) { o.files.walk.Order = walk.Order{} })},
		{names: "unrestricted u", help: "--no-ignore; twice, --hidden too; three times, --binary too", set: unrestrict},
		{names: "no-ignore-files", help: "take no notice of --ignore-file", set: on(func(o *options) { o.files.skipsIgnoreFiles = true })},
		{names: "ignore-files", set: on(func(o *options) { o.files.skipsIgnoreFiles = false })},
		{names: "ignore-file-case-insensitive", help: "let ignore files ignore case", set: on(func(o *options) { o.files.walk.Ignore.IgnoresCase = true })},
		{names: "no-require-git", help: "obey .gitignore outside repositories too", set: on(func(o *options) { o.files.walk.Ignore.GitRules = ignore.Everywhere })}},
		pair("hidden .", "no-hidden", "search hidden files and directories", func(o *options, isOn bool) { o.files.showHidden(isOn) }),
		pair("no-ignore", "ignore", "obey none of the next five", func(o *options, isOn bool) { o.files.obeyIgnoreFiles(!isOn) }),
		pair("no-ignore-dot", "ignore-dot", "do not obey .ignore and .rgignore", func(o *options, isOn bool) { o.files.walk.Ignore.Dot = !isOn }),
		pair("no-ignore-vcs", "ignore-vcs", "do not obey any of git's files", func(o *options, isOn bool) { o.files.walk.Ignore.Git = !isOn }),
		pair("no-ignore-exclude", "ignore-exclude", "do not obey .git/info/exclude", func(o *options, isOn bool) { o.files.walk.Ignore.InfoExclude = !isOn }),
		pair("no-ignore-global", "ignore-global", "do not obey git's core.excludesFile", func(o *options, isOn bool) { o.files.walk.Ignore.Global = !isOn }),
		pair("no-ignore-parent", "ignore-parent", "do not obey the files above PATH", func(o *options, isOn bool) { o.files.walk.Ignore.Parents = !isOn }),
	)
}

func (f *fileOptions) showHidden(isOn bool) {
	f.walk.Hidden = walk.SkipHiddenUnlessChosen
	if isOn {
		f.walk.Hidden = walk.ShowHidden
	}
}

func unrestrict(o *options, _ string) error {
	o.files.unrestricted++
	switch o.files.unrestricted {
	case 1:
		o.files.obeyIgnoreFiles(false)
	case 2:
		o.files.showHidden(true)
	case 3:
		o.input.binary.Action = searcher.ReportBinary
	default:
		return errors.New("it can be given three times at most")
	}
	return nil
}

func ripgrepReadingFlags() []flag {
	return []flag{
		{names: "binary", help: "say whether binary files match, and do not skip them", set: on(func(o *options) { o.input.binary.Action = searcher.ReportBinary })},
		{names: "no-binary no-text", set: on(func(o *options) { o.input.binary.Action = searcher.DropBinary })},
		{names: "crlf", help: "take CRLF for a line ending", set: on(func(o *options) { o.input.crlf, o.input.nulLines = always, false })},
		{names: "null-data", help: "lines end in NUL, not newline", set: on(func(o *options) { o.input.crlf, o.input.nulLines = never, true })},
		{names: "encoding E", value: "NAME", help: "decode files that have no byte-order mark from NAME; or auto, or none", set: setRipgrepEncoding},
		{names: "search-zip z", help: "search what compressed files hold", set: on(func(o *options) { o.input.decompress, o.input.command = always, "" })},
		{names: "pre", value: "COMMAND", help: "search what COMMAND FILE prints", set: with(func(o *options, v string) {
			o.input.command = v
			if v != "" {
				o.input.decompress = auto
			}
		})},
	}
}

func setRipgrepEncoding(o *options, name string) (err error) {
	o.input.raw, o.input.encoding = name == "none", nil
	if name != "none" && name != "auto" {
		o.input.encoding, err = charset.LookupLabel(name)
	}
	return err
}

func ripgrepEngineFlags() []flag {
	checkSize := func(_ *options, value string) error { return parseSize(value, new(int64)) }
	return []flag{
		{names: "threads j", value: "NUM", help: "search with NUM threads (default: one for each core)", set: func(o *options, v string) error {
			err := parseCount(v, &o.engine.threads)
			o.engine.threads = min(o.engine.threads, maxThreads)
			return err
		}},
		{names: "dfa-size-limit regex-size-limit", value: "SIZE", help: "accepted, as is --regex-size-limit; does nothing", set: checkSize},
		{names: "line-buffered block-buffered debug trace", help: "likewise: --block-buffered, --debug, --trace"},
		{names: "no-ignore-messages", help: "say nothing of a malformed line in an ignore file", set: on(func(o *options) { o.files.walk.Ignore.IsQuiet = true })},
	}
}

func ripgrepAboutFlags() []flag {
	const kinds = "man complete-bash complete-zsh complete-fish complete-powershell"
	return []flag{
		{names: "no-config", help: "do not read the file that RIPGREP_CONFIG_PATH names"},
		{names: "pcre2-version", help: "print the version of -P's syntax",
			set: on(func(o *options) { o.action.text = "PCRE2 10.42 is available (as a syntax, in bmgrep's own engines)\n" })},
		oneOf(flag{names: "generate", value: "KIND", choices: kinds, help: "print man, or complete-bash, -zsh, -fish or -powershell"},
			func(o *options, i int) { o.action.generate = strings.TrimPrefix(strings.Fields(kinds)[i], "complete-") }),
	}
}
