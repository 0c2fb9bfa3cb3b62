package walk

import (
	"io"
	"os"
	"strings"
	"testing"

	"bmgrep/internal/testing/sample"
	"bmgrep/internal/walk/ignore"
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
		{"d/", Options{Directories: Recurse, Hidden: SkipHidden, FollowLinks: true}, "d/B.txt d/a/c.go d/a/up! d/a.go d/b.go"},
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
	w := New(nil, Options{Files: Filter{{Pattern: "*.o"}}, Dirs: Filter{{Pattern: "tmp"}}, Hidden: SkipHidden})
	for name, want := range map[string]string{"./src/a.c": "x{./src/a.c}", "a.o": "", "tmp/a.c": "", ".git/a": "", "": "x"} {
		entry, isWanted := w.Member("x", name)
		if isWanted != (want != "") || isWanted && entry.Path != want {
			t.Errorf("%q: %q, %v", name, entry.Path, isWanted)
		}
	}
}

func TestIgnoreFilesGlobsAndOrder(t *testing.T) {
	t.Setenv("HOME", sample.Dir(t))
	t.Chdir(sample.Files(t, map[string]string{
		".gitignore": "*.c", "r/.git/info/exclude": "*.x", "r/.gitignore": "*.o\n!.kept\nout/", "r/.ignore": "!b.o\n*.t", "r/.rgignore": "!s/*.t",
		"r/.kept": "", "r/a.c": "", "r/a.o": "", "r/b.o": "", "r/a.t": "", "r/s/a.t": "", "r/s/a.x": "", "r/out/z": "", "r/s+": "",
	}))
	all := ignore.Options{Dot: true, Git: true, InfoExclude: true, Parents: true, GitRules: ignore.InRepositories}
	everywhere, extra := all, ignore.Options{Extra: []string{"r/?.?\n!r/a.c"}}
	everywhere.GitRules = ignore.Everywhere
	objects, _ := ignore.NewGlobs([]ignore.Glob{{Pattern: "*.o"}, {Pattern: "!b*"}}, ignore.GitWithBraces)
	for _, c := range []struct {
		operand string
		opts    Options
		want    string
	}{
		{"r", Options{Ignore: all, Hidden: SkipHiddenUnlessChosen}, "r/.kept r/a.c r/b.o r/s/a.t r/s+"},
		{"r", Options{Ignore: everywhere, Hidden: SkipHidden, Order: Order{ByPath, true}}, "r/s+ r/s/a.t r/b.o"},
		{"r/s", Options{Ignore: all}, "r/s/a.t"},
		{"./r", Options{Ignore: extra, Hidden: SkipHidden, MaxDepth: new(1)}, "./r/a.c ./r/s+"},
		{"r", Options{Ignore: all, Globs: objects}, "r/a.o"},
	} {
		c.opts.Directories = Recurse
		if got := pathsOf(New([]string{c.operand}, c.opts)); got != c.want {
			t.Errorf("%s with %+v:\n got %s\nwant %s", c.operand, c.opts, got, c.want)
		}
	}
}

func TestHelpersChangeNothing(t *testing.T) {
	r, files := sample.Rand(3), map[string]string{}
	for range 300 {
		files[strings.Join(strings.Split(sample.Word(r, "abcd", 1+r.IntN(5)), ""), "/")+".txt"] = ""
	}
	dir := sample.Files(t, files)
	want := pathsOf(New([]string{dir}, Options{Directories: Recurse}))
	if strings.Count(want, ".txt") != len(files) {
		t.Fatalf("%d files, but the walk gives %s", len(files), want)
	}
	for helpers := 1; helpers < 9; helpers++ {
		if got := pathsOf(New([]string{dir}, Options{Directories: Recurse, Helpers: helpers})); got != want {
			t.Errorf("with %d helpers:\n got %s\nwant %s", helpers, got, want)
		}
	}
}
