package cli

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"bmgrep/internal/testing/sample"
)

const blockVariable = "BMGREP_TEST_BLOCK"

// TestMain turns the test binary into the command, with blocks of any size, when asked to.
func TestMain(m *testing.M) {
	size, err := strconv.Atoi(os.Getenv(blockVariable))
	if err != nil {
		os.Exit(m.Run())
	}
	blockSize = size
	os.Exit(Main("bmgrep", os.Args[1:]))
}

// withValue returns an argument that uses a flag.
func withValue(f *flag) string {
	byName := map[string]string{
		"pre": "cat", "table": "bits", "files-from": "names", "type": "fasta", "type-not": "txt", "colors": "match:fg:blue", "type-add": "fasta:*.txt", "simd": "portable", "threads": "3", "encoding": "latin1",
		"color": "always", "hyperlink": "always", "heading": "always", "line-number": "always", "sort": "path", "sortr": "path", "hyperlink-format": "vscode", "errors": "1", "mismatches": "1", "and": "G", "not": "TT",
	}
	byKind := map[string]string{"PATTERN": "ACA", "FILE": "list", "TEXT": "<$0>", "NUM": "2", "NAME": "x", "GLOB": "*.fa", "SIZE": "1M"}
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
		text += sample.Word(r, "CCCAAAGTc ", r.IntN(50)) + sample.Pick(r, "\n", "\n", "\r\n", "\nCACA\n")
	}
	return sample.Files(t, map[string]string{"d/a.fa": text, "d/.b.fa": text[:300], "d/e/c.txt": ">none\nGG", "list": "CAC\nGAG\n", "names": "d/a.fa\n"})
}

func isRefusalOf(complaint string, a, b *flag) bool {
	mentions := func(f *flag) bool {
		return slices.ContainsFunc(f.spellings(), func(name string) bool { return strings.Contains(complaint, name) })
	}
	return mentions(a) && mentions(b)
}

func TestAnyTwoFlagsAreRefusedByNameOrDoTheSameEveryWay(t *testing.T) {
	if _, err := exec.LookPath("cat"); err != nil {
		t.Skip(err)
	}
	const pairs = 200
	self, _ := os.Executable()
	r, dir, flags := sample.Rand(18), layFiles(t), ownPersona().flags()
	flags = slices.DeleteFunc(flags, func(f flag) bool { return isAmong(f.name(), "build-index remove-index index-status") })
	varying := regexp.MustCompile(`"elapsed(_total)?":\{.*?\}|"bytes_searched":\d+`)
	for range pairs {
		a, b := &flags[r.IntN(len(flags))], &flags[r.IntN(len(flags))]
		args, base := []string{withValue(a), withValue(b), "-rs", "CACA", "d"}, a
		if isAmong(a.name(), aboutSites+byName) || isAmong(b.name(), aboutSites+byName) {
			args, base = append(args, "--seq"), (&normaliser{flags: flags}).exact("seq")
		}
		var results []string
		for _, way := range [][]string{{"262144", "-j2"}, {"7", "-j1", "--no-mmap"}, {"64", "-j5", "--mmap"}} {
			var complaint strings.Builder
			cmd := exec.Command(self, slices.Concat(args, way[1:])...)
			cmd.Dir, cmd.Env, cmd.Stderr = dir, []string{blockVariable + "=" + way[0], "PATH=" + os.Getenv("PATH")}, &complaint
			out, _ := cmd.Output()
			said, status := complaint.String(), cmd.ProcessState.ExitCode()
			isRefused := isRefusalOf(said, a, b) || isRefusalOf(said, base, a) || isRefusalOf(said, base, b)
			if status == exitTrouble && strings.HasPrefix(said, "bmgrep: ") && !isRefused || strings.Contains(said, "goroutine") {
				t.Errorf("%q: %s", args, said)
			}
			results = append(results, fmt.Sprint(status, varying.ReplaceAllString(string(out), "")))
		}
		if len(slices.Compact(results)) > 1 {
			t.Errorf("%q gives %.300q", args, results)
		}
	}
}
