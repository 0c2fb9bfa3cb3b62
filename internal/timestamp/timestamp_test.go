package timestamp

import (
	"errors"
	"strings"
	"testing"
	"time"
)

// setting has a zone that is not UTC, so that a stamp's own zone makes a difference.
func setting() Setting {
	zone := time.FixedZone("", 3600)
	return Setting{Zone: zone, Written: time.Date(2026, 3, 5, 12, 0, 0, 0, zone)}
}

func spelled(t Time) string {
	if t == None {
		return "none"
	}
	return t.In(setting().Zone).Format("2006-01-02 15:04:05.999999999")
}

// timesOf learns a log, and returns the time of each line.
func timesOf(log string, format Format) (string, error) {
	layout, err := Learn([]byte(log), '\n', format, setting())
	if err != nil {
		return "", err
	}
	var r Reader
	r.Reset(layout, setting())
	var times []string
	for line := range strings.SplitSeq(log, "\n") {
		times = append(times, spelled(r.TimeOf([]byte(line))))
	}
	return strings.Join(times, "|"), nil
}

// samples returns lines as software writes them, each with its local time.
func samples() map[string]string {
	const at = "2026-03-01 10:05:09"
	return map[string]string{
		"2026-03-01T09:05:09Z x":                                                 at,
		"2026-03-01T01:05:09.123456-08:00 web x":                                 at + ".123456",
		"2026-03-01T14:35:09+0530 x":                                             at,
		"2026-03-01 10:05:09,250 INFO [main] x":                                  at + ".25",
		"2026-03-01 09:05:09.250 UTC [77] LOG:  x":                               at + ".25",
		"2026-03-01 11:05:09 +02 [77] LOG:  x":                                   at,
		"2026-03-01 10:05:09 -12 degrees":                                        at,
		"2026-03-01 10:05:09 ERROR x":                                            at,
		"2026-03-01 10:05:09, Info  CBS  x":                                      at,
		"2026-03-01 10:05 x":                                                     "2026-03-01 10:05:00",
		"Start-Date: 2026-03-01  10:05:09":                                       at,
		"2026/03/01 10:05:09 [error] 7#7: x":                                     at,
		"[GIN] 2026/03/01 - 10:05:09 | 200 |":                                    at,
		"[2026-03-01T10:05:09,250][INFO ][o.e.n.Node] x":                         at + ".25",
		"\x1b[90m2026-03-01 10:05:09\x1b[0m x":                                   at,
		"<34>1 2026-03-01T09:05:09.003Z host su - ID47 - x":                      at + ".003",
		"I, [2026-03-01T10:05:09.000123 #12]  INFO -- : x":                       at + ".000123",
		"nova-api.log.1.2026-03-01_13:53:08 2026-03-01 10:05:09.008 7 INFO x":    at + ".008",
		"nova-api.log.1.2026-03-01_13:53:08 x":                                   "2026-03-01 13:53:08",
		"app_20260301_135308.log:Mar  1 10:05:09 x":                              at,
		"INFO-2026-03-01 10:05:09-x":                                             at,
		"  812:20260301:100509.250 x":                                            at + ".25",
		"[7:8:0301/100509.000250:ERROR:a.cc(1)] x":                               at + ".00025",
		"Mar  1 10:05:09 web sshd[7]: x":                                         at,
		"Mar 01 10:05:09.123456 web kernel: x":                                   at + ".123456",
		"Dec 31 23:59:59 web x":                                                  "2025-12-31 23:59:59",
		"Mar  6 11:00:00 web x":                                                  "2026-03-06 11:00:00",
		"Mar  6 13:00:00 web x":                                                  "2025-03-06 13:00:00",
		"Feb 29 10:05:09 web x":                                                  "2024-02-29 10:05:09",
		`10.0.0.1 - ann [01/Mar/2026:01:05:09 -0800] "GET /"`:                    at,
		"[Sun Mar 01 10:05:09.123456 2026] [core:error] x":                       at + ".123456",
		"Sun Mar  1 10:05:09 2026 x":                                             at,
		"Sun Mar  1 04:05:09 EST 2026 x":                                         at,
		"Sun, 01 Mar 2026 09:05:09 GMT x":                                        at,
		"Sun Mar 01 2026 11:05:09 GMT+0200 (x)":                                  at,
		"E0301 10:05:09.000250    1 main.go:12] x":                               at + ".00025",
		"I20260301 10:05:09.000250 1 main.cc:12] x":                              at + ".00025",
		"03-01 10:05:09.250  1702  2395 D WindowManager: x":                      at + ".25",
		"[03.01 10:05:09] chrome.exe - x":                                        at,
		"260301 100509 148 INFO dfs.DataNode: x":                                 at,
		"260301  9:05:09 [Note] x":                                               "2026-03-01 09:05:09",
		"17/06/09 20:10:40 INFO executor.Executor: x":                            "2017-06-09 20:10:40",
		"20260301-10:5:9:66|Step_LSC|30002312|x":                                 at + ".066",
		"20260301T090509Z x":                                                     at,
		"01-Mar-2026 10:05:09.250 INFO [main] x":                                 at + ".25",
		"[01-Mar-2026 09:05:09 UTC] PHP Warning: x":                              at,
		"7:M 01 Mar 2026 10:05:09.250 * x":                                       at + ".25",
		"Mar 01, 2026 10:05:09 PM org.x.Main run":                                "2026-03-01 22:05:09",
		"Mar 01, 2026 12:05:09\u202fAM org.x.Main run":                           "2026-03-01 00:05:09",
		"01.03.2026 10:05:09 x":                                                  at,
		"2/25/2026 1:05:09 PM x":                                                 "2026-02-25 13:05:09",
		"25/02/2026 10:05:09 x":                                                  "2026-02-25 10:05:09",
		"1772355909.250    12 10.0.0.1 TCP_MISS/200":                             at + ".25",
		"- 1772355909 2026.03.01 dn228 x":                                        at,
		"type=LOGIN msg=audit(1772355909.250:24287): x":                          at + ".25",
		`{"level":"info","ts":1772355909.25,"msg":"x"}`:                          at + ".25",
		`{"id":1600000000,"time":1772355909250}`:                                 at + ".25",
		`{"__REALTIME_TIMESTAMP" : "1772355909250001"}`:                          at + ".250001",
		`{"timeUnixNano":"1772355909250000001"}`:                                 at + ".250000001",
		`{"t":{"$date":"2026-03-01T09:05:09.250+00:00"},"s":"I"}`:                at + ".25",
		`{"log":"2001-01-01 00:00:00 x","time":"2026-03-01T09:05:09Z"}`:          at,
		`level=info msg="was time=2001-01-01T00:00:00Z" ts=2026-03-01T09:05:09Z`: at,
		`time="2026-03-01T10:05:09+01:00" level=info`:                            at,
	}
}

