//go:build linux

package e2e

import (
	"strings"
	"testing"

	"bmgrep/internal/testing/harness"
)

func needAll(t *testing.T, programs string) {
	t.Helper()
	for program := range strings.FieldsSeq(programs) {
		harness.Need(t, program)
	}
}

const someFiles = `seq 9000 >n; echo needle >a; zip -q n.zip n; zip -q a.zip a; `

func TestArchivesOfLessUsualShapes(t *testing.T) {
	needAll(t, "ar zip 7z bsdtar lzip brotli")
	check(t, nil, []script{
		{run: someFiles + `{ echo '#!/bin/sh 8999'; cat n.zip; } >j; bmgrep --archives 8999 j`, stdout: "j:#!/bin/sh 8999\nj{n}:8999\n"},
		{run: someFiles + `cat /bin/sh a.zip >x; bmgrep --archives -x needle x - <x; cat x | bmgrep --archives -hx needle`, stdout: "x{a}:needle\n(standard input){a}:needle\nneedle\n"},
		{run: `{ seq 9000; seq 9000; yes | head -99999; } >n; 7z a -bso0 -mm=Deflate64 d.zip n; bmgrep --archives -h '' d.zip | cmp - n`},
		{run: someFiles + `gzip <n | xz | lzip >f; brotli <n >f.br; bmgrep 8999 f f.br`, stdout: "f:8999\nf.br:8999\n"},
		{run: someFiles + `for c in Z -zstd -lz4 -lzma; do bsdtar -c -$c -f - a | cat >p; bmgrep --archives -h needle p || exit; done`, stdout: strings.Repeat("needle\n", 4)},
		{run: someFiles + `mkdir d; gzip <a >d/a.md.gz; gzip <a >d/a.go.gz; bmgrep -rl --decompress -tmd e d; bmgrep -rl --decompress --type-not=md e d`, stdout: "d/a.md.gz\nd/a.go.gz\n"},
		{run: someFiles + `cp a a-name-of-over-16-bytes; ar rc l.a n a-*; bmgrep --archives needle l.a`, stdout: "l.a{a-name-of-over-16-bytes}:needle\n"},
		{run: someFiles + `ln a b; bsdtar --format=newc -cf f a b; bmgrep --archives needle f`, stdout: "f{b}:needle\n"},
		{run: someFiles + `for f in 7zip ar newc iso9660; do bsdtar --format=$f -cf f a; tar cf t f; bmgrep --archives needle t; done`, stdout: strings.Repeat("t{f}{a}:needle\n", 4)},
	})
}

func TestDamageIsTold(t *testing.T) {
	needAll(t, "zip bgzip lz4 bzip2")
	const poke = `poke() { dd of=$1 bs=1 seek=$2 conv=notrunc status=none; }; `
	var scripts []script
	for _, c := range []struct{ making, stdout, stderr string }{
		{`zip -q o.zip a a.zip n; head -c 5000 o.zip >f`, "needle\nneedle\n", "cut short"},
		{`head -c -14 a.zip >f; truncate -r a.zip f`, "needle\n", "damaged"},
		{`cat a.zip a.zip >f`, "needle\nneedle\n", "joined to another"},
		{`seq 99999 >r; zip -q0 -s 64k s.zip r a; mv s.zip f`, "needle\n", "last part of a split zip"},
		{`echo x >x; tar cf f x a n; head -c 512 /dev/zero | poke f 1024`, "needle\n", "a tar header is damaged, at byte 1024"},
		{`bgzip <a | head -c -28 >f`, "needle\n", "cut short"},
		{`{ lz4 -c --content-size --no-frame-crc n | head -c 15; lz4 -c --no-frame-crc a | tail -c +8; } >f`, "needle\n", "stated size"},
		{`{ printf '\37\213\10\2\0\0\0\0\0\3\0\0'; gzip <a | tail -c +11; } >f`, "", "a header is damaged"},
		{`bzip2 <n >f.bz2; printf X | poke f.bz2 5`, "", "not the .bz2 file that its name says"},
	} {
		scripts = append(scripts, script{run: someFiles + poke + c.making + `; bmgrep --archives -h needle f*`, stdout: c.stdout, stderr: c.stderr, status: 2})
	}
	check(t, nil, append(scripts, script{run: someFiles + `cp a a.gz; cp a a.br; bmgrep -h needle a.gz a.br`, stdout: "needle\nneedle\n"}))
}
