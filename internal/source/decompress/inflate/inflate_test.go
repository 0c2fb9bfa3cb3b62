package inflate

import (
	"bytes"
	"compress/flate"
	"fmt"
	"strings"
	"testing"

	"bmgrep/internal/testing/sample"
)

func deflated(text []byte, level int) []byte {
	var data bytes.Buffer
	w, _ := flate.NewWriter(&data, level)
	_, _ = w.Write(text)
	_ = w.Close()
	return data.Bytes()
}

// mixedText has literals with long codes, and matches of every distance, some of which overlap themselves.
func mixedText(seed, size int) (text []byte) {
	r := sample.Rand(seed)
	for len(text) < size {
		text = fmt.Appendf(text, "%d GET /%s\n", r.IntN(9999), sample.Word(r, "abcd", r.IntN(9)))
		switch r.IntN(60) {
		case 0:
			text = append(text, sample.Bytes(r, 256, r.IntN(9))...)
		case 1:
			text = append(text, strings.Repeat(sample.Word(r, "xyz", 1+r.IntN(20)), r.IntN(40))...)
		}
	}
	return text
}

func TestDataMayArriveInPiecesOfAnySize(t *testing.T) {
	text := mixedText(1, 100_000)
	for _, level := range []int{flate.NoCompression, flate.HuffmanOnly, flate.BestSpeed, flate.BestCompression} {
		for _, step := range []int{7, 1000, 1 << 20} {
			data := deflated(text, level)
			var d Decoder
			c, stop := Cursor{Text: make([]byte, len(text)+2*Room)}, NeedsData
			for stop == BlockEnd || stop == NeedsData && len(c.Data) < len(data) {
				c.Data = data[:min(len(c.Data)+step, len(data))]
				stop = c.Decode(&d)
			}
			if stop != Finished || !bytes.Equal(c.Text[:c.End], text) || c.Bit != 8*len(data) {
				t.Errorf("level %d in steps of %d: stop %d after %d bytes", level, step, stop, c.End)
			}
		}
	}
}

// decodeWith decodes a stream of coded blocks, with one of the inner loops wherever that may run.
func decodeWith(data []byte, size int, loop func(*Cursor, *codes)) (text []byte, byLoop int) {
	var d Decoder
	c := &Cursor{Bits: Bits{Data: data}, Text: make([]byte, size+2*Room)}
	for stop := running; stop == running || stop == BlockEnd && !d.isLast; {
		switch d.in {
		case noBlock:
			stop = c.atomically(&d, (*Cursor).startBlock)
		case storedBlock:
			stop = c.copyStored(&d)
		default:
			before := c.End
			if len(c.Data)-c.Bit/8 > 2*dataMargin {
				loop(c, &d.codes)
			}
			byLoop += c.End - before
			stop = c.atomically(&d, (*Cursor).decodeOne)
		}
	}
	return c.Text[:c.End], byLoop
}

func checkLoops(t *testing.T, text, data []byte) {
	t.Helper()
	loops := map[string]func(*Cursor, *codes){"portable": (*Cursor).runPortable}
	if hasKernel() {
		loops["kernel"] = (*Cursor).runKernel
	}
	for name, loop := range loops {
		got, byLoop := decodeWith(data, len(text), loop)
		if !bytes.Equal(got, text) || byLoop < len(text)*9/10 {
			t.Errorf("the %s loop gives %d of %d bytes, %d of them itself", name, len(got), len(text), byLoop)
		}
	}
}

func TestThePortableLoopAndTheKernelBothGiveTheText(t *testing.T) {
	for seed, level := range []int{flate.HuffmanOnly, flate.BestSpeed, flate.DefaultCompression, flate.BestCompression} {
		text := mixedText(seed, 200_000)
		checkLoops(t, text, deflated(text, level))
	}
}

func TestDamage(t *testing.T) {
	for name, data := range map[string]string{
		"a block of type 3": "\x07", "a stored length without its complement": "\x01\x01\x00\x00\x00x", "a match before the text": "\x03\x02\x00",
	} {
		c := Cursor{Bits: Bits{Data: []byte(data)}, Text: make([]byte, 2*Room)}
		if stop := c.Decode(new(Decoder)); stop != Damaged {
			t.Errorf("%s: stop %d", name, stop)
		}
	}
}
