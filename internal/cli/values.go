package cli

import (
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"bmgrep/internal/matcher/near"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/walk"
	"bmgrep/internal/walk/glob"
	"bmgrep/internal/walk/ignore"
)

// parseInteger reads a decimal number. A number too large to hold is read as the largest.
func parseInteger(value string) (int64, error) {
	n, err := strconv.ParseInt(strings.TrimLeft(value, " \t"), 10, 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) {
		return 0, fmt.Errorf("%q is not a number", value)
	}
	return n, nil
}

func parseCount(value string, count *int) error {
	n, err := parseInteger(value)
	if err == nil && n < 0 {
		return fmt.Errorf("%s is negative", value)
	}
	*count = int(min(n, math.MaxInt))
	return err
}

// parseSize reads a number of bytes, which may end in K, M or G.
func parseSize(value string, size *int64) error {
	digits := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(value), "B"), "I")
	shift := 0
	last := len(digits) - 1
	if last > 0 && strings.IndexByte("KMG", digits[last]) >= 0 {
		digits, shift = digits[:last], 10+10*strings.IndexByte("KMG", digits[last])
	}
	n, err := strconv.ParseUint(strings.TrimPrefix(strings.TrimLeft(digits, " \t"), "+"), 10, 64)
	switch {
	case errors.Is(err, strconv.ErrRange) || n > math.MaxUint64>>shift:
		return fmt.Errorf("%s is too large: a size must fit in 64 bits", value)
	case err != nil:
		return errNoSize(value)
	}
	*size = int64(min(n<<shift, math.MaxInt64))
	return nil
}

func errNoSize(value string) error {
	return fmt.Errorf("%q is not a size such as 4096, 64K or 2G", value)
}

func setMaxLineLength(o *options, value string) error {
	var size int64
	err := parseSize(value, &size)
	if err == nil && size == 0 {
		return errNoSize(value)
	}
	o.input.maxLineLength = int(min(size, math.MaxInt))
	return err
}

func setMaxDepth(o *options, value string) error {
	o.files.walk.MaxDepth = new(int)
	return parseCount(value, o.files.walk.MaxDepth)
}

func setMaxFileSize(o *options, value string) error {
	o.files.walk.MaxSize = new(int64)
	return parseSize(value, o.files.walk.MaxSize)
}

func setConverterTimeout(o *options, value string) error {
	var seconds int
	err := parseCount(value, &seconds)
	o.input.converterTimeout = time.Duration(min(seconds, math.MaxInt32)) * time.Second
	return err
}

const whens = "auto always never"

func parseWhen(value string) (choice, error) {
	switch strings.ToLower(value) {
	case "", "auto", "tty", "if-tty":
		return auto, nil
	case "always", "yes", "force":
		return always, nil
	case "never", "no", "none":
		return never, nil
	}
	return auto, fmt.Errorf("%q is not one of auto, always, never", value)
}

// withDialect returns the setter of a flag that names a dialect.
func withDialect(d syntax.Dialect) setter {
	return func(o *options, _ string) error {
		if o.pattern.statesDialect && o.pattern.dialect != d {
			return errors.New("only one of -F, -G, -E and -P can be given")
		}
		o.pattern.dialect, o.pattern.statesDialect = d, true
		return nil
	}
}

// withTolerance returns the setter of a flag that allows errors.
func withTolerance(onlySubstitutions bool) setter {
	return func(o *options, value string) error {
		o.pattern.tolerance = &near.Tolerance{OnlySubstitutions: onlySubstitutions}
		return parseCount(value, &o.pattern.tolerance.Errors)
	}
}

// withGlob returns the setter of a flag that includes or excludes files by name.
func withGlob(includes bool) setter {
	return with(func(o *options, pattern string) {
		o.files.globs = append(o.files.globs, fileGlob{Glob: o.newGlob(pattern, includes)})
	})
}

func (o *options) newGlob(pattern string, includes bool) walk.Glob {
	return walk.Glob{Pattern: filepath.ToSlash(pattern), Include: includes, IsDefault: o.isConfiguring}
}

// withPathGlob returns the setter of a flag that chooses files by a glob on their path.
func withPathGlob(ignoresCase bool) setter {
	return with(func(o *options, pattern string) {
		o.files.pathGlobs = append(o.files.pathGlobs, ignore.Glob{Pattern: pattern, IgnoresCase: ignoresCase})
	})
}

func (f *fileOptions) obeyGit() {
	rules := &f.walk.Ignore
	rules.Git, rules.InfoExclude, rules.Parents, rules.GitRules = true, true, true, ignore.AsGitDoes
}

// sortKeys is in the order of walk.SortKey.
const sortKeys = "none path modified accessed created"

func sortFlag(name, help string, isReversed bool) flag {
	return oneOf(flag{names: name, asRipgrep: name, value: "KEY", choices: sortKeys, since: 3, help: help},
		func(o *options, i int) { o.files.walk.Order = walk.Order{Key: walk.SortKey(i), IsReversed: isReversed} })
}

// withType returns the setter of a flag that names a type of file.
func withType(isWanted bool) setter {
	return with(func(o *options, name string) {
		o.files.typeChoices = append(o.files.typeChoices, typeChoice{name, isWanted})
	})
}

func (f *fileOptions) addType(definition string) error {
	f.types = f.typeTable()
	return f.types.Add(definition)
}

func addCommandGlob(o *options, pattern string) {
	pattern, isNegated := strings.CutPrefix(pattern, "!")
	for _, choice := range glob.ExpandBraces(filepath.ToSlash(pattern)) {
		o.input.commandFiles = append(o.input.commandFiles, o.newGlob(choice, !isNegated))
	}
}

func (in *inputOptions) setRaw() { in.raw, in.decompressesOperands = true, false }
