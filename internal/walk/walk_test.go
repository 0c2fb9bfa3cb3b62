package walk

import (
	"io"
	"os"
	"strings"
	"testing"

	"bmgrep/internal/testing/sample"
)

// pathsOf returns what a walk gives, with ! after an error and ? after a file that is wanted only as an archive.
func pathsOf(w *Walker) string {
	var paths []string
	for entries := w.Next(nil); len(entries) > 0; entries = w.Next(nil) {
		for _, e := range entries {
			switch {
			case e.Err != nil:
				e.Path += "!"
			case e.OnlyIfArchive:
				e.Path += "?"
			}
			paths = append(paths, e.Path)
		}
	}
	return strings.Join(paths, " ")
}

func TestWhichFilesComeAndInWhatOrder(t *testing.T) {
	t.Chdir(sample.Files(t, map[string]string{"d/b.go": "", "d/B.txt": "12345", "d/.h/x": "", "d/a/c.go": "", "d/a.go": ""}))
	if err := os.Symlink("..", "d/a/up"); err != nil {
		t.Skip(err)
	}
	goFiles := Filter{{Pattern: "*.go", Include: true}}
	list := List{Read: func() ([]string, error) { return []string{"d/b.go", "none"}, io.EOF }}
	for _, c := range []struct {
		operands string
		opts     Options
		want     string
	}{
		{"", Options{}, "-"},
		{"d/b.go d none d/a.go", Options{}, "d/b.go d! none! d/a.go"},
		{"d", Options{Directories: Skip}, ""},
		{"", Options{Directories: Recurse}, "d/.h/x d/B.txt d/a/c.go d/a.go d/b.go"},
		{"d/", Options{Directories: Recurse, SkipsHidden: true, FollowLinks: true}, "d/B.txt d/a/c.go d/a/up! d/a.go d/b.go"},
		{"d", Options{Directories: Recurse, Files: append(goFiles, Glob{Pattern: "b*"})}, "d/a/c.go d/a.go"},
		{"d d/B.txt", Options{Directories: Recurse, Types: goFiles, Dirs: Filter{{Pattern: "a"}}}, "d/a.go d/b.go d/B.txt"},
		{"d", Options{Directories: Recurse, MaxDepth: new(1), MaxSize: new(int64(4))}, "d/a.go d/b.go"},
		{"d", Options{Directories: Recurse, MaxDepth: new(1), Files: goFiles, Archives: true}, "d/B.txt? d/a.go d/b.go"},
		{"d/a.go", Options{Lists: []List{list}}, "d/a.go d/b.go none!"},
	} {
		if got := pathsOf(New(strings.Fields(c.operands), c.opts)); got != c.want {
			t.Errorf("%q with %+v:\n got %s\nwant %s", c.operands, c.opts, got, c.want)
		}
	}
}

func TestMembersAreFilteredAsFilesAre(t *testing.T) {
	w := New(nil, Options{Files: Filter{{Pattern: "*.o"}}, Dirs: Filter{{Pattern: "tmp"}}, SkipsHidden: true})
	for name, want := range map[string]string{"./src/a.c": "x{./src/a.c}", "a.o": "", "tmp/a.c": "", ".git/a": "", "": "x"} {
		entry, isWanted := w.Member("x", name)
		if isWanted != (want != "") || isWanted && entry.Path != want {
			t.Errorf("%q: %q, %v", name, entry.Path, isWanted)
		}
	}
}
