package source

import (
	"reflect"
	"runtime/debug"

	"golang.org/x/exp/mmap"
)

// A mapping is a whole file in the address space.
type mapping struct {
	reader  *mmap.ReaderAt
	bytes   []byte
	stripes *stripes
}

// newMapping maps a file. It returns nil if the first size bytes cannot be mapped.
func newMapping(path string, size int64) *mapping {
	reader, err := mmap.Open(path)
	if err != nil {
		return nil
	}
	m := &mapping{reader: reader, bytes: mappedBytes(reader)}
	if int64(len(m.bytes)) < size {
		m.close()
		return nil
	}
	m.stripes = newStripes(m.bytes[:size])
	return m
}

// mappedBytes returns the memory behind reader, which x/exp/mmap offers only by copy. It returns nil if
// that package has changed how it keeps the memory, and the file is then read instead.
func mappedBytes(reader *mmap.ReaderAt) []byte {
	field := reflect.ValueOf(reader).Elem().FieldByName("data")
	if !field.IsValid() || field.Type() != reflect.TypeFor[[]byte]() {
		return nil
	}
	return field.Bytes()
}

func (m *mapping) close() {
	if m != nil {
		_ = m.reader.Close()
	}
}

// Guard runs use, which may touch mapped bytes. If the file has shrunk from under them, use is
// abandoned and Guard returns an error.
func Guard(use func()) (err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		cause := recover()
		if cause != nil {
			_, isFault := cause.(interface{ Addr() uintptr })
			if !isFault {
				panic(cause)
			}
			err = errTruncated
		}
	}()
	use()
	return nil
}
