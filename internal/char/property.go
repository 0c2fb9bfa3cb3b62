package char

import (
	"strings"
	"unicode"
)

// Property returns the class that \p{name} stands for in PCRE2: a category, a script or a binary
// property, whatever its case, spaces and hyphens. It returns nil if there is none.
func Property(name string) *Class {
	key := looseName(name)
	for _, prefix := range []string{"sc=", "sc:", "script=", "script:"} {
		key = strings.TrimPrefix(key, prefix)
	}
	switch key {
	case "any":
		return &Class{in: tables{{R32: []unicode.Range32{{Lo: 0, Hi: unicode.MaxRune, Stride: 1}}}}}
	case "ascii":
		return &Class{in: tables{{R16: []unicode.Range16{{Lo: 0, Hi: unicode.MaxASCII, Stride: 1}}}}}
	case "l&", "lc":
		return &Class{in: tables{unicode.Lu, unicode.Ll, unicode.Lt}}
	case "xan":
		return &Class{in: tables{unicode.L, unicode.N}}
	case "xwd":
		return &Class{in: tables{unicode.L, unicode.N, only("_")}}
	case "xsp", "xps":
		return &Class{in: tables{unicode.White_Space}}
	}
	for _, named := range []map[string]*unicode.RangeTable{unicode.Categories, unicode.Scripts, unicode.Properties} {
		for name, table := range named {
			if looseName(name) == key {
				return &Class{in: tables{table}}
			}
		}
	}
	return nil
}

func looseName(name string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(" -_", r) {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
}
