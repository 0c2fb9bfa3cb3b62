package output

import (
	"strconv"
	"strings"
	"testing"
)

func TestPatchJoinsChangesWhoseContextsTouch(t *testing.T) {
	var out strings.Builder
	p := NewPatch(&out, 1, false)
	p.Name("a\tb")
	changes := map[int64]string{1: "", 4: "x\ny\n", 8: "joined "}
	for number := int64(1); number <= 11; number++ {
		old := strconv.FormatInt(number, 10) + "\n"
		replacement, isChanged := changes[number]
		if !isChanged {
			replacement = old
		}
		p.Add(Edit{Number: number, Old: []byte(old), New: []byte(replacement)})
	}
	p.End()
	const want = "--- \"a/a\\011b\"\n+++ \"b/a\\011b\"\n@@ -1,5 +1,5 @@\n-1\n 2\n 3\n-4\n+x\n+y\n 5\n@@ -7,4 +7,3 @@\n 7\n-8\n-9\n+joined 9\n 10\n"
	if p.Flush() != nil || out.String() != want {
		t.Errorf("got\n%s", out.String())
	}
}
