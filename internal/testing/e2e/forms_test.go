//go:build linux

package e2e

import (
	"testing"

	"bmgrep/internal/testing/harness"
)

func TestWindowsText(t *testing.T) {
	check(t, map[string]string{"dos": "\ufeffab\r\ncd e\r\n", "ids": "\xff\xfea\x00b\x00\r\x00\n\x00"}, []script{
		{run: `bmgrep -bx ab dos; bmgrep -w e dos; bmgrep -Eo 'e$' dos`, stdout: "0:ab\r\ncd e\r\ne\n"},
		{run: `bmgrep -xf ids dos; gzip <ids | bmgrep -f - dos`, stdout: "ab\r\nab\r\n"},
		{run: `bmgrep -c $'\r' dos; bmgrep -cx $'ab\r' dos; printf 'a\r\r\n' | bmgrep -cx $'a\r'`, stdout: "2\n1\n0\n", status: 1},
		{run: `bmgrep -Uob ab dos; bmgrep -Ux 'cd e' dos`, stdout: "3:ab\n", status: 1},
		{run: `seq 500000 | cat dos - >big; bmgrep -bx -e ab -e 500000 big`, stdout: "0:ab\r\n3388898:500000\n"},
	})
}

func TestEncodingsAndHints(t *testing.T) {
	harness.Need(t, "iconv")
	check(t, map[string]string{"latin": "caf\xe9\n", "mac": "a\rb\r", "blank": "zz\n\n", "plain": "ab\n"}, []script{
		{run: `for c in 'WINDOWS-1252 €' 'Latin1 é' 'koi8-r я' 'Shift_JIS 日' 'gbk 日' 'utf-16le я' 'cp437 é' 'ISO-8859-2 ł' 'big5 日' 'euc-kr 한'; do
			set -- $c; echo "x$2" | iconv -f UTF-8 -t $1 | bmgrep --encoding=$1 $2; done | tr -d 'x\n'`, stdout: "€éя日日яéł日한"},
		{run: `bmgrep --encoding=latin1 -f latin latin; echo é | bmgrep --encoding=latin1 -f - latin`, stdout: "café\ncafé\n"},
		{run: `bmgrep café latin`, stderr: "latin: no match, but this text is not UTF-8", status: 1},
		{run: `bmgrep -x a mac`, stderr: "bare CR", status: 1},
		{run: `bmgrep -f blank plain`, stdout: "ab\n", stderr: "blank: line 2 is blank"},
		{run: `bmgrep -wf blank plain`, stderr: "blank: line 2 is blank", status: 1},
		{run: `bmgrep -f <(echo 'ab ') plain`, stderr: "ends in spaces", status: 1},
		{run: `bmgrep -qf blank plain; bmgrep -s café latin; bmgrep -qx a mac; bmgrep tea latin; bmgrep é plain`, status: 1},
	})
}

func TestCompressedFiles(t *testing.T) {
	harness.Need(t, "zstd", "xz", "bzip2", "lz4", "compress")
	scripts := []script{
		{run: `gzip f; bmgrep -rc 77777; bmgrep -r --decompress 77777; bmgrep --no-decompress -c 77777 f.gz`, stdout: "f.gz:0\nf.gz:77777\n0\n", stderr: "add --decompress", status: 1},
		{run: `echo 'BZh91 is text' | bmgrep text`, stdout: "BZh91 is text\n"},
		{run: `cat f | zstd --long=31 | bmgrep 7`, stderr: "window of over 128 MiB", status: 2},
		{run: `xz --lzma2=preset=0,dict=192MiB <f | bmgrep 7`, stderr: "window of over 128 MiB", status: 2},
		{run: `{ printf last | gzip; echo rubbish; } | bmgrep last`, stdout: "last\n", stderr: "warning: the bytes after the gzip data"},
		{run: `{ printf last | bzip2; head -c 99 /dev/zero; } | bmgrep last`, stdout: "last\n"},
		{run: `{ printf last | xz; echo rubbish; } | bmgrep last`, stdout: "last\n", stderr: "other bytes follow", status: 2},
		{run: `seq 2000 | tr '\n' ' ' | gzip | head -c -30 >z; bmgrep --count-matches 123 z`, stdout: "12\n", stderr: "cut short", status: 2},
		{run: `seq 2000 | tr '\n' ' ' | gzip | head -c -30 | bmgrep --multiline -Pc '123\s'`, stdout: "2\n", stderr: "cut short", status: 2},
		{run: `lzma -k f; compress f; bmgrep -x 77777 f.lzma f.Z`, stdout: "f.lzma:77777\nf.Z:77777\n"},
	}
	for _, tool := range []string{"gzip", "zstd", "xz -1", "bzip2 -1", "lz4 -qB4"} {
		scripts = append(scripts,
			script{run: tool + ` <f | head -c -9 | bmgrep -x 7`, stdout: "7\n", stderr: "cut short", status: 2},
			script{run: `mkfifo p; exec 3<>p; ` + tool + ` <f >p & timeout 20 bmgrep -m1 -x 80000 <p`, stdout: "80000\n"},
			script{run: tool + ` <f | head -c 11 | bmgrep -x 7`, stderr: "cut short", status: 2},
			script{run: tool + ` <f >z; printf junk | dd of=z bs=1 seek=$(($(stat -c%s z) - 99)) conv=notrunc status=none; bmgrep -x 7 z`,
				stdout: "7\n", stderr: "bmgrep: z: ", status: 2})
	}
	for i := range scripts {
		scripts[i].run = "seq 80000 >f; " + scripts[i].run
	}
	check(t, nil, scripts)
}
