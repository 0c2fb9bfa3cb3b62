//go:build linux

package main

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"strings"

	"bmgrep/internal/testing/sample"
)

// A shape is a kind of pattern. In its template, A, B, C and D stand for words of the input, H and T for the head
// and tail of a word, L for a stretch of a line, and N for a small number. Each is written after a percent sign.
type shape struct{ dialect, template string }

var shapes = []shape{
	{"", "%A"}, {"", "%A"}, {"", "%H"}, {"", "%L"}, {"", "%L"}, {"", "%Aqz"},
	{"E", "%A|%B"}, {"E", "%A|%B|%C|%D"}, {"E", "%A.*%B"}, {"E", "(%A|%B).*(%C|%D)"}, {"E", "%A.{0,40}%B"}, {"E", ".{0,30}%A.{0,30}"},
	{"E", `^\s*%A`}, {"E", "%A.?$"}, {"E", `\b%H\w*`}, {"E", `\w+%T\b`}, {"E", `\w*%H\w*`}, {"E", `%A\W+\w+`}, {"E", `\w+\W%A`},
	{"E", "%H[a-z]*[0-9]+"}, {"E", "[0-9]{%N}"}, {"E", "[A-Z]{%N,}"}, {"E", `[0-9]+\.[0-9]+`}, {"E", "[A-Z][a-z]+ [A-Z][a-z]+"}, {"E", "0x[0-9a-fA-F]{%N}"},
	{"E", `\w{2%N,}`}, {"E", "^.{1%N0,}$"}, {"E", "[A-Za-z0-9+/]{%N0,}"}, {"E", `"[^"]*%A[^"]*"`}, {"E", `\([^)]*%H[^)]*\)`}, {"E", `^\s*$`}, {"E", `\s{%N,}%H`},
	{"E", "^[^ ]+ "}, {"E", `https?://[^ "]+`}, {"E", `[a-z_]+\(`}, {"E", `(%A|%B)[^ ]*`},
	{"P", `%A\W+\K\w+`}, {"P", `%A.\K[^ ,]+`}, {"P", `(?<=%A).+?(?= )`}, {"P", `(?<=\[).+?(?=\])`}, {"P", `%H(?![a-z])`}, {"P", `(?<![a-z])%T`},
	{"P", "^(?=.*%A)(?=.*%B).+"}, {"P", "^(?!.*%A).*%B"}, {"P", `\b([a-z]+)\s+\1\b`}, {"P", "%A.*?%B"}, {"P", `\d+(?=[,;]|$)`}, {"P", `(?<=%A )[^ ]+`},
	{"P", `(["']).*?\1`}, {"P", `(%H\w*).*\1`},
	{"P --multiline", `%A.*\n.*%B`}, {"P --multiline", "(?s)%A.*?%B"}, {"P --multiline", `%A\S*\s*\n\s*\S+`}, {"P --multiline", `(?s)%A.{0,200}?%B`},
}

// An input is a file or tree, the file that its words are taken from, and how it is read.
type input struct {
	path, words string
	state       inputState
}

var inputs = []input{
	{"code-tenth.txt", "code-tenth.txt", cached}, {"code-tenth.txt", "code-tenth.txt", cached}, {"code-tenth.txt", "code-tenth.txt", piped},
	{"english-part.txt", "english1.txt", cached}, {"english-part.txt", "english1.txt", cached}, {"russian-part.txt", "russian1.txt", cached},
	{"web-part.log", "web-part.log", cached}, {"web-part.log", "web-part.log", piped}, {"app-part.jsonl", "app-part.jsonl", cached},
	{"tree/fs", "tree/fs/ext4/super.c", cached}, {"tree/drivers/net", "tree/drivers/net/tun.c", cached},
}

// generate returns searches of the kinds that people type. The same seed and corpora give the same searches.
func generate(count, seed int) ([]raceCase, error) {
	r, texts := sample.Rand(seed), map[string][]byte{}
	for _, in := range inputs {
		text, err := os.ReadFile(in.words)
		if err != nil {
			return nil, err
		}
		texts[in.words] = text
	}
	cases := make([]raceCase, count)
	for i := range cases {
		s, in := shapes[r.IntN(len(shapes))], inputs[r.IntN(len(inputs))]
		flags := sample.Pick(r, "c", "c", "n", "n", "o", "o", "ic", "in", "io", "wc", "wn", "vc", "n -C2", "ob")
		if strings.HasPrefix(in.path, "tree") {
			flags = "rI" + sample.Pick(r, "n", "n", "in", "wn", "l", "il", "o")
		}
		dialect, long, _ := strings.Cut(s.dialect, " ")
		options, pattern, operand := strings.Fields("-"+dialect+flags+" "+long), s.fill(r, texts[in.words]), in.path
		if in.state == piped {
			operand = "<" + in.path
		}
		name := fmt.Sprintf("%s '%s' %s", strings.Join(options, " "), pattern, operand)
		cases[i] = raceCase{name: name, state: in.state, args: append(options, "-e", pattern, in.path), isGenerated: true}
	}
	return cases, nil
}

// fill takes all the words from near one place, so that they are often found together.
func (s shape) fill(r *rand.Rand, text []byte) string {
	const nearby = 600
	wordPattern := regexp.MustCompile(`\pL[\pL_]{3,}`)
	for {
		near := bytes.ToValidUTF8(text[r.IntN(len(text)-nearby):][:nearby], nil)
		words, lines := wordPattern.FindAllString(string(near), -1), strings.Split(string(near), "\n")
		line := []rune(strings.TrimSpace(sample.Pick(r, lines...)))
		if len(words) < 4 || len(line) < 8 {
			continue
		}
		word := func() string { return sample.Pick(r, words...) }
		letters := []rune(word())
		return strings.NewReplacer(
			"%A", word(), "%B", word(), "%C", word(), "%D", word(), "%H", string(letters[:3]), "%T", string(letters[len(letters)-3:]),
			"%L", string(line[:min(len(line), 8+r.IntN(60))]), "%N", fmt.Sprint(3+r.IntN(6)),
		).Replace(s.template)
	}
}
