package ignore

import (
	"cmp"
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

// userFile returns the path of a file in the directory of the user's git configuration.
func userFile(name string) string {
	home, _ := os.UserHomeDir()
	return filepath.Join(cmp.Or(os.Getenv("XDG_CONFIG_HOME"), filepath.Join(home, ".config")), "git", name)
}

// configuredExcludesFile returns core.excludesFile without running git, which takes longer than a small
// search. It reads the user's and the system's configuration, but not what those include.
func configuredExcludesFile() string {
	home, _ := os.UserHomeDir()
	system := cmp.Or(os.Getenv("GIT_CONFIG_SYSTEM"), "/etc/gitconfig")
	for _, config := range []string{os.Getenv("GIT_CONFIG_GLOBAL"), filepath.Join(home, ".gitconfig"), userFile("config"), system} {
		for line := range strings.Lines(readFile(config)) {
			key, value, _ := strings.Cut(line, "=")
			if !strings.EqualFold(strings.TrimSpace(key), "excludesFile") {
				continue
			}
			path := strings.Trim(value, " \t\r\n\"")
			inHome, isInHome := strings.CutPrefix(path, "~")
			if isInHome {
				return home + inHome
			}
			return path
		}
	}
	return userFile("ignore")
}

// settingsIn asks git for its settings in a directory. Git's --path fails on a key without a value, so it is
// used only for a path that needs it.
func settingsIn(dir string) settings {
	s := settings{excludesFile: userFile("ignore")}
	entries, _ := git(dir, "config", "-z", "--get-regexp", `^core\.(excludesfile|ignorecase)$`)
	for entry := range strings.SplitSeq(entries, "\x00") {
		key, value, hasValue := strings.Cut(entry, "\n")
		switch {
		case key == "core.ignorecase":
			s.ignoresCase = !hasValue || !slices.Contains([]string{"false", "no", "off", "0", ""}, strings.ToLower(value))
		case !hasValue:
		case strings.HasPrefix(value, "~") || strings.HasPrefix(value, "%("):
			value, _ = git(dir, "-c", "core.excludesFile="+value, "config", "--path", "--get", "core.excludesFile")
			fallthrough
		default:
			s.excludesFile = resolve(dir, value)
		}
	}
	return s
}
