package cli

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"bmgrep/internal/shortcut"
	"bmgrep/internal/source"
	"bmgrep/internal/testing/sample"
)

// smallFiles returns a tree in which most files lack most words.
func smallFiles(r *rand.Rand) map[string]string {
	files := map[string]string{}
	for i := range 150 {
		var text strings.Builder
		ending := sample.Pick(r, "\n", "\n", "\n", "\r\n")
		text.WriteString(sample.Pick(r, "", "", "", "", "", "", "", "", "", "\ufeff", "\x00", "\xff"))
		for range r.IntN(sample.Pick(r, 3, 6, 60)) {
			text.WriteString(sample.Pick(r, "foo", "Foo", "bar", "café", "x", "xx x", "xxxxxxxxxxxxxxxx", "", ""))
			text.WriteString(sample.Pick(r, " ", "", ending, ending))
		}
		files[fmt.Sprintf("d%d/f%d", i%3, i)] = text.String()
	}
	return files
}

func randomSearch(r *rand.Rand) []string {
	pattern := sample.Pick(r, "foo", "foo bar", "café", "-E foo$", "-E ^$", "-E ^foo|bar$", "-E x*", "-E [^x]$", `-P (?<=foo)\s`, `-P (x)\1\b`,
		"--errors=1 fox", `--multiline -E foo\n`, `--multiline -E \n$`, `--multiline -E foo\n+bar`, `--multiline -P (?s)foo.*?bar`,
		`--multiline -P foo\s*\z`, `--multiline -P \Afoo`, `--multiline -P (?s)foo.*?(?=\nx|\z)`, `--multiline -P bar\n(?!x)`)
	args := strings.Fields(pattern)
	if !strings.HasPrefix(pattern, "-") {
		args = []string{pattern}
	}
	for range r.IntN(4) {
		args = append(args, sample.Pick(r, "-c", "-l", "-L", "-o", "-n", "-b", "-v", "-i", "-w", "-x", "-a", "-I", "-z", "-m1", "-A1", "-B2", "-U",
			"--json", "--count-matches", "--column", "--vimgrep", "--color=always", "--replace=<$0>", "--passthru", "--and=x", "--not=bar",
			"--scope=file", "--ignore-accents", "--hints=always"))
	}
	return append(args, "-r", sample.Pick(r, "-j1", "-j2", "-j5"))
}

func TestEveryShortcutGivesTheAnswerOfThePlainPath(t *testing.T) {
	defer shortcut.TurnOff(0)
	command, r := newRunner(t), sample.Rand(30)
	t.Chdir(sample.Files(t, smallFiles(r)))
	command.run("bmgrep", "--build-index")
	found, rounds := 0, sample.Rounds(400)
	for range rounds {
		args := randomSearch(r)
		blockSize, longLine = sample.Pick(r, source.BlockSize, source.BlockSize, 64, 16), sample.Pick(r, 1<<20, 20)
		shortcut.TurnOff(shortcut.All)
		plain := command.run("bmgrep", args...)
		for _, off := range []shortcut.Set{0, shortcut.Index, shortcut.Set(r.Uint32()) & shortcut.All} {
			shortcut.TurnOff(off)
			got := command.run("bmgrep", args...)
			if got.stdout != plain.stdout || got.status != plain.status {
				t.Fatalf("%q, blocks of %d, with %07b off:\n%s", args, blockSize, off, firstDifference(got, plain))
			}
		}
		if plain.status == exitSelected {
			found++
		}
	}
	if found < rounds/2 {
		t.Errorf("only %d searches found anything", found)
	}
}

func firstDifference(got, want outcome) string {
	same := 0
	for same < min(len(got.stdout), len(want.stdout)) && got.stdout[same] == want.stdout[same] {
		same++
	}
	from := max(same-60, 0)
	return fmt.Sprintf(" got %.200q, status %d, %q\nwant %.200q, status %d, %q", got.stdout[from:], got.status, got.stderr, want.stdout[from:], want.status, want.stderr)
}
