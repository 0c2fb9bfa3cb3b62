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

// A normaliser reads arguments as GNU getopt does, and writes them in the one form that urfave/cli
// takes as it is meant: each flag as --name=value, in order, then --, then the operands.
type normaliser struct {
	flags        []flag
	rest, normal []string
	used         []*flag
}

// normalise takes flags after the first operand as operands too if strictOrder is set.
func (n *normaliser) normalise(strictOrder bool) ([]string, error) {
	operands := []string{"--"}
	for len(n.rest) > 0 && n.rest[0] != "--" {
		var err error
		switch arg := n.take(); {
		case strings.HasPrefix(arg, "--"):
			err = n.long(arg[2:])
		case strings.HasPrefix(arg, "-") && arg != "-":
			err = n.short(arg[1:])
		case strictOrder:
			return slices.Concat(n.normal, operands, []string{arg}, n.rest), nil
		default:
			operands = append(operands, arg)
		}
		if err != nil {
			return nil, err
		}
	}
	return slices.Concat(n.normal, operands, n.rest[min(1, len(n.rest)):]), nil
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
	n.normal = append(n.normal, "--"+f.name()+"="+value)
	if !slices.Contains(n.used, f) {
		n.used = append(n.used, f)
	}
}

func (n *normaliser) short(letters string) error {
	for rest := letters; rest != ""; {
		if afterDigits := strings.TrimLeft(rest, "0123456789"); afterDigits != rest {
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
	for _, own := range []bool{false, true} {
		switch matches := n.abbreviated(name, own); {
		case len(matches) == 1:
			return n.emit(n.exact(matches[0]), "--"+matches[0], value, hasValue)
		case len(matches) > 1:
			return usageError(fmt.Sprintf("option %q is ambiguous; it could be --%s", "--"+name, strings.Join(matches, ", --")),
				fmt.Sprintf("option '--%s' is ambiguous; possibilities: '--%s'", arg, strings.Join(matches, "' '--")))
		}
	}
	advice := "see bmgrep --help"
	if nearest := n.nearest(name); nearest != "" {
		advice = "did you mean --" + nearest + "?"
	}
	return usageError(fmt.Sprintf("unknown option %q; %s", "--"+name, advice), "unrecognized option '--"+arg+"'")
}

// abbreviated returns a long name for each flag, of grep's or of our own, that prefix could stand for.
func (n *normaliser) abbreviated(prefix string, own bool) (matches []string) {
	for _, f := range n.flags {
		for name := range strings.SplitSeq(f.names, " ") {
			if f.own == own && prefix != "" && len(name) > 1 && strings.HasPrefix(name, prefix) {
				matches = append(matches, name)
				break
			}
		}
	}
	return matches
}

// nearest returns the long name that a mistyped one most resembles, or "".
func (n *normaliser) nearest(typed string) (best string) {
	const longestName = 30
	least := min(len(typed)/3+2, 5)
	for _, f := range n.flags {
		if name := f.name(); len(name) > 1 && f.help != "" && len(typed) < longestName {
			if d := smetrics.WagnerFischer(typed, name, 1, 1, 1); d < least {
				best, least = name, d
			}
		}
	}
	return best
}
