package main

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"bmgrep/internal/harness"
	"bmgrep/internal/sample"
	"bmgrep/internal/simd"
	"bmgrep/shift"
)

func TestMain(m *testing.M) { os.Exit(harness.Main(m)) }

// A query is a command line, in a form that the naive search can follow.
type query struct {
	patterns []string
	flags    string // the letters of flags without a value
	// maxCount is 0 for no limit. Context is printed if before or after is not 0.
	maxCount, before, after int
}

func (q query) has(flag byte) bool { return strings.IndexByte(q.flags, flag) >= 0 }

func (q query) args() (args []string) {
	if q.flags != "" {
		args = append(args, "-"+q.flags)
	}
	if q.maxCount > 0 {
		args = append(args, fmt.Sprint("-m", q.maxCount))
	}
	if q.before+q.after > 0 {
		args = append(args, fmt.Sprint("-B", q.before), fmt.Sprint("-A", q.after))
	}
	for _, pattern := range q.patterns {
		args = append(args, "-e", pattern)
	}
	return args
}

// naiveFinder returns what gives the matches in a line. It shares no code with the product.
func (q query) naiveFinder() func(line string) [][]int {
	if q.has('E') {
		re := regexp.MustCompilePOSIX(strings.Join(q.patterns, "|"))
		return func(line string) [][]int { return re.FindAllStringIndex(line, -1) }
	}
	return func(line string) (matches [][]int) {
		for start := 0; start < len(line); start++ {
			end := -1
			for _, pattern := range q.patterns {
				end = max(end, q.naiveEnd(line, start, pattern))
			}
			if end >= 0 {
				matches, start = append(matches, []int{start, end}), end-1
			}
		}
		return matches
	}
}

func (q query) naiveEnd(line string, start int, pattern string) int {
	end := start
	for _, want := range pattern {
		have, size := utf8.DecodeRuneInString(line[end:])
		if size == 0 || have != want && !(q.has('i') && strings.EqualFold(string(have), string(want))) {
			return -1
		}
		end += size
	}
	isWord := func(r rune, _ int) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }
	if q.has('x') && (start > 0 || end < len(line)) ||
		q.has('w') && (isWord(utf8.DecodeLastRuneInString(line[:start])) || isWord(utf8.DecodeRuneInString(line[end:]))) {
		return -1
	}
	return end
}

// naiveGrep prints what grep would for one file, and returns how many lines it selected.
func (q query) naiveGrep(out *strings.Builder, name, text string, printedAny *bool) (count int) {
	end := "\n"
	if q.has('z') {
		end = "\x00"
	}
	lines := strings.SplitAfter(text, end)
	if lines[len(lines)-1] == "" {
		lines = lines[:len(lines)-1]
	}
	find, marks, matches := q.naiveFinder(), make([]string, len(lines)), make([][][]int, len(lines))
	for i, line := range lines {
		matches[i] = find(strings.TrimSuffix(line, end))
		if (len(matches[i]) > 0) == q.has('v') || count == q.maxCount && count > 0 {
			continue
		}
		count++
		for j := max(i-q.before, 0); j <= min(i+q.after, len(lines)-1); j++ {
			marks[j] = max(marks[j], "-")
		}
		marks[i] = ":"
	}
	field := func(flag byte, value, mark string) {
		if q.has(flag) {
			out.WriteString(value + mark)
		}
	}
	switch {
	case q.has('q'):
	case q.has('l') || q.has('L'):
		if (count > 0) == q.has('l') {
			out.WriteString(name + "\n")
		}
	case q.has('c'):
		field('H', name, ":")
		fmt.Fprintln(out, count)
	default:
		for i, offset := 0, 0; i < len(lines); i, offset = i+1, offset+len(lines[i]) {
			if marks[i] == "" {
				continue
			}
			if q.before+q.after > 0 && *printedAny && (i == 0 || marks[i-1] == "") {
				out.WriteString("--\n")
			}
			*printedAny = true
			spans := [][]int{{0, len(strings.TrimSuffix(lines[i], end))}}
			if q.has('o') {
				if spans = matches[i]; (marks[i] == ":") == q.has('v') {
					continue
				}
			}
			for _, span := range spans {
				field('H', name, marks[i])
				field('n', fmt.Sprint(i+1), marks[i])
				field('b', fmt.Sprint(offset+span[0]), marks[i])
				out.WriteString(lines[i][span[0]:span[1]] + end)
			}
		}
	}
	return count
}

// expect returns what searching the texts under these names should give.
func (q query) expect(names []string, texts map[string]string) harness.Result {
	var out strings.Builder
	status, printedAny := 1, false
	for _, name := range names {
		if q.naiveGrep(&out, name, texts[name], &printedAny) > 0 {
			status = 0
		}
	}
	return harness.Result{Stdout: out.String(), Status: status}
}

