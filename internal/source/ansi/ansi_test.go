package ansi

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/transform"
)

func TestSequencesAreStrippedHoweverTheyArrive(t *testing.T) {
	for text, want := range map[string]string{
		"\x1b[1;31mred\x1b[m\x1b[K.":               "red.",
		"\x1b]8;;http://x\x1b\\link\x1b]8;;\a end": "link end",
		"\x1b(Bplain\x1b=":                         "plain",
		"\x1b]unended title\nnext":                 "\nnext",
		"\x1b[1é":                                  "é",
		"\x1b\x1b[0mx":                             "x",
	} {
		slowly, err := io.ReadAll(transform.NewReader(iotest.OneByteReader(strings.NewReader(text)), new(Stripper)))
		if whole := Strip(nil, []byte(text)); string(whole) != want || string(slowly) != want || err != nil {
			t.Errorf("%q gives %q, and a byte at a time %q, %v; want %q", text, whole, slowly, err, want)
		}
	}
}
