package cli

import (
	"fmt"
	"slices"
	"strings"

	"bmgrep/internal/source"
)

const configVariable = "BMGREP_CONFIG_PATH"

// readConfig returns the flags of a configuration file. It has an argument on each line, without the
// blanks around it; empty lines, and those that start with #, have none.
func readConfig(path string, flags []flag) ([]use, error) {
	text, err := source.ReadAll(source.Origin{Path: path, MayBlock: true}, false, true)
	if err != nil {
		return nil, fmt.Errorf("%s: %s: %s", configVariable, path, describe(err))
	}
	var args, places []string
	for i, line := range strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(text)), "\n") {
		if line = strings.Trim(line, " \t"); line != "" && line[0] != '#' {
			args, places = append(args, line), append(places, fmt.Sprintf("%s:%d: ", path, i+1))
		}
	}
	n := &normaliser{flags: flags, rest: args}
	for len(n.rest) > 0 {
		n.place = places[len(args)-len(n.rest)]
		if err := n.configured(n.take()); err != nil {
			return nil, fmt.Errorf("%s%w", n.place, err)
		}
	}
	return n.uses, nil
}

func (n *normaliser) configured(arg string) error {
	name, _, _ := strings.Cut(arg, "=")
	switch {
	case !isFlag(arg) || arg == "--":
		return fmt.Errorf("%q is not a flag; patterns and files belong on the command line", arg)
	case strings.HasPrefix(arg, "--") && strings.ContainsAny(name, " \t"):
		return fmt.Errorf("%q is several arguments; write one on each line, or --flag=value", arg)
	}
	before := len(n.uses)
	err := n.flag(arg)
	for _, u := range n.uses[before:] {
		if isAmong(u.flag.name(), "regexp file hex") {
			return fmt.Errorf("%s gives a pattern, which belongs on the command line", dashed(u.flag.name()))
		}
	}
	return err
}

// rivals are the flags that answer one question. One on the command line displaces the others.
var rivals = []string{
	"fixed-strings extended-regexp basic-regexp perl-regexp",
	"word-regexp line-regexp",
	"count count-matches files-with-matches files-without-match",
	"recursive dereference-recursive",
}

// yielding drops the configured flags that would be refused beside those typed, or would outweigh them.
func yielding(configured, typed []use) []use {
	yields := func(c use) bool {
		return slices.ContainsFunc(typed, func(t use) bool {
			ours, theirs := c.flag.name(), t.flag.name()
			areRivals := slices.ContainsFunc(rivals, func(names string) bool { return isAmong(ours, names) && isAmong(theirs, names) })
			return areRivals || areInConflict(ours, theirs) || theirs == "context" && isAmong(ours, "after-context before-context")
		})
	}
	return slices.DeleteFunc(configured, yields)
}
