package walk

import (
	"slices"
	"sync"
)

// maxAhead is about how many children may have been read and not yet reached by the walker. It bounds
// their memory to a few megabytes.
const maxAhead = 16 << 10

// A progress is how far the reading of a directory has come.
type progress uint8

const (
	unread progress = iota
	beingRead
	hasBeenRead
)

// readAhead lets other goroutines read the directories that the walker will come to. The walker never
// depends on them: it reads a directory itself if nobody else has begun to.
type readAhead struct {
	mutex   sync.Mutex
	hasRead sync.Cond
	// found is a stack of directories, with those that the walker needs soonest on top. Some of them may have
	// been begun meanwhile.
	found []*directory
	// ahead counts the directories that have been read and not reached, and their children.
	ahead int
	// idle holds the readers that have no goroutine.
	idle []*reader
}

func (w *Walker) startReadAhead() {
	w.own, w.hasRead.L = &reader{Walker: w}, &w.mutex
	for range w.opts.Helpers {
		w.idle = append(w.idle, &reader{Walker: w})
	}
}

// reach returns when a directory has been read. While another goroutine is at it, this one reads ahead.
func (w *Walker) reach(dir *directory) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	for dir.progress != hasBeenRead {
		next := dir
		if dir.progress == beingRead {
			next = w.nextAhead()
		}
		if next != nil {
			w.readUnlocked(w.own, next)
		} else {
			w.hasRead.Wait()
		}
	}
	w.ahead -= 1 + len(dir.children)
	w.dropBegun()
	if len(w.idle) > 0 && len(w.found) > 1 && w.ahead < maxAhead/2 {
		go w.help(w.idle[len(w.idle)-1])
		w.idle = w.idle[:len(w.idle)-1]
	}
}

func (w *Walker) help(r *reader) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	for dir := w.nextAhead(); dir != nil; dir = w.nextAhead() {
		w.readUnlocked(r, dir)
		w.hasRead.Signal()
	}
	w.idle = append(w.idle, r)
}

// nextAhead returns the directory to read ahead of the walker, or nil.
func (w *Walker) nextAhead() *directory {
	w.dropBegun()
	if len(w.found) == 0 || w.ahead >= maxAhead {
		return nil
	}
	return w.found[len(w.found)-1]
}

func (w *Walker) dropBegun() {
	for last := len(w.found) - 1; last >= 0 && w.found[last].progress != unread; last-- {
		w.found[last], w.found = nil, w.found[:last]
	}
}

// readUnlocked is called with the lock held, and releases it meanwhile.
func (w *Walker) readUnlocked(r *reader, dir *directory) {
	dir.progress = beingRead
	w.mutex.Unlock()
	r.read(dir)
	w.mutex.Lock()
	dir.progress = hasBeenRead
	w.ahead += 1 + len(dir.children)
	for i := range slices.Backward(dir.children) {
		if dir.children[i].below != nil {
			w.found = append(w.found, dir.children[i].below)
		}
	}
}
