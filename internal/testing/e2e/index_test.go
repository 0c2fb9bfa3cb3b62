//go:build linux

package e2e

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"bmgrep/internal/testing/harness"
	"bmgrep/internal/testing/sample"
)

// needIndex skips the test on a file system that can have no index.
func needIndex(t *testing.T) {
	t.Helper()
	got := harness.Shell(t, sample.Dir(t), "XDG_CACHE_HOME=$PWD bmgrep --build-index")
	if strings.Contains(got.Stderr, "no index can be used here") {
		t.Skip(got.Stderr)
	}
}

func TestIndexCommands(t *testing.T) {
	needIndex(t)
	const build = "export XDG_CACHE_HOME=$PWD/cache; bmgrep -q --build-index t; "
	const skipped = "bmgrep -r --stats needle t 2>&1 | grep -e ^index -e ^t/"
	check(t, map[string]string{"t/a": "a needle\n", "t/b": "some hay\n", "t/d/c": "more hay\n"}, []script{
		{run: build + skipped, stdout: "t/a:a needle\nindex: 2 of 3 files skipped, 0 found new or changed\n"},
		{run: build + "cd t/d; bmgrep -r --stats needle 2>&1 | grep ^index", stdout: "index: 1 of 1 files skipped, 0 found new or changed\n"},
		{run: build + "bmgrep --remove-index t; bmgrep --index-status; " + skipped, stdout: "no index; --build-index makes one\nt/a:a needle\n"},
		{run: build + "echo >>t/b; bmgrep --index-status | grep -o '. of .*'; bmgrep --build-index t | grep -o 'read . files'", stdout: "1 of 3 files changed (33.3%)\nread 1 files\n"},
		{run: build + "find cache/bmgrep -perm /077; find t -type f | wc -l", stdout: "3\n"},
		{run: build + "bmgrep -rE --explain 'ab+c|Needle' t | grep ^asked; bmgrep -rE --explain 'hay.*Needle' t | grep ^asked",
			stdout: "asked of an index: nothing, so every file is read\nasked of an index: \"hay\" and \"needle\"\n"},
		{run: build + "truncate -s 20 cache/bmgrep/index/*/catalog; bmgrep -rh needle t; " + onTerminal("bmgrep -r absent t") + " | grep -o 'is damaged'", stdout: "a needle\nis damaged\n"},
		// The limit on a file's size makes writes fail as on a full disk.
		{run: build + "echo hay >t/new; (trap '' XFSZ; ulimit -f 0; bmgrep --build-index t); " + skipped,
			stdout: "t/a:a needle\nindex: 2 of 4 files skipped, 1 found new or changed\n", stderr: "cannot write the index"},
		{run: "bmgrep --build-index t/a", stderr: "t/a: only a directory can have an index", status: 2},
		{run: "bmgrep --build-index /proc", stderr: "no index can be used here", status: 2},
		{run: "bmgrep --remove-index t", stderr: "t: it has no index of its own", status: 2},
	})
}

func TestIndexNeverChangesAnAnswer(t *testing.T) {
	needIndex(t)
	t.Parallel()
	r, files := sample.Rand(25), map[string]string{}
	words := strings.Fields("alpha Bravo charlie DELTA école Straße человек kelvin \u212Aelvin foxtrot golf_course hotel42")
	word := func() string { return sample.Pick(r, words...) }
	name := func() string { return fmt.Sprintf("t/%d/%d", r.IntN(3), r.IntN(10)) }
	for range 60 {
		files[name()] = word() + sample.Pick(r, " ", "\n", "\r\n") + word() + sample.Pick(r, "\n", "\n", "\n", "", "\x00", "\xff\n")
	}
	// F and G stand for files, and W and V for words.
	changes := []string{
		"echo W >>F", "echo W >F", "rm F", "mv F G", "cp -p F G", "ln -f F G", "mv t/0 t/x; mv t/1 t/0; mv t/x t/1",
		"cp -p F old; printf W | dd of=F conv=notrunc; touch -r old F", "echo W | gzip >F", "echo W | iconv -f utf-8 -t utf-16 >F",
		"bmgrep --build-index t", "bmgrep --build-index --decompress t", "bmgrep --build-index --no-decompress t/1",
	}
	patterns := []string{"W", "'W V'", "-e W -e V", "-E 'W.*V|V$'", "-E '(W)?V'", `-P 'W(?! V)'`, "--errors=1 W", `--multiline -P 'W\s+V'`, "W --and V", "W --not V"}
	flags := strings.Fields("-n -i -i -c -l -L -v -w -o -a -I -z -q -C1 --decompress --ignore-accents --encoding=latin1 --scope=file --count-matches")
	fill := func(text string) string {
		return strings.NewReplacer("F", name(), "G", name(), "W", word(), "V", word()).Replace(text)
	}
	dir := sample.Files(t, files)
	run := func(script string) harness.Result {
		return harness.Shell(t, dir, "export XDG_CACHE_HOME=$PWD/cache; "+script)
	}
	run("bmgrep --build-index t")
	skipped, count := 0, regexp.MustCompile(`index: (\d+) of`)
	for range sample.Rounds(200) {
		if r.IntN(2) == 0 {
			run(fill(sample.Pick(r, changes...)))
		}
		search := fmt.Sprint("bmgrep -r ", sample.Pick(r, flags...), " ", sample.Pick(r, flags...), " ", fill(sample.Pick(r, patterns...)), sample.Pick(r, " t", " t", " t/1 t/2/"))
		if got, want := run(search), run(search+" --no-index"); got != want {
			t.Fatalf("%s:\n got %+v\nwant %+v", search, got, want)
		}
		if found := count.FindStringSubmatch(run(search + " --stats").Stderr); found != nil {
			files, _ := strconv.Atoi(found[1])
			skipped += files
		}
	}
	if skipped < 2*sample.Rounds(200) {
		t.Errorf("only %d files were skipped", skipped)
	}
}
