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
	// assertsSearchStart says that the pattern has \G.
	assertsSearchStart bool
}

// capturers returns the constructor of an expression's capturers. Nothing is compiled until the first
// call.
func capturers(e *syntax.Expression) func() Capturer {
	program := sync.OnceValue(func() *backtrack.Program {
		return backtrack.Compile(e.Tree.Within(e.Boundary), e.Groups, backtrack.Options{Options: e.Options, Captures: true})
	})
	return func() Capturer {
		return &capturer{
			Machine:            program().NewMachine(),
			startsEarly:        e.Tree.Has(func(n *syntax.Node) bool { return n.Op == syntax.OpKeep }),
			assertsSearchStart: e.Tree.Asserts(func(a syntax.Assertion) bool { return a == syntax.SearchStart }),
		}
	}
}

var errChanged = errors.New("the text changed during the search")

func (*capturer) Reset() {}

func (c *capturer) Capture(text []byte, from, start, end int) error {
	err := c.captureFrom(text, from, start, end)
	if errors.Is(err, errChanged) && c.assertsSearchStart && from < start {
		// The match before was empty, so the search really started one character later.
		_, size := c.Encoding.Decode(text[from:])
		return c.captureFrom(text, from+size, start, end)
	}
	return err
}

func (c *capturer) captureFrom(text []byte, from, start, end int) error {
	goal := backtrack.Goal{End: end + 1, From: from}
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
		outcome, err := c.Attempt(at, goal)
		if outcome.Start == start || err != nil {
			return err
		}
	}
	return errChanged
}
