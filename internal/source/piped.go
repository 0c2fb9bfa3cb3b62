package source

import (
	"io"

	"bmgrep/internal/source/archive"
)

// A piped source is a text that can only be read in order: a member of an archive, or what a command prints.
type piped struct {
	opts    *Options
	closers []io.Closer
	size    int64
	stream  Stream
	// stop, if not nil, ends the writer of the text.
	stop func()
	// members, if not nil, are to be read in place of the text.
	members archive.Archive
}

func newPiped(text io.Reader, size int64, opts *Options, closers ...io.Closer) *piped {
	p := &piped{opts: opts, closers: closers, size: size}
	p.stream.start(text, opts.BlockSize)
	return p
}

func openMember(input Input, opts *Options) (Source, error) {
	text, err := input.Member.Open()
	if err != nil {
		return nil, err
	}
	p := newPiped(text, input.Member.Size(), opts, text)
	p.stream.unwrap(input, opts)
	return p, nil
}

func (p *piped) Size() int64     { return p.size }
func (p *piped) Stream() *Stream { return &p.stream }
func (*piped) Ranges() Ranges    { return nil }
func (p *piped) MaxHeld() int    { return p.opts.MaxHeld }

func (p *piped) Archive() archive.Archive {
	if p.members != nil {
		return p.members
	}
	return p.stream.archive(p.opts)
}

func (p *piped) Leave(int64) {
	if p.stop != nil {
		p.stop()
	}
}

func (p *piped) Close() {
	p.stream.Close()
	for _, closer := range p.closers {
		_ = closer.Close()
	}
}
