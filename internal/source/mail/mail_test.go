package mail

import (
	"fmt"
	"io"
	"strings"
	"testing"
)

func TestPartsComeInOrder(t *testing.T) {
	const mixed = "Content-Type: multipart/mixed;\r\n boundary=\"a;b\"\r\n\r\n"
	for message, want := range map[string]string{
		"Subject: x\nno header\n": `text/plain "" "no header\n";`,
		mixed + "--a;b\r\nContent-Type: message/rfc822\r\n\r\nTo: y\r\n\r\ninner\r\n--a;b--\r\nfooter": `text/plain "" "inner\r\n";text/plain "" "footer";`,
		mixed + "--other\r\n\r\nlost\r\n": `text/plain "" "--other\r\n\r\nlost\r\n";`,
		"Content-Type: a/b\nContent-Disposition: attachment; filename*0*=latin1''%E9; filename*1=\".zip\"\nContent-Transfer-Encoding: BASE64\n\nYQ==\nY!g": `a/b "é.zip" "ab";`,
	} {
		got, r := "", NewReader(strings.NewReader(message))
		for part, err := r.Next(); err == nil; part, err = r.Next() {
			if part.Body != nil {
				content, _ := io.ReadAll(part.Body)
				got += fmt.Sprintf("%s %q %q;", part.MediaType, part.FileName, content)
			}
		}
		if got != want {
			t.Errorf("%q has the parts %s, want %s", message, got, want)
		}
	}
}

func TestWhatIsMail(t *testing.T) {
	for head, want := range map[string]bool{
		"From a@example.org Thu Jan  1 00:00:00 2026\nTo: b\n": true,
		"Received: by a\nFrom: b\n":                            true,
		"From 1f3a Mon Sep 17 00:00:00 2001\nFrom: b\n":        false,
		"From here on\nNote: x\n":                              false,
		"Received: 12 parcels\n":                               false,
	} {
		if IsMail([]byte(head), false) != want {
			t.Errorf("%q: want %v", head, want)
		}
	}
}
