package cli

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	urfave "github.com/urfave/cli/v2"
)

// parse turns arguments into options. It touches no file but the configuration.
func parse(p *persona, args []string, lookupEnv func(string) (string, bool)) (*options, error) {
	_, strictOrder := lookupEnv("POSIXLY_CORRECT")
	n := &normaliser{grammar: p.grammar, flags: p.flags(), rest: args}
	operands, err := n.normalise(strictOrder && p.grammar == getopt)
	if err != nil {
		return nil, err
	}

	o := p.defaults
	var config configuration
	configPath, _ := lookupEnv(p.configVariable)
	skipsConfig := slices.ContainsFunc(n.uses, func(u use) bool { return isAmong(u.flag.name(), "no-config help version generate") })
	if configPath != "" && !skipsConfig {
		config, err = p.readConfig(p, configPath, inForce(n.uses))
	}
	if err != nil {
		return nil, err
	}
	o.typed, o.configured, o.warnings = n.uses, config.uses, config.warnings
	return &o, apply(&o, inForce(slices.Concat(config.uses, n.uses)), slices.Concat(config.operands, operands))
}

// inForce returns the uses that no later --no- form has taken back.
func inForce(uses []use) (left []use) {
	for _, u := range uses {
		if u.takesBack {
			left = slices.DeleteFunc(left, func(earlier use) bool { return earlier.flag.names == u.flag.names })
		} else {
			left = append(left, u)
		}
	}
	return left
}

// apply has urfave/cli apply the flags to the options. That library is not getopt, so it gets the one
// form that it reads as meant: each flag as --name=value, in order, then --, then the operands.
func apply(o *options, uses []use, operands []string) error {
	p := &parsing{options: o, uses: uses}
	app := &urfave.App{
		Name: "bmgrep", HideHelp: true, HideVersion: true, Writer: io.Discard, ErrWriter: io.Discard,
		OnUsageError: func(_ *urfave.Context, err error, _ bool) error { return cmp.Or(p.err, err) },
		Action: func(c *urfave.Context) error {
			p.takeOperands(c.Args().Slice())
			return checkConflicts(uses)
		},
	}
	args := []string{app.Name}
	// Only the flags in use are declared. Declaring all would add a tenth to the start-up time.
	var declared []string
	for _, u := range uses {
		args = append(args, "--"+u.flag.name()+"="+u.value)
		if !slices.Contains(declared, u.flag.name()) {
			declared, app.Flags = append(declared, u.flag.name()), append(app.Flags, &urfave.GenericFlag{Name: u.flag.name(), Value: p})
		}
	}
	return app.Run(slices.Concat(args, []string{"--"}, operands))
}

// takeOperands takes the first operand for the pattern, if one is needed and no flag has given it.
func (o *options) takeOperands(operands []string) {
	needsPattern := len(o.pattern.texts)+len(o.pattern.files) == 0 && !o.action.listFiles && o.action.index == noIndexAction
	if needsPattern && len(operands) > 0 {
		o.pattern.texts, operands = operands[:1], operands[1:]
	}
	o.operands = operands
}

// A parsing applies each use of a flag as it is met, so the last one wins.
type parsing struct {
	*options
	uses []use // uses holds the uses that are still to come.
	err  error // err is kept here because urfave/cli would wrap it in words of its own.
}

func (p *parsing) Set(value string) error {
	u := p.uses[0]
	p.uses = p.uses[1:]
	if u.flag.set == nil {
		return nil
	}
	p.isConfiguring = u.place != ""
	err := u.flag.set(p.options, value)
	if err != nil {
		text := fmt.Sprintf("%s%s: %v", u.place, dashed(u.flag.name()), err)
		p.err = phrase{id: badValue + phraseID(u.flag.name()), args: [2]string{value}, text: text}
	}
	return p.err
}

func (*parsing) String() string { return "" }
