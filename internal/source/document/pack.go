package document

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"net/url"
	"path"
	"strings"

	"bmgrep/internal/source/archive"
	"bmgrep/internal/source/document/markup"
)

// maxEmbedding is how many documents deep a document can lie.
const maxEmbedding = 4

var errEmbedding = errors.New("documents can be embedded 4 deep at most")

// ErrEncrypted is the error of a document that cannot be read without its password.
var ErrEncrypted = errors.New("the document is encrypted")

// A pack is a document that is stored as a zip of parts.
type pack struct {
	*writer
	// The keys of parts and isRead come from partKey. A part is read only once, however many others refer to it.
	parts  map[string]archive.Member
	isRead map[string]bool
	// damage is what is wrong with the zip as a whole.
	damage error
	// repeated holds the lines of page headers and the like, which many parts may share.
	repeated map[string]bool
}

// OpenZip returns the text of the document in a zip, or nil if the zip is something else.
func OpenZip(store archive.Store) *Text {
	p := openPack(store, newWriter(0))
	read := p.findReader()
	if read == nil {
		return nil
	}
	return newText(store.Size(), func(w *writer) {
		p.writer = w
		p.readWith(read)
	})
}

func openPack(store archive.Store, w *writer) *pack {
	p := &pack{writer: w, parts: map[string]archive.Member{}, isRead: map[string]bool{}, repeated: map[string]bool{}}
	members := archive.NewZip(store, nil)
	for {
		member, err := members.Next()
		if err != nil {
			if !errors.Is(err, io.EOF) {
				p.damage = err
			}
			return p
		}
		p.parts[partKey(member.Name())] = member
	}
}

func partKey(name string) string {
	unescaped, err := url.PathUnescape(name)
	if err == nil {
		name = unescaped
	}
	return strings.ToLower(path.Clean("/" + strings.ReplaceAll(name, `\`, "/")))
}

// resolve returns the name of the part that another refers to.
func resolve(from, target string) string {
	if strings.HasPrefix(target, "/") {
		return target[1:]
	}
	return path.Join(path.Dir(from), target)
}

// findReader returns the function that reads the pack's kind of document, or nil.
func (p *pack) findReader() func() {
	mediaType := ""
	p.open("mimetype", func(r io.Reader) error {
		const longest = 100
		content, _ := io.ReadAll(io.LimitReader(r, longest))
		mediaType = string(bytes.TrimSpace(content))
		return nil
	})
	switch {
	case strings.HasPrefix(mediaType, "application/vnd.oasis.opendocument."):
		return p.readOpenDocument
	case mediaType == "application/epub+zip", mediaType == "" && p.has(epubContainer):
		return p.readEPUB
	case mediaType == "" && p.has("content.xml") && p.has(odfManifest):
		return p.readOpenDocument
	}
	return p.findOfficeReader()
}

func (p *pack) readWith(read func()) {
	if p.damage != nil {
		p.fail(fmt.Errorf("the document is damaged: %w", p.damage))
	}
	read()
}

func (p *pack) has(name string) bool { return p.parts[partKey(name)] != nil }

// open has read take the bytes of a part, if there is such a part and it has not been read.
func (p *pack) open(name string, read func(io.Reader) error) {
	key := partKey(name)
	if p.parts[key] == nil || p.isRead[key] || p.isStopped {
		return
	}
	p.isRead[key] = true
	content, err := p.parts[key].Open()
	if err == nil {
		err = read(&budgetedReader{content, p.writer})
		_ = content.Close()
	}
	if err != nil {
		p.fail(fmt.Errorf("cannot read its part %s: %w", name, err))
	}
}

// require reports whether there is a part. If not, that is damage.
func (p *pack) require(name string) bool {
	if !p.has(name) {
		p.fail(fmt.Errorf("the document is damaged: its part %s is missing", name))
	}
	return p.has(name)
}

// scan calls visit at each start tag of a part that an earlier call has not read past.
func (p *pack) scan(name string, visit func(*markup.Scanner)) {
	p.open(name, func(r io.Reader) error {
		s := markup.NewXML(r)
		for s.Next() {
			if s.Kind == markup.Start {
				visit(s)
			}
		}
		return s.Err()
	})
}

// eachInside calls visit at each start tag in the element that is open, unless an earlier call has read past it.
func eachInside(s *markup.Scanner, visit func()) {
	for depth := s.Depth(); s.NextInside(depth); {
		if s.Kind == markup.Start {
			visit()
		}
	}
}

// readEmbedded reads a part that is a whole document in itself, in whatever format.
func (p *pack) readEmbedded(name string) {
	p.open(name, func(r io.Reader) error {
		if p.embedding == maxEmbedding {
			return errEmbedding
		}
		content, err := io.ReadAll(r)
		p.embedding++
		p.aside(func() { err = errors.Join(err, p.readAnyFormat(name, content)) })
		p.embedding--
		return err
	})
}

func (w *writer) readAnyFormat(name string, content []byte) error {
	stored := bytes.NewReader(content)
	switch suffix := strings.ToLower(path.Ext(name)); {
	case bytes.HasPrefix(content, []byte("PK\x03\x04")):
		inner := openPack(stored, w)
		read := inner.findReader()
		if read != nil {
			inner.readWith(read)
		}
		return nil
	case bytes.HasPrefix(content, []byte(`{\rtf`)):
		return w.readRTF(stored)
	case bytes.HasPrefix(content, []byte("MIME-Version:")) || strings.HasPrefix(suffix, ".mht"):
		return w.readMail(stored, true)
	case suffix == ".txt":
		return w.readPlain(stored, false)
	case bytes.HasPrefix(content, []byte(CompoundSignature)):
		return errors.New("it is in a binary format of Office, which is not read when it is embedded")
	}
	return w.readHTML(markup.NewHTML(stored, false))
}

// A budgetedReader ends once the document has unpacked to too much, or is no longer wanted.
type budgetedReader struct {
	io.Reader
	w *writer
}

func (r *budgetedReader) Read(p []byte) (int, error) {
	if r.w.inputBudget < 0 {
		r.w.halt(errExpansion)
	}
	if r.w.isStopped {
		return 0, errClosed
	}
	n, err := r.Reader.Read(p)
	r.w.inputBudget -= int64(n)
	return n, err
}
