package hint

import (
	"fmt"
	"slices"
	"strings"

	"bmgrep/internal/source"
)

// unreadKinds has the words and the flag for each source.Unread.
var unreadKinds = [...]struct{ noun, flag string }{
	source.UnreadCompressed: {"compressed file", "--decompress"},
	source.UnreadArchive:    {"archive", "--archives"},
	source.UnreadPDF:        {"PDF", "--documents"},
	source.UnreadDocument:   {"document", "--documents"},
}

// OfUnread returns the cause that stands for a container that was not opened.
func OfUnread(kind source.Unread) Causes {
	if kind == 0 {
		return 0
	}
	return firstUnread << (kind - 1)
}

// unreadCounts counts the containers that were not opened, by kind.
type unreadCounts [len(unreadKinds)]int

// add reports whether the causes of a file are those of a container.
func (u *unreadCounts) add(causes Causes) bool {
	for kind := range u {
		if causes&OfUnread(source.Unread(kind)) != 0 {
			u[kind]++
			return true
		}
	}
	return false
}

// summary returns the line that tells of them, or "" if there are none.
func (u *unreadCounts) summary() string {
	var counted, flags []string
	verb := "was"
	for kind, count := range u {
		if count == 0 {
			continue
		}
		phrase := fmt.Sprintf("%d %s", count, unreadKinds[kind].noun)
		if count > 1 {
			phrase += "s"
		}
		if count > 1 || counted != nil {
			verb = "were"
		}
		counted, flags = append(counted, phrase), append(flags, unreadKinds[kind].flag)
	}
	last := len(counted) - 1
	if last < 0 {
		return ""
	}
	list := strings.TrimPrefix(strings.Join(counted[:last], ", ")+" and "+counted[last], " and ")
	return fmt.Sprintf("%s %s not searched: add %s", list, verb, strings.Join(slices.Compact(flags), ", "))
}
