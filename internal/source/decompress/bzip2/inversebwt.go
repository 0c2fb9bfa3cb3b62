package bzip2

// The rows of a block form a chain, in which each row points to the one that starts a byte later. Every
// step along the chain misses the cache, so the chain is cut into stretches, and several walkers follow
// one each at the same time. Benchmark: bzip2.
const (
	walkers = 8
	// A stretch starts at the origin, and at every row that is a multiple of stretchRows away.
	stretchRows = 2048

	// Room is how many bytes Unsort needs: the result, and a trail for each walker.
	Room      = (1 + walkers) * trailSize
	trailSize = MaxSize + 64*65
)

// A stretch is the bytes from its first row up to that of the next.
type stretch struct {
	start, end int32 // start and end are positions in the trails.
	next       int32
}

// InverseBWT undoes the Burrows-Wheeler transform. The result is still run-length encoded.
func (k *Block) InverseBWT(room *[Room]byte) []byte {
	k.link()
	result, trails := room[:0:k.size], room[trailSize:]
	stretches := k.walk(trails)
	// If the bytes repeat, the chain is a shorter loop, and is gone round several times.
	for s := stretches[k.origin/stretchRows]; len(result) < k.size; s = stretches[s.next] {
		size := min(int(s.end-s.start), k.size-len(result))
		result = append(result, trails[s.start:][:size]...)
	}
	return result
}

// link stores, above the byte of each row, the index of the next row.
func (k *Block) link() {
	var rows [256]uint32
	sum := uint32(0)
	for value, count := range k.counts {
		rows[value] = sum
		sum += count
	}
	for i := range k.size {
		value := byte(k.column[i%Scratch])
		k.column[rows[value]%Scratch] |= uint32(i) << 8
		rows[value]++
	}
}

func (k *Block) walk(trails []byte) []stretch {
	type walker struct {
		row     uint32 // row is the next row, whose byte has not been taken yet.
		at      int32
		stretch int32
	}
	phase := uint32(k.origin % stretchRows)
	stretches := make([]stretch, (k.size-int(phase)+stretchRows-1)/stretchRows)
	started := 0
	start := func(w *walker) {
		w.row, w.stretch = k.column[int(phase)+started*stretchRows]>>8, int32(started)
		stretches[started].start = w.at
		started++
	}
	var room [walkers]walker
	active := room[:min(walkers, len(stretches))]
	for i := range active {
		active[i].at = int32(i * trailSize)
		start(&active[i])
	}
	for column := k.column; len(active) > 0; {
		for i := 0; i < len(active); i++ {
			w := &active[i]
			row := w.row
			link := column[row%Scratch]
			trails[w.at] = byte(link)
			w.row, w.at = link>>8, w.at+1
			if row%stretchRows != phase {
				continue
			}
			stretches[w.stretch].end, stretches[w.stretch].next = w.at, int32(row/stretchRows)
			if started < len(stretches) {
				start(w)
			} else {
				*w, active = active[len(active)-1], active[:len(active)-1]
			}
		}
	}
	return stretches
}
