//go:build linux

package e2e

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"bmgrep/internal/testing/harness"
)

const top = "../../.."

// pages returns the text of each page of the manual, by its name.
func pages(t *testing.T) map[string]string {
	t.Helper()
	paths, _ := filepath.Glob(top + "/docs/*.md")
	all := map[string]string{}
	for _, path := range append(paths, top+"/README.md") {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		all[strings.TrimSuffix(filepath.Base(path), ".md")] = string(text)
	}
	return all
}

// blocksOf returns the code blocks of a page that are in one of some languages.
func blocksOf(page string, languages ...string) (blocks []string) {
	for i, part := range strings.Split(page, "```") {
		language, code, _ := strings.Cut(part, "\n")
		if i%2 == 1 && slices.Contains(languages, language) {
			blocks = append(blocks, code)
		}
	}
	return blocks
}

func copyOfTestdata(t *testing.T) (dir string) {
	t.Helper()
	dir = t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(top+"/testdata")); err != nil {
		t.Fatal(err)
	}
	return dir
}

// TestManualExamples runs the console blocks of each page, in order. An example succeeds, unless all that it
// shows is a hint about a miss.
func TestManualExamples(t *testing.T) {
	t.Parallel()
	for name, page := range pages(t) {
		dir := copyOfTestdata(t)
		for _, block := range blocksOf(page, "console") {
			for _, example := range strings.Split("\n"+strings.TrimSuffix(block, "\n"), "\n$ ")[1:] {
				command, shown, _ := strings.Cut(example+"\n", "\n")
				want := harness.Result{Stdout: shown}
				if strings.HasPrefix(shown, "bmgrep: ") {
					want.Status = 1
				}
				harness.Shell(t, dir, "exec 2>&1; "+command).Expect(t, name+": "+command, want)
			}
		}
	}
}

// A trial is how a recipe of the manual is tried. Its script finds the recipe in the file of that name.
type trial struct{ script, stdout string }

const aPDF = `printf '%%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj 2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj ` +
	`3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 400 99]/Contents 4 0 R/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>>endobj\n` +
	`4 0 obj<</Length 54>>stream\nBT /F 9 Tf 9 50 Td (quarterly report invoice) Tj ET   \nendstream endobj\ntrailer<</Root 1 0 R>>\n' >Documents/a.pdf; `

// trials has one for each recipe of a page, in order.
var trials = map[string][]trial{
	// This test is itself run by the second command, and its binary built as by the first.
	"README":    {{`grep -c -e '^go install \. ' -e '^go test ' recipe`, "2\n"}},
	"index":     {{`mkdir -p src/linux; echo PM_RESUME >src/linux/a; . recipe | cut -d/ -f1 | wc -l; bmgrep --index-status`, "3\nno index; --build-index makes one\n"}},
	"documents": {{`mkdir Documents; ` + aPDF + `. recipe | sed "s,$HOME/,,"`, "Documents/a.pdf:1:quarterly report invoice\n"}},
	"archives":  {{`mkdir Documents; ` + aPDF + `. recipe | grep pdf:`, "Documents/a.pdf:quarterly report invoice\n"}},
	"names":     {{`. recipe; for name in grep egrep fgrep rg; do $name --version; done | grep -c bmgrep`, "4\n"}},
	"switching": {{`echo 'a.b "x" "y"' >f; export BMGREP_CONFIG_PATH=recipe; bmgrep -o '^[\w.]+' f; bmgrep -o '".*?"' f`, "a.b\n\"x\"\n\"y\"\n"}},
	"usage": {
		{`git init -q; echo ERROR | tee .git/hidden >.git/more; nvim -es --clean -S recipe '+silent grep ERROR' '+call writefile(map(getqflist(), "bufname(v:val.bufnr).v:val.lnum"), "found")' +q; grep -v -e recipe -e incident found`,
			"app.log4\napp.log8\n"},
		{`sed 's/web1,web2,web3/:/; s,/var/log/syslog,app.log,' recipe | bash`, ":\t2\n"},
	},
}

func TestManualRecipes(t *testing.T) {
	harness.Need(t, "git", "nvim", "parallel", "pdftotext")
	t.Parallel()
	for name, page := range pages(t) {
		recipes := blocksOf(page, "sh", "vim", "ini")
		if len(recipes) != len(trials[name]) {
			t.Fatalf("%s has %d recipes, and %d are tried", name, len(recipes), len(trials[name]))
		}
		for i, recipe := range recipes {
			dir, trial := copyOfTestdata(t), trials[name][i]
			if err := os.WriteFile(filepath.Join(dir, "recipe"), []byte(recipe), 0o644); err != nil {
				t.Fatal(err)
			}
			harness.Shell(t, dir, "export HOME=$PWD; "+trial.script).Expect(t, recipe, harness.Result{Stdout: trial.stdout})
		}
	}
}
