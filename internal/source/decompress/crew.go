package decompress

import (
	"sync"
	"sync/atomic"
)

// crewsMemory is the most that all forks and guesses may hold.
const crewsMemory = 768 << 20

// A Crew is the cores that all the decodings of a search share.
type Crew struct {
	threads      int
	largeStreams atomic.Int32

	mutex         sync.Mutex
	hired, memory int
}

// NewCrew returns nil for one thread.
func NewCrew(threads int) *Crew {
	if threads < 2 {
		return nil
	}
	return &Crew{threads: threads}
}

// hire reports whether work that holds so much memory may start. There is a little more than the
// cores can do, since work that is done still waits to be read.
func (c *Crew) hire(memory int) bool {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.hired >= c.threads+2 || c.memory+memory > crewsMemory {
		return false
	}
	c.hired++
	c.memory += memory
	return true
}

func (c *Crew) dismiss(memory int) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.hired--
	c.memory -= memory
}
