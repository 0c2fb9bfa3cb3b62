//go:build linux

package e2e

import (
	"strings"
	"testing"

	"bmgrep/internal/testing/harness"
)

var bundle = map[string]string{"d/a.log": "one\nERROR a\n", "d/sub/b.txt": "ERROR b", "d/c.bin": "\x00ERROR\n"}

const (
	zipIt = `zip -q x.zip d/a.log d/sub d/sub/b.txt; `
	tarIt = `tar cf x.tar d/a.log d/sub; `
)

func TestMembersAreFilesLikeAnyOther(t *testing.T) {
	harness.Need(t, "zip", "tar", "xz", "zstd", "iconv")
	both := func(name string) string {
		return name + "{d/a.log}:2:ERROR a\n" + name + "{d/sub/b.txt}:1:ERROR b\n"
	}
	check(t, bundle, []script{
		{run: zipIt + `bmgrep --archives -n ERROR x.zip; cat x.zip | bmgrep --archives -n ERROR --label=in`, stdout: both("x.zip") + both("in")},
		{run: `for o in -0 -fz -Zbzip2 -fd; do rm -f x.zip; zip -q $o x.zip d/a.log; mv x.zip x; bmgrep --archives -h ERROR x; done | uniq -c`, stdout: "      4 ERROR a\n"},
		{run: tarIt + `xz x.tar; mv x.tar.xz x; bmgrep --archives -n ERROR x; xz -d <x | zstd | bmgrep --archives -hc ERROR`, stdout: both("x") + "1\n1\n"},
		{run: zipIt + `mkdir r; tar czf r/o x.zip; bmgrep --archives -rn ERROR r`, stdout: both("r/o{x.zip}")},
		{run: `tar cf x d/c.bin; bmgrep --archives ERROR x`, stderr: "x{d/c.bin}: binary file matches"},
		{run: `iconv -t utf-16 d/a.log | gzip >w.gz; zip -q x.zip w.gz; bmgrep --archives -b ERROR x.zip`, stdout: "x.zip{w.gz}:4:ERROR a\n"},
		{run: zipIt + `bmgrep --archives -L one x.zip d/a.log; bmgrep --archives one d/a.log`, stdout: "x.zip{d/sub/b.txt}\none\n"},
		{run: `seq 900000 >big; tar czf x big d/a.log big; bmgrep --archives -m1 -e 77 -e one x`, stdout: "x{big}:77\nx{d/a.log}:one\n"},
		{run: `seq 900000 >big; zip -0q x.zip big; mkdir t; cat x.zip | TMPDIR=t bmgrep --archives -hx 899999; ls t`, stdout: "899999\n"},
		{run: zipIt + tarIt + `cat x.tar x.tar | bmgrep --archives -hc one`, stdout: "1\n0\n1\n0\n"},
		{run: zipIt + `bmgrep absent x.zip`, stderr: "--archives", status: 1},
		{run: tarIt + `gzip <x.tar | bmgrep absent`, stderr: "--archives", status: 1},
	})
}

func TestChoosingMembers(t *testing.T) {
	harness.Need(t, "zip", "tar")
	check(t, bundle, []script{
		{run: zipIt + `tar cf o.tar x.zip; bmgrep --archives -rl ERROR --include='*.txt'`, stdout: "d/sub/b.txt\no.tar{x.zip}{d/sub/b.txt}\nx.zip{d/sub/b.txt}\n"},
		{run: zipIt + `bmgrep --archives -c ERROR --exclude='*.txt' x.zip; bmgrep --archives -l ERROR --exclude-dir=sub x.zip`, stdout: "x.zip{d/a.log}:1\nx.zip{d/a.log}\n"},
		{run: zipIt + `bmgrep --archives ERROR --exclude='*.zip' x.zip`, stderr: "no file or member", status: 1},
		{run: tarIt + `bmgrep --archives --files x.tar d/c.bin`, stdout: "x.tar{d/a.log}\nx.tar{d/sub/b.txt}\nd/c.bin\n"},
		{run: `ln -s d/a.log link; zip -qy x.zip link; tar cf x.tar link; bmgrep --archives --files x.zip x.tar`, status: 1},
	})
}

func TestNamesOfMembers(t *testing.T) {
	harness.Need(t, "zip", "tar", "script")
	long := strings.Repeat("n", 90) + "/" + strings.Repeat("é", 45)
	check(t, map[string]string{long: "x\n", "caf\x82": "x\n", "a\x1b[2J": "x\n"}, []script{
		{run: `for f in ustar pax gnu; do tar c --format=$f n*/* | bmgrep --archives -l x --label=; done | uniq`, stdout: "{" + long + "}\n"},
		{run: `LC_ALL=C zip -q z.zip caf* n*/*; bmgrep --archives -l x z.zip`, stdout: "z.zip{café}\nz.zip{" + long + "}\n"},
		{run: `tar cf t a*; ` + onTerminal(`bmgrep --archives --color=never x t`), stdout: `t{a\x1b[2J}:x` + "\n"},
	})
}

