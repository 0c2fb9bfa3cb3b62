package changes

import (
	"reflect"
	"strings"
	"testing"
)

func TestAPatchGivesTheAddedLinesOfEachFile(t *testing.T) {
	text := "diff --git a/a b/a\n--- a/a\n+++ b/a\n@@ -1 +1,2 @@\n-x\n\\ No newline at end of file\n+++ b/other\n+" + strings.Repeat("long", 50_000) + "\n" +
		"@@ -7,2 +7,0 @@ heading\n--- a/x\n-@@ -1 +1 @@\n@@ -9,0 +10 @@\n+y\n" +
		"--- /dev/null\n+++ \"b/caf\\303\\251\\t\"\n@@ -0,0 +1 @@\n+z\n" +
		"--- a/a b\t\n+++ b/a b\t\n@@ -3 +3 @@\n-1\n+2\n" +
		"rename from old\nrename to new\ndeleted file mode 100644\n"
	got := patch{added: map[string]Lines{}}
	err := got.read(strings.NewReader(text))
	want := patch{map[string]Lines{"a": {{1, 3}, {10, 11}}, "café\t": {{1, 2}}, "a b": {{3, 4}}, "new": nil}, true}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v (%v), want %v", got, err, want)
	}
	if got.read(strings.NewReader("@@ what @@\n")) == nil {
		t.Error("a header that is not understood is passed over")
	}
}
