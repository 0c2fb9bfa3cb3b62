package pipeline

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"bmgrep/internal/testing/sample"
)

type page struct{ strings.Builder }

func (*page) Flush() error { return nil }

// A gauge knows the most that it has counted.
type gauge struct{ now, most atomic.Int64 }

func (g *gauge) add(n int64) {
	now := g.now.Add(n)
	for most := g.most.Load(); now > most && !g.most.CompareAndSwap(most, now); {
		most = g.most.Load()
	}
}

// A countingJob prints its name and the number of each step that is not silent.
type countingJob struct {
	name          string
	pace          StartPolicy
	steps, wanted int
	isStream      bool
	out           *page
	open          *gauge
	stall         chan struct{} // if not nil, the step after the last one wanted waits for it

	joined     int
	unreleased atomic.Int64
	t          *testing.T
}

type countingStep struct {
	*countingJob
	index, number int
}

func (j *countingJob) StartPolicy() StartPolicy { return j.pace }

func (j *countingJob) Read(i, _ int) (Step, int) {
	if i == 0 {
		j.open.add(1)
	}
	if j.stall != nil && i == j.wanted {
		<-j.stall
	}
	j.unreleased.Add(1)
	following := j.steps - 1 - i
	if j.isStream && following > 0 {
		following = Unknown
	}
	return &countingStep{countingJob: j, index: i}, following
}

func (*countingJob) Children() ([]Job, More) { return nil, Never }

func (j *countingJob) Close() {
	if j.unreleased.Load() != 0 {
		j.t.Errorf("%s is closed while in use", j.name)
	}
}

func (j *countingJob) Finish() error {
	j.out.WriteString(j.name + " ends\n")
	return nil
}

func (s *countingStep) Search(int) {
	for range s.index * 7 % 5 {
		runtime.Gosched()
	}
}

func (s *countingStep) Join(int) (prints, ends bool) {
	s.number = s.joined
	s.joined++
	if s.joined == s.wanted {
		s.open.add(-1)
	}
	return s.index%3 != 1, s.joined == s.wanted
}

func (s *countingStep) Print(_ int, out *Output) {
	_, _ = fmt.Fprint(out, s.name)
	_, _ = fmt.Fprintln(out, "", s.number)
}

func (*countingStep) Size() int  { return 10 }
func (s *countingStep) Release() { s.unreleased.Add(-1) }

// A listFeed gives its jobs a few at a time, and screens out the unwanted ones.
type listFeed struct {
	jobs []Job
	size int
}

// An unwantedJob fails at any call but that of StartPolicy.
type unwantedJob struct{ Job }

func (unwantedJob) StartPolicy() StartPolicy { return Batched }

func feedOf(jobs []Job, size int) Feed { return &listFeed{jobs, size} }

func (f *listFeed) Next() (jobs []Job, more bool) {
	for _, job := range f.jobs[:min(f.size, len(f.jobs))] {
		f.jobs, jobs = f.jobs[1:], append(jobs, job)
		if len(f.jobs)%3 == 0 {
			jobs = append(jobs, unwantedJob{})
		}
	}
	return jobs, len(f.jobs) > 0
}

func (*listFeed) Prepare(batch []Job, _ int) []Job {
	return slices.DeleteFunc(batch, func(job Job) bool { return job == unwantedJob{} })
}

// A nestedJob gives its children a few at a time.
type nestedJob struct {
	countingJob
	children []Job
	unclosed atomic.Int64
	last     More
}

type ownedJob struct {
	Job
	parent *nestedJob
}

func (j ownedJob) Close() {
	j.Job.Close()
	j.parent.unclosed.Add(-1)
}

func (*nestedJob) Read(int, int) (Step, int) { return nil, Nested }

