package code

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// examples returns the files of testdata by name. Each names its own right answers: a word CODE, COMMENT or STRING is
// of that kind, a word def_NAME is the name in a definition, and a word in_NAME lies in the scope NAME, or in nothing.
func examples(t testing.TB) map[string]string {
	t.Helper()
	paths, _ := filepath.Glob("testdata/*")
	texts := map[string]string{}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts[strings.TrimSuffix(filepath.Base(path), ".txt")] = strings.ReplaceAll(string(text), "\r\n", "\n")
	}
	return texts
}

func open(name, text string) *File {
	f := new(File)
	f.Reset(LanguageOf(name, []byte(text)), []byte(text))
	return f
}

func nameOf(s *Scope, text string) string {
	if s == nil {
		return "nothing"
	}
	return text[s.NameStart:s.NameEnd]
}

func TestExamples(t *testing.T) {
	kinds := map[string]Kinds{"CODE": Code, "COMMENT": Comments, "STRING": Strings}
	for name, example := range examples(t) {
		for _, text := range []string{example, strings.ReplaceAll(example, "\n", "\r\n")} {
			f := open(name, text)
			for _, place := range regexp.MustCompile(`\w+`).FindAllStringIndex(text, -1) {
				word, line := text[place[0]:place[1]], 1+strings.Count(text[:place[0]], "\n")
				if kinds[word] != 0 && f.kindsOf(place[0], place[1]) != kinds[word] {
					t.Errorf("%s:%d: %s is of kind %d", name, line, word, f.kindsOf(place[0], place[1]))
				}
				isDefinition := strings.HasPrefix(word, "def_") || word == "init" || word == "operator" && strings.HasSuffix(name, ".cpp")
				if f.IsIn(Definitions, place[0], place[1]) != isDefinition {
					t.Errorf("%s:%d: whether %s is a definition should be %v", name, line, word, isDefinition)
				}
				want, namesScope := strings.CutPrefix(word, "in_")
				if !namesScope {
					continue
				}
				alone := open(name, text)
				alone.Expect(place[0], place[1])
				for _, got := range []string{nameOf(f.ScopeAt(place[0]), text), nameOf(alone.ScopeAt(place[0]), text)} {
					if got != want {
						t.Errorf("%s:%d: %s is in %s", name, line, word, got)
					}
				}
			}
		}
	}
}

func TestAFunctionTakesTheCommentsAndDecoratorsThatTouchIt(t *testing.T) {
	// The function is between the brackets, and the caret is inside it.
	for name, marked := range map[string]string{
		"a.c":    "int a; // other\n\n/* apart */\n\n«/*\n * about\n\n */\n// more\nstatic int\nf(void)\n{\n\t^x;\n} // end\n»int b;\n",
		"b.c":    "int a; // other\n«int f(void) { ^x; }\n»",
		"a.py":   "x = 1\n«# about\n@first(\n  1)\n@second\ndef f():\n    ^x\n\n    # last\n»\n# next\ny = 2\n",
		"a.java": "class A {\n  int a;\n«  /** about */\n  @Override\n  void f() {\n    ^x;\n  }\n»}\n",
		"a.rs":   "use a;\n«/// about\n#[inline]\npub fn f() {\n    ^x\n}\n»",
		"a.ts":   "run()\n«// about\nexport const f = () => {\n  ^x\n};\n»run()\n",
		"a.rb":   "«# about\ndef f\n  ^x\nend\n»# next\n",
		"a.md":   "# A\n\n«## B\n^x\n### C\ny\n»\n## D\n",
		"a.js":   "a();«function f(){^x}»b()",
		"notes":  "one\n«two\n  ^x\n»\nthree\n",
	} {
		text := strings.NewReplacer("«", "", "»", "", "^", "").Replace(marked)
		f := open(name, text)
		s := f.ScopeAt(strings.Index(marked, "^") - len("«"))
		start := f.CommentStart(s)
		got := text[:start] + "«" + text[start:s.End] + "»" + text[s.End:]
		if got != strings.ReplaceAll(marked, "^", "") {
			t.Errorf("%s: got\n%s", name, got)
		}
	}
}

func TestLanguageOf(t *testing.T) {
	for _, c := range []struct{ name, text, sameAs string }{
		{"dir.py/A.PY", "", ".py"}, {"a.C", "", ".cpp"}, {"Gemfile", "", ".rb"}, {"a.c", "#!/bin/sh", ".c"},
		{"tool", "#!/usr/bin/env -S python3.11 -u\n", ".py"}, {"tool", "#! /bin/bash\r\n", ".sh"}, {"tool", "#!/bin/perl", "unknown"},
	} {
		if LanguageOf(c.name, []byte(c.text)) != LanguageOf(c.sameAs, nil) {
			t.Errorf("%s with %q is not read as %s", c.name, c.text, c.sameAs)
		}
	}
}

// checkAnyText checks what must hold whatever the text.
func checkAnyText(t *testing.T, name, text string) {
	t.Helper()
	f := open(name, text)
	f.outline()
	done := int32(0)
	for _, s := range f.lexer.spans {
		if s.start < done || s.end <= s.start || int(s.end) > len(text) {
			t.Fatalf("%s: the span %v follows %d in %.200q", name, s, done, text)
		}
		done = s.end
	}
	for _, o := range f.owners {
		s := o.scope
		if s != nil && (f.CommentStart(s) > s.Start || s.Start >= s.End || s.End > len(text) || s.NameStart > s.NameEnd || s.NameEnd > len(text)) {
			t.Fatalf("%s: the scope %v is out of place in %.200q", name, *s, text)
		}
	}
}

func TestEveryStartOfAnExampleCanBeRead(t *testing.T) {
	for name, text := range examples(t) {
		for end := range len(text) {
			checkAnyText(t, name, text[:end])
		}
	}
}

// repeatedPieces are what a careless reader would take quadratic time over, or recurse into.
func repeatedPieces() []string {
	return []string{
		"{", "(", "f(){", "f(", "<", "<a>", "<a b={", "`${", `"#{`, `"$(`, `f"{`, `'\`, "/*", "/[", "=/", "<<A\n", "<<A ", "a=b=>", "class a ",
		"def f\n ", "#if\n", "#", `r#"`, "[[", "a::", "@a\n", "fn a<", "type(", "typedef ", "%w(", "a: |\n", "<script>", "a\n=\n", "x=|", "=", "struct a:",
	}
}

func TestDeepAndRepeatedTextsCanBeRead(t *testing.T) {
	for name := range examples(t) {
		for _, piece := range repeatedPieces() {
			checkAnyText(t, name, strings.Repeat(piece, 300))
		}
	}
}

// BenchmarkRepeated shows that the time is linear. At this size, a quadratic one would be many seconds.
func BenchmarkRepeated(b *testing.B) {
	for name := range examples(b) {
		for _, piece := range repeatedPieces() {
			text := strings.Repeat(piece, 200_000/len(piece))
			b.Run(name+"/"+piece, func(b *testing.B) {
				b.SetBytes(int64(len(text)))
				for b.Loop() {
					open(name, text).outline()
				}
			})
		}
	}
}

func FuzzFile(f *testing.F) {
	for name, text := range examples(f) {
		f.Add(name, text)
	}
	f.Fuzz(func(t *testing.T, name, text string) {
		checkAnyText(t, name, text)
		part := open(name, text)
		part.Expect(len(text)/2, len(text)/2)
		part.ScopeAt(len(text) / 2)
	})
}
