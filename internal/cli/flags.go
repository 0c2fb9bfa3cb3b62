package cli

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/searcher"
	"bmgrep/internal/searcher/fasta"
	"bmgrep/internal/source"
	"bmgrep/internal/source/charset"
	"bmgrep/internal/walk"
	"bmgrep/search"
	"bmgrep/shift"
)

// allTopics returns the flag table. Each persona takes its own view of it.
func allTopics() []topic {
	return []topic{
		{"Patterns", withRipgreps(patternFlags(), ripgrepPatternFlags())},
		{"What to report", withRipgreps(reportFlags(), ripgrepReportFlags())},
		{"How lines look", withRipgreps(lineFlags(), ripgrepLineFlags())},
		{"Context", withRipgreps(contextFlags(), ripgrepContextFlags())},
		{"Code", codeFlags()},
		{"Logs", logFlags()},
		{"Which files", withRipgreps(fileFlags(), ripgrepFileFlags())},
		{"How files are read", withRipgreps(readingFlags(), ripgrepReadingFlags())},
		{"The index", indexFlags()},
		{"The search itself", withRipgreps(engineFlags(), ripgrepEngineFlags())},
		{"DNA and proteins", sequenceFlags()},
		{"About bmgrep", withRipgreps(aboutFlags(), ripgrepAboutFlags())},
	}
}

func withRipgreps(own, ripgreps []flag) []flag {
	for i := range ripgreps {
		ripgreps[i].isOnlyRipgreps = true
	}
	return append(ripgreps, own...)
}

// ownTopics returns the flags of bmgrep and of grep.
func ownTopics() []topic {
	topics := allTopics()
	for i, t := range topics {
		topics[i].flags = slices.DeleteFunc(t.flags, func(f flag) bool { return f.isOnlyRipgreps })
	}
	return topics
}

func patternFlags() []flag {
	return []flag{
		{names: "fixed-strings F fixed-regexp", help: "patterns are literal text", set: withDialect(syntax.Verbatim)},
		{names: "extended-regexp E", help: "patterns are extended regular expressions", set: withDialect(syntax.Extended)},
		{names: "basic-regexp G", help: "patterns are basic regular expressions", set: withDialect(syntax.Basic)},
		{names: "perl-regexp P", help: "patterns are Perl regular expressions", set: withDialect(syntax.Perl)},
		{names: "hex", value: "[BYTES]", since: 1, help: "the pattern is raw bytes in hex; print OFFSET:HEX",
			set: with(func(o *options, v string) {
				o.pattern.hex = true
				o.input.setRaw()
				if v != "" {
					o.pattern.texts = append(o.pattern.texts, v)
				}
			})},
		{names: "regexp e", asRipgrep: "regexp e", value: "PATTERN", help: "search for PATTERN; may be repeated",
			set: with(func(o *options, v string) { o.pattern.texts = append(o.pattern.texts, v) })},
		{names: "file f", asRipgrep: "file f", value: "FILE", help: "search for each line of FILE",
			set: with(func(o *options, v string) { o.pattern.files = append(o.pattern.files, v) })},
		{names: "and", value: "PATTERN", since: 2, help: "a line must have PATTERN too; may be repeated",
			set: with(func(o *options, v string) { o.pattern.required = append(o.pattern.required, v) })},
		{names: "not", value: "PATTERN", since: 2, help: "a line must not have PATTERN; may be repeated",
			set: with(func(o *options, v string) { o.pattern.forbidden = append(o.pattern.forbidden, v) })},
		scopeFlag(),
		{names: "ignore-case i y", asRipgrep: "ignore-case i", help: "ignore case, in any script", set: on(func(o *options) { o.pattern.letterCase = ignoreCase })},
		{names: "smart-case S", asRipgrep: "smart-case S", since: 1, help: "ignore case unless a pattern has a capital", set: on(func(o *options) { o.pattern.letterCase = smartCase })},
		{names: "no-ignore-case", help: "match case (the default)", set: on(func(o *options) { o.pattern.letterCase = matchCase })},
		{names: "ignore-accents", since: 2, help: "let cafe and café match each other, in any script", set: on(func(o *options) { o.pattern.ignoresAccents = true })},
		{names: "word-regexp w", help: "match whole words only",
			set: on(func(o *options) { o.pattern.boundary = max(o.pattern.boundary, char.WholeWords) })},
		{names: "line-regexp x", asRipgrep: "line-regexp x", help: "match whole lines only", set: on(func(o *options) { o.pattern.boundary = char.WholeLines })},
		{names: "invert-match v", asRipgrep: "invert-match v", help: "select the lines that do not match", set: on(func(o *options) { o.report.lines.Inverted = true })},
		{names: "errors", value: "NUM", since: 2, help: "allow NUM insertions, deletions or substitutions", set: withTolerance(false)},
		{names: "mismatches", value: "NUM", since: 2, help: "allow NUM substitutions", set: withTolerance(true)},
		{names: "multiline", since: 1, help: "let a match span lines", set: on(func(o *options) { o.pattern.multiline = true })},
		{names: "overlap", since: 1, help: "find overlapping occurrences of a literal too", set: on(func(o *options) { o.pattern.overlap = true })},
	}
}

