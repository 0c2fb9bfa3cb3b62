package decompress

import (
	"bytes"
	"compress/bzip2"
	"compress/flate"
	"compress/gzip"
	"io"
	"os/exec"
	"testing"

	"github.com/klauspost/compress/zstd"
	"github.com/pierrec/lz4/v4"
	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"

	"bmgrep/internal/testing/sample"
)

// fuzzLimit is the most bytes of text that are compared.
const fuzzLimit = 4 << 20

func readUpToLimit(r io.Reader) ([]byte, error) { return io.ReadAll(io.LimitReader(r, fuzzLimit)) }

// fuzzAgainst checks that whenever data of a format decodes without an error, its text agrees with that of
// another decoder: in full if that has no error either, and otherwise as far as both go.
func fuzzAgainst(f *testing.F, name string, other func(io.Reader) (io.Reader, error), commands ...string) {
	f.Helper()
	for _, command := range commands {
		for _, size := range []int{1, 300, 3000} {
			f.Add(sample.Through(f, command, mixedText(size)))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		format, _ := Recognise(data)
		if format == nil || format.name != name {
			return
		}
		r := NewReader(format, bytes.NewReader(data), nil, nil)
		got, err := readUpToLimit(r)
		isWhole := r.Warning() == ""
		_ = r.Close()
		if err != nil || len(got) == fuzzLimit {
			return
		}
		reference, err := other(bytes.NewReader(data))
		if err != nil {
			return
		}
		want, err := readUpToLimit(reference)
		// Only bmgrep goes on to a stream of another kind, so its text may be the longer.
		common := min(len(got), len(want))
		if !bytes.Equal(got[:common], want[:common]) || err == nil && isWhole && len(got) < len(want) {
			t.Errorf("%d bytes of text, where the other decoder has %d others and the error %v", len(got), len(want), err)
		}
	})
}

func FuzzGzip(f *testing.F) {
	fuzzAgainst(f, "gzip", func(r io.Reader) (io.Reader, error) { return gzip.NewReader(r) }, "gzip", "bgzip")
}

func FuzzBzip2(f *testing.F) {
	fuzzAgainst(f, "bzip2", func(r io.Reader) (io.Reader, error) { return bzip2.NewReader(r), nil }, "bzip2 -1")
}

func FuzzXZ(f *testing.F) {
	fuzzAgainst(f, "xz", func(r io.Reader) (io.Reader, error) { return xz.NewReader(r) }, "xz -0", "xz -0 --check=none", "xz -0 -T2 --block-size=999")
}

func FuzzLZMA(f *testing.F) {
	fuzzAgainst(f, "lzma", func(r io.Reader) (io.Reader, error) { return lzma.ReaderConfig{DictCap: 1 << 20}.NewReader(r) }, "lzma -0")
}

func FuzzLzip(f *testing.F) {
	fuzzAgainst(f, "lzip", throughProgram("lzip", "-d"), "lzip -0")
}

func FuzzLZ4(f *testing.F) {
	fuzzAgainst(f, "lz4", func(r io.Reader) (io.Reader, error) { return lz4.NewReader(r), nil }, "lz4 -B4", "lz4 -B4 -BD --no-frame-crc")
}

func FuzzZstd(f *testing.F) {
	fuzzAgainst(f, "zstd", func(r io.Reader) (io.Reader, error) { return zstd.NewReader(r, zstd.WithDecoderConcurrency(1)) }, "zstd", "zstd --no-check")
}

func FuzzLZW(f *testing.F) {
	fuzzAgainst(f, "compress", throughProgram("gzip", "-d"), "compress -f", "compress -f -b10")
}

// throughProgram is the other decoder of a format that no library reads.
func throughProgram(name, flag string) func(io.Reader) (io.Reader, error) {
	return func(r io.Reader) (io.Reader, error) {
		command := exec.Command(name, flag)
		command.Stdin = r
		text, err := command.Output()
		return bytes.NewReader(text), err
	}
}

// Bare DEFLATE has no checksum to hide a wrong text. Deflate64 differs from it only in matches of 258 bytes.
func FuzzDeflate(f *testing.F) {
	for _, size := range []int{1, 40, 3000} {
		for _, level := range []int{flate.NoCompression, flate.BestCompression} {
			var data bytes.Buffer
			w, _ := flate.NewWriter(&data, level)
			_, _ = w.Write(mixedText(size))
			_ = w.Close()
			f.Add(data.Bytes())
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		want, wantErr := readUpToLimit(flate.NewReader(bytes.NewReader(data)))
		for method, isComparable := range map[uint16]bool{8: true, 9: len(want) < 258} {
			r := NewReader(ZipMethod(method, -1), bytes.NewReader(data), nil, nil)
			got, err := readUpToLimit(r)
			_ = r.Close()
			if wantErr == nil && isComparable && len(want) < fuzzLimit && (err != nil || !bytes.Equal(got, want)) {
				t.Errorf("method %d: %d bytes and %v, want %d", method, len(got), err, len(want))
			}
		}
	})
}
