package framer

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"bmgrep/internal/source"
	"bmgrep/internal/testing/sample"
)

// blocksOf returns the blocks of a text, in memory of their own, and the error that ended them.
func blocksOf(t *testing.T, text string, from source.Options, opts *Options, settles func([]byte) bool) (blocks []Block, err error) {
	t.Helper()
	path := filepath.Join(sample.Dir(t), "text")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	src, err := source.Input{Path: path}.Open(&from)
	if err != nil {
		t.Fatal(err)
	}
	defer src.Close()
	f := New(src, opts)
	for i, following := 0, Unknown; following != 0 && err == nil; i++ {
		var b Block
		following, err = f.Frame(i, &b, &CutChecker{AllMatchesEndIn: settles})
		b.Lines, b.Window.Data = bytes.Clone(b.Lines), bytes.Clone(b.Window.Data)
		b.Loan.Release()
		blocks = append(blocks, b)
	}
	return blocks, err
}

func TestTheExampleOfRanges(t *testing.T) {
	opts := &Options{Terminator: '.', Cut: AlwaysCut, LongLine: 9, Overlap: 2}
	blocks, err := blocksOf(t, "ab.cdef.ghijklmnopqrstu.vw.", source.Options{BlockSize: 5, LargeFile: 1}, opts, nil)
	var got []string
	for _, b := range blocks {
		got = append(got, fmt.Sprintf("%s[%s]", b.Lines, b.Window.Data[b.Window.From:min(b.Window.To, len(b.Window.Data))]))
	}
	if want := "ab.cdef.[] [gh] [ijklmnopqrstu] [] vw.[] []"; strings.Join(got, " ") != want || err != nil {
		t.Errorf("got %s, %v; want %s", got, err, want)
	}
}

func checkWindow(text string, offset int, w *Window, opts *Options) string {
	lineStart := strings.LastIndexByte(text[:offset], '\n') + 1
	line, _, _ := strings.Cut(text[lineStart:], "\n")
	base := offset - w.From
	switch {
	case len(line) <= opts.LongLine:
		return "a short line is cut"
	case base < lineStart || !strings.HasPrefix(line[base-lineStart:], string(w.Data)):
		return "it is not part of its line"
	case w.From < min(source.Lead, offset-lineStart):
		return "its lead is short"
	case w.EndsLine && (base+len(w.Data) != lineStart+len(line) || w.To != len(w.Data)+1):
		return "it does not end its line"
	case !w.EndsLine && len(w.Data)-w.To < opts.Overlap:
		return "its overlap is short"
	case !w.EndsLine && w.Data[w.To] != 'a':
		return "it ends where matches are not settled"
	}
	return ""
}

func TestBlocksAreTheTextInWholeLinesAndSoundWindows(t *testing.T) {
	startsWithA := func(text []byte) bool { return text[0] == 'a' }
	for seed := range 1500 {
		r := sample.Rand(seed)
		text := sample.Word(r, strings.Repeat("aab", 1+r.IntN(20))+"\n", r.IntN(400))
		from := source.Options{Access: source.Access(r.IntN(3)), BlockSize: 1 + r.IntN(40), LargeFile: sample.Pick(r, 1, 999), MaxHeld: 999}
		opts := &Options{Terminator: '\n', Cut: Cut(r.IntN(4)), LongLine: 1 + r.IntN(30), Overlap: 1 + r.IntN(20)}
		blocks, err := blocksOf(t, text, from, opts, startsWithA)
		offset := 0
		for _, b := range blocks {
			end := offset + len(b.Lines)
			isWhole := len(b.Lines) == 0 || (offset == 0 || text[offset-1] == '\n') && (end == len(text) || text[end-1] == '\n')
			if !isWhole || !strings.HasPrefix(text[offset:], string(b.Lines)) {
				t.Fatalf("seed %d: %q at %d is not whole lines of %q", seed, b.Lines, offset, text)
			}
			if !b.Window.IsEmpty() {
				if fault := checkWindow(text, end, &b.Window, opts); fault != "" {
					t.Fatalf("seed %d: window %+v at %d of %q: %s", seed, b.Window, end, text, fault)
				}
			}
			offset = end + b.Window.Size
		}
		if offset != len(text) || err != nil {
			t.Fatalf("seed %d: %d of %d bytes, %v", seed, offset, len(text), err)
		}
	}
}

func TestTheLinesBeforeOneThatIsTooLongAreGiven(t *testing.T) {
	text := "one\ntwo\n" + strings.Repeat("x", 2<<20) + "\nthree\n"
	for _, largeFile := range []int{1, 1 << 20} {
		from := source.Options{Access: source.NeverMap, BlockSize: 4096, LargeFile: largeFile, MaxHeld: 1 << 20}
		blocks, err := blocksOf(t, text, from, &Options{Terminator: '\n', LongLine: 10}, nil)
		if string(blocks[0].Lines) != "one\ntwo\n" || err == nil || !strings.Contains(err.Error(), "longer than 1048576 bytes") {
			t.Errorf("%q, %v", blocks[0].Lines, err)
		}
	}
}

func TestOnlyANULInTheHeadIsReported(t *testing.T) {
	for head, want := range map[int]int64{4: -1, 5: 4} {
		for _, largeFile := range []int{1, 999} {
			blocks, _ := blocksOf(t, "a\nb\n\x00\n", source.Options{BlockSize: 2, LargeFile: largeFile, MaxHeld: 9}, &Options{Terminator: '\n', Head: head}, nil)
			if blocks[0].NULAt != want {
				t.Errorf("head %d: NUL at %d, want %d", head, blocks[0].NULAt, want)
			}
		}
	}
}
