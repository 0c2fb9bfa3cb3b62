// Package index tells which files of a tree cannot match, so that a search need not open them. It never
// changes an answer: a file is ruled out only if its stamp is as it was when the file was read.
//
// An index has a Bloom filter of each file's short substrings (filter.go). The filters are stored bit-sliced,
// in shards (shard.go), so a query reads only the rows that it asks about. A catalog (catalog.go) mirrors the
// tree, with each file's stamp and its place in a shard. Start reading at search.go, and then build.go.
package index

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/cespare/xxhash/v2"

	"bmgrep/internal/osfile"
)

// A Cache is the directory that has a directory for each index.
type Cache string

// UserCache returns the user's cache, which need not exist.
func UserCache() (Cache, error) {
	dir, err := os.UserCacheDir()
	return Cache(filepath.Join(dir, "bmgrep", "index")), err
}

// nameOf returns the name of the directory that holds the index of a tree.
func nameOf(root string) string { return fmt.Sprintf("%016x", xxhash.Sum64String(root)) }

func (c Cache) dirOf(root string) string { return filepath.Join(string(c), nameOf(root)) }

// names returns the names of the directories of all indexes.
func (c Cache) names() []string {
	dir, err := osfile.Open(string(c))
	if err != nil {
		return nil
	}
	defer dir.Close()
	names, _ := dir.Readdirnames(-1)
	slices.Sort(names)
	return names
}

// lock waits until no other process is changing an index.
func lock(dir string) (unlock func(), err error) {
	file, err := os.Open(dir)
	if err != nil {
		return nil, err
	}
	err = osfile.Lock(int(file.Fd()))
	if err != nil {
		_ = file.Close()
		return nil, err
	}
	return func() { _ = file.Close() }, nil
}

// Remove deletes the index of a tree.
func (c Cache) Remove(tree string) error {
	dir := c.dirOf(osfile.RealPath(tree))
	unlock, err := lock(dir)
	if errors.Is(err, os.ErrNotExist) {
		return errors.New("it has no index of its own; see --index-status")
	}
	if err != nil {
		return err
	}
	defer unlock()
	return os.RemoveAll(dir)
}

// removeOrphans deletes the indexes of the trees that no longer exist.
func (c Cache) removeOrphans() {
	for _, name := range c.names() {
		old, root, err := openCatalog(filepath.Join(string(c), name))
		if err == nil {
			old.close()
		}
		_, err = os.Stat(root)
		if root != "" && errors.Is(err, os.ErrNotExist) {
			_ = c.Remove(root)
		}
	}
}

// credentials describes who is reading. A file that one user could read may be an error for another.
func credentials() string {
	groups, _ := os.Getgroups()
	slices.Sort(groups)
	return fmt.Sprint(os.Geteuid(), os.Getegid(), groups)
}

// sizeOnDisk returns the bytes of the files in a directory.
func sizeOnDisk(dir string) (size int64) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		info, err := entry.Info()
		if err == nil {
			size += info.Size()
		}
	}
	return size
}
