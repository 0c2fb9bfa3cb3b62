package document

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
	"strings"

	"golang.org/x/text/transform"

	"bmgrep/internal/source/charset"
	"bmgrep/internal/source/document/markup"
	"bmgrep/internal/source/mail"
)

// OpenMail returns the text of a message or a mailbox of some size: the headers, the text parts and the names of
// the attachments. hasTextAttachments says whether attachments that are text belong to it.
func OpenMail(stored io.Reader, size int64, hasTextAttachments bool) *Text {
	return newText(size, func(w *writer) { w.fail(w.readMail(stored, hasTextAttachments)) })
}

func (w *writer) readMail(stored io.Reader, hasTextAttachments bool) error {
	parts := mail.NewReader(stored)
	// The renderings of one text share most lines.
	var alternatives map[string]bool
	for !w.isStopped {
		part, err := parts.Next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if part.IsMessage && w.embedding == 0 {
			for _, field := range part.Header {
				w.paragraph([]byte(field))
			}
		}
		if part.MediaType == "multipart/alternative" {
			alternatives = map[string]bool{}
		}
		w.paragraph([]byte(part.FileName))
		switch {
		case part.IsAttachment() && !(part.IsText() && hasTextAttachments):
			w.hasAttachments.Store(true)
		case part.IsText() && part.IsAlternative:
			w.once(alternatives, func() { w.fail(w.readTextPart(part)) })
		case part.IsText():
			w.fail(w.readTextPart(part))
		}
	}
	return nil
}

func (w *writer) readTextPart(part *mail.Part) error {
	text := part.Body
	stored, err := charset.LookupLabel(cmp.Or(part.Charset, "utf8"))
	if stored != nil {
		text = transform.NewReader(text, stored.NewDecoder())
	}
	if part.MediaType == "text/html" {
		return w.readHTML(markup.NewHTML(text, err == nil && part.Charset != ""))
	}
	if err != nil && !strings.Contains(strings.ToLower(part.Charset), "unknown") {
		w.fail(errors.New("a part is in the unknown encoding " + part.Charset + ", and was searched as it is"))
	}
	return w.readPlain(text, part.IsFlowed)
}

// readPlain gives the lines of a text. If it is flowed (RFC 3676), a line that ends in a space goes on in the next.
func (w *writer) readPlain(text io.Reader, isFlowed bool) error {
	lines := bufio.NewScanner(text)
	lines.Buffer(nil, maxLine)
	for isContinued := false; !w.isStopped && lines.Scan(); {
		line := lines.Bytes()
		if isContinued {
			line = bytes.TrimLeft(line, "> ")
		}
		w.text(line)
		isContinued = isFlowed && bytes.HasSuffix(line, []byte(" ")) && string(line) != "-- "
		if !isContinued {
			w.endParagraph()
		}
	}
	w.endParagraph()
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		return errLongLine
	}
	return lines.Err()
}
