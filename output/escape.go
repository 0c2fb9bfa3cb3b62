package output

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// EscapeName spells out the control characters and the bytes that are not UTF-8 in a file name,
// which a terminal could take for commands.
func EscapeName(name string) string {
	var escaped strings.Builder
	for name != "" {
		r, size := utf8.DecodeRuneInString(name)
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) || r == utf8.RuneError && size == 1 {
			escaped.WriteString(strings.Trim(strconv.Quote(name[:size]), `"`))
		} else {
			escaped.WriteString(name[:size])
		}
		name = name[size:]
	}
	return escaped.String()
}
