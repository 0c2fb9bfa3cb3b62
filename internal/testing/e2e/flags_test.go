//go:build linux

package e2e

import (
	"testing"

	"bmgrep/internal/testing/harness"
)

var twoFiles = map[string]string{"a": "one fish\ntwo\nred fish fish\n", "b": "help\nh\na,b\n x \n\n"}

func TestPatternsAndStatuses(t *testing.T) {
	check(t, twoFiles, []script{
		{run: `for p in help h a,b ' x ' '' $'help\nx'; do bmgrep -c "$p" b; done`, stdout: "1\n2\n1\n1\n5\n2\n"},
		{run: `bmgrep -nx '' b; echo 'a  b' | bmgrep -cw ''`, stdout: "5:\n1\n"},
		{run: `bmgrep two missing a`, stdout: "a:two\n", stderr: "bmgrep: missing: No such file or directory\n", status: 2},
		{run: `bmgrep -s two missing a`, stdout: "a:two\n", status: 2},
		{run: `bmgrep -qs two missing a`},
		{run: `bmgrep -c two . a`, stdout: ".:0\na:1\n", stderr: ".: Is a directory (use -r", status: 2},
		{run: `bmgrep`, stderr: "usage:", status: 2},
		{run: `bmgrep -f missing a`, stderr: "missing: No such file", status: 2},
		{run: `bmgrep -c -m0 two a || bmgrep -c -f /dev/null a || bmgrep -cv '' a`, status: 1},
		{run: `bmgrep -cv -f /dev/null a`, stdout: "3\n"},
		{run: `echo two | bmgrep -f - a`, stdout: "two\n"},
		{run: `printf 'a\0b\n' >p; printf 'a\0b\0' | bmgrep -zf p`, status: 1},
		{run: `bmgrep -Sc FISH a; bmgrep -SEc '\Wfish' <<<' FISH'`, stdout: "0\n1\n"},
		{run: `POSIXLY_CORRECT=1 bmgrep two a -c`, stdout: "a:two\n", stderr: "-c: No such file", status: 2},
		{run: `echo '#t#t' | bmgrep -ow '#t'; echo ' a' | bmgrep -Ecw '[^a]?'`, stdout: "#t\n1\n"},
		{run: `bmgrep --table=bf "$(printf %3000s)" a`, stderr: "ft3", status: 2},
		{run: `bmgrep -E '\d' a`, stdout: "red fish fish\n", stderr: "write [0-9]"},
		{run: `bmgrep -E 'a(' a`, stderr: "unmatched (", status: 2},
		{run: `bmgrep --explain aabbaaaabbaaaaabbaaabbaaaa </dev/zero | grep -e ^good -e ^period -e ^engine -e ^strategy`,
			stdout: "engine: Boyer-Moore\nstrategy: ft3\nperiod: 18\ngood-suffix: 18 18 18 18 18 18 18 18 18 18 18 18 18 18 18 18 12 18 24 24 24 11 1 2 3 4\n"},
		{run: `seq 999 | bmgrep --explain -f - | grep ^engine`, stdout: "engine: hashed set\n"},
	})
}

