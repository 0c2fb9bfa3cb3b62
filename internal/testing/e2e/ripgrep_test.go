//go:build linux

package e2e

import (
	"strings"
	"testing"

	"bmgrep/internal/testing/harness"
)

// checkAsRipgrep runs scripts with a link named rg first in the path, and nothing to read on standard input.
func checkAsRipgrep(t *testing.T, files map[string]string, scripts []script) {
	t.Helper()
	for i := range scripts {
		scripts[i].run = `mkdir .links; ln -s $(type -P bmgrep) .links/rg; PATH=$PWD/.links:$PATH; ` + scripts[i].run
	}
	check(t, files, scripts)
}

func project() map[string]string {
	return map[string]string{
		".git/HEAD": "", ".gitignore": "build/\n*.log\n", ".env": "open env\n", "app.log": "open log\n", "build/a.go": "open built\n",
		"main.go": "  open(f) // Open\nclose(f)\n", "src/é.py": "reopen ключ\n", "blob": "open\x00\n",
	}
}

func TestAsRipgrepTheDefaultsAreRipgreps(t *testing.T) {
	harness.Need(t, "script")
	checkAsRipgrep(t, project(), []script{
		{run: `rg 'op\w+'`, stdout: "main.go:  open(f) // Open\nsrc/é.py:reopen ключ\n"},
		{run: `echo piped open | rg -H open; rg -c open <main.go`, stdout: "<stdin>:piped open\n1\n"},
		{run: `for u in -u -uu -uuu; do rg $u -l open | wc -l; done`, stdout: "4\n5\n6\n"},
		{run: onTerminal("rg --color never open"), stdout: "main.go\n1:  open(f) // Open\n\nsrc/é.py\n1:reopen ключ\n"},
		{run: `rg open blob; rg -uuu open -g 'b*b'`, stdout: "binary file matches (found \"\\0\" byte around offset 4)\nblob: binary file matches (found \"\\0\" byte around offset 4)\n"},
		{run: `{ echo x; yes | head -99999; printf 'x\0'; } >late; rg -g late x; rg -cg late x`, status: 1,
			stdout: "late:x\nlate: WARNING: stopped searching binary file after match (found \"\\0\" byte around offset 200001)\n"},
		{run: `rg x -g '*.none'`, stderr: "No files were searched", status: 2},
		{run: `ln -s . src/loop; rg -Lc ключ`, stdout: "src/é.py:1\n", stderr: "loop", status: 2},
		{run: `printf -- '-S\n--type-add\nx:*.{go,log}\n' >.rc; RIPGREP_CONFIG_PATH=.rc rg -tx -o open`, stdout: "main.go:open\nmain.go:Open\n"},
		{run: `rg --version | sed -n '1p;/bmgrep/s/.*/ours/p'`, stdout: "ripgrep 15.2.0\nours\n"},
	})
}

func TestAsRipgrepPatternsAreRusts(t *testing.T) {
	checkAsRipgrep(t, map[string]string{"f": "foobar ٣ e\u0301x\r\nb\xffc\n"}, []script{
		{run: `rg -o -e foo -e foobar -e '\d' f; rg -oF -e fo -e foo f; rg -oFw -e fo -e foobar f`, stdout: "foo\n٣\nfo\nfoobar\n"},
		{run: `rg -wc x f; rg -c 'x$' f; rg -c 'b.c' f; rg -c '(?R)x$' f; rg -c '(?-u:b\xffc)|\p{Greek}' f`, stdout: "1\n1\n"},
		{run: `rg --crlf -o 'x.*$' f; rg -U --crlf -c 'x[\r]\nb' f`, stdout: "x\r\n1\r\n"},
		{run: `rg -o -e '(f)oo' -e '(b)ar' -r '$2$1x${1}' f`, stdout: "f\nb\n"},
		{run: `rg --engine auto -o 'foo(?=b)' f; rg -Po '\d' f; rg 'foo(?=b)' f`, stdout: "foo\n٣\n", stderr: "regex parse error: look-around needs -P", status: 2},
		{run: `rg 'x\nb' f`, stderr: "only with --multiline", status: 2},
		{run: `tar cf t.tar f; rg --archives --errors=1 --table=ft3 -o fooxar t.tar`, stdout: "t.tar{f}:foobar\n"},
	})
}

func TestAsRipgrepOutputIsRipgreps(t *testing.T) {
	const reset, match = "\x1b[0m", "\x1b[0m\x1b[1m\x1b[31m"
	checkAsRipgrep(t, map[string]string{"f": " aa b\nc\na long line of a\na\n"}, []script{
		{run: `rg -p -m1 --column a f`, stdout: reset + "\x1b[32m1" + reset + ":" + reset + "2" + reset + ": " + match + "aa" + reset + " b\n"},
		{run: `rg -M6 -C1 long f; rg -M6 --max-columns-preview --column a f | sed -n 2p`, stdout: "c\n[Omitted long matching line]\na\n3:1:a long [... 1 more match]\n"},
		{run: `rg -n -m1 -A2 --trim a f; rg -n --stop-on-nonmatch a f`, stdout: "1:aa b\n2-c\n3:a long line of a\n1: aa b\n"},
		{run: `seq 200000 | rg -c --stop-on-nonmatch '^\d{5}$|^2.....$'`, stdout: "90000\n"},
		{run: `rg -ov a f; rg -co a f; rg -c z f; rg -c --include-zero z f`, stdout: "c\n5\n0\n", status: 1},
		{run: `rg --files-without-match a f; echo $?; rg -0 --files-without-match z f`, stdout: "1\nf\x00"},
		{run: `rg --stats -l a f | head -4`, stdout: "f\n\n5 matches\n3 matched lines\n"},
	})
}

