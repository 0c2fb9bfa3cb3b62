package source

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"bmgrep/internal/testing/sample"
)

// TestMappingIsInPlace fails if x/exp/mmap changes how it keeps its memory.
func TestMappingIsInPlace(t *testing.T) {
	path := filepath.Join(sample.Dir(t), "file")
	if err := os.WriteFile(path, []byte("text"), 0o600); err != nil {
		t.Fatal(err)
	}
	m := newMapping(path, 4)
	if m == nil || string(m.bytes) != "text" {
		t.Fatalf("mapping = %v", m)
	}
	defer m.close()
	if newMapping(path, 5) != nil || newMapping(path+".missing", 1) != nil {
		t.Error("a file that is too short, or missing, was mapped")
	}
	if runtime.GOOS != "linux" {
		return
	}
	if err := os.Truncate(path, 0); err != nil {
		t.Fatal(err)
	}
	if err := Guard(func() { m.stripes.touched.Store(uint32(m.bytes[0])) }); !errors.Is(err, errTruncated) {
		t.Errorf("touching a truncated file gave %v", err)
	}
}
