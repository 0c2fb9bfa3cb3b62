package decompress

import "encoding/binary"

// decodeLzip decodes a member of an lzip file: an LZMA stream with the usual parameters and an end marker,
// and then its checksum and sizes.
func decodeLzip(d *decoding) error {
	const smallestPower, largestPower = 12, 29
	start := d.offset
	header, err := d.take(6)
	if err != nil {
		return err
	}
	power, sixteenths := header[5]&0x1f, uint32(header[5]>>5)
	if power < smallestPower || power > largestPower {
		return errHeader
	}
	dictionarySize := 1<<power - sixteenths<<(power-4)
	sum := new(gzipSum)
	d.sumWith(sum)
	err = decodeRawLZMA(d, binary.LittleEndian.AppendUint32([]byte{usualLZMAParameters}, dictionarySize), -1)
	if err != nil {
		return err
	}
	trailer, err := d.take(4 + 8 + 8)
	if err != nil {
		return err
	}
	stated := gzipSum{crc: binary.LittleEndian.Uint32(trailer), size: binary.LittleEndian.Uint32(trailer[4:])}
	isWhole := binary.LittleEndian.Uint64(trailer[12:]) == uint64(d.offset-start)
	d.expect(func() bool { return *sum == stated && isWhole })
	return nil
}
