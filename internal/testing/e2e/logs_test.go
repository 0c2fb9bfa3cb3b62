//go:build linux

package e2e

import "testing"

func logs() map[string]string {
	return map[string]string{
		"app": "banner fail\n2026-03-01T10:00:00Z start a\n2026-03-01T10:05:00Z fail a\n\tat one\n\tat two 2019-01-01T00:00:00Z\n" +
			"2026-03-01T10:04:00Z late b\n2026-03-01T10:25:00Z fail b\n\tat one\n",
		"web":   "1.1.1.1 - - [01/Mar/2026:11:05:00 +0100] a\n2.2.2.2 - - [01/Mar/2026:11:06:00 +0100] b\n1.1.1.1 - - [01/Mar/2026:11:30:00 +0100] b\n",
		"prose": "fail\n",
	}
}

const numbers = " | cut -d: -f1 | xargs"

func TestRecords(t *testing.T) {
	check(t, logs(), []script{
		{run: "bmgrep -n --records one --not two app" + numbers, stdout: "7 8\n"},
		{run: "bmgrep -n --records --scope=line one --and fail app", status: 1},
		{run: "bmgrep -c --records at app; bmgrep -vc --records fail app; bmgrep --count-matches --records one --and two app", stdout: "3\n2\n2\n"},
		{run: "bmgrep -n '--records=fail|late' start app" + numbers, stdout: "1 2\n"},
		{run: `bmgrep -oE --multiline --records 'a\n.*' app`, stdout: "a\na\n\tat one\n"},
		{run: `bmgrep --json --records two app | grep -o '"record.*Z",' | uniq -c | tr -s ' '`, stdout: ` 3 "record":{"first_line":3,"last_line":5},"time":"2026-03-01T10:05:00Z",` + "\n"},
		{run: "bmgrep --records --max-line-length=40 x < <(head -2 app; yes | head -c 9000000)", stderr: "a record has over 40 bytes", status: 2},
		{run: "bmgrep '--records=(' x app", stderr: "--records: ", status: 2},

		// The writer goes on only when it has seen the output, so a record that waited for the next would hang.
		{run: "mkfifo back; (sed -n 3,4p app; read <back; sed -n 5,6p app) | bmgrep -n --records fail | (read a; read b; echo >back; cat)", stdout: "3:\tat two 2019-01-01T00:00:00Z\n"},
	})
}

func TestRangesOfTime(t *testing.T) {
	const inUTC = "export TZ=UTC; "
	check(t, logs(), []script{
		{run: "bmgrep -n --since=2026-03-01T10:05Z --until=2026-03-01T10:25Z '' app" + numbers, stdout: "3 4 5\n"},
		{run: "TZ=JST-9 bmgrep -n --until='2026-03-01 19:05' '' app" + numbers, stdout: "2 6\n"},
		{run: "bmgrep -l --since=2026-03-01T10:06Z --scope=file fail --not late app", stdout: "app\n"},
		{run: "date '+%b %e %T x' | bmgrep -c --since='1h ago' x", stdout: "1\n"},
		{run: inUTC + "echo 'Dec 31 23:00:00 x' >old; touch -d 2020-01-01 old; tar cf a.tar old; bmgrep --archives -c --until=2020-01-01 x a.tar old", stdout: "a.tar{old}:1\nold:1\n"},
		{run: inUTC + "bmgrep --since=2026-03-02 fail app", stderr: "app: hint: the range misses this log, which goes from 2026-03-01 10:00:00 UTC to 2026-03-01 10:25:00 UTC", status: 1},
		{run: "bmgrep -c --sorted --since=2026-03-01T10:20Z fail app", stdout: "1\n", stderr: "app: warning: its times are out of order"},
		{run: "bmgrep -c --sorted --until=2026-03-01T10:06Z a < <(cat web; yes)", stdout: "1\n"},
		{run: "bmgrep -rl --since=2026-03-01 nothing", stderr: "prose: no timestamp is known", status: 2},
		{run: ": >empty; bmgrep --since=2026-03-01 x empty", status: 1},
		{run: "echo '01/03/2026 10:00:00 x' | bmgrep --since=2026-02-01 x", stderr: "day and month cannot be told apart", status: 2},
		{run: "echo '01/03/2026 10:00:00 x' | bmgrep -c --time-format='%d/%m/%Y %T' --since=2026-02-01 x", stdout: "1\n"},
		{run: inUTC + "bmgrep --explain x web prose | tail -3", stdout: "file: web\ntimestamps: %d/%b/%Y:%H:%M:%S, after '[' number 1\nfirst time: 2026-03-01T10:05:00Z\n"},
		{run: "bmgrep --since=soon x", stderr: `--since: "soon" is not a time`, status: 2},
		{run: "bmgrep --since=today --until=yesterday x", stderr: "--since is later than --until", status: 2},
	})
}

