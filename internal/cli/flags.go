package cli

import (
	"fmt"
	"path/filepath"
	"strings"

	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/searcher"
	"bmgrep/internal/searcher/fasta"
	"bmgrep/internal/source"
	"bmgrep/internal/walk"
	"bmgrep/internal/walk/filetype"
	"bmgrep/search"
	"bmgrep/shift"
)

// A flag is defined here and nowhere else: parsing, help, the man page and completions all read this.
type flag struct {
	// names are separated by spaces, and those of one letter are short. The first identifies the flag.
	names string
	// value names the flag's value, if it takes one. In brackets it is optional, and needs an =.
	value   string
	choices string // the values to offer, separated by spaces
	help    string // a flag without is not listed
	// since is the major release that brought the flag, or 0 if grep has it. No flag makes an older
	// abbreviation ambiguous.
	since int
	// grepsRefusal is what grep says of a value, %s, that is not one of the choices.
	grepsRefusal string
	// set applies the value. It is nil if the flag is taken for grep's sake, and changes nothing.
	set func(o *options, value string) error
}

const releases = 3

type topic struct {
	title string
	flags []flag
}

// on adapts a change that needs no value and cannot fail.
func on(change func(*options)) func(*options, string) error {
	return with(func(o *options, _ string) { change(o) })
}

// with adapts a change that cannot fail.
func with(change func(*options, string)) func(*options, string) error {
	return func(o *options, value string) error { change(o, value); return nil }
}

// oneOf returns a flag whose value is one of its choices; change is told which.
func oneOf(f flag, change func(o *options, index int)) flag {
	f.set = func(o *options, value string) error {
		found := 0
		for i, choice := range strings.Fields(f.choices) {
			if strings.HasPrefix(choice, value) {
				found++
				change(o, i)
			}
		}
		if found != 1 {
			return errorOf(fmt.Sprintf("%q is not one of %s", value, strings.ReplaceAll(f.choices, " ", ", ")), strings.ReplaceAll(f.grepsRefusal, "%s", value))
		}
		return nil
	}
	return f
}

func topics() []topic {
	return []topic{
		{"Patterns", patternFlags()},
		{"Near matches and DNA", nearFlags()},
		{"What to report", reportFlags()},
		{"How lines look", lineFlags()},
		{"Context", contextFlags()},
		{"Which files", fileFlags()},
		{"How files are read", readingFlags()},
		{"The search itself", engineFlags()},
		{"About bmgrep", aboutFlags()},
	}
}

func patternFlags() []flag {
	return []flag{
		{names: "fixed-strings F fixed-regexp", help: "patterns are literal text", set: withDialect(syntax.Verbatim)},
		{names: "extended-regexp E", help: "patterns are extended regular expressions", set: withDialect(syntax.Extended)},
		{names: "basic-regexp G", help: "patterns are basic regular expressions", set: withDialect(syntax.Basic)},
		{names: "perl-regexp P", help: "patterns are Perl regular expressions", set: withDialect(syntax.Perl)},
		{names: "hex", value: "[BYTES]", since: 1, help: "the pattern is raw bytes in hex; print OFFSET:HEX",
			set: with(func(o *options, v string) {
				o.hex, o.raw = true, true
				if v != "" {
					o.patterns = append(o.patterns, v)
				}
			})},
		{names: "regexp e", value: "PATTERN", help: "search for PATTERN; may be repeated",
			set: with(func(o *options, v string) { o.patterns = append(o.patterns, v) })},
		{names: "file f", value: "FILE", help: "search for each line of FILE",
			set: with(func(o *options, v string) { o.patternFiles = append(o.patternFiles, v) })},
		{names: "and", value: "PATTERN", since: 2, help: "a line must have PATTERN too; may be repeated",
			set: with(func(o *options, v string) { o.required = append(o.required, v) })},
		{names: "not", value: "PATTERN", since: 2, help: "a line must not have PATTERN; may be repeated",
			set: with(func(o *options, v string) { o.forbidden = append(o.forbidden, v) })},
		{names: "ignore-case i y", help: "ignore case, in any script", set: on(func(o *options) { o.letterCase = ignoreCase })},
		{names: "smart-case S", since: 1, help: "ignore case unless a pattern has a capital", set: on(func(o *options) { o.letterCase = smartCase })},
		{names: "no-ignore-case", help: "match case (the default)", set: on(func(o *options) { o.letterCase = matchCase })},
		{names: "ignore-accents", since: 2, help: "let cafe and café match each other, in any script", set: on(func(o *options) { o.ignoresAccents = true })},
		{names: "word-regexp w", help: "match whole words only",
			set: on(func(o *options) { o.search.Boundary = max(o.search.Boundary, search.WholeWords) })},
		{names: "line-regexp x", help: "match whole lines only", set: on(func(o *options) { o.search.Boundary = search.WholeLines })},
		{names: "invert-match v", help: "select the lines that do not match", set: on(func(o *options) { o.output.Inverted = true })},
		{names: "multiline", since: 1, help: "let a match span lines", set: on(func(o *options) { o.multiline = true })},
		{names: "overlap", since: 1, help: "find overlapping occurrences of a literal too", set: on(func(o *options) { o.overlap = true })},
	}
}