func sequenceFlags() []flag {
	return []flag{
		{names: "seq", since: 2, help: "select FASTA or FASTQ records by their sequence", set: on(func(o *options) { o.pattern.readsSequences = true })},
		oneOf(flag{names: "strand", value: "STRAND", choices: "both + -", since: 2, help: "with --seq: search both (the default), + or -"},
			func(o *options, i int) {
				o.pattern.sites.Strand = [...]fasta.Strand{fasta.Both, fasta.Forward, fasta.Reverse}[i]
			}),
		oneOf(flag{names: "alphabet", value: "NAME", choices: "dna protein", since: 3, help: "with --seq: take the letters for dna or protein"},
			func(o *options, i int) {
				o.pattern.sites.Alphabet = [...]fasta.Alphabet{fasta.Bases, fasta.AminoAcids}[i]
			}),
		{names: "no-degenerate", since: 3, help: "with --seq: let N and the other codes match only themselves",
			set: on(func(o *options) { o.pattern.sites.LiteralCodes = true })},
		{names: "circular", since: 3, help: "with --seq: let a site cross the end of its record", set: on(func(o *options) { o.pattern.sites.Circular = true })},
		{names: "by-id", since: 3, help: "with --seq: select records by their whole ID", set: on(func(o *options) { o.pattern.field = idField })},
		{names: "by-header", since: 3, help: "with --seq: select records by a match in their header", set: on(func(o *options) { o.pattern.field = wholeHeader })},
		{names: "bed", since: 2, help: "with --seq: print each site as a line of BED6", set: on(func(o *options) { o.report.bed = true })},
	}
}

