package searcher

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"runtime"
	"strings"
	"testing"
	"unicode/utf16"

	"bmgrep/internal/char"
	"bmgrep/internal/hint"
	"bmgrep/internal/matcher"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/pipeline"
	"bmgrep/internal/report"
	"bmgrep/internal/source"
	"bmgrep/internal/testing/naive"
	"bmgrep/internal/testing/sample"
	"bmgrep/internal/walk"
	"bmgrep/output"
)

// A trial is a search in this process, of files in the current directory.
type trial struct {
	naive.Query
	names []string
	texts map[string]string
	// format, if not nil, takes the place of the one that the flags ask for.
	format          func(*strings.Builder, output.Options) report.Report
	binary          Binary
	noLines, isWide bool
	longLine        int
	// hasCRLF makes CRLF a line ending, and replaces says that the format replaces matches.
	hasCRLF, replaces, passthru bool
	// stopsAfterRun and selectsInContext are as in Query.
	stopsAfterRun, selectsInContext bool
}

// A way is all that must make no difference to a trial.
type way struct {
	source source.Options
	limits pipeline.Limits
	piped  bool
	// overlap, if not 0, takes the place of an unbounded pattern's.
	overlap int
}

func randomWay(r *rand.Rand) way {
	return way{
		source: source.Options{
			Access: source.Access(r.IntN(3)), BlockSize: 1 + r.IntN(sample.Pick(r, 4, 64)),
			LargeFile: sample.Pick(r, 1, 1, 1<<20), MaxHeld: 1 << 20,
		},
		limits:  pipeline.Limits{Threads: sample.Pick(r, 1, 2, 7), Waiting: sample.Pick(r, 1, 200, 1<<20), Printed: sample.Pick(r, 0, 50, 1<<20)},
		piped:   r.IntN(4) == 0,
		overlap: matcher.Margin + 1 + r.IntN(12),
	}
}

// inOneBlock is the way in which no small text meets a hard case.
var inOneBlock = way{source: source.Options{BlockSize: 1 << 16, LargeFile: 1 << 20, MaxHeld: 1 << 20}, limits: pipeline.DefaultLimits(1)}

func (tr *trial) terminator() byte {
	if tr.Has('z') {
		return 0
	}
	return '\n'
}

func (tr *trial) pattern(t *testing.T) *matcher.Pattern {
	t.Helper()
	edges := char.Edges{LineEnding: char.LineEndingOf(tr.Has('z'), tr.hasCRLF), Multiline: tr.Has('U')}
	switch {
	case tr.Has('x'):
		edges.Boundary = char.WholeLines
	case tr.Has('w'):
		edges.Boundary = char.WholeWords
	}
	dialect := syntax.Verbatim
	switch {
	case tr.Has('P'):
		dialect = syntax.Perl
	case tr.Has('E'):
		dialect = syntax.Extended
	}
	var patterns [][]byte
	for _, p := range tr.Patterns {
		patterns = append(patterns, []byte(p))
	}
	pattern, err := matcher.Compile(patterns, matcher.Options{Options: syntax.Options{Dialect: dialect, Edges: edges, IgnoreCase: tr.Has('i'), WholeEndings: tr.replaces}})
	if tr.noLines {
		pattern, err = matcher.CompileBytes(patterns[0], "", "")
	}
	if err != nil {
		t.Fatal(err)
	}
	return pattern
}

func (tr *trial) query(pattern *matcher.Pattern) Query {
	q := Query{
		Target: Lines(pattern), Terminator: tr.terminator(), Invert: tr.Has('v'), Passthru: tr.passthru,
		StopsAfterRun: tr.stopsAfterRun, SelectsInContext: tr.selectsInContext,
		MaxCount: Unlimited, Before: tr.Before, After: tr.After, HasContext: tr.Before+tr.After > 0,
	}
	if tr.noLines {
		q.Target = Bytes(pattern)
	}
	if tr.MaxCount > 0 {
		q.MaxCount = int64(tr.MaxCount)
	}
	return q
}

func (tr *trial) newFormat(out *strings.Builder) report.Report {
	opts := output.Options{
		LineNumber: tr.Has('n'), ByteOffset: tr.Has('b'), OnlyMatching: tr.Has('o'), NULLines: tr.Has('z'),
		Separator: "--", Separate: tr.Before+tr.After > 0, Inverted: tr.Has('v'),
	}
	switch {
	case tr.format != nil:
		return tr.format(out, opts)
	case tr.Has('q'):
		return report.Quiet(report.Needs{Detail: report.Whether})
	case tr.Has('l') || tr.Has('L'):
		return report.List(out, report.GrepLayout(opts, true), tr.Has('l'))
	case tr.Has('c'):
		return report.Counts(out, report.GrepLayout(opts, true), report.NoMatches, false)
	}
	return report.GrepLayout(opts, tr.Has('H')).Lines(out)
}

