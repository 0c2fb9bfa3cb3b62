package output

import (
	"bmgrep/internal/char"
	"unicode/utf8"
)

// omitted stands for the part of a line that is not shown.
const omitted = "[...]"

// window returns the part of text, at most width characters, that has the match in its middle. A
// match that does not fit is shown from its start.
func window(text []byte, match span, width int) span {
	shown := span{max(match.start, 0), max(match.start, 0)}
	growRight := func() {
		_, size := utf8.DecodeRune(text[shown.end:])
		shown.end += size
		width--
	}
	for width > 0 && shown.end < match.end {
		growRight()
	}
	for width > 0 && (shown.start > 0 || shown.end < len(text)) {
		if shown.end < len(text) {
			growRight()
		}
		if width > 0 && shown.start > 0 {
			_, size := utf8.DecodeLastRune(text[:shown.start])
			shown.start -= size
			width--
		}
	}
	if len(text)-shown.end == 1 && char.CRLF.AtPrefix(text, shown.end) { // The line's ending takes no column.
		shown.end++
	}
	return shown
}
