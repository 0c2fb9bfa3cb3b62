//go:build linux

package e2e

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"bmgrep/internal/testing/harness"
)

func TestNearMatches(t *testing.T) {
	check(t, map[string]string{"f": "Wordsworth\nBordsworth wrote\nWodsworthy\nWordy\nПушкин и Пушкен\n"}, []script{
		{run: "bmgrep --errors=1 -nob Wordsworth f", stdout: "1:0:Wordsworth\n2:11:Bordsworth\n3:28:Wodsworth\n"},
		{run: "bmgrep --mismatches=1 -c Wordsworth f", stdout: "2\n"},
		{run: "bmgrep --errors=1 -wc Wordsworth f; bmgrep --errors=2 -x Wordsworth f", stdout: "2\nWordsworth\nWodsworthy\n"},
		{run: "bmgrep --errors=1 -io пушкин f", stdout: "Пушкин\nПушкен\n"},
		{run: "bmgrep --errors=1 -v -e Wordsworth -e Пушкин f", stdout: "Wordy\n"},
		{run: "bmgrep --errors=1 --json Пушкин f | grep -o '.distance.:.'", stdout: "\"distance\":0\n\"distance\":1\n"},
		{run: "echo 'rèsumè resune' | bmgrep --errors=1 --ignore-accents --json résumé | grep -o 'ance.:.'", stdout: "ance\":0\nance\":1\n"},
		{run: `printf 'hell\r\n' | bmgrep --mismatches=1 hello`, status: 1},
		{run: "{ yes ab | head -c 3000000 | tr -d '\\n'; echo neadle; } >g; bmgrep --errors=1 -ob needle g; bmgrep --errors=1 --count-matches abxb g",
			stdout: "2000000:neadle\n500000\n"},
		{run: "bmgrep --errors=3 abc f", stderr: `"abc" has 3 characters, so 3 errors would let it match anywhere`, status: 2},
		{run: "bmgrep --errors=1 -E 'a.c' f", stderr: "not in a regular expression", status: 2},
		{run: "bmgrep --errors=-1 abc f", stderr: "--errors: -1 is negative", status: 2},
	})
}

func TestSequences(t *testing.T) {
	files := map[string]string{
		"a.fa":       ">one GGTCTC\nAAGGT\nCTCAG\n>two\nGTCTCgagacc\n>three\nMKULV",
		"a.fq":       "@r1\nGAAUUC\n+\nGGTCTC\n@r2\nGGTCTC\n+\n@+IIII\n",
		"primers.fa": ">BsaI site\nGGT\nCTC\n\n>EcoRI\nGAATTC\n",
	}
	check(t, files, []script{
		{run: "bmgrep --seq GGTCTC a.fa a.fq", stdout: ">one GGTCTC\nAAGGT\nCTCAG\n>two\nGTCTCgagacc\n@r2\nGGTCTC\n+\n@+IIII\n"},
		{run: "bmgrep --seq -v GGTCTC a.fa", stdout: ">three\nMKULV\n"},
		{run: "bmgrep --seq -c --strand=- GGTCTC a.fa a.fq", stdout: "a.fa:1\na.fq:0\n"},
		{run: "gzip <a.fq | bmgrep --seq --bed -f primers.fa", stdout: "r1\t0\t6\tEcoRI\t0\t+\nr1\t0\t6\tEcoRI\t0\t-\nr2\t0\t6\tBsaI site\t0\t+\n"},
		{run: `printf 'ggtcty\r\n\r\nkul\r\n' | bmgrep --seq --bed -f - a.fa`, stdout: "one\t2\t8\tggtcty\t0\t+\ntwo\t5\t11\tggtcty\t0\t-\nthree\t1\t4\tkul\t0\t+\n"},
		{run: "bmgrep --seq --bed --errors=1 AAGGCTCAG a.fa", stdout: "one\t0\t10\tAAGGCTCAG\t1\t+\n"},
		{run: "bmgrep --seq KTL a.fa", status: 1},
		{run: "echo 'cat GGTCTC' | bmgrep --seq -f - a.fa", stderr: `"cat GGTCTC" is neither bases nor amino acids`, status: 2},
		{run: onTerminal("GREP_COLORS=ne bmgrep --seq -m1 GGTCTC a.fa"), stdout: ">one GGTCTC\nAA\x1b[01;31mGGT\x1b[m\n\x1b[01;31mCTC\x1b[mAG\n"},
		{run: "bmgrep --seq --explain --table=ft1 GGTCTC | grep -e engine -e strategy", stdout: "engine: Boyer-Moore\nstrategy: ft1\n"},
		{run: "bmgrep -c GGTCTC a.fa a.fa", stdout: "a.fa:1\na.fa:1\n", stderr: "search it with --seq"},
		{run: "bmgrep -c three a.fa", stdout: "1\n"},
		{run: `printf '\n\nACGT\n' | bmgrep --seq ACG`, stderr: "line 3: this is neither FASTA nor FASTQ", status: 2},
		{run: `tr '\n' '\r' <a.fa | bmgrep --seq ACG`, stderr: "line 1: lines end in a bare CR", status: 2},
		{run: "sed 8s/I// a.fq | bmgrep --seq -c GAATTC", stdout: "1\n", stderr: "line 8: this FASTQ record has 6 bases but 5 qualities", status: 2},
		{run: "sed 3,4d a.fq | bmgrep --seq GAATTC", stderr: "line 3: the FASTQ record before this line has no + line", status: 2},
		{run: "head -6 a.fq | bmgrep --seq GGTCTC", stderr: "line 5: this FASTQ record is cut short", status: 2},
		{run: "bmgrep --seq 'GG.C' a.fa", stderr: "neither bases nor amino acids", status: 2},
		{run: "bmgrep --bed GGTCTC a.fa", stderr: "--bed needs --seq", status: 2},
	})
}

func TestBEDIsThatOfSeqkit(t *testing.T) {
	harness.Need(t, "seqkit")
	r := rand.New(rand.NewPCG(16, 5))
	var text strings.Builder
	for record, size := range []int{3000, 0, 1_200_000, 70, 100_000} {
		fmt.Fprintf(&text, ">record%d of five", record)
		for i := range size {
			if i%60 == 0 {
				text.WriteByte('\n')
			}
			text.WriteByte("ACGTACGTACGTacgtN"[r.IntN(17)])
		}
		text.WriteByte('\n')
	}
	same := func(ours, theirs, pattern string) script {
		const run = "bmgrep --seq --bed %s %s f.fa | cut -f1-4,6 | sort >ours; test -s ours && " +
			"seqkit locate -i --bed %s -p %[2]s f.fa | cut -f1-4,6 | sort | diff - ours"
		return script{run: fmt.Sprintf(run, ours, pattern, theirs)}
	}
	check(t, map[string]string{"f.fa": text.String()}, []script{
		same("", "", "GAATTC"), same("--strand=+", "-P", "AAAAA"), same("", "-d", "GTYRNAC"), same("--mismatches=2", "-m2", "GATTACAGATTA"),
	})
}
