package matcher

import (
	"errors"
	"sync"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/backtrack"
	"bmgrep/internal/matcher/regex"
	"bmgrep/internal/matcher/syntax"
)

// A capturer goes over a match again by backtracking, with its end known.
type capturer struct {
	*backtrack.Machine
	// startsEarly says that an attempt may start before its match does, because of \K.
	startsEarly bool
}

// capturers compiles nothing until a capturer is wanted.
func capturers(e *syntax.Expression, opts *Options) func() Capturer {
	program := sync.OnceValue(func() *backtrack.Program {
		return backtrack.Compile(regex.Bounded(e.Tree, opts.Boundary), e.Groups, backtrack.Options{Options: e.Options, CRLF: opts.CRLF, Captures: true})
	})
	return func() Capturer {
		return &capturer{program().NewMachine(), e.Tree.Has(func(n *syntax.Node) bool { return n.Op == syntax.OpKeep })}
	}
}

var errChanged = errors.New("the text changed during the search")

func (*capturer) Forget() {}

func (c *capturer) Capture(text []byte, from, start, end int) error {
	switch {
	case !c.startsEarly:
		from = start
	case !c.Multiline:
		from += char.LineStart(text[from:], start-from, c.Terminator)
	}
	c.Reset(text)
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
