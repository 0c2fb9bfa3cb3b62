//go:build linux

package walk

import (
	"errors"
	"os"
	"syscall"
	"testing"

	"bmgrep/internal/testing/sample"
)

func TestWhatCouldHangOrEscapeIsLeftOut(t *testing.T) {
	t.Chdir(sample.Files(t, map[string]string{"d/a": "", "e/b": ""}))
	err := errors.Join(syscall.Mkfifo("d/fifo", 0o600), os.Symlink("nowhere", "d/broken"), os.Symlink("/proc/sys/kernel/keys", "e/other"))
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		operand string
		opts    Options
		want    string
	}{
		{"d", Options{Directories: Recurse}, "d/a"},
		{"d", Options{Directories: Recurse, Devices: Read}, "d/a d/fifo"},
		{"d", Options{Directories: Recurse, FollowLinks: true}, "d/a d/broken!"},
		{"d/fifo", Options{Devices: Skip}, ""},
		{"e", Options{Directories: Recurse, FollowLinks: true, StaysOnDevice: true}, "e/b"},
	} {
		if got := pathsOf(New([]string{c.operand}, c.opts)); got != c.want {
			t.Errorf("%s with %+v: %q, want %q", c.operand, c.opts, got, c.want)
		}
	}
	if entries := New([]string{"d/fifo"}, Options{}).Next(nil); !entries[0].Special {
		t.Error("a FIFO is taken for a regular file")
	}
}
