package changes

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"bmgrep/internal/osfile"
)

// A repository runs git in one directory of a working tree.
type repository struct {
	dir, top string
	// options come before each command, and environment is that of each.
	options, environment []string
}

// open finds the repository of a directory, and turns off all that could make git run another program. Only
// plumbing is used, which ignores the settings of "git diff".
func open(dir string) (*repository, error) {
	r := &repository{dir: dir, options: []string{"--no-pager", "--no-replace-objects"}}
	r.set("core.fsmonitor=", "core.hooksPath="+os.DevNull, "core.quotePath=true", "core.splitIndex=false", "core.safecrlf=false", "protocol.allow=never")
	r.environment = slices.DeleteFunc(os.Environ(), func(variable string) bool {
		name, _, _ := strings.Cut(variable, "=")
		return name == "GIT_DIFF_OPTS" || name == "GIT_CONFIG" || strings.HasSuffix(name, "_PATHSPECS")
	})
	r.environment = append(r.environment, "GIT_OPTIONAL_LOCKS=0", "GIT_NO_LAZY_FETCH=1", "GIT_ALLOW_PROTOCOL=none", "LC_ALL=C")

	top, err := r.ask("rev-parse", "--show-toplevel")
	if err != nil {
		return nil, err
	}
	r.top = osfile.RealPath(top)
	return r, r.turnOffFilters()
}

func (r *repository) set(settings ...string) {
	for _, setting := range settings {
		r.options = append(r.options, "-c", setting)
	}
}

// turnOffFilters keeps git from passing the files that it compares through the commands that .gitattributes names.
func (r *repository) turnOffFilters() error {
	keys, err := r.ask("config", "--list", "--name-only", "-z")
	for key := range strings.SplitSeq(keys, "\x00") {
		switch {
		case !strings.HasPrefix(key, "filter."):
		case strings.Contains(key, "="):
			return fmt.Errorf("git's setting %q cannot be turned off, and might run a command", key)
		default:
			r.set(key + "=")
		}
	}
	return err
}

// run gives read what git prints.
func (r *repository) run(read func(io.Reader) error, args ...string) error {
	var complaint bytes.Buffer
	git := exec.Command("git", slices.Concat(r.options, args)...)
	git.Dir, git.Env, git.Stderr = r.dir, r.environment, &complaint
	out, err := git.StdoutPipe()
	if err == nil {
		err = git.Start()
	}
	if errors.Is(err, exec.ErrNotFound) {
		return errors.New("git is not installed")
	}
	if err != nil {
		return err
	}
	readErr := read(out)
	_, _ = io.Copy(io.Discard, out)
	err = git.Wait()
	if err != nil {
		return errors.New("git: " + cmp.Or(strings.TrimPrefix(strings.TrimSpace(complaint.String()), "fatal: "), err.Error()))
	}
	return readErr
}

// ask returns what git prints, without the last newline.
func (r *repository) ask(args ...string) (string, error) {
	var answer strings.Builder
	err := r.run(func(out io.Reader) error {
		_, err := io.Copy(&answer, out)
		return err
	}, args...)
	return strings.TrimSuffix(answer.String(), "\n"), err
}

// addedSince returns the new lines of each file, by its path from the top.
func (r *repository) addedSince(revision string) (map[string]Lines, error) {
	base, err := r.baseOf(revision)
	if err != nil {
		return nil, err
	}
	tracked, err := r.compare(base)
	if err != nil {
		return nil, err
	}
	untracked, err := r.ask("ls-files", "--others", "--exclude-standard", "--full-name", "-z", "--", ":/")
	if err != nil {
		return nil, err
	}
	for name := range strings.SplitSeq(untracked, "\x00") {
		isRepository := strings.HasSuffix(name, "/")
		if name != "" && !isRepository {
			tracked.added[name] = AllLines()
		}
	}
	if tracked.hasDeletions && untracked != "" {
		moved, err := r.unstagedMoves(base)
		maps.Copy(tracked.added, moved.added)
		return tracked.added, err
	}
	return tracked.added, nil
}

// baseOf returns the last commit that HEAD shares with a revision. Before the first commit, the base is empty.
func (r *repository) baseOf(revision string) (string, error) {
	head, err := r.ask("rev-parse", "--verify", "--quiet", "HEAD^{commit}")
	switch {
	case revision == "" && err != nil:
		return r.ask("hash-object", "-t", "tree", "--stdin")
	case revision == "":
		return head, nil
	case strings.HasPrefix(revision, "-"):
		return "", fmt.Errorf("%q is not a revision", revision)
	}
	commit, err := r.ask("rev-parse", "--verify", "--quiet", revision)
	if err != nil {
		return "", fmt.Errorf("git knows no revision %q", revision)
	}
	base, err := r.ask("merge-base", commit, "HEAD")
	if err != nil {
		return "", fmt.Errorf("%q has no commit in common with HEAD; a shallow clone may lack it", revision)
	}
	return base, nil
}

// compare compares the working tree with a commit.
func (r *repository) compare(base string, more ...string) (p patch, err error) {
	const options = "--patch --unified=0 --inter-hunk-context=0 --find-renames -l0 --irreversible-delete --text --no-ext-diff --no-textconv " +
		"--no-color --ignore-submodules=all --diff-algorithm=myers --indent-heuristic --src-prefix=a/ --dst-prefix=b/"
	p.added = map[string]Lines{}
	err = r.run(p.read, slices.Concat([]string{"diff-index"}, strings.Fields(options), more, []string{base, "--"})...)
	return p, err
}

// unstagedMoves finds the untracked files that are tracked ones under a new name. Git sees those only once they are
// in its index, so this adds them to a copy, and leaves the repository as it is.
func (r *repository) unstagedMoves(base string) (patch, error) {
	paths, err := r.ask("rev-parse", "--git-path", "index", "--git-path", "objects")
	if err != nil {
		return patch{}, err
	}
	index, objects, _ := strings.Cut(paths, "\n")
	temporary, err := os.MkdirTemp("", "bmgrep-")
	if err != nil {
		return patch{}, err
	}
	defer os.RemoveAll(temporary)
	entries, err := os.ReadFile(r.absolute(index))
	if err == nil {
		err = os.WriteFile(filepath.Join(temporary, "index"), entries, 0o600)
	}
	if err != nil {
		return patch{}, err
	}

	scratch := *r
	scratch.environment = append(slices.Clip(r.environment), "GIT_INDEX_FILE="+filepath.Join(temporary, "index"),
		"GIT_OBJECT_DIRECTORY="+temporary, "GIT_ALTERNATE_OBJECT_DIRECTORIES="+quoted(r.absolute(objects)))
	_, _ = scratch.ask("add", "--intent-to-add", "--ignore-removal", "--ignore-errors", "--", ":/") // What cannot be added counts as new.
	return scratch.compare(base, "--diff-filter=R")
}

func (r *repository) absolute(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(osfile.RealPath(r.dir), path)
}

// quoted keeps git from taking a colon in a path for the end of that.
func quoted(path string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(path) + `"`
}
