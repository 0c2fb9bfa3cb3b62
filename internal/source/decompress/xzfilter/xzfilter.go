// Package xzfilter undoes the filters that xz may apply before it compresses. Start reading at Chain.
package xzfilter

import (
	"encoding/binary"
	"fmt"
	"slices"
)

// A Filter is undone one unit at a time.
type Filter struct {
	// undo is given the text from a position on, which has at least unitSize bytes. It returns how far
	// to move.
	undo     func(text []byte, position uint32) (step int)
	unitSize int
	position uint32
}

// New returns the filter that a block's header names.
func New(id int64, properties []byte) (Filter, error) {
	const deltaID, firstBranchID = 3, 4
	branches := []Filter{
		{undo: newX86(), unitSize: 5}, {undo: powerPC, unitSize: 4}, {undo: itanium, unitSize: 16}, {undo: arm, unitSize: 4},
		{undo: thumb, unitSize: 4}, {undo: sparc, unitSize: 4}, {undo: arm64, unitSize: 4},
	}
	isBranch := id >= firstBranchID && id-firstBranchID < int64(len(branches))
	switch {
	case id == deltaID && len(properties) == 1:
		return Filter{undo: newDelta(properties[0] + 1), unitSize: 1}, nil
	case isBranch && len(properties) == 0:
		return branches[id-firstBranchID], nil
	case isBranch && len(properties) == 4:
		f := branches[id-firstBranchID]
		f.position = binary.LittleEndian.Uint32(properties)
		return f, nil
	}
	return Filter{}, fmt.Errorf("its filter %#x is not supported", id)
}

// newDelta returns the filter that adds to each byte the one a distance before it. A distance of 0
// stands for 256.
func newDelta(distance uint8) func([]byte, uint32) int {
	var recent [256]byte
	return func(text []byte, position uint32) int {
		text[0] += recent[uint8(position)-distance]
		recent[uint8(position)] = text[0]
		return 1
	}
}

// A Chain undoes some filters, and writes what is left.
type Chain struct {
	filter Filter
	held   []byte // held has the bytes that are too few for a unit.
	next   *Chain // next is nil in the last link, which only writes.
	write  func([]byte) error
}

// NewChain returns the chain of some filters, given in the order in which they were applied.
func NewChain(filters []Filter, write func([]byte) error) *Chain {
	c := &Chain{write: write}
	for _, f := range filters {
		c = &Chain{filter: f, next: c}
	}
	return c
}

// Write undoes the filters on a text, without changing the slice that it is given.
func (c *Chain) Write(text []byte) error {
	if c.next == nil {
		return c.write(text)
	}
	c.held = append(c.held, text...)
	f, done := &c.filter, 0
	for len(c.held)-done >= f.unitSize {
		done += f.undo(c.held[done:], f.position+uint32(done))
	}
	f.position += uint32(done)
	err := c.next.Write(c.held[:done])
	c.held = slices.Delete(c.held, 0, done)
	return err
}

// Flush writes the last bytes, which no filter changes.
func (c *Chain) Flush() error {
	if c.next == nil {
		return nil
	}
	if err := c.next.Write(c.held); err != nil {
		return err
	}
	return c.next.Flush()
}
