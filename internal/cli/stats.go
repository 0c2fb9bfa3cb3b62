package cli

import (
	"fmt"
	"strings"
	"time"

	"bmgrep/internal/index"
	"bmgrep/internal/searcher"
	"bmgrep/search"
)

// statistics returns the lines of --stats.
func statistics(info search.Info, s searcher.Summary, indexes *index.Search, elapsed time.Duration) []search.Fact {
	facts := []search.Fact{
		{Name: "files", Value: fmt.Sprintf("%d searched, %d matched", s.Files, s.MatchedFiles)},
		{Name: "bytes", Value: fmt.Sprint(s.Bytes)},
		{Name: "lines selected", Value: fmt.Sprint(s.Lines)},
		{Name: "matches", Value: fmt.Sprint(s.Matches)},
		{Name: "engine", Value: info.Engine},
		{Name: "back end", Value: string(info.SIMD)},
		{Name: "input", Value: fmt.Sprintf("%d bytes mapped, %d read", s.MappedBytes, s.Bytes-s.MappedBytes)},
		{Name: "table build time", Value: info.TableTime.String()},
		{Name: "search time", Value: elapsed.Round(time.Microsecond).String()},
	}
	if indexes != nil && indexes.Met.Load() > 0 {
		value := fmt.Sprintf("%d of %d files skipped, %d found new or changed", indexes.Skipped.Load(), indexes.Met.Load(), indexes.Stale.Load())
		facts = append(facts, search.Fact{Name: "index", Value: value})
	}
	if info.SIMD == search.Off && s.Work.Shifts > 0 {
		facts = append(facts,
			search.Fact{Name: "comparisons", Value: fmt.Sprint(s.Work.Comparisons)},
			search.Fact{Name: "mean shift", Value: fmt.Sprintf("%.2f", float64(s.Work.Distance)/float64(s.Work.Shifts))})
	}
	return facts
}

func formatFacts(facts []search.Fact) string {
	var text strings.Builder
	for _, fact := range facts {
		fmt.Fprintf(&text, "%s: %s\n", fact.Name, fact.Value)
	}
	return text.String()
}
