package decompress

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"bmgrep/internal/testing/sample"
)

// compressors are commands that write each shape of data that has its own path here.
var compressors = []string{
	"gzip -1", "gzip -9", "bgzip", "split -b 300000 --filter=gzip", "bzip2 -1", "split -b 250000 --filter=bzip2",
	"xz -0", "xz -0 -T2 --block-size=400000", "xz -0 --check=sha256", "xz -0 --check=crc32 --block-size=100000",
	"lzma -0", "xz -Flzma --lzma1=preset=0,lc=1,lp=3,pb=4,dict=4096", "zstd", "split -b 400000 --filter=zstd", "pzstd -1 -p2 -c",
	"lz4", "lz4 -B4 -BX --content-size", "lz4 -B4 -BD", "lz4 -l", "compress -f", "compress -f -b10", "lzip -0",
}

// mixedText has stretches that compress well, hardly at all, and to nothing.
func mixedText(size int) []byte {
	r := sample.Rand(size)
	var text []byte
	for len(text) < size {
		switch r.IntN(40) {
		case 0:
			text = append(text, sample.Bytes(r, 256, r.IntN(size/50+1))...)
		case 1:
			text = append(text, strings.Repeat(sample.Word(r, "ab", 1+r.IntN(3)), r.IntN(size/50+1))...)
		}
		for range size/4000 + 1 {
			text = fmt.Appendf(text, "%d GET /%s 200\n", r.IntN(9999), sample.Word(r, "abcd", 6))
		}
	}
	return text[:size]
}

func decodeFrom(t *testing.T, data []byte, stored io.Reader, ready func(time.Duration) bool, threads int) ([]byte, error) {
	t.Helper()
	format, _ := Recognise(data)
	if format == nil {
		return nil, errHeader
	}
	pool := NewPool(threads)
	r := NewReader(format, stored, ready, pool)
	text, err := io.ReadAll(r)
	_ = r.Close()
	if pool != nil && (pool.active != 0 || pool.memory != 0) {
		t.Errorf("%d places of the pool are still taken", pool.active)
	}
	return text, err
}

func decode(t *testing.T, data []byte, threads int) ([]byte, error) {
	t.Helper()
	return decodeFrom(t, data, bytes.NewReader(data), nil, threads)
}

func forEachCompressor(t *testing.T, test func(t *testing.T, command string)) {
	t.Parallel()
	for _, command := range compressors {
		t.Run(command, func(t *testing.T) {
			t.Parallel()
			test(t, command)
		})
	}
}

func TestEveryFormatGivesItsTextOnAnyNumberOfCores(t *testing.T) {
	texts := [][]byte{mixedText(1), mixedText(70_000), mixedText(max(sample.Rounds(7), 3) << 20), make([]byte, 5<<20)}
	forEachCompressor(t, func(t *testing.T, command string) {
		for _, text := range texts {
			data := sample.Through(t, command, text)
			for _, threads := range []int{1, 3} {
				if got, err := decode(t, data, threads); err != nil || !bytes.Equal(got, text) {
					t.Errorf("%d threads: %d of %d bytes, %v", threads, len(got), len(text), err)
				}
			}
		}
	})
}

func TestDataMayArriveAByteAtATime(t *testing.T) {
	text := mixedText(3000)
	forEachCompressor(t, func(t *testing.T, command string) {
		data := sample.Through(t, command, text)
		got, err := decodeFrom(t, data, iotest.OneByteReader(bytes.NewReader(data)), func(time.Duration) bool { return false }, 2)
		if err != nil || !bytes.Equal(got, text) {
			t.Errorf("%d of %d bytes, %v", len(got), len(text), err)
		}
	})
}

func TestAWholeStreamIsGivenWhileItsPipeStaysOpen(t *testing.T) {
	text := mixedText(3 << 19)
	forEachCompressor(t, func(t *testing.T, command string) {
		data := sample.Through(t, command, text)
		format, _ := Recognise(data)
		stored := bytes.NewReader(data)
		r := NewReader(format, stored, func(time.Duration) bool { return stored.Len() > 0 }, NewPool(2))
		defer func() { _ = r.Close() }()
		size, room := 0, make([]byte, 1<<16)
		for err := error(nil); err == nil && r.Ready(0); {
			var n int
			n, err = r.Read(room)
			size += n
		}
		if size != len(text) || r.err != nil {
			t.Errorf("%d of %d bytes before it waits, %v", size, len(text), r.err)
		}
	})
}

func TestDataThatIsCutGivesAStartOfTheTextAndAnError(t *testing.T) {
	text := mixedText(200_000)
	forEachCompressor(t, func(t *testing.T, command string) {
		data, r := sample.Through(t, command, text), sample.Rand(1)
		for i := range sample.Rounds(40) {
			cut := sample.Pick(r, 1+r.IntN(len(data)-1), len(data)-1-i%20, 14+i)
			got, err := decode(t, data[:cut], 2)
			// These have no mark at their end, or have whole streams within.
			mayPass := strings.HasPrefix(command, "compress") || command == "bgzip"
			if !bytes.HasPrefix(text, got) || !mayPass && (err == nil || !strings.Contains(err.Error(), "cut short")) {
				t.Errorf("cut at %d of %d: %d bytes, %v", cut, len(data), len(got), err)
			}
		}
	})
}

