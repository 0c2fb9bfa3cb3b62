// Package harness builds the bmgrep binary for tests, and runs it. A test package calls Main from its
// TestMain.
package harness

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"time"

	_ "bmgrep/internal/cli" // This import makes a change to the command empty the test cache.
)

// Binary is the path of the command, once Main has built it.
var Binary string

// Race reports whether the tests, and so the binary, are built with the race detector.
func Race() bool {
	info, _ := debug.ReadBuildInfo()
	return slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
}

// Main builds the binary, and runs the tests apart from the user's settings.
func Main(m *testing.M) int {
	dir, err := os.MkdirTemp("", "bmgrep-test")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(dir)
	if err := build(dir); err != nil {
		fmt.Fprintln(os.Stderr, err)
		return 1
	}
	err = errors.Join(
		os.Chmod(dir, 0o755),
		os.Setenv("PATH", filepath.Dir(Binary)+string(os.PathListSeparator)+os.Getenv("PATH")),
		os.Setenv("HOME", dir), os.Setenv("GIT_CONFIG_NOSYSTEM", "1"), os.Setenv("TERM", "xterm"),
		os.Setenv("GORACE", "atexit_sleep_ms=0 halt_on_error=1"),
		os.Unsetenv("XDG_CONFIG_HOME"), os.Unsetenv("XDG_CACHE_HOME"), os.Unsetenv("GREP_COLORS"), os.Unsetenv("GREP_COLOR"),
		os.Unsetenv("NO_COLOR"), os.Unsetenv("BMGREP_CONFIG_PATH"), os.Unsetenv("POSIXLY_CORRECT"))
	if err != nil {
		panic(err)
	}
	return m.Run()
}

// build builds the binary. BMGREP_TEST_BINARY can name a ready one instead, for systems that have no
// Go.
func build(dir string) error {
	Binary = os.Getenv("BMGREP_TEST_BINARY")
	if Binary != "" {
		return nil
	}
	Binary = filepath.Join(dir, "bmgrep")
	if runtime.GOOS == "windows" {
		Binary += ".exe"
	}
	if out, err := exec.Command("go", "build", fmt.Sprint("-race=", Race()), "-o", Binary, "bmgrep").CombinedOutput(); err != nil {
		return fmt.Errorf("%w\n%s", err, out)
	}
	return nil
}

// A Result is what a command did.
type Result struct {
	Stdout, Stderr string
	Status         int
}

// Command returns a command in dir that is killed if it hangs.
func Command(t *testing.T, dir, program string, args ...string) *exec.Cmd {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir, cmd.WaitDelay = dir, 10*time.Second
	return cmd
}

// Run runs bmgrep in dir.
func Run(t *testing.T, dir string, stdin io.Reader, args ...string) Result {
	t.Helper()
	cmd := Command(t, dir, Binary, args...)
	cmd.Stdin = stdin
	return Finish(t, cmd)
}

// Shell runs a bash script in dir, with bmgrep on its path.
func Shell(t *testing.T, dir, script string) Result {
	t.Helper()
	return Finish(t, Command(t, dir, "bash", "-c", script))
}

// Finish runs a command to its end.
func Finish(t *testing.T, cmd *exec.Cmd) Result {
	t.Helper()
	var stdout, stderr strings.Builder
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	err := cmd.Run()
	if cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return Result{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

// Expect fails the test unless the result is as wanted. Standard error need only hold what is
// wanted, unless that is nothing.
func (r Result) Expect(t *testing.T, what string, want Result) {
	t.Helper()
	if r.Stdout == want.Stdout && r.Status == want.Status && strings.Contains(r.Stderr, want.Stderr) && (want.Stderr != "" || r.Stderr == "") {
		return
	}
	same := 0
	for same < min(len(r.Stdout), len(want.Stdout)) && r.Stdout[same] == want.Stdout[same] {
		same++
	}
	from := max(same-60, 0)
	t.Errorf("%.400s\nfrom byte %d:\n got %.300q, status %d, stderr %.600q\nwant %.300q, status %d, stderr %q",
		what, from, r.Stdout[from:], r.Status, r.Stderr, want.Stdout[from:], want.Status, want.Stderr)
}

// Need skips the test if a program is not installed, except in CI on Linux, where that is a failure.
func Need(t *testing.T, programs ...string) {
	t.Helper()
	for _, program := range programs {
		_, err := exec.LookPath(program)
		if err != nil && os.Getenv("CI") != "" && runtime.GOOS == "linux" {
			t.Fatal(err)
		} else if err != nil {
			t.Skip(err)
		}
	}
}
