package scan

import (
	"cmp"
	"slices"

	"bmgrep/internal/input"
	"bmgrep/internal/walk"
)

const (
	// memoryBudget bounds what waits to be delivered, once for the first file in line and once
	// for all the others.
	memoryBudget = 12 << 20
	// One file may run ahead of the output by so many blocks, and so much memory, for each thread.
	partsPerThread, heldPerThread = 32, 512 << 10
	// maxQueued bounds how many files the walk runs ahead of the output.
	maxQueued = 1024
	// A worker takes up to maxBatch small files at once, so as to take the lock less often. All
	// workers together take about maxBatched.
	maxBatch, maxBatched = 8, 64
)

// A job is one file on its way through the queue.
type job struct {
	entry  walk.Entry
	number int64       // its place in the order
	file   *input.File // nil until it is open, or if that failed
	// first and last are the ends of the list of parts that are claimed and not yet delivered.
	first, last      *part
	claimed, retired int
	held             int  // memory in those parts
	users            int  // workers that are using the file
	reading          bool // a worker is opening it or reading its stream, so no other can
	drained          bool // there is no block left to claim
	dropped          bool // the reporter is done with it
	isOpen           bool // it counts against the limit on open files
}

// A part is one block of a job, with the outcome of searching it.
type part struct {
	job   *job
	next  *part
	index int
	block input.Block
	selection
	err   error
	hint  string
	held  int
	ready bool
}

func (p *part) isLast() bool { return p.block.Last || p.err != nil }

// outlivesItsBlocks reports whether the reporter uses the open file: to check a mapping, to read a
// long line, or to leave standard input in the right place.
func (j *job) outlivesItsBlocks() bool { return j.entry.Stdin || j.file.Chunks() > 0 }

func (j *job) mayStall() bool { return j.file != nil && j.file.MayStall() }

// A queue keeps files and their blocks in output order, and says which may be worked on within the
// bounds on memory and open files. A part is claimed, searched, completed, delivered and retired.
type queue struct {
	threads, batchSize, maxOpen int

	jobs       []*job
	added      int64
	started    int    // how many of them have been claimed from
	active     []*job // those of them that have more blocks
	open, held int
	spare      []*part
	toUnmap    []*input.File // done with, but too slow to close under the lock; they count as open
	// ballast is never touched, so it takes no pages. It makes the collector wait for as much
	// garbage; otherwise it would stop the workers every few thousand files.
	ballast []byte
}

func newQueue(threads int) queue {
	batchSize := min(max(maxBatched/threads, 1), maxBatch)
	return queue{threads: threads, batchSize: batchSize, maxOpen: min(input.MaxOpen(), (batchSize+1)*threads)}
}

func (q *queue) add(jobs []job) {
	for i := range jobs {
		jobs[i].number, q.added = q.added, q.added+1
		q.jobs = append(q.jobs, &jobs[i])
	}
	if q.added > maxQueued && q.ballast == nil {
		q.ballast = make([]byte, 12<<20)
	}
}

func (q *queue) unstarted() int { return len(q.jobs) - q.started }

// nextJob returns the first job that has a block to claim, or nil.
func (q *queue) nextJob() *job {
	for _, j := range q.active {
		if !j.reading && j.claimed-j.retired < partsPerThread*q.threads && j.held < heldPerThread*q.threads && q.hasRoom(j) {
			return j
		}
	}
	if q.unstarted() == 0 {
		return nil
	}
	// A special file may block, and its bytes can be read only once, so it waits for its turn.
	if j := q.jobs[q.started]; q.started == 0 || !j.entry.Special && q.open < q.maxOpen && q.hasRoom(j) {
		return j
	}
	return nil
}

func (q *queue) hasRoom(j *job) bool {
	if j == q.jobs[0] {
		return j.held < memoryBudget
	}
	return q.held-q.jobs[0].held < memoryBudget
}