func (j *nestedJob) Children() (jobs []Job, _ More) {
	if j.last == OnceClosed {
		j.Close()
	}
	for len(j.children) > 0 && (len(jobs) == 0 || len(j.children)%7 != 0) {
		jobs, j.children = append(jobs, ownedJob{j.children[0], j}), j.children[1:]
	}
	j.unclosed.Add(int64(len(jobs)))
	j.last = More(len(j.children) % 2)
	if len(j.children) == 0 {
		return jobs, Never
	}
	return jobs, j.last
}

func (j *nestedJob) Close() {
	if j.unclosed.Load() != 0 {
		j.t.Errorf("%s is used beside its children", j.name)
	}
}

// A plan draws jobs, and writes what they should print.
type plan struct {
	*rand.Rand
	t         *testing.T
	got, want page
	open      gauge
}

func (p *plan) jobs(prefix string, most int) (jobs []Job) {
	for i := range p.IntN(most) {
		parent := &nestedJob{countingJob: countingJob{name: fmt.Sprint(prefix, i), out: &p.got, open: &p.open, isStream: p.IntN(2) == 0, t: p.t}}
		j := &parent.countingJob
		j.pace = []StartPolicy{Single, WhenFirst, Batched}[min(p.IntN(9), 2)]
		if most > 9 && p.IntN(20) == 0 {
			parent.children = p.jobs(j.name+".", most/2)
			jobs = append(jobs, parent)
		} else {
			p.steps(j)
			jobs = append(jobs, j)
		}
		p.want.WriteString(j.name + " ends\n")
	}
	return jobs
}

func (p *plan) steps(j *countingJob) {
	j.steps = sample.Pick(p.Rand, 1, 1, 1, 2, 90)
	j.wanted = sample.Pick(p.Rand, j.steps, 1+p.IntN(j.steps))
	for step := range j.wanted {
		if step%3 != 1 {
			_, _ = fmt.Fprintln(&p.want, j.name, step)
		}
	}
}

func TestOutputIsThatOfALoopWhateverTheLimits(t *testing.T) {
	for seed := range 600 {
		r := sample.Rand(seed)
		p := &plan{Rand: r, t: t}
		jobs := p.jobs("job", 80)
		limits := Limits{Threads: sample.Pick(r, 1, 2, 3, 16), Waiting: sample.Pick(r, 1, 40, 1<<20), Printed: sample.Pick(r, 0, 1<<20)}
		err := Run(feedOf(jobs, 1+r.IntN(50)), &p.got, limits)
		if err != nil || p.got.String() != p.want.String() {
			t.Fatalf("seed %d, %+v: %v\n got %.300q\nwant %.300q", seed, limits, err, p.got.String(), p.want.String())
		}
		// The first child in line may start though later jobs are open.
		if p.open.most.Load() > int64(limits.Threads)+1 {
			t.Fatalf("seed %d: %d jobs were open on %d threads", seed, p.open.most.Load(), limits.Threads)
		}
	}
}

func TestAReadThatIsNoLongerWantedIsNotWaitedFor(t *testing.T) {
	var got page
	stall := make(chan struct{})
	defer close(stall)
	jobs := []Job{
		&countingJob{name: "a", steps: 9, wanted: 1, isStream: true, stall: stall, out: &got, open: new(gauge), t: t},
		&countingJob{name: "b", steps: 1, wanted: 1, out: &got, open: new(gauge), t: t},
	}
	err := Run(feedOf(jobs, 1), &got, DefaultLimits(4))
	if got.String() != "a 0\na ends\nb 0\nb ends\n" || err != nil {
		t.Errorf("%q, %v", got.String(), err)
	}
}

type full struct{ page }

var errFull = errors.New("full")

func (*full) Flush() error { return errFull }

func TestAnErrorOfWritingEndsAnEndlessJob(t *testing.T) {
	var w full
	endless := &countingJob{steps: 1 << 30, wanted: 1 << 30, isStream: true, out: &w.page, open: new(gauge), t: t}
	if err := Run(feedOf([]Job{endless}, 1), &w, DefaultLimits(2)); !errors.Is(err, errFull) {
		t.Errorf("got %v", err)
	}
}
