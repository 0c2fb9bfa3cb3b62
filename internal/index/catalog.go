package index

import (
	"encoding/binary"
	"errors"
	"path/filepath"
	"sync"
	"unicode"

	"bmgrep/internal/osfile"
	"bmgrep/internal/walk"
)

// The catalog is a file of chunks. A number takes 8 bytes, and a string is its length as a uvarint, and then
// its bytes.
//
//	a chunk for each directory, after those of its subdirectories
//		for each name, in sorted order: the name, a byte that is 1 for a directory, and then
//			for a directory: the offset and size of its chunk
//			for a file: the fields of fileRecord
//	a chunk with the fields of header, and with the id, order and columns of each shard
//	a chunk with the offset and size of that one
//
// A new catalog is written aside and renamed, after the shards that it names.
const catalogName = "catalog"

// A header describes a whole index.
type header struct {
	unicodeVersion, root, credentials string
	// builtAt is when the build began, in nanoseconds.
	builtAt int64
	files   int64
	reading reading
	top     chunkRef
	shards  []*shard
}

// A reading is a set of ways in which an index has looked inside its files. It is stored in one byte.
type reading uint8

const (
	decompresses reading = 1 << iota
	readsDocuments
)

// A fileRecord is what the index knows of a file.
type fileRecord struct {
	stamp osfile.Stamp
	facts
	// shard is the number of the shard that has the file's filter, or noShard. column is its place there.
	shard, column int64
}

// noShard stands for a file that has no filter, and is always read.
const noShard = -1

// A record is one name in the chunk of a directory.
type record struct {
	isDir bool
	below chunkRef
	fileRecord
}

type encoder []byte

func (e *encoder) numbers(numbers ...int64) {
	for _, n := range numbers {
		*e = binary.LittleEndian.AppendUint64(*e, uint64(n))
	}
}

func (e *encoder) string(s string) { *e = append(binary.AppendUvarint(*e, uint64(len(s))), s...) }

func (e *encoder) flag(isSet bool) {
	*e = append(*e, 0)
	if isSet {
		(*e)[len(*e)-1] = 1
	}
}

func (e *encoder) record(name string, r *record) {
	e.string(name)
	e.flag(r.isDir)
	if r.isDir {
		e.numbers(r.below.offset, r.below.size)
		return
	}
	s := &r.stamp
	e.numbers(int64(s.Device), int64(s.Inode), s.Size, s.Modified, s.Changed, r.textSize, r.longestLine, int64(r.marks), r.shard, r.column)
}

func (e *encoder) header(h *header) {
	e.string(h.unicodeVersion)
	e.string(h.root)
	e.string(h.credentials)
	*e = append(*e, byte(h.reading))
	e.numbers(h.builtAt, h.files, h.top.offset, h.top.size)
	for _, s := range h.shards {
		e.numbers(int64(s.id), s.order, s.columns)
	}
}

// A decoder reads what an encoder wrote. Past the end it reads zeros, and notes that.
type decoder struct {
	rest    []byte
	isShort bool
}

func (d *decoder) bytes(size uint64) []byte {
	if size > uint64(len(d.rest)) {
		d.rest, d.isShort = nil, true
		return nil
	}
	taken := d.rest[:size]
	d.rest = d.rest[size:]
	return taken
}

func (d *decoder) number() int64 {
	bytes := d.bytes(8)
	if bytes == nil {
		return 0
	}
	return int64(binary.LittleEndian.Uint64(bytes))
}

func (d *decoder) string() []byte {
	size, width := binary.Uvarint(d.rest)
	if width <= 0 {
		d.rest, d.isShort = nil, true
		return nil
	}
	d.rest = d.rest[width:]
	return d.bytes(size)
}

func (d *decoder) flag() bool { return string(d.bytes(1)) == "\x01" }

func (d *decoder) reading() (r reading) {
	for _, b := range d.bytes(1) {
		r = reading(b)
	}
	return r
}