func TestFormats(t *testing.T) {
	check(t, twoFiles, []script{
		{run: `bmgrep -THnb two a`, stdout: "a: 2: 9:\ttwo\n"},
		{run: `bmgrep -Z two a b; bmgrep -lZ two a b`, stdout: "a\x00two\na\x00"},
		{run: `bmgrep -A0 --group-separator== fish a; bmgrep -A0 --no-group-separator -o one a a`, stdout: "one fish\n=\nred fish fish\na:one\na:one\n"},
		{run: `bmgrep --color=always -Hn one a`,
			stdout: "\x1b[35m\x1b[Ka\x1b[m\x1b[K\x1b[36m\x1b[K:\x1b[m\x1b[K\x1b[32m\x1b[K1\x1b[m\x1b[K\x1b[36m\x1b[K:\x1b[m\x1b[K\x1b[01;31m\x1b[Kone\x1b[m\x1b[K fish\n"},
		{run: `GREP_COLORS='mt=4:cx=2:ne' bmgrep --color=always -A1 one a`, stdout: "\x1b[4mone\x1b[m fish\n\x1b[2mtwo\x1b[m\n"},
		{run: `GREP_COLOR=4 GREP_COLORS=ne bmgrep --color=always two a`, stdout: "\x1b[4mtwo\x1b[m\n"},
		{run: `bmgrep --column -A1 fish a`, stdout: "1:5:one fish\n2-two\n3:5:red fish fish\n"},
		{run: `bmgrep --vimgrep fish a`, stdout: "a:1:5:one fish\na:3:5:red fish fish\na:3:10:red fish fish\n"},
		{run: `bmgrep --heading -n -e two -e help a b`, stdout: "a\n2:two\n\nb\n1:help\n"},
		{run: `bmgrep --count-matches fish a b; bmgrep --count-matches -m1 fish a`, stdout: "a:3\nb:0\n1\n"},
		{run: `printf 'яяяяяяXяяяяяя\nяяXяя\nXяяяяяя\n' | bmgrep --max-columns=5 X`, stdout: "[...]яяXяя[...]\nяяXяя\nXяяяя[...]\n"},
		{run: `echo aaaa >f; bmgrep --overlap -ob aa f; bmgrep --overlap --count-matches -i AA f`, stdout: "0:aa\n1:aa\n2:aa\n3\n"},
		{run: `bmgrep --overlap -e a -e b a`, stderr: "cannot be combined", status: 2},
		{run: `printf 'a"\n\xff\x01a\n' | bmgrep --json --label f a | sed -E 's/"elapsed[a-z_]*":\{[^}]*\},//g'`,
			stdout: `{"type":"begin","data":{"path":{"text":"f"}}}
{"type":"match","data":{"path":{"text":"f"},"lines":{"text":"a\"\n"},"line_number":1,"absolute_offset":0,"submatches":[{"match":{"text":"a"},"start":0,"end":1}]}}
{"type":"match","data":{"path":{"text":"f"},"lines":{"bytes":"/wFhCg=="},"line_number":2,"absolute_offset":3,"submatches":[{"match":{"text":"a"},"start":2,"end":3}]}}
{"type":"end","data":{"path":{"text":"f"},"binary_offset":null,"stats":{"searches":1,"searches_with_match":1,"bytes_searched":7,"bytes_printed":376,"matched_lines":2,"matches":2}}}
{"type":"summary","data":{"stats":{"searches":1,"searches_with_match":1,"bytes_searched":7,"bytes_printed":376,"matched_lines":2,"matches":2}}}
`},
		{run: `printf xxxxxxab | bmgrep --stats --simd=off -c ab 2>&1 | grep -v time`,
			stdout: "1\nfiles: 1 searched, 1 matched\nbytes: 8\nlines selected: 1\nmatches: 1\nengine: Boyer-Moore\nback end: off\n" +
				"input: 0 bytes mapped, 8 read\ncomparisons: 5\nmean shift: 2.00\n"},
		{run: `bmgrep --stats --mmap -c two a`, stdout: "1\n", stderr: "27 bytes mapped, 0 read"},
	})
}

