package archive

import (
	"io"
	"strconv"
	"strings"

	"bmgrep/internal/source/mail"
)

// A mailReader gives the text of a message or a mailbox as a nameless member, and then each attachment.
type mailReader struct {
	openText func() io.ReadCloser // openText is nil once the text has been given.
	parts    *mail.Reader
	unnamed  int
}

// NewMail returns the archive in some mail, whose own text openText gives.
func NewMail(stored io.Reader, openText func() io.ReadCloser) Archive {
	return &mailReader{openText: openText, parts: mail.NewReader(stored)}
}

func (*mailReader) Warning() string { return "" }
func (*mailReader) Close()          {}

func (m *mailReader) Next() (Member, error) {
	if m.openText != nil {
		text := mailMember{open: m.openText}
		m.openText = nil
		return text, nil
	}
	for {
		part, err := m.parts.Next()
		if err != nil {
			return nil, err
		}
		if !part.IsAttachment() {
			continue
		}
		name := strings.ReplaceAll(part.FileName, "\x00", "\ufffd")
		if name == "" {
			m.unnamed++
			name = "attachment-" + strconv.Itoa(m.unnamed)
		}
		return mailMember{name, func() io.ReadCloser { return io.NopCloser(part.Body) }}, nil
	}
}

type mailMember struct {
	name string
	open func() io.ReadCloser
}

func (m mailMember) Name() string                 { return m.name }
func (mailMember) Detach() (int, bool)            { return 0, false }
func (m mailMember) Open() (io.ReadCloser, error) { return m.open(), nil }

// Size is not known of an attachment. The text counts as empty, so that the filters of its file decide on it.
func (m mailMember) Size() int64 {
	if m.name == "" {
		return 0
	}
	return -1
}
