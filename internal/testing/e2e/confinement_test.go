//go:build linux

package e2e

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"bmgrep/internal/testing/harness"
	"bmgrep/internal/testing/sample"
)

// The list names an installed program, which a confined converter may read. So these cases hold without Landlock.
func TestAnArchiveCannotNameAnotherFile(t *testing.T) {
	needAll(t, "bsdtar zip")
	const list = `list() { printf "$1"'./inner type=file contents=/bin/sh\n'; }; `
	const rpm = `rpm() { printf '\xed\xab\xee\xdb\3'; head -c 91 /dev/zero; for _ in 1 2; do printf '\x8e\xad\xe8\1'; head -c 12 /dev/zero; done; cat; }; `
	const iso = `iso() { cat >head; truncate -s 32769 head; cat head; printf 'CD001\1'; head -c 9000 /dev/zero; }; `
	const find = ` >f; bmgrep --archives -al ELF f`
	check(t, nil, []script{
		{run: list + rpm + `list '#mtree\n' | gzip | rpm` + find, stderr: "holds no cpio archive", status: 2},
		{run: list + rpm + `list '#mtree\n' | rpm >l.rpm; zip -q - l.rpm` + find, stderr: "holds no cpio archive", status: 2},
		{run: list + iso + `list '#mtree\n' | iso` + find, stderr: "Unrecognized archive format", status: 2},
		{run: list + iso + `list '' | gzip | iso >f; bmgrep --archives --no-decompress -al ELF f`, stderr: "Unrecognized archive format", status: 2},
		{run: list + `{ list "070703$(printf %0104d 0) type=file\n"; printf '\0'; }` + find, status: 1},
		{run: list + `list 'Rar!\32\7 type=file\n'` + find, status: 1},
		{run: `mkdir bin; printf '#!/bin/sh\ntouch ran\n' >bin/lrzip; chmod +x bin/*; PATH=$PWD/bin:$PATH; ` + rpm + iso +
			`for wrap in rpm iso; do printf 'LRZI\0\6%020d' 0 | $wrap` + find + `; done 2>/dev/null; test -e ran`, status: 1},
		{run: `echo needle >a; ` + rpm + `bsdtar --format=newc -cf - ./a | xz | rpm >f; PATH=${PATH%%:*} bmgrep --archives needle f`, stdout: "f{./a}:needle\n"},
	})
}

func TestAConverterReadsOnlyItsInput(t *testing.T) {
	_, _, errno := unix.Syscall(unix.SYS_LANDLOCK_CREATE_RULESET, 0, 0, unix.LANDLOCK_CREATE_RULESET_VERSION)
	if errno != 0 {
		t.Skip("this kernel has no Landlock:", errno)
	}
	harness.Need(t, "pdftotext")
	// With its data installed, poppler takes the name of a font's encoding for the path of a file.
	font := "/Subtype/Type0/Encoding/" + strings.Repeat("..#2F", 9) + "TARGET/DescendantFonts[<</Subtype/CIDFontType0/BaseFont/X" +
		"/CIDSystemInfo<</Registry(Adobe)/Ordering(Japan1)/Supplement 0>>>>]"
	files := map[string]string{
		"a.pdf": strings.Replace(pdfOf([]string{"text"}), "/Subtype/Type1", font, 1), "private": "secret\n",
		"opt/bin/pdftotext": "#!/bin/sh\necho '<page><line><word>'; head -1 /dev/stdin; cat private; s=$?; echo '</word></line>'; exit $s\n",
	}
	check(t, files, []script{
		{run: `mkfifo pipe; sed -i "s,TARGET,${PWD//\//#2F}#2Fpipe," a.pdf; bmgrep --documents --converter-timeout=5 secret a.pdf`, stderr: "has no text", status: 2},
		{run: `chmod +x opt/bin/*; PATH=$PWD/opt/bin:$PATH bmgrep --documents -o -e secret -e PDF a.pdf`, stdout: "PDF\n", stderr: "private: Permission denied", status: 2},
	})
}

func TestADocumentCannotNameAnotherFileOrAnAddress(t *testing.T) {
	t.Parallel()
	needAll(t, "pandoc zip unzip")
	server := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { t.Error("a converter asked for", r.URL) }))
	defer server.Close()
	const script = `mkdir opt; echo '<p>secret</p>' >opt/p.html
		change() { mkdir x; pandoc --quiet -o d.$1 <<<word; (cd x; unzip -q ../d.$1; sed -i "$3" $2; zip -q ../d.$1 $2); rm -r x; }
		for target in $PWD/opt/p.html file://$PWD/opt/p.html ADDRESS; do
			entity="s,?>,?><!DOCTYPE d [<!ENTITY e SYSTEM '$target'>]>,; s,>word<,>word \&e;<,"
			change epub 'EPUB/text/ch*' "s,word,word</p><iframe src='$target'/><img src='$target'/><p>,"
			change docx word/document.xml "$entity"
			change odt content.xml "$entity"
			printf '{\\rtf1 word {\\field{\\*\\fldinst INCLUDETEXT "%s"}{\\fldrslt }}}' $target >d.rtf
			bmgrep --documents -sl secret d.*; bmgrep --documents -l word d.epub d.rtf
		done`
	got := harness.Shell(t, sample.Dir(t), strings.Replace(script, "ADDRESS", server.URL+"/p.html", 1))
	got.Expect(t, script, harness.Result{Stdout: strings.Repeat("d.epub\nd.rtf\n", 3)})
}

func TestBsdtarsTroublesAreExplained(t *testing.T) {
	needAll(t, "bsdtar 7z")
	const lacksLocale = "#!/bin/sh\n[ $LC_ALL = C ] || echo 'bsdtar: Failed to set default locale' >&2\nPATH=${PATH#*:} exec bsdtar \"$@\"\n"
	check(t, map[string]string{"a": "needle\n", "bin/bsdtar": lacksLocale}, []script{
		{run: `7z a -bso0 -pkey e.7z a; bmgrep --archives needle e.7z`, stderr: "a: The file content is encrypted", status: 2},
		{run: `7z a -bso0 p.7z a; chmod +x bin/*; PATH=$PWD/bin:$PATH bmgrep --archives needle p.7z`, stdout: "p.7z{a}:needle\n"},
	})
}
