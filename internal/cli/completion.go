package cli

import (
	"fmt"
	"strings"
)

// generate returns the man page, or the completions for a shell.
func generate(kind string, p *persona) string {
	flags := listed(p.flags())
	switch kind {
	case "bash":
		return bashCompletion(flags)
	case "zsh":
		return zshCompletion(flags)
	case "fish":
		return fishCompletion(flags)
	}
	return manPage(p)
}

func singleQuoted(text string) string { return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'" }

func bashCompletion(flags []flag) string {
	var names []string
	var cases strings.Builder
	for _, f := range flags {
		names = append(names, f.spellings()...)
		if f.choices == "" {
			continue
		}
		before := strings.Join(f.spellings(), "=|") + "="
		if f.needsValue() {
			before += "|" + strings.Join(f.spellings(), "|")
		}
		fmt.Fprintf(&cases, "\t%s) words=%s ;;\n", before, singleQuoted(f.choices))
	}
	return fmt.Sprintf(`_bmgrep() {
	local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD-1]} words=
	# Bash splits --flag=value into three words.
	if [[ $word == = ]]; then
		word= before+==
	elif [[ $before == = ]]; then
		before=${COMP_WORDS[COMP_CWORD-2]}=
	fi
	case $before in
%s	*) [[ $word == -* ]] && words=%s ;;
	esac
	COMPREPLY=($(compgen -W "$words" -- "$word"))
}
complete -o default -F _bmgrep bmgrep
`, &cases, singleQuoted(strings.Join(names, " ")))
}

func zshCompletion(flags []flag) string {
	var script strings.Builder
	script.WriteString("#compdef bmgrep\n\n_arguments -s -S \\\n")
	for _, f := range flags {
		action := " "
		if f.choices != "" {
			action = "(" + f.choices + ")"
		} else if f.value == "FILE" {
			action = "_files"
		}
		for _, spelling := range f.spellings() {
			joint, value := "", ""
			switch {
			case f.needsValue() && len(spelling) == 2:
				joint, value = "+", ":"+f.value+":"+action
			case f.needsValue():
				joint, value = "=", ":"+f.value+":"+action
			case f.value != "":
				joint, value = "=-", "::"+strings.Trim(f.value, "[]")+":"+action
			}
			fmt.Fprintf(&script, "\t%s \\\n", singleQuoted("*"+spelling+joint+"["+f.help+"]"+value))
		}
	}
	script.WriteString("\t'*:file:_files'\n")
	return script.String()
}

func fishCompletion(flags []flag) string {
	var script strings.Builder
	for _, f := range flags {
		script.WriteString("complete -c bmgrep")
		for _, spelling := range f.spellings() {
			long, isLong := strings.CutPrefix(spelling, "--")
			if isLong {
				script.WriteString(" -l " + long)
			} else {
				script.WriteString(" -s " + spelling[1:])
			}
		}
		if f.needsValue() {
			script.WriteString(" -r")
		}
		if f.value != "" && f.value != "FILE" {
			script.WriteString(" -f -a " + singleQuoted(f.choices))
		}
		script.WriteString(" -d " + singleQuoted(f.help) + "\n")
	}
	return script.String()
}