func TestMergesAndCharts(t *testing.T) {
	const inUTC = "export TZ=UTC; "
	check(t, logs(), []script{
		{run: "bmgrep -n --merge -Ee 'fail|b$' web app | cut -d: -f1,2 | xargs", stdout: "app:1 app:3 app:6 web:2 app:7 web:3\n"},
		{run: `bmgrep --merge --json -E 'a$' web app | cut -d'"' -f4,12 | head -3 | xargs -d'\n'`, stdout: "match\"app match\"web match\"app\n"},
		{run: "mkdir d; for i in $(seq 300); do cp web d/$i; done; gzip d/*; ulimit -n 24; bmgrep -h --merge '' d/* | uniq -c | cut -c5-9", stdout: "300 1\n300 2\n300 1\n"},
		{run: "yes $(head -1 web) | head -300000 >big; bmgrep -h --merge 1.1 web big | uniq -c | cut -c1-7", stdout: " 300001\n      1\n"},
		{run: "bmgrep -Eo --tally '^[0-9.]+' web", stdout: "      2 1.1.1.1\n      1 2.2.2.2\n"},
		{run: "bmgrep -Eo --tally=1 '[ab]$' --and 1.1 web", stdout: "      1 a\n"},
		{run: "bmgrep -Eo --tally --replace='<$1>' 'at (\\w+)' app", stdout: "      2 <one>\n      1 <two>\n"},
		{run: `printf 'at one\r\n' | bmgrep --tally --scope=file 'at one' --not late app -`, stdout: "      1 at one\n"},
		{run: "bmgrep -o --json --tally=1 1.1.1.1 web | head -1", stdout: `{"type":"tally","data":{"value":{"text":"1.1.1.1"},"count":2}}` + "\n"},
		{run: onTerminal("bmgrep --color=never -Eo --tally '[ab]$' web"), stdout: "      2 ████████████████████ b\n      1 ██████████           a\n"},
		{run: inUTC + "bmgrep --timeline=10m fail app", stdout: "2026-03-01 10:00:00\t1\n2026-03-01 10:10:00\t0\n2026-03-01 10:20:00\t1\n", stderr: "lacks 1 result before the first timestamp"},
		{run: "TZ=Asia/Kolkata bmgrep --timeline=1h . web; TZ=Asia/Kolkata bmgrep --records --timeline=1d one app", stdout: "2026-03-01 15:00:00\t2\n2026-03-01 16:00:00\t1\n2026-03-01 00:00:00\t2\n"},
		{run: inUTC + "bmgrep --timeline . web | sed -n '1p;$p;$='", stdout: "2026-03-01 10:04:00\t1\n2026-03-01 10:30:00\t1\n14\n"},
		{run: "printf '%s x\\n' 2001-01-01T00:00Z 2026-01-01T00:00Z | bmgrep --timeline=1s x", stderr: "1000000 steps at most", status: 2},
	})
}