func TestSparseMembersKeepTheirOffsets(t *testing.T) {
	harness.Need(t, "tar")
	const holes = `for i in $(seq 30); do printf MARK | dd of=s bs=1 seek=${i}00000 status=none; done; truncate -s 4M s; bmgrep -aob MARK s >want; `
	check(t, bundle, []script{
		{run: holes + `for f in -Hgnu --sparse-version={0.0,0.1,1.0}; do tar cS -Hpax $f s d/a.log >t
			bmgrep --archives -aobh MARK t | cmp - want; bmgrep --archives -lae one -e MARK t; done | sort -u`, stdout: "t{d/a.log}\nt{s}\n"},
	})
}

func TestArchivesThatAreAtFault(t *testing.T) {
	harness.Need(t, "zip", "tar")
	const poke = `poke() { printf "$3" | dd of=$1 bs=1 seek=$2 conv=notrunc status=none; }; `
	const nest = `nest() { cp d/a.log 0; for i in $(seq $1); do tar cf $i $((i - 1)); done; }; `
	check(t, bundle, []script{
		{run: `zip -qP secret x.zip d/a.log; zip -q x.zip d/sub/b.txt; bmgrep --archives -h ERROR x.zip`, stdout: "ERROR b\n", stderr: "x.zip{d/a.log}: the member is encrypted", status: 2},
		{run: poke + `tar cf x d/a.log d/c.bin d/sub/b.txt; poke x 1030 X; bmgrep --archives -h ERROR x`, stdout: "ERROR a\nERROR b\n", stderr: "x: a tar header is damaged, at byte 1024", status: 2},
		{run: tarIt + `head -c 1024 x.tar | bmgrep --archives -h ERROR`, stdout: "ERROR a\n", stderr: "no end mark"},
		{run: tarIt + `head -c 521 x.tar | bmgrep --archives -h ERROR`, stdout: "ERROR\n", stderr: "{d/a.log}: the tar archive is cut short", status: 2},
		{run: zipIt + `head -c -30 x.zip | bmgrep --archives -h ERROR`, stdout: "ERROR a\nERROR b\n", stderr: "cut short", status: 2},
		{run: `zip -q - d/a.log d/sub/b.txt | cat | head -c -30 | bmgrep --archives -h ERROR`, stdout: "ERROR a\nERROR b\n", stderr: "cut short", status: 2},
		{run: nest + `nest 16; bmgrep --archives -h one 16`, stdout: "one\n"},
		{run: nest + `nest 17; bmgrep --archives -h one 17`, stderr: "nested 16 deep at most", status: 2},
	})
}

func TestArchivesCutShortAtManyPlaces(t *testing.T) {
	harness.Need(t, "zip", "tar")
	// Each cut has to give a start of the whole answer, and to say that something is missing.
	const cuts = `; bmgrep --archives -h '' x >all; size=$(stat -c%s x)
		for ((at = 601; at < size - END; at += size / 23)); do head -c $at x >y
			bmgrep --archives -h '' y 2>said | head -c -1 >got; cmp -n $(stat -c%s got) got all; bmgrep -q 'cut short' said || echo $at; done`
	const files = `seq 9000 >a; seq 5 >b; seq 4000 >c; END=0; `
	check(t, nil, []script{
		{run: files + `zip -q x.zip a b c; mv x.zip x` + cuts},
		{run: files + `zip -q - a b c | cat >x` + cuts},
		{run: files + `tar cf x -b1 -Hpax a b c; END=1024` + cuts},
		{run: files + `tar czf x a b c` + cuts},
	})
}

func TestPre(t *testing.T) {
	files := map[string]string{"a.up": "ab\n", "b.txt": "ab\nAB\n", "-x": "ab\n"}
	const upper = `printf '#!/bin/sh\ncat "$1" | tr a-z A-Z\n' >upper; chmod +x upper; `
	check(t, files, []script{
		{run: upper + `bmgrep --pre=./upper -c AB -- a.up b.txt -x`, stdout: "a.up:1\nb.txt:2\n-x:1\n"},
		{run: upper + `for g in '*.{up,x}' '!*.txt'; do bmgrep --pre=./upper --pre-glob="$g" -ch AB a.up b.txt; done`, stdout: "1\n1\n1\n1\n"},
		{run: `bmgrep --pre=yes -m1 up a.up; echo ab | bmgrep --pre=false ab`, stdout: "a.up\nab\n"},
		{run: `printf '#!/bin/sh\necho ab; echo no good >&2; exit 3' >bad; chmod +x bad; bmgrep --pre=./bad ab a.up`,
			stdout: "ab\n", stderr: "a.up: ./bad failed (exit status 3): no good", status: 2},
		{run: `bmgrep --pre='cat -n' ab a.up`, stderr: "not a program", status: 2},
		{run: `bmgrep --pre=cat ab absent`, stderr: "absent: No such file", status: 2},
	})
}
