//go:build linux

package e2e

import "testing"

func TestAProgramIsToldWhyItGotNothing(t *testing.T) {
	const logs = `echo 'disk full' | gzip >logs/old.gz; `
	const unread = "1 compressed file was not searched: add --decompress"
	check(t, map[string]string{"logs/pets": "cat\ndog\n", "a.go": "x\n", "a.py": "x\n"}, []script{
		{run: logs + `bmgrep -r 'disk full' logs`, stderr: unread, status: 1},
		{run: logs + `bmgrep -rc 'disk full' logs`, stdout: "logs/old.gz:0\nlogs/pets:0\n", stderr: unread, status: 1},
		{run: logs + `bmgrep --build-index -q logs; bmgrep -r 'disk full' logs`, stderr: unread, status: 1},
		{run: logs + `bmgrep -r cat logs`, stdout: "logs/pets:cat\n"},
		{run: logs + `bmgrep -r --hints=always cat logs`, stdout: "logs/pets:cat\n", stderr: unread},
		{run: logs + `for quiet in -s -q --hints=never --no-hints; do bmgrep -r $quiet 'disk full|x' logs; done`, status: 1},
		{run: logs + onTerminal(`bmgrep -rh --color=never --hints=never cat logs`), stdout: "cat\n"},
		{run: logs + `for name in grep rg; do (exec -a $name bmgrep -F 'disk full' logs/*); done`, status: 1},
		{run: logs + `bmgrep -rs --json cat logs | grep -o '"files_unread":[0-9]*'`, stdout: "\"files_unread\":1\n"},
		{run: `bmgrep -r --json cat logs | grep -c unread`, stdout: "0\n", status: 1},

		{run: `bmgrep 'cat|dog' logs/pets`, stderr: "it needs -E", status: 1},
		{run: `bmgrep 'cow|pig' logs/pets`, status: 1},
		{run: `{ seq 900000; echo dog; } | bmgrep 'cat|dog'`, stderr: "-E would read it as a regular expression", status: 1},
		{run: `bmgrep --build-index -q logs; bmgrep -r 'cat|dog' logs`, stderr: "-E would read it", status: 1},
		{run: `printf '\e[1mcat\n' | bmgrep dog`, status: 1},

		{run: `bmgrep -r -g absent cat`, stderr: "no file was searched", status: 1},
		{run: `bmgrep --include='*.c' cat logs/pets`, stderr: "no file was searched", status: 1},
		{run: `bmgrep -r --max-files=3 cat logs`, stderr: "--max-files was read as --max-filesize", status: 1},
		{run: `bmgrep --rec cat logs`, stdout: "logs/pets:cat\n"},
		{run: `mkdir k; tar cf k/p.tar logs; bmgrep -r --archives --include='*.tar' cat k`, stderr: "no file or member", status: 1},
		{run: `bmgrep -t go x </dev/null`, stderr: "add -r", status: 1},
		{run: `bmgrep -r --no-ignore CAT logs`, stderr: "--no-ignore is read as --no-ignore-case", status: 1},
	})
}

func TestATerminalIsToldOfIdleFiltersAndOfWaiting(t *testing.T) {
	told := func(command, text string) string { return onTerminal(command) + ` | grep -c -e '` + text + `'` }
	check(t, map[string]string{"a.go": "x\n", "a.py": "x\n", "list": "a.go\na.py\n"}, []script{
		{run: told(`bmgrep -t go --files-from=list x`, "do not apply"), stdout: "1\n"},
		{run: told(`bmgrep -g '*.go' x a.go a.py`, "do not apply"), stdout: "1\n"},
		{run: told(`bmgrep -t go x a.go`, "do not apply"), stdout: "0\n", status: 1},
		{run: `bmgrep -ht go x a.go a.py`, stdout: "x\nx\n"},
		{run: told(`bmgrep x`, "reading what you type"), stdout: "1\n"},
		{run: told(`bmgrep x -`, "reading what you type"), stdout: "0\n", status: 1},
	})
}
