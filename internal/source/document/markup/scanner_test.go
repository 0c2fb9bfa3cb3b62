package markup

import (
	"encoding/xml"
	"fmt"
	"strings"
	"testing"
	"testing/iotest"
)

func tokensOf(s *Scanner) (tokens string) {
	for s.Next() {
		switch s.Kind {
		case Start:
			tokens += fmt.Sprintf("(%s%s ", s.Name, s.Attr("k"))
		case End:
			tokens += ")"
		default:
			tokens += string(s.Text)
		}
	}
	if s.Err() != nil {
		tokens += "!"
	}
	return tokens
}

func TestTokens(t *testing.T) {
	long := strings.Repeat("x&amp;", 9000)
	for text, want := range map[string]string{
		`<?xml version="1.0"?><!-- <b> --><n:a ak="no" n:k='>&lt;'>x&#x41;&eacute;<b/><![CDATA[<&>]]></n:a>`: "(a>< xAé(b )<&>)",
		"<?xml encoding='koi8-r'?><a>\xc4\xc1</a>":                                                           "(a да)",
		"\xff\xfe<\x00a\x00/\x00>\x00":                                                                       "(a )",
		"<a k='" + long + "'>" + long + "</a>":                                                               "(a" + strings.Repeat("x&", 9000) + " " + strings.Repeat("x&", 9000) + ")",
		"<a>x":                                                                                               "(a x!",
		"<a/></a>":                                                                                           "(a )!",
		"":                                                                                                   "!",
	} {
		got := tokensOf(NewXML(iotest.OneByteReader(strings.NewReader(text))))
		if got != want {
			t.Errorf("%.80q gives %.80q, want %.80q", text, got, want)
		}
	}
}

// BenchmarkScanner compares the scanner with encoding/xml on the rows of a sheet.
func BenchmarkScanner(b *testing.B) {
	text := "<s>" + strings.Repeat(`<row r="17"><c r="A17" s="2" t="s"><v>1041</v></c><c r="B17"><v>19.99</v></c></row>`, 10000) + "</s>"
	b.Run("markup", func(b *testing.B) {
		b.SetBytes(int64(len(text)))
		for b.Loop() {
			for s := NewXML(strings.NewReader(text)); s.Next(); {
				continue
			}
		}
	})
	b.Run("encoding/xml", func(b *testing.B) {
		b.SetBytes(int64(len(text)))
		for b.Loop() {
			d := xml.NewDecoder(strings.NewReader(text))
			for _, err := d.RawToken(); err == nil; _, err = d.RawToken() {
				continue
			}
		}
	})
}
