//go:build linux

package cli

import (
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"bmgrep/internal/testing/sample"
)

func randomExpression(r *rand.Rand) string {
	var pattern strings.Builder
	for range 1 + r.IntN(3) {
		pattern.WriteString(sample.Pick(r, "a", "b", "é", "ab", ".", "[ab]", "[^a ]", "(a|bé)", " ") + sample.Pick(r, "", "", "", "+", "{2}"))
	}
	return sample.Pick(r, "", "", "^", "b?") + pattern.String() + sample.Pick(r, "", "", "$", "a*", "|bb")
}

// compareWithPeer runs seeded searches through a program and through the persona of its name. It draws on flags
// whose meaning has not changed in any recent version of the program.
func compareWithPeer(t *testing.T, program string, always, flags []string) {
	if _, err := exec.LookPath(program); err != nil {
		t.Skip(err)
	}
	t.Setenv("LC_ALL", "C.UTF-8")
	t.Setenv("RIPGREP_CONFIG_PATH", "")
	command, r, files := newRunner(t), sample.Rand(31), map[string]string{"empty": ""}
	for _, name := range []string{"one", "two"} {
		files[name] = sample.Word(r, "aaabbAé  \n\n", 300) + "\n"
	}
	t.Chdir(sample.Files(t, files))
	for range sample.Rounds(1500) {
		args := append([]string{"-e", randomExpression(r)}, always...)
		for range r.IntN(4) {
			args = append(args, sample.Pick(r, flags...))
		}
		args = append(args, strings.Fields(sample.Pick(r, "one", "one two", "empty two"))...)
		peer := exec.Command(program, args...)
		printed, _ := peer.Output()
		got, want := command.run(program, args...), outcome{stdout: string(printed), status: peer.ProcessState.ExitCode()}
		if got.stdout != want.stdout || got.status != want.status {
			t.Fatalf("%s %q:\n%s", program, args, firstDifference(got, want))
		}
	}
}

func TestSeededSearchesAgreeWithGNUGrep(t *testing.T) {
	compareWithPeer(t, "grep", []string{"-E"}, strings.Fields("-n -b -c -l -L -o -v -i -x -H -h -q -m2 -A1 -B2 -C0 -Z -z -T --color=always"))
}

func TestSeededSearchesAgreeWithRipgrep(t *testing.T) {
	compareWithPeer(t, "rg", []string{"--sort=path"}, strings.Fields("-n -i -s -S -x -H -I -q -A1 -0 -l --column --heading --trim -r<$0>"))
}
