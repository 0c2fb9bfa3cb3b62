package convert

import (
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
