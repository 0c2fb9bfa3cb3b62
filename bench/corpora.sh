#!/usr/bin/env bash
# Lays out the corpora (about 6 GB) and the peers in the current directory, from Debian's packages
# and conda-forge's. Whatever is there already is kept.
set -eu
export DEBIAN_FRONTEND=noninteractive LC_ALL=C

packages=(linux-source-6.1 dict-gcide fortunes-ru fortunes-zh ragout-examples wamerican xz-utils time seqkit zip unzip
	zstd tabix isal lbzip2 git groff pandoc poppler-utils libreoffice-calc)
if ! dpkg -s "${packages[@]}" >/dev/null 2>&1; then
	as_root=()
	((EUID == 0)) || as_root=(sudo)
	"${as_root[@]}" apt-get update -qq
	"${as_root[@]}" apt-get install -y -qq "${packages[@]}"
fi
# Debian's ripgrep and ugrep are major versions behind, and would be easier to beat.
if [ ! -x peers/bin/ugrep ]; then
	command -v micromamba >/dev/null || { echo "micromamba is needed, to install ripgrep and ugrep" >&2 && exit 2; }
	micromamba create -q -y -p "$PWD/peers" --override-channels -c conda-forge ripgrep=15.2.0 ugrep=7.6.0
fi
if [ ! -d tree ]; then
	mkdir -p tree.part
	tar xf /usr/src/linux-source-6.1.tar.xz -C tree.part --strip-components=1
	mv tree.part tree
fi

# Two git checkouts with the kernel's own ignore files. Debian ends the top one with a rule that ignores everything.
checkout() {
	[ -d "$2" ] && return
	cp -a "$1" "$2.part"
	sed '/^\/\*$/d' tree/.gitignore >"$2.part/.gitignore"
	git init -q "$2.part"
	mv "$2.part" "$2"
}
checkout tree tree-git
checkout tree/kernel tree-git-small
[ -e tree-git/.git/index ] || git -C tree-git add --intent-to-add --force . # git grep searches only what is tracked.
# The copies are hard links, so they take no space and share the page cache.
if [ ! -d tree-tenfold ]; then
	mkdir -p tree-tenfold.part
	for i in $(seq 10); do cp -al tree-git "tree-tenfold.part/$i"; done
	mv tree-tenfold.part tree-tenfold
fi
mkdir -p links && ln -sf ../bin/bmgrep links/rg

