//go:build linux

// Package e2e tests the built command on what a naive search cannot judge: faults, terminals,
// messages, and agreement with git.
package e2e

import (
	"os"
	"testing"

	"bmgrep/internal/testing/harness"
	"bmgrep/internal/testing/sample"
)

func TestMain(m *testing.M) { os.Exit(harness.Main(m)) }

// A script is some shell, and what it should print and exit with.
type script struct {
	run, stdout, stderr string
	status              int
}

// check runs each script in its own copy of the files.
func check(t *testing.T, files map[string]string, scripts []script) {
	t.Helper()
	t.Parallel()
	for _, s := range scripts {
		got := harness.Shell(t, sample.Files(t, files), s.run)
		got.Expect(t, s.run, harness.Result{Stdout: s.stdout, Stderr: s.stderr, Status: s.status})
	}
}

// onTerminal runs a command with a terminal for its output, and prints what the terminal was sent.
func onTerminal(command string) string {
	return `SHELL=$BASH script -qec "stty -onlcr; ` + command + `" /dev/null </dev/null`
}
