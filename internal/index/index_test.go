//go:build linux

package index

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/required"
	"bmgrep/internal/osfile"
	"bmgrep/internal/testing/sample"
	"bmgrep/internal/walk"
)

// An indexedTree is some files, and a cache that has their index.
type indexedTree struct {
	testing.TB
	dir   string
	cache Cache
}

func newIndexedTree(t testing.TB, files map[string]string) indexedTree {
	t.Helper()
	tree := indexedTree{t, osfile.RealPath(t.TempDir()), Cache(t.TempDir())}
	if errors.Is(checkTree(tree.dir), errUntrusted) {
		t.Skip(errUntrusted)
	}
	for name, text := range files {
		tree.write(filepath.Join(tree.dir, name), []byte(text))
	}
	tree.build()
	return tree
}

func (t indexedTree) write(path string, content []byte) {
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, content, 0o644)); err != nil {
		t.Fatal(err)
	}
}

func (t indexedTree) build() Summary {
	summary, err := t.cache.Build(t.dir, BuildOptions{Threads: 2, Total: new(atomic.Int64), Done: new(atomic.Int64)})
	if err != nil {
		t.Error(err)
	}
	return summary
}

// candidates returns the files that a search for a literal would read.
func (t indexedTree) candidates(literal string) (names []string, trouble error) {
	return t.candidatesWith(literal, SearchOptions{MaxLine: math.MaxInt64})
}

func (t indexedTree) candidatesWith(literal string, opts SearchOptions) (names []string, trouble error) {
	opts.Required = func() required.Text { return required.Literal(literal) }
	s := t.cache.NewSearch(opts)
	walker := walk.New([]string{t.dir}, walk.Options{Directories: walk.Recurse, Sieve: s.SieveOf})
	for entries := walker.Next(nil); len(entries) > 0; entries = walker.Next(nil) {
		for _, entry := range entries {
			names = append(names, strings.TrimPrefix(entry.Path, t.dir+"/"))
		}
	}
	if s.current != nil {
		s.current.close()
	}
	return names, s.Trouble()
}

func (t indexedTree) storedFiles() []string {
	paths, _ := filepath.Glob(filepath.Join(t.cache.dirOf(t.dir), "*"))
	return paths
}

func TestWhichFilesAreLeft(t *testing.T) {
	t.Parallel()
	tree := newIndexedTree(t, map[string]string{"a": "Straße nach Süden\n", "d/b": "one\r\ntwo", "d/e/c": "w\x00i\x00d\x00e\x00", "d/z": "caf\xe9 noir", "empty": ""})
	for literal, want := range map[string]string{
		"STRAßE": "a", "SÜDEN": "a", "one\ntwo": "d/b", "wide": "d/e/c", "caf\xe9 noir": "d/z", "nowhere at all": "", "ab": "a d/b d/e/c d/z empty",
	} {
		got, trouble := tree.candidates(literal)
		if strings.Join(got, " ") != want || trouble != nil {
			t.Errorf("%q: %q, %v; want %q", literal, got, trouble, want)
		}
	}
}

func TestUpdatesReadOnlyWhatChangedAndLoseNothing(t *testing.T) {
	t.Parallel()
	r, files := sample.Rand(1), map[string]string{}
	newText := func() string { return sample.Word(r, "abcdefghé \n", 40+r.IntN(1<<r.IntN(13))) }
	for i := range 200 {
		files[fmt.Sprintf("%d/%d", i%7, i)] = newText()
	}
	tree := newIndexedTree(t, files)
	for round := range 12 { // This many updates make shards merge.
		changed := r.Perm(len(files))[:5+round]
		for _, i := range changed {
			name := fmt.Sprintf("%d/%d", i%7, i)
			files[name] = newText()
			tree.write(filepath.Join(tree.dir, name), []byte(files[name]))
		}
		if s := tree.build(); s.Read != len(changed) || s.Files != len(files) {
			t.Fatalf("after %d changes: %+v", len(changed), s)
		}
	}
	left := 0
	for name, text := range files {
		got, trouble := tree.candidates(text[len(text)-30:])
		if !slices.Contains(got, name) || trouble != nil {
			t.Errorf("%s is not among %q: %v", name, got, trouble)
		}
		left += len(got)
	}
	if left > len(files)*len(files)/10 {
		t.Errorf("%d files were left in %d searches", left, len(files))
	}
}

