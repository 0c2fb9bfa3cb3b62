//go:build linux

package e2e

import "testing"

func TestAndNot(t *testing.T) {
	check(t, map[string]string{"f": "red fox\nred hen\n\nRED fox cub\nblue fox\n"}, []script{
		{run: "bmgrep -n red --and fox f", stdout: "1:red fox\n"},
		{run: "bmgrep -ic red --and fox --not hen f; bmgrep -S red --and FOX f", stdout: "2\n", status: 1},
		{run: "bmgrep -n '' --not fox f", stdout: "2:red hen\n3:\n"},
		{run: "bmgrep -vn '' --not fox f", stdout: "1:red fox\n4:RED fox cub\n5:blue fox\n"},
		{run: "bmgrep -nE '^$' --and '^' f", stdout: "3:\n"},
		{run: "bmgrep -nB1 -e hen -e cub --not fox f", stdout: "1-red fox\n2:red hen\n"},
		{run: `bmgrep -oP 'fo\w' --and '^\w+(?= )' --not 'c(?=u)' f`, stdout: "red\nfox\nblue\nfox\n"},
		{run: "GREP_COLORS=ne bmgrep --color=always fox --and red f", stdout: "\x1b[01;31mred\x1b[m \x1b[01;31mfox\x1b[m\n"},
		{run: "bmgrep -E '(r)ed' --not fox --replace='$1' f", stdout: "r hen\n"},
		{run: "bmgrep --errors=1 --json blu3 --and fox f | grep -o 'ance.:.'", stdout: "ance\":1\nance\":0\n"},
		// A term that is longer than the line costs nothing, so the difference is the work of the other.
		{run: `work() { echo red fox | bmgrep -c --simd=off --stats "$@" 2>&1 | sed -n 's/^comparisons: //p'; }; ` +
			`work hen; echo $(($(work red --not hen) - $(work red --not chickadees)))`, stdout: "2\n2\n"},
		{run: "bmgrep -E red --and '(' f", stderr: "bmgrep: ", status: 2},
		{run: "bmgrep -E '(r)ed' --and fox --replace='$1' f; bmgrep -o --replace=X fox --and RED f", stdout: "r fox\nX\n"},
		{run: "bmgrep --scope=file --replace=X hen --and blue f", stdout: "red X\nblue fox\n"},
		{run: `bmgrep -nE --multiline 'fox.*\n[rb]' --and hen f; bmgrep -nE --multiline 'fox.*\n[rb]' --not hen f`, stdout: "1:red fox\n2:red hen\n4:RED fox cub\n5:blue fox\n"},
		{run: `bmgrep -E --multiline --scope=file -l 'x\nr' --and 'b\nb' f; bmgrep -E --multiline --scope=file -l 'x\nr' --not 'b\nb' f`, stdout: "f\n", status: 1},
	})
}

func TestTypesDepthAndSize(t *testing.T) {
	files := map[string]string{"a.go": "x\n", "b.py": "x\nlonger\n", ".c.go": "x\n", "d/Makefile": "x\n", "d/e/f.go": "x\n", ".g/h.py": "x\n"}
	check(t, files, []script{
		{run: "bmgrep -rl -t go x; bmgrep --files -tmake -t python --no-hidden", stdout: ".c.go\na.go\nd/e/f.go\nb.py\nd/Makefile\n"},
		{run: "bmgrep --files --type-not=go --type-not=py; bmgrep --files --type-not=go -t all --include='*.go' d", stdout: "d/Makefile\nd/e/f.go\n"},
		{run: "bmgrep -l -t go x b.py", stdout: "b.py\n"},
		{run: "bmgrep --files -t mine --type-add='mine:{a,b}.*' --type-add=mine:include:make", stdout: "a.go\nb.py\nd/Makefile\n"},
		{run: "tar cf t.tar a.go b.py .c.go; bmgrep --archives -l -t go --no-hidden x t.tar", stdout: "t.tar{a.go}\n"},
		{run: "bmgrep --type-add=go:go.mod --type-list | grep ^go:", stdout: "go: *.go, go.mod\n"},
		{run: "bmgrep -t pyhton x", stderr: `unknown file type "pyhton"; did you mean "python"?`, status: 2},
		{run: "bmgrep -t rs x", stderr: `did you mean "rust"?`, status: 2},
		{run: "bmgrep --type-add=go x", stderr: "not a name and a glob", status: 2},
		{run: "bmgrep --generate=fish | grep -c ' rust '", stdout: "2\n"},
		{run: "bmgrep --files --max-depth=1 d; bmgrep -rl --max-depth=0 x d a.go", stdout: "d/Makefile\na.go\n"},
		{run: "bmgrep --files -t py --max-filesize=2; bmgrep -c --max-filesize=0 x b.py", stdout: ".g/h.py\n1\n"},
		{run: "bmgrep --files --no-hidden .g", stdout: ".g/h.py\n"},
	})
}