func TestAsRipgrepItServesClients(t *testing.T) {
	harness.Need(t, "nvim")
	const neovim = `nvim --clean --headless -c 'set grepprg=rg\ --vimgrep\ -S grepformat=%f:%l:%c:%m' -c 'silent grep! open' ` +
		`-c 'call writefile(map(getqflist(), {_, e -> printf("%s %d %d", bufname(e.bufnr), e.lnum, e.col)}), "found")' -c 'qa!' >/dev/null 2>&1; cat found`
	checkAsRipgrep(t, project(), []script{
		{run: neovim, stdout: "main.go 1 3\nmain.go 1 14\nsrc/é.py 1 3\n"},
		{run: `rg --hidden --case-sensitive -g '!**/.git' -g '!**/.links' --no-ignore-parent --follow --crlf --engine auto --no-require-git ` +
			`--no-ignore-global --no-config --json --regexp 'op[e]n' -- . | bmgrep -c '"type":"match"'`, stdout: "3\n"},
		{run: `rg --null --path-separator / --search-zip --colors=match:fg:red --type=all -g '!*/' -n close`, stdout: "main.go\x002:close(f)\n"},
		{run: `touch -d 2001-01-01 main.go; rg --sortr=modified -l open`, stdout: "src/é.py\nmain.go\n"},
	})
}

func TestRipgrepsPowersUnderOurOwnName(t *testing.T) {
	harness.Need(t, "script", "git")
	files := project()
	delete(files, ".git/HEAD")
	files[".ignore"], files["rules"] = "*.py\n!app.log\n", "/blob\nrules\n"
	check(t, files, []script{
		{run: `bmgrep --files -g '*.{go,py}' -g '!build'; bmgrep --files --iglob 'SRC/**'`, stdout: "main.go\nsrc/é.py\nsrc/é.py\n"},
		{run: `bmgrep --files --ignore-files --no-hidden --ignore-file=rules`, stdout: "app.log\nmain.go\n"},
		{run: `tar czf t.tgz src main.go; bmgrep -r --archives -g '*.py' -l open`, stdout: "src/é.py\nt.tgz{src/é.py}\n"},
		{run: `touch -d 2001-01-01 main.go; bmgrep -l --sort=modified open app.log main.go; bmgrep -l --sortr=path open app.log main.go`,
			stdout: strings.Repeat("main.go\napp.log\n", 2)},
		{run: `bmgrep --trim --color=always --colors=match:fg:blue -m1 open main.go`, stdout: "\x1b[0m\x1b[1m\x1b[34mopen\x1b[0m(f) // Open\n"},
		{run: `bmgrep --heading=auto --line-number=auto -H close main.go; ` + onTerminal("bmgrep --color=never --heading=auto --line-number=auto -H close main.go"),
			stdout: "main.go:close(f)\nmain.go\n2:close(f)\n"},
		{run: `bmgrep -r -t kconfig --files; bmgrep --type-list | bmgrep -cE '^(typst|fasta):'`, stdout: "2\n"},
	})
}

func TestAConditionCanHoldForAWholeFile(t *testing.T) {
	check(t, map[string]string{"d/both": "a\nx\nb\n", "d/one": "a\n", "d/three": "a\nb\nc\n"}, []script{
		{run: `bmgrep -rn --scope=file a --and b --not c d`, stdout: "d/both:1:a\nd/both:3:b\n"},
		{run: `for f in -l -L -c; do bmgrep -r $f --scope=file a --and b --not c d; done`, stdout: "d/both\nd/one\nd/three\nd/both:2\nd/one:0\nd/three:0\n"},
		{run: `seq 3000000 | bmgrep --scope=file 1 --not 2999999; seq 3000000 | bmgrep --scope=file -m1 1 --and 2999999`, stdout: "1\n"},
		{run: `bmgrep -q --scope=file a --not c d/three`, status: 1},
		{run: `bmgrep --json --scope=file a --not c d/three | bmgrep -vc summary`, stdout: "0\n", status: 1},
	})
}

func TestRipgrepsHabitsGetAHintOnATerminal(t *testing.T) {
	harness.Need(t, "script")
	var scripts []script
	for args, want := range map[string]string{
		"--no-ignore x f": "read as --no-ignore-case", "-uu x f": "-u does nothing", "-l0 x f": "use -Z",
		"--color never x f": "write --color=never", "-t go x": "add -r",
	} {
		scripts = append(scripts, script{run: onTerminal("timeout --foreground 1 bmgrep "+args) + ` | bmgrep -ce '` + want + `'`, stdout: "1\n"})
	}
	check(t, map[string]string{"f": "x\n"}, append(scripts, script{run: `bmgrep --no-ignore -uu -0 x f`, stdout: "x\n"}))
}

func TestCompletionsKnowOppositesAndGroupedFlags(t *testing.T) {
	const complete = `source <(bmgrep --generate=bash); try() { COMP_WORDS=(bmgrep "$@"); COMP_CWORD=$#; _bmgrep; echo "${COMPREPLY[@]}"; }; `
	check(t, nil, []script{{run: complete + `try --no-head; try --hid; try -rt pyt`, stdout: "--no-heading\n--hidden\npython\n"}})
}
