package input

import (
	"bytes"
	"os"
	"path/filepath"
	"reflect"
	"testing"
)

// Where they do not, the kernel's copy can be several times slower.
func TestBytesKeepTheirPlaceInACacheLine(t *testing.T) {
	const line = "thirty-seven bytes, with the newline\n"
	for name, size := range map[string]int{"stream": largeFile / 2, "chunks": 2 * largeFile} {
		path := filepath.Join(t.TempDir(), name)
		if err := os.WriteFile(path, bytes.Repeat([]byte(line), size/len(line)), 0o600); err != nil {
			t.Fatal(err)
		}
		f, err := Open(Source{Path: path}, &Options{Terminator: '\n', MaxLine: largeFile, Access: NeverMap})
		if err != nil {
			t.Fatal(err)
		}
		for i, last := 0, false; !last; i++ {
			block, err := f.Block(i)
			if err != nil {
				t.Fatal(err)
			}
			got, want := int64(reflect.ValueOf(block.Data).Pointer()%cacheLine), block.Offset%cacheLine
			if len(block.Data) > 0 && got != want {
				t.Errorf("%s: block %d starts at byte %d of a cache line, want %d", name, i, got, want)
			}
			last = block.Last
			block.Release()
		}
		f.Close()
	}
}
