//go:build linux

package source

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"bmgrep/internal/osfile"
)

// Preloading skips Stream.unwrap, so it must turn down each text that unwrap would treat in any way.
func TestAPreloadedFileIsWhatOpenGives(t *testing.T) {
	isPlain := map[string]bool{
		"": true, "text\n": true, "a\x00\x01\x02b": true, "caf\xe9": true, strings.Repeat("x", roomSize-1): true,
		strings.Repeat("x", roomSize+1): false, "w\x00i\x00d\x00e\x00 \x00t\x00e\x00x\x00t\x00\n\x00": false,
		string(zipped("text")): false, "%PDF-1.4\n": false,
	}
	for _, m := range marks {
		isPlain[m.bytes+"text"] = false
	}
	opts := usual()
	opts.GuessesUTF16, opts.NotesUnread = true, true
	p := NewPreloader(opts)
	for stored, want := range isPlain {
		path := writeFile(t, []byte(stored))
		for range filesBeforeBatch / MaxPreloaded { // The reads pass from one way to the other.
			texts := p.Read(slices.Repeat([]string{path + "-missing", path}, MaxPreloaded/2), osfile.RingDisk)
			if texts[0] != nil || (texts[1] != nil) != want {
				t.Fatalf("%.20q: got %.20q", stored, texts)
			}
			if want {
				checkSame(t, p.Keep(texts[1]), mustOpenPath(t, path, opts))
			}
		}
	}
}

func checkSame(t *testing.T, kept, opened Source) {
	t.Helper()
	defer kept.Close()
	got, gotEnd := readStream(kept.Stream())
	want, wantEnd := readStream(opened.Stream())
	if got != want || !errors.Is(gotEnd, wantEnd) || kept.Size() != opened.Size() || kept.MaxHeld() != opened.MaxHeld() || opened.Stream().Unread() != 0 {
		t.Errorf("got %.20q, %v, want %.20q, %v", got, gotEnd, want, wantEnd)
	}
}
