package cli

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"bmgrep/internal/char"
	"bmgrep/internal/report"
	"bmgrep/internal/searcher"
)

func utf8Locale(string) string { return "C.UTF-8" }

// planOf resolves a command line whose first word is the program's name.
func planOf(line string) (*persona, *plan, error) {
	args := strings.Fields(line)
	p := personaOf(args[0], utf8Locale)
	o, err := parse(p, args[1:], noEnvironment)
	if err != nil {
		return p, nil, err
	}
	resolved, err := resolve(p, o, &console{wording: &p.wording})
	return p, resolved, err
}

func TestEachStageGetsItsPart(t *testing.T) {
	for line, holds := range map[string]func(*searchTask) bool{
		"bmgrep x f":       func(t *searchTask) bool { return t.search.Named.Decompress && !t.search.Found.Decompress },
		"bmgrep -U x f":    func(t *searchTask) bool { return !t.search.Named.Decompress && t.search.Source.Raw },
		"bmgrep -C2 -A0 x": func(t *searchTask) bool { return t.search.Before == 2 && t.search.After == 0 },
		"bmgrep -cl x":     func(t *searchTask) bool { return t.report.Needs().Detail == report.WhetherPerFile },
		"bmgrep x f g":     func(t *searchTask) bool { return len(t.files.operands) == 2 && t.search.Named.ShowsName },
		"bmgrep -e x f":    func(t *searchTask) bool { return len(t.files.operands) == 1 && t.search.Hints != nil },
		"grep x f": func(t *searchTask) bool {
			return t.search.Named.Binary.Detection == searcher.InInput && t.search.Hints == nil
		},
		"rg x d": func(t *searchTask) bool {
			return t.search.Named.Binary.Action == searcher.ReportBinary && t.search.Found.Binary.Action == searcher.DropBinary && t.files.options.Ignore.Git
		},
		"rg -uu --ignore-dot x d": func(t *searchTask) bool { return t.files.options.Ignore.Dot && !t.files.options.Ignore.Git },
		"rg -l -c x d":            func(t *searchTask) bool { return t.report.Needs().Detail == report.Count },
		"rg --table=ft3 -z x d": func(t *searchTask) bool {
			return t.search.Target.Info().Engine == "Boyer-Moore" && t.search.Found.Decompress
		},
		"grep -o x": func(t *searchTask) bool { return !t.search.Named.Binary.WithholdsInvalid && t.search.DrainsStdin },
	} {
		_, p, err := planOf(line)
		if err != nil || !holds(p.task.(*searchTask)) {
			t.Errorf("%s: %+v, %v", line, p, err)
		}
	}
}

func TestResolvingLeavesTheOptionsAlone(t *testing.T) {
	for _, line := range []string{"x f", "--files d", "--files --archives", "-tgo --exclude=a -C1 x"} {
		o, want := mustParse(t, strings.Fields(line)...), mustParse(t, strings.Fields(line)...)
		_, err := resolve(ownPersona(), o, &console{wording: new(wording)})
		if err != nil || !reflect.DeepEqual(o, want) {
			t.Errorf("%s: %+v, %v", line, o, err)
		}
	}
}

func TestEachPersonaHasItsOwnWords(t *testing.T) {
	for line, want := range map[string]string{
		"bmgrep -A":           "bmgrep: -A needs a value: NUM\n",
		"grep -A":             "grep: option requires an argument -- 'A'\nUsage: grep [OPTION]... PATTERNS [FILE]...\nTry 'grep --help' for more information.\n",
		"bmgrep -Ax y":        "bmgrep: --after-context: \"x\" is not a number\n",
		"grep -Ax y":          "grep: x: invalid context length argument\n",
		"/bin/EGREP.exe -F x": "grep: conflicting matchers specified\n",
		"grep -e [ -e a\\":    "grep: Invalid regular expression\ngrep: Trailing backslash\n",
		"rg --colo x":         "rg: unrecognized flag --colo\n",
		"rg ( f":              "rg: regex parse error: unmatched (",
		"grep --table=x y":    "grep: --table: ",
	} {
		p, _, err := planOf(line)
		if err == nil || !strings.HasPrefix(p.wording.fatal(err), want) {
			t.Errorf("%s: %v, want %q", line, err, want)
		}
	}
}

// The text is a configuration file of version 1, as users have stored it. It must never be changed.
func TestAConfigurationOfVersion1OpensWhole(t *testing.T) {
	const stored = "\ufeff# mine\r\n\r\n  --smart-case \r\n-nwE\r\n--label\r\nmy pipe\r\n--heading\r\n--type-add=web:*.{html,css}\r\n" +
		"--exclude=*.min.js\r\n--max-col=80\r\n--no-hidden\r\n-A1"
	path := filepath.Join(t.TempDir(), "config")
	if err := os.WriteFile(path, []byte(stored), 0o600); err != nil {
		t.Fatal(err)
	}
	got, err := parse(ownPersona(), []string{"x"}, func(name string) (string, bool) { return path, name == configVariable })
	if err != nil {
		t.Fatal(err)
	}
	want := mustParse(t, "-SnwE", "--label=my pipe", "--heading", "--type-add=web:*.{html,css}", "--exclude=*.min.js",
		"--max-columns=80", "--no-hidden", "-A1", "x")
	got.configured, got.typed, got.isConfiguring, want.files.globs[0].IsDefault = nil, nil, false, true
	if !reflect.DeepEqual(got, want) || got.pattern.boundary != char.WholeWords {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}
