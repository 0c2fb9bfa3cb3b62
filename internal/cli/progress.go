package cli

import (
	"fmt"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"bmgrep/internal/walk"
)

const redrawInterval = 100 * time.Millisecond

// A progressBar is the last line of the terminal while a search runs.
type progressBar struct {
	done  atomic.Int64
	total atomic.Int64 // total is 0 while it is not known.
	start time.Time
	// sharesScreen says that the results may reach the same terminal, directly or through a pipe.
	sharesScreen bool

	mutex sync.Mutex
	shown bool
	// The bar is not drawn while a line is unfinished, nor so soon after output that a program
	// further down a pipe may still be printing it.
	midLine, stopped bool
	lastOutput       time.Time
}

func newProgressBar() *progressBar {
	info, err := os.Stdout.Stat()
	return &progressBar{start: time.Now(), sharesScreen: err != nil || !info.Mode().IsRegular()}
}

func (b *progressBar) show() {
	go func() {
		for range time.Tick(redrawInterval) {
			b.draw()
		}
	}()
}

// startProgress shows the bar of a search. It makes a walk of its own, to add up the sizes while the search
// goes on.
func startProgress(files filePlan) *progressBar {
	b := newProgressBar()
	if len(files.options.Lists) == 0 { // A list of files can be read only once.
		go func() { b.total.Store(totalSize(files.newWalker())) }()
	}
	b.show()
	return b
}

// totalSize returns the bytes of all the files, or 0 if one of them is a stream.
func totalSize(walker *walk.Walker) (total int64) {
	for entries := walker.Next(nil); len(entries) > 0; entries = walker.Next(entries[:0]) {
		for _, entry := range entries {
			info, err := os.Stat(entry.Path)
			if entry.Stdin {
				info, err = os.Stdin.Stat()
			}
			switch {
			case err != nil || entry.Err != nil:
			case !info.Mode().IsRegular():
				return 0
			default:
				total += info.Size()
			}
		}
	}
	return total
}

func (b *progressBar) draw() {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.stopped || b.midLine || time.Since(b.lastOutput) < redrawInterval {
		return
	}
	width, _, err := term.GetSize(int(os.Stderr.Fd()))
	if err != nil || width == 0 {
		width = 80
	}
	_, _ = os.Stderr.WriteString("\r" + progressLine(b.done.Load(), b.total.Load(), time.Since(b.start), width-1) + "\x1b[K\r")
	b.shown = true
}

// hide takes the bar off the screen until the function it returns is called.
func (b *progressBar) hide(endsLine bool) (resume func()) {
	b.mutex.Lock()
	if b.shown {
		_, _ = os.Stderr.WriteString("\r\x1b[K")
	}
	return func() {
		b.shown, b.midLine, b.lastOutput = false, !endsLine, time.Now()
		b.mutex.Unlock()
	}
}

func (b *progressBar) stop() {
	defer b.hide(true)()
	b.stopped = true
}

// progressLine returns the text of the bar, cut to at most width characters.
func progressLine(done, total int64, elapsed time.Duration, width int) string {
	rate := float64(done) / elapsed.Seconds()
	line := fmt.Sprintf("%s  %s/s", humanBytes(float64(done)), humanBytes(rate))
	if total > 0 && done > 0 {
		const barWidth = 20
		done = min(done, total)
		filled := int(barWidth * done / total)
		left := time.Duration(float64(total-done) / rate * float64(time.Second))
		line = fmt.Sprintf("[%s%s] %3d%%  %s of %s  %s/s  %s left", strings.Repeat("#", filled), strings.Repeat("-", barWidth-filled),
			100*done/total, humanBytes(float64(done)), humanBytes(float64(total)), humanBytes(rate), left.Round(time.Second))
	}
	return line[:min(len(line), width)]
}

func humanBytes(n float64) string {
	units := []string{"B", "kB", "MB", "GB", "TB"}
	for n >= 1000 && len(units) > 1 {
		n, units = n/1000, units[1:]
	}
	return fmt.Sprintf("%.1f %s", n, units[0])
}
