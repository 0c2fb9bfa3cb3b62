version: "2"
run:
  relative-path-mode: gomod
linters:
  default: standard
  enable: [errorlint, gocritic, misspell, nolintlint, revive, unconvert, unparam, usetesting, wastedassign]
  settings:
    errcheck:
      # Closing what was only read cannot lose anything.
      exclude-functions: [(*os.File).Close, golang.org/x/sys/unix.Close, os.RemoveAll]
    staticcheck:
      # QF1001 would turn every !(a && b) inside out.
      checks: [all, -QF1001]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
