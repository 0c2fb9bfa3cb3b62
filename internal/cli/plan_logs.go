package cli

import (
	"errors"
	"fmt"
	"slices"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/osfile"
	"bmgrep/internal/searcher"
	"bmgrep/internal/source"
	"bmgrep/internal/timestamp"
	"bmgrep/search"
)

func (pl *planner) readsTimes() bool {
	l, r := &pl.log, &pl.report
	return l.since != nil || l.until != nil || r.merges || r.timeline != nil || l.byRecord && l.start == ""
}

func (pl *planner) readsLogs() bool { return pl.readsTimes() || pl.log.byRecord }

// termsHoldForRecords reports whether --and and --not are about whole records.
func (pl *planner) termsHoldForRecords() bool {
	return pl.log.byRecord && pl.pattern.scope == searcher.DefaultScope && pl.pattern.hasOtherTerms()
}

// compileRecordTerms returns the pattern of the matches to show, and what a record must meet.
func (pl *planner) compileRecordTerms(list *patternList) (*matcher.Pattern, *searcher.Condition, error) {
	shown, terms, err := pl.compileCondition(list)
	switch {
	case err != nil || !pl.report.usesOnlyMainMatches():
		return shown, terms, err
	case pl.report.replacement != nil:
		return pl.sparingEndings(terms.Wanted[0], list), terms, nil
	}
	return terms.Wanted[0], terms, nil
}

// planLogs makes the target one that searches logs for the pattern of the plan.
func (pl *planner) planLogs(p *patternPlan, terms *searcher.Condition) (err error) {
	l := &pl.log
	q := searcher.LogQuery{ByRecord: l.byRecord, Terms: terms, Range: timestamp.Always(), IsSorted: l.isSorted, Format: l.format, Zone: timestamp.LocalZone()}
	if l.until != nil {
		q.Range = timestamp.Range{Since: timestamp.None + 1, Until: *l.until}
	}
	if l.since != nil {
		q.Range.Since = *l.since
	}
	if q.Range.Since > q.Range.Until {
		return errors.New("--since is later than --until")
	}
	if l.start != "" {
		q.Start, err = pl.compileRecordStart()
	}
	p.target = searcher.Log(p.lines, q)
	return err
}

// compileRecordStart reads the expression as it stands: -i, -w and the like are about the pattern.
func (pl *planner) compileRecordStart() (*matcher.Pattern, error) {
	list := &patternList{texts: [][]byte{[]byte(pl.log.start)}}
	written := syntax.Options{Dialect: syntax.Extended}
	written.Edges = char.Edges{Encoding: pl.pattern.encoding, LineEnding: pl.lineEnding(syntax.Extended, list)}
	start, err := matcher.Compile(list.texts, matcher.Options{Options: written, Table: pl.engine.table, SIMD: pl.engine.simd})
	if err != nil {
		return nil, fmt.Errorf("--records: %s", err.Error())
	}
	return start, nil
}

// explainLogs returns what is learnt of each operand that is a log. Unless the search reads times, it passes over
// all else, and reads only regular files.
func (pl *planner) explainLogs(opts *searcher.Options) (facts []search.Fact) {
	if opts.Source.Runner != nil {
		defer opts.Source.Runner.Stop()
	}
	isAsked := pl.readsTimes() || pl.log.format != ""
	decoding := opts.Named.Decoding
	decoding.Archives, decoding.Documents = false, false
	for _, path := range pl.paths {
		kind, err := osfile.Type(path)
		if kind.IsDir() || !isAsked && (err != nil || !kind.IsRegular() || decoding.Command != "") {
			continue
		}
		input := source.Input{Path: path, Stdin: path == "-", MayBlock: !kind.IsRegular(), Decoding: decoding}
		learnt, err := searcher.ExplainLog(input, opts, pl.log.format, timestamp.LocalZone())
		if err != nil && isAsked {
			learnt = []search.Fact{{Name: "timestamps", Value: describe(err)}}
		}
		if len(learnt) > 0 {
			facts = slices.Concat(facts, []search.Fact{{Name: "file", Value: path}}, learnt)
		}
	}
	return facts
}
