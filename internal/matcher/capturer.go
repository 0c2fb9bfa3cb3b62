package matcher

import (
	"errors"
	"sync"

	"bmgrep/internal/matcher/backtrack"
	"bmgrep/internal/matcher/syntax"
)

// A capturer finds the groups of a match by matching it again with the backtracking machine, which is
// told where the match ends.
type capturer struct {
	*backtrack.Machine
	// startsEarly says that an attempt may start before its match does, because of \K.
	startsEarly bool
}

// capturers returns the constructor of an expression's capturers. Nothing is compiled until the first
// call.
func capturers(e *syntax.Expression) func() Capturer {
	program := sync.OnceValue(func() *backtrack.Program {
		return backtrack.Compile(e.Tree.Within(e.Boundary), e.Groups, backtrack.Options{Options: e.Options, Captures: true})
	})
	return func() Capturer {
		return &capturer{program().NewMachine(), e.Tree.Has(func(n *syntax.Node) bool { return n.Op == syntax.OpKeep })}
	}
}

var errChanged = errors.New("the text changed during the search")

func (*capturer) Reset() {}

func (c *capturer) Capture(text []byte, from, start, end int) error {
	if c.startsEarly {
		from += c.SubjectStart(text[from:], start-from)
	} else {
		from = start
	}
	c.Machine.Reset(text)
	for at := from; at <= start; at++ {
		if c.Encoding.Splits(text, at) && at < start {
			continue
		}
		outcome, err := c.Attempt(at, backtrack.Goal{End: end + 1})
		if outcome.Start == start || err != nil {
			return err
		}
	}
	return errChanged
}
