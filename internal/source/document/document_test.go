package document

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"
)

type parts map[string]string

func (p parts) with(name, content string) parts {
	changed := maps.Clone(p)
	changed[name] = content
	return changed
}

func (p parts) zipped() *bytes.Reader {
	var stored bytes.Buffer
	w := zip.NewWriter(&stored)
	for _, name := range slices.Sorted(maps.Keys(p)) {
		part, _ := w.Create(name)
		_, _ = io.WriteString(part, p[name])
	}
	_ = w.Close()
	return bytes.NewReader(stored.Bytes())
}

// rels returns relationships that are given as KIND=TARGET. Their IDs are r0, r1 and so on.
func rels(all ...string) string {
	text := "<Relationships>"
	for i, r := range all {
		kind, target, _ := strings.Cut(r, "=")
		text += fmt.Sprintf(`<Relationship Id="r%d" Type="http://example.org/%s" Target="%s"/>`, i, kind, target)
	}
	return text + "</Relationships>"
}

// placed returns the lines of a text, each after its place if the text has places.
func placed(text *Text) (string, error) {
	defer func() { _ = text.Close() }()
	content, err := io.ReadAll(text)
	if !text.w.hasPlaces {
		return string(content), err
	}
	var lines strings.Builder
	number := int64(0)
	for line := range bytes.Lines(content) {
		number++
		place := text.PlaceOf(number)
		fmt.Fprintf(&lines, "%s%d:%s", place.Sheet, place.Number, line)
	}
	return lines.String(), err
}

func expect(t *testing.T, text *Text, want, wantErr string) {
	t.Helper()
	got, err := placed(text)
	if got != want || (err == nil) != (wantErr == "") || err != nil && !strings.Contains(err.Error(), wantErr) {
		t.Errorf("got %.400q, %v\nwant %q, %s", got, err, want, wantErr)
	}
}

func runs(texts ...string) string {
	return "<w:r><w:t>" + strings.Join(texts, "</w:t></w:r><w:r><w:t>") + "</w:t></w:r>"
}

func para(texts ...string) string { return "<w:p>" + runs(texts...) + "</w:p>" }

func word(body string) parts {
	return parts{"_rels/.rels": rels("officeDocument=/word/document2.xml"), "word/document2.xml": "<w:document>" + body + "</w:document>"}
}

func TestWord(t *testing.T) {
	box := "<w:txbxContent>" + para("box") + "</w:txbxContent>"
	for body, want := range map[string]string{
		para("an", "nual", " ", "report\u00a0x\u00ady") + "<w:p/>": "annual report xy\n",
		para("a_x000B_b\vc_x0041_"):                                "a b c_x0041_\n",
		"<w:p><w:pPr><w:tabs><w:tab/></w:tabs></w:pPr>" + runs("a") + "<w:noBreakHyphen/>" + runs("b") + "<w:tab/>" + runs("c") + "<w:br/>" + runs("d") + "</w:p>": "a-b\tc d\n",
		"<w:p>" + runs("be") + "<mc:AlternateContent><mc:Choice><w:drawing><wp:positionH><wp:align>center</wp:align></wp:positionH>" + box +
			"</w:drawing></mc:Choice><mc:Fallback>" + box + "</mc:Fallback></mc:AlternateContent>" + runs("fore") + "</w:p>": "before\nbox\n",
		"<w:p><mc:AlternateContent><mc:Choice><w16se:symEx/></mc:Choice><mc:Fallback>" + runs("☺") + "</mc:Fallback></mc:AlternateContent></w:p>":               "☺\n",
		"<w:p><w:instrText>PAGE</w:instrText><w:fldChar/>" + runs("7") + "<w:instrText>MACROBUTTON m [name]</w:instrText><w:fldChar/></w:p>":                    "7[name]\n",
		"<w:p>" + runs("a ") + "<w:del><w:delText>old</w:delText></w:del><w:ins>" + runs("new") + "</w:ins></w:p>":                                              "a new\nold\n",
		"<w:p><w:ruby><w:rt>" + runs("とう") + "</w:rt><w:rubyBase>" + runs("東") + "</w:rubyBase></w:ruby>" + runs("京") + "</w:p>":                                "とう\n東京\n",
		`<w:p><w:pict><v:textpath string="Draft"/></w:pict><w:ddList><w:result w:val="1"/><w:listEntry w:val="no"/><w:listEntry w:val="yes"/></w:ddList></w:p>`: "Draft\nyes\n",
		"<w:tr><w:tc>" + para("a") + para("b") + "</w:tc><w:tc/><w:tc>" + para("c") + "<w:tr><w:tc>" + para("in") + "</w:tc></w:tr></w:tc></w:tr>":              "a b\t\tc\nin\n",
	} {
		expect(t, OpenZip(word(body).zipped()), want, "")
	}
}

