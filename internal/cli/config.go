package cli

import (
	"fmt"
	"slices"
	"strings"

	"bmgrep/internal/char"
	"bmgrep/internal/source"
)

// A configuration is what a configuration file adds before the command line.
type configuration struct {
	uses     []use
	operands []string
	warnings []phrase
}

// A configReader reads the configuration file at a path, given the flags that were typed.
type configReader func(p *persona, path string, typed []use) (configuration, error)

// readArguments returns the arguments in a configuration file, and their places. Each line of the file is one
// argument, without the blanks around it. Empty lines and lines that start with # are passed over.
func readArguments(variable, path string) (args, places []string, err error) {
	text, err := source.ReadAll(source.Input{Path: path, MayBlock: true}, false, true)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %s: %s", variable, path, describe(err))
	}
	for i, line := range strings.Split(string(char.WithNewlines(text)), "\n") {
		line = strings.Trim(line, " \t")
		if line != "" && line[0] != '#' {
			args, places = append(args, line), append(places, fmt.Sprintf("%s:%d: ", path, i+1))
		}
	}
	return args, places, nil
}

// readAsPrefix takes the arguments of a file as if they had been typed first. A file that cannot be read
// gets a warning.
func readAsPrefix(p *persona, path string, _ []use) (configuration, error) {
	args, _, err := readArguments(p.configVariable, path)
	if err != nil {
		return configuration{warnings: []phrase{{text: err.Error()}}}, nil
	}
	n := &normaliser{grammar: p.grammar, flags: p.flags(), rest: args}
	operands, err := n.normalise(false)
	return configuration{uses: n.uses, operands: operands}, err
}

// readAsDefaults takes only flags from a file, and drops those that must yield to the typed ones.
func readAsDefaults(p *persona, path string, typed []use) (configuration, error) {
	args, places, err := readArguments(p.configVariable, path)
	if err != nil {
		return configuration{}, err
	}
	n := &normaliser{grammar: p.grammar, flags: p.flags(), rest: args}
	for len(n.rest) > 0 {
		n.place = places[len(args)-len(n.rest)]
		err := n.configured(n.take())
		if err != nil {
			return configuration{}, fmt.Errorf("%s%w", n.place, err)
		}
	}
	uses := yielding(n.uses, typed)
	return configuration{uses: uses, warnings: warnOfQuotes(uses)}, nil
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

// displacements lists the typed flags that cancel configured ones. A typed flag also cancels every
// configured flag that it conflicts with.
var displacements = []struct{ typed, configured string }{
	{"fixed-strings " + expressions, "fixed-strings " + expressions},
	{summaries, summaries},
	{"word-regexp", "line-regexp"},
	{"recursive", "dereference-recursive"},
	{"context", contexts},
	{"seq", "with-filename"},
	{"include", "type type-not"},
	{"type", "include"},
	{"glob iglob", "include"},
}

func displaces(typed, configured string) bool {
	for _, d := range displacements {
		if isAmong(typed, d.typed) && isAmong(configured, d.configured) {
			return true
		}
	}
	return areInConflict(typed, configured)
}

// yielding drops the configured flags that would be refused beside the typed ones, or would outweigh
// them.
func yielding(configured, typed []use) []use {
	for name := range namesInUse(typed) {
		configured = slices.DeleteFunc(configured, func(c use) bool { return displaces(name, c.flag.name()) })
	}
	return configured
}

// warnOfQuotes returns a warning for each configured value that is quoted as for a shell. It passes over
// the values that are printed, since those may be meant to have quotes.
func warnOfQuotes(configured []use) (warnings []phrase) {
	for _, u := range configured {
		last := len(u.value) - 1
		isQuoted := last > 0 && u.value[0] == u.value[last] && strings.IndexByte(`"'`, u.value[0]) >= 0
		hasQuotedGlob := u.flag.name() == "type-add" && strings.ContainsAny(u.value, `"'`)
		if (isQuoted || hasQuotedGlob) && !isAmong(u.flag.name(), "replace group-separator label") {
			warnings = append(warnings, phrase{text: fmt.Sprintf("%s%s: the quotes in %s are taken as part of the value; remove them", u.place, dashed(u.flag.name()), u.value)})
		}
	}
	return warnings
}

// placeOf returns "FILE:LINE: " if the configuration file gave one of some flags this value, or else "".
func (o *options) placeOf(flags, value string) string {
	for _, u := range o.configured {
		if u.value == value && isAmong(u.flag.name(), flags) {
			return u.place
		}
	}
	return ""
}
