//go:build linux

package index

import (
	"bytes"
	"compress/gzip"
	"errors"
	"math"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"
	"unicode"

	"bmgrep/internal/osfile"
)

func gzipped(text string) string {
	var stored bytes.Buffer
	w := gzip.NewWriter(&stored)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return stored.String()
}

func TestAFileIsReadIfASearchCouldSayAnythingOfIt(t *testing.T) {
	t.Parallel()
	tree := newIndexedTree(t, map[string]string{"long": strings.Repeat("x", 500), "short": "a line\n", "nul": "a\x00\x01\x02", "lines": strings.Repeat("y\n", 200_000)})
	output, _ := os.Stat(filepath.Join(tree.dir, "short"))
	for want, opts := range map[string]SearchOptions{
		"":           {MaxLine: math.MaxInt64},
		"lines long": {MaxLine: 400},
		"lines":      {MaxLine: 300_000, HoldsText: true},
		"short":      {MaxLine: math.MaxInt64, Output: output},
		"nul":        {MaxLine: math.MaxInt64, Reads: HasNUL},
	} {
		got, _ := tree.candidatesWith("absent", opts)
		if strings.Join(got, " ") != want {
			t.Errorf("%+v: %q are read, want %q", opts, got, want)
		}
	}
}

func TestWhatACompressedFileHoldsServesOnlyASearchThatDecompresses(t *testing.T) {
	t.Parallel()
	whole := gzipped(strings.Repeat("some text\n", 50))
	tree := newIndexedTree(t, map[string]string{"whole.gz": whole, "cut.gz": whole[:len(whole)-9]})
	_, err := tree.cache.Build(tree.dir, BuildOptions{Threads: 1, Decompresses: new(true), Total: new(atomic.Int64), Done: new(atomic.Int64)})
	for decompresses, want := range map[bool]string{true: "cut.gz", false: "cut.gz whole.gz"} {
		got, _ := tree.candidatesWith("absent", SearchOptions{MaxLine: math.MaxInt64, Decompresses: decompresses})
		if strings.Join(got, " ") != want || err != nil {
			t.Errorf("%q are read, want %q; %v", got, want, err)
		}
	}
}

func TestAnIndexOfOtherCredentialsOrAnotherUnicodeIsLeftAside(t *testing.T) {
	for h, isUsable := range map[*header]bool{
		{unicodeVersion: unicode.Version, credentials: credentials()}: true,
		{unicodeVersion: unicode.Version, credentials: "7 7 []"}:      false,
		{unicodeVersion: "1.1.0", credentials: credentials()}:         false,
	} {
		var stored encoder
		stored.header(h)
		_, err := (&decoder{rest: stored}).header()
		if (err == nil) != isUsable {
			t.Errorf("%+v: %v", h, err)
		}
	}
}

func TestABuildWaitsUntilAChangeWouldGiveAnotherStamp(t *testing.T) {
	t.Parallel()
	tree := newIndexedTree(t, map[string]string{"fresh": "text\n"})
	dir, _ := os.Open(tree.dir)
	defer dir.Close()
	stamp, _ := osfile.StampIn(int(dir.Fd()), "fresh")
	if age := time.Since(time.Unix(0, stamp.Changed)); age < 100*time.Millisecond {
		t.Errorf("the file was indexed at the age of %v", age)
	}
	b := &builder{header: header{builtAt: time.Now().UnixNano()}}
	if b.waitUntilSettled(osfile.Stamp{Changed: b.builtAt + int64(time.Second) | 1}) {
		t.Error("a file that changed during the build is taken for settled")
	}
}

func TestAFileThatIsNotAsItWasListedIsNotIndexed(t *testing.T) {
	t.Parallel()
	tree := newIndexedTree(t, map[string]string{"a": "text\n"})
	_, _, err := newScanner(new(BuildOptions), 0).scan(filepath.Join(tree.dir, "a"), osfile.Stamp{Size: 5})
	if !errors.Is(err, errChanged) {
		t.Errorf("got %v", err)
	}
	if checkTree(filepath.Join(tree.dir, "a")) == nil || !errors.Is(checkTree("/proc"), errUntrusted) {
		t.Error("a file, or a tree without stamps, can be indexed")
	}
}
