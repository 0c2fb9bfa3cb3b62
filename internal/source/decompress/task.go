package decompress

import "sync/atomic"

const (
	// maxTaskData is the most bytes of data that are copied for a task, and maxTaskText the most bytes
	// of text that a task holds.
	maxTaskData = 64 << 20
	maxTaskText = 192 << 20
)

// A task is a part of the data that another goroutine decodes.
type task struct {
	chunks      chan chunk
	memory      int
	isCancelled atomic.Bool
}

// A part can be decoded with no knowledge of what is before it.
type part struct {
	size int64 // size is that of the part's data.
	// text is how many bytes of the part's text are worth holding, and window how many more it takes to
	// decode.
	text   int64
	window int
	decode func(*decoding) error
}

// decodePart decodes the next part, as a task if that is possible and worthwhile.
func (d *decoding) decodePart(p part) error {
	text := int(min(p.text, maxTaskText))
	isWorthIt := d.pool != nil && p.size <= maxTaskData && text >= chunkSize
	size := int(p.size)
	f := &task{memory: size + text + p.window}
	if !isWorthIt || !d.tryFill(size) || !d.acquireFor(f) {
		return p.decode(d)
	}
	data, err := d.copyOf(0, size)
	if err != nil {
		d.pool.release(f.memory)
		return err
	}
	d.skip(size)
	d.flush()
	f.chunks = make(chan chunk, 2*text/chunkSize+4)
	d.tasks = append(d.tasks, f)
	go f.run(&decoding{input: data, output: output{sum: d.sum, send: f.send}}, p.decode)
	return nil
}

// acquireFor gets a place in the pool for a task, if need be by draining earlier tasks.
func (d *decoding) acquireFor(f *task) bool {
	for !d.pool.acquire(f.memory) {
		if len(d.tasks) == 0 {
			return false
		}
		d.drainFirstTask()
	}
	return true
}

func (f *task) run(d *decoding, decode func(*decoding) error) {
	defer close(f.chunks)
	d.run(decode)
}

func (f *task) send(c chunk) bool {
	f.chunks <- c
	return !f.isCancelled.Load()
}

// drainTasks waits for all the tasks, and sends their text.
func (d *decoding) drainTasks() {
	for len(d.tasks) > 0 {
		d.drainFirstTask()
	}
}

func (d *decoding) drainFirstTask() {
	first := d.tasks[0]
	for c := range first.chunks {
		d.emit(c)
		for i := 0; d.isCancelled && i < len(d.tasks); i++ {
			d.tasks[i].isCancelled.Store(true)
		}
	}
	d.tasks = d.tasks[1:]
	d.pool.release(first.memory)
}
