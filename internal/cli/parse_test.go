package cli

import (
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"bmgrep/internal/char"
	"bmgrep/internal/searcher"
)

func noEnvironment(string) (string, bool) { return "", false }

func parseOwn(args ...string) (*options, error) { return parse(ownPersona(), args, noEnvironment) }

func mustParse(t *testing.T, args ...string) *options {
	t.Helper()
	o, err := parseOwn(args...)
	if err != nil {
		t.Fatalf("%q: %v", args, err)
	}
	o.typed = nil // Only the meaning of the flags is compared.
	return o
}

func TestSpellingsMeanTheSame(t *testing.T) {
	for typed, plain := range map[string]string{
		"-inA3 x":             "--ignore-case --line-number --after-context=3 x",
		"x -m1 f -y":          "-i -m 1 x f",
		"-e-x":                "-e -x",
		"-12 x":               "-C 12 x",
		"-1n2 x":              "-n -C2 x",
		"-A 010 x":            "-A10 x",
		"--col x":             "--colour=auto x",
		"--cou --max 2 x":     "-c -m2 x",
		"--count-m x":         "--count-matches x",
		"-d rec x":            "--directories=recurse x",
		"-A1 -A2 x":           "-A2 x",
		"--silent -- x":       "-q x",
		"--max-line-length=2": "--max-line-length 2B",
	} {
		if got, want := mustParse(t, strings.Fields(typed)...), mustParse(t, strings.Fields(plain)...); !reflect.DeepEqual(got, want) {
			t.Errorf("%s gives\n%+v\nbut %s gives\n%+v", typed, got, plain, want)
		}
	}
}

func TestLastOneWins(t *testing.T) {
	o := mustParse(t, "-H", "-h", "-i", "--no-ignore-case", "-I", "-a", "--color=always", "--color=never", "-x", "-w")
	if o.report.names != never || o.pattern.letterCase != matchCase || o.input.binary.Action != searcher.BinaryAsText ||
		o.report.color != never || o.pattern.boundary != char.WholeLines {
		t.Errorf("%+v", o)
	}
}

func TestErrorsAreOneLineAndNameTheCause(t *testing.T) {
	for args, want := range map[string]string{
		"--ignore-cse":        "did you mean --ignore-case?",
		"--recusrive":         "did you mean --recursive?",
		"-k":                  `unknown option "-k"`,
		"--co":                "ambiguous",
		"--count=3":           "--count takes no value",
		"-A":                  "-A needs a value",
		"-A -1":               "negative",
		"-m x":                "not a number",
		"-E -F":               "only one of",
		"-E -P":               "only one of",
		"--table=ft9":         "bf, cl, ft1, ft2, ft3, bits",
		"--simd=mmx":          "unknown SIMD",
		"--encoding=klingon":  "unknown encoding",
		"--color=x":           "auto, always, never",
		"-d re":               "read, skip, recurse",
		"-j 9999":             "1024 threads",
		"--max-line-length=0": "not a size",
		"--hex -i":            "--hex cannot be combined with --ignore-case",
		"--pcre2":             "bmgrep has -P", "--search-zip": "bmgrep has --decompress", "--fuzzy=2": "bmgrep has --errors", "-N": "--no-line-number",
		"--colors=match:fg:pink": "not a number up to 255", "--sort=size": "none, path, modified", "--scope=file -v": "--scope=file cannot be",
		"--json -c": "--json cannot be combined with --count",
	} {
		if _, err := parseOwn(strings.Fields(args)...); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("%s: error %v, want %q", args, err, want)
		}
	}
}

func TestTheFlagTableIsConsistent(t *testing.T) {
	identities := map[string]bool{sitesOfSeq: true, scopeOfFile: true, scopeOfFunction: true, jsonOfLines: true, limitOfRecords: true}
	for _, f := range append(ownPersona().flags(), ripgrepPersona().flags()...) {
		identities[f.name()] = true
	}
	for _, p := range []*persona{ownPersona(), ripgrepPersona()} {
		seen := map[string]bool{}
		for _, f := range p.flags() {
			for name := range strings.FieldsSeq(f.names) {
				if seen[name] {
					t.Errorf("%s defines %s twice", p.wording.name, name)
				}
				seen[name] = true
			}
		}
	}
	for _, c := range conflicts {
		for name := range strings.FieldsSeq(c.flag + " " + c.others) {
			if !identities[name] {
				t.Errorf("a conflict names %s, which is no flag", name)
			}
		}
	}
}

func TestProgressLine(t *testing.T) {
	for total, want := range map[int64]string{
		4e9: "[#####---------------]  25%  1.0 GB of 4.0 GB  500.0 MB/s  6s left", 0: "1.0 GB  500.0 MB/s",
	} {
		if got := progressLine(1e9, total, 2*time.Second, 79); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

// FuzzParse checks that any arguments parse or get an error, and that any text gets through
// unchanged as a pattern or an operand.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{"help", "h", "a,b", " x ", "", "-inA3\x00--col\x00-\x00--\x00-e", "--=", "-\xff", "a=b\nc"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		args := strings.Split(text, "\x00")
		if _, err := parseOwn(args...); err != nil && err.Error() == "" {
			t.Fatal("an error with no words")
		}
		o := mustParse(t, append([]string{"-e", args[0], "--regexp=" + args[0], "--"}, args...)...)
		if !slices.Equal(o.pattern.texts, []string{args[0], args[0]}) || !slices.Equal(o.operands, args) {
			t.Fatalf("patterns %q, operands %q", o.pattern.texts, o.operands)
		}
	})
}
