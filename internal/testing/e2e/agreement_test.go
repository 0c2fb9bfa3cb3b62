//go:build linux

package e2e

import (
	"testing"

	"bmgrep/internal/testing/harness"
)

func TestTheFilesAreThoseThatGitSees(t *testing.T) {
	harness.Need(t, "git")
	const repository = `git init -q r; cd r; `
	files := map[string]string{"r/.gitignore": "/a/skip\n*.tmp\n", "r/a/skip": "x\n", "r/a/keep": "x\n", "r/a/b/.keep": "", "r/sub/y.tmp": "x\n", "ex": "KEEP\n"}
	check(t, files, []script{
		{run: repository + `ln -s r/a/b ../link; cd ../link; bmgrep -rlx --gitignore x ..`, stdout: "../keep\n"},
		{run: `ln -s r/a/b link; cd link; bmgrep -l --hyperlink=always x ../keep | grep -c /r/a/keep`, stdout: "1\n"},
		{run: repository + `mkdir sub/.git; bmgrep -rlx --gitignore x`, stdout: "a/keep\n"},
		{run: repository + `git init -q sub; bmgrep -rlx --gitignore x`, stdout: "a/keep\nsub/y.tmp\n"},
		{run: repository + `printf '[core]\nignorecase\nexcludesFile = ~/ex\n' >>.git/config; HOME=${PWD%/r} bmgrep -rlxs --gitignore x`, status: 1},
	})
}

// The answers here are those of ripgrep 15.2.
func TestAsRipgrepReadsGlobsAndSizesAndNULs(t *testing.T) {
	const rg = `rg() { (exec -a rg bmgrep "$@"); }; `
	ignoring := func(rule string) string {
		return rg + `cd g; printf '` + rule + `\n' >.ignore; rg --files | tr '\n' ' '`
	}
	const late = `{ echo hit; seq 20000; printf '\0\n'; }`
	const notice = "hit\nbinary file matches (found \"\\0\" byte around offset 108898)\n"
	check(t, map[string]string{"g/[x": "", "g/d/e": "", "g/foo": "", "g/foo.txt": "", "ab": "a\nb\n"}, []script{
		{run: ignoring(`foo{,.txt}`), stdout: "[x d/e foo "},
		{run: ignoring(`[x`), stdout: "d/e foo foo.txt "},
		{run: ignoring(`foo\t`), stdout: "[x d/e foo.txt "},
		{run: ignoring(`d\\/`), stdout: "[x foo foo.txt "},
		{run: ignoring(`fo[[:alpha:]]`), stdout: "[x d/e foo foo.txt "},
		{run: ignoring(`a{b\nfoo`), stdout: "[x d/e foo.txt ", stderr: "line 1: error parsing glob 'a{b'"},
		{run: rg + `rg --files -g '[x' g`, stderr: "error parsing glob", status: 2},
		{run: `bmgrep --files -g 'foo{,.txt}' g`, stdout: "g/foo\ng/foo.txt\n"},
		{run: rg + `cd g; rg --files -g 'd/*' "${PWD%/g}" | sed 's,.*/,,'`, stdout: "e\n"},
		{run: rg + `cd g; echo /foo >../rules; rg --files --ignore-file=../rules "${PWD%/g}" | grep -c '/foo$'`, stdout: "0\n", status: 1},

		{run: rg + `rg -UP '(?-m)^b' ab; rg -UP '(?-m)a$' ab; rg -UP '(?-m)^a' ab; rg -UP '(?-m)b$' ab; rg -P '(?-m)^b' ab`, stdout: "a\nb\nb\n"},
		{run: rg + late + ` | rg hit`, stdout: notice},
		{run: rg + late + ` >late; rg hit late; rg --no-mmap hit late`, stdout: "hit\n" + notice},
		{run: rg + late + ` | rg --json hit | grep -o 'binary_offset":[0-9]*'`, stdout: "binary_offset\":108898\n"},
		{run: rg + `seq 100000 | rg --stats -m1 55 | grep 'bytes searched'`, stdout: "156 bytes searched\n"},
		{run: rg + `rg --max-filesize=99999999999G a ab`, stderr: "too large", status: 2},
		{run: rg + `rg --hex -P 41 ab`, stderr: "cannot be combined", status: 2},
		{run: rg + `rg --errors=1 --engine=pcre2 abc ab`, stderr: "cannot be combined", status: 2},
		{run: rg + `rg --hex -P --no-pcre2 61 ab`, stdout: "0:61\n"},
	})
}

func TestAListOverItsLimitIsRefusedAtOnceAndBriefly(t *testing.T) {
	check(t, nil, []script{
		{run: `truncate -s 1025M list; ulimit -d 500000; bmgrep -f list /dev/null`, stderr: "1 GiB at most", status: 2},
		{run: `printf '%1048577s\n' | tr ' ' a | bmgrep --files-from=- x 2>&1 | wc -c`, stdout: "69\n"},
		{run: `printf '%900000s\n' | tr ' ' a | bmgrep --files-from=- x 2>err; (($(wc -c <err) < 500))`},
	})
}

func TestABuildRemovesTheIndexOfATreeThatIsGone(t *testing.T) {
	check(t, map[string]string{"a/f": "one\n", "b/f": "two\n"}, []script{
		{run: `export XDG_CACHE_HOME=$PWD/cache; bmgrep -q --build-index a; rm -r a; bmgrep -q --build-index b; bmgrep --index-status | wc -l`, stdout: "1\n"},
	})
}

func TestTheFirstScreen(t *testing.T) {
	check(t, nil, []script{
		{run: `bmgrep -h`, stderr: "for help, use bmgrep --help", status: 2},
		{run: `{ bmgrep --help; bmgrep --generate=man; } | grep -c Lecroq`, stdout: "2\n"},
		{run: `bmgrep --table=all --explain abcab | grep -c -e 's  3 3 3 5 1$' -e '^tables that agree: 6 of 6$'`, stdout: "7\n"},
		{run: `bmgrep --table=all --explain "$(seq 1000 | tr -d '\n')" | tail -1`, stdout: "tables that agree: 5 of 6\n"},
		{run: `bmgrep --table=all abcab`, stderr: "needs --explain", status: 2},
	})
}