func (tr *trial) stored(text string) []byte {
	if !tr.isWide {
		return []byte(text)
	}
	var wide []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		wide = binary.BigEndian.AppendUint16(wide, unit)
	}
	return wide
}

func (tr *trial) writeFiles(t *testing.T) {
	t.Helper()
	t.Chdir(sample.Dir(t)) // a worker of the last run may still have its files mapped
	for name, text := range tr.texts {
		if err := os.WriteFile(name, tr.stored(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

// run returns the output, with the messages in it, and whether a line was selected.
func (tr *trial) run(t *testing.T, w way) (string, bool) {
	t.Helper()
	pattern := tr.pattern(t)
	if pattern.NewResumer != nil && w.overlap > 0 {
		pattern.Overlap = w.overlap
	}
	opts := &Options{Query: tr.query(pattern), Sizes: Sizes{LongLine: tr.longLine, Limits: w.limits}, Source: w.source}
	opts.Named = FilePolicy{Binary: tr.binary, ShowsName: tr.Has('H')}
	opts.Named.Binary.HeadSize = 8
	operands := tr.names
	opts.Source.NULLines = tr.Has('z')
	if w.piped {
		operands, opts.StdinLabel = append([]string{"-"}, tr.names[1:]...), tr.names[0]
		opts.Source.Stdin = pipeOf(t, tr.stored(tr.texts[tr.names[0]]))
	}
	var out strings.Builder
	committer := &report.Committer{Report: tr.newFormat(&out), Terminator: tr.terminator(), Messages: messages{&out}}
	summary, err := Run(walk.New(operands, walk.Options{}), committer, opts)
	if err != nil {
		t.Fatal(err)
	}
	return out.String(), summary.Lines > 0
}

// messages prints each message among the results.
type messages struct{ out *strings.Builder }

func (m messages) Notify(name, message string)    { fmt.Fprintf(m.out, "<%s: %s>\n", name, message) }
func (m messages) Warn(name, message string)      { m.Notify(name, message) }
func (m messages) Fail(name string, err error)    { m.Notify(name, err.Error()) }
func (messages) Advise(string, hint.Causes, bool) {}
func (messages) Suggest(string, string)           {}

// pipeOf takes a text that fits in a pipe of Linux. Those of Windows are smaller.
func pipeOf(t *testing.T, text []byte) *os.File {
	t.Helper()
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	fill := func() {
		_, _ = w.Write(text)
		_ = w.Close()
	}
	if runtime.GOOS == "windows" && len(text) >= 4<<10 {
		go fill()
	} else {
		fill()
	}
	return r // a worker may still be reading it, so it is left to the collector to close
}

func randomText(r *rand.Rand, alphabet string, words []string) string {
	var text strings.Builder
	for range sample.Pick(r, 0, 1, 3, 30) {
		for range sample.Pick(r, 0, 1, 1, 2, 12) {
			text.WriteString(sample.Pick(r, sample.Word(r, alphabet, r.IntN(9)), sample.Word(r, alphabet, r.IntN(3)), sample.Pick(r, words...)))
		}
		text.WriteByte('\n')
	}
	return text.String() + sample.Pick(r, "", "", words[0], sample.Word(r, alphabet, r.IntN(90)))
}

func randomTrial(r *rand.Rand, alphabet string) *trial {
	words := []string{sample.Word(r, "abé", 1+r.IntN(5)), "aa", "b é"}[:sample.Pick(r, 1, 1, 3)]
	tr := &trial{Query: naive.RandomQuery(r, words...), names: []string{"one", "two", "three"}[:1+r.IntN(3)], texts: map[string]string{}}
	tr.longLine = sample.Pick(r, 1, 5, 20, 70)
	for _, name := range tr.names {
		tr.texts[name] = randomText(r, alphabet, words)
	}
	if r.IntN(3) == 0 {
		tr.Flags = strings.NewReplacer("i", "", "w", "", "x", "").Replace(tr.Flags) + "E"
		tr.Patterns = []string{sample.Pick(r, "a[bé]{1,3}", "^a+b|é.B$", "[ab]+", "a.*b$", "^b.*éé", "é[^ ]* a", "(aa|b)+é", "^[^é]*a$", "B.{9}")}
	}
	return tr
}

func TestEveryWayAgreesWithANaiveSearch(t *testing.T) {
	for seed := range sample.Rounds(2500) {
		r := sample.Rand(seed)
		tr := randomTrial(r, "aabéB _😀")
		if r.IntN(8) == 0 {
			tr.Flags += "z"
			for name, text := range tr.texts {
				tr.texts[name] = strings.ReplaceAll(text, "\n", "\x00")
			}
		}
		tr.isWide = r.IntN(5) == 0
		tr.writeFiles(t)
		want, wantSelected := tr.Search(tr.names, tr.texts)
		for range 3 {
			w := randomWay(r)
			if got, selected := tr.run(t, w); got != want || selected != wantSelected {
				t.Fatalf("seed %d: %+v\nin %+v\n got %q, %v\nwant %q, %v", seed, tr, w, got, selected, want, wantSelected)
			}
		}
	}
}

func TestLookAroundAndLazyMatchesAreTheSameInAnyBlocks(t *testing.T) {
	for seed := range sample.Rounds(800) {
		r := sample.Rand(seed)
		tr := &trial{names: []string{"f"}, texts: map[string]string{}, longLine: sample.Pick(r, 1, 20), hasCRLF: r.IntN(2) == 0}
		before := sample.Pick(r, "", "a", `ab\K`, `é+ ?\K`, `\K`, "(?<=é.)", "(?<=^a)", "(?<=[^a])", "ba+")
		tr.Patterns = []string{before + sample.Pick(r, "", "a", "[ab]+", ".*?", ".+?", "[^é]*?", "b{1,3}") + sample.Pick(r, "", "b", "é ", "(?=b)", "(?=é )", `a\b`, "a+$")}
		tr.Flags, tr.texts["f"] = "P"+sample.Pick(r, "ob", "ob", "c", "n", "vc"), randomText(r, "aabé ", []string{"ab", "é "})
		if r.IntN(2) == 0 {
			tr.Flags, tr.Patterns[0] = tr.Flags+"U", "(?s)"+tr.Patterns[0]
		}
		tr.writeFiles(t)
		want, _ := tr.run(t, inOneBlock)
		for range 3 {
			w := randomWay(r)
			if got, _ := tr.run(t, w); got != want {
				t.Fatalf("seed %d: %+v\nin %+v\n got %q\nwant %q", seed, tr, w, got, want)
			}
		}
	}
}

var timesAndSizes = regexp.MustCompile(`"elapsed[a-z_]*":\{[^}]*\}|"bytes_searched":\d+`)

func otherFormat(r *rand.Rand) func(*strings.Builder, output.Options) report.Report {
	kind, maxColumns := r.IntN(11), sample.Pick(r, 0, 0, 6)
	return func(out *strings.Builder, opts output.Options) report.Report {
		switch kind {
		case 0:
			return report.JSON(out, report.JSONOptions{})
		case 8, 9, 10:
			opts.MaxColumns, opts.Heading = maxColumns, kind == 9
			return report.StandardLayout(output.StandardOptions{Options: opts}, true, opts.Inverted || opts.Separate).Lines(out)
		case 1:
			return report.Counts(out, report.GrepLayout(opts, true), report.NonEmptyMatches, false)
		case 2:
			opts.Heading = true
		case 3:
			opts.Palette = output.NewPalette("sl=1:cx=2")
		case 4:
			opts.LinePerMatch, opts.LineNumber, opts.Column = true, true, true
		case 6:
			template, _ := report.StrictNames.Parse("<$0>", 0, nil)
			replacing, _ := report.GrepLayout(opts, true).Replace(out, template, char.LF)
			return replacing
		case 5:
			opts.MaxColumns = 7
		default:
			opts.LineNumber, opts.Column = true, true
		}
		return report.GrepLayout(opts, true).Lines(out)
	}
}

// The naive search knows neither these reports nor binary files, so one block is the judge.
func TestEveryWayAgreesWithOneBlock(t *testing.T) {
	for seed := range sample.Rounds(2500) {
		r := sample.Rand(seed)
		tr := randomTrial(r, "aabéB _")
		if r.IntN(3) == 0 {
			tr.Flags = strings.ReplaceAll(tr.Flags, "E", "") + sample.Pick(r, "P", "PU", "PU")
			tr.Patterns = []string{sample.Pick(r, `a\na`, `a\s+b`, `\n`, `a\n$`, `^\n+`, `(?s)b.{0,9}é`, `(?s)B.*?B`, `a(?!\nb)`, `(?<=a\n)\w`,
				`(\w)\n?\1`, `a\K\s*+b`, `\Aa|a\z`, `.\n\b`, `a*\n?`, `(a|)+b`)}
		}
		switch r.IntN(5) {
		case 0, 1:
			tr.format, tr.stopsAfterRun = otherFormat(r), r.IntN(4) == 0
			tr.selectsInContext = !tr.stopsAfterRun && r.IntN(2) == 0
		case 2:
			tr.noLines, tr.Flags, tr.Before, tr.After = true, sample.Pick(r, "c", "l", ""), 0, 0
			tr.Patterns = []string{sample.Pick(r, "a", "aa", "\na", "a\xc3")}
			if tr.Flags == "" {
				tr.format = func(out *strings.Builder, opts output.Options) report.Report { return report.Hex(out, opts) }
			}
		default:
			tr.binary.Action = BinaryAction(r.IntN(3))
			for name, text := range tr.texts {
				at := r.IntN(len(text) + 1)
				tr.texts[name] = text[:at] + "\x00" + text[at:]
			}
		}
		tr.writeFiles(t)
		want, wantSelected := tr.run(t, inOneBlock)
		for range 3 {
			w := randomWay(r)
			got, selected := tr.run(t, w)
			if withoutStats(got) != withoutStats(want) || selected != wantSelected {
				t.Fatalf("seed %d: %+v\nin %+v\n got %q, %v\nwant %q, %v", seed, tr, w, got, selected, want, wantSelected)
			}
		}
	}
}

func withoutStats(printed string) string { return timesAndSizes.ReplaceAllString(printed, "") }

func TestLongLinesAreCountedOnceHoweverTheyAreRead(t *testing.T) {
	long := strings.Repeat("x", 300)
	tr := &trial{Query: naive.Query{Patterns: []string{"needle"}, Flags: "n", Before: 1}, names: []string{"f"}, longLine: 100}
	tr.texts = map[string]string{"f": strings.Repeat(long+"\n", 5) + "needle\n"}
	tr.writeFiles(t)
	for _, access := range []source.Access{source.NeverMap, source.AlwaysMap} {
		w := way{source: source.Options{Access: access, BlockSize: 64, LargeFile: 1, MaxHeld: 1000}, limits: pipeline.DefaultLimits(2)}
		if got, _ := tr.run(t, w); got != "5-"+long+"\n6:needle\n" {
			t.Errorf("access %d: %q", access, got)
		}
	}
}

func TestCountingHoldsNoLine(t *testing.T) {
	tr := &trial{names: []string{"f"}, longLine: 50}
	tr.texts = map[string]string{"f": "key=" + strings.Repeat("7", 5000) + ";\n" + strings.Repeat("key=", 1000)}
	tr.writeFiles(t)
	for flags, want := range map[string]string{"Ec": "1\n", "Evc": "1\n", "El": "f\n", "EL": "", "Eq": ""} {
		tr.Query = naive.Query{Patterns: []string{"key=[0-9]+;"}, Flags: flags}
		w := way{source: source.Options{BlockSize: 16, MaxHeld: 100}, limits: pipeline.DefaultLimits(2), piped: true, overlap: 20}
		if got, selected := tr.run(t, w); got != want || !selected {
			t.Errorf("-%s: %q, %v", flags, got, selected)
		}
	}
}

// failing is a matcher that gives up at a question mark.
type failing struct {
	matcher.Matcher
	text []byte
}

func (m *failing) Reset(text []byte) { m.text = text; m.Matcher.Reset(text) }

func (m *failing) Find(from int) (start, end int, err error) {
	start, end, err = m.Matcher.Find(from)
	if start > 0 && m.text[start-1] == '?' {
		return start, -1, errors.New("gave up")
	}
	return start, end, err
}

func (m *failing) FindLine(from int) (at int, err error) {
	at, _, err = m.Find(from)
	return at, err
}

func TestALineOnWhichTheMatcherFailsIsReportedAndPassedOver(t *testing.T) {
	tr := &trial{Query: naive.Query{Patterns: []string{"a"}}, texts: map[string]string{"one": "a\n?a\na\n", "two": "a\n"}}
	tr.writeFiles(t)
	pattern := tr.pattern(t)
	newMatcher := pattern.NewMatcher
	pattern.CanFail, pattern.NewMatcher = true, func() matcher.Matcher { return &failing{Matcher: newMatcher()} }
	opts := &Options{Query: tr.query(pattern), Sizes: DefaultSizes(2), Source: inOneBlock.source}
	var out strings.Builder
	committer := &report.Committer{Report: tr.newFormat(&out), Messages: messages{&out}}
	_, err := Run(walk.New([]string{"one", "two"}, walk.Options{}), committer, opts)
	if got := out.String(); got != "a\na\n<one:2: gave up>\na\n" || err != nil {
		t.Errorf("%q, %v", got, err)
	}
}
