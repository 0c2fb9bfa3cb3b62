// Package walk turns operands into an ordered stream of files: the operands as given, and each
// directory sorted by name.
//
// Start reading at Walker.Next. directory.go reads one directory, choose.go decides which names are
// wanted, and readahead.go lets several goroutines read.
package walk

import (
	"errors"
	"io"
	"sync"
	"sync/atomic"

	"bmgrep/internal/osfile"
	"bmgrep/internal/walk/ignore"
)

// Options says which files are wanted.
type Options struct {
	Directories Action // Directories is Read, Skip or Recurse.
	// Devices is Read or Skip, for all devices, FIFOs and sockets. By default only those that are
	// operands are read.
	Devices     Action
	FollowLinks bool
	// StaysOnDevice skips the directories that are on another file system than their operand.
	StaysOnDevice bool
	Order         Order
	Files, Dirs   Filter
	// Globs, Ignore, Types, Hidden, MaxDepth and MaxSize apply to what is found in directories and archives,
	// and not to operands. A name that Globs keeps is not judged by the three after it.
	Globs  ignore.Globs
	Ignore ignore.Options
	Types  Filter
	Hidden Hidden
	// MaxDepth, if not nil, is how many levels below an operand are read. MaxSize, if not nil, is the
	// size of the largest file.
	MaxDepth *int
	MaxSize  *int64
	// Decompressed, if not nil, returns the name of a compressed file's content. Inclusions and types then
	// apply to that name too.
	Decompressed func(name string) string
	// Only, if not nil, says which paths may be given or entered at all. Several goroutines call it.
	Only func(path string) bool
	// Lists give more operands.
	Lists []List
	// Archives also gives the files that are not included, since they may be archives with members that
	// are.
	Archives bool
	// Sieve, if not nil, returns the sieve of a directory that is an operand, or nil. GivesRuledOut gives the
	// files that a sieve has ruled out too.
	Sieve         func(dir string) Sieve
	GivesRuledOut bool
	// Helpers is how many more goroutines may read directories.
	Helpers int
}

// A List is a file of paths.
type List struct {
	Path string
	// Read returns the next paths, and may wait for them. Its last error is io.EOF, unless the list
	// cannot be read.
	Read func() (paths []string, err error)
}

// An Action is what to do with a kind of file.
type Action int

// The actions.
const (
	Default Action = iota
	Read
	Skip
	Recurse
)

// An Entry is a file to search, or a path that went wrong.
type Entry struct {
	Path  string
	Stdin bool
	// Named says that the path is an operand, and Special that it is not a regular file.
	Named, Special bool
	// OnlyIfArchive says that the file is not wanted for its own text.
	OnlyIfArchive bool
	// IsRuledOut says that the file has no match in its TextSize bytes, and need not be opened.
	IsRuledOut bool
	// Disk is known only for a regular file in a directory, and Inode only if Disk is at least osfile.NativeDisk.
	Disk     osfile.FileSystem
	Inode    uint64
	TextSize int64
	Err      error
}

// The errors that are the walk's own.
var (
	ErrDirectory       = errors.New("Is a directory (use -r to search it)") //nolint:staticcheck // grep's words
	ErrLoop      error = Warning("recursive directory loop")
)

// A Warning is an error that does not change the exit status.
type Warning string

func (w Warning) Error() string { return "warning: " + string(w) }

// A Walker yields the entries of some operands.
type Walker struct {
	opts  Options
	types indexedFilter
	// current returns the path of the current directory, with a final slash.
	current func() string

	operands []string
	lists    []List
	listed   []string // listed holds the operands that have come from a list.
	// path is that of the innermost directory, with a final separator. The paths of the other levels are its
	// prefixes.
	path   []byte
	stack  []level
	device uint64 // device is that of the current operand, if the walk is to stay on it.
	own    *reader
	readAhead

	// sorted holds the entries that are still to be given, once all have been found and sorted.
	sorted []Entry
	// ruleWarning is the first warning about ignore rules. It is given once, after the directory that it is about.
	ruleWarning atomic.Pointer[Entry]
	hasWarned   bool
	// hasLeftOut and hasExempted are what the methods of those names report.
	hasLeftOut, hasExempted atomic.Bool
}

// A level is a directory that the walker is in.
type level struct {
	*directory
	isReached  bool
	pathLength int
}

// New returns a walker over the operands. With no operand and no list, it gives standard input, or the
// current directory if it recurses.
func New(operands []string, opts Options) *Walker {
	w := &Walker{opts: opts, types: newIndexedFilter(opts.Types), current: sync.OnceValue(currentPrefix), operands: operands, lists: opts.Lists}
	w.startReadAhead()
	switch {
	case len(operands)+len(opts.Lists) > 0:
	case opts.Directories == Recurse:
		w.startAt("")
	default:
		w.operands = []string{"-"}
	}
	return w
}

// batchSize is the most entries that one call of Next gives.
const batchSize = 128

// Next appends more entries to batch, or none if the walk is over.
func (w *Walker) Next(batch []Entry) []Entry {
	if w.opts.Order.Key == Unsorted {
		return w.nextFound(batch)
	}
	if len(w.sorted) == 0 {
		for !w.hasFoundAll() {
			w.sorted = w.nextFound(w.sorted)
		}
		w.opts.Order.sort(w.sorted)
	}
	size := min(len(w.sorted), batchSize)
	batch, w.sorted = append(batch, w.sorted[:size]...), w.sorted[size:]
	return batch
}

