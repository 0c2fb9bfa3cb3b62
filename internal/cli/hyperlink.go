package cli

import (
	"cmp"
	"os"
	"strings"

	"bmgrep/output"
)

// linkFormats has the names that --hyperlink-format takes in place of an address. The first is the default.
var linkFormats = []struct{ name, format string }{
	{"file", "file://{host}{path}"},
	{"default", "file://{host}{path}"},
	{"kitty", "file://{host}{path}#{line}"},
	{"vscode", "vscode://file{path}:{line}:{column}"},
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

func setLinkFormat(o *options, format string) (err error) {
	o.report.hyperlink = nil
	if format == "" || format == "none" {
		return nil
	}
	for _, f := range linkFormats {
		if f.name == format {
			format = f.format
		}
	}
	host := ""
	if os.PathSeparator == '/' { // On Windows, a host would make the link lead to a shared folder.
		host, _ = os.Hostname()
	}
	o.report.hyperlink, err = output.NewHyperlink(format, host)
	return err
}

func setLinks(o *options, when string) (err error) {
	o.report.links, err = parseWhen(when)
	if o.report.hyperlink != nil {
		return err
	}
	return cmp.Or(err, setLinkFormat(o, linkFormats[0].name))
}