func nearFlags() []flag {
	return []flag{
		{names: "errors", value: "NUM", since: 2, help: "allow NUM insertions, deletions or substitutions", set: withTolerance(false)},
		{names: "mismatches", value: "NUM", since: 2, help: "allow NUM substitutions", set: withTolerance(true)},
		{names: "seq", since: 2, help: "select FASTA or FASTQ records by their sequence", set: on(func(o *options) { o.readsSequences = true })},
		oneOf(flag{names: "strand", value: "STRAND", choices: "both + -", since: 2, help: "with --seq: search both (the default), + or -"},
			func(o *options, i int) { o.strand = [...]fasta.Strand{fasta.Both, fasta.Forward, fasta.Reverse}[i] }),
		{names: "bed", since: 2, help: "with --seq: print each site as a line of BED6", set: on(func(o *options) { o.bed = true })},
	}
}

func reportFlags() []flag {
	return []flag{
		{names: "only-matching o", help: "print each match on a line of its own", set: on(func(o *options) { o.output.OnlyMatching = true })},
		{names: "replace", value: "TEXT", since: 1, help: "print TEXT for each match, with $0, $1, ${name} and $$",
			set: with(func(o *options, v string) { o.replacement = &v })},
		{names: "count c", help: "print the number of selected lines", set: on(func(o *options) { o.count = true })},
		{names: "count-matches", since: 1, help: "print the number of matches", set: on(func(o *options) { o.countMatches = true })},
		{names: "files-with-matches l", help: "print the names of files with a selected line", set: on(func(o *options) { o.list = listMatching })},
		{names: "files-without-match L", help: "print the names of files with none", set: on(func(o *options) { o.list = listOthers })},
		{names: "quiet q silent", help: "print nothing; stop at the first selected line", set: on(func(o *options) { o.quiet = true })},
		{names: "max-count m", value: "NUM", help: "stop each file after NUM selected lines",
			set: func(o *options, v string) (err error) {
				o.maxCount, err = parseInteger(v)
				if o.maxCount < 0 {
					o.maxCount = searcher.Unlimited
				}
				return orGreps(err, "invalid max count")
			}},
		{names: "no-messages s", help: "print no hints, and no errors about files", set: on(func(o *options) { o.silent = true })},
		{names: "json", since: 1, help: "print JSON Lines in ripgrep's format", set: on(func(o *options) { o.json = true })},
		{names: "vimgrep", since: 1, help: "print FILE:LINE:COLUMN:TEXT for each match",
			set: on(func(o *options) { o.output.LinePerMatch, o.output.LineNumber, o.output.Column = true, true, true })},
	}
}

