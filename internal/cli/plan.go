package cli

import (
	"cmp"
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
}

// resolve turns options into a plan. It reads the lists that the options name and compiles the patterns,
// so every error in the command line is found here, before any file is searched. The plan_*.go files
// make the part of each stage.
func resolve(p *persona, o options, c *console) (*plan, error) {
	o = o.withImplications()
	if p.imply != nil {
		p.imply(&o, c)
	}
	pl := &plan{matchOutweighsFailure: o.report.quiet}
	pl.messages = messagePlan{showsFailures: !o.report.silent, showsWarnings: o.report.showsWarnings(), failsOnLoops: o.manners.failsOnLoops}

	var err error
	switch a := &o.action; {
	case a.version:
		backend, _ := o.engine.simd.Resolve()
		pl.task = printTask(fmt.Sprintf("%s\nsimd: %s (%s/%s)\n", p.wording.version, backend, runtime.GOOS, runtime.GOARCH))
	case a.help:
		pl.task = printTask(help(p))
	case a.generate != "":
		pl.task = printTask(generate(a.generate, p))
	case a.text != "":
		pl.task = printTask(a.text)
	case a.index != noIndexAction:
		pl.task, err = o.planIndexTask(c)
	case a.listTypes:
		pl.task = printTask(o.files.typeTable().String())
	case a.listFiles && !o.files.walk.Archives:
		pl.task, err = o.planListing(c)
	default:
		pl.task, pl.notices, err = o.planSearch(c)
	}
	return pl, err
}

// withImplications returns the options with all that follows from them spelled out.
func (o options) withImplications() options {
	if o.action.listFiles {
		o.files.walk.Directories = cmp.Or(o.files.walk.Directories, walk.Recurse)
		// To list the members of archives, they are opened as by -L in a search that selects nothing.
		o.pattern.texts, o.report.list, o.report.maxCount = []string{""}, listOthers, 0
	}
	if len(o.pattern.texts)+len(o.pattern.files) == 0 && len(o.operands) > 0 && o.action.index == noIndexAction {
		o.pattern.texts, o.operands = o.operands[:1], o.operands[1:]
	}
	if o.pattern.field == idField {
		o.pattern.boundary = char.WholeLines
	}
	o.operands = walk.ExpandWildcards(o.operands)
	return o
}

func (o *options) planListing(c *console) (task, error) {
	files, err := o.planFiles()
	files.options.Helpers = o.threads() - 1
	o.input.nulLines, o.report.lines.CRLF = false, false // The endings of a file's lines do not concern its name.
	return &listTask{files: files, layout: o.planLayout(nil, c), isQuiet: o.report.quiet}, err
}

func (o *options) planSearch(c *console) (_ task, notices []hint.Notice, err error) {
	patterns, err := o.planPatterns()
	if err != nil {
		return nil, nil, err
	}
	files, err := o.planFiles()
	if err != nil {
		return nil, nil, err
	}
	tables, err := o.planTables(patterns)
	if err != nil {
		return nil, nil, err
	}
	kind := o.reportKind()
	search, err := o.planSearcher(kind, patterns, c)
	if err != nil {
		return nil, nil, err
	}
	format, err := o.planFormat(kind, patterns, c)
	if err != nil {
		return nil, nil, err
	}

	notices = slices.Concat(o.planWarnings(patterns, c.wording), o.planListHints(patterns), o.planHabitHints(c))
	indexing, obstacle := o.planIndex(kind, patterns, &search)
	files.options.GivesRuledOut = o.reportsEachFile(kind)
	switch {
	case o.action.explain:
		return printTask(formatFacts(slices.Concat(patterns.target.Explain(), tables, explainIndex(indexing, obstacle)))), notices, nil
	case o.cannotSelect(patterns) && !o.reportsOnNoMatch(kind):
		return emptyTask{}, notices, nil
	}
	t := &searchTask{
		files: files, index: indexing, search: search, format: format, advice: o.planAdvice(search.Hints, c),
		namesIdleFilters: o.audience(c) == hint.Person && o.hasTyped("type type-not glob iglob"),
		warnsOfIndex:     o.report.hints.or(c.errIsTerminal) && o.report.showsWarnings(),
		threads:          o.engine.threads, success: o.planSuccess(),
		needsFiles: o.manners.needsFiles && len(o.operands)+len(o.files.lists) == 0 && !o.action.listFiles,
		showsStats: o.report.stats, showsProgress: o.report.progress && c.errIsTerminal,
	}
	return t, notices, nil
}

func (o *options) planSuccess() success {
	switch {
	case o.action.listFiles:
		return someFileRead
	case o.report.list == listOthers && o.manners.succeedsOnOthers:
		return someFileUnmatched
	}
	return someLineSelected
}

// cannotSelect reports whether the command line alone rules out every line. As in grep, nothing is then
// read and nothing printed, not even a count.
func (o *options) cannotSelect(patterns *patternPlan) bool {
	if !o.report.lines.Inverted || o.report.maxCount == 0 {
		return o.report.maxCount == 0 || len(patterns.texts) == 0
	}
	allAreEmpty := len(patterns.texts) > 0 && !patterns.some(func(p []byte) bool { return len(p) > 0 })
	return allAreEmpty && !o.pattern.readsSequences && !o.pattern.hasOtherTerms() && o.pattern.boundary == char.Anywhere
}

// reportsOnNoMatch reports whether something is printed even if no line is selected.
func (o *options) reportsOnNoMatch(kind reportKind) bool {
	if o.report.isStandard {
		return o.report.maxCount > 0 && o.report.lines.Inverted || o.action.listFiles
	}
	return kind == listReport && o.report.list == listOthers || kind == jsonReport || o.action.listFiles || o.report.passthru
}

// planWarnings returns the warnings about flags and patterns that the persona has words for.
func (o *options) planWarnings(patterns *patternPlan, w *wording) (notices []hint.Notice) {
	if !o.manners.alwaysWarns && !o.report.showsWarnings() {
		return nil
	}
	phrases := slices.Clone(o.warnings)
	oldColor := os.Getenv("GREP_COLOR")
	if oldColor != "" && o.report.color == always && !strings.Contains(os.Getenv("GREP_COLORS"), "mt=") {
		phrases = append(phrases, phrase{id: obsoleteColor, args: [2]string{oldColor}})
	}
	for _, p := range append(phrases, patterns.warnings...) {
		text := w.of(p)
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
