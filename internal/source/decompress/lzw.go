package decompress

import (
	"errors"
	"io"
)

const (
	lzwCodes, lzwFirstWidth = 1 << 16, 9
	lzwClear                = 256
)

// An lzwTable has the string of each code, as the code of a shorter string and one last byte.
type lzwTable struct {
	strings [lzwCodes]struct {
		shorter, length uint16
		last            byte
	}
	count, most int
	previous    int // previous is the last code, or -1.
}

// decodeLZW decodes what compress writes. The format has no checksum, and no mark at its end.
func decodeLZW(d *decoding) error {
	header, err := d.take(3)
	if err != nil {
		return err
	}
	widest, canClear := int(header[2]&0x1f), header[2]&0x80 != 0
	t := &lzwTable{count: 256, most: 1 << widest, previous: -1}
	for b := range 256 {
		t.strings[b].last, t.strings[b].length = byte(b), 1
	}
	if canClear {
		t.count++
	}
	// Codes come in groups of eight. When the width changes, the rest of the group is passed over.
	for width, inGroup := lzwFirstWidth, 0; ; {
		code, err := takeCode(d, width)
		if err != nil {
			return endLZW(d, err)
		}
		inGroup = (inGroup + 1) % 8
		next := width
		if canClear && code == lzwClear {
			next, t.count, t.previous = lzwFirstWidth, lzwClear+1, -1
		} else if err := t.write(d, code); err != nil {
			return err
		}
		if t.count >= 1<<width && width < widest {
			next++
		}
		for ; inGroup != 0 && (next != width || t.previous < 0); inGroup = (inGroup + 1) % 8 {
			_, _ = takeCode(d, width) // After an error, the next call fails too.
		}
		width = next
	}
}

func takeCode(d *decoding, width int) (int, error) {
	end := d.bit + width
	if 8*len(d.data) < end {
		if err := d.need((end + 7) / 8); err != nil {
			return 0, err
		}
	}
	bytes := d.data[:3] // The margin of the data makes these three bytes safe to read.
	code := (int(bytes[0]) | int(bytes[1])<<8 | int(bytes[2])<<16) >> d.bit & (1<<width - 1)
	d.skipTo(end)
	return code, nil
}

// endLZW takes the end of the data for the end of the text, unless a whole byte is left over that is not
// padding.
func endLZW(d *decoding, err error) error {
	if !errors.Is(err, io.ErrUnexpectedEOF) {
		return err
	}
	hasSpareByte, endsInZeros := 8*len(d.data)-d.bit >= 8, isZeros(d.data)
	d.skipTo(8 * len(d.data))
	if hasSpareByte && !(endsInZeros && d.endsTapeBlock(0)) {
		return err
	}
	return nil
}

// write appends a code's string to the text. It also adds to the table the previous string, extended by
// this string's first byte.
func (t *lzwTable) write(d *decoding, code int) error {
	adds := t.previous >= 0 && t.count < t.most
	if code > t.count || code == t.count && !adds {
		return errDamaged
	}
	if adds {
		t.strings[t.count].shorter, t.strings[t.count].length = uint16(t.previous), t.strings[t.previous].length+1
	}
	length := int(t.strings[code].length)
	if err := d.makeRoom(length, 0); err != nil {
		return err
	}
	text := d.text[d.end:][:length]
	for i, at := length-1, uint16(code); i >= 0; i, at = i-1, t.strings[at].shorter {
		text[i] = t.strings[at].last
	}
	if code == t.count { // The string that is being added ends with its own first byte.
		text[length-1] = text[0]
	}
	if adds {
		t.strings[t.count].last = text[0]
		t.count++
	}
	d.end += length
	t.previous = code
	return nil
}
