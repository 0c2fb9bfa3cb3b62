package shift

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"bmgrep/internal/testing/sample"
)

// byDefinition is the paper's definition, word for word.
func byDefinition(x []byte) []int32 {
	m := len(x)
	table := make([]int32, m)
	for i := range x {
		for d := 1; table[i] == 0; d++ {
			suf := d <= i+1 && bytes.HasSuffix(x, x[i-d+1:m-d]) || i+1 < d && bytes.HasSuffix(x, x[:m-d])
			occ := d <= i && x[i-d] != x[i] || i < d
			if suf && occ {
				table[i] = int32(d)
			}
		}
	}
	return table
}

// checker reuses one builder and one buffer, so that stale scratch memory would show.
type checker struct {
	builder Builder
	buffer  []int32
}

func (c *checker) check(t *testing.T, x []byte, want []int32) {
	t.Helper()
	for _, s := range Strategies() {
		for i := range c.buffer {
			c.buffer[i] = -7
		}
		got, err := c.builder.GoodSuffix(s, x, c.buffer)
		if err != nil || !slices.Equal(got, want) {
			t.Fatalf("%s(%q) = %v, %v; want %v", s, x, got, err, want)
		}
		c.buffer = got
	}
}

func TestPapersExample(t *testing.T) {
	want := append(slices.Repeat([]int32{18}, 16), 12, 18, 24, 24, 24, 11, 1, 2, 3, 4)
	new(checker).check(t, []byte("aabbaaaabbaaaaabbaaabbaaaa"), want)
}

func TestEveryShortString(t *testing.T) {
	var c checker
	var visit func(x []byte, alphabet string, maxLength int)
	visit = func(x []byte, alphabet string, maxLength int) {
		c.check(t, x, byDefinition(x))
		for i := 0; i < len(alphabet) && len(x) < maxLength; i++ {
			visit(append(x, alphabet[i]), alphabet, maxLength)
		}
	}
	visit(nil, "ab", 16)
	visit(nil, "abc", 10)
}

func TestRandomAndPeriodicStrings(t *testing.T) {
	var c checker
	r := sample.Rand(1)
	for range 600 {
		size := sample.Pick(r, 2, 3, 4, 20, 256)
		x := sample.Bytes(r, size, 1+r.IntN(260))
		if r.IntN(2) == 0 {
			period := 1 + r.IntN(len(x))
			for i := period; i < len(x); i++ {
				x[i] = x[i-period]
			}
			x[r.IntN(len(x))] = byte(r.IntN(size))
		}
		c.check(t, x, byDefinition(x))
	}
}

func TestEveryByteValue(t *testing.T) {
	var c checker
	var all []byte
	for b := range 256 {
		x := []byte{byte(b), byte(b + 1), byte(b), byte(b)}
		c.check(t, x, byDefinition(x))
		all = append(all, byte(b))
	}
	c.check(t, all, byDefinition(all))
}

func TestLongPatternsAgreeWithClassical(t *testing.T) {
	for _, size := range []int{2, 4, 70} {
		x := sample.Bytes(sample.Rand(size), size, 20001)
		want, _ := new(Builder).GoodSuffix(CL, x, nil)
		for _, s := range []Strategy{FT1, FT2, FT3, Bits} {
			if got, err := new(Builder).GoodSuffix(s, x, nil); err != nil || !slices.Equal(got, want) {
				t.Errorf("%s differs from cl on %d letters (error %v)", s, size, err)
			}
		}
	}
}

func stepsOf(t *testing.T, s Strategy, x string) int {
	t.Helper()
	var b Builder
	if _, err := b.GoodSuffix(s, []byte(x), nil); err != nil {
		t.Fatal(err)
	}
	return b.steps
}

func TestLinearStrategiesTakeLinearSteps(t *testing.T) {
	for _, m := range []int{1000, 100_000} {
		run := strings.Repeat("a", m/2)
		for name, x := range map[string]string{
			"run": run + run, "split run": run + "b" + run, "run after b": "b" + run + run,
			"(ab)^n": strings.Repeat("ab", m/2), "c(ab)^n": "c" + strings.Repeat("ab", m/2),
			"Fibonacci": sample.Fibonacci(m),
		} {
			for _, s := range []Strategy{CL, FT1, FT3, Bits} {
				if steps := stepsOf(t, s, x); steps > 3*len(x) {
					t.Errorf("%s took %d steps on %s of length %d", s, steps, name, len(x))
				}
			}
		}
	}
}

func TestStepCountSeesThatFT2IsQuadratic(t *testing.T) {
	if steps := stepsOf(t, FT2, strings.Repeat("ab", 500)); steps < 1000*1000/5 {
		t.Errorf("ft2 took only %d steps", steps)
	}
}

func TestSlowStrategiesRefuseLongPatterns(t *testing.T) {
	for s, limit := range map[Strategy]int{BF: 2048, FT2: 1 << 17} {
		x := sample.Bytes(sample.Rand(1), 256, limit+1)
		if _, err := new(Builder).GoodSuffix(s, x[:limit], nil); err != nil {
			t.Errorf("%s refused %d bytes: %v", s, limit, err)
		}
		if _, err := new(Builder).GoodSuffix(s, x, nil); err == nil || !strings.Contains(err.Error(), "ft3") {
			t.Errorf("%s on %d bytes: error %v does not name ft3", s, len(x), err)
		}
	}
}

func TestUnknownStrategyListsTheValidOnes(t *testing.T) {
	if _, err := ParseStrategy("ft4"); err == nil || !strings.Contains(err.Error(), "bf, cl, ft1, ft2, ft3, bits") {
		t.Errorf("error = %v", err)
	}
}

func TestReusedBuffersAllocateNothing(t *testing.T) {
	x := sample.Bytes(sample.Rand(1), 4, 200)
	for _, s := range Strategies() {
		var b Builder
		var table []int32
		if n := testing.AllocsPerRun(3, func() { table, _ = b.GoodSuffix(s, x, table) }); n != 0 {
			t.Errorf("%s allocates %v times", s, n)
		}
	}
}

func TestBadCharacter(t *testing.T) {
	table := BadCharacter([]byte("abcab"))
	if got := []int32{table['a'], table['b'], table['c'], table[0], table[255]}; !slices.Equal(got, []int32{1, 3, 2, 5, 5}) {
		t.Errorf("got %v", got)
	}
}

func ExampleBuilder_GoodSuffix() {
	var builder Builder
	table, _ := builder.GoodSuffix(FT3, []byte("abcab"), nil)
	fmt.Println(table)
	// Output: [3 3 3 5 1]
}

// BenchmarkSlowestAccepted times the worst patterns that bf and ft2 take.
func BenchmarkSlowestAccepted(b *testing.B) {
	for s, x := range map[Strategy]string{BF: strings.Repeat("a", 2048), FT2: strings.Repeat("ab", 1<<16)} {
		b.Run(string(s), func(b *testing.B) {
			for b.Loop() {
				_, _ = new(Builder).GoodSuffix(s, []byte(x), nil)
			}
		})
	}
}
