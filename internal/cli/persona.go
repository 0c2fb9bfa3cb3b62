package cli

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"

	"bmgrep/internal/matcher/syntax"
)

// A persona is all that depends on the name that the command is called by.
type persona struct {
	voice voice
	// firstDialect is that of the patterns unless a flag names another, which none may if isDialectFixed.
	firstDialect   syntax.Dialect
	isDialectFixed bool
	// guesses turns on what grep does not do unasked: decompression, byte-order marks, CRLF, hints,
	// colour, and escaping names on a terminal.
	guesses bool
	// grepsRules turns on grep's own, for binary files, /dev/null, standard input and -R.
	grepsRules bool
	// bytes says that a character is a byte.
	bytes bool
}

func personaOf(program string) persona {
	name := strings.TrimSuffix(strings.ToLower(filepath.Base(program)), ".exe")
	grep := persona{voice: grepsVoice{}, grepsRules: true}
	switch name {
	case "grep":
		grep.firstDialect = syntax.Basic
	case "egrep":
		grep.firstDialect, grep.isDialectFixed = syntax.Extended, true
	case "fgrep":
		grep.firstDialect, grep.isDialectFixed = syntax.Verbatim, true
	default:
		return persona{voice: ownVoice{}, firstDialect: syntax.Verbatim, guesses: true}
	}
	grep.bytes = !isUTF8Locale(cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_CTYPE"), os.Getenv("LANG")))
	return grep
}

func isUTF8Locale(name string) bool {
	return strings.Contains(strings.ReplaceAll(strings.ToLower(name), "-", ""), "utf8")
}
