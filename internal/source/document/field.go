package document

import "strings"

// field writes what one of Word's fields shows, for the few kinds whose text is in the instruction and not in a
// result.
func (w *writer) field(instruction string) {
	kind, rest, _ := strings.Cut(strings.TrimSpace(instruction), " ")
	switch strings.ToUpper(kind) {
	case "MACROBUTTON", "GOTOBUTTON":
		_, label, _ := strings.Cut(strings.TrimSpace(rest), " ")
		w.string(strings.TrimSpace(label))
	case "EQ": // Ruby is written as \o\ad(\s\up 9(reading),base).
		_, raised, isRuby := strings.Cut(rest, `\s\up`)
		_, raised, _ = strings.Cut(raised, "(")
		reading, base, _ := strings.Cut(raised, ")")
		if isRuby && base != "" {
			w.string(strings.TrimSuffix(base[1:], ")"))
			w.aside(func() { w.string(reading) })
		}
	}
}
