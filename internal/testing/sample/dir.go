package sample

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
)

// Dir is t.TempDir, except that it is no failure if the directory cannot be removed, as under Wine.
func Dir(t *testing.T) string {
	t.Helper()
	dir, err := os.MkdirTemp("", "bmgrep-test") //nolint:usetesting // see above
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	return dir
}

// Files returns a new directory that holds some files, given by path.
func Files(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := Dir(t)
	for name, text := range files {
		path := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(text), 0o644)); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}
