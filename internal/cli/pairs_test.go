package cli

import (
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"bmgrep/internal/source"
	"bmgrep/internal/testing/sample"
)

// withValue returns an argument that uses a flag.
func withValue(f *flag) string {
	byName := map[string]string{
		"pre": "cat", "table": "bits", "alphabet": "dna", "files-from": "names", "type": "fasta", "type-not": "txt", "colors": "match:fg:blue", "type-add": "fasta:*.txt", "simd": "portable", "threads": "3", "encoding": "latin1",
		"color": "always", "hyperlink": "always", "heading": "always", "line-number": "always", "sort": "path", "sortr": "path", "hyperlink-format": "vscode", "errors": "1", "mismatches": "1", "and": "GC", "not": "TT",
		"since": "2026-03-01 10:00:09", "until": "2026-03-01 10:00:40", "time-format": "%F %T", "in": "code,strings",
	}
	byKind := map[string]string{"PATTERN": "ACAC", "FILE": "list", "TEXT": "<$0>", "NUM": "2", "NAME": "x", "GLOB": "*.fa", "SIZE": "1M"}
	choices := strings.Fields(f.choices)
	switch {
	case byName[f.name()] != "":
		return "--" + f.name() + "=" + byName[f.name()]
	case len(choices) > 0:
		return "--" + f.name() + "=" + choices[len(choices)-1]
	case f.needsValue():
		return "--" + f.name() + "=" + byKind[f.value]
	}
	return dashed(f.name())
}

func layFiles(t *testing.T) (dir string) {
	t.Helper()
	r, text := sample.Rand(17), ""
	for i := range 60 {
		if i%9 == 0 {
			text += fmt.Sprintf(">café \x1b[1m%d CACA\n", i)
		}
		if i%3 == 0 {
			text += fmt.Sprintf("2026-03-01 10:00:%02d ", i)
		}
		text += sample.Word(r, "CCCAAAGTc ", r.IntN(50)) + sample.Pick(r, "\n", "\n", "\r\n", "\nCACA\n")
	}
	const program = "# 2026-03-01 10:00:20 CACA\ndef f():\n    return 'CACA G'\n"
	return sample.Files(t, map[string]string{"d/a.fa": text, "d/.b.fa": text[:300], "d/e/c.txt": ">none\nGG", "d/f.py": program, "list": "CAC\n", "names": "d/a.fa\n"})
}

func countMentioned(complaint string, flags []*flag) (count int) {
	for _, f := range flags {
		if slices.ContainsFunc(f.spellings(), func(name string) bool { return strings.Contains(complaint, name) }) {
			count++
		}
	}
	return count
}

func TestAnyTwoFlagsAreRefusedByNameOrDoTheSameEveryWay(t *testing.T) {
	if _, err := exec.LookPath("cat"); err != nil {
		t.Skip(err)
	}
	command, flags := newRunner(t), ownPersona().flags()
	t.Chdir(layFiles(t))
	flags = slices.DeleteFunc(flags, func(f flag) bool { return isAmong(f.name(), "build-index remove-index index-status") })
	if err := exec.Command("git", "init", "-q").Run(); err != nil {
		t.Skip(err)
	}
	r := sample.Rand(18)
	for i := range flags {
		for j := range i {
			if !sample.IsThorough && r.IntN(12) > 0 {
				continue
			}
			used := []*flag{&flags[i], &flags[j]}
			for _, p := range prerequisites {
				if isAmong(used[0].name(), p.flags) || isAmong(used[1].name(), p.flags) {
					used = append(used, ownPersona().flag(strings.Fields(p.others)[0]))
				}
			}
			checkEveryWay(t, command, used)
		}
	}
}

func checkEveryWay(t *testing.T, command *runner, used []*flag) {
	t.Helper()
	args := []string{"-rs"}
	for _, f := range used {
		args = append(args, withValue(f))
	}
	args = append(args, "CACA", "d")
	var first outcome
	for i, way := range []string{"-j2 --mmap", "-j1 --no-mmap", "-j5 --no-mmap"} {
		blockSize = [...]int{64, source.BlockSize, 7}[i]
		got := command.run("bmgrep", slices.Concat(args, strings.Fields(way))...)
		got.stdout = bytesSearched.ReplaceAllString(got.stdout, "")
		switch {
		case got.status == exitTrouble && got.stdout == "" && strings.HasPrefix(got.stderr, "bmgrep: ") && countMentioned(got.stderr, used) < 2:
			t.Errorf("%q: %s", args, got.stderr)
		case i == 0:
			first = got
		case got.status != first.status || got.stdout != first.stdout:
			t.Errorf("%q with %s:\n%s", args, way, firstDifference(got, first))
		}
	}
}

// bytesSearched depends on the size of a block, where a search ends early.
var bytesSearched = regexp.MustCompile(`"bytes_searched":\d+`)
