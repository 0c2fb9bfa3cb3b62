package cli

import (
	"cmp"
	"fmt"
	"io"

	urfave "github.com/urfave/cli/v2"
)

// parse turns arguments into options. It touches no file.
func parse(args []string, as persona, strictOrder bool) (*options, error) {
	n := &normaliser{flags: allFlags(), rest: args}
	normal, err := n.normalise(strictOrder)
	if err != nil {
		return nil, err
	}
	p := &parsing{options: defaultOptions(as)}
	app := &urfave.App{
		Name: "bmgrep", HideHelp: true, HideVersion: true, Writer: io.Discard, ErrWriter: io.Discard,
		OnUsageError: func(_ *urfave.Context, err error, _ bool) error { return cmp.Or(p.err, err) },
		Action: func(c *urfave.Context) error {
			p.operands = c.Args().Slice()
			return checkConflicts(n.used)
		},
	}
	for _, f := range n.used { // declaring them all would add a tenth to the start-up time
		app.Flags = append(app.Flags, &urfave.GenericFlag{Name: f.name(), Value: setter{p, f}})
	}
	return p.options, app.Run(append([]string{app.Name}, normal...))
}

type parsing struct {
	*options
	err error // in our words; urfave/cli would wrap it in its own
}

// A setter applies each use of a flag as it is met, so the last one wins.
type setter struct {
	*parsing
	flag *flag
}

func (s setter) Set(value string) error {
	if s.flag.set != nil {
		if err := s.flag.set(s.options, value); err != nil {
			s.err = fmt.Errorf("%s: %w", dashed(s.flag.name()), err)
		}
	}
	return s.err
}

func (setter) String() string { return "" }
