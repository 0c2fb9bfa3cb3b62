package convert

import (
	"archive/zip"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"
)

// An Office is a document that is stored as a zip.
type Office struct {
	Format
	// NeedsPandoc is false if the document's parts are a fair substitute for what pandoc would give.
	NeedsPandoc bool
	files       []*zip.File
	// body and extras hold globs for the names of its parts, separated by spaces. Pandoc leaves the extras out.
	body, extras string
}

// OpenOffice returns the document in a zip, or nil if the zip is something else.
func OpenOffice(store io.ReaderAt, size int64) *Office {
	directory, _ := zip.NewReader(store, size)
	if directory == nil {
		return nil
	}
	o := &Office{Format: Format{Class: Document}, files: directory.File}
	switch o.mark() {
	case "word/document.xml":
		o.Name, o.NeedsPandoc, o.extras = "docx", true, "word/header*.xml word/footer*.xml word/comments.xml"
	case "application/vnd.oasis.opendocument.text":
		o.Name, o.NeedsPandoc, o.extras = "odt", true, "styles.xml"
	case "application/epub+zip":
		o.Name, o.NeedsPandoc = "epub", true
	case "xl/workbook.xml":
		o.Name, o.body, o.extras = "xlsx", "xl/sharedStrings.xml xl/worksheets/*.xml", "xl/comments*.xml"
	case "ppt/presentation.xml":
		o.Name, o.body, o.extras = "pptx", "ppt/slides/*.xml", "ppt/notesSlides/*.xml"
	case "application/vnd.oasis.opendocument.spreadsheet":
		o.Name, o.body = "ods", "content.xml"
	case "application/vnd.oasis.opendocument.presentation", "application/vnd.oasis.opendocument.graphics":
		o.Name, o.body = "odp", "content.xml"
	default:
		return nil
	}
	return o
}

// mark returns the document's media type, or the name of the part that tells its kind.
func (o *Office) mark() string {
	const longest = 100
	for _, file := range o.files {
		switch file.Name {
		case "word/document.xml", "xl/workbook.xml", "ppt/presentation.xml":
			return file.Name
		case "mimetype":
			mediaType, _ := io.ReadAll(io.LimitReader(&part{file: file}, longest))
			return strings.TrimSuffix(strings.TrimSpace(string(mediaType)), "-template")
		}
	}
	return ""
}

// Body returns the text of the parts that pandoc would read.
func (o *Office) Body() io.Reader { return o.textOf(o.body) }

// Extras returns the text that pandoc leaves out, such as page headers and comments.
func (o *Office) Extras() io.Reader { return o.textOf(o.extras) }

func (o *Office) textOf(globs string) io.Reader {
	var texts []io.Reader
	for glob := range strings.FieldsSeq(globs) {
		files := slices.DeleteFunc(slices.Clone(o.files), func(f *zip.File) bool {
			matches, _ := path.Match(glob, f.Name)
			return !matches
		})
		// Shorter names come first, so that slide2 precedes slide10.
		slices.SortFunc(files, func(a, b *zip.File) int { return cmp.Or(len(a.Name)-len(b.Name), strings.Compare(a.Name, b.Name)) })
		for _, file := range files {
			texts = append(texts, MarkupText(&part{file: file}))
		}
	}
	return io.MultiReader(texts...)
}

// A part is a file of the zip. It is opened when it is first read.
type part struct {
	file *zip.File
	text io.Reader
}

func (p *part) Read(b []byte) (n int, err error) {
	if p.text == nil {
		p.text, err = p.file.Open()
	}
	if err == nil {
		n, err = p.text.Read(b)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		err = fmt.Errorf("cannot read its part %s: %w", p.file.Name, err)
	}
	return n, err
}