func reportFlags() []flag {
	return []flag{
		{names: "only-matching o", asRipgrep: "only-matching o", help: "print each match on a line of its own", set: on(func(o *options) { o.report.lines.OnlyMatching = true })},
		{names: "replace", asRipgrep: "replace r", value: "TEXT", since: 1, help: "print TEXT for each match, with $0, $1, ${name} and $$",
			set: with(func(o *options, v string) { o.report.replacement = &v })},
		{names: "count c", help: "print the number of selected lines", set: on(func(o *options) { o.report.count = true })},
		{names: "count-matches", since: 1, help: "print the number of matches", set: on(func(o *options) { o.report.countMatches = true })},
		{names: "files-with-matches l", help: "print the names of files with a selected line", set: on(func(o *options) { o.report.list = listMatching })},
		{names: "files-without-match L", help: "print the names of files with none", set: on(func(o *options) { o.report.list = listOthers })},
		{names: "quiet q silent", asRipgrep: "quiet q", help: "print nothing; stop at the first selected line", set: on(func(o *options) { o.report.quiet = true })},
		{names: "max-count m", value: "NUM", help: "stop each file after NUM selected lines",
			set: func(o *options, v string) (err error) {
				o.report.maxCount, err = parseInteger(v)
				if o.report.maxCount < 0 {
					o.report.maxCount = searcher.Unlimited
				}
				return err
			}},
		{names: "limit", value: "NUM", since: 4, help: "print the first NUM results of the whole search", set: setLimit},
		{names: "omit-zero", since: 4, help: "leave the zeros out of counts", set: on(func(o *options) { o.report.omitsZero = true })},
		{names: "no-messages s", asRipgrep: "no-messages", help: "print no hints, and no errors about files", set: on(func(o *options) { o.report.silent = true })},
		{names: "hints", value: "[WHEN]", choices: whens, since: 4, help: "say what a search may have missed: auto, always or never",
			set: withWhen(func(o *options) *choice { return &o.report.hints })},
		{names: "no-hints", since: 4, set: on(func(o *options) { o.report.hints = never })},
		{names: "json", since: 1, help: "print JSON Lines in ripgrep's format", set: on(func(o *options) { o.report.json = true })},
		{names: "vimgrep", since: 1, help: "print FILE:LINE:COLUMN:TEXT for each match",
			set: on(func(o *options) {
				o.report.lines.LinePerMatch, o.report.lines.LineNumber, o.report.lines.Column = true, true, true
			})},
	}
}

func lineFlags() []flag {
	return []flag{
		{names: "line-number n", value: "[WHEN]", choices: whens, help: "print line numbers; with auto, only on a terminal",
			set: withWhen(func(o *options) *choice { return &o.report.numbers })},
		{names: "column", since: 1, help: "print line numbers and the byte column of the match",
			set: on(func(o *options) { o.report.lines.LineNumber, o.report.lines.Column = true, true })},
		{names: "byte-offset b", asRipgrep: "byte-offset b", help: "print byte offsets", set: on(func(o *options) { o.report.lines.ByteOffset = true })},
		{names: "unix-byte-offsets u", set: on(func(o *options) {
			o.warnings = append(o.warnings, phrase{id: obsoleteFlag})
		})},
		{names: "with-filename H", asRipgrep: "with-filename H", help: "print file names", set: on(func(o *options) { o.report.names = always })},
		{names: "no-filename h", asRipgrep: "no-filename I", help: "print no file names", set: on(func(o *options) { o.report.names = never })},
		{names: "heading", value: "[WHEN]", choices: whens, since: 1, help: "print each file's name once, above its lines; auto as for -n",
			set: withWhen(func(o *options) *choice { return &o.report.heading })},
		{names: "trim", asRipgrep: "trim", since: 3, help: "leave out the white space that a line starts with", set: on(func(o *options) { o.report.lines.Trim = true })},
		{names: "label", value: "NAME", help: "call standard input NAME", set: with(func(o *options, v string) { o.report.label = v })},
		{names: "initial-tab T", help: "start the text at a tab stop", set: on(func(o *options) { o.report.lines.InitialTab = true })},
		{names: "null Z", asRipgrep: "null 0", help: "end file names with NUL", set: on(func(o *options) { o.report.lines.NULAfterName = true })},
		{names: "max-columns", value: "NUM", since: 1, help: "of a long line, show NUM characters around the match",
			set: func(o *options, v string) error { return parseCount(v, &o.report.lines.MaxColumns) }},
		{names: "color colour", value: "[WHEN]", choices: "auto always never", help: "highlight: auto, always or never", set: func(o *options, v string) (err error) { o.report.color, err = parseWhen(v); return err }},
		{names: "colors colours", asRipgrep: "colors", value: "SPEC", since: 3, help: "change a colour, as in match:fg:blue or path:none",
			set: func(o *options, v string) error { return o.report.colors.Change(v) }},
		{names: "no-color no-colour", since: 2, set: on(func(o *options) { o.report.color = never })},
		{names: "hyperlink", value: "[WHEN]", choices: "auto always never", since: 2, help: "make file names clickable: auto, always or never", set: setLinks},
		{names: "no-hyperlink", since: 2, set: on(func(o *options) { o.report.links = never })},
		{names: "hyperlink-format", asRipgrep: "hyperlink-format", value: "URL", choices: linkFormatNames(), since: 2, help: "link to an editor, or to URL with {path}, {line}, {column}", set: setLinkFormat},
		{names: "line-buffered", help: "write each result at once (always so)"},
	}
}

