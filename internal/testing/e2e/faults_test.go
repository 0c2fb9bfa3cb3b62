//go:build linux

package e2e

import (
	"bufio"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"bmgrep/internal/testing/harness"
	"bmgrep/internal/testing/sample"
)

// changeDuring searches a large file and then a small one, and changes the large one while the
// search waits for its reader.
func changeDuring(t *testing.T, text string, change func(*os.File) error, args ...string) harness.Result {
	t.Helper()
	dir := sample.Files(t, map[string]string{"large": text, "small": "after\n"})
	cmd := harness.Command(t, dir, harness.Binary, append(args, "-j2", "-ahv", "absent", "large", "small")...)
	var stderr strings.Builder
	cmd.Stderr = &stderr
	pipe, _ := cmd.StdoutPipe()
	file, err := os.OpenFile(filepath.Join(dir, "large"), os.O_WRONLY|os.O_APPEND, 0)
	if err = errors.Join(err, cmd.Start()); err != nil {
		t.Fatal(err)
	}
	stdout := bufio.NewReader(pipe)
	_, err = stdout.Peek(1)
	if err = errors.Join(err, change(file), file.Close()); err != nil {
		t.Fatal(err)
	}
	out, _ := io.ReadAll(stdout)
	_ = cmd.Wait()
	return harness.Result{Stdout: string(out), Stderr: stderr.String(), Status: cmd.ProcessState.ExitCode()}
}

func TestFileThatShrinksOrGrows(t *testing.T) {
	t.Parallel()
	const line = "a line of text\n"
	// The change must come before the search is at the end. Two workers can be 64 blocks of 256 KiB
	// ahead of what they have joined, and that about 6 MiB ahead of the reader.
	text := strings.Repeat(line, 26<<20/len(line))
	for _, access := range []string{"--mmap", "--no-mmap", "--line-buffered"} {
		for _, size := range []int{0, 100_007, 5_000_007, len(text) - 7} {
			got := changeDuring(t, text, func(f *os.File) error { return f.Truncate(int64(size)) }, access)
			want := strings.Repeat(line, len(got.Stdout)/len(line)) + "after\n"
			got.Expect(t, access, harness.Result{Stdout: want, Stderr: "large: file was truncated", Status: 2})
		}
		got := changeDuring(t, text+"half", func(f *os.File) error { _, err := f.WriteString(" and half\n"); return err }, access)
		got.Expect(t, access, harness.Result{Stdout: text + "half and half\nafter\n"})
	}
}

func TestOutputFaults(t *testing.T) {
	check(t, map[string]string{"d/f": "x\n"}, []script{
		{run: `yes | bmgrep y | head -1`, stdout: "y\n"},
		{run: `trap '' PIPE; yes 2>/dev/null | bmgrep y | head -1`, stdout: "y\n"},
		{run: `bmgrep x d/f >/dev/full`, stderr: "bmgrep: write error: No space left on device\n", status: 2},
		{run: `yes | bmgrep y >/dev/full`, stderr: "No space left", status: 2},
		{run: `bmgrep x d/f >>d/f`, stderr: "d/f: input file is also the output", status: 2},
		{run: `bmgrep -r x d >d/out; cat d/out`, stdout: "d/f:x\n", stderr: "d/out: input file is also the output"},
		{run: `bmgrep -c x d/f >>d/f; cat d/f`, stdout: "x\n1\n"},
	})
}

