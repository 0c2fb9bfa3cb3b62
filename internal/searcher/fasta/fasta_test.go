package fasta

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher"
	"bmgrep/internal/matcher/near"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/searcher/framer"
	"bmgrep/internal/source"
	"bmgrep/internal/testing/sample"
	"bmgrep/output"
)

// transcript is a printer that writes records as they are, and sites in short.
type transcript struct{ strings.Builder }

func (t *transcript) Part(part *output.Line) { t.Write(part.Text) }
func (t *transcript) Site(s *output.Site) {
	fmt.Fprintf(&t.Builder, "%s:%d-%d%c ", s.Record, s.Start, s.End, s.Strand)
}

// searchText takes a text through the three steps, in blocks of a size.
func searchText(t *testing.T, q Query, rules Rules, text string, blockSize int) (string, error) {
	t.Helper()
	path := filepath.Join(sample.Dir(t), "records")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	src, err := source.Input{Path: path}.Open(&source.Options{BlockSize: blockSize, LargeFile: 1 << 20, MaxHeld: 1 << 20})
	if err != nil {
		t.Fatal(err)
	}
	defer src.Close()

	rules.Limit, rules.MaxHeld = math.MaxInt64, 1<<20
	var out transcript
	s := NewSelector(q, rules)
	blocks := s.NewFile(src, blockSize)
	for i, following := 0, framer.Unknown; following != 0 && err == nil; i++ {
		var block framer.Block
		following, err = blocks.Frame(i, &block, nil)
		sel := s.Select(blocks, &block)
		err = cmp.Or(err, s.Join(sel))
		if s.Prints(sel) {
			s.Print(sel, &out)
		}
	}
	return strings.TrimSpace(out.String()), err
}

func mustCompile(t *testing.T, pattern string, opts Options) Query {
	t.Helper()
	q, err := BySites([]Pattern{{pattern, []byte(pattern)}}, opts)
	if err != nil {
		t.Fatal(err)
	}
	return q
}

func TestSites(t *testing.T) {
	for _, c := range []struct {
		pattern    string
		opts       Options
		text, want string
	}{
		{"GGTC", Options{}, ">a x\nAAGG\r\nTCAA\n>b\ngacc\n", "a:2-6+ b:0-4-"},
		{"GGTC", Options{Strand: Reverse}, ">a\nGGTC\n>b\nGACC\n", "b:0-4-"},
		{"AAA", Options{Strand: Forward}, ">a\nAA\n>b\nAAAA", "b:0-3+ b:1-4+"},
		{"GRUC", Options{Strand: Forward}, ">a\nGATCGCTCGGUC\n", "a:0-4+ a:8-12+"},
		{"GGTC", Options{Strand: Forward, Tolerance: near.Tolerance{Errors: 1, OnlySubstitutions: true}}, ">a\nGGAC\n", "a:0-4+"},
		{"GGTC", Options{}, "@r\nGG\nTC\n+\n@@\n+>\n@s\nAAAA\n+\nGGTC\n", "r:0-4+"},
		{"MLEF", Options{}, ">p\nAML\nEFU\n", "p:1-5+"},
		{"RGD", Options{}, ">q\nAGA\n>p\nLLRGDEE\n", "p:2-5+"},
		{"RGD", Options{Alphabet: Bases}, ">q\nAGA\n>p\nLLRGDEE\n", "q:0-3+"},
		{"RGD", Options{Alphabet: AminoAcids}, ">q\nAGAAAAAARGD\n", "q:8-11+"},
		{"RGD", Options{}, ">q\nNNNNNNNNNNNNAGA\n", "q:12-15+"},
		{"CNN", Options{LiteralCodes: true}, ">a\nCAACNNG\n", "a:3-6+ a:4-7-"},
		{"GAATTC", Options{Circular: true, Strand: Forward}, ">p\nTTCAA\nAAGAA\n>q\nTTC\n", "p:7-13+"},
		{"GGTC", Options{Circular: true}, ">p\nCAAGAC\n", "p:3-7-"},
		{"ATATA", Options{Circular: true}, ">short\nATAT\n", ""},
		{"GGATCC", Options{Circular: true, Strand: Forward, Tolerance: near.Tolerance{Errors: 1}}, ">p\nGATCCAAAAAG\n", "p:10-16+"},
	} {
		for _, blockSize := range []int{1, 3, 1 << 10} {
			got, err := searchText(t, mustCompile(t, c.pattern, c.opts), Rules{PrintsSites: true}, c.text, blockSize)
			if got != c.want || err != nil {
				t.Errorf("%s in %q, blocks of %d: %q, %v; want %q", c.pattern, c.text, blockSize, got, err, c.want)
			}
		}
	}
}

