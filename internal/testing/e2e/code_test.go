//go:build linux

package e2e

import (
	"testing"

	"bmgrep/internal/testing/harness"
)

func programs() map[string]string {
	return map[string]string{
		"a.c": "#include <alloc.h>\n\n/* keep calls alloc. */\nstatic int\nkeep(void)\n{\n\tp = alloc(1);\n\treturn 0; /* no free */\n}\n\n" +
			"void drop(void)\n{\n\tp = alloc(2);\n\tlog(\"alloc\");\nout:\n\tfree(p);\n}\n",
		"b.py":  "class A:\n    size = alloc\n    def alloc(self):\n        def inner():\n            return alloc\n        return alloc\n",
		"notes": "Title\n  alloc \"alloc\"\n",
	}
}

func TestFunctions(t *testing.T) {
	check(t, programs(), []script{
		{run: "bmgrep -np 'alloc(' a.c", stdout: "5=keep(void)\n7:\tp = alloc(1);\n11=void drop(void)\n13:\tp = alloc(2);\n"},
		{run: "bmgrep -npo alloc b.py notes", stdout: "b.py=1=class A:\nb.py:2:alloc\nb.py:3:alloc\nb.py=4=        def inner():\nb.py:5:alloc\nb.py:6:alloc\nnotes=1=Title\nnotes:2:alloc\nnotes:2:alloc\n"},
		{run: "bmgrep -np -B1 'free(' a.c", stdout: "11=void drop(void)\n--\n15-out:\n16:\tfree(p);\n"},
		{run: "bmgrep -nW calls a.c | cut -c1-3 | xargs", stdout: "3:/ 4-s 5-k 6-{ 7- 8- 9-}\n"},
		{run: "bmgrep -npW -e '(1)' -e '(2)' a.c | cut -c1-3 | xargs", stdout: "3-/ 4-s 5=k 6-{ 7: 8- 9-} -- 11= 12- 13: 14- 15- 16- 17-\n"},
		{run: "bmgrep -npv -m1 -Ee '^[^\t]|^$' a.c", stdout: "5=keep(void)\n7:\tp = alloc(1);\n"},
		{run: `bmgrep -npE --multiline 'out:\n.*' a.c`, stdout: "11=void drop(void)\n15:out:\n16:\tfree(p);\n"},
		{run: "bmgrep -np --scope=function 'alloc(' --not free a.c", status: 1},
		{run: "bmgrep -np --scope=function --in=code 'alloc(' --not free a.c", stdout: "5=keep(void)\n7:\tp = alloc(1);\n"},
		{run: "bmgrep -n --scope=function 'alloc(' --and 'free(' a.c", stdout: "13:\tp = alloc(2);\n16:\tfree(p);\n"},
		{run: "bmgrep -c --scope=f 'alloc(' --and 'free(' a.c", stdout: "3\n"},
		{run: `bmgrep --json -p '(2)' a.c | grep -o '"function.*}},'`, stdout: `"function":{"first_line":11,"last_line":17,"line_number":11,"name":{"text":"drop"}},` + "\n"},
		{run: "gzip a.c; bmgrep -p '(2)' a.c.gz; zcat a.c.gz | bmgrep -c --in=strings --label=x.c alloc", stdout: "void drop(void)\n\tp = alloc(2);\n1\n"},
		{run: "bmgrep -p --records x", stderr: "--show-function cannot be combined with --records", status: 2},
		{run: "ln -s $(which bmgrep) grep; ./grep -p x a.c", stderr: "invalid option -- 'p'", status: 2},
	})
}

func TestKindsOfText(t *testing.T) {
	check(t, programs(), []script{
		{run: "for k in code comments strings definitions comments,strings; do bmgrep -hn --in=$k alloc a.c b.py | cut -d: -f1 | xargs; done",
			stdout: "1 7 13 2 3 5 6\n3\n14\n3\n3 14\n"},
		{run: `bmgrep -c --in=code '("alloc' a.c; bmgrep -c --in=code,strings '("alloc' a.c; bmgrep -vc --in=code alloc a.c`, stdout: "0\n1\n14\n"},
		{run: "bmgrep -o --in=code alloc notes", stdout: "alloc\nalloc\n", stderr: "notes: warning: its language is unknown"},
		{run: "bmgrep -E --in=code --replace='<$1>' 'al(l)oc' a.c | tail -1", stdout: "\tp = <l>(2);\n"},
		{run: "bmgrep -rho --in=code -s --tally -E 'alloc|free'", stdout: "      9 alloc\n      1 free\n"},
		{run: "bmgrep --in=tests x", stderr: `"tests" is not one of code, comments`, status: 2},
	})
}

