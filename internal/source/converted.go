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
)

// A conversion makes the source of a file that another program has to read.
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
	damage := c.store(stored)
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

func (c *conversion) open(format *convert.Format) (*piped, error) {
	if format.IsZip() {
		return c.openZip()
	}
	if format.Class == convert.Archive {
		return c.openArchive(format)
	}
	output, err := c.run(format.Program(), c.input, usualLocale)
	if err != nil {
		return nil, err
	}
	var p *piped
	switch {
	case format.IsPaged():
		pages := convert.NewPages(output)
		p = c.source(pages)
		p.stream.pages = pages
	case format.Class == convert.Document:
		p = c.source(convert.MarkupText(output))
	default:
		name := c.origin.Name()
		inner := Input{Path: strings.TrimSuffix(name, path.Ext(name)), Decoding: c.origin.Decoding}
		p = c.source(output)
		p.stream.unwrap(inner, c.opts)
		if p.stream.foreign != nil {
			again, err := converted(p, inner, c.opts)
			p, _ = again.(*piped)
			return p, err
		}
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
	output.mustBeSilent = true // bsdtar ends with status 0 after leaving a member out.
	output.explain = func(message string) string {
		if !strings.Contains(message, "(null)") {
			return message
		}
		_, _ = c.input.Seek(0, io.SeekStart)
		return cmp.Or(c.opts.Runner.runToEnd(convert.ArchiveCheck(), format.Input(c.input, c.size), io.Discard, locale), message)
	}
	p := c.source(output)
	p.stream.archiveKind, p.stop = archive.Tar, output.stop
	return p, nil
}

func (c *conversion) openZip() (*piped, error) {
	office := convert.OpenOffice(c.input, c.size)
	switch {
	case office == nil:
		return c.openPlainZip(), nil
	case !office.NeedsPandoc && !c.opts.Runner.pandocReads(office.Name):
		return c.source(io.MultiReader(office.Body(), office.Extras())), nil
	}
	output, err := c.run(office.Program(), c.input, usualLocale)
	if err != nil {
		return nil, err
	}
	p := c.source(io.MultiReader(convert.MarkupText(output), office.Extras()))
	p.stop = output.stop
	return p, nil
}

// openPlainZip returns the source of a zip that has proved to be no document.
func (c *conversion) openPlainZip() *piped {
	p := c.source(c.input)
	p.size, p.store = c.size, io.NewSectionReader(c.input, 0, c.size)
	input := c.origin
	input.Documents = false
	p.stream.unwrap(input, c.opts)
	if p.stream.unread == UnreadDocument {
		p.stream.unread = 0 // --documents has been given, and does not help.
	}
	if convert.ClassBySuffix(input.Name()) == convert.Document {
		p.stream.damage = errors.New("the document is cut short or damaged, so it was searched as a zip")
	}
	return p
}

func (c *conversion) source(text io.Reader) *piped { return newPiped(text, -1, c.opts, c.closers...) }

// run starts a converter, which the new source has to close.
func (c *conversion) run(program convert.Program, input io.Reader, locale string) (*command, error) {
	output, err := c.opts.Runner.startConverter(program, input, locale)
	if err == nil {
		c.closers = slices.Insert(c.closers, 0, io.Closer(output))
	}
	return output, err
}
