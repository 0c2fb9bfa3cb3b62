//go:build linux

package e2e

import (
	"encoding/json"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"bmgrep/internal/testing/harness"
	"bmgrep/internal/testing/sample"
)

const wide = `wide() { printf "$1" | iconv -f utf-8 -t utf-16${2:-le}; }; `

func TestUTF16WithoutAMark(t *testing.T) {
	harness.Need(t, "iconv")
	check(t, nil, []script{
		{run: wide + `mkdir d; wide 'job failed\r\n' >d/le; wide 'job failed' be >d/be; bmgrep -r failed d; cat d/le | bmgrep -c 'job f'`,
			stdout: "d/be:job failed\nd/le:job failed\r\n1\n"},
		{run: wide + `for t in 'ошибка на диске' '磁盘发生错误了' 'これはテストです。' 'it’s… café'; do wide "$t\r\n" | bmgrep -cx "$t"; done`, stdout: "1\n1\n1\n1\n"},
		{run: wide + `wide 'A-1\r\nA-2\r\n' >ids; echo A-2 | bmgrep -f ids`, stdout: "A-2\n"},
		{run: wide + `wide 'job failed\n' >f; { head -c 1 f; sleep .1; head -c 21 f | tail -c 20; sleep .1; tail -c 1 f; } | bmgrep failed`, stdout: "job failed\n"},
		{run: wide + `wide "$(seq 400000)" >f; bmgrep -nb 399999 f`, stdout: "399999:2688881:399999\n"},
		{run: wide + `wide 'job failed\n' >f; ln -s $(which bmgrep) grep; bmgrep -U failed f; ./grep failed f; bmgrep -s --encoding=utf-8 failed f`, status: 1},
		{run: `printf 'a\0b\0' | bmgrep -aob b; printf 'line one\n\0line two\n\0' | bmgrep -aob two; printf 'x\0 \0y\0' | bmgrep -zc y`, stdout: "2:b\n15:two\n1\n"},
	})
}

func TestUTF16AmongOtherBytes(t *testing.T) {
	harness.Need(t, "iconv")
	const warning = "part of this file is UTF-16"
	check(t, nil, []script{
		{run: wide + `{ echo started ok; wide 'job failed\r\n'; } | bmgrep failed`, stderr: warning, status: 1},
		{run: wide + `mkdir d; { seq 900000; wide 'job failed\r\n'; } >d/f; bmgrep -rE 'job f[a-z]+' d`, stderr: "d/f: warning: " + warning, status: 1},
		{run: wide + `{ echo job failed; wide 'job failed\r\n'; } | bmgrep -c failed`, stdout: "1\n", stderr: warning},
		{run: wide + `{ printf '\177ELF\1\0\0\0\0'; wide 'Secret' be; printf '\0\0\1'; } >exe; bmgrep -i secret exe`, stderr: warning, status: 1},
		{run: wide + `{ printf '\1\0\0\0\0'; wide 'пароль'; } >exe; bmgrep пароль exe`, stderr: warning, status: 1},
		{run: wide + `{ printf '\1\0\0\0\0'; wide 'Secret'; } >exe; bmgrep absent exe`, status: 1},
		{run: wide + `{ printf '\xff\xfe'; wide 'one\r\n'; printf 'job failed\r\n'; } | bmgrep failed`, stderr: "goes on in ASCII", status: 1},
		{run: `printf '\xff\xfe\0\x01\0\0\0\0MAGIC\0' | bmgrep -aob MAGIC; printf '\xef\xbb\xbf\0\1\0\2MAGIC\0\3' | bmgrep -aob MAGIC`, stdout: "8:MAGIC\n7:MAGIC\n"},
	})
}

func TestBytesThatAreNotUTF8(t *testing.T) {
	check(t, map[string]string{"d/a": "name Ren\xe9 end\n", "d/b": "caf\xe9 tea\n", "list": "tea\ncaf\xe9\n"}, []script{
		{run: `for p in 'name .* end' 'Ren[^a] end' 'Ren\W end' 'Ren\S end'; do bmgrep -Ec "$p" d/a; bmgrep -Pc "(?=n)?$p" d/a; done | uniq`, stdout: "1\n"},
		{run: `echo é | bmgrep -Ec '^..$'; ln -s $(which bmgrep) grep; LC_ALL=C.UTF-8 ./grep -c 'name .* end' d/a`, stdout: "0\n0\n", status: 1},
		{run: `printf 'tea\ncafé\n' | bmgrep -f list`, stdout: "tea\n", stderr: "list: warning: line 2 is not UTF-8"},
		{run: `printf 'a\nb\n' | bmgrep -f <(printf 'a\nb \n')`, stdout: "a\n", stderr: "line 2 ends in spaces"},
		{run: `bmgrep -c -e tea -e café d/b`, stdout: "1\n", stderr: "d/b: warning: this text is not UTF-8"},
		{run: `bmgrep -r café d 2>&1 | wc -l; cat d/b | bmgrep café`, stdout: "1\n", stderr: "not UTF-8", status: 1},
		{run: `for l in l1 x-sjis gb_2312-80 x-mac-roman csISOLatin2 ANSI_X3.4-1968 MS_Kanji IBM819; do echo a | bmgrep --encoding=$l a; done | uniq -c`, stdout: "      8 a\n"},
	})
}

