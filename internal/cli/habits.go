package cli

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"bmgrep/internal/hint"
	"bmgrep/internal/walk"
)

// peerSpellings has a line for each everyday thing that ripgrep or ugrep spells in another way: their flags, and
// ours. For any other flag, the nearest name is suggested.
const peerSpellings = `--pcre2 --perl: -P
--engine --auto-hybrid-regex: -E and -P
--search-zip: --decompress, and --archives
--fuzzy: --errors=NUM
--follow: -R
--case-sensitive: --no-ignore-case
--unrestricted --no-ignore-vcs --no-ignore-dot --no-ignore-parent -.: -r, which searches everything unless it is told otherwise
--pretty: --color=always --heading -n
--max-columns-preview --width -M: --max-columns
--multiline-dotall: --multiline, with -P '(?s)...'
--crlf: CRLF as a line ending by default
-N: --no-line-number
`

// ourSpelling returns what stands for a peer's flag here, or "".
func ourSpelling(theirs string) string {
	for line := range strings.Lines(peerSpellings) {
		flags, ours, _ := strings.Cut(line, ": ")
		if isAmong(theirs, flags) {
			return strings.TrimSpace(ours)
		}
	}
	return ""
}

// misreading returns what to say of a flag that ripgrep's users type with another meaning, or "".
func misreading(u use) string {
	switch name := u.flag.name(); {
	case u.spelling == "--no-ignore":
		return "--no-ignore is read as --no-ignore-case; -r skips nothing unless it is told to"
	case name == "unix-byte-offsets":
		return "-u does nothing here; -r searches ignored and hidden files unless it is told otherwise"
	case name == "context" && u.value == "0" && strings.HasSuffix(u.spelling, "0") && !strings.Contains(u.spelling, "C") && u.spelling[1] != '-':
		return "-0 is read as --context=0; to end file names with NUL, use -Z"
	case u.flag.value == "[WHEN]" && strings.HasPrefix(u.spelling, "--") && u.value == "" && isAmong(u.following, whens):
		return fmt.Sprintf("%q is read as a pattern or a file; write --%s=%s", u.following, name, u.following)
	}
	return ""
}

// misreadings returns what there is to say of the flags that were probably meant for ripgrep.
func (pl *planner) misreadings() (messages []string) {
	for _, u := range pl.typed {
		message := misreading(u)
		if message != "" {
			messages = append(messages, "hint: "+message)
		}
	}
	return slices.Compact(messages)
}

func (pl *planner) hasTyped(flags string) bool {
	return slices.ContainsFunc(pl.typed, func(u use) bool { return isAmong(u.flag.name(), flags) })
}

// defaultsToStdin reports whether standard input is searched because nothing else was named.
func (pl *planner) defaultsToStdin() bool {
	return len(pl.paths)+len(pl.files.lists) == 0 && pl.files.walk.Directories != walk.Recurse && !pl.action.listFiles
}

// planHabitHints returns what a person is told of the command line before the search starts.
func (pl *planner) planHabitHints() (notices []hint.Notice) {
	if pl.audience() != hint.Person {
		return nil
	}
	messages := pl.misreadings()
	if pl.defaultsToStdin() && isTerminal(os.Stdin) && !pl.action.explain {
		messages = append(messages, "hint: reading what you type; name a file, or to search this directory, add -r")
	}
	for _, message := range messages {
		notices = append(notices, hint.Notice{Message: message})
	}
	return notices
}

// planMissHints returns what is said of the command line if nothing is selected.
func (pl *planner) planMissHints() (messages []string) {
	switch pl.audience() {
	case hint.Nobody:
		return nil
	case hint.Program:
		messages = pl.misreadings()
	}
	for _, u := range pl.typed {
		if u.isAbbreviated {
			typed, _, _ := strings.Cut(u.spelling, "=")
			messages = append(messages, "hint: "+typed+" was read as "+dashed(u.flag.name()))
		}
	}
	const fileFilters = "type type-not glob iglob include exclude exclude-dir gitignore ignore-files max-depth"
	if pl.defaultsToStdin() && pl.hasTyped(fileFilters) && !pl.files.walk.Archives && !isTerminal(os.Stdin) {
		messages = append(messages, "hint: standard input was searched; to choose among the files of this directory, add -r")
	}
	return messages
}
