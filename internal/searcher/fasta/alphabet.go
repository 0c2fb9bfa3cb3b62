package fasta

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"slices"
	"strings"
)

// An Alphabet says what the letters of a pattern mean.
type Alphabet int

// The alphabets. Each has all the letters of the one before.
const (
	Undecided Alphabet = iota // The pattern and the file decide.
	Bases                     // Bases include the IUPAC codes.
	AminoAcids
)

// codes lists the IUPAC codes. The bits of a code's index, from the lowest, say whether it stands for
// A, C, G and T, so reversing those bits gives the complement.
const codes = "-ACMGRSVTWYHKDBN"

func (a Alphabet) String() string { return [...]string{Bases: "bases", AminoAcids: "amino acids"}[a] }

func alphabetOf(pattern []byte) (a Alphabet, isSequence bool) {
	a = Bases
	for _, b := range pattern {
		letter := b &^ 0x20
		switch {
		case b != '*' && (letter < 'A' || letter > 'Z'):
			return 0, false
		case letter != 'U' && strings.IndexByte(codes, letter) < 0:
			a = AminoAcids
		}
	}
	return a, true
}

// LooksLikeBases reports whether a pattern consists of IUPAC codes that are mostly A, C, G and T. Few
// words do.
func LooksLikeBases(pattern []byte) bool {
	const shortest = 3
	a, isSequence := alphabetOf(pattern)
	if a != Bases || !isSequence || len(pattern) < shortest {
		return false
	}
	return 3*countCodes(Bases.appendLetters(nil, pattern)) <= len(pattern)
}

// looksLikeProtein judges a FASTA text by its first letters. isSure is false if more text could change
// the verdict.
func looksLikeProtein(text []byte) (isProtein, isSure bool) {
	const enoughLetters, enoughBytes = 1000, 64 << 10
	var letters, plain, foreign int
	for line := range bytes.Lines(text[:min(len(text), enoughBytes)]) {
		for i := 0; line[0] != fastaMark && i < len(line) && letters < enoughLetters; i++ {
			letter := Bases.capital(line[i])
			switch {
			case letter < 'A' || letter > 'Z' || letter == 'N' || letter == 'X': // Gaps and masks tell nothing.
				continue
			case strings.IndexByte("ACGT", letter) >= 0:
				plain++
			case strings.IndexByte(codes, letter) < 0:
				foreign++
			}
			letters++
		}
	}
	// About a third of a protein's letters are no IUPAC code, and about a quarter are A, C, G or T.
	return 10*foreign > letters || 2*plain < letters, letters == enoughLetters || len(text) >= enoughBytes
}

// countCodes counts the letters that stand for several bases.
func countCodes(letters []byte) (count int) {
	for _, letter := range letters {
		if len(basesOf(rune(letter))) > 1 {
			count++
		}
	}
	return count
}

func basesOf(code rune) (meant []rune) {
	for bit, base := range "ACGT" {
		if strings.IndexRune(codes, code)>>bit&1 != 0 {
			meant = append(meant, base)
		}
	}
	return meant
}

func reverseComplement(letters []byte) []byte {
	other := bytes.Clone(letters)
	slices.Reverse(other)
	for i, code := range other {
		other[i] = codes[bits.Reverse8(uint8(strings.IndexByte(codes, code)))>>4]
	}
	return other
}

func (a Alphabet) variantsOf(p Pattern, strand Strand) (variants []variant) {
	letters := a.appendLetters(nil, p.Letters)
	if strand != Reverse {
		variants = append(variants, variant{Pattern{p.Name, letters}, Forward})
	}
	if strand != Forward && a == Bases {
		variants = append(variants, variant{Pattern{p.Name, reverseComplement(letters)}, Reverse})
	}
	return variants
}

// isLetter reports whether a byte takes a position in a sequence, as all but line endings and blanks
// do.
func isLetter(b byte) bool { return b > ' ' }

func countLetters(text []byte) (count int) {
	for _, b := range text {
		if isLetter(b) {
			count++
		}
	}
	return count
}

// appendLetters appends the letters of some lines in capitals. Among bases, U becomes T.
func (a Alphabet) appendLetters(letters, lines []byte) []byte {
	const ones, word = 0x0101010101010101, 8
	var fromU uint64 // fromU flips the bit in which U differs from T.
	if a == Bases {
		fromU = ones
	}
	n := len(letters)
	letters = slices.Grow(letters, len(lines))[:n+len(lines)]
	for at := 0; at < len(lines); at++ {
		// The bytes from @ to DEL are taken a word at a time, up to the first that is something else.
		for len(lines)-at > word {
			text := binary.LittleEndian.Uint64(lines[at:])
			capitals, others := text&^(0xa0*ones), text&(0xc0*ones)^0x40*ones
			isNotU := (capitals ^ 'U'*ones + 0x7f*ones) >> 7
			binary.LittleEndian.PutUint64(letters[n:], capitals^fromU&^isNotU)
			if others != 0 {
				taken := bits.TrailingZeros64(others) / 8
				at, n = at+taken, n+taken
				break
			}
			at, n = at+word, n+word
		}
		if isLetter(lines[at]) {
			letters[n] = a.capital(lines[at])
			n++
		}
	}
	return letters[:n]
}

func (a Alphabet) capital(letter byte) byte {
	if letter&0xc0 == 0x40 {
		letter &^= 0x20
	}
	if letter == 'U' && a == Bases {
		return 'T'
	}
	return letter
}
