package numfmt

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

type tokenKind uint8

const (
	literal     tokenKind = iota
	placeholder           // A placeholder is one of 0, # and ?.
	point
	exponent
	slash // A slash is that of a fraction.
	general
	cellText
	datePart // A date's part is a run of one of y, m, d, h and s. Minutes are written n.
	elapsed  // An elapsed time is [h], [m] or [s].
	meridiem
)

type token struct {
	kind tokenKind
	text string
}

// A section is one of the parts of a format that semicolons separate.
type section struct {
	tokens []token
	// comparison, if not empty, says which values the section is for.
	comparison string
	bound      float64
	// scale is the power of ten by which percent signs and trailing commas multiply the value.
	scale             int
	isDate, isGrouped bool
}

func (s *section) accepts(value float64) bool {
	allows := func(sign string) bool { return strings.Contains(s.comparison, sign) }
	return s.comparison == "" || value < s.bound && allows("<") || value > s.bound && allows(">") || value == s.bound && allows("=")
}

// index returns the place of the first token of a kind, or the number of tokens.
func (s *section) index(kind tokenKind) int {
	i := slices.IndexFunc(s.tokens, func(t token) bool { return t.kind == kind })
	if i < 0 {
		return len(s.tokens)
	}
	return i
}

func (s *section) has(kind tokenKind) bool { return s.index(kind) < len(s.tokens) }

// Parse returns the format with a code. It accepts anything.
func Parse(code string) (f Format) {
	const longestCode = 255 // Excel takes no longer one.
	if len(code) > utf8.UTFMax*longestCode || code == "" || strings.EqualFold(code, "General") {
		return f
	}
	for code != "" {
		var s section
		for code != "" && code[0] != ';' {
			code = code[s.parseToken(code):]
		}
		code = strings.TrimPrefix(code, ";")
		s.findMinutes()
		if s.has(cellText) {
			f.text = &s
		} else {
			f.numbers = append(f.numbers, s)
		}
	}
	return f
}

// parseToken takes the token at the start of a code, and returns its size.
func (s *section) parseToken(code string) int {
	add := func(kind tokenKind, text string) int {
		s.tokens = append(s.tokens, token{kind, text})
		return len(text)
	}
	lower := strings.Map(lowerASCII, code[:min(len(code), len("general"))])
	_, nextSize := utf8.DecodeRuneInString(code[1:])
	followsDigit := len(s.tokens) > 0 && s.tokens[len(s.tokens)-1].kind == placeholder
	switch first := lower[0]; {
	case first == '"':
		text, _, _ := strings.Cut(code[1:], `"`)
		return min(add(literal, text)+2, len(code))
	case first == '\\':
		return 1 + add(literal, code[1:1+nextSize])
	case first == '_' || first == '*': // These pad the cell.
		return 1 + nextSize
	case first == '[':
		content, _, _ := strings.Cut(code[1:], "]")
		s.parseBrackets(content)
		return min(len(content)+2, len(code))
	case lower == "general":
		return add(general, lower)
	case strings.HasPrefix(lower, "am/pm"):
		return add(meridiem, code[:len("am/pm")])
	case strings.HasPrefix(lower, "a/p"):
		return add(meridiem, code[:len("a/p")])
	case strings.HasPrefix(lower, "e+") || strings.HasPrefix(lower, "e-"):
		return add(exponent, code[:2])
	case strings.IndexByte("ymdhs", first) >= 0:
		s.isDate = true
		return add(datePart, lower[:len(lower)-len(strings.TrimLeft(lower, lower[:1]))])
	case first == '0' || first == '#' || first == '?':
		return add(placeholder, code[:1])
	case first == '.':
		return add(point, ".")
	case first == '@':
		return add(cellText, "@")
	case first == '/' && followsDigit:
		return add(slash, "/")
	case first == ',' && followsDigit && strings.IndexAny(code, "0#?") == 1:
		s.isGrouped = true
		return 1
	case first == ',' && followsDigit:
		s.scale -= 3
		return 1
	case first == '%':
		s.scale += 2
	}
	return add(literal, code[:1])
}

func lowerASCII(r rune) rune {
	if r >= 'A' && r <= 'Z' {
		return r + 'a' - 'A'
	}
	return r
}

// parseBrackets reads a currency, a condition or an elapsed time. Colours and locales are ignored.
func (s *section) parseBrackets(content string) {
	number := strings.TrimLeft(content, "<>=")
	lower := strings.ToLower(content)
	switch {
	case content == "":
	case content[0] == '$':
		currency, _, _ := strings.Cut(content[1:], "-")
		s.tokens = append(s.tokens, token{literal, currency})
	case number != content:
		s.comparison = strings.TrimSuffix(content, number)
		s.bound, _ = strconv.ParseFloat(number, 64)
	case strings.Trim(lower, "hms") == "":
		s.tokens, s.isDate = append(s.tokens, token{elapsed, lower}), true
	}
}

// findMinutes tells minutes from months: they follow hours, or come before seconds.
func (s *section) findMinutes() {
	previous := &token{text: " "}
	for i := range s.tokens {
		t := &s.tokens[i]
		if t.kind != datePart && t.kind != elapsed {
			continue
		}
		if previous.text[0] == 'h' {
			t.makeMinutes()
		}
		if t.text[0] == 's' {
			previous.makeMinutes()
		}
		previous = t
	}
}

func (t *token) makeMinutes() {
	if t.kind == datePart && (t.text == "m" || t.text == "mm") {
		t.text = strings.Repeat("n", len(t.text))
	}
}
