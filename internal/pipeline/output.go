package pipeline

import "bytes"

// printed is bytes to write, and calls to make between them.
type printed struct {
	bytes []byte
	calls []call
}

type call struct {
	after int // how many of the bytes
	do    func() error
}

func (p *printed) size() int {
	const callSize = 512 // about what a call keeps alive
	return len(p.bytes) + callSize*len(p.calls)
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

// An Output takes what a worker prints, and keeps it until its turn. A worker has one for life.
type Output struct {
	schedule *schedule
	turn     *turn
	printed
}

// Write never fails. Past the limit, it waits for its turn and writes.
func (o *Output) Write(p []byte) (int, error) {
	if len(o.bytes)+len(p) > cap(o.bytes) { // append's small steps leave much garbage
		o.bytes = append(make([]byte, 0, 4*cap(o.bytes)+len(p)), o.bytes...)
	}
	o.bytes = append(o.bytes, p...)
	if len(o.bytes) > o.schedule.limits.Printed {
		o.writeInTurn()
	}
	return len(p), nil
}

// Then makes a call at this point of the output: after all before it is written, and beside no
// other call or write. An error ends the run.
func (o *Output) Then(do func() error) { o.calls = append(o.calls, call{len(o.bytes), do}) }

func (o *Output) writeInTurn() {
	s := o.schedule
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for !s.over && !s.isFirst(o.turn) {
		s.advanced.Wait()
	}
	s.write(func() error { return o.writeTo(s.writer) })
	o.bytes, o.calls = o.bytes[:0], o.calls[:0]
}

// handOver is the size from which a turn takes the worker's buffer, not a copy.
const handOver = 32 << 10

// finish leaves what was printed with the turn, and writes every turn that no longer has to wait.
// It is called with the lock held.
func (o *Output) finish() {
	s, t := o.schedule, o.turn
	t.printed, t.finished = o.printed, true
	if len(o.bytes) < handOver {
		t.printed.bytes = bytes.Clone(o.bytes)
		o.printed = printed{bytes: o.bytes[:0]}
	} else {
		o.printed = printed{bytes: s.spareBuffer()}
	}
	s.waiting += t.printed.size()
	if s.isFirst(t) {
		s.writeFinished()
	}
}

func (s *schedule) spareBuffer() []byte {
	if len(s.spare) == 0 {
		return nil
	}
	buffer := s.spare[len(s.spare)-1]
	s.spare = s.spare[:len(s.spare)-1]
	return buffer
}

func (s *schedule) writeFinished() {
	isReady := func() bool { return s.turns.first != nil && s.turns.first.finished }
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
	p := &s.turns.removeFirst().printed
	if p.size() > 0 {
		s.write(func() error { return p.writeTo(s.writer) })
	}
	s.waiting -= p.size()
	if len(p.bytes) >= handOver {
		s.spare = append(s.spare, p.bytes[:0])
	}
}

// write uses the writer without the lock, unless the run is over.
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