func contextFlags() []flag {
	return []flag{
		{names: "after-context A", value: "NUM", help: "print NUM lines after each selected line",
			set: func(o *options, v string) error { return parseCount(v, &o.report.after) }},
		{names: "before-context B", value: "NUM", help: "print NUM lines before it",
			set: func(o *options, v string) error { return parseCount(v, &o.report.before) }},
		{names: "context C", value: "NUM", help: "print NUM lines on both sides; also -NUM",
			set: func(o *options, v string) error { return parseCount(v, &o.report.context) }},
		{names: "passthru passthrough", since: 2, help: "print every line, and highlight the matches", set: on(func(o *options) { o.report.passthru = true })},
		{names: "group-separator", value: "TEXT", help: "print TEXT between groups, in place of --",
			set: with(func(o *options, v string) { o.report.lines.Separator, o.report.lines.Separate = v, true })},
		{names: "no-group-separator", help: "print nothing between groups", set: on(func(o *options) { o.report.lines.Separate = false })},
	}
}

func fileFlags() []flag {
	return []flag{
		{names: "recursive r", help: "search directories, in order of name", set: on(func(o *options) { o.files.walk.Directories = walk.Recurse })},
		{names: "dereference-recursive R", help: "likewise, following all symbolic links",
			set: on(func(o *options) { o.files.walk.Directories, o.files.walk.FollowLinks = walk.Recurse, true })},
		oneOf(flag{names: "directories d", value: "ACTION", choices: "read skip recurse", help: "read, skip or recurse into directories"},
			func(o *options, i int) { o.files.walk.Directories = walk.Read + walk.Action(i) }),
		oneOf(flag{names: "devices D", value: "ACTION", choices: "read skip", help: "read or skip devices, FIFOs and sockets"},
			func(o *options, i int) { o.files.walk.Devices = walk.Read + walk.Action(i) }),
		{names: "include", value: "GLOB", help: "search only files whose names match GLOB", set: withGlob(true)},
		{names: "exclude", value: "GLOB", help: "skip files whose names match GLOB", set: withGlob(false)},
		{names: "exclude-from", value: "FILE", help: "skip files whose names match a line of FILE",
			set: with(func(o *options, v string) {
				o.files.globs = append(o.files.globs, fileGlob{Glob: o.newGlob("", false), listPath: v, isList: true})
			})},
		{names: "exclude-dir", value: "GLOB", help: "skip directories whose names match GLOB",
			set: with(func(o *options, v string) {
				o.files.walk.Dirs = append(o.files.walk.Dirs, o.newGlob(strings.TrimRight(filepath.ToSlash(v), "/"), false))
			})},
		{names: "glob g", asRipgrep: "glob g", value: "GLOB", since: 3, help: "search only paths that match GLOB, or skip those of !GLOB", set: withPathGlob(false)},
		{names: "iglob", asRipgrep: "iglob", value: "GLOB", since: 3, help: "likewise, in any case", set: withPathGlob(true)},
		{names: "type t", asRipgrep: "type t", value: "TYPE", isType: true, since: 2, help: "search only files of TYPE, such as go or py", set: withType(true)},
		{names: "type-not", asRipgrep: "type-not T", value: "TYPE", isType: true, since: 2, help: "skip files of TYPE", set: withType(false)},
		{names: "type-add", asRipgrep: "type-add", value: "NAME:GLOB", since: 2, help: "define a type, or add to one", set: func(o *options, v string) error { return o.files.addType(v) }},
		{names: "type-list", since: 2, help: "list the types", set: on(func(o *options) { o.action.listTypes = true })},
		{names: "max-depth", asRipgrep: "max-depth d maxdepth", value: "NUM", since: 2, help: "go at most NUM levels below a directory",
			set: setMaxDepth},
		{names: "max-filesize", asRipgrep: "max-filesize", value: "SIZE", since: 2, help: "skip files of over SIZE, such as 500K or 2M",
			set: setMaxFileSize},
		{names: "no-hidden", since: 2, help: "skip hidden files and directories", set: on(func(o *options) { o.files.walk.Hidden = walk.SkipHidden })},
		{names: "gitignore", since: 1, help: "skip .git and whatever git ignores", set: on(func(o *options) { o.files.obeyGit() })},
		{names: "ignore-files", since: 3, help: "likewise, and what .ignore and .rgignore files name",
			set: on(func(o *options) { o.files.obeyGit(); o.files.walk.Ignore.Dot = true })},
		{names: "ignore-file", asRipgrep: "ignore-file", value: "FILE", since: 3, help: "skip what the rules of FILE name",
			set: with(func(o *options, v string) { o.files.ignoreFiles = append(o.files.ignoreFiles, v) })},
		sortFlag("sort", "search the files in order of KEY: "+sortKeys, false),
		sortFlag("sortr", "likewise, in reverse", true),
		{names: "files-from", value: "FILE", since: 2, help: "search the files that FILE, or -, lists",
			set: with(func(o *options, v string) { o.files.lists = append(o.files.lists, v) })},
		{names: "files", since: 1, help: "take no pattern; list the files that -r would search", set: on(func(o *options) { o.action.listFiles = true })},
	}
}

