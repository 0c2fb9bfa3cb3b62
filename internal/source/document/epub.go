package document

import (
	"errors"
	"io"
	"strings"

	"bmgrep/internal/source/document/markup"
)

const epubContainer = "META-INF/container.xml"

func (p *pack) readEPUB() {
	isEncrypted := map[string]bool{}
	p.scan("META-INF/encryption.xml", func(s *markup.Scanner) {
		if string(s.Name) == "CipherReference" {
			isEncrypted[partKey(string(s.Attr("URI")))] = true
		}
	})
	var chapters []string
	p.scan(epubContainer, func(s *markup.Scanner) {
		if string(s.Name) == "rootfile" && chapters == nil {
			chapters = p.readContents(string(s.Attr("full-path")))
		}
	})
	if chapters == nil {
		p.fail(errors.New("the document is damaged: it lists no chapters"))
	}
	for _, chapter := range chapters {
		if isEncrypted[partKey(chapter)] {
			p.fail(ErrEncrypted)
		} else if p.require(chapter) {
			p.open(chapter, func(r io.Reader) error { return p.readHTML(markup.NewHTML(r, false)) })
		}
	}
}

// readContents writes the title and the authors of a book. It returns the chapters of the spine, and then the
// others, which only links lead to. A table of contents that is not in the spine is no page of the book.
func (p *pack) readContents(part string) (chapters []string) {
	var others []string
	byID := map[string]string{}
	p.scan(part, func(s *markup.Scanner) {
		switch string(s.Name) {
		case "title", "creator":
			p.words(s.AppendContent(nil))
			p.endParagraph()
		case "item":
			name, mediaType := resolve(part, string(s.Attr("href"))), string(s.Attr("media-type"))
			isHTML := strings.Contains(mediaType, "html")
			if isHTML || strings.HasSuffix(mediaType, "xml") {
				byID[string(s.Attr("id"))] = name
			}
			if isHTML && !strings.Contains(string(s.Attr("properties")), "nav") {
				others = append(others, name)
			}
		case "itemref":
			name, isText := byID[string(s.Attr("idref"))]
			if isText {
				chapters = append(chapters, name)
			}
		}
	})
	return append(chapters, others...)
}