func lineFlags() []flag {
	return []flag{
		{names: "line-number n", help: "print line numbers", set: on(func(o *options) { o.output.LineNumber = true })},
		{names: "column", since: 1, help: "print line numbers and the byte column of the match",
			set: on(func(o *options) { o.output.LineNumber, o.output.Column = true, true })},
		{names: "byte-offset b", help: "print byte offsets", set: on(func(o *options) { o.output.ByteOffset = true })},
		{names: "unix-byte-offsets u", set: on(func(o *options) {
			o.warnings = append(o.warnings, syntax.Remark{Grep: "--unix-byte-offsets (-u) is obsolete"})
		})},
		{names: "with-filename H", help: "print file names", set: on(func(o *options) { o.names = always })},
		{names: "no-filename h", help: "print no file names", set: on(func(o *options) { o.names = never })},
		{names: "heading", since: 1, help: "print each file's name once, above its lines", set: on(func(o *options) { o.output.Heading = true })},
		{names: "label", value: "NAME", help: "call standard input NAME", set: with(func(o *options, v string) { o.label = v })},
		{names: "initial-tab T", help: "start the text at a tab stop", set: on(func(o *options) { o.output.InitialTab = true })},
		{names: "null Z", help: "end file names with NUL", set: on(func(o *options) { o.output.NULAfterName = true })},
		{names: "max-columns", value: "NUM", since: 1, help: "of a long line, show NUM characters around the match",
			set: func(o *options, v string) error { return parseCount(v, &o.output.MaxColumns) }},
		{names: "color colour", value: "[WHEN]", choices: "auto always never", help: "highlight: auto, always or never", set: func(o *options, v string) (err error) { o.color, err = parseWhen(v); return err }},
		{names: "no-color no-colour", since: 2, set: on(func(o *options) { o.color = never })},
		{names: "hyperlink", value: "[WHEN]", choices: "auto always never", since: 2, help: "make file names clickable: auto, always or never", set: setLinks},
		{names: "no-hyperlink", since: 2, set: on(func(o *options) { o.links = never })},
		{names: "hyperlink-format", value: "URL", choices: linkFormatNames(), since: 2, help: "link to an editor, or to URL with {path}, {line}, {column}", set: setLinkFormat},
		{names: "line-buffered", help: "write each result at once (always so)"},
	}
}

func contextFlags() []flag {
	return []flag{
		{names: "after-context A", value: "NUM", help: "print NUM lines after each selected line",
			set: func(o *options, v string) error { return parseContext(v, &o.after) }},
		{names: "before-context B", value: "NUM", help: "print NUM lines before it",
			set: func(o *options, v string) error { return parseContext(v, &o.before) }},
		{names: "context C", value: "NUM", help: "print NUM lines on both sides; also -NUM",
			set: func(o *options, v string) error { return parseContext(v, &o.context) }},
		{names: "passthru passthrough", since: 2, help: "print every line, and highlight the matches", set: on(func(o *options) { o.passthru = true })},
		{names: "group-separator", value: "TEXT", help: "print TEXT between groups, in place of --",
			set: with(func(o *options, v string) { o.output.Separator, o.output.Separate = v, true })},
		{names: "no-group-separator", help: "print nothing between groups", set: on(func(o *options) { o.output.Separate = false })},
	}
}

