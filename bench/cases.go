//go:build linux

package main

import (
	"os"
	"strings"
)

// A raceCase is one search, as bmgrep's arguments. The last is the input.
type raceCase struct {
	name  string
	state inputState
	args  []string
}

// An inputState is where the input is when a run starts.
type inputState int

const (
	cached inputState = iota // in the page cache, having been read from disk
	fresh                    // in the page cache, having just been written
	cold                     // on disk only
	piped                    // coming from cat
)

func allCases() ([]raceCase, error) {
	genome, err := os.ReadFile("dna1.txt")
	if err != nil {
		return nil, err
	}
	bases := func(n int) string { return string(genome[10001*1234+100:][:n]) }
	run := strings.Repeat("a", 500)
	in := func(state inputState, name string, args ...string) raceCase { return raceCase{name, state, args} }
	on := func(name string, args ...string) raceCase { return in(cached, name, args...) }
	return []raceCase{
		on("rare", "-c", "PM_RESUME", "code.txt"),
		in(fresh, "rare-fresh", "-c", "Sherlock", "english.txt"),
		in(cold, "rare-cold", "-c", "PM_RESUME", "code.txt"),
		in(piped, "pipe", "-c", "PM_RESUME", "code.txt"),
		on("line-numbers", "-n", "PM_RESUME", "code.txt"),
		on("common-letters", "-n", "in the nature of", "english.txt"),
		on("sentence", "-c", "Permission is hereby granted, free of charge, to any person", "code.txt"),
		on("one-byte", "-c", "e", "english.txt"),
		on("two-bytes", "-c", "th", "english.txt"),
		on("spaces", "-c", "        ", "code.txt"),
		on("frequent-count", "-c", "the", "english.txt"),
		on("frequent-print", "-n", "struct", "code.txt"),
		on("dense-o", "-o", "e", "english1.txt"),
		on("invert", "-vc", "e", "english.txt"),
		on("word", "-wc", "int", "code.txt"),
		on("context", "-n", "-C2", "spin_lock_irqsave", "code.txt"),
		on("ignore-case", "-ic", "pm_resume", "code.txt"),
		on("russian", "-c", "человек", "russian.txt"),
		on("russian-ignore-case", "-ic", "человек", "russian.txt"),
		on("chinese", "-c", "春风", "chinese.txt"),
		on("dna-8", "-c", bases(8), "dna.txt"),
		on("dna-16", "-c", bases(16), "dna.txt"),
		on("dna-64", "-c", bases(64), "dna.txt"),
		on("dna-1024", "-c", bases(1024), "dna.txt"),
		on("dna-4096", "-c", bases(4096), "dna.txt"),
		on("periodic", "-c", run+"b"+run, "aaaa.txt"),
		on("start-up", "-n", "the", "tiny.txt"),
		on("words-10", "-c", "-f", "words10.txt", "english.txt"),
		on("words-10-ignore-case", "-ic", "-f", "words10.txt", "english.txt"),
		on("words-1000", "-c", "-f", "words1000.txt", "english.txt"),
		on("words-38660", "-c", "-f", "words.txt", "english1.txt"),
		on("million-ids", "-xc", "-f", "ids.txt", "idlines.txt"),
		on("tree-rare", "-rnI", "PM_RESUME", "tree"),
		on("tree-list", "-rlI", "EXPORT_SYMBOL", "tree"),
		on("tree-include", "-rnI", "--include=*.h", "spinlock_t", "tree"),
		on("inner-literal", "-Ec", "[A-Z]+_RESUME", "code.txt"),
		on("alternatives", "-Ec", "ERR_SYS|PME_TURN_OFF|LINK_REQ_RST|CFG_BME_EVT", "code.txt"),
		on("no-literal", "-Ec", "[a-z]{6} [a-z]{6} [a-z]{6}", "english1.txt"),
		on("extract", "-Eo", `[0-9]+\.[0-9]+\.[0-9]+\.[0-9]+`, "code.txt"),
		on("gzip", "-c", "Shakespeare", "english1.txt.gz"),
	}, nil
}

func (c raceCase) input() string { return c.args[len(c.args)-1] }