// claimBatch appends the job's next part. If that starts a file found in a directory, and there are
// plenty more for the other workers, it goes on to the next few.
func (q *queue) claimBatch(parts []*part, j *job) []*part {
	startsFound := func(j *job) bool { return j != nil && j.claimed == 0 && !j.entry.Named && !j.entry.Special }
	for batches := startsFound(j); ; {
		parts = append(parts, q.claim(j))
		if !batches || len(parts) == q.batchSize || q.unstarted() < q.batchSize*q.threads {
			return parts
		}
		if j = q.nextJob(); !startsFound(j) {
			return parts
		}
	}
}

func (q *queue) claim(j *job) *part {
	if len(q.spare) == 0 {
		q.spare = append(q.spare, new(part))
	}
	p := q.spare[len(q.spare)-1]
	q.spare = q.spare[:len(q.spare)-1]
	p.job, p.index = j, j.claimed
	if j.first == nil {
		j.first = p
	} else {
		j.last.next = p
	}
	j.last = p
	j.claimed++
	j.users++
	if p.index == 0 {
		j.isOpen, q.started, q.open = true, q.started+1, q.open+1
	}
	if j.reading = p.index == 0 || j.file.Chunks() == 0; !j.reading && j.claimed == j.file.Chunks() {
		q.drain(j)
	}
	return p
}

// read notes that the part has its block, so that the next can be claimed.
func (q *queue) read(p *part) {
	switch j := p.job; {
	case p.isLast():
		q.drain(j)
	case j.reading && !j.drained:
		j.reading = false
		if p.index == 0 {
			// Files may finish opening in any order, but the earliest is the most urgent.
			at, _ := slices.BinarySearchFunc(q.active, j, func(a, b *job) int { return cmp.Compare(a.number, b.number) })
			q.active = slices.Insert(q.active, at, j)
		}
	}
}

func (q *queue) drain(j *job) {
	if !j.drained {
		j.drained = true
		q.active = slices.DeleteFunc(q.active, func(other *job) bool { return other == j })
	}
}

// complete notes that the part has been searched.
func (q *queue) complete(p *part) {
	j := p.job
	if p.err != nil {
		q.drain(j)
	}
	p.ready, p.held = true, p.block.Footprint()+p.footprint()
	j.held += p.held
	q.held += p.held
	if j.users--; j.dropped {
		q.recycle(p)
	}
	q.closeIfDone(j)
}

func (q *queue) hasDeliverable() bool {
	return q.started > 0 && q.jobs[0].first != nil && q.jobs[0].first.ready
}

// deliverable appends the next part in order, and then those of small files that are ready behind it.
func (q *queue) deliverable(parts []*part) []*part {
	for _, j := range q.jobs[:min(q.started, 4*maxBatch)] {
		if j.first == nil || !j.first.ready {
			break
		}
		if parts = append(parts, j.first); !j.first.isLast() {
			break
		}
	}
	return parts
}

// retire removes the first part, which has been delivered, and its job if the reporter is done with it.
func (q *queue) retire(endsFile bool) {
	j := q.jobs[0]
	p := j.first
	j.first, j.retired = p.next, j.retired+1
	if q.recycle(p); !endsFile {
		return
	}
	q.drain(j)
	for j.dropped = true; j.first != nil; {
		if p, j.first = j.first, j.first.next; p.ready {
			q.recycle(p)
		}
	}
	q.jobs[0] = nil
	q.jobs, q.started = q.jobs[1:], q.started-1
	q.closeIfDone(j)
}

func (q *queue) recycle(p *part) {
	const keptBytes, keptParts = 384 << 10, 32
	p.job.held -= p.held
	q.held -= p.held
	if p.block.Release(); p.block.Tail != nil {
		p.block.Tail.Close()
	}
	if p.reset(); p.footprint() > keptBytes || len(q.spare) > keptParts {
		p.selection = selection{}
	}
	*p = part{selection: p.selection}
	q.spare = append(q.spare, p)
}

// closeIfDone closes a file once nothing more can need it.
func (q *queue) closeIfDone(j *job) {
	if !j.isOpen || j.users > 0 || !j.drained {
		return
	}
	if j.file != nil && !j.dropped && j.outlivesItsBlocks() {
		return
	}
	j.isOpen = false
	if j.file != nil && j.file.Chunks() > 0 {
		q.toUnmap = append(q.toUnmap, j.file)
		return
	}
	if j.file != nil {
		j.file.Close()
	}
	q.open--
}