func randomQuery(r *rand.Rand, patterns ...string) query {
	q := query{patterns: patterns, flags: sample.Pick(r, "", "", "", "", "", "", "o", "ao", "ao", "c", "c", "l", "L", "q")}
	q.flags += sample.Pick(r, "", "", "", "", "w", "x", "i", "iw") + sample.Pick(r, "h", "H")
	for _, flag := range "nbv" {
		if r.IntN(3) == 0 {
			q.flags += string(flag)
		}
	}
	if r.IntN(4) == 0 {
		q.maxCount = sample.Pick(r, 1, 2, 5, 3000)
	}
	if r.IntN(3) == 0 {
		q.before, q.after = sample.Pick(r, 0, 1, 3, 9000), sample.Pick(r, 0, 1, 3, 9000)
	}
	return q
}

// everyWay runs a query on one file by each input path, with the tables, back ends and thread counts
// taking turns.
func everyWay(t *testing.T, r *rand.Rand, q query, text string) {
	t.Helper()
	const name = "input"
	texts := map[string]string{name: text}
	dir, want := harness.Dir(t, texts), q.expect([]string{name}, texts)
	file, err := os.Open(filepath.Join(dir, name))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	tables, backends := shift.Strategies(), append([]simd.Backend{"off"}, simd.Supported()...)
	turn := r.IntN(60)
	for i, way := range []struct {
		stdin io.Reader
		args  []string
	}{
		{nil, []string{name}}, {nil, []string{"--mmap", name}}, {nil, []string{"--no-mmap", name}},
		{strings.NewReader(text), []string{"--label", name}}, {file, []string{"--label", name}},
	} {
		args := slices.Concat(q.args(), way.args, []string{
			"--table", string(tables[(turn+i)%len(tables)]), "--simd", string(backends[(turn+i)%len(backends)]),
			"-j", sample.Pick(r, "1", "2", "16"),
		})
		harness.Run(t, dir, way.stdin, args...).Expect(t, fmt.Sprintf("%q by way %d", args, i), want)
	}
}

// rounds scales a count down under the race detector, which makes every run many times slower.
func rounds(n int) int {
	if harness.Race() {
		return (n + 5) / 6
	}
	return n
}

func readTestdata(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestEveryTableOnEveryBackend(t *testing.T) {
	t.Parallel()
	texts := map[string]string{"motif.fa": readTestdata(t, "motif.fa")}
	q := query{patterns: []string{"GATTACA"}, flags: "nob"}
	for _, table := range shift.Strategies() {
		for _, backend := range append([]simd.Backend{"off", "auto"}, simd.Supported()...) {
			args := append(q.args(), "--table="+string(table), "--simd="+string(backend), "motif.fa")
			harness.Run(t, "testdata", nil, args...).Expect(t, fmt.Sprint(args), q.expect([]string{"motif.fa"}, texts))
		}
	}
}

func TestTestdata(t *testing.T) {
	t.Parallel()
	r := sample.Rand(1)
	for _, c := range [][]string{
		{"app.log", "A-1042", "timeout", "2026", "down", "absent"},
		{"scripts.txt", "café", "человек", "σοφος", "373 k", "日本", "Un", "newline", "words"},
	} {
		for i := range rounds(16) {
			patterns := c[1:]
			if i%4 > 0 {
				patterns = []string{sample.Pick(r, patterns...)}
			}
			everyWay(t, r, randomQuery(r, patterns...), readTestdata(t, c[0]))
		}
	}
}

func TestSmallestFiles(t *testing.T) {
	t.Parallel()
	r := sample.Rand(2)
	for _, text := range []string{"", "\n", "ab", "ab\n", "a", "\n\nab", "ab\n\n"} {
		for _, flags := range []string{"nb", "vn", "c", "vc"}[:rounds(4)] {
			everyWay(t, r, query{patterns: []string{"ab"}, flags: flags}, text)
		}
	}
}

const chunkSize = 256 << 10

// generate returns about size bytes, with the words in random places, across every chunk edge, and
// at both ends.
func generate(r *rand.Rand, words []string, size, lineLength int) string {
	var text []byte
	for len(text) < size {
		text = append(text, sample.Pick(r, words...)...)
		for range r.IntN(40) {
			text = append(text, strings.Repeat(sample.Word(r, "abAB _", r.IntN(12)), 1+r.IntN(3))...)
			if r.IntN(lineLength) < 12 {
				text = append(text, '\n')
			}
		}
	}
	for edge := chunkSize; edge+50 < len(text); edge += chunkSize {
		word := sample.Pick(r, "\n", " ") + sample.Pick(r, words...) + sample.Pick(r, "\n", " ")
		if lineLength > chunkSize {
			word = strings.ReplaceAll(word, "\n", " ")
		}
		copy(text[edge-r.IntN(len(word)+1):], word)
	}
	return string(text) + sample.Pick(r, words...) + sample.Pick(r, "", "\n")
}

func TestGeneratedFiles(t *testing.T) {
	t.Parallel()
	for seed := range rounds(42) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			r := sample.Rand(seed)
			words := []string{sample.Word(r, "abc", 3+r.IntN(20)), "cAc", "cc c"}[:sample.Pick(r, 1, 1, 3)]
			text := generate(r, words, sample.Pick(r, 3, 3, 9)*chunkSize, []int{30, 30, 3000, 300_000, 900_000, 30, 1 << 30}[seed%7])
			q := randomQuery(r, words...)
			switch r.IntN(6) {
			case 0:
				q.flags, text = q.flags+"z", strings.ReplaceAll(text, "\n", "\x00")
			case 1:
				q.flags = strings.NewReplacer("i", "", "w", "", "x", "").Replace(q.flags) + "E"
				q.patterns = []string{sample.Pick(r, "c[ab]{1,3}", "^a+c|c.B$", "[Ac]{3} ?")}
			}
			everyWay(t, r, q, text)
		})
	}
}