func TestFaultyRecordsAreNamedByLine(t *testing.T) {
	for text, want := range map[string]string{
		"\nACGT\n":                   "line 2: this is neither FASTA nor FASTQ",
		">a\rACGT\r":                 "bare CR",
		"@r\nACGT\n+\nII\n@s\n":      "line 4: this FASTQ record has 4 bases but 2 qualities",
		"@r\nACGT\n@s\nA\n+\nI\n":    "line 3: the FASTQ record before this line has no + line",
		"@r\nA\n+\nI\n@s\nACGT\n+\n": "line 5: this FASTQ record is cut short",
	} {
		_, err := searchText(t, mustCompile(t, "ACG", Options{}), Rules{}, text, 1<<10)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %q", text, err, want)
		}
	}
}

func TestReverseComplement(t *testing.T) {
	for letters, want := range map[string]string{"AACG": "CGTT", "RYKMSW": "WSKMRY", "BDHVN": "NBDHV"} {
		if got := string(reverseComplement([]byte(letters))); got != want {
			t.Errorf("%s gives %s, want %s", letters, got, want)
		}
	}
}

func TestSitesThatAreTooManyToKeepAreFoundAgain(t *testing.T) {
	const length = 3 * maxKeptSites
	text := ">a\n" + strings.Repeat("AAAAAAAA\n", length/8) + ">b\nCAAAC\n"
	for blockSize, opts := range map[int]Options{1 << 20: {}, 50000: {}, 1 << 19: {Circular: true}} {
		var want strings.Builder
		for start := 0; start+3 <= length || opts.Circular && start < length; start++ {
			fmt.Fprintf(&want, "a:%d-%d+ ", start, start+3)
		}
		got, err := searchText(t, mustCompile(t, "AAA", opts), Rules{PrintsSites: true}, text, blockSize)
		if got != want.String()+"b:1-4+" || err != nil {
			t.Errorf("blocks of %d, %+v: %d bytes of sites, want %d; %v", blockSize, opts, len(got), want.Len()+6, err)
		}
	}
}

func TestRecordsAreSelectedByName(t *testing.T) {
	const g1, g10 = ">g1 first\r\nACGTACGT\r\nGT\r\n", ">g10 not g1\nTTTTTTTTTT\n"
	compile := func(boundary char.Boundary) *matcher.Pattern {
		p, _ := matcher.Compile([][]byte{[]byte("g1")}, matcher.Options{Options: syntax.Options{Dialect: syntax.Verbatim, Edges: char.Edges{Boundary: boundary}}})
		return p
	}
	for i, c := range []struct {
		query      Query
		inverts    bool
		text, want string
	}{
		{ByID(compile(char.WholeLines)), false, g10 + g1 + g10, g1},
		{ByID(compile(char.WholeLines)), true, g1 + g10 + g1, g10},
		{ByHeader(compile(char.WholeWords)), false, g1 + ">g11\nAA\n" + g10, g1 + g10},
		{ByID(compile(char.WholeLines)), false, "@r\nAAA\n+\n@g1\n@g1\nC\n+\nI\n", "@g1\nC\n+\nI\n"},
	} {
		for _, blockSize := range []int{1, 3, 1 << 10} {
			got, err := searchText(t, c.query, Rules{PrintsRecords: true, Invert: c.inverts}, c.text, blockSize)
			if got != strings.TrimSpace(c.want) || err != nil {
				t.Errorf("case %d, blocks of %d: %q, %v; want %q", i, blockSize, got, err, c.want)
			}
		}
	}
}

func TestListsOfIDs(t *testing.T) {
	for list, want := range map[string]string{"a\r\n\n b\tx\nc d": "[a b c]", "\n>a x\nACGT\n>b\n": "[a b]"} {
		if got := fmt.Sprintf("%s", AppendIDs(nil, []byte(list))); got != want {
			t.Errorf("%q: %s, want %s", list, got, want)
		}
	}
}

// Whatever is read without an error has the same sites in blocks of any size, and in FASTA those that
// package strings finds.
func FuzzRecords(f *testing.F) {
	f.Add(">a x\nAAGG\r\nCCAA\n>b\ngg cc\n", uint8(3))
	f.Add("@r\nGG\nCC\n+\n@@\n+>\n@s\nAAAA\n+\nGGCC\n", uint8(9))
	f.Fuzz(func(t *testing.T, text string, blockSize uint8) {
		q := mustCompile(t, "GGCC", Options{Strand: Forward, Alphabet: Bases})
		whole, err := searchText(t, q, Rules{PrintsSites: true}, text, 1<<16)
		cut, cutErr := searchText(t, q, Rules{PrintsSites: true}, text, 1+int(blockSize))
		if err == nil && cutErr == nil && whole != cut {
			t.Fatalf("%q in one block, but %q in several", whole, cut)
		}
		if err != nil || !strings.HasPrefix(text, ">") {
			return
		}
		want := 0
		for record := range strings.SplitSeq(text, "\n>") {
			_, body, _ := strings.Cut(record, "\n")
			letters := slices.DeleteFunc([]byte(body), func(b byte) bool { return b <= ' ' })
			want += strings.Count(strings.NewReplacer("g", "G", "c", "C").Replace(string(letters)), "GGCC")
		}
		if got := strings.Count(whole+" ", "+ "); got != want {
			t.Errorf("%d sites, want %d: %q", got, want, whole)
		}
	})
}
