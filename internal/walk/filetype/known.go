package filetype

// known has a line for each type: its names, and its globs.
const known = `ada: *.adb *.ads
asciidoc: *.adoc *.asciidoc
asm: *.asm *.s *.S
awk: *.awk
bat batch: *.bat *.cmd
bazel: *.bazel *.bzl BUILD WORKSPACE
c: *.c *.h *.h.in
clojure: *.clj *.cljc *.cljs *.edn
cmake: *.cmake CMakeLists.txt
config: *.cfg *.conf *.config *.ini
cpp: *.C *.H *.c++ *.cc *.cpp *.cxx *.h *.h++ *.hh *.hpp *.hxx *.inl *.ipp
cs csharp: *.cs *.csx
css: *.css *.scss
csv: *.csv *.tsv
cuda: *.cu *.cuh
dart: *.dart
diff: *.diff *.patch
docker: *.dockerfile Containerfile Dockerfile Dockerfile.*
elisp: *.el
elixir: *.eex *.ex *.exs *.heex
elm: *.elm
erlang: *.erl *.hrl
fasta: *.fa *.faa *.fasta *.ffn *.fna *.fa.gz *.fasta.gz *.fna.gz
fastq: *.fastq *.fq *.fastq.gz *.fq.gz
fish: *.fish
fortran: *.F *.F90 *.f *.f03 *.f08 *.f77 *.f90 *.f95 *.for
fsharp: *.fs *.fsi *.fsx
go: *.go
gradle: *.gradle *.gradle.kts
graphql: *.gql *.graphql
groovy: *.gradle *.groovy
h: *.h *.hh *.hpp
haskell: *.cabal *.hs *.hsc *.lhs
html: *.htm *.html *.xhtml
java: *.java *.jsp *.properties
js javascript: *.cjs *.js *.jsx *.mjs *.vue
json: *.json *.json5 *.jsonc
jsonl: *.jsonl *.ndjson
julia: *.jl
jupyter: *.ipynb
kotlin: *.kt *.kts
less: *.less
lisp: *.el *.lisp *.lsp *.scm
log: *.log *.log.[0-9]*
lua: *.lua
make: *.mak *.mk GNUmakefile Makefile Makefile.* makefile
matlab: *.m
md markdown: *.markdown *.md *.mdown *.mdx *.mkd
meson: meson.build meson.options meson_options.txt
nim: *.nim *.nimble *.nims
nix: *.nix
objc: *.h *.m *.mm
ocaml: *.ml *.mli *.mll *.mly
org: *.org
pascal: *.dpr *.pas *.pp
perl: *.PL *.perl *.pl *.pm *.pod *.t
php: *.php *.phtml
protobuf: *.proto
ps powershell: *.ps1 *.psd1 *.psm1
py python: *.py *.pyi *.pyw
r: *.R *.Rmd *.r
rst: *.rst
ruby: *.gemspec *.rake *.rb Gemfile Rakefile
rust: *.rs
sass: *.sass *.scss
scala: *.sbt *.scala
sh shell: *.bash *.ksh *.sh *.zsh .bash_profile .bashrc .profile .zshrc
sql: *.psql *.sql
svelte: *.svelte
svg: *.svg
swift: *.swift
tcl: *.tcl
tex: *.bib *.cls *.ltx *.sty *.tex
tf terraform: *.tf *.tfvars
toml: *.toml Cargo.lock
ts typescript: *.cts *.mts *.ts *.tsx
txt: *.txt
verilog: *.sv *.svh *.v *.vh
vhdl: *.vhd *.vhdl
vim: *.vim .vimrc vimrc
vue: *.vue
xml: *.dtd *.xml *.xsd *.xsl *.xslt
yaml: *.yaml *.yml
zig: *.zig
`
