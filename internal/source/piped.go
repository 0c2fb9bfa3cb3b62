package source

import (
	"io"

	"bmgrep/internal/source/archive"
)

// A piped source is a text that can only be read in order: a member of an archive, or what a command prints.
type piped struct {
	opts   *Options
	closer io.Closer
	size   int64
	stream Stream
	// stop, if not nil, ends the writer of the text.
	stop func()
}

func openCommand(origin Origin, opts *Options) (Source, error) {
	c, err := origin.Converter.start(origin.Path)
	if err != nil {
		return nil, err
	}
	p := &piped{opts: opts, closer: c, size: -1, stop: c.stop}
	p.stream.start(c, opts.BlockSize)
	p.stream.ready, p.stream.grace = c.ready, commandGrace
	p.stream.unwrap(origin.Decompress, opts)
	return p, nil
}

func openMember(origin Origin, opts *Options) (Source, error) {
	text, err := origin.Member.Open()
	if err != nil {
		return nil, err
	}
	p := &piped{opts: opts, closer: text, size: origin.Member.Size()}
	p.stream.start(text, opts.BlockSize)
	p.stream.unwrap(origin.Decompress, opts)
	return p, nil
}

func (p *piped) Size() int64              { return p.size }
func (p *piped) Stream() *Stream          { return &p.stream }
func (*piped) Ranges() Ranges             { return nil }
func (p *piped) Archive() archive.Archive { return p.stream.archive(p.opts) }
func (p *piped) MaxHeld() int             { return p.opts.MaxHeld }

func (p *piped) Leave(int64) {
	if p.stop != nil {
		p.stop()
	}
}

func (p *piped) Close() {
	p.stream.Close()
	_ = p.closer.Close()
}
