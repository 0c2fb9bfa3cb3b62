package bzip2

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"

	"bmgrep/internal/testing/sample"
)

const headerBits = 32

// decodeBlock decodes the block whose magic is at a bit, and reports whether its checksum is right.
func decodeBlock(data []byte, bit int) (text []byte, isIntact bool, err error) {
	b := &Bits{Data: data, Bit: bit + 48}
	stated := uint32(b.Take(32))
	block, err := Read(b, new([Scratch]uint32))
	if err != nil {
		return nil, false, err
	}
	for rest := block.InverseBWT(new([Room]byte)); len(rest) > 0; {
		var plain []byte
		var more int
		plain, more, rest = NextRun(rest)
		text = append(append(text, plain...), bytes.Repeat(plain[len(plain)-1:], more)...)
	}
	var sum Checksum
	_, _ = sum.Write(text)
	return text, sum.Sum32() == stated, nil
}

func TestABlockGivesItsText(t *testing.T) {
	r := sample.Rand(1)
	for name, text := range map[string][]byte{
		"one byte": []byte("a"), "runs": []byte("aaaa" + strings.Repeat("b", 1000) + "ccccc"), "periodic": bytes.Repeat([]byte("abc"), 9000),
		"every byte": sample.Bytes(r, 256, 70_000), "few bytes": sample.Bytes(r, 3, 70_000),
	} {
		got, isIntact, err := decodeBlock(sample.Through(t, "bzip2", text), headerBits)
		if !bytes.Equal(got, text) || !isIntact || err != nil {
			t.Errorf("%s: %d of %d bytes, intact %v, %v", name, len(got), len(text), isIntact, err)
		}
	}
}

func TestALaterBlockIsFoundAtAnyBit(t *testing.T) {
	for seed := range 6 {
		text := sample.Bytes(sample.Rand(seed), 20, 120_000)
		data := sample.Through(t, "bzip2 -1", text)
		got, isIntact, err := decodeBlock(data, FindBlock(data, headerBits+1, 8*len(data)))
		if len(got) == 0 || !bytes.HasSuffix(text, got) || !isIntact || err != nil {
			t.Errorf("seed %d: %d bytes, intact %v, %v", seed, len(got), isIntact, err)
		}
	}
}

func TestACutBlockAsksForMoreData(t *testing.T) {
	data := sample.Through(t, "bzip2", sample.Bytes(sample.Rand(2), 50, 500))
	for size := 15; size < len(data)-11; size += 37 {
		if _, _, err := decodeBlock(data[:size], headerBits); !errors.Is(err, io.ErrUnexpectedEOF) {
			t.Errorf("%d of %d bytes: %v", size, len(data), err)
		}
	}
}
