package source

import (
	"errors"
	"io"
	"sync"

	"bmgrep/internal/char"
)

// Ranges is a text that is divided at fixed places in its file, so that any worker can read any range.
type Ranges interface {
	Count() int
	// Start returns where range i starts in the file. Start(Count()) is where the text ends.
	Start(i int) int64
	// MaxStored returns the most bytes of the file that it can take to give n bytes of text.
	MaxStored(n int) int64
	// View returns an empty view that starts at least Lead bytes before range i, or at the start of the
	// text.
	View(i int) View
	// Mapped returns the whole text if it is mapped as it is, or nil.
	Mapped() []byte
	// Intact returns an error if the file has become too short to hold the text up to an offset.
	Intact(offset int64) error
}

// Lead is enough bytes for a matcher to look back from a place.
const Lead = char.LookBehind

// A View is the text from some place on, as far as it has been reached.
type View interface {
	// Reach extends the view to a place in the file, or to the file's end, and returns that place's
	// position in Bytes.
	Reach(place int64) (int, error)
	// Follow extends a view that has reached the end of the file by some of the bytes that have been
	// appended since.
	Follow() (grew bool, err error)
	// Bytes returns the text of the view. It is valid until the next Reach or Follow, and after the
	// last of those until the loan is released.
	Bytes() []byte
	// Close ends the view, and returns the memory that its bytes are in.
	Close() Loan
}

// ErrTooMuchHeld is the error of a view that would have to be much longer than MaxHeld.
var ErrTooMuchHeld = errors.New("too much of the file would be held in memory")

// fileRanges divides a plain file at the multiples of the block size.
type fileRanges struct {
	handle             handle
	mapping            *mapping
	alwaysMap, mayHang bool
	maxHeld, lead      int
	size               int64 // size is that of a range.
	start, end         int64 // start and end are the places of the text in the file.
}

func newFileRanges(f *file, path string, start int64) *fileRanges {
	r := &fileRanges{
		handle: f.handle, alwaysMap: f.opts.Access == AlwaysMap, mayHang: f.mayHang, maxHeld: f.MaxHeld(), lead: Lead,
		size: int64(f.opts.BlockSize), start: start, end: f.size,
	}
	if f.opts.Access != NeverMap {
		r.mapping = newMapping(f.handle.mappablePath(path), f.size)
	}
	return r
}

func (r *fileRanges) Count() int { return int((r.end-1)/r.size - r.start/r.size + 1) }

func (r *fileRanges) Start(i int) int64 {
	return min(max((r.start/r.size+int64(i))*r.size, r.start), r.end)
}

func (*fileRanges) MaxStored(n int) int64 { return int64(n) }

func (r *fileRanges) View(i int) View { return r.view(i) }

func (r *fileRanges) view(i int) *fileView {
	from, to := r.Start(i), r.Start(i+1)
	v := spareViews.Get().(*fileView)
	*v = fileView{ranges: r, base: max(from-int64(r.lead), r.start), stored: int(to - from)}
	v.mapped = r.mapping != nil && (r.alwaysMap || !r.mayHang && r.mapping.stripes.isFast(from))
	return v
}

func (r *fileRanges) Mapped() []byte {
	if r.mapping == nil {
		return nil
	}
	return r.mapping.bytes[r.start:r.end]
}

func (r *fileRanges) Intact(offset int64) error {
	size, _, err := r.handle.describe(nil)
	if err == nil && size < r.start+offset {
		return errTruncated
	}
	return err
}

// A fileView is the file's bytes from base on, in the mapping or read into a buffer.
type fileView struct {
	ranges *fileRanges
	base   int64
	stored int // stored is the size of the range in the file.
	mapped bool
	buffer *buffer
	bytes  []byte
}

const (
	// readAhead is how many bytes are read past a range, since its last line usually ends within them.
	readAhead = 2048
	// maxCopied is the most bytes that a view reads if there is a mapping to take them from instead.
	maxCopied = 4 * BlockSize
)

func (v *fileView) Reach(place int64) (int, error) {
	r := v.ranges
	size := int(min(place, r.end) - v.base)
	if size <= len(v.bytes) {
		return size, nil
	}
	if size > maxCopied && r.mapping != nil { // A mapping holds any length for free.
		v.buffer.release()
		v.buffer, v.mapped = nil, true
	}
	if v.mapped {
		v.bytes = r.mapping.bytes[v.base:][:size]
		return size, nil
	}
	if size-maxCopied > r.maxHeld {
		return 0, ErrTooMuchHeld
	}
	wanted := max(size, r.lead+v.stored+min(readAhead, v.stored))
	return size, v.read(int(min(int64(wanted), r.end-v.base)))
}

func (v *fileView) Follow() (grew bool, err error) {
	size, _, err := v.ranges.handle.describe(nil)
	have := int64(len(v.bytes))
	if err != nil || size-v.base <= have {
		return false, err
	}
	if v.mapped { // The mapping ends where the file used to.
		v.mapped, v.bytes = false, nil
	}
	return true, v.read(int(min(size-v.base, have+v.ranges.size)))
}

// read extends the bytes in the buffer to a size.
func (v *fileView) read(size int) (err error) {
	have := len(v.bytes)
	if size > cap(v.bytes) {
		v.buffer, err = v.buffer.grown(size + min(have, maxGrowth))
	}
	if err != nil {
		return err
	}
	room := v.buffer.roomFor(v.base)
	n, err := io.ReadFull(&positionReader{v.ranges.handle, v.base + int64(have), v.base + int64(size)}, room[have:size])
	v.bytes = room[:have+n]
	return err
}

func (v *fileView) Bytes() []byte { return v.bytes }

var spareViews = sync.Pool{New: func() any { return new(fileView) }}

func (v *fileView) Close() Loan {
	defer spareViews.Put(v)
	return Loan{buffer: v.buffer, Stored: v.stored, Mapped: v.mapped}
}