func TestACutStreamGivesAsMuchAsItsOwnTool(t *testing.T) {
	text := mixedText(2 << 20)
	for _, tool := range []string{"gzip", "xz -0", "lzma -0", "bzip2 -1", "zstd", "lz4 -B4"} {
		data := sample.Through(t, tool, text)
		data = data[:len(data)*2/3]
		want := sample.Through(t, tool+" -dc; true", data)
		if got, _ := decode(t, data, 2); len(got) < len(want) {
			t.Errorf("%s: %d bytes, want %d", tool, len(got), len(want))
		}
	}
}

func TestAFaultAfterTheLastBlockCostsNoText(t *testing.T) {
	text := mixedText(300_000)
	for _, tool := range []string{"gzip", "xz -0", "bzip2 -1", "zstd", "lz4"} {
		whole := sample.Through(t, tool, text)
		damaged := bytes.Clone(whole)
		damaged[len(damaged)-2] ^= 1
		for _, data := range [][]byte{whole[:len(whole)-2], damaged} {
			if got, err := decode(t, data, 2); err == nil || !bytes.Equal(got, text) {
				t.Errorf("%s: %d of %d bytes, %v", tool, len(got), len(text), err)
			}
		}
	}
}

func TestDamageNeverGivesAWrongTextSilently(t *testing.T) {
	text := mixedText(20_000)
	forEachCompressor(t, func(t *testing.T, command string) {
		whole, r := sample.Through(t, command, text), sample.Rand(2)
		hasChecksum := !strings.Contains(command, "lzma") && !strings.HasPrefix(command, "compress") && command != "lz4 -l"
		for range sample.Rounds(200) {
			data := bytes.Clone(whole)
			data[r.IntN(sample.Pick(r, 60, len(data)))] ^= byte(1 + r.IntN(255))
			if got, err := decode(t, data, 2); hasChecksum && err == nil && !bytes.Equal(got, text) {
				t.Fatalf("%d bytes and no error", len(got))
			}
		}
	})
}

func TestAReaderCanBeClosedMidway(t *testing.T) {
	text := mixedText(4 << 20)
	forEachCompressor(t, func(t *testing.T, command string) {
		data, pool := sample.Through(t, command, text), NewPool(3)
		format, _ := Recognise(data)
		for _, size := range []int64{0, 1, 5 << 19} {
			r := NewReader(format, bytes.NewReader(data), nil, pool)
			n, err := io.CopyN(io.Discard, r, size)
			_ = r.Close()
			if n != size || err != nil || pool.active != 0 {
				t.Errorf("after %d bytes: %v, %d hired", n, err, pool.active)
			}
		}
	})
}

func TestTheFiltersOfXZAreUndone(t *testing.T) {
	r := sample.Rand(3)
	text := sample.Bytes(r, 256, 300_001)
	for i := range text {
		if r.IntN(2) == 0 {
			text[i] = "\x00\x00\xff\xff\xe8\xe9\xeb\x48\x01\x40\x7f\xf0\xf8\x94\x90\x16\x50"[r.IntN(17)]
		}
	}
	for _, filter := range []string{"x86=start=77", "delta=dist=3 --x86 --arm"} {
		if got, err := decode(t, sample.Through(t, "xz --"+filter+" --lzma2=preset=0", text), 1); err != nil || !bytes.Equal(got, text) {
			t.Errorf("%s: %v", filter, err)
		}
	}
}

func TestWhatMayFollowAStream(t *testing.T) {
	for _, c := range []struct{ command, text, problem string }{
		{`gzip; printf '\0\0\0'; echo b | gzip`, "ab\n", ""},
		{`gzip; echo junk`, "a", "warning"},
		{`gzip; printf '\37\213'`, "a", "cut short"},
		{`bzip2; head -c 99 /dev/zero`, "a", ""},
		{`bzip2; echo junk`, "a", "warning"},
		{`xz; printf '\0\0\0\0'; echo b | zstd; echo c | lz4`, "ab\nc\n", ""},
		{`xz; echo junk`, "a", "other bytes follow"},
		{`zstd; echo junk`, "a", "other bytes follow"},
	} {
		data := sample.Through(t, c.command, []byte("a"))
		format, _ := Recognise(data)
		r := NewReader(format, bytes.NewReader(data), nil, nil)
		text, err := io.ReadAll(r)
		problem := r.Warning()
		if err != nil {
			problem = err.Error()
		}
		if string(text) != c.text || !strings.Contains(problem, c.problem) || c.problem == "" && problem != "" {
			t.Errorf("%s: %q, %q", c.command, text, problem)
		}
		_ = r.Close()
	}
}
