//go:build linux

package e2e

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"bmgrep/internal/testing/harness"
	"bmgrep/internal/testing/sample"
)

func TestChoosingFiles(t *testing.T) {
	check(t, map[string]string{"a.c": "x\n", "d/b.h": "x\n", "d/e/c.c": "x\n"}, []script{
		{run: `bmgrep -r x; bmgrep -rl x ./d// ; bmgrep -r x a.c`, stdout: "a.c:x\nd/b.h:x\nd/e/c.c:x\n./d/b.h\n./d/e/c.c\nx\n"},
		{run: `bmgrep -rl x --include='*.c' --exclude='[a-b].?'`, stdout: "d/e/c.c\n"},
		{run: `bmgrep -rl x --exclude='*.c' --include=c.c`, stdout: "d/b.h\nd/e/c.c\n"},
		{run: `bmgrep -rl x --exclude-dir=e/ --exclude-from=<(printf 'a.*\r\n')`, stdout: "d/b.h\n"},
		{run: `bmgrep -l x --exclude='e/*' d/e/c.c a.c; bmgrep -d skip x d a.c`, stdout: "a.c\na.c:x\n"},
		{run: `bmgrep --files --exclude='*.h'`, stdout: "a.c\nd/e/c.c\n"},
		{run: `mkfifo p; ln -s d l; bmgrep -rl x; bmgrep -Rl x --include=b.h --include=p; bmgrep -sD skip x p`, stdout: "a.c\nd/b.h\nd/e/c.c\nd/b.h\nl/b.h\n", status: 1},
		{run: `ln -s .. d/up; bmgrep -Rl x`, stdout: "a.c\nd/b.h\nd/e/c.c\n", stderr: "d/up: warning: recursive directory loop"},
		{run: `ln -s nowhere d/a; ln -s self d/self; bmgrep -Rl x d`, stdout: "d/b.h\nd/e/c.c\n", stderr: "d/a: No such file", status: 2},
		{run: `echo x >$'d/e/\xff'; bmgrep -rl x d/e`, stdout: "d/e/c.c\nd/e/\xff\n"},
	})
}

func TestHardTrees(t *testing.T) {
	asUser := ""
	if os.Geteuid() == 0 {
		asUser = "setpriv --reuid=65534 --clear-groups --regid=65534 "
	}
	check(t, nil, []script{
		{run: `p=$(printf 'directory/%.0s' {1..300}); (for i in 1 2 3 4; do mkdir -p $p; cd $p; echo x >f; done); ulimit -n 32; bmgrep -rh x; bmgrep -Rh x`,
			stdout: strings.Repeat("x\n", 8)},
		{run: `for i in {1..60}; do mkdir $i; ln -s ../$((i+1)) $i/next; done; mkdir 61; echo x >61/f; bmgrep -Rh x 1`, stdout: "x\n"},
		{run: `seq 400000 >big; for i in {1..40}; do ln big $i; done; for i in {1..300}; do echo 7 >s$i; done; ulimit -n 32; bmgrep -j16 -rx 7 | wc -l`, stdout: "341\n"},
		{run: `mkdir closed; echo x | tee closed/f secret >z; chmod 0 closed secret; chmod 755 .; ` + asUser + `bmgrep -r x 2>&1; echo $?; chmod 700 closed`,
			stdout: "bmgrep: closed: Permission denied\nbmgrep: secret: Permission denied\nz:x\n2\n"},
		// The walk has seen f by the time the FIFO before it is opened.
		{run: `mkfifo a; echo x | tee f >z; { rm f; } >a & bmgrep -j1 -rD read x; wait`, stdout: "z:x\n", stderr: "f: No such file"},
	})
}

func randomRules(r *rand.Rand, count int) string {
	var rules strings.Builder
	for range count {
		var segments []string
		for range sample.Pick(r, 1, 1, 2, 3) {
			segments = append(segments, sample.Pick(r, "a", "b", "ab", "a.o", "*.o", "a*", "?b", "[a-b]", "[!a]*o", "**", `\#c`, `\!d`, `e\ `, "[[:upper:]]", "é", "??", "**b", "[a", "*", "[^/]*", "a[/.]o", `\\`))
		}
		fmt.Fprint(&rules, sample.Pick(r, "", "", "", "!", "!", "/", "!/", "#"), strings.Join(segments, "/"), sample.Pick(r, "", "", "", "/", "  "), sample.Pick(r, "\n", "\r\n"))
	}
	return rules.String()
}

func TestGitignoreAgreesWithGit(t *testing.T) {
	t.Parallel()
	harness.Need(t, "git")
	for seed := range 40 {
		r := sample.Rand(seed)
		files := map[string]string{"global": randomRules(r, 1), "repo/.git/info/exclude": randomRules(r, 1), "repo/a/kept": ""}
		for _, dir := range []string{"", "a/", "a/a/", "a/ab/", "a/a/ab/", "ab/", "ab/a/"} {
			for range 5 {
				files["repo/"+dir+sample.Pick(r, "b", "a.o", "b.o", "#c", "!d", "e ", "Q", "é", "[a")] = ""
			}
			if r.IntN(2) == 0 {
				files["repo/"+dir+".gitignore"] = randomRules(r, sample.Pick(r, 1, 3, 6, 50))
			}
		}
		const compare = `diff <(git ls-files -zco --exclude-standard | sort -z | tr '\0' '\n') <(bmgrep --files --gitignore -Z | sort -z | tr '\0' '\n')`
		run := `cd repo; git init -q . && git config core.excludesFile $PWD/../global && git add -f a/kept && ` + compare +
			` && { git check-ignore -q --no-index a || { cd a; ` + compare + `; }; }`
		harness.Shell(t, sample.Files(t, files), run).Expect(t, fmt.Sprint("seed ", seed), harness.Result{})
	}
}

// The small files of a directory are read in batches and can be dropped at once, and named ones cannot.
func TestFoundFilesGiveWhatNamedFilesDo(t *testing.T) {
	files := map[string]string{
		"t/bom": "\xef\xbb\xbfcafé\n", "t/wide": "\xff\xfec\x00a\x00f\x00\xe9\x00\n\x00", "t/latin": "caf\xe9\n", "t/empty": "",
		"t/unmarked": "c\x00a\x00f\x00e\x00 \x00a\x00u\x00 \x00l\x00a\x00i\x00t\x00\n\x00", "t/nul": "x\x00café\n", "t/colour": "c\x1b[1mafé\n", "t/other": "tea\n",
	}
	for name, text := range maps.Clone(files) { // A batch is read in another way after the first few.
		for i := range 25 {
			files[fmt.Sprint(name, i)] = text
		}
	}
	files["t/large"] = strings.Repeat("tea\n", 40_000) + "café\n"
	var scripts []script
	for _, command := range []string{
		"bmgrep -c caf", "bmgrep -E ^caf", "bmgrep -l café", "bmgrep -L caf", "bmgrep -lv caf", "bmgrep --strip-ansi caf", "bmgrep --encoding=latin1 café",
		"bmgrep --decompress zipped", "bmgrep --passthru --no-decompress -a caf", "bmgrep -E '^$'", "./grep -l ^caf", "./grep -l ^tea",
	} {
		run := "ln -s $(command -v bmgrep) grep; echo zipped | gzip >t/z; export LC_ALL=C; " +
			"diff -a <(" + command + " -sr t 2>&1) <(" + command + " -s t/* 2>&1)"
		scripts = append(scripts, script{run: run})
	}
	check(t, files, scripts)
}
