package cli

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/xrash/smetrics"
)

// A use is one occurrence of a flag.
type use struct {
	flag  *flag
	value string
	// takesBack says that the flag was given in its --no- form.
	takesBack bool
	// isAbbreviated says that only a prefix of the flag's name was typed.
	isAbbreviated bool
	// spelling is the flag as it was typed, and following is the argument after it.
	spelling, following string
	place               string // place is "FILE:LINE: " for a flag of the configuration file, and otherwise "".
}

// A grammar is how arguments are read.
type grammar int

const (
	// getopt is GNU getopt's grammar, in which a long name can be abbreviated, with -NUM for context.
	getopt grammar = iota
	// wholeNames has neither of those, and lets = stand between a letter and its value.
	wholeNames
)

// A normaliser reads arguments into uses of flags.
type normaliser struct {
	grammar grammar
	flags   []flag
	rest    []string
	// current is the argument being read.
	current string
	place   string
	uses    []use
}

// normalise reads all the arguments. If strictOrder is set, everything after the first operand is an
// operand.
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
	n.current = arg
	name, isLong := strings.CutPrefix(arg, "--")
	if isLong {
		return n.long(name)
	}
	return n.short(arg[1:])
}

func (n *normaliser) take() string {
	arg := n.rest[0]
	n.rest = n.rest[1:]
	return arg
}

// emit records a use of a flag. If the flag needs a value and has none, it takes the next argument.
func (n *normaliser) emit(f *flag, typed, value string, hasValue bool) error {
	switch {
	case hasValue && f.value == "":
		return usageError(unexpectedValue, typed, typed+" takes no value")
	case !hasValue && f.needsValue() && len(n.rest) == 0:
		return missingValue(f, typed)
	case !hasValue && f.needsValue():
		value = n.take()
	}
	n.add(f, value)
	return nil
}

func (n *normaliser) emitAbbreviated(name, value string, hasValue bool) error {
	err := n.emit(n.exact(name), "--"+name, value, hasValue)
	if err == nil {
		n.uses[len(n.uses)-1].isAbbreviated = true
	}
	return err
}

func missingValue(f *flag, typed string) error {
	text := typed + " needs a value: " + f.value
	if strings.HasPrefix(typed, "--") {
		return usageError(missingLongValue, typed, text)
	}
	return usageError(missingShortValue, typed[1:], text)
}

func (n *normaliser) add(f *flag, value string) {
	u := use{flag: f, value: value, spelling: n.current, place: n.place}
	if len(n.rest) > 0 {
		u.following = n.rest[0]
	}
	n.uses = append(n.uses, u)
}

func (n *normaliser) short(letters string) error {
	for rest := letters; rest != ""; {
		afterDigits := strings.TrimLeft(rest, "0123456789")
		if afterDigits != rest && n.grammar == getopt {
			n.add(n.exact("context"), strings.TrimSuffix(rest, afterDigits))
			rest = afterDigits
			continue
		}
		_, size := utf8.DecodeRuneInString(rest)
		letter := rest[:size]
		rest = rest[size:]
		f := n.exact(letter)
		switch {
		case f == nil && len(letters) > 1 && n.exact(letters) != nil:
			return usageError(unknownShort, letter, fmt.Sprintf("unknown option %q; did you mean --%s?", "-"+letter, letters))
		case f == nil && ourSpelling("-"+letter) != "":
			return usageError(unknownShort, letter, fmt.Sprintf("unknown option %q; bmgrep has %s", "-"+letter, ourSpelling("-"+letter)))
		case f == nil:
			return usageError(unknownShort, letter, fmt.Sprintf("unknown option %q; if it is part of a pattern, put -e before that", "-"+letter))
		case f.needsValue() && n.grammar == wholeNames:
			return n.emit(f, "-"+letter, strings.TrimPrefix(rest, "="), rest != "")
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
	f := n.exact(name)
	if f != nil && len(name) > 1 {
		return n.emit(f, "--"+name, value, hasValue)
	}
	for since := 0; since < releases && n.grammar == getopt; since++ {
		matches := n.abbreviated(name, since)
		if len(matches) == 1 {
			return n.emitAbbreviated(matches[0], value, hasValue)
		}
		if len(matches) > 1 {
			err := usageError(ambiguousLong, "--"+arg, fmt.Sprintf("option %q is ambiguous; it could be --%s", "--"+name, strings.Join(matches, ", --")))
			err.args[1] = "'--" + strings.Join(matches, "' '--") + "'"
			return err
		}
	}
	f = n.opposite(name)
	if f != nil && !hasValue {
		n.uses = append(n.uses, use{flag: f, takesBack: true})
		return nil
	}
	advice := "see bmgrep --help"
	likely := nearest(name, n.longNames())
	if likely != "" {
		advice = "did you mean --" + likely + "?"
	}
	if ourSpelling("--"+name) != "" {
		advice = "bmgrep has " + ourSpelling("--"+name)
	}
	return usageError(unknownLong, "--"+arg, fmt.Sprintf("unknown option %q; %s", "--"+name, advice))
}

// opposite returns the flag that a name takes back by adding or dropping "no-", or nil.
func (n *normaliser) opposite(name string) *flag {
	other := oppositeName(name)
	if len(other) == 1 || other == "no-config" { // In --config FILE, FILE would be taken for the pattern.
		return nil
	}
	return n.exact(other)
}

func oppositeName(name string) string {
	other, hasNo := strings.CutPrefix(name, "no-")
	if hasNo {
		return other
	}
	return "no-" + name
}

// abbreviated returns a long name for each flag of one release that a prefix could stand for.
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
	// With these costs, two swapped letters are nearer than two wrong ones.
	const longestName, change, gap = 30, 3, 2
	if len(typed) >= longestName {
		return ""
	}
	least := min(2+len(typed)/2, 7) + 1
	for _, name := range names {
		distance := smetrics.WagnerFischer(typed, name, gap, gap, change)
		if distance < least {
			best, least = name, distance
		}
	}
	return best
}
