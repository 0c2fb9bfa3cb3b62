package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"bmgrep/internal/matcher/syntax"
	"bmgrep/search"
	"bmgrep/shift"
)

func setTable(o *options, name string) (err error) {
	o.engine.comparesTables = name == "all"
	if o.engine.comparesTables {
		name = string(shift.Default)
	}
	o.engine.table, err = shift.ParseStrategy(name)
	return err
}

// planTables returns what --table=all adds to an explanation.
func (pl *planner) planTables(patterns *patternPlan) ([]search.Fact, error) {
	isLiteral := pl.pattern.hex || pl.pattern.isLiteral || pl.pattern.dialect == syntax.Verbatim
	switch {
	case !pl.engine.comparesTables:
		return nil, nil
	case !pl.action.explain:
		return nil, errors.New("--table=all needs --explain; a search uses one table")
	case !isLiteral || len(patterns.texts) != 1:
		return nil, errors.New("--table=all compares the tables of one literal pattern")
	}
	return compareTables(patterns.texts[0]), nil
}

// compareTables builds the good-suffix table of a pattern by every strategy, and checks each against the default.
func compareTables(pattern []byte) (facts []search.Fact) {
	var builder shift.Builder
	want, _ := builder.GoodSuffix(shift.Default, pattern, nil)
	agreeing := 0
	for _, strategy := range shift.Strategies() {
		table, elapsed, err := timeTable(&builder, strategy, pattern)
		value := fmt.Sprintf("%10v  %s", elapsed, firstEntries(table))
		switch {
		case err != nil:
			value = err.Error()
		case slices.Equal(table, want):
			agreeing++
		default:
			value += "  (differs)"
		}
		facts = append(facts, search.Fact{Name: fmt.Sprintf("table %4s", strategy), Value: value})
	}
	return append(facts, search.Fact{Name: "tables that agree", Value: fmt.Sprintf("%d of %d", agreeing, len(facts))})
}

// timeTable returns a table and the mean time that it takes to build. One build is too short for the clock, so
// their number is doubled until they are not.
func timeTable(builder *shift.Builder, strategy shift.Strategy, pattern []byte) (table []int32, mean time.Duration, err error) {
	const longEnough = 2 * time.Millisecond
	for builds := 1; ; builds *= 2 {
		start := time.Now()
		for range builds {
			table, err = builder.GoodSuffix(strategy, pattern, table)
		}
		elapsed := time.Since(start)
		if err != nil || elapsed >= longEnough {
			return table, elapsed / time.Duration(builds), err
		}
	}
}

func firstEntries(table []int32) string {
	const most = 24
	text := strings.Trim(fmt.Sprint(table[:min(len(table), most)]), "[]")
	if len(table) > most {
		text += " ..."
	}
	return text
}
