package lzma

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"testing"

	"bmgrep/internal/testing/sample"
)

// decode decodes a .lzma file, step bytes of text at a time.
func decode(file []byte, size, step int) ([]byte, error) {
	const headerSize = 13
	var d Decoder
	err := errors.Join(d.Reset(file[0]), d.Start(file[headerSize:]))
	c := Cursor{Data: slices.Grow(slices.Clone(file[headerSize+StartSize:]), Margin), Text: make([]byte, size+step+2*Room)}
	for err == nil && c.End <= size {
		err = d.Decode(&c, c.End+step, 0)
	}
	return c.Text[:c.End], err
}

func textOf(seed int) (text []byte) {
	r := sample.Rand(seed)
	for len(text) < 100_000 {
		text = append(text, sample.Word(r, "abcé \n", r.IntN(12))...)
		from := r.IntN(len(text) + 1)
		text = append(text, text[from:min(from+sample.Pick(r, 0, 2, 9, 20, 400), len(text))]...)
	}
	return text
}

func TestEveryParameterGivesTheText(t *testing.T) {
	for seed, parameters := range []string{"lc=3,lp=0,pb=2", "lc=0,lp=4,pb=0", "lc=4,lp=0,pb=4", "lc=1,lp=2,pb=1,dict=4096"} {
		text := textOf(seed)
		file := sample.Through(t, "xz -Flzma --lzma1=preset=1,"+parameters, text)
		for _, step := range []int{1, 1 << 20} {
			if got, err := decode(file, len(text), step); !bytes.Equal(got, text) || !errors.Is(err, io.EOF) {
				t.Errorf("%s in steps of %d: %d of %d bytes, %v", parameters, step, len(got), len(text), err)
			}
		}
	}
}

func TestFaults(t *testing.T) {
	text := textOf(9)
	file := sample.Through(t, "xz -Flzma -1", text)
	for _, c := range []struct {
		name string
		file []byte
		want error
	}{
		{"cut", file[:len(file)/2], io.ErrUnexpectedEOF},
		{"parameters out of range", append([]byte{225}, file[1:]...), ErrDamaged},
		{"a match before the text", slices.Concat(file[:14], bytes.Repeat([]byte{0xc0}, 40)), ErrDamaged},
	} {
		if got, err := decode(c.file, len(text), 1000); !bytes.HasPrefix(text, got) || !errors.Is(err, c.want) {
			t.Errorf("%s: %d bytes, %v", c.name, len(got), err)
		}
	}
}
