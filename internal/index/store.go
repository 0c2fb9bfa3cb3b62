package index

import (
	"slices"
	"sync"
	"sync/atomic"
)

// maxPartShards is how many shards of one order may be less than half full before they are merged. Each
// update adds one at most.
const maxPartShards = 4

// A shardStore is the shards of an index that is being built. Until finish, a file's shard is a position in
// shards.
type shardStore struct {
	dir   string
	mutex sync.Mutex
	// shards starts with those of the old index. isDamaged has a verdict on each of those, once checked is done.
	shards    []*shard
	isDamaged []bool
	checked   sync.WaitGroup
	open      [maxOrder + 1]openShard
	matrices  sync.Pool
	failure   atomic.Pointer[error]
}

// An openShard collects filters of one order until it is full.
type openShard struct {
	mutex sync.Mutex
	*shard
	number  int64
	filters filter
}

func newShardStore(dir string) *shardStore {
	return &shardStore{dir: dir, matrices: sync.Pool{New: func() any { return new([maxShardSize]byte) }}}
}

// inherit takes over the shards of the old index, and starts to check them.
func (s *shardStore) inherit(old []*shard) {
	s.shards, s.isDamaged = slices.Clone(old), make([]bool, len(old))
	s.checked.Go(func() {
		var buffer []byte
		for i, one := range old {
			var err error
			buffer, err = one.load(s.dir, buffer)
			s.isDamaged[i] = err != nil
		}
	})
}

// isSound reports whether a shard of the old index, or noShard, can be kept.
func (s *shardStore) isSound(number int64) bool {
	s.checked.Wait()
	return number == noShard || !s.isDamaged[number]
}

func (s *shardStore) hasFailed() bool { return s.failure.Load() != nil }

func (s *shardStore) fail(err error) {
	if err != nil {
		s.failure.CompareAndSwap(nil, &err)
	}
}

// add stores a copy of a filter. It may be called by several goroutines at once.
func (s *shardStore) add(f filter) (number, column int64) {
	o := &s.open[f.order()]
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if o.shard == nil {
		o.shard = &shard{id: newID(), order: f.order()}
		o.filters = slices.Grow(o.filters, int(capacityOf(o.order))*len(f))
		s.mutex.Lock()
		o.number, s.shards = int64(len(s.shards)), append(s.shards, o.shard)
		s.mutex.Unlock()
	}
	column, o.filters = o.columns, append(o.filters, f...)
	o.columns++
	if o.columns == capacityOf(o.order) {
		s.flush(o)
	}
	return o.number, column
}

func (s *shardStore) flush(o *openShard) {
	matrix := s.matrices.Get().(*[maxShardSize]byte)
	defer s.matrices.Put(matrix)
	s.fail(o.write(s.dir, o.filters, matrix[:]))
	o.shard, o.filters = nil, o.filters[:0]
}

// finish merges the old shards that have become wasteful, writes the open ones, and drops those that no file
// uses. It renumbers the shards of the files to match.
func (s *shardStore) finish(top *folder) error {
	s.checked.Wait()
	users := s.usersOfShards(top)
	for _, number := range s.wasteful(users) {
		s.move(s.shards[number], users[number])
	}
	for i := range s.open {
		if s.open[i].shard != nil {
			s.flush(&s.open[i])
		}
	}
	var kept []*shard
	for number, files := range s.usersOfShards(top) {
		for _, file := range files {
			file.shard = int64(len(kept))
		}
		if len(files) > 0 {
			kept = append(kept, s.shards[number])
		}
	}
	s.shards = kept
	if s.hasFailed() {
		return *s.failure.Load()
	}
	return nil
}

func (s *shardStore) usersOfShards(top *folder) [][]*item {
	users := make([][]*item, len(s.shards))
	top.eachFile("", func(_ string, file *item) {
		if file.isKnown && file.shard != noShard {
			users[file.shard] = append(users[file.shard], file)
		}
	})
	return users
}

// wasteful returns the old shards that are largely of files that have changed, or that are too many and too small.
func (s *shardStore) wasteful(users [][]*item) (numbers []int) {
	var small [maxOrder + 1][]int
	for number := range s.isDamaged {
		old, live := s.shards[number], int64(len(users[number]))
		switch {
		case live == 0:
		case 4*live < 3*old.columns:
			numbers = append(numbers, number)
		case 2*live < capacityOf(old.order):
			small[old.order] = append(small[old.order], number)
		}
	}
	for _, ofOrder := range small {
		if len(ofOrder) > maxPartShards {
			// The largest stays, so that the same filters are not moved again and again.
			slices.SortFunc(ofOrder, func(a, b int) int { return len(users[b]) - len(users[a]) })
			numbers = append(numbers, ofOrder[1:]...)
		}
	}
	return numbers
}

// move adds the filters of some files again, from the old shard that has them.
func (s *shardStore) move(old *shard, files []*item) {
	matrix, err := old.load(s.dir, nil)
	for _, file := range files {
		file.isKnown = err == nil
		if file.isKnown {
			file.shard, file.column = s.add(old.filterIn(matrix, file.column))
		}
	}
}
