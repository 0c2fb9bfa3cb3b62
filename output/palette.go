package output

import (
	"fmt"
	"strings"

	"github.com/fatih/color"
)

// A Palette holds the escape sequences for each part of the output. The zero value has no colour.
type Palette struct {
	selectedMatch, contextMatch                 style
	selectedLine, contextLine                   style
	name, lineNumber, column, offset, separator style
	// reverse swaps the two line styles when the selection is inverted.
	reverse bool
}

// A style is what to print before and after a text, or nothing.
type style struct{ on, off string }

// NewPalette returns grep's colours, changed as a GREP_COLORS value says. As in grep, the value is
// read up to its first malformed entry.
func NewPalette(grepColors string) Palette {
	match := parameters(color.Bold, color.FgRed)
	codes := map[string]string{
		"ms": match, "mc": match, "fn": parameters(color.FgMagenta), "se": parameters(color.FgCyan),
		"ln": parameters(color.FgGreen), "bn": parameters(color.FgGreen),
	}
	erase, reverse := "\x1b[K", false // Erasing to the end of the line keeps a background colour from spreading.
	for entry := range strings.SplitSeq(grepColors, ":") {
		name, code, hasCode := strings.Cut(entry, "=")
		if strings.Trim(code, "0123456789;") != "" || hasCode && name == "" {
			break
		}
		switch {
		case name == "ne":
			erase = ""
		case name == "rv":
			reverse = true
		case name == "mt":
			if hasCode {
				codes["ms"] = code
			}
			codes["mc"] = codes["ms"]
		case hasCode:
			codes[name] = code
		}
	}
	styled := func(name string) style {
		if codes[name] == "" {
			return style{}
		}
		return style{"\x1b[" + codes[name] + "m" + erase, "\x1b[m" + erase}
	}
	return Palette{
		selectedMatch: styled("ms"), contextMatch: styled("mc"), selectedLine: styled("sl"), contextLine: styled("cx"),
		name: styled("fn"), lineNumber: styled("ln"), column: styled("ln"), offset: styled("bn"), separator: styled("se"), reverse: reverse,
	}
}

// parameters spells attributes as grep does, with two digits each, so that the bytes are the same.
func parameters(attributes ...color.Attribute) string {
	codes := make([]string, len(attributes))
	for i, attribute := range attributes {
		codes[i] = fmt.Sprintf("%02d", attribute)
	}
	return strings.Join(codes, ";")
}
