package cli

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"testing"
)

// An outcome is what a run of the command did.
type outcome struct {
	stdout, stderr string
	status         int
}

// A runner runs the command in this process, which is ten times as fast as starting it. It takes over the standard
// streams, so its tests cannot be parallel.
type runner struct {
	stdin, stdout, stderr *os.File
}

func newRunner(t *testing.T) *runner {
	t.Helper()
	dir := t.TempDir()
	create := func(name string) *os.File {
		file, err := os.Create(filepath.Join(dir, name))
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { _ = file.Close() })
		return file
	}
	t.Setenv("XDG_CACHE_HOME", dir)
	t.Setenv(configVariable, "")
	usualBlock, usualLine := blockSize, longLine
	t.Cleanup(func() { blockSize, longLine = usualBlock, usualLine })
	return &runner{create("stdin"), create("stdout"), create("stderr")}
}

var times = regexp.MustCompile(`"elapsed(_total)?":\{.*?\}|(?m)^.*(time:|seconds).*$`)

// run leaves the times out of the output.
func (r *runner) run(program string, args ...string) outcome {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	stdin, stdout, stderr := os.Stdin, os.Stdout, os.Stderr
	defer func() { os.Stdin, os.Stdout, os.Stderr = stdin, stdout, stderr }()
	os.Stdin, os.Stdout, os.Stderr = r.stdin, r.stdout, r.stderr
	status := Main(program, args)
	return outcome{takeText(r.stdout), takeText(r.stderr), status}
}

// takeText returns what has been written to a file, and empties the file.
func takeText(file *os.File) string {
	text, _ := io.ReadAll(io.NewSectionReader(file, 0, 1<<40))
	_ = file.Truncate(0)
	_, _ = file.Seek(0, io.SeekStart)
	// Running the expression on every text would take a tenth of the tests' time.
	if bytes.Contains(text, []byte("elapsed")) || bytes.Contains(text, []byte("time:")) || bytes.Contains(text, []byte("seconds")) {
		text = times.ReplaceAll(text, nil)
	}
	return string(text)
}
