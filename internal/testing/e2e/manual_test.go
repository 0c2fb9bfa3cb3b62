//go:build linux

package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"bmgrep/internal/testing/harness"
)

// TestManualExamples runs the console blocks of each page, in order, in a copy of testdata.
func TestManualExamples(t *testing.T) {
	t.Parallel()
	for page := range strings.FieldsSeq("README docs/usage docs/patterns docs/trees docs/logs docs/text docs/dna") {
		dir := t.TempDir()
		if err := os.CopyFS(dir, os.DirFS("../../../testdata")); err != nil {
			t.Fatal(err)
		}
		text, err := os.ReadFile(filepath.Join("../../..", page+".md"))
		blocks := strings.Split(string(text), "```console")[1:]
		if err != nil || len(blocks) == 0 {
			t.Fatalf("%s has no examples: %v", page, err)
		}
		for _, block := range blocks {
			block, _, _ = strings.Cut(block, "\n```")
			for _, example := range strings.Split(block, "\n$ ")[1:] {
				command, want, _ := strings.Cut(example+"\n", "\n")
				got := harness.Shell(t, dir, "exec 2>&1; "+command)
				got.Expect(t, page+": "+command, harness.Result{Stdout: want, Status: got.Status})
			}
		}
	}
}
