package regex

import (
	"cmp"
	"slices"
	"sync"
	"unicode/utf8"

	"bmgrep/internal/matcher/required"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/search"
)

// A branchList is a long list of alternatives, each with the literals that it requires. The DFA of the whole
// list may have too many states to be built in time. So, as in RE2's FilteredRE2, one pass finds the literals in
// a line, and only the branches that have one there are run, each with automata of its own.
type branchList struct {
	compiled []func() *Regexp
	// unfiltered holds the numbers of the branches that require nothing.
	unfiltered []int
	// branchesOf has, for each literal, the branches that require it or one of its prefixes.
	branchesOf map[string][]int
	matcher    *search.Matcher
}

// A branch whose literals would have more than maxBranchHitRate hits for each byte is tried on every line.
const maxBranchHitRate = 0.01

// branchesIn returns the alternatives of a tree, each between the assertions that stand around them all. It
// returns nil if they are few.
func branchesIn(tree *syntax.Node) (branches []*syntax.Node) {
	const fewest = 16 // Benchmarks: regex-list, agent-list.
	items := tree.Items()
	at := slices.IndexFunc(items, func(n *syntax.Node) bool { return n.Op != syntax.OpAssert })
	if at < 0 || items[at].Op != syntax.OpAlternate || len(items[at].Sub) < fewest {
		return nil
	}
	for _, sub := range items[at].Sub {
		branches = append(branches, syntax.Concat(slices.Concat(items[:at], []*syntax.Node{sub}, items[at+1:])...))
	}
	return branches
}

func (re *Regexp) newBranchList(branches []*syntax.Node) *branchList {
	l, own := &branchList{branchesOf: map[string][]int{}}, map[string][]int{}
	var literals []string
	for i, branch := range branches {
		l.compiled = append(l.compiled, sync.OnceValue(func() *Regexp {
			compiled, _ := re.Part(branch).Compile() // A part cannot fail where the whole has compiled.
			return compiled
		}))
		rarest := shortened(re.extractor.Extract(branch).Rarest)
		if required.HitRate(rarest) > maxBranchHitRate || slices.ContainsFunc(rarest, func(s string) bool { return !utf8.ValidString(s) }) {
			l.unfiltered, rarest = append(l.unfiltered, i), nil
		}
		for _, literal := range rarest {
			own[literal], literals = append(own[literal], i), append(literals, literal)
		}
	}
	for literal := range own {
		for size := range len(literal) {
			l.branchesOf[literal] = append(l.branchesOf[literal], own[literal[:size+1]]...)
		}
	}
	l.matcher = re.compileLiterals(literals)
	return l
}

// branchVerifier is the strategy of a branchList.
type branchVerifier struct {
	*Cursor
	*branchList
	hits    *search.Cursor
	cursors []*Cursor // cursors has an entry for each branch, made when it is first needed.
	// line is the one being searched, and candidates the branches that may still match in it, in order. Their
	// cursors have the text from base to the end of the line.
	line       span
	base       int
	candidates []candidate
	numbers    []int
	key        []byte
}

// A candidate is a branch, and its next match. start is -1 until that has been looked for.
type candidate struct {
	*Cursor
	start, end int
}

func newBranchVerifier(c *Cursor, list *branchList) strategy {
	return &branchVerifier{Cursor: c, branchList: list, hits: c.newLiteralHits(list.matcher).Cursor, cursors: make([]*Cursor, len(list.compiled))}
}

func (v *branchVerifier) reset() {
	v.hits.Reset(v.text)
	v.line = span{}
}

func (v *branchVerifier) findLine(from int) int {
	start, _ := v.find(from)
	return start
}

func (v *branchVerifier) find(from int) (start, end int) {
	for {
		if from < v.line.to {
			start, end = v.firstMatch(from)
			if start >= 0 {
				return start, end
			}
			from = v.line.to
		}
		hit := from
		if len(v.unfiltered) == 0 {
			hit, _ = v.hits.Find(from)
		}
		if hit < 0 || hit > len(v.text) {
			return none, none
		}
		line := v.lineAround(hit, v.restFrom(from))
		if v.isDue() {
			return v.pause(line.from, line.from), paused
		}
		v.enter(line)
		from = line.from
	}
}

// enter finds the candidates of a line.
func (v *branchVerifier) enter(line span) {
	v.line, v.base, v.numbers = line, max(line.from-utf8.UTFMax, 0), append(v.numbers[:0], v.unfiltered...)
	for start, end := v.hits.Find(line.from); start >= 0 && start < line.limit; start, end = v.hits.Find(start + 1) {
		v.numbers = append(v.numbers, v.branchesAt(v.text[start:end])...)
		v.cost += hitCost
		if len(v.numbers) > 4*len(v.cursors) { // A long line has the same hits again and again.
			v.numbers = distinct(v.numbers)
		}
	}
	v.candidates = v.candidates[:0]
	for _, number := range distinct(v.numbers) {
		if v.cursors[number] == nil {
			v.cursors[number] = v.compiled[number]().NewCursor()
		}
		v.cursors[number].Reset(v.text[v.base:line.limit])
		v.candidates = append(v.candidates, candidate{v.cursors[number], -1, -1})
	}
	v.cost += eventCost + len(v.candidates)*(4*lineCost+line.limit-line.from)
}

func (v *branchVerifier) branchesAt(hit []byte) []int {
	if !v.re.foldsCase {
		return v.branchesOf[string(hit)]
	}
	v.key = v.re.Encoding.AppendFolded(v.key[:0], hit)
	return v.branchesOf[string(v.key)]
}

// firstMatch returns the match in the current line that the whole list would give, or none.
func (v *branchVerifier) firstMatch(from int) (start, end int) {
	start, end = none, none
	alive := v.candidates[:0]
	for _, c := range v.candidates {
		if v.base+c.start < from {
			c.start, c.end = c.Find(from - v.base)
		}
		if c.start < 0 {
			continue
		}
		alive = append(alive, c)
		isLonger := v.base+c.start == start && v.base+c.end > end && !v.re.PrefersFirst()
		if start < 0 || v.base+c.start < start || isLonger {
			start, end = v.base+c.start, v.base+c.end
		}
	}
	v.candidates = alive
	v.cost += len(alive) * maskCost
	return start, end
}

func distinct[T cmp.Ordered](all []T) []T {
	slices.Sort(all)
	return slices.Compact(all)
}
