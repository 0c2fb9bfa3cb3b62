package decompress

import "sync/atomic"

const (
	// mostForked is the largest part that is copied for a fork, and mostAhead the most text that one holds.
	mostForked = 64 << 20
	mostAhead  = 192 << 20
)

// A fork is a part of the data that another goroutine decodes.
type fork struct {
	chunks      chan chunk
	memory      int
	isCancelled atomic.Bool
}

// A part can be decoded with no knowledge of what is before it.
type part struct {
	size int64 // of its data
	// text is how much it is worth holding of its text, and window what else it takes to decode.
	text   int64
	window int
	decode func(*decoding) error
}

// share decodes the part that comes next, on another core if that is possible and worth while.
func (d *decoding) share(p part) error {
	text := int(min(p.text, mostAhead))
	isWorthIt := d.crew != nil && p.size <= mostForked && text >= chunkSize
	size := int(p.size)
	f := &fork{memory: size + text + p.window}
	if !isWorthIt || !d.offer(size) || !d.hireFor(f) {
		return p.decode(d)
	}
	data, err := d.copyOf(0, size)
	if err != nil {
		d.crew.dismiss(f.memory)
		return err
	}
	d.skip(size)
	d.flush()
	f.chunks = make(chan chunk, 2*text/chunkSize+4)
	d.forks = append(d.forks, f)
	go f.run(&decoding{input: data, output: output{sum: d.sum, send: f.send}}, p.decode)
	return nil
}

// hireFor makes way for a fork by settling earlier ones.
func (d *decoding) hireFor(f *fork) bool {
	for !d.crew.hire(f.memory) {
		if len(d.forks) == 0 {
			return false
		}
		d.settleFirst()
	}
	return true
}

func (f *fork) run(d *decoding, decode func(*decoding) error) {
	defer close(f.chunks)
	d.run(decode)
}

func (f *fork) send(c chunk) bool {
	f.chunks <- c
	return !f.isCancelled.Load()
}

// settle sends the text of all the forks.
func (d *decoding) settle() {
	for len(d.forks) > 0 {
		d.settleFirst()
	}
}

func (d *decoding) settleFirst() {
	first := d.forks[0]
	for c := range first.chunks {
		d.emit(c)
		for i := 0; d.isCancelled && i < len(d.forks); i++ {
			d.forks[i].isCancelled.Store(true)
		}
	}
	d.forks = d.forks[1:]
	d.crew.dismiss(first.memory)
}
