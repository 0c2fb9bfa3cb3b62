//go:build linux

package e2e

import (
	"fmt"
	"strings"
	"testing"
)

// pdfOf returns a PDF with some lines on each page. It has no index, which readers can do without.
func pdfOf(pages ...[]string) string {
	var objects, kids string
	for i, lines := range pages {
		text := "BT /F 12 Tf 14 TL 20 700 Td (" + strings.Join(lines, ") Tj T* (") + ") Tj ET"
		kids += fmt.Sprintf("%d 0 R ", 2*i+3)
		objects += fmt.Sprintf("%d 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Contents %d 0 R", 2*i+3, 2*i+4) +
			"/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>> endobj\n" +
			fmt.Sprintf("%d 0 obj <</Length %d>> stream\n%s\nendstream endobj\n", 2*i+4, len(text), text)
	}
	return "%PDF-1.4\n1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj\n" +
		fmt.Sprintf("2 0 obj <</Type/Pages/Count %d/Kids[%s]>> endobj\n", len(pages), kids) + objects + "trailer <</Root 1 0 R>>\n%%EOF\n"
}

func TestDocuments(t *testing.T) {
	needAll(t, "zip pandoc pdftotext script")
	files := map[string]string{
		"-r.pdf": pdfOf([]string{"cover"}, []string{"The annual", "report"}), "t.md": "% Its Title\n\nThe ~~annual~~ *report*\n",
		"xl/workbook.xml": `<workbook><sheet sheetId="1"/></workbook>`, "xl/worksheets/sheet1.xml": `<row><c t="s"><v>0</v></c></row>`,
		"xl/sharedStrings.xml": "<sst><si><r><t>The annual</t></r><r><t> report</t></r></si></sst>",
		"bin/pdftotext":        "#!/bin/sh\nexec sleep 600\n",
	}
	const find, hanging = `bmgrep --documents 'annual report' `, `chmod +x bin/*; PATH=$PWD/bin:$PATH `
	const line = "The annual report\n"
	check(t, files, []script{
		{run: find + `-n -- -r.pdf`, stdout: "2:" + line},
		{run: `for e in docx odt epub rtf; do pandoc -s t.md -o d.$e; done; ` + find + `-h d.*; bmgrep --documents Title d.docx`, stdout: strings.Repeat(line, 4) + "Its Title\n"},
		{run: `zip -qr s.xlsx xl; PATH=${PATH%%:*} ` + find + `s.xlsx`, stdout: line},
		{run: `zip -q z.zip ./-r.pdf; gzip <z.zip | TMPDIR=bin ` + find + `--archives --label=z; ls bin`, stdout: "z{-r.pdf}:" + line + "pdftotext\n"},
		{run: `PATH=${PATH%%:*} bmgrep --documents -h Title ./-r.pdf ./-r.pdf t.md 2>&1`, status: 2,
			stdout: "bmgrep: ./-r.pdf: pdftotext is needed to read this file and others like it; install the package poppler-utils\n% Its Title\n"},
		{run: `head -c 20 ./-r.pdf | ` + find, stderr: "pdftotext failed", status: 2},
		{run: hanging + find + `--converter-timeout=1 ./-r.pdf`, stderr: "printed nothing for 1s", status: 2},
		{run: hanging + `bmgrep --documents -q Title t.md ./-r.pdf`},
		{run: `gzip -k t.md xl/*.xml; ` + onTerminal(`bmgrep -r absent .; ln -s \$(type -p bmgrep) grep; ./grep -r absent xl`), status: 1,
			stdout: "bmgrep: 3 compressed files and 1 PDF were not searched: add --decompress, --documents\n"},
	})
}

func TestMailAndItsAttachments(t *testing.T) {
	needAll(t, "pandoc")
	const making = `pandoc -o d.docx <<<'the annual report'
		{ printf 'Subject: =?utf-8?q?annual?=\nContent-Type: multipart/mixed; boundary=b\n\n--b\n\nan annual one\n--b\n'
		printf 'Content-Type: a/b; name=d.docx\nContent-Transfer-Encoding: base64\n\n'; base64 d.docx; echo --b--; } >m.eml; `
	check(t, nil, []script{
		{run: making + `bmgrep --documents annual m.eml`, stdout: "Subject: annual\nan annual one\n"},
		{run: making + `bmgrep --documents --archives annual m.eml`, stdout: "m.eml:Subject: annual\nm.eml:an annual one\nm.eml{d.docx}:the annual report\n"},
		{run: making + `bmgrep --documents --archives -rl -t docx annual --exclude-dir=x . | grep eml`, stdout: "./m.eml{d.docx}\n"},
		{run: making + `bmgrep --documents report m.eml`, stderr: "--archives", status: 1},
	})
}

func TestAroundDocuments(t *testing.T) {
	needAll(t, "pandoc zip")
	const making = `mkdir d; pandoc -o d/a.docx <<<"it's AB‑12"; pandoc -o d/b.docx <<<other; `
	files := map[string]string{
		"xl/workbook.xml": `<workbook><sheet name="Q1" sheetId="1"/></workbook>`, "xl/worksheets/sheet1.xml": `<row r="7"><c><v>42</v></c></row>`,
	}
	check(t, files, []script{
		{run: making + `printf '\4Anna\0\0\0\1' >'d/~$a.docx'; bmgrep --documents -rho -e AB‑12 d; bmgrep --documents -rhoE 'AB‑[0-9]+' d`, stdout: "AB-12\nAB-12\n"},
		{run: making + `bmgrep --documents -r "it's" d`, stderr: "curly apostrophe", status: 1},
		{run: `zip -qr s.xlsx xl; bmgrep --documents --json 42 s.xlsx | grep -o '"line_number":7.*"sheet":{"text":"Q1"}' | wc -l`, stdout: "1\n"},
		{run: `n=$(printf '\244\240'); echo x >$n; LC_ALL=C zip -q z.zip $n; bmgrep --archives --encoding=cp866 x z.zip`, stdout: "z.zip{да}:x\n"},
		{run: making + `export XDG_CACHE_HOME=$PWD/cache; bmgrep -q --build-index d; bmgrep --documents -rl AB-12 d
			bmgrep -q --build-index --documents d; bmgrep --documents --stats -rl AB-12 d 2>&1 | grep -E 'docx|skipped'; bmgrep -rl word/ d`,
			stdout: "d/a.docx\nd/a.docx\nindex: 1 of 2 files skipped, 0 found new or changed\nd/a.docx\nd/b.docx\n"},
	})
}

func TestBinaryOfficeFormats(t *testing.T) {
	if testing.Short() {
		t.Skip("LibreOffice is slow to start")
	}
	needAll(t, "lowriter")
	// The section's content is linked to another file, and the document is saved with the link.
	const linked = `<?xml version="1.0"?><office:document xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0" xmlns:xlink="http://www.w3.org/1999/xlink"
		xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0" office:mimetype="application/vnd.oasis.opendocument.text"><office:body><office:text>
		<text:section text:name="s"><text:section-source xlink:href="../private.txt"/><text:p>annual report</text:p></text:section></office:text></office:body></office:document>`
	check(t, map[string]string{"d.fodt": linked}, []script{{
		run: `soffice -env:UserInstallation=file://$PWD/profile --headless --convert-to doc d.fodt >/dev/null 2>&1; echo secret >private.txt; mkdir tmp
			TMPDIR=tmp bmgrep --documents -e report -e secret d.doc; ls tmp; PATH=${PATH%%:*} bmgrep --documents report d.doc`,
		stdout: "annual report\n", stderr: "install the package libreoffice-writer", status: 2,
	}})
}