func TestCarriageReturns(t *testing.T) {
	harness.Need(t, "script")
	check(t, map[string]string{"d/a": "one\rtwo\r", "d/b": "one\rtwo\r", "bar": "ab 5%\rab 9%\r\n", "dos": "ab\r\n"}, []script{
		{run: `printf 'two\nsix\n' | bmgrep -f d/a`, stdout: "two\n"},
		{run: `bmgrep -rc two d 2>err; cat err >&2; wc -l <err`, stdout: "d/a:1\nd/b:1\n1\n", stderr: "d/a: warning: its lines end in a bare CR"},
		{run: `bmgrep -Uc two d/a; bmgrep 5% bar`, stdout: "1\nab 5%\rab 9%\r\n"},
		{run: onTerminal(`bmgrep --color=never -h ab bar dos`), stdout: `ab 5%\rab 9%` + "\r\nab\r\n"},
		{run: `bmgrep --vimgrep b dos; bmgrep --vimgrep -E '$' dos; bmgrep -U --vimgrep b dos`, stdout: "dos:1:2:ab\ndos:1:3:ab\ndos:1:2:ab\r\n"},
	})
}

func TestIgnoreAccents(t *testing.T) {
	files := map[string]string{"f": "cafe\nun café\nun cafe\u0301 noir\n", "mac": "Zu\u0308rich\n"}
	const find = `find() { bmgrep --ignore-accents "$@"; }; `
	check(t, files, []script{
		{run: find + `for p in cafe café $'cafe\xcc\x81'; do find -c $p f; done`, stdout: "3\n3\n3\n"},
		{run: find + `find -nobiw CAFÉ f; find -Eo 'f[é]+ n' f`, stdout: "1:0:cafe\n2:8:café\n3:17:cafe\u0301\nfe\u0301 n\n"},
		{run: find + `find -Ec 'caf[^é]' f; find -Pc 'caf.$' f; find -E --replace='<$1>' 'a(f.)' f`, stdout: "0\n2\nc<fe>\nun c<fé>\nun c<fe\u0301> noir\n"},
		{run: find + `printf 'Ἀθῆναι\nёлка\nViệt\nשָׁלוֹם\n\xe1\x84\x92\xe1\x85\xa1\xe1\x86\xab\n' | find -icx -e αθηναι -e елка -e viet -e שלום -e 한`, stdout: "5\n"},
		{run: find + `printf '한\nकुल\n≠\n' | find -e 하 -e कल -e =`, status: 1},
		{run: find + `find --multiline -Pob 'é\nun' f`, stdout: "3:e\n5:un\n11:é\n14:un\n"},
		{run: `bmgrep Zürich mac`, stderr: "mac: no match, but it has the pattern in another Unicode normal form; use --ignore-accents", status: 1},
		{run: `bmgrep -r Zürich 2>&1 | wc -l; echo Zürich | bmgrep -h Zürich mac -; bmgrep Genève mac`, stdout: "1\nZürich\n", status: 1},
	})
}

func TestStripANSI(t *testing.T) {
	log := "\x1b[1;31mERROR\x1b[0m: disk\n\x1b]8;;http://x\x1b\\link\x1b]8;;\a \x1b(Bend\x1b[K\n\x1b]0;broken\nlast\n"
	check(t, map[string]string{"d/log": log}, []script{
		{run: `bmgrep --strip-ansi -nb '' d/log; gzip <d/log | bmgrep --strip-ansi 'ERROR: disk'`, stdout: "1:0:ERROR: disk\n2:12:link end\n3:21:\n4:22:last\nERROR: disk\n"},
		{run: `yes $'\e[31mERROR\e[0m: disk' | head -200000 >big; bmgrep --strip-ansi -cx 'ERROR: disk' big`, stdout: "200000\n"},
		{run: `mkfifo p; exec 3<>p; printf 'a\n\e[0m' >p; timeout 20 bmgrep --strip-ansi -m1 a <p`, stdout: "a\n"},
		{run: `cat d/log | bmgrep 'ERROR: disk'`, stderr: "--strip-ansi", status: 1},
		{run: `bmgrep -r 'ERROR: disk'`, stderr: "d/log: no match, but this text has a terminal's escape sequences", status: 1},
		{run: `bmgrep -r absent; bmgrep -U 'ERROR: disk' d/log`, status: 1},
	})
}

