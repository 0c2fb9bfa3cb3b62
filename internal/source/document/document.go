// Package document gives the text of office documents, e-books, PDFs and mail as lines: one for each paragraph,
// and one for each row of a table. It knows nothing of searching, runs no program and opens no file.
//
// Start reading at Text, and then at writer.go, to which the reader of every format gives the same few events.
// pack.go tells apart the formats that are zip files. Each other file reads one format.
package document

import (
	"io"
	"iter"
)

// A Text is the lines of a document. A damaged part does not end it: its last error says what was left out.
type Text struct {
	w    *writer
	next func() ([]byte, bool)
	stop func()
	rest []byte
}

// newText returns the text that read writes, for a file of some size. read runs only as far as the text is read.
func newText(storedSize int64, read func(*writer)) *Text {
	t := &Text{w: newWriter(storedSize)}
	t.next, t.stop = iter.Pull(func(yield func([]byte) bool) {
		t.w.yield = yield
		read(t.w)
		t.w.finish()
	})
	return t
}

func (t *Text) Read(p []byte) (int, error) {
	for len(t.rest) == 0 {
		var hasMore bool
		t.rest, hasMore = t.next()
		switch {
		case hasMore:
		case t.w.damage != nil:
			return 0, t.w.damage
		default:
			return 0, io.EOF
		}
	}
	n := copy(p, t.rest)
	t.rest = t.rest[n:]
	return n, nil
}

// Close frees what the text holds. It must not be called during a Read.
func (t *Text) Close() error {
	t.stop()
	return nil
}

// PlaceOf returns the place of a line that has been read, counting from 1. It may be called during a Read.
func (t *Text) PlaceOf(line int64) Place { return t.w.places.of(line) }

// HasAttachments reports whether the mail that has been read so far has attachments that are no part of the text.
func (t *Text) HasAttachments() bool { return t.w.hasAttachments.Load() }
