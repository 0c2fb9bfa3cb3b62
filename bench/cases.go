//go:build linux

package main

import (
	"fmt"
	"os"
	"path"
	"strings"
	"time"
)

// A raceCase is one search, as bmgrep's arguments. The last is the input.
type raceCase struct {
	name  string
	state inputState
	args  []string
	// rival is the only peer, as a shell command, for a search that the greps cannot all do.
	rival string
	// printsOther says that the rival's output is not meant to be bmgrep's.
	printsOther bool
	// usesLink has bmgrep called as rg, with ripgrep itself as the only peer.
	usesLink bool
	// hasIndex gives bmgrep an index of the input.
	hasIndex bool
	// isGenerated has ripgrep and ugrep as the only peers, and leaves out one whose output is not bmgrep's.
	isGenerated bool
	// retries counts the races that no peer finished.
	retries int
}

// An inputState is where the input is when a run starts.
type inputState int

const (
	cached inputState = iota // The input has been read from disk into the page cache.
	fresh                    // The input has just been written, and is in the page cache.
	cold                     // The input is on disk only.
	piped                    // The input comes from cat.
)

func allCases() ([]raceCase, error) {
	genome, err := os.ReadFile("dna1.txt")
	if err != nil {
		return nil, err
	}
	bases := func(n int) string { return string(genome[10001*1234+100:][:n]) }
	run := strings.Repeat("a", 500)
	in := func(state inputState, name string, args ...string) raceCase {
		return raceCase{name: name, state: state, args: args}
	}
	on := func(name string, args ...string) raceCase { return in(cached, name, args...) }
	against := func(rival, name string, args ...string) raceCase {
		return raceCase{name: name, state: cached, args: args, rival: rival}
	}
	asRipgrep := func(name string, args ...string) raceCase {
		return raceCase{name: name, state: cached, args: args, rival: "peers/bin/rg", usesLink: true}
	}
	indexed := func(name string, args ...string) raceCase {
		return raceCase{name: name, state: cached, args: args, hasIndex: true}
	}
	beside := func(rival, name string, args ...string) raceCase {
		return raceCase{name: name, state: cached, args: args, rival: rival, printsOther: true}
	}
	const gitGrep = "git -C tree-git grep -npw kmalloc"
	const since, until, hour = "--since=2026-05-04T10:00Z", "--until=2026-05-04T11:00Z", "04/May/2026:10:"
	const primer, seqkit = "GTGYCAGCMGCCGCGGTAA", "seqkit locate -i --bed %s -p %s %s | wc -l"
	return []raceCase{
		on("rare", "-c", "PM_RESUME", "code.txt"),
		in(fresh, "rare-fresh", "-c", "Sherlock", "english.txt"),
		in(cold, "rare-cold", "-c", "PM_RESUME", "code.txt"),
		in(piped, "pipe", "-c", "PM_RESUME", "code.txt"),
		on("line-numbers", "-n", "PM_RESUME", "code.txt"),
		on("common-letters", "-n", "in the nature of", "english.txt"),
		on("sentence", "-c", "Permission is hereby granted, free of charge, to any person", "code.txt"),
		on("long-english", "-c", longPattern("english1.txt"), "english.txt"),
		on("long-code", "-c", longPattern("code-tenth.txt"), "code.txt"),
		on("one-letter-and-a-run", "-c", "b"+run[:31], "aaaa.txt"),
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
		on("tree-medium", "-rnI", "skb_put", "tree/net"),
		indexed("indexed-rare", "-rnI", "PM_RESUME", "tree"),
		indexed("indexed-folded", "-rniI", "use after free", "tree"),
		indexed("indexed-regex", "-ErnI", `kvm_\w+_reset\(|TCP_FASTOPEN`, "tree"),
		indexed("indexed-common", "-rlI", "include", "tree"),
		on("inner-literal", "-Ec", "[A-Z]+_RESUME", "code.txt"),
		on("alternatives", "-Ec", "ERR_SYS|PME_TURN_OFF|LINK_REQ_RST|CFG_BME_EVT", "code.txt"),
		on("no-literal", "-Ec", "[a-z]{6} [a-z]{6} [a-z]{6}", "english1.txt"),
		on("extract", "-Eo", `[0-9]+\.[0-9]+\.[0-9]+\.[0-9]+`, "code.txt"),
		on("gzip", "-c", "Shakespeare", "english1.txt.gz"),
		on("tree-small", "-rnI", "kmalloc", "tree/kernel"),
		on("utf-16", "-c", "Milton", "wide.txt"),
		on("server-errors", "-Ec", `" 5[0-9]{2} `, "web.log"),
		on("client-field", "-Eo", `^[0-9]{1,3}(\.[0-9]{1,3}){3}`, "web.log"),
		on("failed-writes", "-En", `"(POST|PUT) [^ ]+ HTTP/1\.1" [45][0-9]+`, "web.log"),
		on("most-lines", "-n", "GET", "web.log"),
		on("client-list", "-wc", "-f", "clients.txt", "web.log"),
		on("uuid", "-Eo", "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}", "app.jsonl"),
		on("email", "-Eo", `[A-Za-z0-9._%+-]+@[A-Za-z0-9.-]+\.[A-Za-z]{2,}`, "app.jsonl"),
		on("slow-events", "-Ec", `"took":[0-9]{4,}`, "app.jsonl"),
		on("json-field", "-Eo", `"text":"[^"]*"`, "app.jsonl"),
		on("trace-list", "-c", "-f", "traces.txt", "app.jsonl"),
		on("one-line-field", "-Eo", `"account":"[^"]*"`, "app-one-line.json"),
		on("one-line-literal", "-ob", `"severity":"error"`, "app-one-line.json"),
		on("five-words", "-Ec", `\w{5}\s+\w{5}\s+\w{5}\s+\w{5}\s+\w{5}`, "english.txt"),
		on("all-words", "-Eo", "[A-Za-z]+", "english1.txt"),
		on("regex-list", "-Ec", "-f", "rules.txt", "english.txt"),
		on("trailing-space", "-En", "[[:blank:]]+$", "code.txt"),
		on("non-ascii", "-Ec", "[^ -~[:space:]]", "code.txt"),
		on("hashes", "-Ec", `\b[0-9a-f]{40}\b`, "code.txt"),
		on("long-words", "-Ec", "[a-z]{17,}", "english.txt"),
		on("long-lines", "-Ec", ".{200,}", "code.txt"),
		on("russian-words", "-Ec", `\w{7}\s+\w{7}\s+\w{7}`, "russian.txt"),
		on("dna-motif", "-Eo", "GG[AT]CC[ACGT]{4}[AG]GATC[CT]", "dna.txt"),
		asRipgrep("rg-large", "-n", "PM_RESUME", "tree-git"),
		asRipgrep("rg-large-regex", "-n", `\w+_resume\(`, "tree-git"),
		asRipgrep("rg-large-files", "--files", "tree-git"),
		asRipgrep("rg-small", "-n", "kmalloc", "tree-git-small"),
		against("peers/bin/ugrep -Z1 -c Wordsworth english.txt", "one-error", "--errors=1", "-c", "Wordsworth", "english.txt"),
		against("peers/bin/ugrep -Z3 -c 'Sir Walter Raleigh' english.txt", "three-errors", "--errors=3", "-c", "Sir Walter Raleigh", "english.txt"),
		against(fmt.Sprintf(seqkit, "", "GGTCTC", "genomes.fa"), "site", "--seq", "--count-matches", "GGTCTC", "genomes.fa"),
		against(fmt.Sprintf(seqkit, "-d", primer, "genomes1.fa"), "primer", "--seq", "--count-matches", primer, "genomes1.fa"),
		against(fmt.Sprintf(seqkit, "-m3", bases(20), "genomes1.fa"), "guide", "--seq", "--mismatches=3", "--count-matches", bases(20), "genomes1.fa"),
		against("seqkit grep --quiet -f read-ids.txt reads.fa", "by-id", "--seq", "--by-id", "-f", "read-ids.txt", "reads.fa"),
		against("seqkit grep -nrp 'sliding:[0-9]*77-' reads.fa", "by-header", "--seq", "--by-header", "-E", "sliding:[0-9]*77-", "reads.fa"),
		against("peers/bin/rg struct code.txt | peers/bin/rg static | peers/bin/rg -v const", "and-not", "struct", "--and", "static", "--not", "const", "code.txt"),
		against("igzip -dc web.log.gz | peers/bin/rg -c PUT", "gzip-log", "-c", "PUT", "web.log.gz"),
		against("bgzip -@2 -dc web.log.bgz | peers/bin/rg -c PUT", "bgzip", "-c", "PUT", "web.log.bgz"),
		against("zstd -dc web.log.zst | peers/bin/rg -c PUT", "zstd", "-c", "PUT", "web.log.zst"),
		against("xz -T2 -dc english1.txt.xz | peers/bin/rg -c Milton", "xz", "-c", "Milton", "english1.txt.xz"),
		against("lbzip2 -dc english1.txt.bz2 | peers/bin/rg -c Milton", "bzip2", "-c", "Milton", "english1.txt.bz2"),
		against("tar xzOf drivers-net.tar.gz | peers/bin/rg netif_carrier_on", "tar", "--archives", "-h", "netif_carrier_on", "drivers-net.tar.gz"),
		against(`peers/bin/rg -Pc '\b([a-z]+) \1\b' english1.txt`, "doubled-word", "-Pc", `\b([a-z]+) \1\b`, "english1.txt"),
		against(`peers/bin/rg -Pic '\b([a-z]+),? \1\b' english1.txt`, "folded-reference", "-Pic", `\b([a-z]+),? \1\b`, "english1.txt"),
		against(`peers/bin/rg -Po '"account":"\K[^@]+' app-one-line.json`, "keep-one-line", "-Po", `"account":"\K[^@]+`, "app-one-line.json"),
		against(`peers/bin/rg -Po '(?<!\d)\d{3}(?!\d)' web.log`, "lone-number", "-Po", `(?<!\d)\d{3}(?!\d)`, "web.log"),
		against(`peers/bin/rg -Po '(["|]).*?\1' web-part.log`, "quoted", "-Po", `(["|]).*?\1`, "web-part.log"),
		against(`peers/bin/rg -Po '(?<=\[).*?(?=\])' web.log`, "between", "-Po", `(?<=\[).*?(?=\])`, "web.log"),
		against("peers/bin/rg -o -f agents-list.txt web-head.log", "agent-list", "-Po", "-f", "agents-list.txt", "web-head.log"),
		against(`xargs -a paper-names.txt -P"$(nproc)" -n1 ./names-if-has Wordsworth`, "documents", "--documents", "-rl", "Wordsworth", "tree-papers"),
		against(`xargs -a docx-names.txt -P"$(nproc)" -n1 ./names-if-has Wordsworth`, "docx", "--documents", "-rl", "Wordsworth", "tree-docx"),
		beside("unzip -p orders.xlsx | wc -l", "xlsx", "--documents", "-c", "abandoned", "orders.xlsx"),
		against(`peers/bin/rg -Uc '(?s)#ifdef CONFIG_PM.*?#endif' code-tenth.txt`, "lazy-block", "--multiline", "-Pc", "(?s)#ifdef CONFIG_PM.*?#endif", "code-tenth.txt"),
		against(`peers/bin/rg -Uc '(?s)\benum \{.*?\};' code.txt`, "lazy-body", "--multiline", "-Pc", `(?s)\benum \{.*?\};`, "code.txt"),
		against(`peers/bin/rg -uu -Uo '(?s)return.*?will' tree/drivers/net`, "lazy-tree", "--multiline", "-rIPo", "(?s)return.*?will", "tree/drivers/net"),
		{name: "lazy-pipe", state: piped, rival: `cat code-tenth.txt | peers/bin/rg -Uc '(?s)will.*?return'`, args: []string{"--multiline", "-Pc", "(?s)will.*?return", "code-tenth.txt"}},
		against("unzip -p drivers-net.zip | peers/bin/rg netif_carrier_on", "zip", "--archives", "-h", "netif_carrier_on", "drivers-net.zip"),
		beside("bin/bmgrep --no-index -rnw kmalloc tree", "function-rare", "-rnpw", "kmalloc", "tree"),
		beside("bin/bmgrep --no-index -rnw kmalloc tree", "in-code-rare", "-rnw", "--in=code", "kmalloc", "tree"),
		beside("bin/bmgrep --no-index -rnw return tree", "function-common", "-rnpw", "return", "tree"),
		beside("bin/bmgrep --no-index -rnw return tree", "in-code-common", "-rnw", "--in=code", "return", "tree"),
		beside(gitGrep, "function-git", "-rnpw", "kmalloc", "tree"),
		{name: "function-indexed", rival: gitGrep, printsOther: true, hasIndex: true, args: []string{"-rnpw", "kmalloc", "tree"}},
		against("peers/bin/rg -c '"+hour+".*PUT' web.log", "hour-rare", since, until, "-c", "PUT", "web.log"),
		against("peers/bin/rg -c '"+hour+".*GET' web.log", "hour-common", since, until, "-c", "GET", "web.log"),
		against("peers/bin/rg '^2026-05-06T10:.*ERROR' jobs.log", "hour-sorted", "--sorted", "--since=2026-05-06T10:00Z", "--until=2026-05-06T11:00Z", "ERROR", "jobs.log"),
		against(`peers/bin/rg -U '^2026.*\nKeyError.*(\n  in .*)+' jobs.log`, "traces", "--records", "KeyError", "jobs.log"),
		against("peers/bin/rg -o '^[0-9.]+' web.log | LC_ALL=C sort | uniq -c | LC_ALL=C sort -k1,1nr -k2 | head", "busiest", "-Eo", "--tally=10", "^[0-9.]+", "web.log"),
		beside("bin/bmgrep -i error app.jsonl jobs.log", "merge", "--merge", "-i", "error", "app.jsonl", "jobs.log"),
		beside("bin/bmgrep GET app.jsonl web.log", "merge-most-lines", "--merge", "GET", "app.jsonl", "web.log"),
		beside("bin/bmgrep ERROR jobs.log", "timeline", "--timeline", "ERROR", "jobs.log"),
		beside("bin/bmgrep GET web.log", "timeline-most-lines", "--timeline", "GET", "web.log"),
	}, nil
}

// longPattern returns 256 bytes from the middle of a file, as if they were one line.
func longPattern(path string) string {
	text, _ := os.ReadFile(path)
	return strings.ReplaceAll(string(text[len(text)/2:][:256]), "\n", " ")
}

func (c raceCase) input() string { return c.args[len(c.args)-1] }

func (c raceCase) isTree() bool { return strings.HasPrefix(c.input(), "tree") }

// patience returns how long a run may take.
func (c raceCase) patience() time.Duration {
	if c.isGenerated {
		return patience / 2
	}
	if c.rival != "" {
		return 10 * patience << c.retries
	}
	return patience << c.retries
}

// keepsPeersBusy reports whether the peers have any use for a second core.
func (c raceCase) keepsPeersBusy() bool {
	return c.isTree() || c.state == piped || strings.HasSuffix(c.input(), ".gz")
}

// rivalsName returns the programs of the rival's pipeline.
func (c raceCase) rivalsName() string {
	var programs []string
	for command := range strings.SplitSeq(strings.TrimSuffix(c.rival, " | wc -l"), " | ") {
		programs = append(programs, path.Base(strings.Fields(strings.TrimPrefix(command, "LC_ALL=C "))[0]))
	}
	return strings.Join(programs, ", ")
}