func readingFlags() []flag {
	return []flag{
		{names: "text a", asRipgrep: "text a", help: "print lines of binary files too", set: on(func(o *options) { o.input.binary.Action = searcher.BinaryAsText })},
		{names: "I", help: "skip binary files", set: on(func(o *options) { o.input.binary.Action = searcher.SkipBinary })},
		oneOf(flag{names: "binary-files", value: "TYPE", choices: "binary text without-match", help: "binary, text (-a) or without-match (-I)"},
			func(o *options, i int) { o.input.binary.Action = searcher.BinaryAction(i) }),
		{names: "null-data z", help: "lines end in NUL, not newline", set: on(func(o *options) { o.input.nulLines = true })},
		{names: "encoding", value: "NAME", since: 1, help: "decode files that have no byte-order mark from NAME",
			choices: "utf-8 utf-16le utf-16be windows-1251 windows-1252 latin1 koi8-r shift_jis euc-jp euc-kr gbk big5",
			set: func(o *options, v string) (err error) {
				o.input.statesEncoding = true
				o.input.encoding, err = charset.Lookup(v)
				return err
			}},
		{names: "strip-ansi", since: 2, help: "search and print text without its colour codes", set: on(func(o *options) { o.input.stripsEscapes = true })},
		{names: "decompress", since: 1, help: "decompress files found by -r too", set: on(func(o *options) { o.input.decompress = always })},
		{names: "no-decompress", since: 1, help: "decompress nothing", set: on(func(o *options) { o.input.decompress = never })},
		{names: "archives", since: 2, help: "search the members of zip, tar, 7z and other archives", set: on(func(o *options) { o.files.walk.Archives = true })},
		{names: "documents", since: 3, help: "search the text of PDF, docx and other documents", set: on(func(o *options) { o.input.documents = true })},
		{names: "converter-timeout", value: "NUM", since: 3, help: "stop a converter after NUM silent seconds (default 120)", set: setConverterTimeout},
		{names: "pre", value: "COMMAND", since: 2, help: "search what COMMAND FILE prints", set: with(func(o *options, v string) { o.input.command = v })},
		{names: "pre-glob", asRipgrep: "pre-glob", value: "GLOB", since: 2, help: "run it only on files that match GLOB, or not !GLOB", set: with(addCommandGlob)},
		{names: "binary U", help: "raw bytes: no decompression, decoding or CRLF", set: on(func(o *options) { o.input.setRaw() })},
		{names: "max-line-length", value: "SIZE", since: 1, help: "the longest line of a stream to hold (default 1G)",
			set: setMaxLineLength},
		{names: "mmap", asRipgrep: "mmap", since: 1, help: "always map regular files", set: on(func(o *options) { o.input.access = source.AlwaysMap })},
		{names: "no-mmap", asRipgrep: "no-mmap", since: 1, help: "never map them", set: on(func(o *options) { o.input.access = source.NeverMap })},
	}
}

