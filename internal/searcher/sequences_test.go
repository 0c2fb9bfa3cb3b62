package searcher

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"bmgrep/internal/matcher/near"
	"bmgrep/internal/report"
	"bmgrep/internal/searcher/fasta"
	"bmgrep/internal/source"
	"bmgrep/internal/testing/sample"
	"bmgrep/internal/walk"
	"bmgrep/output"
)

type sequence struct{ id, letters, text string }

func drawLetters(r *rand.Rand, alphabet string, size int) string {
	letters := make([]byte, size)
	for i := range letters {
		letters[i] = alphabet[r.IntN(len(alphabet))]
	}
	return string(letters)
}

func drawSequences(r *rand.Rand) (all []sequence) {
	isFASTQ, end, width := r.IntN(2) == 0, []string{"\n", "\r\n"}[r.IntN(2)], 1+r.IntN([]int{9, 70, 5000}[r.IntN(3)])
	wrapped := func(text string) (lines string) {
		for line := range slices.Chunk([]byte(text), width) {
			lines += string(line) + end
		}
		return cmp.Or(lines, end)
	}
	for i := range 1 + r.IntN(8) {
		s := sequence{id: fmt.Sprint("ACGT", i), letters: drawLetters(r, "AAACGTTTacgtuUN", r.IntN([]int{4, 40, 600}[r.IntN(3)]))}
		s.text = ">" + s.id + " AT>ATTA" + end + wrapped(s.letters)
		if isFASTQ {
			s.text = "@" + s.text[1:] + "+" + end + wrapped(drawLetters(r, "@+>AT", len(s.letters)))
		}
		all = append(all, s)
	}
	return all
}

// naiveSites returns lines of BED.
func naiveSites(s sequence, pattern string, mismatches int) (lines []string) {
	meaning := map[byte]string{'A': "Aa", 'C': "Cc", 'G': "Gg", 'T': "TtUu", 'W': "AaTtUu", 'R': "AaGg", 'Y': "CcTtUu"}
	other := []byte(strings.NewReplacer("A", "T", "T", "A", "C", "G", "G", "C", "R", "Y", "Y", "R").Replace(pattern))
	slices.Reverse(other)
	for strand, spelling := range map[string]string{"+": pattern, "-": string(other)} {
		for start := 0; start+len(pattern) <= len(s.letters); start++ {
			distance := 0
			for i := range len(pattern) {
				distance += 1 - strings.Count(meaning[spelling[i]], s.letters[start+i:][:1])
			}
			if distance <= mismatches {
				lines = append(lines, fmt.Sprintf("%s\t%d\t%d\t%s\t%d\t%s\n", s.id, start, start+len(pattern), pattern, distance, strand))
			}
		}
	}
	return lines
}

type sequenceTrial struct {
	path  string
	query Query
	block int
}

func (tr sequenceTrial) run(t *testing.T, format func(*strings.Builder) report.Report) string {
	t.Helper()
	var out strings.Builder
	committer := &report.Committer{Report: format(&out), Terminator: '\n', Messages: messages{&out}}
	opts := &Options{Query: tr.query, Sizes: DefaultSizes(3), Source: source.Options{BlockSize: tr.block, LargeFile: 1 << 20, MaxHeld: 1 << 20}}
	opts.LongLine = tr.block
	if _, err := Run(walk.New([]string{tr.path}, walk.Options{}), committer, opts); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestRecordsAndSitesAreThoseOfANaiveSearchInBlocksOfAnySize(t *testing.T) {
	r, path := rand.New(rand.NewPCG(16, 4)), filepath.Join(sample.Dir(t), "reads")
	records := func(out *strings.Builder) report.Report {
		return report.Records(out, output.Options{Palette: output.NewPalette("")})
	}
	bed := func(out *strings.Builder) report.Report { return report.BED(out, output.Options{}) }
	colour := regexp.MustCompile("\x1b[^K]*K")
	for range 600 {
		tolerance := near.Tolerance{Errors: r.IntN(2) * r.IntN(3), OnlySubstitutions: r.IntN(4) > 0}
		var patterns []fasta.Pattern
		for i := range 1 + r.IntN(2)*r.IntN(4) {
			letters := drawLetters(r, []string{"AACGTT", "AATTWRY"}[r.IntN(2)], 3+2*i+r.IntN(2))
			patterns = append(patterns, fasta.Pattern{Name: letters, Letters: []byte(letters)})
		}
		query, err := fasta.BySites(patterns, fasta.Options{Tolerance: tolerance})
		if err != nil {
			t.Fatal(err)
		}
		q := Query{Target: Sequences(query), Terminator: '\n', Invert: r.IntN(4) == 0, MaxCount: []int64{1, 2, Unlimited}[r.IntN(3)]}
		var text, wantRecords string
		var wantSites []string
		selected := int64(0)
		for _, s := range drawSequences(r) {
			var sites []string
			for _, p := range patterns {
				sites = append(sites, naiveSites(s, p.Name, tolerance.Errors)...)
			}
			text += s.text
			if hasSite := len(sites) > 0; hasSite != q.Invert && selected < q.MaxCount {
				selected, wantRecords, wantSites = selected+1, wantRecords+s.text, append(wantSites, sites...)
			}
		}
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
		whole, cut := sequenceTrial{path, q, 1 << 16}, sequenceTrial{path, q, 1 + r.IntN(64)}
		gotRecords, gotSites := whole.run(t, records), whole.run(t, bed)
		// A run of colour may end with a window, and start again.
		joined := strings.NewReplacer("\x1b[m\x1b[K\x1b[01;31m\x1b[K", "").Replace
		if joined(cut.run(t, records)) != gotRecords || cut.run(t, bed) != gotSites {
			t.Fatalf("%q, %+v in %q: blocks of %d change the output", patterns, tolerance, text, cut.block)
		}
		slices.Sort(wantSites)
		isRight := colour.ReplaceAllString(gotRecords, "") == wantRecords && slices.Equal(slices.Sorted(strings.Lines(gotSites)), wantSites)
		if !isRight && (tolerance.OnlySubstitutions || tolerance.Errors == 0) {
			t.Fatalf("%q, %+v in %q:\n got %q\n%s\nwant %q\n%s", patterns, tolerance, text, gotRecords, gotSites, wantRecords, wantSites)
		}
	}
}
