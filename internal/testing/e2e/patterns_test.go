//go:build linux

package e2e

import (
	"strings"
	"testing"
)

func TestBacktrackingThatGivesUpNamesTheLineAndGoesOn(t *testing.T) {
	const hard = `'^(a+)+\1(?<!a)!|b'`
	check(t, map[string]string{"f": "b1\n" + strings.Repeat("a", 99) + "!\nb3\nc\n", "p": "a\n(\n"}, []script{
		{run: `bmgrep -P ` + hard + ` f`, stdout: "b1\nb3\n", stderr: "bmgrep: f:2: the pattern needs over 10 million steps", status: 2},
		{run: `bmgrep -Pvc ` + hard + ` f; bmgrep -Pv ` + hard + ` f; bmgrep -Po ` + hard + ` f`, stdout: "1\nc\nb\nb\n", stderr: "f:2: ", status: 2},
		{run: `bmgrep -Pf p f`, stderr: "bmgrep: p:2: unmatched (, at character 1", status: 2},
	})
}

func TestMultiline(t *testing.T) {
	const search = `bmgrep --multiline -E 'a\nb' f `
	check(t, map[string]string{"f": "xa\nb a\nby\nz\na\nb\nq\n"}, []script{
		{run: search + `-n`, stdout: "1:xa\n2:b a\n3:by\n5:a\n6:b\n"},
		{run: search + `-c; ` + search + `-nv; ` + search + `-nm1`, stdout: "3\n4:z\n7:q\n1:xa\n2:b a\n"},
		{run: search + `-on`, stdout: "1:a\n2:b\n2:a\n3:b\n5:a\n6:b\n"},
		{run: search + `--vimgrep`, stdout: "f:1:2:xa\nf:2:3:b a\nf:5:1:a\n"},
		{run: search + `-n --replace=X`, stdout: "1:xX Xy\n5:X\n"},
		{run: search + `--json | bmgrep -oP '"lines":\K[^}]*'`, stdout: `{"text":"xa\nb a\nby\n"` + "\n" + `{"text":"a\nb\n"` + "\n"},
		{run: `bmgrep --multiline -n $'z\na' f`, stdout: "4:z\n5:a\n"},
		{run: `yes a | head -3000000 | bmgrep --multiline --max-line-length=1M -c $'a\na'`, stdout: "1500000\n"},
		{run: `seq 900000 >s; bmgrep --multiline -Pc '(?s)^1$.*^9$' s; cat s | bmgrep --multiline --max-line-length=1M -Pc '(?s)^1$.*x'`,
			stdout: "1\n0\n", stderr: "raise --max-line-length", status: 2},
	})
}

func TestReplace(t *testing.T) {
	check(t, map[string]string{"f": "a=1 b=22\nnone\n"}, []script{
		{run: `bmgrep -E --replace='$2:${1}x' '(\w)=([0-9]+)' f; bmgrep --replace='[$0]$$' = f`, stdout: "1:ax 22:bx\na[=]$1 b[=]$22\n"},
		{run: `bmgrep -Pob --replace='${v}$ $k' '(?<k>\w)=\K(?<v>\d+)' f; bmgrep -Go --replace='$1' '\(x\)*=1' f`, stdout: "2:1$ a\n6:22$ b\n\n"},
		{run: `GREP_COLORS=ne bmgrep --color=always -A1 --replace=X a= f`, stdout: "\x1b[01;31mX\x1b[m1 b=22\nnone\n"},
		{run: `bmgrep -E --replace='$2' '(a)' f`, stderr: `no group "2"`, status: 2},
		{run: `bmgrep --replace='${name}' a f`, stderr: `no group "name"`, status: 2},
	})
}
