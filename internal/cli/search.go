package cli

import (
	"cmp"
	"fmt"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"time"

	"bmgrep/internal/matcher"
	"bmgrep/internal/searcher"
	"bmgrep/internal/searcher/fasta"
	"bmgrep/search"
)

func runSearch(o *options, c *console) (status int, err error) {
	o.takeOnGrepsRules()
	list, err := o.gatherPatterns()
	if err != nil {
		return exitTrouble, err
	}
	var sequences *fasta.Query
	var pattern *matcher.Pattern
	if o.readsSequences {
		sequences, pattern, err = o.compileSequences(list)
	} else {
		pattern, err = o.compileTerms(list)
	}
	if err != nil {
		return exitTrouble, err
	}
	walker, err := o.newWalker()
	err = cmp.Or(err, o.findCommand())
	if err != nil {
		return exitTrouble, err
	}
	hints := &hints{options: o, list: list, console: c}
	c.warn(slices.Concat(o.warnings, pattern.Warnings))
	hints.beforeSearch()
	report, err := o.report(c, pattern)
	if err != nil {
		return exitTrouble, err
	}
	if o.explain {
		return exitSelected, write(c, formatFacts(pattern.Explain()))
	}
	reportsOnNoMatch := o.list == listOthers && !o.quiet || o.json || o.listFiles || o.passthru
	if o.cannotSelect(list) && !reportsOnNoMatch {
		return exitNone, nil
	}

	opts := o.searchOptions(pattern, list)
	opts.Sequences = sequences
	if o.threads > 1 { // so many reads can then wait on a slow disk, and no more cores decompress
		runtime.GOMAXPROCS(o.threads)
	}
	opts.Doubts, report.Advise = hints.doubts(pattern), hints.aboutFile
	if o.progress && c.errIsTerminal {
		c.bar = startProgress(o.operands, o.walk)
		opts.Progress = &c.bar.done
	}
	start := time.Now()
	summary, err := searcher.Run(walker, report, opts)
	if c.bar != nil {
		c.bar.stop()
	}
	if o.stats && err == nil {
		c.writeErr(formatFacts(statistics(pattern.Info, summary, time.Since(start))))
	}
	if summary.Lines > 0 || o.listFiles && summary.Files > 0 {
		return exitSelected, writeError(err)
	}
	hints.afterNoMatch()
	return exitNone, writeError(err)
}

func (o *options) findCommand() error {
	if o.command == "" {
		return nil
	}
	if _, err := exec.LookPath(o.command); err != nil {
		return fmt.Errorf("--pre: %q is not a program that can be run; it takes no arguments, so wrap those in a script", o.command)
	}
	return nil
}

// cannotSelect reports whether the command line alone rules out every line. grep then reads nothing
// and prints nothing, not even a count.
func (o *options) cannotSelect(list *patternList) bool {
	if o.output.Inverted && o.maxCount > 0 {
		allEmpty := len(list.patterns) > 0 && !list.some(func(p []byte) bool { return !isEmpty(p) })
		return allEmpty && len(o.required)+len(o.forbidden) == 0 && o.search.Boundary == search.Anywhere
	}
	return o.maxCount == 0 || len(list.patterns) == 0
}

func formatFacts(facts []search.Fact) string {
	var text strings.Builder
	for _, fact := range facts {
		fmt.Fprintf(&text, "%s: %s\n", fact.Name, fact.Value)
	}
	return text.String()
}
