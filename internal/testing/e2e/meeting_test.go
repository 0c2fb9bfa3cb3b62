//go:build linux

package e2e

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"bmgrep/internal/testing/harness"
)

func TestMatchesThatSpanLinesOrAreEmpty(t *testing.T) {
	check(t, nil, []script{
		{run: `printf 'one\nDROP\ntwo\n' | bmgrep --multiline --passthru -E 'DROP\n' --replace=`, stdout: "one\ntwo\n"},
		{run: `printf 'x,\ny,\nz\n' | bmgrep --multiline -P ',\n' --replace=';'`, stdout: "x;y;\n"},
		{run: `printf 'x\n\ny\n\n' >f; bmgrep --multiline -cE '^\s*$' f; bmgrep --multiline --count-matches -P '^(?=.\n\n)' f`, stdout: "2\n2\n"},
		{run: `printf 'x\n\n\ny\n' | bmgrep --multiline -nvE '^\s*$'`, stdout: "1:x\n4:y\n"},
		{run: `printf 'z\na\nb\ny\n' | bmgrep --multiline -v -A1 --replace='$1' -E '(a)\nb'`, stdout: "z\na\n--\ny\n"},
		{run: `printf 'x y\n' | bmgrep --multiline --vimgrep -hE '\s'`, stdout: "1:2:x y\n1:4:x y\n"},
		{run: `echo x-x | bmgrep --vimgrep -h --replace= x`, stdout: "1:1:-\n1:2:-\n"},
		{run: `printf 'foo\nbar\n' | bmgrep --multiline --vimgrep -hE 'o\nb' --replace='$0'`, stdout: "1:3:foo\n"},
		{run: `echo wxyz | bmgrep -oP --replace='$1' '(?=(..))'`, stdout: "wx\nxy\nyz\n"},
		{run: `echo k=v | bmgrep --json -E '(k)=(v)' --replace='$2' | grep -o '"replacement":{[^}]*}'`, stdout: `"replacement":{"text":"v"}` + "\n"},
	})
}

func TestCRLFIsOneLineEnding(t *testing.T) {
	check(t, map[string]string{"f": "foo bar\r\nbaz\r\n"}, []script{
		{run: `bmgrep -E --replace=';' '$' f`, stdout: "foo bar;\r\nbaz;\r\n"},
		{run: `bmgrep -oP '.$' f`, stdout: "r\nz\n"},
		{run: `bmgrep -E --replace='$2 $1' '(\w+) (.*)$' f`, stdout: "bar foo\r\n"},
		{run: `bmgrep -c --multiline -E 'bar\nbaz' f; bmgrep -c --multiline $'bar\nbaz' f`, stdout: "1\n1\n"},
		{run: `bmgrep -oE 'z.*' f`, stdout: "z\r\n"},
		{run: `bmgrep -Uc --multiline -E 'bar\nbaz' f`, stdout: "0\n", status: 1},
	})
}

func TestPerlPatternsThatPeopleType(t *testing.T) {
	check(t, nil, []script{
		{run: `printf 'abc\nABC\n' | bmgrep -SE '[[:upper:]]'`, stdout: "ABC\n"},
		{run: `echo ラーメン >f; bmgrep -cP '^\p{Katakana}+$' f; bmgrep -oP '\p{sc=Katakana}+' f`, stdout: "1\nラ\nメン\n"},
		{run: `echo 'ok 🎉' | bmgrep -oP '\p{Extended_Pictographic}'`, stdout: "🎉\n"},
		{run: `echo 'привет мир' | bmgrep -oP '(*UTF)(*UCP)\bм\w+'`, stdout: "мир\n"},
		{run: `printf 'e\xcc\x81🇩🇪🇫🇷👍🏽\n' | bmgrep -oP '\X'`, stdout: "e\u0301\n🇩🇪\n🇫🇷\n👍🏽\n"},
		{run: `printf '1,2,x3,\n4,\n' | bmgrep -oP '\G\d,'`, stdout: "1,\n2,\n4,\n"},
		{run: `printf 'a\377b\nÿ\n' >f; LC_ALL=C bmgrep -UnP '\xFF' f; LC_ALL=C.UTF-8 bmgrep -UnP '\xFF' f`, stdout: "1:a\xffb\n2:ÿ\n"},
	})
}

func TestEveryPropertyInTheManualIsKnown(t *testing.T) {
	page, err := os.ReadFile("../../../docs/patterns.md")
	_, section, _ := strings.Cut(string(page), "### Unicode properties")
	section, _, _ = strings.Cut(section, "\n#")
	var properties string
	for _, row := range regexp.MustCompile(`(?m)^\|.*`).FindAllString(section, -1) {
		for _, name := range regexp.MustCompile("`(.*?)`").FindAllStringSubmatch(row, -1) {
			properties += `\p{` + name[1] + "}\n"
		}
	}
	if err != nil || strings.Count(properties, "\n") < 30 {
		t.Fatalf("the manual names only %q: %v", properties, err)
	}
	check(t, map[string]string{"list": properties}, []script{{run: `echo a | bmgrep -cPf list`, stdout: "1\n"}})
}