func TestRelatedPartsAreReadOnce(t *testing.T) {
	inner, _ := io.ReadAll(word(para("embedded")).zipped())
	points := `<c:strCache><c:pt><c:v>North</c:v></c:pt><c:pt><c:v>South</c:v></c:pt></c:strCache>`
	p := word(para("body"))
	maps.Copy(p, parts{
		"word/_rels/document2.xml.rels": rels("header=h%201.xml", "header=H2.xml", "chart=c.xml", "aFChunk=a.htm", "package=e.docx", "styles=absent.xml"),
		"word/h 1.xml":                  para("head"), "word/h2.xml": para("head"), "word/_rels/h2.xml.rels": rels("header=h2.xml"),
		"word/c.xml": "<c:chart><c:f>Sheet1!A1</c:f>" + points + points + "<c:numCache><c:formatCode>0%</c:formatCode><c:pt><c:v>0.5</c:v></c:pt></c:numCache></c:chart>",
		"word/a.htm": "<p>chunk<p>caf\xe9<br>", "word/e.docx": string(inner),
	})
	expect(t, OpenZip(p.zipped()), "body\nhead\nNorth\tSouth\n50%\nchunk\ncafé\nembedded\n", "")
	expect(t, OpenZip(p.with("word/h 1.xml", "<w:p><w:t>cut").zipped()), "body\ncut\nhead\nNorth\tSouth\n50%\nchunk\ncafé\nembedded\n", "h%201.xml: its XML is cut short")
}

func workbookOf(sheet string) parts {
	return parts{
		"xl/workbook.xml":            `<workbook><sheet name="Q&amp;A" sheetId="9" r:id="r0"/></workbook>`,
		"xl/_rels/workbook.xml.rels": rels("worksheet=s.xml", "sharedStrings=t.xml", "styles=f.xml"),
		"xl/t.xml":                   "<sst><si><r><t>sha</t></r><r><t>red</t></r><rPh><t>x</t></rPh></si></sst>",
		"xl/f.xml":                   `<s><cellStyleXfs><xf numFmtId="9"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="14"/></cellXfs></s>`,
		"xl/s.xml":                   "<worksheet>" + sheet + "</worksheet>",
	}
}

func TestWorkbook(t *testing.T) {
	const sheet = `<row r="2"><c t="s"><v>0</v></c><c r="C2"><f>A1*2</f><v>19.989999999999998</v></c><c s="1"><v>45000</v></c></row>
		<row r="7"><c t="s"><v>0</v></c><c t="b"><v>1</v></c><c t="inlineStr"><is><t>a
b</t></is></c></row><oddHeader>&amp;L&amp;"Arial,Bold"&amp;12R&amp;&amp;D&amp;C&amp;KFF0000Page &amp;P</oddHeader>`
	expect(t, OpenZip(workbookOf(sheet).zipped()), "Q&A0:Q&A\nQ&A2:shared\t\t19.99\t2023-03-15\nQ&A7:shared\tTRUE\ta b\nQ&A0:R&D\nQ&A0:Page\n", "")
	expect(t, OpenZip(workbookOf(`<row><c t="s"><v>1</v></c><c><v>2</v></c></row>`).zipped()), "Q&A0:Q&A\nQ&A1:\t2\n", "shared string that is missing")
}

func TestASheetsRowsTakeOnePlace(t *testing.T) {
	text := OpenZip(workbookOf(strings.Repeat("<row><c><v>1</v></c></row>", 50000)).zipped())
	_, err := io.Copy(io.Discard, text)
	if err != nil || len(text.w.places.runs) != 1 || text.PlaceOf(50001).Number != 50000 {
		t.Errorf("%v, %d runs, the last row is %v", err, len(text.w.places.runs), text.PlaceOf(50001))
	}
}

func slidesOf(shape string) parts {
	return parts{
		"ppt/presentation.xml":            `<p:presentation><p:sldId id="9" r:id="r1"/><p:sldId id="8" r:id="r0"/><p14:sldId id="9"/></p:presentation>`,
		"ppt/_rels/presentation.xml.rels": rels("slide=a.xml", "slide=b.xml"),
		"ppt/a.xml":                       para("second"), "ppt/b.xml": "<p:sld>" + shape + "</p:sld>",
		"ppt/_rels/b.xml.rels": rels("notesSlide=n.xml", "slideLayout=l.xml"),
		"ppt/n.xml":            `<p:notes><a:p><a:t>say</a:t></a:p><a:p><a:fld type="slidenum"><a:t>1</a:t></a:fld></a:p></p:notes>`,
		"ppt/l.xml":            "<p:l><p:sp><p:nvPr><p:ph/></p:nvPr>" + para("Click to edit") + "</p:sp><p:sp>" + para("logo") + "</p:sp></p:l>",
	}
}

