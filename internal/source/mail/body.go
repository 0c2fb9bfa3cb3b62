package mail

import (
	"bytes"
	"encoding/hex"
	"io"
	"strings"
)

// A body gives the lines up to the next delimiter, decoded.
type body struct {
	*Reader
	transfer string
	base64   base64Decoder
	// decoded is the rest of the last line, in the memory of scratch.
	decoded, scratch []byte
}

func (b *body) Read(p []byte) (n int, err error) {
	for n < len(p) {
		if len(b.decoded) == 0 && b.isAtEndOfBody() {
			return n, io.EOF
		}
		if len(b.decoded) == 0 {
			b.decodeLine()
		}
		copied := copy(p[n:], b.decoded)
		b.decoded, n = b.decoded[copied:], n+copied
	}
	return n, nil
}

func (b *body) decodeLine() {
	line := b.line
	if b.isMailbox && bytes.HasPrefix(line, []byte(">")) && bytes.HasPrefix(bytes.TrimLeft(line, ">"), []byte("From ")) {
		line = line[1:] // The mailbox has added this, so that the line would not start a message.
	}
	switch b.transfer {
	case "base64":
		b.scratch = b.base64.appendDecoded(b.scratch[:0], line)
	case "quoted-printable":
		joined, isSoftBreak := bytes.CutSuffix(bytes.TrimRight(line, " \t\r\n"), []byte("="))
		if isSoftBreak {
			line = joined
		}
		b.scratch = appendUnquoted(b.scratch[:0], line)
	default:
		b.scratch = append(b.scratch[:0], line...)
	}
	b.decoded = b.scratch
	b.advance()
}

func appendUnquoted(decoded, quoted []byte) []byte {
	for i := 0; i < len(quoted); i++ {
		code := [1]byte{quoted[i]}
		if quoted[i] == '=' && i+2 < len(quoted) {
			n, _ := hex.Decode(code[:], quoted[i+1:i+3])
			i += 2 * n
		}
		decoded = append(decoded, code[0])
	}
	return decoded
}

// A base64Decoder passes over anything that is not in its alphabet, as RFC 2045 asks, and starts anew after padding.
type base64Decoder struct {
	bits  uint
	count int
}

func (d *base64Decoder) appendDecoded(decoded, encoded []byte) []byte {
	const alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
	for _, b := range encoded {
		digit := strings.IndexByte(alphabet, b)
		switch {
		case b == '=':
			d.count = 0
		case digit >= 0:
			d.bits, d.count = d.bits<<6|uint(digit), d.count+6
		}
		if d.count >= 8 {
			d.count -= 8
			decoded = append(decoded, byte(d.bits>>d.count))
		}
	}
	return decoded
}