func TestVeryManyShortLines(t *testing.T) {
	t.Parallel()
	r := sample.Rand(4)
	text := strings.Repeat("a\n\nb\n\n", 50_000)
	for _, q := range []query{{flags: "nb"}, {flags: "vn", maxCount: 100_000}, {flags: "n", before: 1, after: 1}, {flags: "c", maxCount: 45_000}}[:rounds(4)] {
		q.patterns = []string{"a"}
		everyWay(t, r, q, text)
	}
}

func TestMoreMatchesThanAWorkerFindsAhead(t *testing.T) {
	t.Parallel()
	r := sample.Rand(6)
	for _, text := range []string{strings.Repeat("aa a aaaa\nab\nb\n", 20_000), "a\n" + strings.Repeat("ab", 40_000) + "\nba"}[:rounds(2)] {
		everyWay(t, r, query{patterns: []string{"a"}, flags: "onb"}, text)
	}
}

func TestTreesComeInOrderOnAnyNumberOfThreads(t *testing.T) {
	t.Parallel()
	r := sample.Rand(3)
	texts := map[string]string{"top/big/one": generate(r, []string{"cab"}, 9*chunkSize, 40), "top/empty": ""}
	for i := range 500 {
		dir := sample.Pick(r, "top", "top/a", "top/a/b c", "top/a-b", "top/Z", "top/.é")
		texts[fmt.Sprint(dir, "/f", i)] = generate(r, []string{sample.Pick(r, "cab", "c")}, r.IntN(300), 40)
	}
	names := slices.SortedFunc(maps.Keys(texts), func(a, b string) int {
		return slices.Compare(strings.Split(a, "/"), strings.Split(b, "/"))
	})
	dir := harness.Dir(t, texts)
	for _, q := range []query{{flags: "Hn", before: 1, after: 2}, {flags: "Hc"}, {flags: "l"}, {flags: "Hvb", maxCount: 2}} {
		q.patterns = []string{"cab"}
		want := q.expect(names, texts)
		for _, threads := range []string{"1", "2", "16"} {
			args := append(q.args(), "-rj", threads, "top")
			harness.Run(t, dir, nil, args...).Expect(t, fmt.Sprint(args), want)
		}
	}
}

func TestEveryFormGivesTheCleanFilesResult(t *testing.T) {
	t.Parallel()
	harness.Need(t, "iconv", "zstd", "xz", "bzip2", "lz4")
	clean := strings.Repeat(readTestdata(t, "scripts.txt")+"\n", 1500)
	var wide bytes.Buffer
	zipper := gzip.NewWriter(&wide)
	for _, unit := range utf16.Encode([]rune("\ufeff" + clean)) {
		_, _ = zipper.Write([]byte{byte(unit), byte(unit >> 8)})
	}
	_ = zipper.Close()
	texts := map[string]string{"clean": clean, "marked": "\ufeff" + clean, "wide.gz": wide.String()}
	dir := harness.Dir(t, texts)

	q := query{patterns: []string{"Un café", "ЧЕЛОВЕК", "日本"}, flags: "nbw"}
	want := q.expect([]string{"clean"}, texts)
	forms := []string{"cat marked", "cat wide.gz", "gzip <clean; head -c 999 /dev/zero"}
	for _, encoding := range []string{"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"} {
		forms = append(forms, "iconv -f UTF-8 -t "+encoding+" marked")
	}
	for _, tool := range []string{"gzip", "zstd", "xz -1", "bzip2", "lz4"} {
		forms = append(forms, fmt.Sprintf("head -c 1001 clean | %s; %[1]s </dev/null; tail -c +1002 clean | %[1]s", tool))
	}
	for _, form := range forms {
		harness.Shell(t, dir, "{ "+form+"; } >form").Expect(t, form, harness.Result{})
		search := "bmgrep '" + strings.Join(q.args(), "' '") + "'"
		for _, script := range []string{
			search + " form", search + " <form",
			"{ for i in 0 1 2 3; do dd if=form bs=1 count=1 skip=$i status=none; sleep 0.02; done; tail -c +5 form; } | " + search,
		} {
			harness.Shell(t, dir, script).Expect(t, form+": "+script, want)
		}
	}
}