func TestSlides(t *testing.T) {
	expect(t, OpenZip(slidesOf("<p:sp><p:ph/>"+para("first")+"</p:sp>").zipped()), "1:first\n1:say\n1:logo\n2:second\n", "")
}

func openDocumentOf(body string) parts {
	return parts{"mimetype": "application/vnd.oasis.opendocument.text", "content.xml": "<o:c>" + body + "</o:c>"}
}

func TestOpenDocument(t *testing.T) {
	for body, want := range map[string]string{
		`<t:p>a
			b<t:note><t:note-citation>1</t:note-citation><t:p>note</t:p></t:note><t:s t:c="2"/><t:date>c</t:date></t:p>`: "a b  c\nnote\n",
		`<t:p>a<o:annotation><dc:creator>who</dc:creator><t:p>why</t:p></o:annotation>b</t:p>`: "ab\nwhy\n",
		`<o:spreadsheet><t:table t:name="S"><t:table-row t:number-rows-repeated="4"><t:table-cell t:number-columns-repeated="9999"/></t:table-row>
			<t:table-row t:number-rows-repeated="2"><t:table-cell t:number-columns-repeated="2"><t:p>x</t:p></t:table-cell><t:table-cell o:value="3"/></t:table-row>
			<t:table-row t:number-rows-repeated="1000000000"><t:table-cell/></t:table-row></t:table></o:spreadsheet>`: "S0:S\nS5:x\tx\t3\nS6:x\tx\t3\n",
		`<d:page/><d:page><d:frame><t:p>b</t:p></d:frame></d:page>`: "2:b\n",
	} {
		expect(t, OpenZip(openDocumentOf(body).zipped()), want, "")
	}
	expect(t, OpenZip(openDocumentOf("").with(odfManifest, "<m:encryption-data/>").zipped()), "", "encrypted")
}

func bookOf(chapter string) parts {
	return parts{
		"mimetype": "application/epub+zip", epubContainer: `<rootfile full-path="b/c.opf"/>`,
		"b/c.opf": `<p><dc:title>Title</dc:title><item id="x" href="extra.html" media-type="application/xhtml+xml"/>
			<item id="y" href="one.html" media-type="application/xhtml+xml"/><itemref idref="y"/></p>`,
		"b/one.html": chapter, "b/extra.html": "<p>extra</p>",
	}
}

func TestEPUB(t *testing.T) {
	const chapter = `<html><head><title>-</title><style>p<b{}</style></head><P>The <i>ﬁrst</i><a epub:type="noteref">1</a>&nbsp;one & 1 < 2
		<table><tr><td>a<td><p>b<tr><td>c</table><pre>x` + "\n" + ` y</pre><ruby>東<rp>(<rt>とう<rp>)</ruby>京`
	expect(t, OpenZip(bookOf(chapter).zipped()), "Title\nThe first one & 1 < 2\na\tb\nc\nx\ny\n東京\nとう\nextra\n", "")
	expect(t, OpenZip(bookOf("").with("META-INF/encryption.xml", `<CipherReference URI="b/one.html"/>`).zipped()), "Title\nextra\n", "encrypted")
}

const someRTF = `{\rtf1\ansi\ansicpg1251{\fonttbl{\f1\fcharset128 Mincho;}}{\*\generator x}{\info{\operator y}}
\'e4\'e0 {\f1\'83\\} \u-10179?\u-8704? a\_b\~c\-d{\footnote note}{\field{\*\fldinst PAGE}{\fldrslt 7}}{\pict\bin2 }}}\par
\intbl a\par b\cell c\cell\row\pard{\shp{\*\shpinst{\sp{\sn fill}{\sv 1}}{\shptxt box}}{\shprslt box}}}`

func TestRTF(t *testing.T) {
	const want = "да ソ 😀 a-b cd7\nnote\na b\tc\nbox\n"
	expect(t, OpenRTF(strings.NewReader(someRTF), 0), want, "")
	expect(t, OpenRTF(strings.NewReader(someRTF[:len(someRTF)-1]), 0), want, "cut short")
}

