package hint

import (
	"bytes"
	"fmt"
	"slices"
	"unicode/utf8"

	"bmgrep/internal/char"
)

// A Notice is a message about a file, or about the whole search if Name is empty.
type Notice struct{ Name, Message string }

// A List is the patterns of one file, a line each.
type List struct {
	Name     string
	Patterns [][]byte
}

// AboutBlankLines names the first blank line of any list, if that makes the search match everywhere.
func AboutBlankLines(lists []List, boundary char.Boundary) []Notice {
	switch boundary {
	case char.Anywhere:
		return aboutFirst(lists, isEmpty, "line %d is blank, so every line matches; delete it")
	case char.WholeWords:
		return aboutFirst(lists, isEmpty, "line %d is blank, so any place with no word beside it matches; delete it")
	}
	return nil
}

// AboutLists warns of lines that probably match less than was meant.
func AboutLists(lists []List) []Notice {
	hasManyNULs := func(p []byte) bool { return 3*bytes.Count(p, []byte{0}) > len(p) }
	isNotUTF8 := func(p []byte) bool { return !utf8.Valid(p) }
	endsInBlank := func(p []byte) bool { return len(bytes.TrimRight(p, " \t")) < len(p) }

	notices := aboutFirst(lists, hasManyNULs,
		"warning: line %d has many NULs; if the list is UTF-16, name its byte order, as in --encoding=utf-16le")
	if notices == nil {
		notices = aboutFirst(lists, isNotUTF8,
			"warning: line %d is not UTF-8, so it matches only the same bytes; convert the list, or name its encoding with --encoding")
	}
	return append(notices, aboutFirst(lists, endsInBlank, "warning: line %d ends in spaces, which are part of the pattern")...)
}

// aboutFirst returns a notice about the first faulty line of any list, or nil. format takes its number.
func aboutFirst(lists []List, isFaulty func([]byte) bool, format string) []Notice {
	for _, list := range lists {
		i := slices.IndexFunc(list.Patterns, isFaulty)
		if i >= 0 {
			return []Notice{{list.Name, fmt.Sprintf(format, i+1)}}
		}
	}
	return nil
}
