package document

import (
	"strconv"

	"golang.org/x/text/encoding"

	"bmgrep/internal/source/charset"
)

func (r *rtfText) takeWord(word string, parameter int) {
	isOptional := r.isOptional
	r.isOptional = false
	switch {
	case word == "bin":
		_, _ = r.input.Discard(max(parameter, 0))
	case r.fallbackLeft > 0 && word != "u":
		r.fallbackLeft--
	case r.destination == skipped:
	case r.destination == fontTable:
		r.defineFont(word, parameter)
	case r.takeDestination(word, parameter):
	case isOptional:
		r.destination = skipped
	case r.takeSetting(word, parameter):
	case characterOf(word) != "":
		r.put(characterOf(word))
	case r.destination == shown:
		r.takeBreak(word)
	}
}

// takeDestination reports whether a word says what its group holds.
func (r *rtfText) takeDestination(word string, parameter int) bool {
	switch word {
	case "fonttbl":
		r.destination = fontTable
	case "colortbl", "stylesheet", "pict", "listtext", "pntext", "pntxta", "pntxtb", "nonesttables", "shprslt", "xe", "tc",
		"nonshppict", "mmathPict", "filetbl", "revtbl", "listtable", "listoverridetable", "private":
		r.destination = skipped
	case "info", "upr", "shpinst", "do", "moMath", "moMathPara", "shpgrp", "sp":
		r.destination = muted
	case "ud", "mr":
		r.destination = shown
	case "header", "headerl", "headerr", "headerf", "footer", "footerl", "footerr", "footerf", "footnote", "annotation",
		"shptxt", "dptxbxtext", "title", "author":
		r.destination = shown
		r.startGroupAside()
	case "deleted":
		if parameter != 0 && r.destination == shown {
			r.startGroupAside()
		}
	case "fldinst":
		r.collect(func(instruction string) {
			if r.destination == shown {
				r.field(instruction)
			}
		})
	case "sn":
		r.collect(func(string) {})
	case "sv":
		r.takeProperty()
	default:
		return false
	}
	return true
}

func (r *rtfText) startGroupAside() {
	if r.onClose == nil {
		r.startAside()
		r.isInTable, r.onClose = false, r.endAside
	}
}

// collect has the text of the group passed to a function.
func (r *rtfText) collect(take func(string)) {
	r.destination, r.collected = collected, r.collected[:0]
	r.onClose = func() { take(string(r.collected)) }
}

// takeProperty starts the value of the shape's property whose name has just been collected. Only that of WordArt
// is text.
func (r *rtfText) takeProperty() {
	r.destination = skipped
	if string(r.collected) == "gtextUNICODE" {
		r.destination = shown
		r.startGroupAside()
	}
}

func (r *rtfText) takeSetting(word string, parameter int) bool {
	switch word {
	case "u":
		r.takeUnicode(parameter)
	case "uc":
		r.fallbackSize = parameter
	case "f":
		r.font = parameter
	case "plain":
		r.font = -1
	case "deff":
		r.defaultFont = parameter
	case "intbl":
		r.isInTable = true
	case "pard":
		r.isInTable = false
	case "ansicpg":
		r.codePage = codePage(parameter, r.codePage)
	case "mac":
		r.codePage = codePage(macRoman, nil)
	case "pc":
		r.codePage = codePage(437, nil)
	case "pca":
		r.codePage = codePage(850, nil)
	default:
		return false
	}
	return true
}

func (r *rtfText) takeBreak(word string) {
	switch word {
	case "par", "\n", "\r", "sect":
		if r.isRow && !r.isInTable { // The table has ended without the end of its last row.
			r.endRow()
		}
		r.endParagraph()
	case "line", "page", "column":
		r.space()
	case "tab":
		r.tab()
	case "cell", "nestcell":
		r.isInTable = true
		r.enterRow()
		r.endCells(1)
	case "row":
		r.endRow()
	}
}

func characterOf(word string) string {
	switch word {
	case "~", "emspace", "enspace", "qmspace":
		return " "
	case "_":
		return "-"
	case "emdash":
		return "—"
	case "endash":
		return "–"
	case "bullet":
		return "•"
	case "lquote":
		return "‘"
	case "rquote":
		return "’"
	case "ldblquote":
		return "“"
	case "rdblquote":
		return "”"
	}
	return ""
}

func (r *rtfText) defineFont(word string, parameter int) {
	switch word {
	case "f":
		r.font = parameter
	case "fcharset":
		for _, pair := range characterSets {
			if pair.characterSet == parameter {
				r.fonts[r.font] = codePage(pair.codePage, r.codePage)
			}
		}
	case "cpg":
		r.fonts[r.font] = codePage(parameter, r.codePage)
	}
}

const macRoman = 10000

// characterSets maps a font's character set to its code page. Any other font has the code page of the document.
var characterSets = [...]struct{ characterSet, codePage int }{
	{77, macRoman}, {128, 932}, {129, 949}, {134, 936}, {136, 950}, {161, 1253}, {162, 1254}, {163, 1258},
	{177, 1255}, {178, 1256}, {186, 1257}, {204, 1251}, {222, 874}, {238, 1250}, {254, 437}, {255, 850},
}

// codePage returns the encoding that Windows knows by a number. For UTF-8 that is nil.
func codePage(number int, otherwise encoding.Encoding) encoding.Encoding {
	name := "cp" + strconv.Itoa(number)
	switch number {
	case macRoman:
		name = "macintosh"
	case 65001:
		name = "utf8"
	}
	found, err := charset.Lookup(name)
	if err != nil {
		return otherwise
	}
	return found
}
