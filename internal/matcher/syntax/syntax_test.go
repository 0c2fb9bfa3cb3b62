package syntax

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"bmgrep/internal/char"
)

// parse takes an expression after the letter of its dialect.
func parse(expression string) (*Expression, error) {
	e, err := Parse([][]byte{[]byte(expression[1:])}, Options{Dialect: Dialect(strings.IndexByte("GEPFR", expression[0])), UnicodeClasses: expression[0] == 'R'})
	if err != nil {
		return nil, err
	}
	return e, e.Tree.CheckSize()
}

// spell writes a tree in prefix form.
func spell(n *Node) string {
	var subs []string
	for _, sub := range n.Sub {
		subs = append(subs, spell(sub))
	}
	inner := strings.Join(subs, " ")
	switch n.Op {
	case OpLiteral:
		return string(n.Runes)
	case OpClass:
		return "[" + string(n.Class[:min(len(n.Class), 4)]) + "]"
	case OpAssert:
		return map[Assertion]string{LineStart: "^", LineEnd: "$", WordStart: `\<`, WordEdge: `\b`}[n.Assertion]
	case OpConcat:
		return strings.Join(strings.Fields(inner), " ")
	case OpRepeat:
		return fmt.Sprintf("repeat%d,%d(%s)", n.Min, n.Max, inner)
	}
	names := map[Op]string{OpAlternate: "or", OpCapture: "group", OpBackReference: "ref", OpLook: "look", OpAtomic: "atomic", OpKeep: "keep"}
	return names[n.Op] + "(" + inner + ")"
}

func TestTrees(t *testing.T) {
	for expression, want := range map[string]string{
		`Fa.*`: "a.*", `Ga+\+`: "a repeat1,-1(+)", `G^*a$`: "^ *a $", `G\(a\|b\)\1`: "group(or(a b)) ref()",
		`Eab{2,}`: "a repeat2,-1(b)", `Ea{x`: "a{x", `E[c-ea]\b`: `[aace] \b`, `E\<a`: `\< a`,
		`R[a-f&&[^b-e]]`: "[aaff]", `R[a-c--b~~cd]`: "[aadd]", `Ra++`: "repeat1,-1(repeat1,-1(a))", `R(?x) \u{e9} \x41 # c`: "éA", `R\b{start}a`: `\< a`,
		`R[]a]`: "[]]aa]", `R(?<n>a){ 2, 3 }`: "repeat2,3(group(a))",
		`P\d++`: "atomic(repeat1,-1([09]))", `P(?x) a b # c`: "ab", `P\Q.*\E\x41`: ".*A", `P(?:a)\K(?!b)`: "a keep() look(b)",
	} {
		e, err := parse(expression)
		if err != nil {
			t.Errorf("%s: %v", expression, err)
		} else if got := spell(e.Tree); got != want {
			t.Errorf("%s: %s, want %s", expression, got, want)
		}
	}
}

func TestLengths(t *testing.T) {
	for expression, want := range map[string][2]int{"Eé.": {2, 2}, "Ea|bcd": {1, 3}, "E(ab){2,3}": {4, 6}, "Ea+": {1, -1}, `P(a|bb)\1(?=c+)`: {2, 4}} {
		e, _ := parse(expression)
		if least, most := e.Tree.Length(); [2]int{least, most} != want {
			t.Errorf("%s: %d to %d, want %v", expression, least, most, want)
		}
	}
}

func TestApproximationsAreRegular(t *testing.T) {
	for expression, want := range map[string]string{
		`P(?<=id=)(\d),\1(?=;)`: "id= [09] , [09] ; after 3", `Pa(?!b)c`: "a c after 0", `Pa(?R)?b`: "a after 0",
	} {
		e, _ := parse(expression)
		tree, lead := e.Tree.Approximation()
		if got := fmt.Sprint(spell(tree), " after ", lead.Length); got != want || e.Tree.IsRegular() || !tree.IsRegular() {
			t.Errorf("%s: %s, want %s", expression, got, want)
		}
	}
}

