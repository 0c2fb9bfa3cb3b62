package document

import (
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"bmgrep/internal/source/document/markup"
)

// A relationship leads from one part of an Office Open XML package to another (ECMA-376, part 2).
type relationship struct {
	id, target string
	// kind is the last word of the type, which the strict and the transitional formats share.
	kind string
}

// relationshipsOf leaves out the relationships to anything outside the package.
func (p *pack) relationshipsOf(part string) (all []relationship) {
	folder, name := path.Split(part)
	p.scan(folder+"_rels/"+name+".rels", func(s *markup.Scanner) {
		if string(s.Name) == "Relationship" && !s.Has("TargetMode", "External") {
			id, kind := string(s.Attr("Id")), path.Base(string(s.Attr("Type")))
			all = append(all, relationship{id: id, kind: kind, target: resolve(part, string(s.Attr("Target")))})
		}
	})
	return all
}

// targetOf returns the first target of a kind. Without one, it returns the name that such a part usually has.
func targetOf(all []relationship, kind, usual string) string {
	i := slices.IndexFunc(all, func(r relationship) bool { return r.kind == kind })
	if i < 0 {
		return usual
	}
	return all[i].target
}

func targetsByID(all []relationship) map[string]string {
	targets := map[string]string{}
	for _, r := range all {
		targets[r.id] = r.target
	}
	return targets
}

// findOfficeReader tells the kind of document from its main part.
func (p *pack) findOfficeReader() func() {
	main := targetOf(p.relationshipsOf(""), "officeDocument", "")
	for _, usual := range [...]string{"word/document.xml", "xl/workbook.xml", "ppt/presentation.xml"} {
		if main == "" && p.has(usual) {
			main = usual
		}
	}
	switch {
	case main == "":
		return nil
	case path.Ext(main) == ".bin":
		return func() { p.fail(errors.New("a binary workbook (xlsb) cannot be read; save it as xlsx")) }
	}
	return func() { p.readOffice(main) }
}

func (p *pack) readOffice(main string) {
	if !p.require(main) {
		return
	}
	related := p.relationshipsOf(main)
	p.scan(main, func(s *markup.Scanner) {
		switch string(s.Name) {
		case "workbook":
			p.readWorkbook(s, main, related)
		case "presentation":
			p.readPresentation(s, related)
		default:
			(&officeText{writer: p.writer}).children(s, false)
			p.endParagraph()
			p.readRelated(related)
		}
	})
}

func (p *pack) readPresentation(s *markup.Scanner, related []relationship) {
	targets, number := targetsByID(related), int64(0)
	eachInside(s, func() {
		id := s.Attr(":id")
		if string(s.Name) != "sldId" || id == nil { // The list of sections names the slides again, by other means.
			return
		}
		number++
		p.at(Place{Number: number})
		slide := targets[string(id)]
		if p.require(slide) {
			p.readPart(slide, officeText{})
			p.readRelated(p.relationshipsOf(slide))
		}
	})
}

// readRelated reads the parts whose text is shown with that of the part that refers to them.
func (p *pack) readRelated(related []relationship) {
	for _, r := range related {
		read := p.readerOf(r.kind)
		if read == nil || !p.require(r.target) {
			continue
		}
		read(r.target)
		// A master refers to all its layouts, used or not, and a chart to the workbook that repeats its values.
		further := slices.DeleteFunc(p.relationshipsOf(r.target), func(next relationship) bool {
			return next.kind == "slideLayout" || next.kind == "package" && strings.HasPrefix(r.kind, "chart")
		})
		p.readRelated(further)
	}
}

func (p *pack) readerOf(kind string) func(part string) {
	switch kind {
	case "footnotes", "endnotes", "comments", "threadedComment", "drawing", "chartUserShapes", "diagramData":
		return func(part string) { p.readPart(part, officeText{}) }
	case "notesSlide":
		return func(part string) { p.readPart(part, officeText{hidesSlideNumber: true}) }
	case "header", "footer", "slideLayout", "slideMaster":
		return func(part string) {
			p.once(p.repeated, func() { p.readPart(part, officeText{hidesPlaceholders: true}) })
		}
	case "chart", "chartEx":
		return p.readChart
	case "aFChunk", "afChunk", "package":
		return p.readEmbedded
	case "vmlDrawing": // Excel writes these with the unclosed tags of HTML.
		return func(part string) {
			p.open(part, func(r io.Reader) error { return p.readHTML(markup.NewHTML(r, false)) })
		}
	}
	return nil
}

func (p *pack) readPart(name string, text officeText) {
	text.writer = p.writer
	p.scan(name, func(s *markup.Scanner) { text.children(s, false) })
	p.endParagraph()
}
