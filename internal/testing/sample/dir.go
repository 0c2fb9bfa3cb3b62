package sample

import (
	"os"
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
