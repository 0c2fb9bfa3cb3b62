package archive

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"bmgrep/internal/testing/sample"
)

// cpioOf returns an archive of three regular files, a directory and a link, as bsdtar writes it in a format.
func cpioOf(t testing.TB, format string) []byte {
	t.Helper()
	return sample.Through(t, "cd "+t.TempDir()+` && mkdir d && printf one >a && : >d/empty && seq 3 >d/three && ln -s a link &&
		bsdtar -cnf - --format=`+format+" a d link d/empty d/three", nil)
}

var cpioEntries = []entry{{"a", "one"}, {"d/empty", ""}, {"d/three", "1\n2\n3\n"}}

func rpmOf(payload []byte) []byte {
	lead := rpmMagic + strings.Repeat("\x00", 92)
	// The header has one entry in its index, and 3 bytes of data.
	header := "\x8e\xad\xe8\x01\x00\x00\x00\x00\x00\x00\x00\x01\x00\x00\x00\x03" + strings.Repeat("x", 16+3)
	return append([]byte(lead+header+"\x00\x00\x00\x00\x00"+header), payload...)
}

func TestEveryFormOfCpio(t *testing.T) {
	for _, format := range []string{"newc", "odc", "bin"} {
		data := cpioOf(t, format)
		for name, c := range map[string]struct {
			data  []byte
			want  []entry
			fault string
		}{
			"whole":        {data, cpioEntries, ""},
			"joined":       {slices.Concat(data, data), slices.Concat(cpioEntries, cpioEntries), ""},
			"followed":     {slices.Concat(data, []byte("more")), cpioEntries, "other bytes follow"},
			"cut":          {data[:bytes.Index(data, []byte("TRAILER"))-9], cpioEntries, "cut short"},
			"damaged":      {poked(data, bytes.Index(data, []byte("one"))+4, '?'), cpioEntries[:1], "header is damaged"},
			"in an rpm":    {rpmOf(data), cpioEntries, ""},
			"compressed":   {rpmOf(sample.Through(t, "zstd", data)), cpioEntries, ""},
			"in a cut rpm": {rpmOf(data)[:130], nil, "rpm package is cut short"},
		} {
			members, faults := read(open(c.data))
			if fmt.Sprint(members) != fmt.Sprint(c.want) || !strings.Contains(faults, c.fault) || c.fault == "" && faults != "" {
				t.Errorf("%s, %s: %q, %q", format, name, members, faults)
			}
		}
	}
}

// FuzzCpio checks that no member holds bytes that are not in its archive.
func FuzzCpio(f *testing.F) {
	for _, format := range []string{"newc", "odc", "bin"} {
		f.Add(cpioOf(f, format))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		texts, _ := textsOf(NewCpio(bytes.NewReader(data)))
		for _, text := range texts {
			if !bytes.Contains(data, []byte(text)) {
				t.Errorf("a member has %q", text)
			}
		}
	})
}