func TestStreams(t *testing.T) {
	check(t, map[string]string{"f": "x\n"}, []script{
		{run: `yes | bmgrep -q y && yes | bmgrep -l y && yes | bmgrep -m1 -A1 y && yes | tr -d '\n' | bmgrep -q y`, stdout: "(standard input)\ny\ny\n"},
		{run: `yes | tr -d '\n' | bmgrep -cm1 y`, stdout: "1\n"},
		{run: `for n in 9 900000; do seq $n >s; { bmgrep -m1 -A1 3; bmgrep -nm1 6; bmgrep -cm1 7; head -1; } <s; done`,
			stdout: "3\n4\n3:6\n1\n8\n3\n4\n3:6\n1\n8\n"},
		{run: `seq 900000 >s; { read; bmgrep -nbx 900000; cat; } <s`, stdout: "899999:6188886:900000\n"},
		// The writer goes on only when it has seen the answer.
		{run: `mkfifo seen; { echo x1; read <seen; echo x2; } | bmgrep x | { read line; echo $line; echo >seen; cat; }`, stdout: "x1\nx2\n"},
		{run: `mkfifo more; { echo x1 | gzip; read <more; echo x2 | gzip; } | bmgrep x | { read line; echo $line; echo >more; cat; }`, stdout: "x1\nx2\n"},
		{run: `mkfifo p; bmgrep x f p | { read line; echo $line; echo x >p; cat; }`, stdout: "f:x\np:x\n"},
		{run: `mkfifo p; exec 3<>p; echo x >&3; bmgrep -m1 x p f`, stdout: "p:x\nf:x\n"},
		{run: `echo x | bmgrep -c x - -`, stdout: "(standard input):1\n(standard input):0\n"},
		{run: `for a in --mmap --no-mmap; do bmgrep $a -c Pid: /proc/self/status; bmgrep $a -c 0 /sys/devices/system/cpu/possible; done`, stdout: "3\n1\n3\n1\n"},
	})
}

func TestLongLines(t *testing.T) {
	harness.Need(t, "xz")
	const long = `{ echo x; head -c 9M /dev/zero | tr '\0' a; echo x; } >long; `
	scripts := []script{
		{run: long + `cat long | bmgrep --max-line-length=1M x`, stdout: "x\n", stderr: "longer than 1048576 bytes; raise --max-line-length", status: 2},
		{run: long + `for o in -c -l -ob; do cat long | bmgrep --max-line-length=1M $o ax; done`, stdout: "1\n(standard input)\n9437185:ax\n"},
		{run: long + `bmgrep --max-line-length=1M ax long | wc -c; cat long | bmgrep ax | wc -c`, stdout: "9437186\n9437186\n"},
		{run: long + `cat long | bmgrep --count-matches aaa; bmgrep --count-matches --overlap aaa long`, stdout: "3145728\n9437182\n"},
		{run: long + `{ printf b; tail -1 long | tr x '\0'; echo b; } | bmgrep -ob b`, stdout: "0:b\n", stderr: "binary file matches"},
		{run: `for i in 1 2 3 4 5; do printf '%600000s\n'; done >f; echo needle >>f; bmgrep --no-mmap -n needle f; bmgrep --no-mmap -nB2 needle f | tr -d ' '`,
			stdout: "6:needle\n4-\n5-\n6:needle\n"},
		{run: long + `for o in -c -l -vc; do cat long | bmgrep --max-line-length=1M -E $o '^a+x$'; done`, stdout: "1\n(standard input)\n1\n"},
		{run: `printf '123\n1234\n12345\n1\n' | bmgrep --max-line-length=4 1`, stdout: "123\n1234\n", stderr: "longer than 4", status: 2},
	}
	if !harness.Race() { // the detector needs far more address space, and time
		scripts = append(scripts,
			script{run: `ulimit -d 150000; tr '\0' a </dev/zero | bmgrep x`, stderr: "no memory for a line", status: 2},
			script{run: `ulimit -d 150000; tr '\0' a </dev/zero | bmgrep --max-line-length=20M x`, stderr: "longer than", status: 2},
			script{run: `ulimit -d 150000; head -c 300M /dev/zero | bmgrep -Ec 'key=[0-9]+'`, stdout: "0\n", status: 1},
			script{run: `seq 9 | xz -9 >0; for i in {1..40}; do ln 0 $i; done; ulimit -d 250000; bmgrep -j1 -hc 7 * | uniq`, stdout: "1\n"},
			script{run: `truncate -s 4100M disk; echo key >>disk; ulimit -d 150000; bmgrep -aob key disk; bmgrep --no-mmap key disk`,
				stdout: "4299161600:key\n", stderr: "binary file matches"})
	}
	check(t, nil, scripts)
}
