package decompress

import (
	"sync"
	"sync/atomic"
)

// maxPoolMemory is the most that all forks and guesses may hold.
const maxPoolMemory = 768 << 20

// A Pool is the cores that all the decodings of a search share.
type Pool struct {
	threads      int
	largeStreams atomic.Int32

	mutex          sync.Mutex
	active, memory int
}

// NewPool returns nil for one thread.
func NewPool(threads int) *Pool {
	if threads < 2 {
		return nil
	}
	return &Pool{threads: threads}
}

// acquire reports whether work that holds so much memory may start. There is a little more than the
// cores can do, since work that is done still waits to be read.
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
