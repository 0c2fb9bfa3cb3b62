package scan

import (
	"cmp"
	"io"
)

// A gate passes output on for as long as a check, if there is one, finds it trustworthy.
type gate struct {
	w          io.Writer
	terminator byte
	check      func() error
	refusal    error
	midLine    bool
}

func (g *gate) Write(p []byte) (int, error) {
	if g.check != nil {
		if g.refusal = cmp.Or(g.refusal, g.check()); g.refusal != nil {
			return len(p), nil
		}
		g.midLine = p[len(p)-1] != g.terminator
	}
	return g.w.Write(p)
}

// lift ends the checking, and returns why output was lost, if it was. A long line that was cut off
// is ended, so that the next starts on its own.
func (g *gate) lift(fault error) error {
	err := cmp.Or(fault, g.refusal)
	if err != nil && g.midLine {
		_, _ = g.w.Write([]byte{g.terminator})
	}
	g.check, g.refusal, g.midLine = nil, nil, false
	return err
}
