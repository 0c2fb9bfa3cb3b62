package source

import (
	"fmt"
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

// LookupEncoding returns the encoding with this name, whatever its case and punctuation. For UTF-8
// it returns nil.
//
// The name indexes of x/text are not used: building them delays every start, needed or not.
func LookupEncoding(name string) (encoding.Encoding, error) {
	key := encodingKey(name)
	switch key {
	case "utf8", "ascii", "usascii":
		return nil, nil
	case "utf16", "utf16le", "ucs2", "ucs2le":
		return &utf16LE, nil
	case "utf16be", "ucs2be":
		return &utf16BE, nil
	case "utf32", "utf32le":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), nil
	case "utf32be":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), nil
	}
	for _, family := range [][]encoding.Encoding{charmap.All, japanese.All, korean.All, simplifiedchinese.All, traditionalchinese.All} {
		for _, e := range family {
			if named, ok := e.(fmt.Stringer); ok && encodingKey(named.String()) == key {
				return e, nil
			}
		}
	}
	return nil, fmt.Errorf("unknown encoding %q; some valid names are utf-16le, utf-16be, windows-1252, latin1, "+
		"iso-8859-2, cp437, koi8-r, macintosh, shift_jis, euc-jp, euc-kr, gbk, gb18030, big5", name)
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
		if number, ok := strings.CutPrefix(key, prefix); ok {
			key = "cp" + strings.TrimLeft(number, "0")
		}
	}
	for _, alias := range encodingAliases {
		if alias[0] == key {
			return alias[1]
		}
	}
	return key
}

var encodingAliases = [][2]string{
	{"latin1", "iso88591"}, {"latin2", "iso88592"}, {"latin3", "iso88593"}, {"latin4", "iso88594"},
	{"latin5", "iso88599"}, {"latin6", "iso885910"}, {"latin7", "iso885913"}, {"latin8", "iso885914"},
	{"latin9", "iso885915"}, {"latin10", "iso885916"}, {"tis620", "cp874"}, {"iso885911", "cp874"},
	{"macroman", "macintosh"}, {"maccyrillic", "macintoshcyrillic"}, {"cp037", "cp37"},
	{"sjis", "shiftjis"}, {"cp932", "shiftjis"}, {"cp31j", "shiftjis"},
	{"gb2312", "gbk"}, {"cp936", "gbk"}, {"cp949", "euckr"}, {"cp950", "big5"}, {"cp65001", "utf8"},
}
