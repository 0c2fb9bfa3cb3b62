package source

import (
	"cmp"
	"slices"
	"sync"

	"bmgrep/internal/source/charset"
)

// utf16Ranges is the ranges of a file in UTF-16. Each is decoded by the worker that takes it. A
// character belongs to the range in which it starts.
type utf16Ranges struct {
	*fileRanges
	order   *charset.UTF16
	maxText int
}

func newUTF16Ranges(stored *fileRanges, order *charset.UTF16, maxHeld int) Ranges {
	stored.lead = utf16Lead
	return &utf16Ranges{stored, order, maxHeld}
}

// utf16Lead is enough stored bytes for Lead bytes of text, half a surrogate pair and an odd byte.
const utf16Lead = 2*Lead + 4

func (*utf16Ranges) MaxStored(n int) int64 { return 2*int64(n) + 4 }
func (*utf16Ranges) Mapped() []byte        { return nil }

// Intact has nothing to check, because the bytes are checked as they are decoded.
func (*utf16Ranges) Intact(int64) error { return nil }

var spareUTF16Views = sync.Pool{New: func() any { return new(utf16View) }}

func (r *utf16Ranges) View(i int) View {
	v := spareUTF16Views.Get().(*utf16View)
	stored := r.view(i)
	*v = utf16View{ranges: r, stored: stored, decoded: int((stored.base - r.start) % 2), reached: v.reached[:0], nextRange: i}
	return v
}

type utf16View struct {
	ranges  *utf16Ranges
	stored  *fileView
	decoded int // decoded counts the bytes of the stored view that have been decoded.
	buffer  *buffer
	text    []byte
	// reached pairs the places that have been reached, in order, with their positions in the text.
	reached   []reachedPlace
	nextRange int
}

type reachedPlace struct {
	place    int64
	position int
}

func (v *utf16View) Reach(place int64) (int, error) {
	place = min(place, v.ranges.end)
	i, _ := slices.BinarySearchFunc(v.reached, place, func(r reachedPlace, place int64) int { return cmp.Compare(r.place, place) })
	if i < len(v.reached) {
		return v.reached[i].position, nil
	}
	// The start of each range is noted in passing, in case it is asked for later.
	for ; v.ranges.Start(v.nextRange) < place; v.nextRange++ {
		if err := v.advance(v.ranges.Start(v.nextRange)); err != nil {
			return 0, err
		}
	}
	err := v.advance(place)
	return len(v.text), err
}

func (v *utf16View) advance(place int64) error {
	const restOfCharacter = 3
	_, err := v.stored.Reach(place + restOfCharacter)
	if err == nil {
		err = v.decodeTo(int(place - v.stored.base))
	}
	v.reached = append(v.reached, reachedPlace{place, len(v.text)})
	return err
}

// decodeTo decodes the characters that start before a position in the stored view.
func (v *utf16View) decodeTo(end int) (err error) {
	stored, order := v.stored.bytes, v.ranges.order
	if end <= v.decoded {
		return nil
	}
	end = min(end+(end-v.decoded)%2, len(stored))
	if order.SplitsPair(stored, end) {
		end += 2
	}
	have := len(v.text)
	if have-maxCopied > v.ranges.maxText {
		return ErrTooMuchHeld
	}
	size := have + (end-v.decoded)/2*3 + 4
	if size > cap(v.text) {
		v.buffer, err = v.buffer.grown(size + min(have/2, maxGrowth))
	}
	if err != nil {
		return err
	}
	n, _, _ := order.Transform(v.buffer.bytes[have:], stored[v.decoded:end], true)
	v.text, v.decoded = v.buffer.bytes[:have+n], end
	// The page in which a truncated file ends reads as zeros, without a fault.
	if v.stored.mapped && n > 0 && v.text[have+n-1] == 0 {
		return v.ranges.fileRanges.Intact(v.stored.base + int64(end) - v.ranges.start)
	}
	return nil
}

func (v *utf16View) Follow() (grew bool, err error) {
	grew, err = v.stored.Follow()
	if !grew || err != nil {
		return false, err
	}
	return true, v.decodeTo(len(v.stored.bytes))
}

func (v *utf16View) Bytes() []byte { return v.text }

func (v *utf16View) Close() Loan {
	defer spareUTF16Views.Put(v)
	stored := v.stored.Close()
	stored.Release()
	return Loan{buffer: v.buffer, Stored: stored.Stored}
}
