package source

import (
	"cmp"
	"errors"
	"io"
	"os"
	"path"
	"slices"
	"strings"

	"bmgrep/internal/osfile"
	"bmgrep/internal/source/archive"
	"bmgrep/internal/source/convert"
	"bmgrep/internal/source/document"
)

// A conversion makes the source of a file that is read by another program, or as a document.
type conversion struct {
	origin Input
	opts   *Options
	// input has the file's bytes, and closers is all that the new source has to close, in order.
	input   *os.File
	size    int64
	closers []io.Closer
}

// converted returns the source that takes the place of one in a foreign format. It closes that one.
func converted(stored Source, input Input, opts *Options) (Source, error) {
	c, format := &conversion{origin: input, opts: opts}, stored.Stream().foreign
	damage, layers := c.store(stored), stored.Stream().layers
	stored.Leave(-1)
	stored.Close()
	if c.input == nil {
		return nil, damage
	}
	c.closers = []io.Closer{c.input}
	p, err := c.open(format)
	if err != nil {
		_ = c.input.Close()
		return nil, cmp.Or(damage, err)
	}
	p.stream.damage = cmp.Or(damage, p.stream.damage)
	p.stream.layers += layers
	return p, nil
}

// store sets the input to a file that a program can seek in: the stored one, or else a copy.
func (c *conversion) store(stored Source) (err error) {
	f, isFile := stored.(*file)
	if isFile && f.textAt == 0 && !f.stdin {
		c.size = f.size
		c.input, err = osfile.Open(c.origin.Path)
	} else {
		c.input, c.size, err = archive.Spool(stored.Stream().fromStart())
	}
	return err
}

// stored returns a new reader of the file's bytes.
func (c *conversion) stored() *io.SectionReader { return io.NewSectionReader(c.input, 0, c.size) }

func (c *conversion) open(format *convert.Format) (*piped, error) {
	switch format.Name {
	case convert.PDF:
		return c.openPDF(format)
	case convert.RTF:
		return c.document(document.OpenRTF(c.stored(), c.size)), nil
	case convert.Zip:
		return c.openZip(), nil
	case convert.Compound:
		return c.openCompound()
	case convert.Mail:
		return c.openMail(), nil
	}
	if format.Class == convert.Archive {
		return c.openArchive(format)
	}
	return c.openCompressed(format)
}

func (c *conversion) openCompressed(format *convert.Format) (*piped, error) {
	output, err := c.run(format.Program(), c.input, usualLocale)
	if err != nil {
		return nil, err
	}
	name := c.origin.Name()
	inner := Input{Path: strings.TrimSuffix(name, path.Ext(name)), Decoding: c.origin.Decoding}
	p := c.source(output)
	p.stream.unwrap(inner, c.opts)
	if p.stream.foreign != nil {
		again, err := converted(p, inner, c.opts)
		p, _ = again.(*piped)
		return p, err
	}
	p.stop = output.stop
	return p, nil
}

func (c *conversion) openArchive(format *convert.Format) (*piped, error) {
	locale := c.opts.Runner.archiveLocale()
	output, err := c.run(format.Program(), format.Input(c.input, c.size), locale)
	if err != nil {
		return nil, err
	}
	output.isComplaint = func(message string) bool { return message != "" } // bsdtar may leave a member out, and succeed.
	output.explain = func(message string) string {
		if !strings.Contains(message, "(null)") {
			return message
		}
		_, _ = c.input.Seek(0, io.SeekStart)
		return cmp.Or(c.opts.Runner.runToEnd(convert.ArchiveCheck(), format.Input(c.input, c.size), locale), message)
	}
	p := c.source(output)
	p.stream.archiveKind, p.stop = archive.Tar, output.stop
	return p, nil
}

func (c *conversion) openPDF(format *convert.Format) (*piped, error) {
	output, err := c.run(format.Program(), c.input, usualLocale)
	if err != nil {
		return nil, err
	}
	output.isComplaint = convert.TellsOfLostText
	output.explain = func(message string) string {
		if strings.Contains(message, "Incorrect password") {
			return document.ErrEncrypted.Error()
		}
		first, _, _ := strings.Cut(message, "\n")
		return "the document may be damaged: " + first
	}
	p := c.document(document.OpenPDF(output, c.size))
	p.stop = output.stop
	return p, nil
}

func (c *conversion) openZip() *piped {
	text := document.OpenZip(c.stored())
	if text != nil {
		return c.document(text)
	}
	p := c.openAsStored()
	if convert.ClassBySuffix(c.origin.Name()) == convert.Document {
		p.stream.damage = errors.New("the document is cut short or damaged, so it was searched as a zip")
	}
	return p
}

func (c *conversion) openCompound() (*piped, error) {
	legacy := document.InspectCompound(c.input)
	if legacy.Suffix == "" && legacy.IsEncrypted {
		return nil, document.ErrEncrypted
	}
	if legacy.Suffix == "" {
		p := c.openAsStored()
		if convert.IsOfficeName(c.origin.Name()) {
			p.stream.damage = errors.New("the document is cut short or damaged, and was searched as it is")
		}
		return p, nil
	}
	saved, err := c.opts.Runner.saveAsOpenDocument(c.stored(), legacy)
	if err != nil {
		return nil, err
	}
	text := document.OpenZip(saved)
	if text == nil {
		return nil, errors.New("LibreOffice has not converted the document properly")
	}
	return c.document(text), nil
}

// openMail returns the text of some mail, or an archive of that text and the attachments.
func (c *conversion) openMail() *piped {
	if !c.origin.Archives {
		return c.document(document.OpenMail(c.stored(), c.size, true))
	}
	p := c.source(strings.NewReader(""))
	p.size = c.size
	p.members = archive.NewMail(c.stored(), func() io.ReadCloser {
		if c.origin.Documents {
			return document.OpenMail(c.stored(), c.size, false)
		}
		return io.NopCloser(c.stored())
	})
	return p
}

// openAsStored returns the source of a file that has proved to be no document.
func (c *conversion) openAsStored() *piped {
	p := c.source(c.stored())
	input := c.origin
	input.Documents = false
	p.size = c.size
	p.stream.unwrap(input, c.opts)
	if p.stream.unread == UnreadDocument {
		p.stream.unread = 0 // --documents has been given, and does not help.
	}
	if p.stream.archiveKind == archive.Zip {
		p.members = archive.NewZip(c.stored(), c.opts.Pool)
	}
	return p
}

func (c *conversion) source(text io.Reader) *piped { return newPiped(text, -1, c.opts, c.closers...) }

func (c *conversion) document(text *document.Text) *piped {
	c.closers = slices.Insert(c.closers, 0, io.Closer(text))
	p := c.source(text)
	p.stream.document = text
	return p
}

// run starts a converter, which the new source has to close.
func (c *conversion) run(program convert.Program, input io.Reader, locale string) (*command, error) {
	output, err := c.opts.Runner.startConverter(program, input, locale)
	if err == nil {
		c.closers = slices.Insert(c.closers, 0, io.Closer(output))
	}
	return output, err
}
