// Package charset names, detects and decodes the encodings of text.
//
// Start reading at Lookup. detect.go judges a sample of a text, and utf16.go is a fast decoder of UTF-16.
package charset

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Lookup returns the encoding with this name, whatever its case and punctuation. For UTF-8
// it returns nil.
//
// The name indexes of x/text are not used: building them delays every start, needed or not.
func Lookup(name string) (encoding.Encoding, error) {
	key := mainKey(encodingKey(name))
	switch key {
	case "utf8":
		return nil, nil
	case "utf16le":
		return &utf16LE, nil
	case "utf16be":
		return &utf16BE, nil
	case "utf32le":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), nil
	case "utf32be":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), nil
	}
	for _, family := range [][]encoding.Encoding{charmap.All, japanese.All, korean.All, simplifiedchinese.All, traditionalchinese.All} {
		for _, e := range family {
			named, ok := e.(fmt.Stringer)
			if ok && encodingKey(named.String()) == key {
				return e, nil
			}
		}
	}
	return nil, fmt.Errorf("unknown encoding %q; some valid names are utf-16le, utf-16be, windows-1252, latin1, "+
		"iso-8859-2, cp437, koi8-r, macintosh, shift_jis, euc-jp, euc-kr, gbk, gb18030, big5", name)
}

// LookupLabel is Lookup by the rules of the WHATWG Encoding Standard, in which the labels of ASCII and of two
// ISO encodings stand for the Windows encodings that extend them.
func LookupLabel(label string) (encoding.Encoding, error) {
	switch key := encodingKey(label); {
	case mainKey(key) == "iso88591" || key == "ascii" || key == "usascii":
		return charmap.Windows1252, nil
	case mainKey(key) == "iso88599":
		return charmap.Windows1254, nil
	}
	return Lookup(label)
}

// encodingKey reduces the names of one encoding to one spelling.
func encodingKey(name string) string {
	key := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
	for _, prefix := range []string{"ibmcodepage", "windowscodepage", "windows", "win", "ibm", "ms"} {
		number, ok := strings.CutPrefix(key, prefix)
		if ok {
			key = "cp" + strings.TrimLeft(number, "0")
		}
	}
	return key
}

func mainKey(key string) string {
	for line := range strings.Lines(aliases) {
		keys := strings.Fields(line)
		if slices.Contains(keys, key) {
			return keys[0]
		}
	}
	return key
}
