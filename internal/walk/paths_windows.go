package walk

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	"bmgrep/internal/walk/glob"
)

// ExpandWildcards expands * and ?, which cmd.exe and PowerShell leave to programs. No name on Windows
// has those two, but brackets are common in names, so brackets are not wild. An operand that matches
// nothing stays as it is.
func ExpandWildcards(operands []string) (paths []string) {
	for _, operand := range operands {
		volume := filepath.VolumeName(operand) // The volume may be \\?\C:, whose question mark is not wild.
		matches := expand(volume, operand[len(volume):])
		if len(matches) == 0 {
			matches = []string{operand}
		}
		paths = append(paths, matches...)
	}
	return paths
}

// expand returns the paths below dir that match a pattern.
func expand(dir, pattern string) (paths []string) {
	wild := strings.IndexAny(pattern, "*?")
	if wild < 0 {
		if _, err := os.Stat(dir + pattern); err != nil {
			return nil
		}
		return []string{dir + pattern}
	}
	start := strings.LastIndexAny(pattern[:wild], `\/`) + 1
	end := wild + strings.IndexAny(pattern[wild:]+"/", `\/`)
	dir += pattern[:start]
	name := strings.NewReplacer("[", `\[`, "*.*", "*").Replace(strings.ToLower(pattern[start:end]))
	entries, _ := os.ReadDir(dir + ".")
	for _, entry := range entries {
		if glob.Shell.Match(name, strings.ToLower(entry.Name())) {
			paths = append(paths, expand(dir+entry.Name(), pattern[end:])...)
		}
	}
	return paths
}

func isMarkedHidden(entry fs.DirEntry) bool {
	info, err := entry.Info()
	return err == nil && info.Sys().(*syscall.Win32FileAttributeData).FileAttributes&syscall.FILE_ATTRIBUTE_HIDDEN != 0
}
