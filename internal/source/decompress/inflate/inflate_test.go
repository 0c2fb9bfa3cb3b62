package inflate

import (
	"bytes"
	"compress/flate"
	"fmt"
	"slices"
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
			c, stop := Cursor[byte]{Text: make([]byte, len(text)+2*Room)}, NeedsData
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
func decodeWith[E Element](data []byte, size int, loop func(*Cursor[E], *codes)) (text []E, byLoop int) {
	var d Decoder
	c := &Cursor[E]{Bits: Bits{Data: data}, Text: make([]E, size+2*Room)}
	for stop := running; stop == running || stop == BlockEnd && !d.isLast; {
		switch d.in {
		case noBlock:
			stop = c.atomically(&d, (*Cursor[E]).startBlock)
		case storedBlock:
			stop = c.copyStored(&d)
		default:
			before := c.End
			if len(c.Data)-c.Bit/8 > 2*dataMargin {
				loop(c, &d.codes)
			}
			byLoop += c.End - before
			stop = c.atomically(&d, (*Cursor[E]).decodeOne)
		}
	}
	return c.Text[:c.End], byLoop
}

func checkLoops[E Element](t *testing.T, text, data []byte) {
	t.Helper()
	loops := map[string]func(*Cursor[E], *codes){"portable": (*Cursor[E]).runPortable}
	if hasKernel() {
		loops["kernel"] = (*Cursor[E]).runKernel
	}
	for name, loop := range loops {
		got, byLoop := decodeWith(data, len(text), loop)
		if !slices.EqualFunc(got, text, func(e E, b byte) bool { return e == E(b) }) || byLoop < len(text)*9/10 {
			t.Errorf("the %s loop on %T gives %d of %d elements, %d of them itself", name, got, len(got), len(text), byLoop)
		}
	}
}

func TestThePortableLoopAndTheKernelBothGiveTheText(t *testing.T) {
	for seed, level := range []int{flate.HuffmanOnly, flate.BestSpeed, flate.DefaultCompression, flate.BestCompression} {
		text := mixedText(seed, 200_000)
		checkLoops[byte](t, text, deflated(text, level))
		checkLoops[uint16](t, text, deflated(text, level))
	}
}

func TestDecodingCanStartMidway(t *testing.T) {
	text := mixedText(5, 1_500_000)
	data := deflated(text, flate.DefaultCompression)
	var d Decoder
	c := Cursor[uint16]{Bits: Bits{data, d.FindBlock(data, 2*len(data), 8*len(data))}, Text: make([]uint16, len(text)), End: History}
	FillMarkers(c.Text)
	stop := BlockEnd
	for stop == BlockEnd {
		stop = c.Decode(&d)
	}
	marked := c.Text[History:c.End]
	start := len(text) - len(marked)

	var table MarkerTable
	table.SetHistory(text[start-History:])
	got := make([]byte, len(marked))
	table.Resolve(got, marked)
	if stop != Finished || slices.Max(marked) < firstMarker || !bytes.Equal(got, text[start:]) {
		t.Errorf("stop %d, from byte %d", stop, start)
	}
}

func TestDamage(t *testing.T) {
	for name, data := range map[string]string{
		"a block of type 3": "\x07", "a stored length without its complement": "\x01\x01\x00\x00\x00x", "a match before the text": "\x03\x02\x00",
	} {
		c := Cursor[byte]{Bits: Bits{Data: []byte(data)}, Text: make([]byte, 2*Room)}
		if stop := c.Decode(new(Decoder)); stop != Damaged {
			t.Errorf("%s: stop %d", name, stop)
		}
	}
}
