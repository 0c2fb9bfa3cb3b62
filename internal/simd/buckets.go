package simd

// BucketCount is the number of buckets that Buckets tells apart.
const BucketCount = 8

// A Column says which bytes each bucket allows at one offset from the alignment.
type Column struct {
	Offset int
	// Bit k of low[b&15] & high[b>>4] is set if bucket k allows the byte b. Splitting a byte into
	// nibbles makes a look-up two shuffles, but lets in a few more bytes: 'a' and 'r' bring 'b' and
	// 'q'.
	low, high [16]byte // The kernels rely on this order.
}

// Allow lets bucket have the byte b in this column.
func (c *Column) Allow(bucket int, b byte) {
	c.low[b&15] |= 1 << bucket
	c.high[b>>4] |= 1 << bucket
}

// Lookup returns the set of buckets that allow the byte b.
func (c *Column) Lookup(b byte) byte { return c.low[b&15] & c.high[b>>4] }

func (c *Column) allowsOnlyASCII() bool { return [8]byte(c.high[8:]) == [8]byte{} }

// Buckets passes the alignments at which some bucket allows the text's byte in every column.
type Buckets struct {
	columns   [MaxWidth]Column // The columns past width repeat earlier ones.
	width     int
	reach     int
	backend   Backend
	onlyASCII bool // onlyASCII says that no column allows a byte over 127.
}

// NewBuckets returns the filter made of the columns, of which there are 1 to MaxWidth.
func NewBuckets(backend Backend, columns []Column) Buckets {
	b := Buckets{width: len(columns), backend: backend, onlyASCII: true}
	for i := range MaxWidth {
		b.columns[i] = columns[min(i, len(columns)-1)]
		b.reach = max(b.reach, b.columns[i].Offset)
		b.onlyASCII = b.onlyASCII && b.columns[i].allowsOnlyASCII()
	}
	return b
}

// Scan fills hits for the alignments in [from, to), at most Span, and returns how many it filled.
func (b *Buckets) Scan(text []byte, from, to int, hits *Batch) int {
	return scan(b, b.backend, b.reach, text, from, to, hits)
}

func (b *Buckets) portable(text []byte, from, to int) uint64 {
	var mask uint64
	for at := from; at < to; at++ {
		alive := byte(0xff)
		for i := 0; i < b.width && alive != 0; i++ {
			alive &= b.columns[i].Lookup(text[at+b.columns[i].Offset])
		}
		if alive != 0 {
			mask |= 1 << (at - from)
		}
	}
	return mask
}
