package cli

import (
	"cmp"
	"net/url"
	"os"
	"os/exec"
	"strings"

	"bmgrep/output"
)

// linkFormats has the names that --hyperlink-format takes in place of an address. The first is the default.
var linkFormats = []struct{ name, format string }{
	{"file", "file://{host}{path}"},
	{"default", "file://{host}{path}"},
	{"kitty", "file://{host}{path}#{line}"},
	{"vscode", "vscode://file{path}:{line}:{column}"},
	{"vscode-insiders", "vscode-insiders://file{path}:{line}:{column}"},
	{"grep+", "grep+://{path}:{line}"},
	{"vscodium", "vscodium://file{path}:{line}:{column}"},
	{"cursor", "cursor://file{path}:{line}:{column}"},
	{"idea", "idea://open?file={path}&line={line}&column={column}"},
	{"macvim", "mvim://open?url=file://{path}&line={line}&column={column}"},
	{"textmate", "txmt://open?url=file://{path}&line={line}&column={column}"},
}

func linkFormatNames() string {
	var names []string
	for _, f := range linkFormats {
		names = append(names, f.name)
	}
	return strings.Join(names, " ")
}

func setLinkFormat(o *options, format string) error {
	for _, f := range linkFormats {
		if f.name == format {
			format = f.format
		}
	}
	if format == "" || format == "none" {
		o.report.linkFormat = ""
		return nil
	}
	subsystem := os.Getenv("WSL_DISTRO_NAME")
	if subsystem != "" {
		subsystem = "wsl$/" + url.PathEscape(subsystem)
	}
	o.report.linkFormat = strings.ReplaceAll(format, "{wslprefix}", subsystem)
	_, err := output.NewHyperlink(o.report.linkFormat, "")
	return err
}

func setLinks(o *options, when string) (err error) {
	o.report.links, err = parseWhen(when)
	o.report.linkFormat = cmp.Or(o.report.linkFormat, linkFormats[0].format)
	return err
}

// hyperlink returns nil if names are not to be links.
func (r *reportOptions) hyperlink() *output.Hyperlink {
	if r.linkFormat == "" {
		return nil
	}
	link, _ := output.NewHyperlink(r.linkFormat, r.host()) // The format was checked when it was set.
	return link
}

func (r *reportOptions) host() (name string) {
	if r.hostProgram != "" {
		printed, _ := exec.Command(r.hostProgram).Output()
		name = strings.TrimSpace(string(printed))
	}
	if name == "" && os.PathSeparator == '/' { // On Windows, a host would make the link lead to a shared folder.
		name, _ = os.Hostname()
	}
	return name
}
