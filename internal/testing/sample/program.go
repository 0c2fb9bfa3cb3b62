package sample

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"testing"
)

// Through returns what a shell command makes of some bytes. If the command is not installed, the test is
// skipped, except in CI.
func Through(t testing.TB, command string, input []byte) []byte {
	t.Helper()
	const notFound = 127
	cmd := exec.Command("sh", "-c", command)
	cmd.Stdin = bytes.NewReader(input)
	out, err := cmd.Output()
	exit, hasExited := errors.AsType[*exec.ExitError](err)
	if hasExited && exit.ExitCode() == notFound && os.Getenv("CI") == "" {
		t.Skip(command, "is not installed")
	}
	if err != nil {
		t.Fatal(command, err)
	}
	return out
}