func TestSamples(t *testing.T) {
	for line, want := range samples() {
		got, err := timesOf(line+"\n"+line+"\r", "")
		if err != nil || got != want+"|"+want {
			t.Errorf("%q: got %s (%v), want %s", line, got, err, want)
		}
	}
}

func TestOnlyThePlaceThatWasLearntHoldsAStamp(t *testing.T) {
	const at = "2026-03-01 10:05:09"
	for log, want := range map[string]string{
		at + " a\nCaused by: b at 2019-05-05 05:05:05\nCaused by: c at 2019-05-05 05:05:05\n\t2019-05-05 05:05:05": at + "|none|none|none",
		"opened at 2019-05-05 05:05:05\nMar  1 10:05:09 a":                                                         "none|" + at,
		"[INFO ] " + at + " a\n[ERROR] " + at + " b\nsince 2019-05-05 05:05:05":                                    at + "|" + at + "|none",
		"INFO " + at + " a\nWARNING " + at + " b\n  at 2019-05-05 05:05:05":                                        at + "|" + at + "|none",
		`{"time":"` + at + `"}` + "\n" + `{"job":{"time":"2019-05-05 05:05:05"},"time":"` + at + `"}`:              at + "|" + at,
		at + ".5 a\n" + at + ".25 b\n2026-03-01 10:05:59.75Z c\n2026-03-01 10:05:61.75Z d\n2026-02-30 10:05:09 e":  at + ".5|" + at + ".25|2026-03-01 11:05:59.75|none|none",
		"01/03/2026 10:05:09 a\n13/03/2026 10:05:09 b":                                                             at + "|2026-03-13 10:05:09",
	} {
		got, err := timesOf(log, "")
		if err != nil || got != want {
			t.Errorf("%q: got %s (%v), want %s", log, got, err, want)
		}
	}
}