func TestFilesFrom(t *testing.T) {
	const slowly = `mkfifo seen; { echo big; read <seen; echo a; } | timeout 20 bmgrep -j1 --files-from=- x | { head -1; echo >seen; cat; }`
	check(t, map[string]string{"a": "x\n", "b c": "x\n", "n\nl": "x\n", "-": "x\n", "d/e": "x\n"}, []script{
		{run: `printf 'b c\r\n\r\n-\r\na' | bmgrep --files-from=- x`, stdout: "b c:x\n-:x\na:x\n"},
		{run: `printf 'n\nl\0a\0d\0' >list; bmgrep -rl --files-from=list x 'b c'`, stdout: "b c\nn\nl\na\nd/e\n"},
		{run: `printf 'a\rb c\r\nd/e\r' | bmgrep -l --files-from=- x`, stdout: "a\nb c\nd/e\n"},
		{run: `yes a | head -600000 | tr '\n' '\r' | bmgrep --files --files-from=- | uniq -c`, stdout: " 600000 a\n"},
		{run: `cp a $'c\rr'; printf 'a\nc\rr\n' | bmgrep -h --files-from=- x; printf 'c\rr\0' | bmgrep -h --files-from=- x`, stdout: "x\nx\nx\n"},
		{run: `printf 'a\0a\0a\0a\0' | bmgrep -h --files-from=- x`, stdout: "x\nx\nx\nx\n"},
		{run: `printf '\xef\xbb\xbfa\r\n' | iconv -f utf-8 -t utf-16le | bmgrep --files --files-from=-`, stdout: "a\n"},
		{run: "yes a | head -200000 | bmgrep -c --files-from=- x | uniq -c", stdout: " 200000 a:1\n"},
		{run: "bmgrep -r --files-from=/dev/null x", status: 1},
		{run: "{ seq 1000000; echo x; } >big; " + slowly, stdout: "big:x\na:x\n"},
		{run: "bmgrep --files-from=none x a", stdout: "a:x\n", stderr: "none: No such file", status: 2},
		{run: "echo a | bmgrep --files-from=- -f -", stderr: "needs standard input for itself", status: 2},
	})
}

func TestPassthru(t *testing.T) {
	check(t, map[string]string{"f": "a\nb\nc\n"}, []script{
		{run: "bmgrep --passthru -n b f f", stdout: "f-1-a\nf:2:b\nf-3-c\nf-1-a\nf:2:b\nf-3-c\n"},
		{run: "bmgrep --passthru z f", stdout: "a\nb\nc\n", status: 1},
		{run: "bmgrep --passthru -m1 -E '[ab]' --replace=z f", stdout: "z\nb\nc\n"},
		{run: "seq 999999 >g; bmgrep --passthru 77777 g | cmp - g"},
		{run: "bmgrep --passthru --json z f | grep -c '\"end\":\\|\"type\":\"end\"'", stdout: "1\n"},
		{run: "mkfifo seen; { echo a; read <seen; } | timeout 20 bmgrep --passthru b | { head -1; echo >seen; }", stdout: "a\n"},
		{run: "bmgrep --passthru -c b f", stderr: "--passthru cannot be combined with --count", status: 2},
	})
}

