package decompress

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"errors"
	"hash"
	"hash/crc32"
	"hash/crc64"
	"slices"

	"bmgrep/internal/source/decompress/xzfilter"
)

// An xzBlock is what the header of a block says.
type xzBlock struct {
	check      xzCheck
	headerSize int64
	// packed and text are the sizes of the block's data and text, or -1 if they are not stated.
	packed, text   int64
	dictionarySize int
	filters        []xzfilter.Filter // The filters are in the order in which they were applied.
}

// An xzCheck is a kind of checksum.
type xzCheck byte

func (c xzCheck) size() int {
	if c == 0 {
		return 0
	}
	return 4 << ((c - 1) / 3)
}

// start returns a new hash. It returns nil if there is no checksum, or one that the format has yet to
// define.
func (c xzCheck) start() hash.Hash {
	switch c {
	case 1:
		return crc32.NewIEEE()
	case 4:
		return crc64.New(crc64.MakeTable(crc64.ECMA))
	case 10:
		return sha256.New()
	}
	return nil
}

func (c xzCheck) agrees(sum hash.Hash, stated []byte) bool {
	actual := sum.Sum(nil)
	if c < 10 { // A CRC is stored little-endian.
		slices.Reverse(actual)
	}
	return bytes.Equal(actual, stated)
}

// xzFields is the rest of a header. It is nil once a field has not fitted.
type xzFields []byte

func (f *xzFields) number() int64 {
	number, size := xzNumber(*f)
	if size <= 0 {
		*f = nil
		return 0
	}
	*f = (*f)[size:]
	return int64(number)
}

func (f *xzFields) filter() (id int64, properties []byte) {
	id, size := f.number(), f.number()
	if size > int64(len(*f)) {
		*f = nil
		return 0, nil
	}
	properties, *f = (*f)[:size], (*f)[size:]
	return id, properties
}

func readXZBlock(d *decoding, check xzCheck) (*xzBlock, error) {
	const filterCount, reserved, hasPacked, hasText = 3, 0x3c, 0x40, 0x80
	header, err := d.take(4 * (int(d.data[0]) + 1))
	if err != nil {
		return nil, err
	}
	flags, fields := header[1], xzFields(header[2:len(header)-4])
	if !endsInCRC(header) || flags&reserved != 0 {
		return nil, errHeader
	}
	b := &xzBlock{check: check, headerSize: int64(len(header)), packed: -1, text: -1}
	if flags&hasPacked != 0 {
		b.packed = fields.number()
	}
	if flags&hasText != 0 {
		b.text = fields.number()
	}
	for range flags & filterCount {
		filter, err := xzfilter.New(fields.filter())
		if err != nil {
			return nil, err
		}
		b.filters = append(b.filters, filter)
	}
	id, properties := fields.filter()
	if fields == nil || !isZeros(fields) {
		return nil, errHeader
	}
	return b, b.setDictionarySize(id, properties)
}

func isZeros(data []byte) bool { return len(bytes.TrimLeft(data, "\x00")) == 0 }

func (b *xzBlock) setDictionarySize(id int64, properties []byte) (err error) {
	const lzma2, largestCode = 0x21, 40
	if id != lzma2 || len(properties) != 1 || properties[0] > largestCode {
		return errors.New("its last filter is not LZMA2")
	}
	code := properties[0]
	b.dictionarySize, err = usedDictionarySize(int64(2|code&1)<<(code/2+11), b.text)
	return err
}

// decode decodes the block and adds it to a list.
func (b *xzBlock) decode(d *decoding, list *xzIndex) (err error) {
	if b.packed < 0 || b.text < 0 || b.packed > maxTaskData {
		b.packed, b.text, err = b.decodeBody(d)
	} else {
		size := (b.packed+3)&^3 + int64(b.check.size())
		err = d.decodePart(part{size: size, text: b.text, window: lzmaWindowSize(b.dictionarySize), decode: func(d *decoding) error {
			_, _, err := b.decodeBody(d)
			return err
		}})
	}
	list.add(uint64(b.headerSize+b.packed)+uint64(b.check.size()), uint64(b.text))
	return err
}

func (b *xzBlock) decodeBody(d *decoding) (packed, text int64, err error) {
	sum, start := b.check.start(), d.offset
	d.sumWith(sum)
	chain := xzfilter.NewChain(b.filters, d.write)
	text, err = decodeLZMA2(d, b.dictionarySize, chain.Write)
	err = cmp.Or(err, chain.Flush())
	if err != nil {
		return 0, 0, err
	}
	packed = d.offset - start
	padding := int(-packed & 3)
	end, err := d.take(padding + b.check.size())
	if err != nil {
		return 0, 0, err
	}
	if b.packed >= 0 && packed != b.packed || b.text >= 0 && text != b.text || !isZeros(end[:padding]) {
		return 0, 0, errHeader
	}
	if sum != nil {
		stated := bytes.Clone(end[padding:])
		d.expect(func() bool { return b.check.agrees(sum, stated) })
	}
	return packed, text, nil
}
