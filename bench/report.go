//go:build linux

package main

import (
	"cmp"
	"fmt"
	"math"
	"os/exec"
	"slices"
	"strings"
)

func report(outcomes []outcome) string {
	variants := slices.DeleteFunc([]string{"bmgrep", "AVX2", oneCore}, func(variant string) bool {
		return !slices.ContainsFunc(outcomes, func(o outcome) bool { return o.times[variant] > 0 })
	})
	header := []string{"Case", "grep", "ripgrep", "ugrep"}
	for _, variant := range variants {
		header = append(header, variant, "Ratio")
	}
	t := newTable(header...)
	for _, o := range outcomes {
		cells := []string{o.name}
		for _, peer := range []string{"grep", "ripgrep", "ugrep"} {
			switch {
			case o.times[peer] == 0:
				cells = append(cells, "")
			case o.times[peer] >= o.patience:
				cells = append(cells, "stopped")
			case o.wrong[peer]:
				cells = append(cells, milliseconds(o.times[peer])+" !")
			default:
				cells = append(cells, milliseconds(o.times[peer]))
			}
		}
		for _, variant := range variants {
			if o.times[variant] == 0 {
				cells = append(cells, "", "")
			} else {
				cells = append(cells, milliseconds(o.times[variant]), fmt.Sprintf("%.2f", o.ratio(variant)))
			}
		}
		t.row(cells...)
	}
	t.WriteString("\n")
	for _, variant := range variants {
		logSum, lost := 0.0, []string(nil)
		for _, o := range outcomes {
			logSum += math.Log(o.ratio(variant))
			if o.ratio(variant) > 1 {
				lost = append(lost, o.name)
			}
		}
		if len(outcomes) > 0 && outcomes[0].times[variant] > 0 {
			worst := slices.MaxFunc(outcomes, func(a, b outcome) int { return cmp.Compare(a.ratio(variant), b.ratio(variant)) })
			fmt.Fprintf(&t.Builder, "- **%s**: geometric mean %.2f of %d cases; the worst is %s, at %.2f. Cases lost: %s.\n", variant,
				math.Exp(logSum/float64(len(outcomes))), len(outcomes), worst.name, worst.ratio(variant), cmp.Or(strings.Join(lost, ", "), "none"))
		}
	}
	return t.String()
}

func setting(binary string) string {
	const script = `echo "- $(grep -m1 'model name' /proc/cpuinfo | cut -d: -f2 | xargs), family $(grep -m1 'cpu family' /proc/cpuinfo | tr -dc 0-9), $(nproc) cores, Linux $(uname -r | cut -d- -f1), $(df --output=fstype . | tail -1)"
echo "- $("$0" -V | xargs), built by $(go env GOVERSION) with no flags"
echo "- $(grep -V | head -1), $(peers/bin/rg -V | cut -d' ' -f1-2), $(peers/bin/ugrep -V | head -1 | cut -d' ' -f1-2)"`
	out, _ := exec.Command("bash", "-c", script, binary).Output()
	return string(out)
}
