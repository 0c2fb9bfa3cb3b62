package source

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"
	"unicode/utf16"

	"bmgrep/internal/source/charset"
	"bmgrep/internal/testing/sample"
)

func usual() *Options {
	return &Options{BlockSize: BlockSize, LargeFile: LargeFile, MaxHeld: LargeFile}
}

func writeFile(t *testing.T, stored []byte) string {
	t.Helper()
	path := filepath.Join(sample.Dir(t), "file")
	if err := os.WriteFile(path, stored, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func mustOpen(t *testing.T, stored []byte, opts *Options) Source {
	t.Helper()
	return mustOpenPath(t, writeFile(t, stored), opts)
}

func mustOpenPath(t *testing.T, path string, opts *Options) Source {
	t.Helper()
	src, err := Input{Path: path, Decoding: Decoding{Decompress: true}}.Open(opts)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(src.Close)
	return src
}

func readStream(s *Stream) (string, error) {
	for s.Err() == nil {
		s.Fill()
	}
	return string(s.Bytes()), s.Err()
}

func zipped(text string) []byte {
	var stored bytes.Buffer
	w := gzip.NewWriter(&stored)
	_, _ = io.WriteString(w, text)
	_ = w.Close()
	return stored.Bytes()
}

func TestEveryFormGivesTheText(t *testing.T) {
	for name, stored := range map[string][]byte{
		"plain": []byte("aé\n"), "marked": []byte("\ufeffaé\n"), "UTF-16": []byte("\xff\xfea\x00\xe9\x00\n\x00"),
		"gzip": zipped("aé\n"), "marked gzip": zipped("\ufeffaé\n"),
	} {
		for _, size := range []int{1, 2, 64} {
			got, err := readStream(mustOpen(t, stored, &Options{BlockSize: size, LargeFile: LargeFile}).Stream())
			if got != "aé\n" || !errors.Is(err, io.EOF) {
				t.Errorf("%s by %d: %q, %v", name, size, got, err)
			}
		}
	}
}

func TestRangesCoverTheTextOnce(t *testing.T) {
	const text = "some text that has no mark"
	for _, access := range []Access{AlwaysMap, NeverMap} {
		for size := 1; size < 30; size++ {
			ranges := mustOpen(t, []byte("\ufeff"+text), &Options{Access: access, BlockSize: size, LargeFile: 1}).Ranges()
			if got := joinRanges(t, ranges); got != text {
				t.Errorf("access %d, size %d: %q", access, size, got)
			}
		}
	}
}

func joinRanges(t *testing.T, ranges Ranges) (text string) {
	t.Helper()
	for i := range ranges.Count() {
		view := ranges.View(i)
		from, _ := view.Reach(ranges.Start(i))
		to, err := view.Reach(ranges.Start(i + 1))
		if err != nil || !bytes.HasSuffix(view.Bytes()[:from], []byte(text[max(len(text)-Lead, 0):])) {
			t.Fatalf("range %d has the lead %q after %q; %v", i, view.Bytes()[:from], text, err)
		}
		text += string(view.Bytes()[from:to])
		loan := view.Close()
		loan.Release()
	}
	return text
}

func TestUTF16IsDecodedAsTheStandardPackageWouldHoweverItIsCut(t *testing.T) {
	for seed := range 400 {
		r := sample.Rand(seed)
		order := []binary.AppendByteOrder{binary.LittleEndian, binary.BigEndian}[r.IntN(2)]
		units := slices.Repeat([]uint16{'a'}, charset.SampleSize/2+r.IntN(99))
		for range r.IntN(30) {
			unit := uint16(sample.Pick[int](r, 'a', '\n', 'é', 0x7ff, 0x800, '日', 0xD83D, 0xDE00, 0xffff))
			units = append(units, slices.Repeat([]uint16{unit}, sample.Pick(r, 1, 1, 1, 2, 70))...)
		}
		stored, want := order.AppendUint16(nil, 0xFEFF), string(utf16.Decode(units))
		for _, unit := range units {
			stored = order.AppendUint16(stored, unit)
		}
		if r.IntN(4) == 0 {
			stored, want = append(stored, 'x'), want+"\ufffd"
		}
		src := mustOpen(t, stored, &Options{Access: Access(r.IntN(3)), BlockSize: 1 + r.IntN(99), LargeFile: 1})
		streamed, _ := readStream(src.Stream())
		if ranged := joinRanges(t, src.Ranges()); streamed != want || ranged != want {
			t.Fatalf("%x\nstream %q\nranges %q\n  want %q", stored, streamed, ranged, want)
		}
	}
}

func TestAViewFollowsAFileThatGrowsAndNoticesOneThatShrinks(t *testing.T) {
	for _, access := range []Access{AlwaysMap, NeverMap} {
		if access == AlwaysMap && runtime.GOOS == "windows" {
			continue // it lets nobody shorten a mapped file
		}
		path := writeFile(t, []byte("half"))
		ranges := mustOpenPath(t, path, &Options{Access: access, BlockSize: 64, LargeFile: 1}).Ranges()
		view := ranges.View(0)
		_, err := view.Reach(ranges.Start(1))
		err = errors.Join(err, os.WriteFile(path, []byte("half and half"), 0o600))
		grew, followErr := view.Follow()
		if got := string(view.Bytes()); !grew || got != "half and half" || errors.Join(err, followErr) != nil {
			t.Errorf("access %d: %q, %v, %v", access, got, err, followErr)
		}
		if err := errors.Join(ranges.Intact(4), os.Truncate(path, 3)); err != nil || !errors.Is(ranges.Intact(4), errTruncated) {
			t.Errorf("access %d: %v, then %v", access, err, ranges.Intact(4))
		}
	}
}