func TestGitInOddPlaces(t *testing.T) {
	harness.Need(t, "git")
	const repo = `git init -q other; cd r; git init -q .; git add -f kept.o; `
	files := map[string]string{"r/.gitignore": "*.o\nlogs/[^/]*.old\n.gitignore\n", "r/kept.o": "", "r/a.o": "", "r/B.O": "", "r/logs/a.old": ""}
	check(t, files, []script{
		{run: repo + `GIT_DIR=../other/.git GIT_INDEX_FILE=../other/index bmgrep --files --gitignore`, stdout: "B.O\nkept.o\n"},
		{run: repo + `git config core.ignoreCase true; bmgrep --files --gitignore`, stdout: "kept.o\n"},
		{run: repo + `GIT_TEST_ASSUME_DIFFERENT_OWNER=1 bmgrep --files --gitignore`, stdout: "B.O\n", stderr: "dubious ownership"},
		{run: `bmgrep -q --files r && ! bmgrep -q --files --include=none r`},
	})
}

// ripgrep's summary leaves out the files that have no match, and it omits an empty match inside a
// character or at the end of a last line that has no newline. The texts here have none of those.
func TestJSONIsRipgreps(t *testing.T) {
	t.Parallel()
	harness.Need(t, "rg")
	dir := sample.Files(t, map[string]string{"a": "abz\n\nzz \"q\"\t\\\x01\nb\nc\nz\n", "b\xff": "bz\n\xffz\n"})
	timings := regexp.MustCompile(`"elapsed(_total)?":\{[^}]*\}`)
	messages := func(command string) (values []any) {
		for line := range strings.Lines(harness.Shell(t, dir, command).Stdout) {
			var value any
			if err := json.Unmarshal([]byte(timings.ReplaceAllString(line, `"elapsed$1":0`)), &value); err != nil {
				t.Fatal(line, err)
			}
			values = append(values, value)
		}
		return values
	}
	for _, args := range []string{`'z*' a`, `'^' a`, `z a b*`, `-C1 c a`, `-v z a`, `-iw -e ZZ -e q a`, `-m1 b a b*`} {
		got := messages("bmgrep --json -E " + args + ` | sed 's/"bytes_searched":[0-9]*/"bytes_searched":0/'`)
		want := messages("rg --json -j1 " + args + ` | sed 's/"bytes_searched":[0-9]*/"bytes_searched":0/'`)
		if len(want) == 0 || !reflect.DeepEqual(got, want) {
			t.Errorf("%s:\n got %v\nwant %v", args, got, want)
		}
	}
}

func TestReplacingSelectsTheSameLines(t *testing.T) {
	const same = `same() { diff <(bmgrep -n "$@" f) <(bmgrep -n --replace='$0' "$@" f); }; `
	check(t, map[string]string{"f": "a\r\nab\r\n\r\nb a\r\n"}, []script{
		{run: same + `same -E a --not '[^a-z]'; same -E 'a.$'; same -E '[^ab ]'; same -vE 'a.'; same -P 'b\s'`},
		{run: `bmgrep -E 'b.*' --replace=X f`, stdout: "aX\r\nX\r\n"},
	})
}

func TestALazyMatchOnALivePipeIsNotHeldBack(t *testing.T) {
	const live = `live() { mkfifo seen; { printf "$1"; read <seen; } | timeout 20 bmgrep -P --multiline "$2" | { head -2; echo >seen; }; }; `
	var scripts []script
	for _, ending := range []string{`(?=\nok)`, `(?=\n\w+ )`, `(?=\nok|\z)`, `\n(?! )`, `\n(?!\s)`, `(?=^ok)`} {
		scripts = append(scripts, script{run: live + `live 'BAD\n at\nok 1\nok 2\n' '(?s)BAD.*?` + ending + `'`, stdout: "BAD\n at\n"})
	}
	check(t, nil, scripts)
}