func TestHex(t *testing.T) {
	const edges = `truncate -s 3M big; for at in 262142 524287 3145725; do printf '\xff\n\xff' | dd of=big bs=1 seek=$at conv=notrunc status=none; done; `
	const found = "262142:ff0aff\n524287:ff0aff\n3145725:ff0aff\n"
	check(t, map[string]string{"f": "\xff\xfe\x00\n\x00\n\x00"}, []script{
		{run: `bmgrep --hex '00 0A 00' f; bmgrep -ob --hex=0xfffe f`, stdout: "2:000a00\n4:000a00\n0:fffe\n"},
		{run: `bmgrep --hex -c 00 f; bmgrep --hex -m1 00 f; bmgrep -rl --hex 0a`, stdout: "3\n2:00\nf\n"},
		{run: edges + `bmgrep --hex ff0aff big; bmgrep --hex ff0aff --mmap big; cat big | bmgrep --hex ff0aff`, stdout: found + found + found},
		{run: `bmgrep -m2 --hex 0000 /dev/zero`, stdout: "0:0000\n1:0000\n"},
		{run: `bmgrep --hex 'ff d' f`, stderr: `"d" is not pairs`, status: 2},
	})
}

func TestBinaryFiles(t *testing.T) {
	const late = `{ echo x; yes | head -20000; printf 'y\0\nx\nx\0\nx\n'; } >late; `
	check(t, map[string]string{"f": "x\n\x00x\n", "latin": "x\xe9\n"}, []script{
		{run: `bmgrep x f latin`, stdout: "latin:x\xe9\n", stderr: "bmgrep: f: binary file matches\n"},
		{run: `bmgrep -a x f; bmgrep -c x f`, stdout: "x\n\x00x\n2\n"},
		{run: `bmgrep -I x f; bmgrep -Ic x f; bmgrep -IL x f`, stdout: "0\nf\n", status: 1},
		{run: late + `bmgrep -n x late`, stdout: "1:x\n20003:x\n", stderr: "binary file matches"},
		{run: late + `cat late | bmgrep -I x`, stdout: "x\nx\n"},
		{run: `{ yes | head -20000; printf 'x\0\n'; } | bmgrep -I x`, status: 1},
	})
}

func TestTerminal(t *testing.T) {
	harness.Need(t, "script")
	check(t, map[string]string{"a": "one\n", "e\x1b[2J": "one\n"}, []script{
		{run: onTerminal("bmgrep on a"), stdout: "\x1b[01;31m\x1b[Kon\x1b[m\x1b[Ke\n"},
		{run: onTerminal("NO_COLOR=1 bmgrep on a; TERM=dumb bmgrep on a"), stdout: "one\none\n"},
		{run: onTerminal("bmgrep --color=never -l on e*; bmgrep -l on e* | cat"), stdout: "e\\x1b[2J\ne\x1b[2J\n"},
		{run: onTerminal("bmgrep 'o.*e' a; bmgrep -F 'o.*e' a") + " | grep -c 'needs -E'", stdout: "1\n"},
		{run: `bmgrep --progress absent a`, status: 1},
		// The writer waits for the bar each time. The bar is erased before the result, and at the end.
		{run: `writer() { until grep -qs B/s screen; do sleep 0.05; done; echo one; until sed 1d screen | grep -q B/s; do sleep 0.05; done; }
			export -f writer; ` + onTerminal("writer | bmgrep --progress --color=never one") +
			` >screen; tr '\r\n\033' RNE <screen | grep -c 'B/sE.KRRE.KoneN.*B/sE.KRRE.K$'`, stdout: "1\n"},
	})
}

func TestGeneratedFiles(t *testing.T) {
	check(t, nil, []script{
		{run: `. <(bmgrep --generate=bash); try() { COMP_WORDS=(bmgrep "$@") COMP_CWORD=$#; _bmgrep; echo "${COMPREPLY[@]}"; }
			try --vim; try --table = f; try -d r; try --color =; try --color a`, stdout: "--vimgrep\nft1 ft2 ft3\nread recurse\nauto always never\n\n"},
		{run: `for kind in man zsh fish; do bmgrep --generate $kind | grep -c 'number of matches'; done`, stdout: "1\n1\n1\n"},
		{run: `bmgrep -V | grep -cE '^(bmgrep [0-9]|simd: )'; bmgrep --help | grep -c '^Examples:'`, stdout: "2\n1\n"},
	})
}
