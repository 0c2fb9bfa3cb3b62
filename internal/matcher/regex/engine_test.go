package regex

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/testing/sample"
	"bmgrep/search"
)

// A definition matches a tree in one line by the textbook, on sets of positions.
type definition struct {
	line []byte
	crlf bool
	char.Edges
}

func (d definition) ends(tree *syntax.Node, starts []int) (ends []int) {
	switch tree.Op {
	case syntax.OpLiteral:
		for _, r := range tree.Runes {
			starts = d.ends(syntax.Only(r, tree.Fold).Node(), starts)
		}
		return starts
	case syntax.OpConcat:
		for _, sub := range tree.Sub {
			starts = d.ends(sub, starts)
		}
		return starts
	case syntax.OpAssert:
		return slices.DeleteFunc(slices.Clone(starts), func(at int) bool { return !d.holds(tree.Assertion, at) })
	case syntax.OpClass:
		for _, at := range starts {
			if r, size := d.Encoding.Decode(d.line[at:]); size > 0 && tree.Class.Has(r) {
				ends = append(ends, at+size)
			}
		}
	case syntax.OpAlternate:
		for _, sub := range tree.Sub {
			ends = append(ends, d.ends(sub, starts)...)
		}
	case syntax.OpRepeat:
		for n := 0; len(starts) > 0 && (n <= tree.Max || tree.Max < 0); n++ {
			if n >= tree.Min {
				starts = slices.DeleteFunc(slices.Clone(starts), func(at int) bool { return slices.Contains(ends, at) })
				ends = append(ends, starts...)
			}
			starts = d.ends(tree.Sub[0], starts)
		}
	}
	slices.Sort(ends)
	return slices.Compact(ends)
}

func (d definition) holds(a syntax.Assertion, at int) bool {
	switch a {
	case syntax.LineStart:
		return at == 0
	case syntax.LineEnd:
		return at == len(d.line) || d.crlf && string(d.line[at:]) == "\r"
	}
	return a.HoldsBetween(d.WordBefore(d.line, at), d.WordAt(d.line, at))
}

// search returns the numbers of the matching lines, and the matches that are not empty.
func (d definition) search(re *Regexp, text string) (lines []int, found []string) {
	tree := re.tree.Within(re.Boundary)
	for number, line := range slices.Collect(strings.Lines(text)) {
		d.line = []byte(strings.TrimSuffix(line, "\n"))
		for at := 0; at <= len(d.line); at++ {
			ends := d.ends(tree, []int{at})
			if len(ends) == 0 || d.Encoding.Splits(d.line, at) {
				continue
			}
			lines = append(lines, number)
			if end := slices.Max(ends); end > at {
				found, at = append(found, line[at:end]), end-1
			}
		}
	}
	return slices.Compact(lines), found
}

func hardExpression(r *rand.Rand, depth int) string {
	var expression string
	for range 1 + r.IntN(4) {
		atom := sample.Pick(r, "a", "b", "k", "ab", "é", "日", "本", "𝒜", ".", "[ab]", "[^a]", `\w`, `\W`, " ", "(ab|ba|kk)", "\r")
		switch n := r.IntN(40); {
		case n == 0:
			atom = sample.Pick(r, "\xe6", "\x97", "\xff")
		case n < 6:
			expression += sample.Pick(r, `\b`, `\b`, `\B`, `\<`, `\>`, "^", "$")
			continue
		case n < 12 && depth < 2:
			atom = "(" + hardExpression(r, depth+1) + "|" + hardExpression(r, depth+1) + ")"
		}
		expression += atom + sample.Pick(r, "", "", "", "", "*", "+", "?", "{2}", "{1,3}")
	}
	return expression
}

