package searcher

import (
	"testing"

	"bmgrep/internal/testing/naive"
)

func TestWhatIsPrintedOfBinaryData(t *testing.T) {
	const note = "<f: binary file matches>\n"
	const lateNUL = "a1\nbbbbbbbb\nb\x00\na2\n"
	for _, c := range []struct {
		binary            Binary
		flags, text, want string
	}{
		{Binary{}, "", "a1\n\x00\na2\n", note},
		{Binary{}, "", "b\x00\n", ""},
		{Binary{}, "c", "a\x00a\na\n", "2\n"},
		{Binary{}, "", lateNUL, "a1\na2\n"},
		{Binary{}, "", "a1\nbbbbbbbb\na\x00\na2\n", "a1\n" + note},
		{Binary{Action: BinaryAsText}, "", "a\x00\n", "a\x00\n"},
		{Binary{Action: SkipBinary}, "c", "a\n\x00", "0\n"},
		{Binary{Detection: InInput}, "", lateNUL, "a1\n" + note},
		{Binary{Detection: InInput}, "c", "a\x00a\na\n", "3\n"},
		{Binary{Detection: InInput, Action: SkipBinary}, "c", lateNUL, "0\n"},
		{Binary{WithholdsInvalid: true}, "", "a1\na\xff\na2\n", "a1\na2\n" + note},
	} {
		tr := &trial{Query: naive.Query{Patterns: []string{"a"}, Flags: c.flags}, names: []string{"f"}, longLine: 100, binary: c.binary}
		tr.texts = map[string]string{"f": c.text}
		tr.writeFiles(t)
		if got, _ := tr.run(t, inOneBlock); got != c.want {
			t.Errorf("%+v -%s in %q: got %q, want %q", c.binary, c.flags, c.text, got, c.want)
		}
	}
}
