package cli

import (
	"fmt"
	"strings"

	"bmgrep/internal/walk/filetype"
)

// generate returns the man page, or the completions for a shell.
func generate(kind string, p *persona) string {
	switch name, flags := p.wording.name, p.completedFlags(); kind {
	case "bash":
		return bashCompletion(name, flags)
	case "zsh":
		return zshCompletion(name, flags)
	case "fish":
		return fishCompletion(name, flags)
	case "powershell":
		return powerShellCompletion(name, flags)
	}
	return manPage(p)
}

// completedFlags returns the listed flags with all their choices, and the opposite of each.
func (p *persona) completedFlags() []flag {
	all := listed(p.flags())
	n := normaliser{flags: p.flags()}
	for i, f := range all {
		if f.isType {
			all[i].choices = strings.Join(append(p.defaults.files.typeTable().Names(), filetype.All), " ")
		}
		opposite := flag{names: oppositeName(f.name())}
		own := n.exact(opposite.names)
		if own != nil {
			opposite = *own
		}
		isTakenBack := len(f.name()) > 1 && !isAmong(f.name(), "no-config help version generate")
		if isTakenBack && opposite.help == "" {
			opposite.help = "take back --" + f.name()
			all = append(all, opposite)
		}
	}
	return all
}

func singleQuoted(text string) string { return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'" }

func bashCompletion(program string, flags []flag) string {
	var names []string
	var cases, switches strings.Builder
	for _, f := range flags {
		if len(f.spellings()[0]) == 2 && !f.needsValue() {
			switches.WriteString(f.spellings()[0][1:])
		}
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
	return fmt.Sprintf(`_%[1]s() {
	local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD-1]} words=
	# Bash splits --flag=value into three words.
	if [[ $word == = ]]; then
		word= before+==
	elif [[ $before == = ]]; then
		before=${COMP_WORDS[COMP_CWORD-2]}=
	elif [[ $before =~ ^-[%[2]s]+(.)$ ]]; then
		before=-${BASH_REMATCH[1]}
	fi
	case $before in
%[3]s	*) [[ $word == -* ]] && words=%[4]s ;;
	esac
	COMPREPLY=($(compgen -W "$words" -- "$word"))
}
complete -o default -F _%[1]s %[1]s
`, program, &switches, &cases, singleQuoted(strings.Join(names, " ")))
}

func zshCompletion(program string, flags []flag) string {
	var script strings.Builder
	script.WriteString("#compdef " + program + "\n\n_arguments -s -S \\\n")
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
			case f.value != "" && len(spelling) > 2:
				joint, value = "=-", "::"+strings.Trim(f.value, "[]")+":"+action
			}
			fmt.Fprintf(&script, "\t%s \\\n", singleQuoted("*"+spelling+joint+"["+f.help+"]"+value))
		}
	}
	script.WriteString("\t'*:file:_files'\n")
	return script.String()
}

func powerShellCompletion(program string, flags []flag) string {
	var names []string
	for _, f := range flags {
		names = append(names, f.spellings()...)
	}
	return fmt.Sprintf(`Register-ArgumentCompleter -Native -CommandName %s -ScriptBlock {
	param($word)
	if ($word.StartsWith('-')) { '%s'.Split(' ') | Where-Object { $_.StartsWith($word) } }
}
`, program, strings.Join(names, " "))
}

func fishCompletion(program string, flags []flag) string {
	var script strings.Builder
	for _, f := range flags {
		script.WriteString("complete -c " + program)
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
