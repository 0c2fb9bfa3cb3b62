package convert

import (
	"io"
	"strings"
	"testing"
)

func TestFormatsAreKnownBySignature(t *testing.T) {
	for _, c := range []struct{ head, name, want string }{
		{"%PDF-1.7", "x", "pdf"}, {"Rar!\x1a\x07\x01\x00", "x", "rar"}, {"\x0b\x01\x80", "x.br", "brotli"}, {"text", "x.com.br", ""}, {"text", "x.pdf", ""},
		{"Rar!\x1a\x07 type=file\n", "x", ""}, {strings.Repeat("\x00", isoOffset) + "CD001\x01", "x", "iso"},
	} {
		got := ""
		if f := Recognise([]byte(c.head), c.name, Compressed|Archive|Document); f != nil {
			got = f.Name
		}
		if got != c.want {
			t.Errorf("%.20q in %s: %q, want %q", c.head, c.name, got, c.want)
		}
	}
}

func TestMarkupBreaksNoPhrase(t *testing.T) {
	for markup, want := range map[string]string{
		"<head><title>-</title></head>\n<p>The <del>ﬁrst</del><a class=\"footnote-ref\"><sup>1</sup></a>\u00a0one &amp; <b>a</b> <i>b</i></p>": "The first one & a b\n",
		"<tr>\n<td>a</td>\n<td>b</td>\n</tr><li>c</li>":                   "a\tb\nc\n",
		`<row><c t="s"><v>7</v></c><c><v>42</v></c></row>`:                "42\n",
		`<text:p>a<text:s/>b</text:p><a:p><a:t>c</a:t><a:t>d</a:t></a:p>`: "a b\ncd\n",
	} {
		if got, err := io.ReadAll(MarkupText(strings.NewReader(markup))); string(got) != want || err != nil {
			t.Errorf("%s: %q, %v; want %q", markup, got, err, want)
		}
	}
}

func TestParagraphsAreJoinedAndKnowTheirPages(t *testing.T) {
	pages := NewPages(strings.NewReader("one\ntwo\n\nthree\n\n\f\ffour\n\n\f"))
	got, err := io.ReadAll(pages)
	if string(got) != "one two\nthree\nfour\n" || err != nil || pages.PageOf(2) != 1 || pages.PageOf(3) != 3 {
		t.Errorf("%q, %v, on pages %d and %d", got, err, pages.PageOf(2), pages.PageOf(3))
	}
}
