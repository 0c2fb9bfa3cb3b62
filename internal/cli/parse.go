package cli

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	urfave "github.com/urfave/cli/v2"
)

// An environment is the variables that bear on parsing.
type environment struct {
	// strictOrder makes all that follows the first operand operands too.
	strictOrder bool
	configPath  string
}

// parse turns arguments into options. It touches no file but the configuration.
func parse(args []string, as persona, env environment) (*options, error) {
	n := &normaliser{flags: allFlags(), rest: args}
	operands, err := n.normalise(env.strictOrder)
	if err != nil {
		return nil, err
	}
	var configured []use
	skipsConfig := slices.ContainsFunc(n.uses, func(u use) bool { return isAmong(u.flag.name(), "no-config help version generate") })
	if env.configPath != "" && as.guesses && !skipsConfig {
		configured, err = readConfig(env.configPath, n.flags)
	}
	if err != nil {
		return nil, err
	}
	typed := inForce(n.uses)
	return apply(inForce(append(yielding(configured, typed), n.uses...)), operands, as)
}

// inForce returns the uses that no later --no- form has taken back.
func inForce(uses []use) (left []use) {
	for _, u := range uses {
		if u.takesBack {
			left = slices.DeleteFunc(left, func(earlier use) bool { return earlier.flag == u.flag })
		} else {
			left = append(left, u)
		}
	}
	return left
}

// apply gives urfave/cli the one form that it takes as it is meant: each flag as --name=value, in
// order, then --, then the operands.
func apply(uses []use, operands []string, as persona) (*options, error) {
	p := &parsing{options: defaultOptions(as), uses: uses}
	app := &urfave.App{
		Name: "bmgrep", HideHelp: true, HideVersion: true, Writer: io.Discard, ErrWriter: io.Discard,
		OnUsageError: func(_ *urfave.Context, err error, _ bool) error { return cmp.Or(p.err, err) },
		Action: func(c *urfave.Context) error {
			p.operands = c.Args().Slice()
			return checkConflicts(uses)
		},
	}
	args := []string{app.Name}
	var declared []*flag // declaring them all would add a tenth to the start-up time
	for _, u := range uses {
		args = append(args, "--"+u.flag.name()+"="+u.value)
		if !slices.Contains(declared, u.flag) {
			declared, app.Flags = append(declared, u.flag), append(app.Flags, &urfave.GenericFlag{Name: u.flag.name(), Value: p})
		}
	}
	return p.options, app.Run(slices.Concat(args, []string{"--"}, operands))
}

// A parsing applies each use of a flag as it is met, so the last one wins.
type parsing struct {
	*options
	uses []use // those still to come
	err  error // in our words; urfave/cli would wrap it in its own
}

func (p *parsing) Set(value string) error {
	u := p.uses[0]
	p.uses = p.uses[1:]
	if u.flag.set == nil {
		return nil
	}
	p.place = u.place
	if err := u.flag.set(p.options, value); err != nil {
		p.err = fmt.Errorf("%s%s: %w", u.place, dashed(u.flag.name()), err)
	}
	return p.err
}

func (*parsing) String() string { return "" }
