package cli

import (
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"slices"
	"strings"

	"bmgrep/internal/char"
	"bmgrep/internal/hint"
	"bmgrep/internal/walk"
)

// A plan is all that the command is going to do. Nothing changes it once it has been resolved.
type plan struct {
	messages messagePlan
	// notices are given before the task starts.
	notices []hint.Notice
	task    task
	// matchOutweighsFailure makes the exit status 0 after a match, even if some file could not be read.
	matchOutweighsFailure bool
	// hasSmallHeap says that little memory stays in use, however much garbage is made.
	hasSmallHeap bool
}

// A planner makes a plan. It only reads the options. Its methods are in the plan_*.go files, one for each stage.
type planner struct {
	*options
	persona *persona
	console *console
	// paths holds the operands to search.
	paths []string
}

// resolve turns options into a plan. It reads the lists that the options name and compiles the patterns,
// so every error in the command line is found here, before any file is searched.
func resolve(p *persona, o *options, c *console) (_ *plan, err error) {
	pl := &planner{options: o, persona: p, console: c, paths: walk.ExpandWildcards(p.conventions.paths(o))}
	resolved := &plan{
		messages:              messagePlan{showsFailures: !o.report.silent, showsWarnings: o.report.showsWarnings(), failsOnLoops: p.failsOnLoops},
		matchOutweighsFailure: o.report.quiet, hasSmallHeap: o.action.listFiles,
	}
	switch a := &o.action; {
	case a.version:
		backend, _ := o.engine.simd.Resolve()
		resolved.task = printTask(fmt.Sprintf("%s\nsimd: %s (%s/%s)\n", p.wording.version, backend, runtime.GOOS, runtime.GOARCH))
	case a.help:
		resolved.task = printTask(help(p))
	case a.generate != "":
		resolved.task = printTask(generate(a.generate, p))
	case a.text != "":
		resolved.task = printTask(a.text)
	case a.index != noIndexAction:
		resolved.task, err = pl.planIndexTask()
	case a.listTypes:
		resolved.task = printTask(o.files.typeTable().String())
	case a.listFiles && !o.files.walk.Archives && o.report.limit == nil:
		resolved.task, err = pl.planListing()
	default:
		resolved.task, resolved.notices, err = pl.planSearch()
	}
	return resolved, err
}

// planListing returns the task that names files without opening them.
func (pl *planner) planListing() (task, error) {
	changed, err := pl.planChanges()
	if err != nil {
		return nil, err
	}
	files, err := pl.planFiles(changed)
	files.options.Helpers = pl.threads() - 1
	return &listTask{files: files, layout: pl.persona.conventions.layout(pl, nil), isQuiet: pl.report.quiet}, err
}

func (pl *planner) planSearch() (_ task, notices []hint.Notice, err error) {
	patterns, err := pl.planPatterns()
	if err != nil {
		return nil, nil, err
	}
	t, err := pl.planStages(patterns)
	if err != nil {
		return nil, nil, err
	}
	tables, err := pl.planTables(patterns)
	if err != nil {
		return nil, nil, err
	}
	notices = slices.Concat(pl.planWarnings(slices.Concat(t.files.warnings, patterns.warnings)), pl.planListHints(patterns), pl.planHabitHints())
	switch {
	case pl.action.explain:
		return printTask(formatFacts(slices.Concat(patterns.target.Explain(), tables, t.index.explain(), pl.explainLogs(&t.search)))), notices, nil
	case pl.cannotSelect(patterns) && !pl.persona.conventions.readsInVain(&pl.report, t.report.Needs()):
		return emptyTask{}, notices, nil
	}
	return t, notices, nil
}

// planStages gives each stage of a search its part.
func (pl *planner) planStages(patterns *patternPlan) (t *searchTask, err error) {
	t = &searchTask{
		threads: pl.engine.threads, success: pl.planSuccess(),
		needsFiles:       pl.persona.needsFiles && len(pl.paths)+len(pl.files.lists) == 0 && !pl.action.listFiles && patterns.changes == nil,
		namesIdleFilters: pl.audience() == hint.Person && pl.hasTyped("type type-not glob iglob"),
		warnsOfIndex:     pl.report.hints.or(pl.console.errIsTerminal) && pl.report.showsWarnings(),
		showsStats:       pl.report.stats, showsProgress: pl.report.progress && pl.console.errIsTerminal,
	}
	t.files, err = pl.planFiles(patterns.changes)
	if err != nil {
		return nil, err
	}
	t.search, err = pl.planSearcher(patterns)
	if err != nil {
		return nil, err
	}
	t.report, err = pl.planReport(patterns)
	if err != nil {
		return nil, err
	}
	needs := t.report.Needs()
	t.index, t.advice = pl.planIndex(needs, patterns, &t.search), pl.planAdvice(t.search.Hints)
	t.files.options.GivesRuledOut = needs.EachFile
	return t, nil
}

func (pl *planner) planSuccess() success {
	switch {
	case pl.action.listFiles:
		return someFileRead
	case pl.report.list == listOthers && pl.persona.succeedsOnOthers:
		return someFileUnmatched
	}
	return someLineSelected
}

// cannotSelect reports whether the command line alone rules out every line.
func (pl *planner) cannotSelect(patterns *patternPlan) bool {
	switch {
	case pl.action.listFiles:
		return false
	case !pl.report.lines.Inverted || pl.report.maxCount == 0:
		return pl.report.maxCount == 0 || len(patterns.texts) == 0
	}
	allAreEmpty := len(patterns.texts) > 0 && !patterns.some(func(p []byte) bool { return len(p) > 0 })
	return allAreEmpty && !pl.pattern.readsSequences && !pl.pattern.hasOtherTerms() && pl.pattern.boundary == char.Anywhere
}

// planWarnings returns the warnings about flags and patterns that the persona has words for.
func (pl *planner) planWarnings(more []phrase) (notices []hint.Notice) {
	if !pl.persona.alwaysWarns && !pl.report.showsWarnings() {
		return nil
	}
	phrases := slices.Clone(pl.warnings)
	oldColor := os.Getenv("GREP_COLOR")
	if oldColor != "" && pl.report.color == always && !strings.Contains(os.Getenv("GREP_COLORS"), "mt=") {
		phrases = append(phrases, phrase{id: obsoleteColor, args: [2]string{oldColor}})
	}
	for _, p := range append(phrases, more...) {
		text := pl.persona.wording.of(p)
		if text != "" {
			notices = append(notices, hint.Notice{Message: "warning: " + text})
		}
	}
	return notices
}

func isNullDevice(file *os.File) bool {
	info, err := file.Stat()
	if err != nil || info.Mode()&fs.ModeCharDevice == 0 {
		return false
	}
	null, err := os.Stat(os.DevNull)
	return err == nil && os.SameFile(info, null)
}
