// Package mail gives the parts of a message or an mbox mailbox in order, decoded, as they stream by. It follows
// RFC 5322 and RFC 2045 to 2047, and accepts whatever breaks them.
//
// net/mail and mime are not used: they build tables at every start of the program, and refuse much real mail.
// Start reading at Reader. header.go decodes the header, and body.go the body.
package mail

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"
)

const maxNesting, maxHeader = 100, 16 << 20

var (
	errNesting    = errors.New("the parts of a message can be nested 100 deep at most")
	errLongHeader = errors.New("the header of a message can be 16 MiB long at most")
)

// A Part is a message, or a part of one. The parts that it holds come after it.
type Part struct {
	// Header has a decoded line for each field.
	Header    []string
	IsMessage bool
	// IsAlternative says that the part is one of several renderings of the same content.
	IsAlternative bool
	// MediaType is in lower case.
	MediaType, Charset, FileName string
	IsFlowed                     bool
	// Body is valid until the next part is asked for. It is nil if the part only holds others.
	Body io.Reader
}

// IsText reports whether the body is text.
func (p *Part) IsText() bool {
	return p.Body != nil && (strings.HasPrefix(p.MediaType, "text/") || strings.HasPrefix(p.MediaType, "message/") && p.FileName == "")
}

// IsAttachment reports whether the body is a file, and not what the sender wrote.
func (p *Part) IsAttachment() bool { return p.Body != nil && (p.FileName != "" || !p.IsText()) }

// A Reader splits mail into parts.
type Reader struct {
	input     *bufio.Reader
	isMailbox bool
	// line is the next line, or the next piece of a long one. It is empty at the end of the input.
	line       []byte
	startsLine bool
	err        error
	// multiparts has those that are open.
	multiparts []multipart
	// startsMessage says that the next line is the first of a message's header.
	startsMessage bool
}

type multipart struct {
	delimiter     string
	isAlternative bool
}

// NewReader returns a reader of a message, or of a mailbox if the input starts as one does.
func NewReader(input io.Reader) *Reader {
	r := &Reader{input: bufio.NewReaderSize(input, 64<<10), startsMessage: true}
	r.advance()
	r.line = bytes.TrimPrefix(r.line, []byte("\ufeff"))
	r.isMailbox = isEnvelope(r.line)
	return r
}

// IsMail reports whether a file starts as a message or a mailbox does. If its name says that it is one, a line
// of a header is enough.
func IsMail(head []byte, hasSuffix bool) bool {
	head = bytes.TrimPrefix(head, []byte("\ufeff"))
	first, rest, _ := bytes.Cut(head, []byte("\n"))
	starts := func(field string) bool { return bytes.HasPrefix(head, []byte(field)) }
	switch {
	case hasSuffix:
		return isField(first) || isEnvelope(first)
	case isEnvelope(first): // Git gives this date to a patch, whose lines are better left as they are.
		return isField(rest) && !bytes.Contains(first, []byte("Mon Sep 17 00:00:00 2001"))
	}
	return (starts("Return-Path: ") || starts("Received: ") || starts("Delivered-To: ")) && bytes.Contains(head, []byte("\nFrom: "))
}

// HasEncodedText reports whether the start of some mail shows that it has text that its bytes hide.
func HasEncodedText(head []byte) bool {
	has := func(word string) bool { return bytes.Contains(head, []byte(word)) }
	return has("base64") || has("quoted-printable") || has("?=")
}

// isEnvelope reports whether a line is one that starts a message in a mailbox. It has a time of day.
func isEnvelope(line []byte) bool {
	colon := bytes.LastIndexByte(line, ':')
	return bytes.HasPrefix(line, []byte("From ")) && colon > 0 && isDigit(line[colon-1]) && colon+1 < len(line) && isDigit(line[colon+1])
}

func isDigit(b byte) bool { return b >= '0' && b <= '9' }

func (r *Reader) advance() {
	r.startsLine = len(r.line) == 0 || r.line[len(r.line)-1] == '\n'
	r.line = nil
	if r.err == nil {
		r.line, r.err = r.input.ReadSlice('\n')
	}
	if errors.Is(r.err, bufio.ErrBufferFull) {
		r.err = nil
	}
}