func TestDamageLosesNoFileAndTheNextBuildMendsIt(t *testing.T) {
	t.Parallel()
	tree := newIndexedTree(t, map[string]string{"a": "hay", "d/b": "a needle", "d/c": "more hay"})
	for _, path := range tree.storedFiles() {
		sound, _ := os.ReadFile(path)
		for at := range sound {
			flipped := slices.Clone(sound)
			flipped[at] ^= 0xFF
			for _, damaged := range [][]byte{flipped, sound[:at]} {
				tree.write(path, damaged)
				got, trouble := tree.candidates("needle")
				if !slices.Contains(got, "d/b") || len(got) > 1 && trouble == nil {
					t.Fatalf("%s at %d: %q, %v", filepath.Base(path), at, got, trouble)
				}
			}
		}
		tree.write(path, sound)
	}
	for i := range tree.storedFiles() {
		tree.write(tree.storedFiles()[i], nil)
		if tree.cache.Statuses(0)[0].Trouble == nil {
			t.Errorf("file %d is empty, but the status shows nothing", i)
		}
		tree.build()
		if got, trouble := tree.candidates("needle"); len(got) != 1 || trouble != nil {
			t.Errorf("after a new build: %q, %v", got, trouble)
		}
	}
}

func TestBuildsAndSearchesAtOnce(t *testing.T) {
	t.Parallel()
	tree := newIndexedTree(t, map[string]string{"a": "hay", "b": "a needle"})
	var all sync.WaitGroup
	for i := range 4 {
		all.Go(func() {
			tree.write(filepath.Join(tree.dir, fmt.Sprint(i)), []byte("more hay"))
			tree.build()
			if got, _ := tree.candidates("needle"); !slices.Contains(got, "b") {
				t.Errorf("only %q", got)
			}
		})
	}
	all.Wait()
	if got, trouble := tree.candidates("needle"); !slices.Equal(got, []string{"b"}) || trouble != nil {
		t.Errorf("%q, %v", got, trouble)
	}
}

// FuzzCatalog writes any bytes as a directory's chunk and as the header, with checksums that hold, so
// that they reach the parser.
func FuzzCatalog(f *testing.F) {
	tree := newIndexedTree(f, map[string]string{"a": "hay", "b": "a needle", "d/c": ""})
	dir := tree.cache.dirOf(tree.dir)
	sound, _, err := openCatalog(dir)
	if err != nil {
		f.Fatal(err)
	}
	top, _ := sound.read(sound.top, nil)
	sound.close()
	sound.top.offset = int64(prologueSize)
	var header encoder
	header.header(&sound.header)
	f.Add(top, []byte(header))
	f.Fuzz(func(t *testing.T, top, header []byte) {
		w, err := createChunks(filepath.Join(dir, catalogName), 1)
		if err != nil {
			t.Fatal(err)
		}
		w.write(top)
		ref := w.write(header)
		var last encoder
		last.numbers(ref.offset, ref.size)
		w.write(last)
		_ = w.close()
		tree.write(filepath.Join(tree.dir, "b"), []byte("a needle")) // No record can have the new stamp.
		if got, _ := tree.candidates("needle"); !slices.Contains(got, "b") {
			t.Errorf("only %q", got)
		}
	})
}

func TestNormalFormIsFoldedAndHasNoLineEnds(t *testing.T) {
	r := sample.Rand(2)
	for range 2000 {
		text := string(sample.Bytes(r, 128, r.IntN(40))) + sample.Word(r, "É\u212A\n\tZ@[", r.IntN(20))
		want := strings.Map(char.Fold, strings.NewReplacer("\x00", "", "\r", "", "\n", "").Replace(text))
		if got := appendNormal([]byte("x"), []byte(text)); string(got) != "x"+want {
			t.Fatalf("%q: %q, want %q", text, got[1:], want)
		}
	}
}