func hardText(r *rand.Rand, size int) string {
	pieces := strings.Split("a a a b b k K \u212a é 日 本 文 𝒜 € \xe6 \xe6\x97 \x97 \xff \xf0\x9d \r \r\n \n -", " ")
	pieces = append(pieces[:sample.Pick(r, 6, 9, len(pieces), len(pieces))], " ", " ", sample.Pick(r, "\n", "a"))
	var text strings.Builder
	for text.Len() < size {
		text.WriteString(strings.Repeat(sample.Pick(r, pieces...), sample.Pick(r, 1, 1, 1, 1, 2, 5)))
	}
	return text.String()
}

func hardRegexp(t *testing.T, r *rand.Rand) (*Regexp, string) {
	t.Helper()
	expression := hardExpression(r, 0)
	if r.IntN(20) == 0 {
		expression = sample.Pick(r, "[ab]", "[^a]", `\w`, ".", "[aé]") + sample.Pick(r, "+", "{3,}")
	}
	switch r.IntN(12) {
	case 0:
		expression = sample.Pick(r, "", "^", `\b`, "a", "é+") + sample.Pick(r, "[ab]", "[^a]", `\w`, ".") + sample.Pick(r, "{10}", "{11,}", "{33,}", "{64}", "{70,}") + sample.Pick(r, "", "$", "b")
	case 1:
		for range 16 {
			expression += "|" + sample.Pick(r, "kk", "bk", "éa", "日", "kkb") + hardExpression(r, 2)
		}
	}
	opts := search.Options{IgnoreCase: r.IntN(4) == 0, CRLF: r.IntN(2) == 0, Bytes: r.IntN(5) == 0, SIMD: randomBackend(r), Boundary: search.Boundary(sample.Pick(r, 0, 0, 0, 0, 1, 2))}
	_, re, err := build(expression, true, opts)
	if err != nil {
		t.Fatal(err)
	}
	re.budget.total = sample.Pick(r, defaultBudget, defaultBudget, 20_000)
	return re, fmt.Sprintf("%q with %+v", expression, opts)
}

func TestEveryPlanAgreesWithTheDefinition(t *testing.T) {
	t.Parallel()
	for seed := range sample.Rounds(2500) {
		r := sample.Rand(seed)
		re, name := hardRegexp(t, r)
		text := hardText(r, r.IntN(sample.Pick(r, 30, 150, 150, 150, 400)))
		wantLines, want := definition{crlf: re.LineEnding == char.CRLF, Edges: re.Edges}.search(re, text)
		forEachPlan(re, func(plan string) {
			if got := matchingLines(re.NewCursor(), text); !slices.Equal(got, wantLines) {
				t.Fatalf("seed %d: %s by %s in %q: lines %v, want %v", seed, name, plan, text, got, wantLines)
			}
			if got := matches(re, text); !slices.Equal(got, want) {
				t.Fatalf("seed %d: %s by %s in %q: got %q, want %q", seed, name, plan, text, got, want)
			}
		})
	}
}

// These texts are long enough for seams, dead ends and changes of plan.
func TestPlansAgreeOnLongTexts(t *testing.T) {
	t.Parallel()
	for seed := range sample.Rounds(120) {
		r := sample.Rand(seed)
		re, name := hardRegexp(t, r)
		re.budget.total = defaultBudget
		text := hardText(r, 30_000) + "\n" + hardText(r, 30_000)
		var wantLines []int
		var want []string
		c := re.NewCursor()
		for number, line := range slices.Collect(strings.Lines(text)) {
			line = strings.TrimSuffix(line, "\n")
			c.Reset([]byte(line))
			for start, end := c.findIn(c.restFrom(0)); start >= 0; start, end = c.findMarked(max(end, start+1)) {
				wantLines, want = append(wantLines, number), append(want, line[start:end])
			}
		}
		wantLines, want = slices.Compact(wantLines), slices.DeleteFunc(want, func(s string) bool { return s == "" })
		all := re.plans
		for i := range all { // the others stay, to take over from one that is quadratic here
			re.plans = slices.Clone(all)
			re.plans[i].estimatedCost = 0
			if !slices.Equal(matchingLines(re.NewCursor(), text), wantLines) || !slices.Equal(matches(re, text), want) {
				t.Fatalf("seed %d: %s, starting with %s", seed, name, all[i].describe())
			}
		}
	}
}