// nextFound returns before it would open another directory or read a list, so that known entries are not
// kept waiting.
func (w *Walker) nextFound(batch []Entry) []Entry {
	for start := len(batch); len(batch) < start+batchSize; {
		switch depth := len(w.stack); {
		case depth > 0 && !w.stack[depth-1].isReached && len(batch) > start:
			return batch
		case depth > 0:
			batch = w.step(batch)
		case len(w.operands) > 0 && w.operands[0] == "-":
			batch, w.operands = append(batch, Entry{Path: "-", Named: true, Stdin: true, Special: true}), w.operands[1:]
		case len(w.operands) > 0:
			batch, w.operands = w.operand(batch, w.operands[0]), w.operands[1:]
		case len(w.listed) > 0:
			batch, w.listed = w.operand(batch, w.listed[0]), w.listed[1:]
		case len(w.lists) > 0 && len(batch) == start:
			batch = w.readList(batch)
		default:
			return batch
		}
	}
	return batch
}

// Done reports whether it is known that Next has nothing more.
func (w *Walker) Done() bool { return w.hasFoundAll() && len(w.sorted) == 0 }

func (w *Walker) hasFoundAll() bool {
	return len(w.stack)+len(w.operands)+len(w.listed)+len(w.lists) == 0
}

// HasLeftOut reports whether the options have left out some file, directory or member so far.
func (w *Walker) HasLeftOut() bool { return w.hasLeftOut.Load() }

func (w *Walker) noteLeftOut() {
	if !w.hasLeftOut.Load() { // A store for every file would pass the cache line from core to core.
		w.hasLeftOut.Store(true)
	}
}

// HasExempted reports whether an operand has been given that the types or the globs would have left out of a
// directory.
func (w *Walker) HasExempted() bool { return w.hasExempted.Load() }

// MayStall reports whether Next may have to wait for the writer of a list.
func (w *Walker) MayStall() bool { return len(w.opts.Lists) > 0 }

func (w *Walker) readList(batch []Entry) []Entry {
	list := w.lists[0]
	var err error
	w.listed, err = list.Read()
	if err != nil {
		w.lists = w.lists[1:]
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return append(batch, Entry{Path: list.Path, Err: err})
	}
	return batch
}

func (w *Walker) operand(batch []Entry, path string) []Entry {
	entry := Entry{Path: path, Named: true}
	kind, err := osfile.Type(path)
	verdict := w.opts.Files.typed().judgePath(path)
	switch {
	case err != nil:
		entry.Err = err
	case kind.IsDir():
		if w.opts.Directories == Skip || !w.opts.Dirs.typed().Includes(path) {
			w.noteLeftOut()
			return batch
		}
		if w.opts.Directories == Recurse {
			w.startAt(asPrefix(path))
			return batch
		}
		entry.Err = ErrDirectory
	case w.opts.Only != nil && !w.opts.Only(path):
		return batch
	case w.skips(verdict) || !kind.IsRegular() && w.opts.Devices == Skip:
		w.noteLeftOut()
		return batch
	default:
		entry.Special, entry.OnlyIfArchive = !kind.IsRegular(), verdict == notIncluded
		w.noteIfExempt(path)
	}
	return append(batch, entry)
}

// startAt starts to walk the directory whose names get a prefix.
func (w *Walker) startAt(prefix string) {
	top := &directory{prefix: prefix}
	if w.opts.Sieve != nil {
		top.sieve = w.opts.Sieve(asPath(prefix))
	}
	top.fromCurrent, top.scope = w.fromCurrent(prefix), ignore.Above(asPath(prefix), &w.opts.Ignore, w.warnAboutRules)
	if w.opts.StaysOnDevice {
		w.device = osfile.DeviceOf(asPath(prefix))
	}
	w.path, w.stack = append(w.path[:0], prefix...), append(w.stack, level{directory: top, pathLength: len(prefix)})
}

// step reaches the innermost directory, or handles its next child, or leaves it.
func (w *Walker) step(batch []Entry) []Entry {
	l := &w.stack[len(w.stack)-1]
	w.path = w.path[:l.pathLength]
	switch {
	case !l.isReached:
		l.isReached = true
		w.reach(l.directory)
		return w.appendTroubles(batch, l.directory)
	case len(l.children) == 0:
		l.children, w.stack = nil, w.stack[:len(w.stack)-1]
		return batch
	}
	c := &l.children[0]
	l.children = l.children[1:]
	if c.below == nil {
		return append(batch, w.entryOf(c, l.disk))
	}
	separator := separatorOf(string(w.path[max(len(w.path)-1, 0):]))
	w.path = append(append(w.path, c.Name...), separator)
	w.stack = append(w.stack, level{directory: c.below, pathLength: len(w.path)})
	return batch
}

func (w *Walker) entryOf(c *Child, disk osfile.FileSystem) Entry {
	entry := Entry{Path: string(w.path) + c.Name, Special: c.isSpecial, OnlyIfArchive: c.verdict == notIncluded}
	switch {
	case c.isBroken:
		_, entry.Err = osfile.Type(entry.Path)
	case c.isRuledOut:
		entry.IsRuledOut, entry.TextSize = true, int64(c.number)
	case c.Kind == Regular && disk >= osfile.NativeDisk:
		entry.Disk, entry.Inode = disk, c.number
	case c.Kind == Regular:
		entry.Disk = disk
	}
	return entry
}

// appendTroubles appends what went wrong in reading a directory.
func (w *Walker) appendTroubles(batch []Entry, dir *directory) []Entry {
	if dir.err != nil {
		batch = append(batch, Entry{Path: asPath(string(w.path)), Err: dir.err})
	}
	warning := w.ruleWarning.Load()
	if warning != nil && !w.hasWarned {
		batch, w.hasWarned = append(batch, *warning), true
	}
	return batch
}

func (w *Walker) warnAboutRules(path, message string) {
	w.ruleWarning.CompareAndSwap(nil, &Entry{Path: path, Err: Warning(message)})
}
