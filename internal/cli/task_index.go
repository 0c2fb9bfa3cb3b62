package cli

import (
	"fmt"
	"io"
	"strings"
	"time"

	"bmgrep/internal/index"
	"bmgrep/output"
)

// A buildTask builds the indexes of some trees.
type buildTask struct {
	cache                  index.Cache
	trees                  []string
	opts                   index.BuildOptions
	showsProgress, isQuiet bool
}

func (t *buildTask) run(c *console) (status int, err error) {
	for i := 0; i < len(t.trees) && err == nil; i++ {
		bar, opts := newProgressBar(), t.opts
		opts.Total, opts.Done = &bar.total, &bar.done
		if t.showsProgress {
			bar.show()
		}
		s, failure := t.cache.Build(t.trees[i], opts)
		bar.stop()
		if failure != nil {
			c.Fail(t.trees[i], failure)
		} else if !t.isQuiet {
			_, err = io.WriteString(c, describeBuild(s, time.Since(bar.start)))
		}
	}
	return exitSelected, err
}

func describeBuild(s index.Summary, elapsed time.Duration) string {
	text := fmt.Sprintf("%s: %d files, %s of text, in an index of %s; read %d files in %.2f s",
		output.EscapeName(s.Root), s.Files, humanBytes(float64(s.TextSize)), humanBytes(float64(s.IndexSize)), s.Read, elapsed.Seconds())
	if s.LeftOut > 0 {
		text += fmt.Sprintf("; left out %d that could not be read or were changing", s.LeftOut)
	}
	return text + "\n"
}

// A removeTask removes the indexes of some trees.
type removeTask struct {
	cache index.Cache
	trees []string
}

func (t *removeTask) run(c *console) (status int, err error) {
	for _, tree := range t.trees {
		failure := t.cache.Remove(tree)
		if failure != nil {
			c.Fail(tree, failure)
		}
	}
	return exitSelected, nil
}

// A statusTask lists the indexes.
type statusTask struct {
	cache   index.Cache
	helpers int
}

func (t *statusTask) run(c *console) (status int, err error) {
	var text strings.Builder
	for _, s := range t.cache.Statuses(t.helpers) {
		fmt.Fprintf(&text, "%s: %s, ", output.EscapeName(s.Root), humanBytes(float64(s.Size)))
		if s.Trouble != nil {
			fmt.Fprintf(&text, "not in use, since it %s\n", describe(s.Trouble))
			continue
		}
		share := 100 * float64(s.Changed) / float64(max(s.Files, 1))
		fmt.Fprintf(&text, "built %s ago, %d of %d files changed (%.1f%%)\n", humanAge(time.Since(s.BuiltAt)), s.Changed, s.Files, share)
	}
	if text.Len() == 0 {
		text.WriteString("no index; --build-index makes one\n")
	}
	_, err = io.WriteString(c, text.String())
	return exitSelected, err
}

func humanAge(age time.Duration) string {
	const day = 24 * time.Hour
	switch {
	case age >= 2*day:
		return fmt.Sprintf("%d days", age/day)
	case age >= 2*time.Hour:
		return fmt.Sprintf("%d hours", age/time.Hour)
	case age >= 2*time.Minute:
		return fmt.Sprintf("%d minutes", age/time.Minute)
	}
	return fmt.Sprintf("%d s", age/time.Second)
}

// startIndex returns nil if no index is to be used, or there is none.
func (t *searchTask) startIndex() *index.Search {
	if t.index.options == nil {
		return nil
	}
	cache, err := index.UserCache()
	if err != nil {
		return nil
	}
	return cache.NewSearch(*t.index.options)
}

// adviceOnIndex returns what a terminal is told of the indexes that a search has used, or "".
func adviceOnIndex(s *index.Search) string {
	// With more than this many stale files, and a fifth of all, a search takes about twice as long as it could.
	const few = 200
	switch stale, met := s.Stale.Load(), s.Met.Load(); {
	case s.Trouble() != nil:
		return s.Trouble().Error() + ", so more files were read; renew it with --build-index"
	case stale > few && 5*stale > met:
		return fmt.Sprintf("%d of %d files are not in the index of %s as they are; renew it with --build-index", stale, met, s.Root())
	}
	return ""
}