func TestErrorsNameTheCauseAndPlace(t *testing.T) {
	for expression, want := range map[string]string{
		"Eé(b":        "unmatched (, at character 2\n  é(b\n   ^",
		`Ga\)`:        `unmatched \), at character 2`,
		`Ga\{1`:       "does not start an interval",
		"Ea[b":        "unmatched [, at character 2",
		`Ea\`:         "trailing backslash",
		`E(a)\2`:      "no group 2 ends before",
		"E[z-a]":      "runs backwards",
		"E[a-c-e]":    "a range cannot start",
		"E[[:word:]]": "unknown character class",
		"E[:space:]":  "is written [[:space:]]",
		"E[[.ab.]]":   "one character",
		"Ea{2,1}":     "minimum is above",
		"Ea{}":        "interval is empty",
		"Ea{32768}":   "32767 at most",

		"E((a+){9999}){9999}":                 "too big",
		"E" + strings.Repeat("(", 1_000_000):  "nest more than 1000",
		"Ea" + strings.Repeat("*", 1_000_000): "nest more than 1000",

		`Pa(*PRUNE)`: "the verb (*PRUNE) is not supported, at character 2",
		`P(?C1)`:     "a callout", `P(?*a)`: "a non-atomic assertion", `P(?=(*SKIP))`: "(*SKIP) inside", `P(?<=a+)`: "fixed length", `P(?=\K)`: `\K cannot`,
		`P\y`: `\y means nothing`, `P(?z)`: "unknown flag", `P\p{Klingon}`: "unknown Unicode property", `P\2(a)`: "there is no group 2", `P(?&x)`: "there is no group x",
		`Pa**`: "nothing to repeat, at character 3", `P[\d-z]`: "cannot start at a class", `P(a`: "unmatched (", `Pa)`: "unmatched )", `P\x{110000}`: "no character",
		`P(?<a>)(?<a>)`: "two groups are named a", `P(?(1)a|b|c)()`: "more than two branches", "P" + strings.Repeat("(", 9999): "nest more than",
	} {
		if _, err := parse(expression); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20s: error %v, want %q", expression, err, want)
		}
	}
}

func TestRustRefusesWhatItsCrateDoes(t *testing.T) {
	for _, expression := range strings.Fields(`(?=a) \1 a{,2} { (?) (?ii) [b-a] [\d-z] \y \p{None} \xZ (?<1>a) (?<n>a)(?<n>b) \n (?-u:[é]) [a ) (`) {
		if _, err := parse("R" + expression); err == nil {
			t.Errorf("%s is accepted", expression)
		}
	}
}

func TestSmartCaseAsksOnlyAboutLiterals(t *testing.T) {
	for expression, want := range map[string]bool{`a\W\p{Lu}(?P<N>b)`: true, `\w`: false, `[A-Z]b`: false, `é\x41`: false} {
		if got := IsInLowerCase([][]byte{[]byte(expression)}, Options{Dialect: Rust, UnicodeClasses: true}); got != want {
			t.Errorf("%s: %v", expression, got)
		}
	}
}

func TestByteSequencesSpellExactlyTheirClass(t *testing.T) {
	class := Class{'a', 0x901, 0xD7F0, 0x10041, 0x4FFFF, 0x10FFFF}
	sequences := class.inUTF8().Sub
	for r := rune(0); r <= utf8.MaxRune; r += 1 + r/999 {
		encoded, matches := []byte(string(r)), 0
		for _, sequence := range sequences {
			parts := sequence.Items()
			isMatch := len(parts) == len(encoded)
			for i := 0; isMatch && i < len(parts); i++ {
				b, _ := char.Decode(encoded[i : i+1])
				isMatch = parts[i].Class.Has(b)
			}
			if isMatch {
				matches++
			}
		}
		if utf8.ValidRune(r) && (matches > 1 || (matches == 1) != class.Has(r)) {
			t.Fatalf("%U has %d sequences", r, matches)
		}
	}
}