lay() { [ -e "$1" ] || { echo "making $1" >&2 && "${@:2}" >"$1.part" && mv "$1.part" "$1"; }; }
repeat() { for _ in $(seq "$1"); do cat "$2"; done; }
joined() { find "$@" -print0 | sort -z | xargs -0 cat; }
utf8() { "$@" | iconv -c -f utf-8 -t utf-8 || true; }
utf16() { "$@" | iconv -f utf-8 -t utf-16; }
fasta() { zcat /usr/share/doc/ragout/examples/*/references/*.fasta.gz | seqkit seq -w 60; }
thirdOfIDs() { seqkit seq -ni "$1" | awk 'NR % 3 == 0'; }
zipped() { (cd tree && zip -qr ../net.tmp.zip "$1") && cat net.tmp.zip && rm net.tmp.zip; }
# Refolded to 10,000 bases a line, so that long patterns fit.
genomes() { fasta | grep -v '>' | tr -d '\n' | fold -w 10000 && echo; }
runs() { head -c 200000000 /dev/zero | tr '\0' a | fold -w 100000 && echo; }
every() { awk "NR % $1 == 0" words.txt | head -"$2"; }

lay code.txt joined tree -type f -name '*.[ch]'
lay code-tenth.txt head -c $(($(stat -c%s code.txt) / 10)) code.txt
lay english1.txt utf8 zcat /usr/share/dictd/gcide.dict.dz
lay english.txt repeat 13 english1.txt
lay english1.txt.gz gzip -c english1.txt
lay english1.txt.xz xz -T2 -3 -c english1.txt
lay english1.txt.bz2 lbzip2 -c english1.txt
lay drivers-net.tar.gz tar cz -C tree drivers/net
lay english-part.txt repeat 3 english1.txt
lay wide.txt utf16 repeat 4 english1.txt
lay tiny.txt head -c 4096 english1.txt
lay russian1.txt utf8 joined /usr/share/games/fortunes/ru -type f ! -name '*.dat'
lay russian.txt repeat 72 russian1.txt
lay russian-part.txt repeat 30 russian1.txt
lay chinese.txt repeat 120 /usr/share/games/fortunes/chinese
lay dna1.txt genomes
lay dna.txt repeat 8 dna1.txt
lay genomes1.fa fasta
lay genomes.fa repeat 4 genomes1.fa
lay reads.fa seqkit sliding -s 16 -W 100 genomes1.fa
lay read-ids.txt thirdOfIDs reads.fa
lay drivers-net.zip zipped drivers/net
lay aaaa.txt runs
if [ ! -d tree-papers ]; then
	mkdir -p tree-papers.part
	for i in $(seq 100 399); do
		dd if=english1.txt bs=20000 skip="$i" count=1 status=none | tr -cd 'A-Za-z ,;\n' | sed 's/^ *//' >paper.txt
		if ((i % 3)); then groff -Tpdf paper.txt >"tree-papers.part/$i.pdf"; else pandoc paper.txt -o "tree-papers.part/$i.docx"; fi
	done
	mv tree-papers.part tree-papers
fi
if [ ! -d tree-docx ]; then
	mkdir -p tree-docx.part
	for i in $(seq 100 599); do
		dd if=english1.txt bs=20000 skip="$i" count=1 status=none | tr -cd 'A-Za-z ,;\n' | sed 's/^ *//' | pandoc -o "tree-docx.part/$i.docx"
	done
	mv tree-docx.part tree-docx
fi
lay docx-names.txt find tree-docx -type f
lay paper-names.txt find tree-papers -type f
cat >names-if-has <<'END'
#!/bin/sh
case $2 in *.pdf) pdftotext "$2" - ;; *) pandoc --sandbox --quiet --wrap=none -t plain "$2" ;; esac | grep -q "$1" && echo "$2"
exit 0
END
chmod +x names-if-has
lay words.txt grep -E '^[a-z]{8,}$' /usr/share/dict/american-english
if [ ! -e orders.xlsx ]; then
	awk '{ word[NR] = $0 } END { for (i = 1; i <= 1000000; i++)
		printf "%d,%s,%s,%.2f,2026-%02d-%02d\n", i, word[i * 7919 % NR + 1], word[i % 97 + 1], i * 37 % 99991 / 100, i % 12 + 1, i % 28 + 1 }' words.txt >orders.csv
	soffice "-env:UserInstallation=file://$PWD/office" --headless --convert-to xlsx orders.csv >/dev/null
fi
lay words10.txt every 3800 10
lay words1000.txt every 38 1000
# These are shaped like the rules that classify user agents.
agents() { sed -n -e '1~3s,.*,(\u&)/(\\d+),p' -e '2~3s|.*|; ?(\u&[^;/]{0,50}?) Build|p' -e '3~3s|.*|\\b(&)(?:/(\\d+))?|p' words1000.txt; }
lay agents-list.txt agents
lay ids.txt seq 1000000
lay idlines.txt seq 500000 3500000

if [ -e web.log ]; then
	lay jobs-tenth.log head -n $(($(wc -l <jobs.log) / 10)) jobs.log
	lay web.log.gz gzip -c web.log
	lay web-part.log head -n 500000 web.log
	lay web-head.log head -n 50000 web.log
	lay app-part.jsonl head -n 500000 app.jsonl
	[ -d tree-logs ] || { mkdir tree-logs && split -n l/100 -d --filter='gzip >$FILE.gz' web.log tree-logs/web.log.; }
	lay web.log.bgz bgzip -c web.log
	lay web.log.zst zstd -qc web.log
fi