func TestConfiguration(t *testing.T) {
	const config = "export BMGREP_CONFIG_PATH=rc; "
	files := map[string]string{"f": "Ab\na.\nc\n", "rc": "\ufeff# mine\r\n\r\n  --smart-case \r\n-nE\r\n--label\r\nmy pipe\r\n--heading\r\n-A1"}
	check(t, files, []script{
		{run: config + "bmgrep -H a. <f", stdout: "my pipe\n1:Ab\n2:a.\n3-c\n"},
		{run: config + "bmgrep -FH -C0 --no-heading --no-line-number a. f", stdout: "f:a.\n"},
		{run: config + "bmgrep --no-smart-case --no-after-context --vimgrep a f", stdout: "f:2:1:a.\n"},
		{run: config + "bmgrep --hex 63 f", stdout: "6:63\n"},
		{run: config + "bmgrep --no-config a f; ln -s $(command -v bmgrep) grep; ./grep a f", stdout: "a.\na.\n"},
		{run: config + `printf -- '--no-hidden\n--color=always\n' >rc; cp f .g; bmgrep -rl --hidden --no-color Ab`, stdout: ".g\nf\n"},
		{run: config + `echo -H >rc; printf '>r\nACGT\n' | bmgrep --seq ACG`, stdout: ">r\nACGT\n"},
		{run: config + `printf '\n--colr\n' >rc; bmgrep a f`, stderr: `rc:2: unknown option "--colr"; did you mean --color?`, status: 2},
		{run: config + `printf -- '-n\n\n-m\nx\n' >rc; bmgrep a f`, stderr: `rc:3: --max-count: "x" is not a number`, status: 2},
		{run: config + "echo '--max-columns 80' >rc; bmgrep a f", stderr: "rc:1: \"--max-columns 80\" is several arguments", status: 2},
		{run: config + "echo word >rc; bmgrep a f", stderr: `rc:1: "word" is not a flag`, status: 2},
		{run: config + "echo -tgoo >rc; bmgrep a f", stderr: `rc:1: unknown file type "goo"`, status: 2},
		{run: "BMGREP_CONFIG_PATH=none bmgrep a f", stderr: "BMGREP_CONFIG_PATH: none: No such file", status: 2},
		{run: "bmgrep --pr --st a f 2>/dev/null", stdout: "a.\n"},
	})
}

func TestHyperlinks(t *testing.T) {
	const plain = ` | sed "s#$PWD#/here#; s#//$(uname -n)/#//host/#"`
	link := func(address, text string) string { return "\x1b]8;;" + address + "\x1b\\" + text + "\x1b]8;;\x1b\\" }
	check(t, map[string]string{"é #&.txt": "a\nb x\n"}, []script{
		{run: "bmgrep -r --hyperlink=always x" + plain, stdout: link("file://host/here/%C3%A9%20%23%26.txt", "é #&.txt") + ":b x\n"},
		{run: "mv é* f; bmgrep -H --hyperlink=always --hyperlink-format=vscode x f" + plain, stdout: link("vscode://file/here/f:2:3", "f") + ":b x\n"},
		{run: "mv é* f; bmgrep -n --hyperlink=always --hyperlink-format='e:{path}+{line}' x f" + plain, stdout: link("e:/here/f+2", "2") + ":b x\n"},
		{run: "mv é* f; " + onTerminal("bmgrep -l --no-color --hyperlink x f") + plain, stdout: link("file://host/here/f", "f") + "\n"},
		{run: "mv é* f; bmgrep -l --hyperlink x f; bmgrep -l --hyperlink=always x <f", stdout: "f\n(standard input)\n"},
		{run: "bmgrep --hyperlink-format='e:{file}' x", stderr: "{file} is not one of", status: 2},
	})
}
