package glob

import "strings"

// ExpandBraces returns the patterns that one such as *.{c,h} stands for. Braces do not nest.
func ExpandBraces(pattern string) (all []string) {
	const most = 4096
	before, rest, _ := strings.Cut(pattern, "{")
	choices, after, hasBraces := strings.Cut(rest, "}")
	if !hasBraces {
		return []string{pattern}
	}
	for _, end := range ExpandBraces(after) {
		for choice := range strings.SplitSeq(choices, ",") {
			all = append(all, before+choice+end)
		}
	}
	return all[:min(len(all), most)]
}
