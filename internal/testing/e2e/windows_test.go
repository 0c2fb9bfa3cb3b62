//go:build windows

package e2e

import (
	"bufio"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sys/windows"

	"bmgrep/internal/testing/harness"
	"bmgrep/internal/testing/sample"
)

func TestMain(m *testing.M) { os.Exit(harness.Main(m)) }

func TestWindowsPaths(t *testing.T) {
	t.Parallel()
	dir := sample.Files(t, map[string]string{
		"a.log": "hit\r\n", "B.LOG": "hit\r\n", "c[1].txt": "hit\r\n", "sub/deep/d.log": "hit\r\n", "sub/e.txt": "hit\r\n", "sub/marked": "hit\r\n",
		"sub/.gitignore": "/deep/*.log\r\nmarked\r\n", "list": "\xff\xfea\x00.\x00l\x00o\x00g\x00\r\x00\n\x00",
	})
	marked, _ := windows.UTF16PtrFromString(filepath.Join(dir, "sub", "marked"))
	if err := windows.SetFileAttributes(marked, windows.FILE_ATTRIBUTE_HIDDEN); err != nil {
		t.Fatal(err)
	}
	drive := filepath.VolumeName(dir)
	for args, want := range map[string]string{
		`*.log`:                       `B.LOG a.log`,
		`c[1].*`:                      `c[1].txt`,
		`s*\*\?.log s*/e.txt`:         `sub\deep\d.log sub/e.txt`,
		dir + `\a.*`:                  dir + `\a.log`,
		drive + `a.*`:                 drive + `a.log`,
		`-r --include=*.log sub\`:     `sub\deep\d.log`,
		`-r --include=*.log sub`:      `sub/deep/d.log`,
		`-r --include=a.log ` + drive: drive + `a.log`,
		`--exclude=deep\*.log sub\deep\d.log a.*`: `a.log`,
		`-r --exclude-dir=deep\ .\sub`:            `.\sub\e.txt .\sub\marked`,
		`-r --no-hidden .\sub`:                    `.\sub\deep\d.log .\sub\e.txt`,
		`-r --gitignore ` + dir + `\sub`:          dir + `\sub\e.txt`,
		`--files-from=list`:                       `a.log`,
	} {
		got := harness.Run(t, dir, nil, strings.Fields("-lx hit "+args)...)
		got.Expect(t, args, harness.Result{Stdout: strings.ReplaceAll(want, " ", "\n") + "\n"})
	}
	harness.Run(t, dir, nil, "hit", "*.none").Expect(t, "no such file", harness.Result{Stderr: "*.none: ", Status: 2})
	link := "\x1b]8;;file:///" + filepath.ToSlash(dir) + "/c%5B1%5D.txt\x1b\\c[1].txt\x1b]8;;\x1b\\\n"
	harness.Run(t, dir, nil, "-l", "--hyperlink=always", "hit", "c*").Expect(t, "a link", harness.Result{Stdout: link})
}

func TestWindowsPipesAreSearchedAsTheyCome(t *testing.T) {
	t.Parallel()
	cmd := harness.Command(t, ".", harness.Binary, "hit")
	in, _ := cmd.StdinPipe()
	out, _ := cmd.StdoutPipe()
	var complaints strings.Builder
	cmd.Stderr = &complaints
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	_, _ = io.WriteString(in, "miss\r\nhit\r\n")
	if line, err := bufio.NewReader(out).ReadString('\n'); line != "hit\r\n" {
		t.Errorf("got %q, %v", line, err)
	}
	_ = out.Close()
	_, _ = io.WriteString(in, strings.Repeat("hit\r\n", 100_000))
	_ = in.Close()
	if err := cmd.Wait(); complaints.Len() > 0 {
		t.Errorf("a reader that has gone gives %v: %s", err, &complaints)
	}
}