func TestWhatCannotBeLearnt(t *testing.T) {
	for _, text := range []string{"", "no date\n", "10:05:09 only a time", "order 1772355909\nb\nc\n", `{"id":1772355909}`, "released on 2026-03-01 10:05:09\n" + strings.Repeat("prose\n", 99)} {
		if _, err := timesOf(text, ""); !errors.Is(err, ErrNoStamp) {
			t.Errorf("%q: %v", text, err)
		}
	}
	for _, text := range []string{"01/03/2026 10:05:09 x", "3/1/2026 1:05:09 PM x", "01/03/26 10:05:09 x", "01-03-2026 10:05:09 x"} {
		if _, err := timesOf(text, ""); err == nil || !strings.Contains(err.Error(), "--time-format") || errors.Is(err, ErrNoStamp) {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestGivenFormats(t *testing.T) {
	for _, c := range [][3]string{
		{"%m/%d/%Y %T", "x 03/01/2026 10:05:09.5 y", "2026-03-01 10:05:09.5"},
		{"%D %r", "03/01/26 10:05:09 pm", "2026-03-01 22:05:09"},
		{"[%e %B %Y, %Hh%M]", "a [1 march 2026, 10h05]", "2026-03-01 10:05:00"},
		{"%Y.%j %T.%3N %:z", "2026.060 09:05:09.250 +00:00", "2026-03-01 10:05:09.25"},
		{"%d|%m|%Y 100%%", "01|03|2026 100%", "2026-03-01 00:00:00"},
		{"%T", "13:00:00 later than the file", "2026-03-04 13:00:00"},
		{"%s", "86400 x", "1970-01-02 01:00:00"},
	} {
		format, err := ParseFormat(c[0])
		got := ""
		if err == nil {
			got, err = timesOf(c[1], format)
		}
		if err != nil || got != c[2] {
			t.Errorf("%q: got %s (%v), want %s", c[0], got, err, c[2])
		}
	}
	for _, bad := range []string{"", "yyyy-MM-dd", "%Q", "%H:%", "%Y-%M-%d"} {
		if _, err := ParseFormat(bad); err == nil {
			t.Errorf("%q is taken for a format", bad)
		}
	}
}

func TestMoments(t *testing.T) {
	for text, want := range map[string]string{
		"2026-03-01": "2026-03-01 00:00:00", "2026-03-01 10:05": "2026-03-01 10:05:00", "2026-03-01T10:05Z": "2026-03-01 11:05:00",
		"2026-03-01 10:05:09.5 -05:00": "2026-03-01 16:05:09.5", "@1772355909": "2026-03-01 10:05:09", "@0": "1970-01-01 01:00:00",
		"10:05": "2026-03-05 10:05:00", "23:05:09Z": "2026-03-06 00:05:09", "now": "2026-03-05 12:00:00", "today": "2026-03-05 00:00:00",
		"yesterday": "2026-03-04 00:00:00", "Yesterday 18:30": "2026-03-04 18:30:00", "2h ago": "2026-03-05 10:00:00",
		"1 day 90 minutes ago": "2026-03-04 10:30:00", "-1.5h": "2026-03-05 10:30:00", "01/Mar/2026:10:05:09 +0000": "2026-03-01 11:05:09",
		"": "none", "2026-02-30": "none", "25:00": "none", "01/03/2026 10:05:09": "none", "2h": "none", "ago": "none", "5ms ago": "none",
		"9999999w ago": "none", "1772355909": "none", "2026-03-01 10:05 soon": "none", "0001-01-01": "none",
	} {
		got, err := ParseMoment(text, setting().Written)
		if spelled(got) != want || (err != nil) != (want == "none") {
			t.Errorf("%q: got %s (%v), want %s", text, spelled(got), err, want)
		}
	}
}

func TestARuleInTZIsFollowed(t *testing.T) {
	t.Setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3")
	for month, want := range map[time.Month]int{time.January: 3600, time.July: 7200} {
		if _, offset := time.Date(2026, month, 1, 0, 0, 0, 0, LocalZone()).Zone(); offset != want {
			t.Errorf("the offset in %v is %d", month, offset)
		}
	}
}

// FuzzReader checks that what a reader remembers of one line never changes what it makes of the next.
func FuzzReader(f *testing.F) {
	for line := range samples() {
		f.Add(line+"\n"+strings.ReplaceAll(line, "09", "19")+"\n"+strings.ReplaceAll(line, "05", "06"), "")
	}
	f.Add("Mar  1 04:05:19 web\nMar  1 04:05:19 EST\nMar  1 04:05:19, a\nMar  1 04:05:19,250", "")
	f.Add("1.3.26 10:05:09,5\n", "%d.%m.%y %T,%f")
	f.Fuzz(func(t *testing.T, log, given string) {
		_, _ = ParseMoment(log, setting().Written)
		format, _ := ParseFormat(given)
		layout, err := Learn([]byte(log), '\n', format, setting())
		if err != nil {
			return
		}
		var used, fresh Reader
		used.Reset(layout, setting())
		for line := range strings.SplitSeq(log, "\n") {
			fresh.Reset(layout, setting())
			got, want := used.TimeOf([]byte(line)), fresh.TimeOf([]byte(line))
			if got != want {
				t.Errorf("%q is at %s after the lines before it, and at %s alone", line, spelled(got), spelled(want))
			}
		}
	})
}
