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
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"bmgrep/internal/simd"
	"bmgrep/internal/testing/harness"
	"bmgrep/internal/testing/naive"
	"bmgrep/internal/testing/sample"
	"bmgrep/shift"
)

func TestMain(m *testing.M) { os.Exit(harness.Main(m)) }

type query = naive.Query

// expect returns what searching the texts under these names should give.
func expect(q query, names []string, texts map[string]string) harness.Result {
	printed, selected := q.Search(names, texts)
	if !selected {
		return harness.Result{Stdout: printed, Status: 1}
	}
	return harness.Result{Stdout: printed}
}

// everyWay runs a query on one file by each input path, with the tables, back ends and thread counts
// taking turns.
func everyWay(t *testing.T, r *rand.Rand, q query, text string) {
	t.Helper()
	const name = "input"
	texts := map[string]string{name: text}
	dir, want := sample.Files(t, texts), expect(q, []string{name}, texts)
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
		args := slices.Concat(q.Args(), way.args, []string{
			"--table", string(tables[(turn+i)%len(tables)]), "--simd", string(backends[(turn+i)%len(backends)]),
			"-j", sample.Pick(r, "1", "2", "16"),
		})
		harness.Run(t, dir, way.stdin, args...).Expect(t, fmt.Sprintf("%q by way %d", args, i), want)
	}
}

// rounds scales a count down where every run is many times slower: under the race detector, or Wine.
func rounds(n int) int {
	if harness.Race() || testing.Short() {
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
	q := query{Patterns: []string{"GATTACA"}, Flags: "nobs"} // -s, since the file earns a hint
	for _, table := range shift.Strategies() {
		for _, backend := range append([]simd.Backend{"off", "auto"}, simd.Supported()...) {
			args := append(q.Args(), "--table="+string(table), "--simd="+string(backend), "motif.fa")
			harness.Run(t, "testdata", nil, args...).Expect(t, fmt.Sprint(args), expect(q, []string{"motif.fa"}, texts))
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
			everyWay(t, r, naive.RandomQuery(r, patterns...), readTestdata(t, c[0]))
		}
	}
}

func TestSmallestFiles(t *testing.T) {
	t.Parallel()
	r := sample.Rand(2)
	for _, text := range []string{"", "\n", "ab", "ab\n", "a", "\n\nab", "ab\n\n"} {
		for _, flags := range []string{"nb", "vn", "c", "vc"}[:rounds(4)] {
			everyWay(t, r, query{Patterns: []string{"ab"}, Flags: flags}, text)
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
			q := naive.RandomQuery(r, words...)
			switch r.IntN(6) {
			case 0:
				q.Flags, text = q.Flags+"z", strings.ReplaceAll(text, "\n", "\x00")
			case 1:
				q.Flags = strings.NewReplacer("i", "", "w", "", "x", "").Replace(q.Flags) + "E"
				q.Patterns = []string{sample.Pick(r, "c[ab]{1,3}", "^a+c|c.B$", "[Ac]{3} ?")}
			}
			everyWay(t, r, q, text)
		})
	}
}

func TestVeryManyShortLines(t *testing.T) {
	t.Parallel()
	r := sample.Rand(4)
	text := strings.Repeat("a\n\nb\n\n", 50_000)
	for _, q := range []query{{Flags: "nb"}, {Flags: "vn", MaxCount: 100_000}, {Flags: "n", Before: 1, After: 1}, {Flags: "c", MaxCount: 45_000}}[:rounds(4)] {
		q.Patterns = []string{"a"}
		everyWay(t, r, q, text)
	}
}

func TestVeryManyMatches(t *testing.T) {
	t.Parallel()
	r := sample.Rand(6)
	for _, text := range []string{strings.Repeat("aa a aaaa\nab\nb\n", 20_000), "a\n" + strings.Repeat("ab", 40_000) + "\nba"}[:rounds(2)] {
		everyWay(t, r, query{Patterns: []string{"a"}, Flags: "onb"}, text)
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
	dir := sample.Files(t, texts)
	for _, q := range []query{{Flags: "Hn", Before: 1, After: 2}, {Flags: "Hc"}, {Flags: "l"}, {Flags: "Hvb", MaxCount: 2}} {
		q.Patterns = []string{"cab"}
		want := expect(q, names, texts)
		for _, threads := range []string{"1", "2", "16"} {
			args := append(q.Args(), "-rj", threads, "top")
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
	dir := sample.Files(t, texts)

	q := query{Patterns: []string{"Un café", "ЧЕЛОВЕК", "日本"}, Flags: "nbw"}
	want := expect(q, []string{"clean"}, texts)
	forms := []string{"cat marked", "cat wide.gz", "gzip <clean; head -c 999 /dev/zero"}
	for _, encoding := range []string{"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"} {
		forms = append(forms, "iconv -f UTF-8 -t "+encoding+" marked")
	}
	for _, tool := range []string{"gzip", "zstd", "xz -1", "bzip2", "lz4"} {
		forms = append(forms, fmt.Sprintf("head -c 1001 clean | %s; %[1]s </dev/null; tail -c +1002 clean | %[1]s", tool))
	}
	for _, form := range forms {
		harness.Shell(t, dir, "{ "+form+"; } >form").Expect(t, form, harness.Result{})
		search := "bmgrep '" + strings.Join(q.Args(), "' '") + "'"
		for _, script := range []string{
			search + " form", search + " <form",
			"{ for i in 0 1 2 3; do dd if=form bs=1 count=1 skip=$i status=none; sleep 0.02; done; tail -c +5 form; } | " + search,
		} {
			harness.Shell(t, dir, script).Expect(t, form+": "+script, want)
		}
	}
}