func indexFlags() []flag {
	return []flag{
		{names: "build-index", since: 3, help: "take no pattern; index each directory, or bring its index up to date", set: on(func(o *options) { o.action.index = buildIndex })},
		{names: "remove-index", since: 3, help: "take no pattern; delete the index of each directory", set: on(func(o *options) { o.action.index = removeIndex })},
		{names: "index-status", since: 3, help: "list the indexes, and how much has changed since", set: on(func(o *options) { o.action.index = showIndexes })},
		{names: "no-index", since: 3, help: "read every file, even where there is an index", set: on(func(o *options) { o.files.skipsIndex = true })},
	}
}

const maxThreads = 1024

func engineFlags() []flag {
	tables := strings.Trim(fmt.Sprint(shift.Strategies()), "[]")
	return []flag{
		{names: "table", value: "NAME", choices: tables + " all", since: 1, set: setTable,
			help: fmt.Sprintf("the good-suffix strategy: %s (default %s); with --explain, all", tables, shift.Default)},
		{names: "simd", value: "NAME", choices: "auto avx512 avx2 neon portable off", since: 1,
			help: "skip loop: auto avx512 avx2 neon portable off",
			set:  func(o *options, v string) (err error) { o.engine.simd, err = search.SIMD(v).Resolve(); return err }},
		{names: "threads j", value: "NUM", since: 1, help: "search with NUM threads (default: one for each core)",
			set: func(o *options, v string) error {
				err := parseCount(v, &o.engine.threads)
				if err != nil || o.engine.threads <= maxThreads {
					return err
				}
				return fmt.Errorf("there can be %d threads at most", maxThreads)
			}},
		{names: "explain", since: 1, help: "read no input; show how the pattern would be found", set: on(func(o *options) { o.action.explain = true })},
		{names: "stats", since: 1, help: "print figures about the search on standard error", set: on(func(o *options) { o.report.stats = true })},
		{names: "progress", since: 1, help: "show a progress bar if standard error is a terminal", set: on(func(o *options) { o.report.progress = true })},
	}
}

func aboutFlags() []flag {
	const kinds = "man bash zsh fish powershell"
	return []flag{
		{names: "no-config", since: 2, help: "do not read the file that " + configVariable + " names"},
		{names: "help", asRipgrep: "help h", help: "print this help", set: on(func(o *options) { o.action.help = true })},
		{names: "version V", asRipgrep: "version V", help: "print the version and the SIMD back end in use", set: on(func(o *options) { o.action.version = true })},
		oneOf(flag{names: "generate", value: "KIND", choices: kinds, since: 1, help: "print the man page or completions: " + kinds},
			func(o *options, i int) { o.action.generate = strings.Fields(kinds)[i] }),
	}
}