// layoutOf returns what pdftotext prints for a page. A block is its left edge, its top and its lines, with a bar
// between them. Each character is 5 wide, and each line 10 high.
func layoutOf(blocks ...string) string {
	layout := "<page>"
	for _, block := range blocks {
		var left, top, width int
		fields := strings.Split(block, "|")
		_, _ = fmt.Sscan(fields[0], &left, &top)
		lines := ""
		for i, line := range fields[1:] {
			width = max(width, 5*len(line))
			lines += fmt.Sprintf(`<line xMin="%d" xMax="%d" yMin="%d" yMax="%d">`, left, left+5*len(line), top+12*i, top+12*i+10)
			at := left
			for word := range strings.FieldsSeq(line) {
				lines += fmt.Sprintf(`<word xMin="%d" xMax="%d">%s</word>`, at, at+5*len(word), word)
				at += 5*len(word) + 5
			}
			lines += "</line>"
		}
		layout += fmt.Sprintf(`<block xMin="%d" xMax="%d">%s</block>`, left, left+width, lines)
	}
	return layout + "</page>"
}

func TestPDF(t *testing.T) {
	const long = "Some words that fill the column to"
	for want, blocks := range map[string][]string{
		"2:order AB-1234 is late\n":                           {"0 0|order AB-|1234 is late"},
		"2:an example, an example\n":                          {"0 0|an exam-|ple, an example"},
		"2:a wellknown one\n2:well-known\n":                   {"0 0|a well-|known one"},
		"2:東京大学\n":                                            {"0 0|東京|⼤学"},
		"2:שלום 12\n":                                         {"0 0|12 םולש"},
		"2:Total\t12.50\n2:Tax\t2.10\n":                       {"0 0|Total|Tax", "300 0|12.50|2.10"},
		"2:A long item name\t3\n":                             {"0 0|A long|item name", "300 0|3"},
		"2:" + long + " one end.\n2:" + long + " the other\n": {"0 0|" + long + "|one end.", "300 0|" + long + "|the other"},
		"2:" + long + " the end.\n2:Next\n":                   {"0 0|" + long + "|the end.|Next"},
	} {
		expect(t, OpenPDF(strings.NewReader(layoutOf()+layoutOf(blocks...)), 0), want, "")
	}
	expect(t, OpenPDF(strings.NewReader(layoutOf()), 0), "", "has no text")
}

const someMail = "From a@example.org Thu Jan  1 00:00:00 2026\nSubject: =?utf-8?q?caf=C3?=\n =?utf-8?b?qQ==?= time\n" +
	"Content-Type: multipart/alternative; boundary=b\n\n--b\nContent-Type: text/plain; charset=latin1\n" +
	"Content-Transfer-Encoding: quoted-printable\n\nna=EFve =\nwords\n>From here\n--b\nContent-Type: text/html\n\n<p>na&iuml;ve words<p>more\n" +
	"--b\nContent-Type: image/png; name*=utf-8''%C3%A9.png\n\nxx\n--b--\n\nFrom b@example.org Thu Jan  1 00:00:00 2026\n" +
	"Content-Transfer-Encoding: base64\n\nc2Vj\r\nb25k\n"

func TestMail(t *testing.T) {
	text := OpenMail(strings.NewReader(someMail), 0, true)
	expect(t, text, "From a@example.org Thu Jan  1 00:00:00 2026\nSubject: café time\nContent-Type: multipart/alternative; boundary=b\n"+
		"naïve words\nFrom here\nmore\né.png\nFrom b@example.org Thu Jan  1 00:00:00 2026\nContent-Transfer-Encoding: base64\nsecond\n", "")
	if !text.HasAttachments() {
		t.Error("the image was not noticed")
	}
}

func TestLimits(t *testing.T) {
	nested := word(para("x"))
	for range maxEmbedding + 1 {
		inner, _ := io.ReadAll(nested.zipped())
		nested = word("").with("word/_rels/document2.xml.rels", rels("package=e.docx")).with("word/e.docx", string(inner))
	}
	for cause, p := range map[string]parts{
		"entity":     word("").with("word/document2.xml", `<!DOCTYPE d [<!ENTITY e SYSTEM "/etc/hostname">]><d>&e;</d>`),
		"1000 deep":  word(strings.Repeat("<w:sdt>", 2000)),
		"4 deep":     nested,
		"is missing": word("").with("word/_rels/document2.xml.rels", rels("footnotes=f.xml")),
		"64 MiB":     openDocumentOf(`<t:table-row><t:table-cell t:number-columns-repeated="2000000000"><t:p>` + strings.Repeat("x", 999) + `</t:p></t:table-cell></t:table-row>`),
		"256 MiB":    openDocumentOf(`<t:table-row t:number-rows-repeated="2000000000"><t:table-cell><t:p>` + strings.Repeat("x", 9999) + `</t:p></t:table-cell></t:table-row>`),
	} {
		_, err := io.Copy(io.Discard, OpenZip(p.zipped()))
		if err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%v, want an error with %q", err, cause)
		}
	}
}

