name: bmgrep
version: ${VERSION}
arch: ${ARCH}
section: utils
priority: optional
maintainer: The bmgrep authors
license: MIT
description: |
  fast replacement for grep
  Searches files, trees and compressed logs with vectorised Boyer-Moore.
contents:
  - {src: dist/work/bmgrep, dst: /usr/bin/bmgrep}
  - {src: dist/work/bmgrep.1.gz, dst: /usr/share/man/man1/bmgrep.1.gz}
  - {src: dist/work/common/completions/bmgrep.bash, dst: /usr/share/bash-completion/completions/bmgrep}
  - {src: dist/work/common/completions/_bmgrep, dst: /usr/share/zsh/vendor-completions/_bmgrep}
  - {src: dist/work/common/completions/bmgrep.fish, dst: /usr/share/fish/vendor_completions.d/bmgrep.fish}
  - {src: LICENSE, dst: /usr/share/doc/bmgrep/copyright}
  - {src: dist/work/common/THIRD-PARTY-LICENSES, dst: /usr/share/doc/bmgrep/THIRD-PARTY-LICENSES}
  - {src: README.md, dst: /usr/share/doc/bmgrep/README.md}
  - {src: docs, dst: /usr/share/doc/bmgrep/docs, type: tree}
  - {src: testdata, dst: /usr/share/doc/bmgrep/testdata, type: tree}
suggests:
  - poppler-utils
  - libarchive-tools
  - brotli
