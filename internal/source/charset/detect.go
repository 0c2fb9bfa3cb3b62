package charset

import (
	"bytes"
	"slices"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"

	"bmgrep/internal/char"
)

// SampleSize is how many bytes at the start of a text it is judged by.
const SampleSize = 1024

// charCounts counts the kinds of character in a sample.
type charCounts struct {
	all, ascii, blanks int
	odd                int // odd counts the characters that texts do not have.
	oddPairs           int // oddPairs counts the odd ones that are two bytes of ASCII.
}

func countChars(sample []byte, e encoding.Encoding, allowsNUL bool) (c charCounts) {
	if e != nil {
		sample, _ = e.NewDecoder().Bytes(sample)
	}
	// A file may be padded, and the sample may end within a character.
	for _, r := range string(bytes.TrimRight(sample, "\x00\ufffd")) {
		c.all++
		switch {
		case r == ' ' || r == '\n' || r == '\r' || r == '\t':
			c.ascii++
			c.blanks++
		case r < utf8.RuneSelf && (char.IsText(byte(r)) || r == 0 && allowsNUL):
			c.ascii++
		case r == utf8.RuneError || !unicode.IsGraphic(r) && !unicode.Is(unicode.Cf, r):
			c.odd++
			if char.IsText(byte(r)) && char.IsText(byte(r>>8)) {
				c.oddPairs++
			}
		}
	}
	return c
}

// IsText reports whether what follows a byte-order mark is text in that mark's encoding. Of random
// bytes read as UTF-16, a seventh are odd, so up to a sixteenth is allowed.
func IsText(sample []byte, e encoding.Encoding, allowsNUL bool) bool {
	if e == nil && bytes.IndexByte(sample, 0) < 0 {
		return true
	}
	c := countChars(sample, e, allowsNUL)
	return 16*(c.odd-c.oddPairs) <= c.all || 2*c.ascii > c.all
}

// DetectUTF16 returns the decoder of a text that has no byte-order mark, if that text can hardly be
// anything but UTF-16. Otherwise it returns nil.
func DetectUTF16(sample []byte) *UTF16 {
	zeros := bytes.Count(sample, []byte{0})
	if zeros == 0 || bytes.Contains(sample, []byte{0, 0, 0}) {
		return nil
	}
	for _, order := range [...]*UTF16{&utf16LE, &utf16BE} {
		if order.mostlyHas(sample, zeros) && order.isCertain(sample) {
			return order
		}
	}
	return nil
}

// mostlyHas reports whether most of the zeros of a sample are the high bytes of its units.
func (o *UTF16) mostlyHas(sample []byte, zeros int) bool {
	high := 0
	for i := int(o.high); i < len(sample); i += 2 {
		if sample[i] == 0 {
			high++
		}
	}
	return 3*high >= 2*zeros
}

func (o *UTF16) isCertain(sample []byte) bool {
	c := countChars(sample, o, false)
	others := c.all - c.ascii
	switch {
	case c.odd > 0 || c.ascii == 0:
		return false
	case others == 0:
		return c.blanks > 0 && c.all >= 2 || c.all >= 8
	}
	hasEnough := c.blanks > 0 && (c.all >= 6 || c.ascii > others)
	return hasEnough && o.hasFewScripts(sample) && !hasEightBitText(sample, others, c.all)
}

// hasFewScripts reports whether a sample uses few blocks of 256 characters. The many blocks of East
// Asian scripts and emoji are not counted.
func (o *UTF16) hasFewScripts(sample []byte) bool {
	const most, firstLargeScript = 7, 0x4e
	var pages []byte
	for i := int(o.high); i < len(sample) && len(pages) <= most; i += 2 {
		if sample[i] < firstLargeScript && !slices.Contains(pages, sample[i]) {
			pages = append(pages, sample[i])
		}
	}
	return len(pages) <= most
}

// hasEightBitText reports whether the units that are not ASCII may be pairs of bytes of another text.
func hasEightBitText(sample []byte, others, all int) bool {
	pairs, run, longest := 0, 0, 0
	for unit := range slices.Chunk(sample[:len(sample)&^1], 2) {
		if char.IsText(unit[0]) && char.IsText(unit[1]) {
			pairs, run = pairs+1, run+1
		} else {
			run = 0
		}
		longest = max(longest, run)
	}
	bare := bytes.ReplaceAll(sample, []byte{0}, nil)
	isControl := func(b byte) bool { return b < utf8.RuneSelf && !char.IsText(b) }
	isUTF8 := utf8.Valid(bare[:char.Start(bare, max(len(bare)-3, 0))]) && !slices.ContainsFunc(bare, isControl)
	if isUTF8 {
		return longest >= 2 || 4*others > all
	}
	return longest >= 3 && 4*pairs >= 3*others
}