func TestAnotherZipIsNoDocument(t *testing.T) {
	if OpenZip(parts{"content.xml": "<a/>"}.zipped()) != nil {
		t.Error("it was taken for one")
	}
}

// checkLines reads the start of a text, which must consist of whole lines that have no control character but tabs.
func checkLines(t *testing.T, text *Text) {
	if text == nil {
		return
	}
	defer func() { _ = text.Close() }()
	content := make([]byte, 1<<20)
	n, err := io.ReadFull(text, content)
	isWhole := n == 0 || content[n-1] == '\n' || !errors.Is(err, io.ErrUnexpectedEOF)
	if !isWhole || bytes.ContainsFunc(content[:n], func(r rune) bool { return r < ' ' && r != '\t' && r != '\n' }) {
		t.Errorf("the text is %q", content[:n])
	}
}

func fuzzWith(f *testing.F, seed string, open func(string) *Text) {
	f.Add(seed)
	f.Fuzz(func(t *testing.T, content string) { checkLines(t, open(content)) })
}

func fuzzZip(f *testing.F, seed string, of func(string) parts) {
	fuzzWith(f, seed, func(content string) *Text { return OpenZip(of(content).zipped()) })
}

func FuzzWord(f *testing.F) {
	fuzzZip(f, "<w:tr><w:tc><w:del>"+para("a")+"</w:del></w:tc></w:tr>", word)
}
func FuzzSlides(f *testing.F) { fuzzZip(f, "<p:sp><p:ph/>"+para("a")+"</p:sp>", slidesOf) }
func FuzzEPUB(f *testing.F)   { fuzzZip(f, "<table><td><ruby>a<rt>b</table><pre>&#10;", bookOf) }

func FuzzWorkbook(f *testing.F) {
	fuzzZip(f, `<row r="2"><c r="B2" s="1" t="s"><v>0</v></c></row><oddHeader>&amp;K</oddHeader>`, workbookOf)
}

func FuzzOpenDocument(f *testing.F) {
	fuzzZip(f, `<spreadsheet><table><table-row number-rows-repeated="2"><table-cell><p>a<s c="2"/><object href="."/></p></table-cell></table-row></table></spreadsheet>`, openDocumentOf)
}

func FuzzRTF(f *testing.F) {
	fuzzWith(f, someRTF, func(content string) *Text { return OpenRTF(strings.NewReader(content), 0) })
}

func FuzzMail(f *testing.F) {
	fuzzWith(f, someMail, func(content string) *Text { return OpenMail(strings.NewReader(content), 0, true) })
}

func FuzzPDF(f *testing.F) {
	fuzzWith(f, layoutOf("0 0|a b-|c", "90 0|1|d"), func(content string) *Text { return OpenPDF(strings.NewReader(content), 0) })
}

func TestACompoundFileHasOneOfTwoSectorSizes(t *testing.T) {
	for shift, sectorSize := range map[byte]int{9: 512, 12: 4096, 0: 512, 200: 512} {
		file := make([]byte, 3*sectorSize)
		file[0x1e], file[0x4c] = shift, 1 // The directory is sector 0, and the allocation table is sector 1.
		directory, table := file[sectorSize:], file[2*sectorSize:]
		directory[0x4c] = 1 // The root's child is entry 1.
		for i, letter := range []byte("WordDocument") {
			directory[128+2*i] = letter
		}
		copy(table, "\xfe\xff\xff\xff")
		suffix := InspectCompound(strings.NewReader(string(file))).Suffix
		if suffix != "doc" {
			t.Errorf("with a sector shift of %d the suffix is %q, want doc", shift, suffix)
		}
	}
}

func FuzzCompound(f *testing.F) {
	f.Add(CompoundSignature + strings.Repeat("\x00", 22) + "\x09" + strings.Repeat("\x00", 1200))
	f.Fuzz(func(t *testing.T, content string) {
		suffix := InspectCompound(strings.NewReader(content)).Suffix
		if suffix != "" && suffix != "doc" && suffix != "xls" && suffix != "ppt" {
			t.Errorf("the suffix is %q", suffix)
		}
	})
}