func TestWaysToSelectRecords(t *testing.T) {
	files := map[string]string{"f": ">g1 first\nTTCAC\nNNGAA\n>g10 Kinase of g1\nTT\n", "ids": "g10 x\r\n\r\ng2\r\n", "p": ">p\nLLRGDEE\n>q\nLLAGAEE\n"}
	check(t, files, []script{
		{run: `bmgrep --seq RGD p; bmgrep --seq --alphabet=dna RGD p`, stdout: ">p\nLLRGDEE\n>q\nLLAGAEE\n"},
		{run: `bmgrep --seq --strand=- RGD p`, stderr: "this is protein", status: 2},
		{run: `bmgrep --seq --alphabet=dna LEE p`, stderr: "not an IUPAC code", status: 2},
		{run: `bmgrep --seq -c NN f; bmgrep --seq --no-degenerate -c NN f`, stdout: "2\n1\n"},
		{run: `bmgrep --seq --circular --strand=+ --bed GAATTC f`, stdout: "g1\t7\t13\tGAATTC\t0\t+\n"},
		{run: `bmgrep --seq --by-id g1 f; bmgrep --seq --by-id -f ids f`, stdout: files["f"]},
		{run: `bmgrep --seq --by-id -ci G1 f; bmgrep --seq --by-id -cE 'g.' f; bmgrep --seq --by-id -cvf f f`, stdout: "1\n1\n0\n", status: 1},
		{run: `bmgrep --seq --by-header -w g1 --not first f`, stdout: ">g10 Kinase of g1\nTT\n"},
		{run: `bmgrep --seq --by-header --color=always -iE 'kin.se' f`, stdout: ">g10 \x1b[01;31m\x1b[KKinase\x1b[m\x1b[K of g1\nTT\n"},
		{run: `bmgrep --seq Kinase f`, stderr: "use --by-id or --by-header", status: 1},
		{run: `bmgrep --seq --by-id Kinase f`, stderr: "use --by-header", status: 1},
		{run: `bmgrep --seq --by-id --bed g1 f`, stderr: "--by-id cannot be combined with --bed", status: 2},
	})
}

func TestInputThatEndsOrChanges(t *testing.T) {
	const slow = `printf '#!/bin/sh\nsleep 600 & echo $! >child; echo foo; wait\n' >slow; chmod +x slow; `
	const childEnds = `; while grep -qsv ') Z' /proc/$(<child)/stat; do sleep 0.01; done`
	const shrinks = ` foo v | (read -r; : >v; cat >/dev/null); exit ${PIPESTATUS[0]}`
	check(t, map[string]string{"a": "foo\n"}, []script{
		{run: `printf 'x\0y\nz\n' | bmgrep --passthru foo`, stderr: "binary data at byte 1", status: 1},
		{run: `yes foo | head -c 100M >v; bmgrep --strip-ansi` + shrinks, stderr: "truncated", status: 2},
		{run: `yes foo | head -c 100M >v; bmgrep --encoding=latin1` + shrinks, stderr: "truncated", status: 2},
		{run: slow + `bmgrep --pre=./slow -q foo a` + childEnds},
		{run: slow + `bmgrep --pre=./slow -m1 foo a` + childEnds, stdout: "foo\n"},
		{run: `ulimit -n 6; bmgrep --pre=cat foo a`, stderr: "raise ulimit -n", status: 2},
		{run: `bmgrep -m1 --multiline -P '(?s)foo.*?bar' < <(printf 'foo\nbar\n'; until [ -e done ]; do sleep 0.05; done); >done; wait $!`, stdout: "foo\nbar\n"},
		{run: `yes 'foo bar' | head -30000 | bmgrep -c --multiline -P '(?s)foo(?!.*zzz)'`, stdout: "30000\n"},
	})
}

func TestTheCommandLineWinsOverConfiguredGlobs(t *testing.T) {
	const with = `export BMGREP_CONFIG_PATH=config; echo >config `
	check(t, map[string]string{"d/a.md": "hit\n", "d/b.go": "hit\n", "d/c.log": "hit\n"}, []script{
		{run: with + `'--exclude=*.log'; bmgrep -rl --include='*.md' hit d`, stdout: "d/a.md\n"},
		{run: with + `'--exclude=*.log'; bmgrep -rl hit d; bmgrep -l hit d/c.log`, stdout: "d/a.md\nd/b.go\nd/c.log\n"},
		{run: with + `--exclude-dir=d; bmgrep -rl hit .; bmgrep -rl -tgo hit d`, stdout: "d/b.go\n"},
		{run: with + `--type=go; bmgrep -rl --include='*.md' hit d`, stdout: "d/a.md\n"},
		{run: with + `'--include="*.md"'; bmgrep -rl hit d`, stderr: `config:1: --include: the quotes in "*.md"`, status: 1},
	})
}

func TestAdviceNamesTheFlagThatWouldWork(t *testing.T) {
	harness.Need(t, "script")
	var scripts []script
	for arguments, flags := range map[string]string{
		`'needle\|TODO'`: "-G", `'\d+'`: "-P", `-E '\d{2}'`: "-P", `'[Nn]eedle'`: "-E", `-v '^$'`: "-E", `-G 'TODO|x'`: "-E",
		`-P '42\)\n'`: "--multiline", `'\n\nTODO'`: "-E --multiline",
		`data-zone`: "", `'a[0]'`: "", `'x||y'`: "", `e++`: "", `'zzz.*'`: "", `-F '[Nn]eedle'`: "", `-v '(4'`: "",
	} {
		run := "cat >run <<'END'\nbmgrep " + arguments + " a | cat >/dev/null\nEND\n" + onTerminal("bash run") + ` | sed -n 's/.* needs //p' | tr -d '\n'`
		scripts = append(scripts, script{run: run, stdout: flags})
	}
	check(t, map[string]string{"a": "needle(42)\n\nTODO\n"}, append(scripts,
		script{run: `bmgrep --summary x a`, stderr: "see bmgrep --help", status: 2},
		script{run: `bmgrep --recusrive x a`, stderr: "did you mean --recursive?", status: 2},
		script{run: `printf '\222\325e&\rC\326\317#;\r\243\243' | bmgrep zzz`, status: 1},
		script{run: `export N=$'a\e[31m'; ` + onTerminal(`bmgrep -f \$N`), stdout: "bmgrep: a\\x1b[31m: No such file or directory\n", status: 2},
	))
}
