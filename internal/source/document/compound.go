package document

import (
	"encoding/binary"
	"io"
	"unicode/utf16"
)

// CompoundSignature starts a compound file, the container of Office's binary formats and of much else.
const CompoundSignature = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"

// A Legacy is what can be told of a compound file without reading its text.
type Legacy struct {
	// Suffix is doc, xls or ppt. It is empty for any other kind of file.
	Suffix      string
	IsEncrypted bool
}

// A compoundFile reads the directory that [MS-CFB] describes. What cannot be read counts as zeros.
type compoundFile struct {
	store      io.ReaderAt
	sectorSize int64
}

// InspectCompound tells the kind of a compound file from the names of the streams at its top level.
func InspectCompound(store io.ReaderAt) (l Legacy) {
	const (
		wordFlags, wordIsEncrypted = 8, 1 << 24
		afterBOF, filePassRecord   = 20, 0x2f
	)
	// A sector has 512 or 4,096 bytes. A smaller size from a damaged header would make the chains very slow to follow.
	c := &compoundFile{store: store, sectorSize: 512}
	sectorShift := c.number(0x1c) >> 16
	if sectorShift == 12 {
		c.sectorSize = 4096
	}
	streams := c.topStreams()
	for name, start := range streams {
		switch name {
		case "WordDocument":
			l.Suffix, l.IsEncrypted = "doc", c.number(start+wordFlags)&wordIsEncrypted != 0
		case "Workbook", "Book", "WORKBOOK":
			l.Suffix, l.IsEncrypted = "xls", c.number(start+afterBOF)&0xffff == filePassRecord
		case "PowerPoint Document":
			l.Suffix = "ppt"
		}
	}
	l.IsEncrypted = l.IsEncrypted || streams["EncryptedPackage"] != 0 || streams["EncryptedSummary"] != 0
	return l
}

func (c *compoundFile) number(offset int64) int64 {
	var stored [4]byte
	_, _ = c.store.ReadAt(stored[:], offset)
	return int64(binary.LittleEndian.Uint32(stored[:]))
}

func (c *compoundFile) offsetOf(sector int64) int64 { return (sector + 1) * c.sectorSize }

// sectorAfter looks a sector up in the allocation table. The header lists the first sectors of that table, and a
// chain of sectors lists the rest.
func (c *compoundFile) sectorAfter(sector int64) int64 {
	const listInHeader, listedInHeader, nextList = 0x4c, 109, 0x44
	perSector := c.sectorSize / 4
	index, list := sector/perSector, int64(listInHeader)
	if index >= listedInHeader {
		index, list = index-listedInHeader, c.offsetOf(c.number(nextList))
		for ; index >= perSector-1; index -= perSector - 1 {
			list = c.offsetOf(c.number(list + c.sectorSize - 4))
		}
	}
	return c.number(c.offsetOf(c.number(list+4*index)) + 4*(sector%perSector))
}

// topStreams returns where the root's children start, by name. They are the nodes of a binary tree.
func (c *compoundFile) topStreams() map[string]int64 {
	const (
		firstDirectorySector, entrySize, mostSectors, lastSector = 0x30, 128, 1 << 12, 1 << 24
		left, right, child, firstSector                          = 0x44, 0x48, 0x4c, 0x74
	)
	var entries []int64
	sector := c.number(firstDirectorySector)
	for count := 0; count < mostSectors && sector < lastSector; count++ {
		for at := int64(0); at < c.sectorSize; at += entrySize {
			entries = append(entries, c.offsetOf(sector)+at)
		}
		sector = c.sectorAfter(sector)
	}
	streams := map[string]int64{}
	var visit func(link int64)
	visit = func(link int64) {
		index := c.number(link)
		if index >= int64(len(entries)) || entries[index] < 0 {
			return
		}
		entry := entries[index]
		entries[index] = -1 // A damaged tree may have a cycle.
		streams[c.nameAt(entry)] = c.offsetOf(c.number(entry + firstSector))
		visit(entry + left)
		visit(entry + right)
	}
	if len(entries) > 0 {
		visit(entries[0] + child)
	}
	return streams
}

func (c *compoundFile) nameAt(entry int64) string {
	var units [32]uint16
	_ = binary.Read(io.NewSectionReader(c.store, entry, 2*int64(len(units))), binary.LittleEndian, &units)
	size := 0
	for size < len(units) && units[size] != 0 {
		size++
	}
	return string(utf16.Decode(units[:size]))
}
