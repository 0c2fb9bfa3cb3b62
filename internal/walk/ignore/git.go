package ignore

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// locationVariables tell git where a repository is. They are removed, since a hook inherits those of
// its own repository.
const locationVariables = "GIT_DIR GIT_WORK_TREE GIT_IMPLICIT_WORK_TREE GIT_INDEX_FILE GIT_COMMON_DIR GIT_PREFIX GIT_CONFIG " +
	"GIT_OBJECT_DIRECTORY GIT_ALTERNATE_OBJECT_DIRECTORIES GIT_INTERNAL_SUPER_PREFIX"

// git returns what a git command prints, or else its error message. Both are empty if git is not
// installed.
func git(dir string, args ...string) (out, message string) {
	// A repository's own configuration could otherwise name a program to run.
	command := exec.Command("git", append([]string{"-C", dir, "-c", "core.fsmonitor="}, args...)...)
	command.Env = slices.DeleteFunc(os.Environ(), func(variable string) bool {
		name, _, _ := strings.Cut(variable, "=")
		return slices.Contains(strings.Fields(locationVariables), name)
	})
	printed, err := command.Output()
	exit, ok := errors.AsType[*exec.ExitError](err)
	if ok {
		return "", strings.TrimSpace(string(exit.Stderr))
	}
	return string(printed), ""
}

// settings is the part of git's configuration that bears on what is ignored.
type settings struct {
	excludesFile string
	ignoresCase  bool
}

func settingsIn(dir string) settings {
	config := os.Getenv("XDG_CONFIG_HOME")
	if config == "" {
		home, _ := os.UserHomeDir()
		config = filepath.Join(home, ".config")
	}
	s := settings{excludesFile: filepath.Join(config, "git", "ignore")}
	entries, _ := git(dir, "config", "-z", "--path", "--get-regexp", `^core\.(excludesfile|ignorecase)$`)
	for entry := range strings.SplitSeq(entries, "\x00") {
		switch key, value, _ := strings.Cut(entry, "\n"); key {
		case "core.excludesfile":
			s.excludesFile = resolve(dir, value)
		case "core.ignorecase":
			s.ignoresCase = slices.Contains([]string{"true", "yes", "on", "1"}, strings.ToLower(value))
		}
	}
	return s
}
