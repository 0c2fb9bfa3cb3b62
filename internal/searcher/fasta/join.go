package fasta

import (
	"bytes"
	"fmt"
)

// A carry is all that crosses from one block of a file to the next.
type carry struct {
	// Selected counts the records that have been selected, and Sites the sites in them.
	Selected, Sites int64
	open            longRecord
}

// A longRecord is what is known of a record whose windows are being joined.
type longRecord struct {
	id      []byte
	letters int64
	// hasMatch says that a window has had a match. isSettled says that no later window can change that, and
	// isSelected is then the verdict.
	hasMatch, isSettled, isSelected bool
	// held is the record's text so far, for as long as that may still have to be printed.
	held     [][]byte
	heldSize int
}

// Join settles what in a selection depends on the blocks before it, and moves the carry past it.
func (s *Selector) Join(sel *Selection) (err error) {
	c := &sel.File.carry
	if sel.err != nil {
		return sel.err
	}
	if sel.Window.IsEmpty() {
		sel.parts = sel.parts[:min(int64(len(sel.parts)), s.Limit-c.Selected)]
		c.Selected += int64(len(sel.parts))
	} else {
		err = s.joinWindow(c, sel)
	}
	for i := range sel.parts {
		c.Sites += sel.parts[i].matches
	}
	return err
}

func (s *Selector) joinWindow(c *carry, sel *Selection) (err error) {
	p, r := &sel.parts[0], &c.open
	if sel.startsRecord() && c.Selected >= s.Limit {
		sel.parts = sel.parts[:0]
		return nil
	}
	if sel.startsRecord() {
		r.id = bytes.Clone(p.id)
	}
	p.id, p.lettersBefore = r.id, r.letters
	wasSelected := r.isSelected
	r.letters, r.hasMatch = r.letters+int64(p.letters), r.hasMatch || p.matches > 0
	r.isSettled = r.isSettled || r.hasMatch || p.isFinal || p.endsRecord
	r.isSelected = r.isSettled && r.hasMatch != s.Invert
	isSelected := r.isSelected
	switch {
	case isSelected && !wasSelected:
		c.Selected++
		sel.heldText, r.held = r.held, nil
	case r.isSettled:
		r.held = nil
	case s.PrintsRecords:
		err = r.hold(p.text, s.MaxHeld)
	}
	if p.endsRecord {
		*r = longRecord{}
	}
	if !isSelected {
		sel.parts = sel.parts[:0]
	}
	return err
}

func (r *longRecord) hold(text []byte, most int) error {
	r.held, r.heldSize = append(r.held, bytes.Clone(text)), r.heldSize+len(text)
	if r.heldSize > most {
		return fmt.Errorf("the record %q is longer than %d bytes; raise --max-line-length, or use --bed or a count", r.id, most)
	}
	return nil
}

// HasEnough reports whether the rest of the file can make no difference.
func (s *Selector) HasEnough(c *File) bool {
	wantsRecordEnd := s.PrintsRecords || s.PrintsSites || s.CountsSites
	return c.Selected >= s.Limit && !(c.open.isSelected && wantsRecordEnd)
}
