package archive

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
)

const fuzzLimit = 1 << 20

// textsOf returns the texts of an archive's members, and whether it gave no error and no warning.
func textsOf(a Archive) (texts []string, isSound bool) {
	defer a.Close()
	for isSound = true; len(texts) < 100; {
		member, err := a.Next()
		if err != nil {
			return texts, isSound && errors.Is(err, io.EOF) && a.Warning() == ""
		}
		r, err := member.Open()
		var text []byte
		if err == nil {
			text, err = io.ReadAll(io.LimitReader(r, fuzzLimit))
			_ = r.Close()
		}
		texts, isSound = append(texts, string(text)), isSound && err == nil
	}
	return texts, false
}

// checkNoSilentMiss fails if an archive that seems sound lacks a text that the standard library finds.
func checkNoSilentMiss(t *testing.T, a Archive, others []io.Reader) {
	t.Helper()
	texts, isSound := textsOf(a)
	for i, other := range others {
		want, err := io.ReadAll(io.LimitReader(other, fuzzLimit))
		if isSound && err == nil && len(want) > 0 && !slices.Contains(texts, string(want)) {
			t.Errorf("file %d, %.40q, is not among %.40q", i, want, texts)
		}
	}
}

func FuzzTar(f *testing.F) {
	for _, format := range []tar.Format{tar.FormatUSTAR, tar.FormatPAX, tar.FormatGNU} {
		var data bytes.Buffer
		w := tar.NewWriter(&data)
		for _, name := range []string{"a", strings.Repeat("long/", 25) + "b"} {
			_ = w.WriteHeader(&tar.Header{Name: name, Size: int64(len(name)), Format: format})
			_, _ = io.WriteString(w, name)
		}
		_ = w.Close()
		f.Add(data.Bytes())
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var others []io.Reader
		r := tar.NewReader(bytes.NewReader(data))
		for h, err := r.Next(); err == nil; h, err = r.Next() {
			text, err := io.ReadAll(io.LimitReader(r, fuzzLimit))
			if err == nil && h.Typeflag == tar.TypeReg && !strings.HasSuffix(h.Name, "/") {
				others = append(others, bytes.NewReader(text))
			}
		}
		checkNoSilentMiss(t, NewTar(bytes.NewReader(data)), others)
	})
}

// No library of Go's reads ar, so this checks only that a member is made of the archive's own bytes.
func FuzzAr(f *testing.F) {
	member := func(name, body string) string { return fmt.Sprintf("%-48s%-10d`\n%s", name, len(body), body) }
	f.Add(arMagic + member("//", "a-long-name.o/\n\n") + member("/0", "odd") + "\n" + member("#1/4", "nametext"))
	f.Fuzz(func(t *testing.T, data string) {
		texts, _ := textsOf(NewAr(strings.NewReader(data)))
		for _, text := range texts {
			if !strings.Contains(data, text) {
				t.Errorf("%q is not in the archive", text)
			}
		}
	})
}

func FuzzZip(f *testing.F) {
	for _, preamble := range []string{"", "#!/bin/sh\n"} {
		data := bytes.NewBufferString(preamble)
		w := zip.NewWriter(data)
		for name, method := range map[string]uint16{"stored": zip.Store, "deflated": zip.Deflate} {
			member, _ := w.CreateHeader(&zip.FileHeader{Name: name, Method: method})
			_, _ = io.WriteString(member, strings.Repeat(name, 3))
		}
		_ = w.Close()
		f.Add(data.Bytes())
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var others []io.Reader
		r, _ := zip.NewReader(bytes.NewReader(data), int64(len(data)))
		for i := 0; r != nil && i < min(len(r.File), 100); i++ {
			text, err := r.File[i].Open()
			if err == nil && r.File[i].Mode().IsRegular() {
				others = append(others, text)
			}
		}
		checkNoSilentMiss(t, NewZip(bytes.NewReader(data), nil), others)
	})
}
