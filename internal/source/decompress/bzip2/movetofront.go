package bzip2

import "encoding/binary"

// A moveToFront is a list of bytes, the most recently used first.
type moveToFront [256]byte

// use moves the byte of some rank to the front, and returns it.
func (r *moveToFront) use(rank uint8) byte {
	value := r[rank]
	if rank >= 16 {
		copy(r[1:int(rank)+1], r[:])
		r[0] = value
		return value
	}
	// Most ranks are low, and then two words hold all that moves.
	low, high := binary.LittleEndian.Uint64(r[:]), binary.LittleEndian.Uint64(r[8:])
	lowStays, highStays := ^uint64(0xff)<<(8*rank), ^uint64(0)<<(8*(max(rank, 7)-7))
	binary.LittleEndian.PutUint64(r[:], low&lowStays|(low<<8|uint64(value))&^lowStays)
	binary.LittleEndian.PutUint64(r[8:], high&highStays|(high<<8|low>>56)&^highStays)
	return value
}
