//go:build linux

package e2e

import (
	"strings"
	"testing"

	"bmgrep/internal/testing/harness"
)

// withLinks puts links with grep's names first in the path.
const withLinks = `mkdir links; for n in grep egrep fgrep grep.exe; do ln -s $(type -P bmgrep) links/$n; done; PATH=$PWD/links:$PATH; unset LC_ALL LC_CTYPE LANG; `

func checkAsGrep(t *testing.T, files map[string]string, scripts []script) {
	t.Helper()
	for i := range scripts {
		scripts[i].run = withLinks + scripts[i].run
	}
	check(t, files, scripts)
}

func TestAsGrepNothingIsGuessed(t *testing.T) {
	harness.Need(t, "script")
	checkAsGrep(t, map[string]string{"f": "a.c\nabc\na+\naa\naaa\n", "dos": "\ufeffab\r\n"}, []script{
		{run: `for g in grep grep.exe egrep fgrep; do $g -c -e a.c -e 'a+$' f; done; grep -Fc a.c f`, stdout: "3\n3\n4\n1\n1\n"},
		{run: `grep -c '^ab' dos; grep -c 'b$' dos; seq 999 | gzip >z; grep -cx 777 z; grep --decompress -cx 777 z`, stdout: "0\n0\n0\n1\n"},
		{run: onTerminal("grep abc f; grep --colour abc f"), stdout: "abc\n\x1b[01;31m\x1b[Kabc\x1b[m\x1b[K\n"},
		{run: `printf 'a\0b\0' >wide; echo >blank; grep ab wide; grep -cf blank f`, stdout: "5\n"},
		{run: `grep --version | head -1 | grep -c 'bmgrep.*3\.8$'; grep --help | head -1`, stdout: "1\nUsage: grep [OPTION]... PATTERNS [FILE]...\n"},
	})
}

func TestAsGrepTheLocaleSaysWhatACharacterIs(t *testing.T) {
	const try = `grep -c '^.$' f; grep -ic É f; grep -wc a f; grep -Pc '^\xe9$' f; `
	checkAsGrep(t, map[string]string{"f": "é\néa\n"}, []script{
		{run: try + `export LANG=en_US.UTF-8 LC_ALL=POSIX; ` + try, stdout: strings.Repeat("0\n0\n1\n0\n", 2), status: 1},
		{run: `export LANG=C LC_CTYPE=C.utf8; ` + try, stdout: "1\n2\n0\n1\n"},
	})
}

func TestAsGrepBinaryFilesAreGreps(t *testing.T) {
	const matches = "grep: f: binary file matches\n"
	checkAsGrep(t, map[string]string{"f": "x1\nx\xe9\nx3\n"}, []script{
		{run: `LC_ALL=C.UTF-8 grep -n x f`, stdout: "1:x1\n3:x3\n", stderr: matches},
		{run: `grep -c x f; grep x f | wc -l; export LC_ALL=C.UTF-8; grep -I x f; grep -o x f | wc -l`, stdout: "3\n3\nx1\nx3\n3\n"},
		{run: `export LC_ALL=C.UTF-8; for p in 'x\>' '\(x\)\1*\b'; do grep -c "$p" f; done; grep -cw x f`, stdout: "0\n0\n1\n"},
		{run: `printf 'x\0x\0x\n' | grep -c '^x$'`, stdout: "3\n"},
		{run: `{ echo x; yes | head -99999; printf 'x\n\0'; } >f; grep x f`, stdout: "x\n", stderr: matches},
		{run: `printf 'x\0' >f; grep x f >/dev/null; set -o pipefail; seq 999999 | grep 1 >/dev/null`},
	})
}

func TestAsGrepMessagesAreGreps(t *testing.T) {
	const usage = "Usage: grep [OPTION]... PATTERNS [FILE]...\nTry 'grep --help' for more information.\n"
	var scripts []script
	for args, want := range map[string]string{
		``: usage, `-k`: "grep: invalid option -- 'k'\n" + usage, `--nope`: "grep: unrecognized option '--nope'\n" + usage,
		`-A`: "grep: option requires an argument -- 'A'\n" + usage, `-Ax y`: "grep: x: invalid context length argument\n",
		`-E -F x`: "grep: conflicting matchers specified\n", `'a\('`: "grep: Unmatched ( or \\(\n", `-E '*a'`: "grep: warning: * at start of expression\n",
		`x .`: "grep: .: Is a directory\n", `-f p`: "grep: p:2: Invalid back reference\ngrep: p:3: Trailing backslash\n",
	} {
		scripts = append(scripts, script{run: `grep ` + args + ` 2>&1 </dev/null | cat`, stdout: want})
	}
	checkAsGrep(t, map[string]string{"p": "a\n\\1\n\\\n"}, scripts)
}
