package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A flag is a row of the flag table. Parsing, help, the man page and the completions all read that table.
type flag struct {
	// names holds the flag's names, separated by spaces. Those of one letter are short. The first
	// identifies the flag.
	names string
	// asRipgrep holds the flag's names under the name rg, if ripgrep has the same flag. Any other flag of bmgrep's
	// has only its long name there. isOnlyRipgreps marks a flag that bmgrep lacks, or has with another meaning.
	asRipgrep      string
	isOnlyRipgreps bool
	// value names the flag's value, if it takes one. A value in brackets is optional, and needs an =.
	value string
	// choices holds the values that completions offer, separated by spaces.
	choices string
	// isType says that the value is a type of file, whose names are too many to gather at every start.
	isType bool
	// help is empty for a flag that is not listed.
	help string
	// since is the major release that brought the flag, or 0 if GNU grep has it. An abbreviation is looked
	// up among the oldest flags first, so a new flag never makes it ambiguous.
	since int
	// set applies the value. It is nil for a flag that is accepted and changes nothing.
	set setter
	// isLenient says that the flag has no conflicts of its own: it wins over another, or yields to it.
	isLenient bool
}

// releases is one more than the highest flag.since.
const releases = 5

// A topic is a section of the help.
type topic struct {
	title string
	flags []flag
}

func (f *flag) name() string {
	name, _, _ := strings.Cut(f.names, " ")
	return name
}

func (f *flag) needsValue() bool { return f.value != "" && f.value[0] != '[' }

func dashed(name string) string {
	if len(name) == 1 {
		return "-" + name
	}
	return "--" + name
}

// flags returns the persona's flag table without its topics.
func (p *persona) flags() []flag {
	groups := make([][]flag, len(p.topics))
	for i, t := range p.topics {
		groups[i] = t.flags
	}
	return slices.Concat(groups...)
}

// flag returns the row with a name, so that a persona can change it.
func (p *persona) flag(name string) *flag {
	for _, t := range p.topics {
		i := slices.IndexFunc(t.flags, func(f flag) bool { return f.name() == name })
		if i >= 0 {
			return &t.flags[i]
		}
	}
	return nil
}

// A setter applies a flag's value to the options.
type setter func(o *options, value string) error

// on returns the setter of a change that needs no value and cannot fail.
func on(change func(*options)) setter {
	return with(func(o *options, _ string) { change(o) })
}

// with returns the setter of a change that cannot fail.
func with(change func(*options, string)) setter {
	return func(o *options, value string) error { change(o, value); return nil }
}

// withWhen returns the setter of a flag whose value is auto, always or never, and by default always.
func withWhen(field func(*options) *choice) setter {
	return func(o *options, value string) (err error) {
		*field(o), err = parseWhen(cmp.Or(value, "always"))
		return err
	}
}

// oneOf returns a flag whose value is one of its choices, or an abbreviation of one. change is given the
// index of that choice.
func oneOf(f flag, change func(o *options, index int)) flag {
	f.set = func(o *options, value string) error {
		found := 0
		for i, choice := range strings.Fields(f.choices) {
			if strings.HasPrefix(choice, value) {
				found++
				change(o, i)
			}
		}
		if found != 1 {
			return fmt.Errorf("%q is not one of %s", value, strings.ReplaceAll(f.choices, " ", ", "))
		}
		return nil
	}
	return f
}