// delimitedLevel returns the index of the multipart that the line is a delimiter of, or -1.
func (r *Reader) delimitedLevel() int {
	if !r.startsLine || !bytes.HasPrefix(r.line, []byte("--")) {
		return -1
	}
	line := string(bytes.TrimSpace(r.line))
	for i := len(r.multiparts) - 1; i >= 0; i-- {
		rest, isDelimiter := strings.CutPrefix(line, r.multiparts[i].delimiter)
		if isDelimiter && (rest == "" || rest == "--") {
			return i
		}
	}
	return -1
}

func (r *Reader) isAtEnvelope() bool { return r.isMailbox && r.startsLine && isEnvelope(r.line) }

func (r *Reader) isAtEndOfBody() bool {
	return len(r.line) == 0 || r.delimitedLevel() >= 0 || r.isAtEnvelope()
}

// Next returns io.EOF after the last part.
func (r *Reader) Next() (*Part, error) {
	for !r.startsMessage {
		for !r.isAtEndOfBody() {
			r.advance()
		}
		level := r.delimitedLevel()
		switch {
		case len(r.line) == 0:
			return nil, r.err
		case level < 0:
			r.multiparts, r.startsMessage = nil, true
		case len(bytes.TrimSpace(r.line)) > len(r.multiparts[level].delimiter): // This closes the multipart.
			r.multiparts = r.multiparts[:level]
			r.advance()
			return r.looseText(), nil
		default:
			r.multiparts = r.multiparts[:level+1]
			r.advance()
			return r.readPart(&Part{IsAlternative: r.isInAlternative()})
		}
	}
	r.startsMessage = false
	return r.readPart(&Part{IsMessage: true})
}

func (r *Reader) isInAlternative() bool {
	for _, m := range r.multiparts {
		if m.isAlternative {
			return true
		}
	}
	return false
}

// looseText returns what stands outside the parts of a multipart. A mailing list may put its footer there, and if
// the delimiters are damaged, the whole body is there.
func (r *Reader) looseText() *Part { return &Part{MediaType: "text/plain", Body: &body{Reader: r}} }

func (r *Reader) readPart(p *Part) (*Part, error) {
	fields, err := r.readHeader()
	if err != nil {
		return nil, err
	}
	var boundary, transfer string
	p.MediaType = "text/plain"
	for _, field := range fields {
		p.Header = append(p.Header, decodeWords(field))
		name, value, _ := strings.Cut(field, ":")
		kind, _, _ := strings.Cut(strings.ToLower(value), ";")
		switch strings.ToLower(name) {
		case "content-type":
			p.MediaType, p.Charset, boundary = strings.TrimSpace(kind), parameter(value, "charset"), parameter(value, "boundary")
			p.IsFlowed = strings.EqualFold(parameter(value, "format"), "flowed")
			p.nameAs(parameter(value, "name"))
		case "content-disposition":
			p.nameAs(parameter(value, "filename"))
		case "content-transfer-encoding":
			transfer = strings.TrimSpace(kind)
		}
	}
	isMultipart := strings.HasPrefix(p.MediaType, "multipart/")
	switch {
	case len(r.multiparts) == maxNesting:
		return nil, errNesting
	case isMultipart && boundary != "" && r.hasDelimiterAhead(boundary):
		r.multiparts = append(r.multiparts, multipart{"--" + boundary, p.MediaType == "multipart/alternative"})
	case p.MediaType == "message/rfc822" && transfer != "base64":
		r.startsMessage = true
	default:
		if isMultipart || !strings.Contains(p.MediaType, "/") {
			p.MediaType = "text/plain"
		}
		p.Body = &body{Reader: r, transfer: transfer}
	}
	return p, nil
}

func (p *Part) nameAs(name string) {
	if name != "" {
		p.FileName = decodeWords(name)
	}
}

// hasDelimiterAhead reports whether a multipart has its first delimiter after a preamble of a usual size. If not,
// its body is better read as text.
func (r *Reader) hasDelimiterAhead(boundary string) bool {
	const longestPreamble = 8 << 10
	r.line = bytes.Clone(r.line)
	ahead, _ := r.input.Peek(longestPreamble)
	return bytes.Contains(r.line, []byte(boundary)) || bytes.Contains(ahead, []byte(boundary))
}
