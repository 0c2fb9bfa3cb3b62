//go:build linux

package main

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"time"

	"bmgrep/internal/testing/sample"
)

// A logWriter makes up the records of a web shop, always the same ones.
type logWriter struct {
	*rand.Rand
	words, clients, traces []string
	clock                  time.Time
}

const logSize, jobLogSize = 300 << 20, 1 << 30

// layLogs writes the logs, and the lists that go with them, unless they are there.
func layLogs() error {
	if _, err := os.Stat("jobs.log"); err == nil {
		return nil
	}
	words, err := os.ReadFile("words.txt")
	if err != nil {
		return err
	}
	w := &logWriter{Rand: sample.Rand(1), words: strings.Fields(string(words)), clock: time.Date(2026, 5, 4, 6, 0, 0, 0, time.UTC)}
	for range 50_000 {
		w.clients = append(w.clients, fmt.Sprintf("172.%d.%d.%d", 16+w.IntN(16), w.IntN(256), 1+w.IntN(254)))
	}
	web, app := fill(w.request, logSize), fill(w.event, logSize)
	write := func(name string, text []byte) error { return os.WriteFile(name, text, 0o644) }
	list := func(name string, lines []string) error { return write(name, []byte(strings.Join(lines, "\n")+"\n")) }
	return errors.Join(
		write("web.log", web), write("app.jsonl", app), write("app-one-line.json", bytes.ReplaceAll(app, []byte("\n"), []byte(","))),
		list("clients.txt", w.clients[:2000]), list("traces.txt", w.traces), list("rules.txt", w.rules(100)),
		write("jobs.log", w.jobs()))
}

func fill(appendRecord func([]byte) []byte, size int) []byte {
	log := make([]byte, 0, size+4096)
	for len(log) < size {
		log = appendRecord(log)
	}
	return log
}

func (w *logWriter) word() string { return sample.Pick(w.Rand, w.words...) }

// mostly returns the first choice, but one time in n one of the others.
func (w *logWriter) mostly(n int, choices ...string) string {
	if w.IntN(n) > 0 {
		return choices[0]
	}
	return sample.Pick(w.Rand, choices[1:]...)
}

func (w *logWriter) now(layout string) string {
	w.clock = w.clock.Add(time.Duration(w.IntN(40)) * time.Millisecond)
	return w.clock.Format(layout)
}

func (w *logWriter) request(log []byte) []byte {
	return fmt.Appendf(log, "%s - - [%s] \"%s /%s/%s?item=%d HTTP/1.1\" %s %d \"-\" \"%s\"\n",
		sample.Pick(w.Rand, w.clients...), w.now("02/Jan/2006:15:04:05 -0700"), w.mostly(7, "GET", "POST", "POST", "POST", "PUT"),
		w.word(), w.word(), w.IntN(500_000), w.mostly(8, "200", "301", "304", "304", "304", "401", "404", "404", w.mostly(4, "404", "500", "502")),
		w.IntN(70_000), w.mostly(3, "Mozilla/5.0 (Macintosh; Intel Mac OS X 14_4) Version/17.4 Safari/605.1.15", "curl/8.7.1", "python-requests/2.31"))
}

// jobs returns a log in order of time, in which each error has a trace.
func (w *logWriter) jobs() []byte {
	w.clock = time.Date(2026, 5, 4, 6, 0, 0, 0, time.UTC)
	return fill(func(log []byte) []byte {
		level := w.mostly(25, "INFO", "WARN", "WARN", "WARN", "ERROR")
		log = fmt.Appendf(log, "%s %s job-%d %s %s %s\n", w.now("2006-01-02T15:04:05.000Z"), level, w.IntN(64), w.word(), w.word(), w.word())
		if level != "ERROR" {
			return log
		}
		log = fmt.Appendf(log, "%sError: %s\n", sample.Pick(w.Rand, "Key", "Value", "Type"), w.word())
		for range 2 + w.IntN(30) {
			log = fmt.Appendf(log, "  in %s.py, line %d\n", w.word(), w.IntN(900))
		}
		return log
	}, jobLogSize)
}

func (w *logWriter) event(log []byte) []byte {
	trace := fmt.Sprintf("%08x-%04x-%04x-%04x-%012x", w.Uint32(), w.IntN(1<<16), w.IntN(1<<16), w.IntN(1<<16), w.Uint64()>>16)
	if w.IntN(200) == 0 {
		w.traces = append(w.traces, trace)
	}
	log = fmt.Appendf(log, `{"at":"%s","severity":"%s","trace":"%s","took":%d,"text":"%s %s %s %s"`, w.now("2006-01-02T15:04:05.000Z"),
		w.mostly(15, "info", "warning", "warning", "warning", "error"), trace, int(w.ExpFloat64()*160), w.word(), w.word(), w.word(), w.word())
	if w.IntN(25) == 0 {
		log = fmt.Appendf(log, `,"account":"%s@%s.example"`, w.word(), w.word())
	}
	return append(log, "}\n"...)
}

func (w *logWriter) rules(count int) (rules []string) {
	for range count {
		rules = append(rules, w.word()+sample.Pick(w.Rand, ".*", " +", " (of|in|to) ", "[a-z]* [a-z]+ ")+w.word())
	}
	return rules
}
