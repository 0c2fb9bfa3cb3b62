package cli

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"bmgrep/internal/code"
	"bmgrep/internal/searcher"
	"bmgrep/internal/timestamp"
	"bmgrep/internal/walk"
)

// This file has the rows of the flag table that ask about code and about logs.

func codeFlags() []flag {
	return []flag{
		{names: "show-function p", since: 4, help: "print the line that names the function around a match", set: on(func(o *options) { o.code.showsHeader = true })},
		{names: "function-context W", since: 4, help: "print all of that function", set: on(func(o *options) { o.code.showsBody = true })},
		{names: "in", value: "KINDS", choices: kindNames, since: 4, help: "match only in code, comments, strings or definitions", set: setKinds},
		{names: "changed", value: "[REV]", since: 4, help: "search only the lines added since HEAD, or since leaving REV",
			set: with(func(o *options, v string) { o.code.revision, o.files.walk.Directories = &v, walk.Recurse })},
		{names: "diff", since: 4, help: "with --replace: print a patch for git apply", set: on(func(o *options) { o.report.diff = true })},
	}
}

func logFlags() []flag {
	return []flag{
		{names: "records", value: "[START]", since: 4, help: "select whole records, from each timestamp or match of START",
			set: with(func(o *options, v string) { o.log.byRecord, o.log.start = true, v })},
		{names: "since", value: "TIME", since: 4, help: "search from TIME on, such as 10:05 or '2h ago'",
			set: withTime(func(o *options) **timestamp.Time { return &o.log.since })},
		{names: "until", value: "TIME", since: 4, help: "search up to, but not including, TIME",
			set: withTime(func(o *options) **timestamp.Time { return &o.log.until })},
		{names: "sorted", since: 4, help: "the logs are in order of time, so bisect them", set: on(func(o *options) { o.log.isSorted = true })},
		{names: "time-format", value: "FORMAT", since: 4, help: "timestamps are spelled as FORMAT, as for strftime",
			set: func(o *options, v string) (err error) { o.log.format, err = timestamp.ParseFormat(v); return err }},
		{names: "merge", since: 4, help: "print the results of all files in order of time", set: on(func(o *options) { o.report.merges = true })},
		{names: "tally", value: "[NUM]", since: 4, help: "count the distinct results, and print the top NUM", set: setTally},
		{names: "timeline", value: "[STEP]", since: 4, help: "count the results in each STEP of time, such as 10m", set: setTimeline},
	}
}

const scopeNames = "line file function"

func scopeFlag() flag {
	f := oneOf(flag{names: "scope", value: "SCOPE", choices: scopeNames, since: 3, help: "let --and and --not hold for a line, file or function"},
		func(o *options, i int) { o.pattern.scope = searcher.LineScope + searcher.Scope(i) })
	byChoice := f.set
	f.set = func(o *options, value string) error { return byChoice(o, fullScope(value)) }
	return f
}

// fullScope spells out an abbreviation. The earlier choice wins, since "f" meant a file before there were functions.
func fullScope(value string) string {
	for name := range strings.FieldsSeq(scopeNames) {
		if value != "" && strings.HasPrefix(name, value) {
			return name
		}
	}
	return value
}

// kindNames is in the order of the bits of code.Kinds.
const kindNames = "code comments strings definitions"

func setKinds(o *options, value string) error {
	add := oneOf(flag{choices: kindNames}, func(o *options, i int) { o.code.kinds |= code.Code << i }).set
	o.code.kinds = 0
	for name := range strings.SplitSeq(value, ",") {
		err := add(o, name)
		if err != nil {
			return err
		}
	}
	return nil
}

func withTime(field func(*options) **timestamp.Time) setter {
	return func(o *options, value string) error {
		t, err := timestamp.ParseMoment(value, time.Now().In(timestamp.LocalZone()))
		*field(o) = &t
		return err
	}
}

func setTally(o *options, value string) error {
	o.report.tally = math.MaxInt
	if value == "" {
		return nil
	}
	err := parseCount(value, &o.report.tally)
	if err == nil && o.report.tally == 0 {
		return errors.New("0 rows would show nothing; leave NUM out to see all")
	}
	return err
}

func setTimeline(o *options, value string) (err error) {
	o.report.timeline = new(time.Duration)
	if value == "" {
		return nil
	}
	step, err := timestamp.ParseDuration(value)
	if err == nil && (step == 0 || step%time.Second != 0) {
		return fmt.Errorf("%q is not a whole number of seconds, from 1 up", value)
	}
	*o.report.timeline = step
	return err
}

func setLimit(o *options, value string) error {
	o.report.limit = new(int)
	return parseCount(value, o.report.limit)
}
