package numfmt

import (
	"bytes"
	"math"
	"strconv"
)

// appendNumber shows a value that is not negative, after a minus sign if one is asked for.
func (s *section) appendNumber(shown []byte, value float64, isNegative bool) []byte {
	start := len(shown)
	switch {
	case s.has(slash):
		shown = s.appendFraction(shown, value)
	case s.has(exponent):
		shown = s.appendScientific(shown, value)
	default:
		shown = s.appendDecimal(shown, s.tokens, value, s.scale)
	}
	if isNegative && bytes.ContainsAny(shown[start:], "123456789") {
		shown = append(shown, 0)
		copy(shown[start+1:], shown[start:])
		shown[start] = '-'
	}
	return shown
}

// appendDecimal shows value × 10^scale.
func (s *section) appendDecimal(shown []byte, tokens []token, value float64, scale int) []byte {
	pointAt := min(s.index(point), len(tokens))
	places := countPlaceholders(tokens[pointAt:])
	var scratch [64]byte
	whole, fraction := roundedDigits(scratch[:0], value, scale, places)
	if s.has(general) {
		whole = appendGeneral(scratch[:0], value)
	} else if pointAt < len(tokens) && countPlaceholders(tokens[:pointAt]) == 0 {
		shown = appendWhole(shown, tokens[:pointAt], nil, false)
		shown, tokens, pointAt = append(shown, whole...), tokens[pointAt:], 0
	}
	shown = appendWhole(shown, tokens[:pointAt], whole, s.isGrouped)
	fraction = bytes.TrimRight(fraction, "0")
	for _, t := range tokens[pointAt:] {
		switch {
		case t.kind != placeholder:
			shown = append(shown, t.text...)
		case len(fraction) > 0:
			shown, fraction = append(shown, fraction[0]), fraction[1:]
		case t.text == "0":
			shown = append(shown, '0')
		}
	}
	return shown
}

func countPlaceholders(tokens []token) (n int) {
	for _, t := range tokens {
		if t.kind == placeholder {
			n++
		}
	}
	return n
}

// roundedDigits returns the digits of value × 10^scale before the point, without leading zeros, and some places
// after it. Like a spreadsheet, it rounds the decimal digits, with a half going up.
func roundedDigits(digits []byte, value float64, scale, places int) (whole, fraction []byte) {
	var scratch [32]byte
	mantissa, power, _ := bytes.Cut(strconv.AppendFloat(scratch[:0], value, 'e', significantDigits-1, 64), []byte("e"))
	mantissa[1] = mantissa[0]
	mantissa = mantissa[1:]
	wholeSize, _ := strconv.Atoi(string(power))
	wholeSize += 1 + scale
	digitAt := func(i int) byte {
		if i < 0 || i >= len(mantissa) {
			return '0'
		}
		return mantissa[i]
	}
	// The first digit is a zero, which has room for a carry.
	for i := min(wholeSize, 0) - 1; i < wholeSize+places; i++ {
		digits = append(digits, digitAt(i))
	}
	if digitAt(wholeSize+places) >= '5' {
		last := len(digits) - 1
		for ; digits[last] == '9'; last-- {
			digits[last] = '0'
		}
		digits[last]++
	}
	return bytes.TrimLeft(digits[:len(digits)-places], "0"), digits[len(digits)-places:]
}

// appendWhole puts digits in the placeholders from the right. The first placeholder takes all that are left.
func appendWhole(shown []byte, tokens []token, digits []byte, isGrouped bool) []byte {
	left := countPlaceholders(tokens)
	put := func(digit byte, toCome int) {
		shown = append(shown, digit)
		if isGrouped && toCome > 0 && toCome%3 == 0 {
			shown = append(shown, ',')
		}
	}
	for _, t := range tokens {
		switch t.kind {
		case general:
			shown, digits = append(shown, digits...), nil
		case placeholder:
			left--
			if len(digits) <= left && t.text == "0" {
				put('0', left)
			}
			for ; len(digits) > left; digits = digits[1:] {
				put(digits[0], len(digits)-1)
			}
		default:
			shown = append(shown, t.text...)
		}
	}
	return shown
}

func (s *section) appendScientific(shown []byte, value float64) []byte {
	at := s.index(exponent)
	step := max(countPlaceholders(s.tokens[:min(at, s.index(point))]), 1)
	power := 0
	if value != 0 {
		power = int(math.Floor(math.Log10(value)/float64(step)+1e-12)) * step
	}
	whole, _ := roundedDigits(nil, value, -power, countPlaceholders(s.tokens[min(at, s.index(point)):at]))
	if len(whole) > step {
		power += step
	}
	shown = s.appendDecimal(shown, s.tokens[:at], value, -power)
	shown = append(shown, s.tokens[at].text[0])
	if power < 0 {
		shown = append(shown, '-')
	} else if s.tokens[at].text[1] == '+' {
		shown = append(shown, '+')
	}
	return appendWhole(shown, s.tokens[at+1:], strconv.AppendInt(nil, int64(max(power, -power)), 10), false)
}

func (s *section) appendFraction(shown []byte, value float64) []byte {
	at := s.index(slash)
	numeratorAt := at
	for numeratorAt > 0 && s.tokens[numeratorAt-1].kind == placeholder {
		numeratorAt--
	}
	whole, rest := 0.0, value
	if countPlaceholders(s.tokens[:numeratorAt]) > 0 {
		whole, rest = math.Modf(value)
	}
	denominator, suffix := denominatorOf(s.tokens[at+1:], rest)
	numerator := math.Round(rest * denominator)
	if numerator == denominator {
		whole, numerator = whole+1, 0
	}
	if whole > 0 || numerator == 0 {
		shown = strconv.AppendFloat(shown, whole, 'f', 0, 64)
	}
	if whole > 0 && numerator > 0 {
		shown = append(shown, ' ')
	}
	if numerator > 0 {
		shown = append(strconv.AppendFloat(shown, numerator, 'f', 0, 64), '/')
		shown = strconv.AppendFloat(shown, denominator, 'f', 0, 64)
	}
	return appendWhole(shown, suffix, nil, false)
}

// denominatorOf returns the denominator that some tokens state, or else the best that fits in them, and the
// tokens after it.
func denominatorOf(tokens []token, value float64) (denominator float64, rest []token) {
	var code []byte
	for len(tokens) > 0 && len(tokens[0].text) == 1 && bytes.ContainsAny([]byte(tokens[0].text), "0123456789#?") {
		code, tokens = append(code, tokens[0].text...), tokens[1:]
	}
	stated, _ := strconv.Atoi(string(code))
	if stated > 0 {
		return float64(stated), tokens
	}
	const mostDigits = 3
	errorOf := func(d float64) float64 { return math.Abs(value - math.Round(value*d)/d) }
	denominator = 1
	for d := 2.0; d < math.Pow10(min(len(code), mostDigits)); d++ {
		if errorOf(d) < errorOf(denominator)-1e-12 {
			denominator = d
		}
	}
	return denominator, tokens
}
