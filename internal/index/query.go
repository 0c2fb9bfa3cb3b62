package index

import (
	"slices"
	"strings"
	"unicode/utf8"

	"bmgrep/internal/matcher/required"
)

const (
	// Each gram costs a read of every shard, so a query asks for at most maxGrams of them, and for at most
	// maxGramsOfLiteral of any one literal.
	maxGrams, maxGramsOfLiteral = 1024, 48
	// With fewer than minGramsOfLiteral, too many files would pass for a list of literals to be worth asking for.
	minGramsOfLiteral = 6
)

// A query is what is asked of an index.
type query struct {
	// text has literals in normal form, each long enough to have a gram.
	text           required.Text
	gramsOfLiteral int
}

func newQuery(text required.Text) query {
	literals := 0
	q := query{text: text.WithLiterals(func(literal string) required.Text {
		var parts []required.Text
		for _, piece := range validPieces(literal) {
			normal := appendNormal(nil, []byte(piece))
			if len(normal) >= shortestGram {
				parts = append(parts, required.Literal(string(normal)))
			}
		}
		literals += len(parts)
		return required.All(parts...)
	})}
	q.gramsOfLiteral = min(maxGrams/max(literals, 1), maxGramsOfLiteral)
	if q.gramsOfLiteral < minGramsOfLiteral {
		return query{}
	}
	return q
}

// validPieces splits a literal at the bytes that are not UTF-8. In a text, such a byte may be part of a
// character that folding changes.
func validPieces(literal string) []string {
	return strings.FieldsFunc(literal, func(r rune) bool { return r == utf8.RuneError })
}

// hashesOf returns the hashes of the grams of a literal, or of an even sample of them.
func (q *query) hashesOf(literal string) (hashes []uint64) {
	for length := longestGram; length >= shortestGram; length-- {
		window := uint64(0)
		for i := range len(literal) {
			window = window<<8 | uint64(literal[i])
			if i+1 >= length {
				hashes = append(hashes, hashOf(window, length))
			}
		}
	}
	count := min(len(hashes), q.gramsOfLiteral)
	for i := range count {
		hashes[i] = hashes[i*len(hashes)/count]
	}
	return hashes[:count]
}

// A columnSet has a bit for each column of a shard.
type columnSet []uint64

func allColumns(count int64) columnSet {
	set := make(columnSet, (count+63)/64)
	for i := range set {
		set[i] = ^uint64(0)
	}
	return set
}

func (s columnSet) has(column int64) bool { return s[column/64]>>(column%64)&1 == 1 }

func (s columnSet) isEmpty() bool {
	return !slices.ContainsFunc(s, func(word uint64) bool { return word != 0 })
}

// narrow removes from a set the columns whose filters show that they cannot meet a condition.
func (q *query) narrow(set columnSet, text required.Text, rows *shardReader) {
	switch text.Op {
	case required.OpLiteral:
		for _, hash := range q.hashesOf(text.Literal) {
			if !set.isEmpty() {
				rows.intersect(set, hash)
			}
		}
	case required.OpAll:
		for _, sub := range text.Sub {
			q.narrow(set, sub, rows)
		}
	case required.OpAny:
		before := slices.Clone(set)
		clear(set)
		for _, sub := range text.Sub {
			branch := slices.Clone(before)
			q.narrow(branch, sub, rows)
			for i := range set {
				set[i] |= branch[i]
			}
		}
	}
}
