package document

import (
	"bytes"
	"path"

	"bmgrep/internal/source/document/markup"
)

const odfManifest = "META-INF/manifest.xml"

// An openDocument reads the text, spreadsheets, slides and drawings of the OpenDocument format. In all of them,
// text is what stands inside a paragraph or a heading.
type openDocument struct {
	*pack
	// folder has the parts of the document, which may be an object inside another.
	folder                  string
	isSpreadsheet, isSlides bool
	// usedMasters has the names of the master pages that the content refers to.
	usedMasters map[string]bool
	isInMaster  bool
	// number is that of the last slide, or of the last row of the sheet.
	number int64
	sheet  string
}

func (p *pack) readOpenDocument() {
	p.scan(odfManifest, func(s *markup.Scanner) {
		if string(s.Name) == "encryption-data" {
			p.halt(ErrEncrypted)
		}
	})
	if p.require("content.xml") {
		p.readFolder(".")
	}
}

func (p *pack) readFolder(folder string) {
	o := &openDocument{pack: p, folder: folder, usedMasters: map[string]bool{"Default": true}}
	p.scan(path.Join(folder, "content.xml"), func(s *markup.Scanner) { o.element(s, false) })
	if o.isSpreadsheet || o.isSlides {
		p.at(Place{})
	}
	o.isInMaster = true
	p.scan(path.Join(folder, "styles.xml"), func(s *markup.Scanner) {
		isAlwaysUsed := !o.isSpreadsheet && !o.isSlides
		if string(s.Name) == "master-page" && (isAlwaysUsed || o.usedMasters[string(s.Attr("name"))]) {
			p.once(p.repeated, func() { o.children(s, false) })
		}
	})
}

func (o *openDocument) children(s *markup.Scanner, isText bool) {
	for depth := s.Depth(); s.NextInside(depth); {
		if s.Kind == markup.Start {
			o.element(s, isText)
		} else if s.Kind == markup.Text && isText {
			o.words(s.Text)
		}
	}
}

func (o *openDocument) element(s *markup.Scanner, isText bool) {
	if o.isInMaster && o.isHiddenInMaster(s) {
		s.Skip()
		return
	}
	switch string(s.Name) {
	case "p", "h", "header-decl", "footer-decl", "date-time-decl", "math":
		o.children(s, true)
		o.endParagraph()
	case "note", "annotation", "frame", "custom-shape", "rect", "ellipse", "circle", "line", "polygon", "polyline",
		"regular-polygon", "path", "connector", "caption", "measure", "g", "control", "scene":
		o.aside(func() { o.children(s, false) })
	case "ruby-text":
		o.aside(func() { o.children(s, true) })
	case "table-row":
		o.readRow(s)
	case "object":
		o.readObject(s)
	case "binary-data", "script", "number", "content-validations":
		s.Skip()
	default:
		o.takeTag(s)
		o.children(s, isText)
	}
}

// isHiddenInMaster reports whether an element of a master page is switched off, or only stands in for something.
func (o *openDocument) isHiddenInMaster(s *markup.Scanner) bool {
	switch string(s.Name) {
	case "page-number", "page-count", "sheet-name", "notes":
		return true
	case "title", "file-name", "date", "time":
		return o.isSpreadsheet
	}
	return s.Has("display", "false") || o.isSlides && s.Attr("class") != nil
}

// takeTag acts on what a start tag itself says.
func (o *openDocument) takeTag(s *markup.Scanner) {
	const mostSpaces = 1000
	switch string(s.Name) {
	case "s":
		o.text(bytes.Repeat([]byte(" "), min(s.Int("c", 1), mostSpaces)))
	case "tab":
		o.tab()
	case "line-break":
		o.space()
	case "spreadsheet":
		o.isSpreadsheet = true
	case "style":
		o.usedMasters[string(s.Attr("master-page-name"))] = true
	case "page":
		o.usedMasters[string(s.Attr("master-page-name"))] = true
		o.isSlides = true
		o.number++
		o.at(Place{Number: o.number})
	case "table":
		if o.isSpreadsheet && len(o.frames) == 1 {
			o.sheet, o.number = string(s.Attr("name")), 0
			o.at(Place{Sheet: o.sheet})
			o.paragraph([]byte(o.sheet))
		}
	}
}

// readObject reads a chart, a formula or another document that is embedded.
func (o *openDocument) readObject(s *markup.Scanner) {
	folder := path.Join(o.folder, string(s.Attr("href")))
	if o.embedding < maxEmbedding {
		o.embedding++
		o.readFolder(folder)
		o.embedding--
	} else {
		o.fail(errEmbedding)
	}
	o.children(s, false)
}

func (o *openDocument) readRow(s *markup.Scanner) {
	repeats := int64(s.Int("number-rows-repeated", 1))
	o.startRow()
	row := o.capture(func() { eachInside(s, func() { o.readCell(s) }) })
	isOfSheet := o.isSpreadsheet && len(o.frames) == 1
	for i := int64(1); i == 1 || i <= repeats && len(row) > 0 && !o.isStopped; i++ {
		if isOfSheet {
			o.at(Place{Number: o.number + i, Sheet: o.sheet})
		}
		o.text(row)
		o.endLine()
	}
	o.endRow()
	if isOfSheet {
		o.number += repeats
	}
}

func (o *openDocument) readCell(s *markup.Scanner) {
	if !bytes.HasSuffix(s.Name, []byte("table-cell")) {
		return
	}
	repeats := s.Int("number-columns-repeated", 1)
	var value []byte
	for name, stored := range s.Attributes {
		if bytes.HasSuffix(name, []byte("value")) {
			value = bytes.Clone(stored)
		}
	}
	shown := o.capture(func() { o.children(s, false) })
	if len(shown) == 0 { // A program that does not format its cells leaves out the paragraph.
		shown = value
	}
	for ; repeats > 1 && len(shown) > 0 && !o.isStopped; repeats-- {
		o.text(shown)
		o.endCells(1)
	}
	o.text(shown)
	o.endCells(repeats)
}
