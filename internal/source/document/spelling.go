package document

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Respell returns a text with the plain characters that it would have in the text of a document.
func Respell(text string) string {
	var plain []byte
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		spelling, isOther := plainSpelling(r)
		if !isOther || r < ' ' {
			spelling = text[:size]
		}
		plain, text = append(plain, spelling...), text[size:]
	}
	return string(plain)
}

// normalise replaces the characters of a line that a reader cannot tell from plainer ones.
func normalise(line []byte) []byte {
	var plain []byte
	copied := 0
	for i := 0; i < len(line); {
		if b := line[i]; b >= ' ' && b < utf8.RuneSelf || b == '\t' {
			i++
			continue
		}
		r, size := utf8.DecodeRune(line[i:])
		spelling, isOther := plainSpelling(r)
		if isOther {
			plain = append(append(plain, line[copied:i]...), spelling...)
			copied = i + size
		}
		i += size
	}
	if copied == 0 {
		return line
	}
	return append(plain, line[copied:]...)
}

// Fonts draw a radical and the ideograph that it looks like with one glyph, which a PDF often maps back to the
// radical. Unicode decomposes the Kangxi radicals, but not these.
const (
	otherRadicals   = "⺟⺠⻁⻄⻅⻆⻉⻋⻑⻓⻔⻘⻙⻚⻛⻜⻝⻢⻣⻤⻥⻦⻧⻨⻩⻪⻫⻬⻭⻮⻯⻰⻲⻳"
	theirIdeographs = "母民虎西见角贝车長长门青韦页风飞食马骨鬼鱼鸟卤麦黄黾斉齐歯齿竜龙亀龟"
)

func plainSpelling(r rune) (spelling string, isOther bool) {
	const (
		softHyphen, zeroWidthSpace, wordJoiner, byteOrderMark = 0xad, 0x200b, 0x2060, 0xfeff
		noBreakSpace, figureSpace, narrowNoBreakSpace         = 0xa0, 0x2007, 0x202f
		lineSeparator, paragraphSeparator                     = 0x2028, 0x2029
		hyphen, noBreakHyphen                                 = 0x2010, 0x2011
	)
	switch r {
	case 0, '\r', softHyphen, zeroWidthSpace, wordJoiner, byteOrderMark:
		return "", true
	case noBreakSpace, figureSpace, narrowNoBreakSpace, lineSeparator, paragraphSeparator:
		return " ", true
	case hyphen, noBreakHyphen:
		return "-", true
	}
	isKangxi := r >= 0x2f00 && r <= 0x2fd5
	isPresentationForm := r >= 0xfb00 && r <= 0xfdff || r >= 0xfe70 && r <= 0xfefc // These are ligatures, and Arabic's joined letters.
	switch {
	case r < ' ' && r != '\t':
		return " ", true
	case isKangxi || isPresentationForm:
		return norm.NFKC.String(string(r)), true
	case r >= 0x2e80 && r < 0x2f00 && strings.ContainsRune(otherRadicals, r):
		return theirIdeographs[strings.IndexRune(otherRadicals, r):][:utf8.RuneLen(r)], true
	}
	return "", false
}