func TestALineInPiecesMatchesAsAWhole(t *testing.T) {
	t.Parallel()
	for seed := range sample.Rounds(2000) {
		r := sample.Rand(seed)
		re, name := hardRegexp(t, r)
		line := []byte(strings.ReplaceAll(hardText(r, 1+r.IntN(40)), "\n", " "))
		wantLines, _ := definition{crlf: re.LineEnding == char.CRLF, Edges: re.Edges}.search(re, string(line))
		underWay, isMatch := "", false
		for from := 0; from <= len(line) && !isMatch; {
			to := min(from+1+r.IntN(5), len(line)+1)
			underWay, isMatch = re.NewCursor().Resume(underWay, line, from, to)
			from = to
		}
		if isMatch != (wantLines != nil) {
			t.Fatalf("seed %d: %s in %q: %v", seed, name, line, isMatch)
		}
	}
}

func TestSettlingAllowsForWhateverCameBefore(t *testing.T) {
	for _, c := range []struct {
		expression, text string
		want             bool
	}{
		{`"user":"[^"]*"`, `name","age":3`, true}, {`"user":"[^"]*"`, `no quote at all`, false},
		{`key=[0-9]+`, `12345 `, true}, {`key=[0-9]+`, `12345`, false}, {`é+`, "\xa9éé", false}, {`é+`, "\xa9é ", true},
	} {
		if got := mustBuild(t, c.expression).NewCursor().AllMatchesEndIn([]byte(c.text)); got != c.want {
			t.Errorf("%s before %q: %v", c.expression, c.text, got)
		}
	}
}

func randomAB(seed, size int) []byte {
	r, text := sample.Rand(seed), make([]byte, size)
	for i := range text {
		text[i] = "ab"[r.IntN(2)]
	}
	return text
}

func withoutFilters(re *Regexp) *Regexp {
	re.plans = re.plans[:1]
	return re
}

func TestAThrashingAutomatonStaysBoundedAndRight(t *testing.T) {
	if testing.Short() {
		t.Skip("it is slow, and the same on every machine")
	}
	const expression = "(a|b)*a(a|b){20}c"
	r, text := sample.Rand(2), randomAB(2, 300_000)
	for range len(text) / 150 {
		text[r.IntN(len(text))] = "c\n"[r.IntN(2)]
	}
	pattern, re, _ := build(expression, true, search.Options{})
	c := withoutFilters(re).NewCursor()
	matchingLines(c, string(text))
	if d := c.strategy.(*interleaved).dfa; d.flushes < 2 || d.memory > re.budget.share()+1000 || d.made > len(text) {
		t.Errorf("%d flushes, %d bytes, %d states", d.flushes, d.memory, d.made)
	}
	checkAgainstStandard(t, pattern, re, expression, string(text))
}

func TestAllCursorsShareOneBudget(t *testing.T) {
	re := withoutFilters(mustBuild(t, "a[ab]{20}c"))
	re.budget.total = 1 << 20
	var cursors []*Cursor
	for range 16 {
		cursors = append(cursors, re.NewCursor())
	}
	memory := 0
	for i, c := range cursors {
		matchingLines(c, string(randomAB(i, 10_000)))
		memory += c.strategy.(*interleaved).dfa.memory
	}
	if memory > re.budget.total+16*1000 {
		t.Errorf("%d bytes in all", memory)
	}
}

