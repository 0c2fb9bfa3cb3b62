package pipeline

import "bmgrep/internal/memory"

// printed holds bytes to write, and calls to make between them.
type printed struct {
	bytes []byte
	calls []call
	held  int // held counts the bytes that the calls keep alive beyond the usual.
}

type call struct {
	after int // The call comes after this many of the bytes.
	do    func() error
}

func (p *printed) size() int {
	const callSize = 512 // A call keeps about this many bytes alive.
	return cap(p.bytes) + callSize*len(p.calls) + p.held
}

func (p *printed) writeTo(w Writer) error {
	written := 0
	writeUpTo := func(end int) (err error) {
		if end > written {
			_, err = w.Write(p.bytes[written:end])
		}
		written = end
		return err
	}
	for _, c := range p.calls {
		if err := writeUpTo(c.after); err != nil {
			return err
		}
		if err := c.do(); err != nil {
			return err
		}
	}
	return writeUpTo(len(p.bytes))
}

// An Output takes what a worker prints, and keeps it until its slot is first. Each worker has one for
// life.
type Output struct {
	schedule *schedule
	slot     *slot
	printed
}

// Write never fails. Past Limits.Printed, it waits until its slot is first, and then writes.
func (o *Output) Write(p []byte) (int, error) {
	room := o.bytes[len(o.bytes):cap(o.bytes)]
	isInPlace := len(p) > 0 && len(room) > 0 && &p[0] == &room[0]
	if isInPlace {
		o.bytes = o.bytes[:len(o.bytes)+len(p)]
	} else {
		o.bytes = append(memory.Grow(o.bytes, len(p)), p...)
	}
	if len(o.bytes) > o.schedule.limits.Printed {
		o.writeWhenFirst()
	}
	return len(p), nil
}

// AvailableBuffer is as in bufio.Writer. What is appended to it and then written is not copied.
func (o *Output) AvailableBuffer() []byte {
	// A printer writes after 64 KiB, and this many bytes leave room for its last line.
	const least = 96 << 10
	o.bytes = memory.Grow(o.bytes, max(least, usualSize-len(o.bytes)))
	return o.bytes[len(o.bytes):]
}

// usualSize is room for the output of most steps, in bytes. Benchmark: frequent-print.
const usualSize = 512 << 10

// Then schedules a call at this point of the output. The call is made after all before it has been
// written, and never at the same time as another call or write. Its error ends the run.
func (o *Output) Then(do func() error) {
	if o.calls == nil {
		o.calls = make([]call, 0, maxBatch)
	}
	o.calls = append(o.calls, call{len(o.bytes), do})
}

// ThenWith is Then for a call that keeps size bytes alive. Those count as printed.
func (o *Output) ThenWith(size int, do func() error) {
	o.Then(do)
	o.held += size
	if o.held > o.schedule.limits.Printed {
		o.writeWhenFirst()
	}
}

func (o *Output) writeWhenFirst() {
	s := o.schedule
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for !s.over && !s.isFirst(o.slot) {
		s.advanced.Wait()
	}
	s.write(func() error { return o.writeTo(s.writer) })
	clear(o.calls)
	o.printed = printed{bytes: o.bytes[:0], calls: o.calls[:0]}
}

// minHandOverSize is the number of bytes from which a slot takes the worker's buffer instead of a copy.
const minHandOverSize = 32 << 10

// finish leaves what was printed with the slot, and writes every slot that no longer has to wait. It is
// called with the lock held.
func (o *Output) finish() {
	s, t := o.schedule, o.slot
	t.printed, t.finished = o.printed, true
	if len(o.bytes) < minHandOverSize {
		t.printed.bytes = append(memory.Grow[byte](nil, len(o.bytes)), o.bytes...)
		o.printed = printed{bytes: o.bytes[:0]}
	} else {
		o.printed = printed{}
	}
	s.waiting += t.printed.size()
	if s.isFirst(t) {
		s.writeFinished()
	}
}

func (s *schedule) writeFinished() {
	isReady := func() bool { return s.slots.first != nil && s.slots.first.finished }
	s.writing = true
	for isReady() {
		for isReady() {
			s.writeFirst()
		}
		s.write(s.writer.Flush)
	}
	s.writing = false
	s.advanced.Broadcast()
}

func (s *schedule) writeFirst() {
	p := &s.slots.removeFirst().printed
	if p.size() > 0 {
		s.write(func() error { return p.writeTo(s.writer) })
	}
	s.waiting -= p.size()
	memory.Free(p.bytes)
}

// write calls use without the lock, unless the run is over.
func (s *schedule) write(use func() error) {
	if s.over {
		return
	}
	var err error
	s.unlocked(func() { err = use() })
	if err != nil {
		s.stop(err)
	}
}