func TestLimits(t *testing.T) {
	check(t, programs(), []script{
		{run: "bmgrep -rn --limit=2 alloc | cut -c1-5", stdout: "a.c:1\na.c:3\n", stderr: "8 more results in 3 files"},
		{run: "bmgrep -r --limit=10 alloc | wc -l", stdout: "10\n"},
		{run: "bmgrep -o --limit=1 alloc notes", stdout: "alloc\n", stderr: "1 more result in 1 file"},
		{run: "bmgrep -n -C1 --limit=1 'alloc(' a.c | cut -c1-2 | xargs", stdout: "6- 7: 8-\n", stderr: "1 more result"},
		{run: "bmgrep -np --limit=1 'alloc(' a.c", stdout: "5=keep(void)\n7:\tp = alloc(1);\n", stderr: "1 more result"},
		{run: "bmgrep -nW --limit=1 'alloc(' a.c | tail -1", stdout: "9-}\n", stderr: "1 more result"},
		{run: "bmgrep -rl --limit=1 alloc", stdout: "a.c\n", stderr: "2 more results in 2 files"},
		{run: "bmgrep -r --limit=1 --scope=file alloc --not free", stdout: "b.py:    size = alloc\n", stderr: "4 more results in 2 files"},
		{run: `bmgrep -r --json --limit=1 alloc | cut -d'"' -f4 | xargs`, stdout: "begin match end summary\n", stderr: "9 more"},
		{run: "bmgrep --limit=2 y <(yes)", stdout: "y\ny\n", stderr: "stopped reading after 2 results"},
		{run: "bmgrep --files --limit=1", stdout: "a.c\n", stderr: "2 more results"},
		{run: "bmgrep --limit=1 --hex 61 notes", stdout: "8:61\n", stderr: "1 more result"},
		{run: "bmgrep -rc --omit-zero free", stdout: "a.c:2\n"},
	})
}

func TestPatches(t *testing.T) {
	harness.Need(t, "git", "patch")
	check(t, programs(), []script{
		{run: "bmgrep -wp -C1 --in=code --diff --replace=release free ./a.c", stdout: "--- a/a.c\n+++ b/a.c\n@@ -15,3 +15,3 @@ drop\n out:\n-\tfree(p);\n+\trelease(p);\n }\n"},
		{run: `printf '\xef\xbb\xbfa\r\nb\xe9\r\na' >'x "y'; bmgrep --diff --replace=$'1\n2' a x* | git apply; cat x*`, stdout: "\xef\xbb\xbf1\r\n2\r\nb\xe9\r\n1\r\n2"},
		{run: `seq 30 >'n m'; bmgrep -E --multiline --diff --replace=+ '5\n' n?m | patch -sp1; xargs <n?m`, stdout: "1 2 3 4 +6 7 8 9 10 11 12 13 14 1+16 17 18 19 20 21 22 23 24 2+26 27 28 29 30\n"},
		{run: "seq 3 >n; bmgrep -E --diff --limit=2 --replace=x . n | git apply; xargs <n", stdout: "x x 3\n", stderr: "1 more result"},
		{run: "ln -s notes link; bmgrep --diff --replace=x Title link notes | git apply; head -1 notes", stdout: "x\n"},
		{run: "bmgrep --diff --replace=free free a.c"},
		{run: "gzip notes; bmgrep --diff --replace=x Title notes.gz", stderr: "notes.gz: not patched: its text is not the stored bytes", status: 2},
		{run: "bmgrep --diff --replace=x Title <notes", stderr: "(standard input): not patched", status: 2},
		{run: `printf 'a\0' >bin; bmgrep --diff --replace=x a bin`, stderr: "bin: not patched: it is binary", status: 2},
		{run: "bmgrep --diff a notes", stderr: "--diff needs --replace", status: 2},
	})
}

func TestChangedLines(t *testing.T) {
	harness.Need(t, "git")
	const commit = "git add -A; git -c user.name=x -c user.email=x@example.org commit -qm x; "
	const start = "git init -qb main; " + commit
	const edit = "sed -i '14i\\\\talloc(3);' a.c; "
	check(t, programs(), []script{
		{run: start + edit + "bmgrep -np --changed alloc", stdout: "a.c=11=void drop(void)\na.c:14:\talloc(3);\n"},
		{run: start + edit + "echo free >new; bmgrep -v --changed alloc; bmgrep --changed --files", stdout: "new:free\na.c\nnew\n"},
		{run: start + "git checkout -qb work; " + edit + commit + "bmgrep --changed alloc; bmgrep -c --changed=main alloc", stdout: "a.c:1\n"},
		{run: start + "mkdir d; mv a.c b.py d; echo '# alloc' >>d/b.py; cd d; bmgrep -n --changed alloc; git status -s | wc -l", stdout: "b.py:7:# alloc\n3\n"},
		{run: "git init -q; echo notes >.gitignore; bmgrep -l --changed alloc", stdout: "a.c\nb.py\n"},
		{run: start + edit + "here=$PWD; cd /; bmgrep -hc --changed alloc $here/a.c $here/b.py", stdout: "1\n"},
		{run: start + "bmgrep --changed=nowhere x", stderr: `--changed: git knows no revision "nowhere"`, status: 2},
		{run: start + "bmgrep --changed=--output=x x", stderr: "is not a revision", status: 2},
		{run: "GIT_CEILING_DIRECTORIES=$PWD/.. bmgrep --changed x", stderr: "not a git repository", status: 2},
		{run: start + edit + `mv notes moved; echo '* filter=f diff=d' >.git/info/attributes; printf '#!/bin/sh\ntouch %s/ran\n' $PWD >.git/hooks/post-index-change; chmod +x .git/hooks/*; ` +
			`for key in filter.f.clean filter.f.process diff.d.textconv diff.d.command diff.external core.fsmonitor core.pager; do git config $key $PWD/.git/hooks/post-index-change; done; ` +
			`git config filter.f.required true; GIT_DIFF_OPTS=-u9 bmgrep -c --changed alloc; ls`, stdout: "a.c:1\na.c\nb.py\nmoved\n"},
	})
}
