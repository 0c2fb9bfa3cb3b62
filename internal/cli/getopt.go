package cli

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/xrash/smetrics"
)

func allFlags() []flag {
	var groups [][]flag
	for _, t := range topics() {
		groups = append(groups, t.flags)
	}
	return slices.Concat(groups...)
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

// A use is a flag as it was given once.
type use struct {
	flag  *flag
	value string
	// takesBack says that it was the flag's --no- form.
	takesBack bool
	place     string // "FILE:LINE: ", or "" on the command line
}

// A normaliser reads arguments as GNU getopt does.
type normaliser struct {
	flags []flag
	rest  []string
	place string
	uses  []use
}

// normalise takes flags after the first operand as operands too if strictOrder is set.
func (n *normaliser) normalise(strictOrder bool) (operands []string, err error) {
	for len(n.rest) > 0 && n.rest[0] != "--" && err == nil {
		switch arg := n.take(); {
		case isFlag(arg):
			err = n.flag(arg)
		case strictOrder:
			return slices.Concat(operands, []string{arg}, n.rest), nil
		default:
			operands = append(operands, arg)
		}
	}
	return append(operands, n.rest[min(1, len(n.rest)):]...), err
}

func isFlag(arg string) bool { return len(arg) > 1 && arg[0] == '-' }

func (n *normaliser) flag(arg string) error {
	if name, isLong := strings.CutPrefix(arg, "--"); isLong {
		return n.long(name)
	}
	return n.short(arg[1:])
}

func (n *normaliser) take() string {
	arg := n.rest[0]
	n.rest = n.rest[1:]
	return arg
}

// emit writes a flag, taking its value from the next argument if it needs one and has none.
func (n *normaliser) emit(f *flag, typed, value string, hasValue bool) error {
	switch {
	case hasValue && f.value == "":
		return usageError(typed+" takes no value", "option '"+typed+"' doesn't allow an argument")
	case !hasValue && f.needsValue() && len(n.rest) == 0:
		return usageError(typed+" needs a value: "+f.value, lacksArgument(typed))
	case !hasValue && f.needsValue():
		value = n.take()
	}
	n.add(f, value)
	return nil
}

func lacksArgument(typed string) string {
	if strings.HasPrefix(typed, "--") {
		return "option '" + typed + "' requires an argument"
	}
	return "option requires an argument -- '" + typed[1:] + "'"
}

func (n *normaliser) add(f *flag, value string) {
	n.uses = append(n.uses, use{flag: f, value: value, place: n.place})
}

func (n *normaliser) short(letters string) error {
	for rest := letters; rest != ""; {
		afterDigits := strings.TrimLeft(rest, "0123456789")
		if afterDigits != rest {
			n.add(n.exact("context"), strings.TrimSuffix(rest, afterDigits))
			rest = afterDigits
			continue
		}
		_, size := utf8.DecodeRuneInString(rest)
		letter := rest[:size]
		rest = rest[size:]
		f, invalid := n.exact(letter), "invalid option -- '"+letter+"'"
		switch {
		case f == nil && len(letters) > 1 && n.exact(letters) != nil:
			return usageError(fmt.Sprintf("unknown option %q; did you mean --%s?", "-"+letter, letters), invalid)
		case f == nil:
			return usageError(fmt.Sprintf("unknown option %q; if it is part of a pattern, put -e before that", "-"+letter), invalid)
		case f.needsValue():
			return n.emit(f, "-"+letter, rest, rest != "")
		}
		n.add(f, "")
	}
	return nil
}

func (n *normaliser) exact(name string) *flag {
	for i := range n.flags {
		for candidate := range strings.SplitSeq(n.flags[i].names, " ") {
			if candidate == name {
				return &n.flags[i]
			}
		}
	}
	return nil
}

func (n *normaliser) long(arg string) error {
	name, value, hasValue := strings.Cut(arg, "=")
	if f := n.exact(name); f != nil && len(name) > 1 {
		return n.emit(f, "--"+name, value, hasValue)
	}
	for since := range releases {
		switch matches := n.abbreviated(name, since); {
		case len(matches) == 1:
			return n.emit(n.exact(matches[0]), "--"+matches[0], value, hasValue)
		case len(matches) > 1:
			return usageError(fmt.Sprintf("option %q is ambiguous; it could be --%s", "--"+name, strings.Join(matches, ", --")),
				fmt.Sprintf("option '--%s' is ambiguous; possibilities: '--%s'", arg, strings.Join(matches, "' '--")))
		}
	}
	if f := n.opposite(name); f != nil && !hasValue {
		n.uses = append(n.uses, use{flag: f, takesBack: true})
		return nil
	}
	advice := "see bmgrep --help"
	likely := nearest(name, n.longNames())
	if likely != "" {
		advice = "did you mean --" + likely + "?"
	}
	return usageError(fmt.Sprintf("unknown option %q; %s", "--"+name, advice), "unrecognized option '--"+arg+"'")
}

// opposite returns the flag that a name takes back, by having or lacking "no-", or nil.
func (n *normaliser) opposite(name string) *flag {
	other, hasNo := strings.CutPrefix(name, "no-")
	if !hasNo {
		other = "no-" + name
	}
	if len(other) == 1 || other == "no-config" { // --config FILE would take FILE for the pattern
		return nil
	}
	return n.exact(other)
}

// abbreviated returns a long name for each flag of a release that prefix could stand for.
func (n *normaliser) abbreviated(prefix string, since int) (matches []string) {
	for _, f := range n.flags {
		for name := range strings.SplitSeq(f.names, " ") {
			if f.since == since && prefix != "" && len(name) > 1 && strings.HasPrefix(name, prefix) {
				matches = append(matches, name)
				break
			}
		}
	}
	return matches
}

func (n *normaliser) longNames() (names []string) {
	for _, f := range listed(n.flags) {
		if len(f.name()) > 1 {
			names = append(names, f.name())
		}
	}
	return names
}

// nearest returns the name that a mistyped one most resembles, or "".
func nearest(typed string, names []string) (best string) {
	const longestName, change, gap = 30, 3, 2 // so that two swapped letters are nearer than two others
	if len(typed) >= longestName {
		return ""
	}
	least := change * min(len(typed)/3+2, 5)
	for _, name := range names {
		distance := smetrics.WagnerFischer(typed, name, gap, gap, change)
		if distance < least {
			best, least = name, distance
		}
	}
	return best
}