func (d *decoder) ref() chunkRef { return chunkRef{d.number(), d.number()} }

func (d *decoder) record(r *record) (name []byte) {
	name = d.string()
	r.isDir = d.flag()
	if r.isDir {
		r.below = d.ref()
		return name
	}
	r.stamp = osfile.Stamp{Device: uint64(d.number()), Inode: uint64(d.number()), Size: d.number(), Modified: d.number(), Changed: d.number()}
	r.facts = facts{textSize: d.number(), longestLine: d.number(), marks: Marks(d.number())}
	r.shard, r.column = d.number(), d.number()
	return name
}

func (d *decoder) header() (h header, err error) {
	h = header{unicodeVersion: string(d.string()), root: string(d.string()), credentials: string(d.string())}
	h.reading, h.builtAt, h.files, h.top = d.reading(), d.number(), d.number(), d.ref()
	for len(d.rest) > 0 {
		s := &shard{id: uint64(d.number()), order: d.number(), columns: d.number()}
		if !s.hasValidShape() {
			return h, errDamaged
		}
		h.shards = append(h.shards, s)
	}
	switch {
	case d.isShort:
		return h, errDamaged
	case h.unicodeVersion != unicode.Version:
		return h, errVersion
	case h.credentials != credentials():
		return h, errors.New("was built with other permissions")
	}
	return h, nil
}

// A catalog is that of an index, open for reading.
type catalog struct {
	*chunkFile
	header
	dir string
}

// openCatalog opens the catalog in the directory of an index. Even with an error, it may know the root.
func openCatalog(dir string) (c *catalog, root string, err error) {
	file, err := openChunks(filepath.Join(dir, catalogName))
	if err != nil {
		return nil, "", err
	}
	const refSize = 16
	c = &catalog{chunkFile: file, dir: dir}
	chunk, err := file.read(chunkRef{file.size - checksumSize - refSize, refSize}, nil)
	if err == nil {
		chunk, err = file.read((&decoder{rest: chunk}).ref(), nil)
	}
	if err == nil {
		c.header, err = (&decoder{rest: chunk}).header()
	}
	if err != nil {
		file.close()
		return nil, c.root, err
	}
	return c, c.root, nil
}

var spareChunks = sync.Pool{New: func() any { return new([]byte) }}

// pair calls visit for each of the sorted children of a directory, with its record or with nil. If the
// directory's chunk is damaged, no child has a record. That is also so for the zero chunk, and c may then be nil.
func (c *catalog) pair(dir chunkRef, children []walk.Child, visit func(*walk.Child, *record)) (err error) {
	buffer := spareChunks.Get().(*[]byte)
	defer spareChunks.Put(buffer)
	*buffer = (*buffer)[:0]
	if dir != (chunkRef{}) {
		*buffer, err = c.read(dir, *buffer)
	}
	var r record
	for d := (decoder{rest: *buffer}); len(d.rest) > 0; {
		name := d.record(&r)
		if d.isShort || !c.isValid(&r, dir) {
			err = errDamaged
			break
		}
		for ; len(children) > 0 && children[0].Name < string(name); children = children[1:] {
			visit(&children[0], nil)
		}
		if len(children) > 0 && children[0].Name == string(name) && r.describes(&children[0]) {
			visit(&children[0], &r)
			children = children[1:]
		}
	}
	for i := range children {
		visit(&children[i], nil)
	}
	return err
}

// isValid reports whether a record of a directory points only to what can exist.
func (c *catalog) isValid(r *record, dir chunkRef) bool {
	if r.isDir {
		return r.below.offset < dir.offset
	}
	return r.shard == noShard || 0 <= r.shard && r.shard < int64(len(c.shards)) && 0 <= r.column && r.column < c.shards[r.shard].columns
}

func (r *record) describes(c *walk.Child) bool {
	return r.isDir && c.Kind == walk.Directory || !r.isDir && c.Kind == walk.Regular
}
