package archive

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
)

type entry struct{ name, text string }

var longName = strings.Repeat("n", 90) + "/" + strings.Repeat("m", 90)

var entries = []entry{{"a.txt", "one\n"}, {"dir/", ""}, {"dir/empty", ""}, {longName, strings.Repeat("two\n", 300)}}

func tarOf(t testing.TB, format tar.Format, entries ...entry) []byte {
	t.Helper()
	var data bytes.Buffer
	w := tar.NewWriter(&data)
	for _, e := range entries {
		err := w.WriteHeader(&tar.Header{Name: e.name, Size: int64(len(e.text)), Format: format})
		_, _ = io.WriteString(w, e.text)
		if err != nil {
			t.Fatal(err)
		}
	}
	_ = w.Close()
	return data.Bytes()
}

func zipOf(t testing.TB, method uint16, entries ...entry) []byte {
	t.Helper()
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	for _, e := range entries {
		member, err := w.CreateHeader(&zip.FileHeader{Name: e.name, Method: method})
		if err != nil {
			t.Fatal(err)
		}
		_, _ = io.WriteString(member, e.text)
	}
	_ = w.Close()
	return data.Bytes()
}

func open(data []byte) Archive {
	switch KindOf(data) {
	case Tar:
		return NewTar(bytes.NewReader(data))
	case Cpio:
		return NewCpio(bytes.NewReader(data))
	case Rpm:
		return NewRpm(bytes.NewReader(data), nil)
	}
	return NewSpooledZip(bytes.NewReader(data), nil)
}

// read returns the members of an archive, and all its errors and warnings.
func read(a Archive) (members []entry, faults string) {
	defer a.Close()
	for {
		m, err := a.Next()
		if errors.Is(err, io.EOF) {
			return members, faults + a.Warning()
		}
		if err != nil {
			return members, faults + err.Error()
		}
		var text []byte
		r, err := m.Open()
		if err == nil {
			text, err = io.ReadAll(io.LimitReader(r, 1<<20))
			_ = r.Close()
		}
		if err != nil {
			faults += err.Error() + "; "
		}
		members = append(members, entry{m.Name(), string(text)})
	}
}

func TestEveryFormatGivesItsRegularFiles(t *testing.T) {
	want := fmt.Sprint([]entry{entries[0], entries[2], entries[3]})
	for name, data := range map[string][]byte{
		"ustar": tarOf(t, tar.FormatUSTAR, entries...), "pax": tarOf(t, tar.FormatPAX, entries...), "gnu": tarOf(t, tar.FormatGNU, entries...),
		"joined tars": append(tarOf(t, tar.FormatGNU, entries[:2]...), tarOf(t, tar.FormatGNU, entries[2:]...)...),
		"stored zip":  zipOf(t, zip.Store, entries...), "deflated zip": zipOf(t, zip.Deflate, entries...),
	} {
		if members, faults := read(open(data)); fmt.Sprint(members) != want || faults != "" {
			t.Errorf("%s: %.80q, %s", name, members, faults)
		}
	}
}

func poked(data []byte, at int, b byte) []byte {
	data = bytes.Clone(data)
	data[at] = b
	return data
}

func TestDamageIsNamedAndTheRestIsRead(t *testing.T) {
	two := []entry{{"a", "one\n"}, {"b", "two\n"}}
	three := tarOf(t, tar.FormatUSTAR, two[0], entry{"lost", ""}, two[1])
	stored := zipOf(t, zip.Store, two...)
	directory := bytes.Index(stored, []byte("PK\x01\x02"))
	for _, c := range []struct {
		data        []byte
		texts, want string
	}{
		{poked(three, 1030, 'X'), "one\ntwo\n", "a tar header is damaged, at byte 1024"},
		{three[:1024], "one\n", "no end mark"},
		{three[:514], "on", "the tar archive is cut short"},
		{poked(stored, 31, 'O'), "One\ntwo\n", "the member is damaged"},
		{poked(stored, directory+8, 9), "two\n", "the member is encrypted"},
		{poked(stored, directory+10, 98), "two\n", "compressed by method 98"},
		{stored[:len(stored)-30], "one\ntwo\n", "cut short"},
	} {
		members, faults := read(open(c.data))
		texts := ""
		for _, m := range members {
			texts += m.text
		}
		if texts != c.texts || !strings.Contains(faults, c.want) {
			t.Errorf("got %q and %q, want %q and %q", texts, faults, c.texts, c.want)
		}
	}
}
