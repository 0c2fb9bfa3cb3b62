package archive

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"os"

	"bmgrep/internal/osfile"
	"bmgrep/internal/source/decompress"
)

const (
	// A zip that comes as a stream is held in memory up to maxHeld bytes, and in a temporary file up to
	// maxSpooled.
	maxHeld    = 2 << 20
	maxSpooled = 8 << 30
)

var errTooLarge = errors.New("a piped or nested archive or document can be 8 GiB at most; search it as a file")

// A spooledZip is a zip that comes as a stream. It is read when its first member is asked for.
type spooledZip struct {
	Archive
	stream io.Reader
	pool   *decompress.Pool
	file   *os.File
}

// NewSpooledZip returns the archive in a stream.
func NewSpooledZip(stream io.Reader, pool *decompress.Pool) Archive {
	return &spooledZip{stream: stream, pool: pool}
}

func (z *spooledZip) Next() (Member, error) {
	if z.Archive == nil {
		store, err := z.spool()
		if err == nil {
			z.Archive = NewZip(store, z.pool)
		} else {
			z.Archive = newSalvage(store, z.pool, err)
		}
	}
	return z.Archive.Next()
}

// spool stores the stream. Even with an error, it returns as much as it has read.
func (z *spooledZip) spool() (Store, error) {
	head, err := io.ReadAll(io.LimitReader(z.stream, maxHeld))
	if err != nil || len(head) < maxHeld {
		return bytes.NewReader(head), err
	}
	var size int64
	z.file, size, err = Spool(io.MultiReader(bytes.NewReader(head), z.stream))
	if z.file == nil {
		return bytes.NewReader(head), err
	}
	return io.NewSectionReader(z.file, 0, size), err
}

// Spool copies a stream to a private file that is gone once it is closed. Even with an error, the file has
// as much as could be read, unless it is nil. Its position is at its start.
func Spool(stream io.Reader) (file *os.File, size int64, err error) {
	file, err = osfile.CreateTemporary()
	if err != nil {
		return nil, 0, spoolError(err)
	}
	size, err = io.Copy(spoolWriter{file}, io.LimitReader(stream, maxSpooled+1))
	if size > maxSpooled {
		err = cmp.Or(err, errTooLarge)
	}
	_, seekErr := file.Seek(0, io.SeekStart)
	return file, size, cmp.Or(err, spoolError(seekErr))
}

// A spoolWriter marks its errors, so that they can be told from those of the stream.
type spoolWriter struct{ file *os.File }

func (w spoolWriter) Write(p []byte) (int, error) {
	n, err := w.file.Write(p)
	return n, spoolError(err)
}

func spoolError(err error) error {
	if err == nil {
		return nil
	}
	return errors.New("cannot copy it to a temporary file: " + err.Error())
}

func (*spooledZip) Warning() string { return "" }

func (z *spooledZip) Close() {
	if z.file != nil {
		_ = z.file.Close()
	}
}
