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

// newMapping returns nil if the first size bytes of the file cannot be had in place.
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

// mappedBytes returns the memory behind reader, which the package offers only by copy. It returns
// nil if the package keeps it some other way, and then the file is read.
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
			if _, isFault := cause.(interface{ Addr() uintptr }); !isFault {
				panic(cause)
			}
			err = errTruncated
		}
	}()
	use()
	return nil
}