func TestAListSharesItsStarts(t *testing.T) {
	var list []string
	for i := range 5000 {
		list = append(list, fmt.Sprintf(`host%d.\w+`, i))
	}
	c := withoutFilters(mustBuild(t, strings.Join(list, "|"))).NewCursor()
	if lines := matchingLines(c, "host12\nhost4999.x\nhost."); !slices.Equal(lines, []int{1}) {
		t.Errorf("lines %v", lines)
	}
	for _, state := range c.strategy.(*interleaved).dfa.states {
		if len(state.key) > 30 {
			t.Fatalf("a state of %d bytes", len(state.key))
		}
	}
}

func TestNestedStarsNeedFewStates(t *testing.T) {
	c := withoutFilters(mustBuild(t, "(a*)*[^a]")).NewCursor()
	lines := matchingLines(c, strings.Repeat("a", 100_000))
	if made := c.strategy.(*interleaved).dfa.made; lines != nil || made > 5 {
		t.Errorf("lines %v, %d states", lines, made)
	}
}

func TestAFilterThatPassesEverythingIsGivenUp(t *testing.T) {
	c := mustBuild(t, "xyz[xyz]*[ab]+[xyz]*xyz").NewCursor()
	first := c.current
	lines := matchingLines(c, strings.Repeat("xyzxyzxyzxyzxyzaxy yzaxyzxyzxyz\n", 40_000)+"xyzaxyz")
	if !slices.Equal(lines, []int{40_000}) || first == unfiltered || c.current == first {
		t.Errorf("lines %v, plan %d and then %d", lines, first, c.current)
	}
}

func TestAPlanOnTrialDoesNotReadAHugeLineBackwards(t *testing.T) {
	re := mustBuild(t, "x.*q.*@@")
	c, text := re.NewCursor(), []byte("axq@@"+strings.Repeat("é", longestTrial/stepCost/2))
	c.current = slices.IndexFunc(re.plans, func(p plan) bool { return strings.Contains(p.describe(), "after part 4") })
	c.startPlan()
	c.Reset(text)
	start, end := c.Find(0)
	if start != 1 || end != 5 || c.reverseUnanchoredDFA != nil {
		t.Errorf("the match is %d to %d, by the plan %q", start, end, re.plans[c.current].describe())
	}
}

// workOf returns the cost of finding all matches, in a cursor that never ends its period.
func workOf(c *Cursor, text []byte) (count, cost int) {
	c.Reset(text)
	c.cost = math.MinInt
	before := c.cost
	for start, end := c.Find(0); start >= 0; start, end = c.Find(end) {
		count++
	}
	return count, c.cost - before
}

func TestForwardRunsStopAtKnownDeadEndsEvenIfStatesAreForgotten(t *testing.T) {
	for expression, text := range map[string][]byte{
		"a|a(aa)*b": []byte(strings.Repeat("a", 20_000)), "a|a(.{7})*z": randomAB(1, 20_000), "a|a.*a.{20}z": randomAB(1, 20_000),
	} {
		re := mustBuild(t, expression)
		re.budget.total = 2 << 20
		count, cost := workOf(re.NewCursor(), text)
		if count != strings.Count(string(text), "a") || cost > len(text)*4*maxOverrun*stepCost+len(text)*30*transitionCost {
			t.Errorf("%s: %d matches at a cost of %d a byte", expression, count, cost/len(text))
		}
	}
}

func TestAListWhoseDFAThrashesIsSearchedBranchByBranch(t *testing.T) {
	var list []string
	for i := range 100 {
		list = append(list, fmt.Sprintf(`[ab]{0,%d}a.{20}word%dx`, 20+i, i))
	}
	c := mustBuild(t, strings.Join(list, "|")).NewCursor()
	c.current = unfiltered
	c.startPlan()
	text := "a12345678901234567890word7x\n" + string(randomAB(1, 20_000)) + "\na12345678901234567890word99x\n"
	lines := matchingLines(c, text)
	if made := c.strategies[unfiltered].(*interleaved).dfa.made; !slices.Equal(lines, []int{0, 2}) || made > 10_000 {
		t.Errorf("lines %v, %d states", lines, made)
	}
}
