package mail

import (
	"bytes"
	"net/url"
	"strconv"
	"strings"
	"unicode/utf8"

	"bmgrep/internal/source/charset"
)

func isField(line []byte) bool {
	colon := bytes.IndexByte(line, ':')
	return colon > 0 && !bytes.ContainsFunc(line[:colon], func(r rune) bool { return r <= ' ' || r > '~' })
}

// readHeader returns the fields up to the first line that is none, each unfolded to one line.
func (r *Reader) readHeader() ([]string, error) {
	var header []byte
	if r.isAtEnvelope() {
		header = append(header, bytes.TrimSpace(r.line)...)
		r.advance()
	}
	for ; !r.isAtEndOfBody(); r.advance() {
		text := bytes.TrimRight(r.line, "\r\n")
		switch {
		case len(header) > maxHeader:
			return nil, errLongHeader
		case !r.startsLine:
			header = append(header, text...)
		case len(header) > 0 && len(text) > 0 && text[0] <= ' ':
			header = append(append(header, ' '), bytes.TrimSpace(text)...)
		case isField(text):
			header = append(append(header, '\n'), text...)
		default:
			if len(text) == 0 {
				r.advance()
			}
			return splitFields(header), nil
		}
	}
	return splitFields(header), nil
}

func splitFields(header []byte) []string {
	return strings.FieldsFunc(string(header), func(r rune) bool { return r == '\n' })
}

// decodeWords decodes the encoded words of RFC 2047, such as =?utf-8?q?caf=C3=A9?=. Space between two of them is
// dropped, and a character may be split between them.
func decodeWords(field string) string {
	var decoded strings.Builder
	var run []byte
	var runCharset string
	endRun := func() {
		decoded.WriteString(toUTF8(run, runCharset))
		run = run[:0]
	}
	for field != "" {
		before, after, hasWord := strings.Cut(field, "=?")
		label, content, rest, isWord := cutWord(after)
		isAdjacent := len(run) > 0 && isWord && strings.TrimSpace(before) == ""
		if !isAdjacent || label != runCharset {
			endRun()
		}
		if !isAdjacent {
			decoded.WriteString(toUTF8([]byte(before), ""))
		}
		if hasWord && !isWord {
			decoded.WriteString("=?")
		}
		run, runCharset, field = append(run, content...), label, rest
	}
	endRun()
	return decoded.String()
}

// cutWord decodes the encoded word that a text starts with, after its "=?".
func cutWord(text string) (label string, content []byte, rest string, isWord bool) {
	const longest = 4 << 10
	pieces := strings.SplitN(text[:min(len(text), longest)], "?", 4)
	if len(pieces) < 4 || len(pieces[1]) != 1 || !strings.HasPrefix(pieces[3], "=") {
		return "", nil, text, false
	}
	if strings.EqualFold(pieces[1], "b") {
		content = new(base64Decoder).appendDecoded(nil, []byte(pieces[2]))
	} else {
		content = appendUnquoted(nil, []byte(strings.ReplaceAll(pieces[2], "_", " ")))
	}
	label, _, _ = strings.Cut(pieces[0], "*") // A language may follow.
	return label, content, text[len(pieces[0])+len(pieces[2])+len("?q??="):], true
}

// toUTF8 decodes a text. Without a label, it is in UTF-8 if it is valid as such, and in Latin-1 otherwise.
func toUTF8(text []byte, label string) string {
	if len(text) == 0 || label == "" && utf8.Valid(text) {
		return string(text)
	}
	if label == "" {
		label = "latin1"
	}
	stored, _ := charset.LookupLabel(label)
	if stored != nil {
		text, _ = stored.NewDecoder().Bytes(text)
	}
	return string(text)
}

// parameter returns the value of a field's parameter, or "". RFC 2231 lets a value come in numbered pieces, and a
// star marks one that is escaped. The first of those starts with an encoding and a language.
func parameter(field, name string) string {
	values := parametersOf(field)
	var joined []byte
	label := ""
	for i := -1; ; i++ {
		key := name
		if i >= 0 {
			key += "*" + strconv.Itoa(i)
		}
		piece, isEscaped := values[key+"*"]
		if isEscaped && len(joined) == 0 && strings.Count(piece, "'") >= 2 {
			fields := strings.SplitN(piece, "'", 3)
			label, piece = fields[0], fields[2]
		}
		unescaped, err := url.PathUnescape(piece)
		switch {
		case !isEscaped:
			piece = values[key]
		case err == nil:
			piece = unescaped
		}
		joined = append(joined, piece...)
		if (piece == "") == (i >= 0) {
			return toUTF8(joined, label)
		}
	}
}

func parametersOf(field string) map[string]string {
	values := map[string]string{}
	_, rest, _ := strings.Cut(field, ";")
	for rest != "" {
		key, after, _ := strings.Cut(rest, "=")
		key = strings.ToLower(strings.TrimSpace(key[strings.LastIndexByte(key, ';')+1:]))
		after, end := strings.TrimSpace(after), ";"
		if strings.HasPrefix(after, `"`) {
			after, end = after[1:], `"`
		}
		values[key], rest, _ = strings.Cut(after, end)
	}
	return values
}
