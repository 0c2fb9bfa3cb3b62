package searcher

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"bmgrep/internal/pipeline"
	"bmgrep/internal/source/archive"
)

// maxNesting is how many archives deep a file can lie.
const maxNesting = 16

// A membership says where a file lies in an archive.
type membership struct {
	archive.Member
	depth      int
	storedPath string
}

func (f *file) depth() int {
	if f.member == nil {
		return 0
	}
	return f.member.depth
}

// Children returns the next members of an archive: as many as are at hand and take little memory.
func (f *file) Children() (jobs []pipeline.Job, more pipeline.More) {
	// One call returns at most this many members, which hold about this many bytes.
	const mostJobs, mostHeld = 128, 1 << 20
	switch {
	case f.archive == nil:
		return nil, pipeline.Never
	case f.depth() == maxNesting:
		f.ending.Err = fmt.Errorf("archives can be nested %d deep at most", maxNesting)
		return nil, pipeline.Never
	}
	f.advance(int64(f.source.Stream().Take(0).Stored))
	for held := 0; len(jobs) < mostJobs && held < mostHeld && !(len(jobs) > 0 && f.mayStall()); {
		member, err := f.archive.Next()
		if err != nil {
			f.endArchive(err)
			return jobs, pipeline.Never
		}
		archive.SetNameEncoding(member, f.policy.Encoding)
		entry, isWanted := f.walker.Member(f.ending.File.Name, member.Name())
		if member.Name() == "" {
			entry.OnlyIfArchive = f.entry.OnlyIfArchive && member.Size() >= 0
		}
		if !isWanted {
			continue
		}
		jobs = append(jobs, &file{session: f.session, workerPool: f.poolOf(&entry), entry: entry, member: &membership{member, f.depth() + 1, f.storedPath()}})
		size, isDetached := member.Detach()
		if !isDetached {
			return jobs, pipeline.OnceClosed
		}
		held += size
	}
	return jobs, pipeline.Now
}

func (f *file) endArchive(err error) {
	if errors.Is(err, io.EOF) {
		f.ending.Err = f.source.Stream().Damage()
		f.ending.Warning = cmp.Or(f.archive.Warning(), f.source.Stream().Warning())
	} else {
		f.ending.Err = err
	}
	f.noteUnread()
	f.leave()
}
