package archive

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"errors"
	"io"

	"bmgrep/internal/source/decompress"
)

var (
	errNoDirectory = errors.New("the zip archive is cut short, or its directory is damaged")
	errUnlisted    = errors.New("the zip archive's directory does not list all of it: it is cut short, damaged, or joined to another")
	errSplit       = errors.New("this is only the last part of a split zip archive; join the parts with zip -s0")
)

const (
	endSize = 22
	// MaxTail is how far from the end of its file a zip's end record can start.
	MaxTail = endSize + 1<<16
)

// NewZip returns the archive in a store. The directory of a zip is believed only if it accounts for the whole
// store, since the last directory in a file may be that of a member, or of one zip among several.
func NewZip(store Store, pool *decompress.Pool) Archive {
	end := endRecord(store, MaxTail)
	if isSplit(end) {
		return newSalvage(store, pool, errSplit)
	}
	directory, _ := zip.NewReader(store, store.Size())
	if directory == nil {
		return withoutDirectory(store, pool, errNoDirectory)
	}
	z := &zipReader{files: directory.File, pool: pool}
	head, start := bytesAt(store, 0, HeadSize), firstHeader(store, directory.File)
	switch {
	case start < 0 && len(end) == int(store.Size()): // The zip is empty.
	case start < 0 || bytes.Contains(afterComment(end), []byte(localMagic)):
		return withoutDirectory(store, pool, errUnlisted)
	case isZip(head) && (start > int64(len(descriptorMagic)) || isShifted(end, store.Size())):
		return newSalvage(store, pool, errUnlisted)
	case !isZip(head) && start > 0:
		z.preamble = nameless{io.NewSectionReader(store, 0, start)}
	}
	return z
}

// withoutDirectory returns a salvage, unless the store is a program that has no zip after all.
func withoutDirectory(store Store, pool *decompress.Pool, err error) Archive {
	if MayEndInZip(bytesAt(store, 0, HeadSize)) {
		return &zipReader{preamble: nameless{io.NewSectionReader(store, 0, store.Size())}}
	}
	return newSalvage(store, pool, err)
}

// isShifted reports whether an end record lies further into its file than it says, as it does when another
// zip stands before its own.
func isShifted(end []byte, fileSize int64) bool {
	const zip64Records, unknown = 56 + 20, 0xffffffff
	if end == nil {
		return false
	}
	size, offset := int64(binary.LittleEndian.Uint32(end[12:])), int64(binary.LittleEndian.Uint32(end[16:]))
	return size != unknown && offset != unknown && fileSize-int64(len(end))-size-offset > zip64Records+int64(len(descriptorMagic))
}

// EndsInZip reports whether a zip, or the last part of one, ends within some bytes of the end of a store.
func EndsInZip(store Store, within int) bool {
	end := endRecord(store, within)
	if end == nil {
		return false
	}
	if isSplit(end) {
		return len(end) == endSize+int(binary.LittleEndian.Uint16(end[20:]))
	}
	directory, _ := zip.NewReader(store, store.Size())
	return directory != nil && firstHeader(store, directory.File) >= 0
}

// IsLauncher reports whether the head of a file is a script, and then the start of a zip.
func IsLauncher(head []byte) bool {
	return bytes.HasPrefix(head, []byte("#!")) && indexHeader(head) >= 0
}

// endRecord returns the bytes of a store from the last end record on, or nil.
func endRecord(store Store, within int) []byte {
	size := min(store.Size(), int64(within))
	tail := bytesAt(store, store.Size()-size, int(size))
	at := bytes.LastIndex(tail[:max(len(tail)-endSize+len(endMagic), 0)], []byte(endMagic))
	if at < 0 {
		return nil
	}
	return tail[at:]
}

// isSplit reports whether an end record is not on the first disk. All ones stand for a number of zip64.
func isSplit(end []byte) bool {
	if end == nil {
		return false
	}
	disk, directoryDisk := binary.LittleEndian.Uint16(end[4:]), binary.LittleEndian.Uint16(end[6:])
	return disk > 0 && disk < 0xffff && directoryDisk <= disk && disk-directoryDisk <= 1
}

func afterComment(end []byte) []byte {
	if end == nil {
		return nil
	}
	return end[min(endSize+int(binary.LittleEndian.Uint16(end[20:])), len(end)):]
}

// firstHeader returns the offset of the earliest member that a directory lists, or -1 if none can be found.
func firstHeader(store Store, files []*zip.File) int64 {
	first := int64(-1)
	for _, file := range files {
		data, err := file.DataOffset()
		if err != nil || first >= 0 && data > first {
			continue
		}
		const usualExtra = 4 << 10
		size := min(data, int64(headerSize+len(file.Name)+usualExtra))
		first = data - size + int64(max(bytes.LastIndex(bytesAt(store, data-size, int(size)), []byte(localMagic)), 0))
		if first == 0 {
			break
		}
	}
	return first
}

// bytesAt returns size bytes from an offset, with zeros for any that cannot be read.
func bytesAt(store Store, offset int64, size int) []byte {
	data := make([]byte, size)
	_, _ = store.ReadAt(data, offset)
	return data
}
