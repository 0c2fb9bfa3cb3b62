package timestamp

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
)

// A place is where in its line a stamp stands: after a key, after so many delimiters, or else in a column.
type place struct {
	// key is a name with its sign, such as `"time":` or `time=`. depth counts the braces that are open before it.
	key   string
	depth int

	// delimiter is 0 if none is counted. A row of spaces counts as one.
	delimiter byte
	count     int

	// column is the stamp's offset in bytes, and before is the class of the byte before it.
	column int
	before byte
}

func (p *place) String() string {
	switch {
	case p.key != "":
		return "after " + p.key
	case p.delimiter == ' ':
		return fmt.Sprintf("in field %d", p.count+1)
	case p.delimiter != 0:
		return fmt.Sprintf("after %q number %d", p.delimiter, p.count)
	case p.column == 0:
		return "at the start of a line"
	}
	return fmt.Sprintf("in column %d", p.column+1)
}

// find returns where a line's stamp would start, or -1.
func (p *place) find(line []byte) int {
	switch {
	case p.key != "":
		return p.findKey(line)
	case p.delimiter != 0:
		return p.findDelimiter(line)
	case p.column >= len(line) || p.column > 0 && classOf(line[p.column-1]) != p.before:
		return -1
	}
	return p.column
}

// classOf returns one byte for all letters, and any other byte as it is.
func classOf(b byte) byte {
	if isLetter(b) {
		return 'a'
	}
	return b
}

// findDelimiter finds nothing in an indented line, which only continues another.
func (p *place) findDelimiter(line []byte) (at int) {
	if len(line) == 0 || line[0] == ' ' || line[0] == '\t' {
		return -1
	}
	for range p.count {
		skipped := bytes.IndexByte(line[at:], p.delimiter)
		if skipped < 0 {
			return -1
		}
		at = skipSpaces(line, at+skipped+1)
	}
	return at
}

func skipSpaces(line []byte, at int) int {
	for at < len(line) && line[at] == ' ' {
		at++
	}
	return at
}

// findKey passes over a key that is in quotes, or that belongs to another object.
func (p *place) findKey(line []byte) int {
	var n nesting
	for from := 0; ; {
		skipped := bytes.Index(line[from:], []byte(p.key))
		if skipped < 0 {
			return -1
		}
		start := from + skipped
		n.advance(line, start)
		from = start + len(p.key)
		if !n.isQuoted && n.depth == p.depth && (start == 0 || p.key[0] == '"' || line[start-1] == ' ' || line[start-1] == '\t') {
			at := skipSpaces(line, from)
			return len(line) - len(bytes.TrimPrefix(line[at:], []byte(`"`)))
		}
	}
}

// A nesting follows the quotes and braces of a line.
type nesting struct {
	at, depth int
	isQuoted  bool
}

func (n *nesting) advance(line []byte, to int) {
	for ; n.at < to; n.at++ {
		switch b := line[n.at]; {
		case b == '\\':
			n.at++
		case b == '"':
			n.isQuoted = !n.isQuoted
		case b == '{' && !n.isQuoted:
			n.depth++
		case b == '}' && !n.isQuoted:
			n.depth--
		}
	}
}

// keyedPlace returns the place of a stamp that is the value of a key, and whether it is one.
func keyedPlace(line []byte, at int) (_ place, isKeyed bool) {
	upToSign := bytes.TrimRight(bytes.TrimSuffix(line[:at], []byte(`"`)), " ")
	var start int
	switch {
	case bytes.HasSuffix(upToSign, []byte(`":`)) || bytes.HasSuffix(upToSign, []byte(`" :`)):
		start = bytes.LastIndexByte(upToSign[:bytes.LastIndexByte(upToSign, '"')], '"')
	case bytes.HasSuffix(upToSign, []byte("=")):
		start = bytes.LastIndexAny(upToSign, " \t") + 1
	default:
		return place{}, false
	}
	var n nesting
	n.advance(line, start)
	return place{key: string(upToSign[max(start, 0):]), depth: n.depth}, start >= 0 && !n.isQuoted
}

func (p *place) hasTimeKey() bool {
	return p.key != "" && slices.Contains(strings.Fields(timeKeys), strings.ToLower(strings.Trim(p.key, `" :=`)))
}

// placesOf returns the ways to say where a stamp without a key stands, the likeliest to hold for other lines first.
func placesOf(line []byte, at int) (places []place) {
	if at == 0 {
		return []place{{}}
	}
	column := place{column: at, before: classOf(line[at-1])}
	if at == 1 {
		return []place{column}
	}
	before := bytes.TrimRight(line[:at], " ")
	if len(before) > 0 {
		sign := before[len(before)-1]
		if !isLetter(sign) && !isDigit(sign) {
			places = append(places, place{delimiter: sign, count: bytes.Count(before, []byte{sign})})
		}
	}
	if line[at-1] == ' ' && line[0] != ' ' {
		places = append(places, place{delimiter: ' ', count: len(bytes.FieldsFunc(before, func(r rune) bool { return r == ' ' }))})
	}
	return append(places, column)
}
