package convert

import (
	"net/url"
	"os"
	"path/filepath"
	"strings"
)

// LibreOffice is the program that reads the binary formats of Office.
func LibreOffice() Program {
	return Program{Name: "soffice", DebianPackage: "libreoffice-writer, libreoffice-calc or libreoffice-impress"}
}

// An OfficeJob says how LibreOffice converts one file to OpenDocument.
type OfficeJob struct {
	Input, Output          string
	Arguments, Environment []string
	// Readable has the paths that it needs to read, beside those that any program does.
	Readable []string
}

// NewOfficeJob returns the job for a doc, xls or ppt file, in a home that WriteOfficeProfile has set up.
func NewOfficeJob(home, suffix string) OfficeJob {
	target := map[string]string{"doc": "odt", "xls": "ods", "ppt": "odp"}[suffix]
	input := filepath.Join(home, "document."+suffix)
	profile := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(home), "/")}
	return OfficeJob{
		Input:       input,
		Output:      filepath.Join(home, "document."+target),
		Arguments:   []string{"-env:UserInstallation=" + profile.String(), "--headless", "--norestore", "--convert-to", target, "--outdir", home, input},
		Environment: []string{"HOME=" + home, "TMPDIR=" + home, "XDG_CONFIG_HOME=" + home, "XDG_CACHE_HOME=" + home},
		Readable:    []string{home, "/etc/libreoffice", "/var/lib/libreoffice", "/var/spool/libreoffice", "/var/cache/fontconfig"},
	}
}

// WriteOfficeProfile gives a home the settings under which LibreOffice runs no macro and follows no link. The
// values that mean "never" differ between Writer and Calc.
func WriteOfficeProfile(home string) error {
	settings := `<?xml version="1.0" encoding="UTF-8"?><oor:items xmlns:oor="http://openoffice.org/2001/registry">`
	for _, s := range [...]struct{ path, name, value string }{
		{"Common/Security/Scripting", "DisableMacrosExecution", "true"},
		{"Common/Security/Scripting", "MacroSecurityLevel", "3"},
		{"Common/Security/Scripting", "BlockUntrustedRefererLinks", "true"},
		{"Writer/Content/Update", "Link", "0"},
		{"Calc/Content/Update", "Link", "1"},
	} {
		settings += `<item oor:path="/org.openoffice.Office.` + s.path + `"><prop oor:name="` + s.name + `"><value>` + s.value + `</value></prop></item>`
	}
	folder := filepath.Join(home, "user")
	err := os.Mkdir(folder, 0o700)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(folder, "registrymodifications.xcu"), []byte(settings+"</oor:items>"), 0o600)
}
