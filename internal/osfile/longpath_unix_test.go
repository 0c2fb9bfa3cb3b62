//go:build unix

package osfile

import (
	"errors"
	"io"
	"os"
	"strings"
	"testing"
)

func TestAPathMayBeLongerThanTheSystemAllows(t *testing.T) {
	root, err := os.OpenRoot(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	dir := strings.Repeat(strings.Repeat("d", 200)+"/", 30)
	if err := errors.Join(root.MkdirAll(dir, 0o755), root.WriteFile(dir+"f", []byte("deep"), 0o600)); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]os.FileMode{"": os.ModeDir, "f": 0} {
		if kind, err := Type(root.Name() + "/" + dir + name); kind != want || err != nil {
			t.Errorf("%q: %v, %v", name, kind, err)
		}
	}
	file, err := Open(root.Name() + "/" + dir + "f")
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	if text, _ := io.ReadAll(file); string(text) != "deep" {
		t.Errorf("read %q", text)
	}
}
