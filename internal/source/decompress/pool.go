package decompress

import (
	"sync"
)

// maxPoolMemory is the most bytes that all tasks and speculations may hold together.
const maxPoolMemory = 768 << 20

// A Pool limits the tasks and speculations that all the decodings of a search run at once.
type Pool struct {
	threads int

	mutex          sync.Mutex
	active, memory int
}

// NewPool returns the pool for a number of threads, or nil for one thread.
func NewPool(threads int) *Pool {
	if threads < 2 {
		return nil
	}
	return &Pool{threads: threads}
}

// acquire reports whether work that holds this many bytes may start. The pool allows two more than it
// has cores, since finished work still has to wait until it is read.
func (c *Pool) acquire(memory int) bool {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.active >= c.threads+2 || c.memory+memory > maxPoolMemory {
		return false
	}
	c.active++
	c.memory += memory
	return true
}

func (c *Pool) release(memory int) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.active--
	c.memory -= memory
}