func fileFlags() []flag {
	types := filetype.KnownNames()
	return []flag{
		{names: "recursive r", help: "search directories, in order of name", set: on(func(o *options) { o.walk.Directories = walk.Recurse })},
		{names: "dereference-recursive R", help: "likewise, following all symbolic links",
			set: on(func(o *options) { o.walk.Directories, o.walk.FollowLinks = walk.Recurse, true })},
		oneOf(flag{names: "directories d", value: "ACTION", choices: "read skip recurse", help: "read, skip or recurse into directories",
			grepsRefusal: "invalid argument '%s' for '--directories'"},
			func(o *options, i int) { o.walk.Directories = walk.Read + walk.Action(i) }),
		oneOf(flag{names: "devices D", value: "ACTION", choices: "read skip", help: "read or skip devices, FIFOs and sockets",
			grepsRefusal: "unknown devices method"},
			func(o *options, i int) { o.walk.Devices = walk.Read + walk.Action(i) }),
		{names: "include", value: "GLOB", help: "search only files whose names match GLOB",
			set: with(func(o *options, v string) {
				o.walk.Files = append(o.walk.Files, walk.Glob{Pattern: filepath.ToSlash(v), Include: true})
			})},
		{names: "exclude", value: "GLOB", help: "skip files whose names match GLOB",
			set: with(func(o *options, v string) {
				o.walk.Files = append(o.walk.Files, walk.Glob{Pattern: filepath.ToSlash(v)})
			})},
		{names: "exclude-from", value: "FILE", help: "skip files whose names match a line of FILE",
			set: with(func(o *options, v string) {
				o.excludeFiles[len(o.walk.Files)], o.walk.Files = v, append(o.walk.Files, walk.Glob{})
			})},
		{names: "exclude-dir", value: "GLOB", help: "skip directories whose names match GLOB",
			set: with(func(o *options, v string) {
				o.walk.Dirs = append(o.walk.Dirs, walk.Glob{Pattern: strings.TrimRight(filepath.ToSlash(v), "/")})
			})},
		{names: "type t", value: "TYPE", choices: types, since: 2, help: "search only files of TYPE, such as go or py", set: withType(true)},
		{names: "type-not", value: "TYPE", choices: types, since: 2, help: "skip files of TYPE", set: withType(false)},
		{names: "type-add", value: "NAME:GLOB", since: 2, help: "define a type, or add to one", set: func(o *options, v string) error { return o.types().Add(v) }},
		{names: "type-list", since: 2, help: "list the types", set: on(func(o *options) { o.listTypes = true })},
		{names: "max-depth", value: "NUM", since: 2, help: "go at most NUM levels below a directory",
			set: func(o *options, v string) error { o.walk.MaxDepth = new(int); return parseCount(v, o.walk.MaxDepth) }},
		{names: "max-filesize", value: "SIZE", since: 2, help: "skip files of over SIZE, such as 500K or 2M",
			set: func(o *options, v string) error { o.walk.MaxSize = new(int64); return parseSize(v, o.walk.MaxSize) }},
		{names: "no-hidden", since: 2, help: "skip hidden files and directories", set: on(func(o *options) { o.walk.SkipsHidden = true })},
		{names: "gitignore", since: 1, help: "skip .git and whatever git ignores", set: on(func(o *options) { o.walk.GitIgnore = true })},
		{names: "files-from", value: "FILE", since: 2, help: "search the files that FILE, or -, lists",
			set: with(func(o *options, v string) { o.nameFiles = append(o.nameFiles, v) })},
		{names: "files", since: 1, help: "take no pattern; list the files that -r would search", set: on(func(o *options) { o.listFiles = true })},
	}
}

