package archive

import (
	"bytes"
	"errors"
	"io"
	"strconv"
	"strings"
)

const blockSize = 512

// The kinds of header. Any other is taken for a regular file, as POSIX asks.
const (
	extensionKinds  = "xXgLK" // These headers describe the next member.
	bodilessKinds   = "123456"
	unsearchedKinds = "DV" // These are GNU's listing of a directory and its label of a volume.
	oldSparseKind   = 'S'
)

var errTarHeader = errors.New("a tar header is damaged")

type tarHeader [blockSize]byte

func (h *tarHeader) kind() byte  { return h[156] }
func (h *tarHeader) size() int64 { return tarNumber(h[124:136]) }

func (h *tarHeader) modified() int64 { return tarNumber(h[136:148]) }

func (h *tarHeader) name() string {
	name, prefix := beforeNUL(h[:100]), beforeNUL(h[345:500])
	if string(h[257:263]) == "ustar\x00" && prefix != "" {
		return prefix + "/" + name
	}
	return name
}

// isValid checks the header's checksum, which some old writers computed from signed bytes.
func (h *tarHeader) isValid() bool {
	const from, to = 148, 156
	stated := tarNumber(h[from:to])
	if stated <= 0 {
		return false
	}
	var sum, high int64
	for _, part := range [...][]byte{h[:from], []byte("        "), h[to:]} {
		for _, b := range part {
			sum, high = sum+int64(b), high+int64(b>>7)
		}
	}
	return (stated == sum || stated == sum-256*high) && h.size() >= 0
}

func beforeNUL(field []byte) string {
	text, _, _ := bytes.Cut(field, []byte{0})
	return string(text)
}

// tarNumber reads an octal number, or a base-256 number after a high bit. It returns -1 for anything
// else.
func tarNumber(field []byte) (number int64) {
	if field[0] == 0x80 {
		for _, b := range field[1:] {
			if number >= 1<<54 {
				return -1
			}
			number = number<<8 | int64(b)
		}
		return number
	}
	for _, digit := range bytes.Trim(field, " \x00") {
		if digit < '0' || digit > '7' {
			return -1
		}
		number = number<<3 | int64(digit-'0')
	}
	return number
}

// tarExtensions is what the pax and GNU headers before a member say of it.
type tarExtensions struct {
	isPending bool
	name      string
	size      int64
	hasSize   bool
	sparseMap
	err error
}

// read reads the body of an extension header. It returns only errors of reading, and keeps any other
// for the member.
func (n *tarExtensions) read(kind byte, t *tarReader) error {
	const largest = 16 << 20
	if kind == 'g' || kind == 'K' {
		return nil
	}
	n.isPending = true
	if t.body > largest {
		n.err = errors.New("its tar header is over 16 MiB")
		return nil
	}
	body, err := io.ReadAll(t)
	if kind == 'L' {
		n.name = beforeNUL(body)
	} else if !n.readPax(string(body)) {
		n.err = errTarHeader
	}
	return err
}

// readPax reads records of the form "LENGTH KEY=VALUE\n".
func (n *tarExtensions) readPax(records string) (isValid bool) {
	for records != "" && records[0] != 0 {
		digits, _, _ := strings.Cut(records, " ")
		length, err := strconv.Atoi(digits)
		if err != nil || length < len(digits)+2 || length > len(records) {
			return false
		}
		key, value, _ := strings.Cut(records[len(digits)+1:length-1], "=")
		if !n.set(key, value) {
			return false
		}
		records = records[length:]
	}
	return true
}

func (n *tarExtensions) set(key, value string) (isValid bool) {
	switch key {
	case "path":
		n.name = beforeNUL([]byte(value))
	case "size":
		size, err := strconv.ParseUint(value, 10, 62)
		n.size, n.hasSize = int64(size), err == nil
		return n.hasSize || value == ""
	}
	key, isAboutHoles := strings.CutPrefix(key, "GNU.sparse.")
	return !isAboutHoles || n.setSparse(key, value)
}
