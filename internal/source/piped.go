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
}

func openPiped(text io.ReadCloser, size int64, origin Origin, opts *Options) Source {
	p := &piped{opts: opts, closer: text, size: size}
	p.stream.start(text, opts.BlockSize)
	p.stream.unwrap(origin.Decompress, opts)
	return p
}

func (p *piped) Size() int64              { return p.size }
func (p *piped) Stream() *Stream          { return &p.stream }
func (*piped) Ranges() Ranges             { return nil }
func (p *piped) Archive() archive.Archive { return p.stream.archive(p.opts) }
func (p *piped) MaxHeld() int             { return p.opts.MaxHeld }
func (*piped) Leave(int64)                {}

func (p *piped) Close() {
	p.stream.Close()
	_ = p.closer.Close()
}