func readingFlags() []flag {
	return []flag{
		{names: "text a", help: "print lines of binary files too", set: on(func(o *options) { o.binaryFiles = searcher.BinaryAsText })},
		{names: "I", help: "skip binary files", set: on(func(o *options) { o.binaryFiles = searcher.SkipBinary })},
		oneOf(flag{names: "binary-files", value: "TYPE", choices: "binary text without-match", help: "binary, text (-a) or without-match (-I)",
			grepsRefusal: "unknown binary-files type"},
			func(o *options, i int) { o.binaryFiles = searcher.Binary(i) }),
		{names: "null-data z", help: "lines end in NUL, not newline", set: on(func(o *options) { o.search.NULLines, o.output.NULLines = true, true })},
		{names: "encoding", value: "NAME", since: 1, help: "decode files that have no byte-order mark from NAME",
			choices: "utf-8 utf-16le utf-16be windows-1251 windows-1252 latin1 koi8-r shift_jis euc-jp euc-kr gbk big5",
			set: func(o *options, v string) (err error) {
				o.statesEncoding = true
				o.encoding, err = source.LookupEncoding(v)
				return err
			}},
		{names: "strip-ansi", since: 2, help: "search and print text without its colour codes", set: on(func(o *options) { o.stripsEscapes = true })},
		{names: "decompress", since: 1, help: "decompress files found by -r too", set: on(func(o *options) { o.decompress = always })},
		{names: "no-decompress", since: 1, help: "decompress nothing", set: on(func(o *options) { o.decompress = never })},
		{names: "archives", since: 2, help: "search the members of zip and tar files", set: on(func(o *options) { o.walk.Archives = true })},
		{names: "pre", value: "COMMAND", since: 2, help: "search what COMMAND FILE prints", set: with(func(o *options, v string) { o.command = v })},
		{names: "pre-glob", value: "GLOB", since: 2, help: "run it only on files that match GLOB, or not !GLOB", set: with((*options).addCommandGlob)},
		{names: "binary U", help: "raw bytes: no decompression, decoding or CRLF", set: on(func(o *options) { o.raw = true })},
		{names: "max-line-length", value: "SIZE", since: 1, help: "the longest line of a stream to hold (default 1G)",
			set: setMaxLineLength},
		{names: "mmap", since: 1, help: "always map regular files", set: on(func(o *options) { o.access = source.AlwaysMap })},
		{names: "no-mmap", since: 1, help: "never map them", set: on(func(o *options) { o.access = source.NeverMap })},
	}
}

func engineFlags() []flag {
	const maxThreads = 1024
	tables := strings.Trim(fmt.Sprint(shift.Strategies()), "[]")
	return []flag{
		{names: "table", value: "NAME", choices: tables, since: 1,
			help: fmt.Sprintf("good-suffix strategy: %s (default %s)", tables, shift.Default),
			set:  func(o *options, v string) (err error) { o.search.Table, err = shift.ParseStrategy(v); return err }},
		{names: "simd", value: "NAME", choices: "auto avx512 avx2 neon portable off", since: 1,
			help: "skip loop: auto avx512 avx2 neon portable off",
			set:  func(o *options, v string) (err error) { o.search.SIMD, err = search.SIMD(v).Resolve(); return err }},
		{names: "threads j", value: "NUM", since: 1, help: "search with NUM threads (default: one for each core)",
			set: func(o *options, v string) error {
				err := parseCount(v, &o.threads)
				if err != nil || o.threads <= maxThreads {
					return err
				}
				return fmt.Errorf("there can be %d threads at most", maxThreads)
			}},
		{names: "explain", since: 1, help: "read no input; show how the pattern would be found", set: on(func(o *options) { o.explain = true })},
		{names: "stats", since: 1, help: "print figures about the search on standard error", set: on(func(o *options) { o.stats = true })},
		{names: "progress", since: 1, help: "show a progress bar if standard error is a terminal", set: on(func(o *options) { o.progress = true })},
	}
}

func aboutFlags() []flag {
	const kinds = "man bash zsh fish"
	return []flag{
		{names: "no-config", since: 2, help: "do not read the file that " + configVariable + " names"},
		{names: "help", help: "print this help", set: on(func(o *options) { o.help = true })},
		{names: "version V", help: "print the version and the SIMD back end in use", set: on(func(o *options) { o.version = true })},
		oneOf(flag{names: "generate", value: "KIND", choices: kinds, since: 1, help: "print the man page or completions: " + kinds},
			func(o *options, i int) { o.generate = strings.Fields(kinds)[i] }),
	}
}
