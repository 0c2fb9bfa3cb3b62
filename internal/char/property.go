package char

import (
	"cmp"
	"strings"
	"unicode"
)

// Property returns the class that \p{name} stands for in PCRE2: a general category, a script with its
// extensions, or a binary property. Case, spaces, hyphens and underscores in the name do not matter. It
// returns nil if there is no such class.
func Property(name string) *Class {
	key := strings.ReplaceAll(looseName(name), ":", "=")
	kind, value, hasKind := strings.Cut(key, "=")
	switch {
	case !hasKind:
		return cmp.Or(special(key), category(key), script(key, true), binaryProperty(key))
	case kind == "sc" || kind == "script":
		return script(value, false)
	case kind == "scx" || kind == "scriptextensions":
		return script(value, true)
	case kind == "gc" || kind == "generalcategory":
		return category(value)
	}
	return nil
}

// GraphemeBreak returns the characters of a class of Unicode's grapheme rules, such as "Extend".
func GraphemeBreak(name string) *Class { return classOf(ucdTable("gcb=" + name)) }

func classOf(table *unicode.RangeTable) *Class {
	if table == nil {
		return nil
	}
	return &Class{in: tables{table}}
}

// special returns the classes that PCRE2 adds to Unicode's.
func special(key string) *Class {
	switch key {
	case "any":
		return classOf(&unicode.RangeTable{R32: []unicode.Range32{{Lo: 0, Hi: unicode.MaxRune, Stride: 1}}})
	case "ascii":
		return classOf(&unicode.RangeTable{R16: []unicode.Range16{{Lo: 0, Hi: unicode.MaxASCII, Stride: 1}}})
	case "l&":
		return classOf(unicode.LC)
	case "xan":
		return &Class{in: tables{unicode.L, unicode.N}}
	case "xwd":
		return &Class{in: tables{unicode.L, unicode.N, only("_")}}
	case "xsp", "xps":
		return classOf(unicode.White_Space)
	}
	return nil
}

func category(key string) *Class {
	for long, short := range unicode.CategoryAliases {
		if looseName(long) == key {
			return classOf(unicode.Categories[short])
		}
	}
	for short, table := range unicode.Categories {
		if looseName(short) == key {
			return classOf(table)
		}
	}
	return nil
}

// script returns the characters of a script. Its extensions are the characters that it shares with a few
// other scripts, such as the long-vowel mark of both Japanese syllabaries.
func script(key string, withExtensions bool) *Class {
	short, long := ucdNames("script", key)
	class, extensions := classOf(unicode.Scripts[long]), ucdTable("extends="+short)
	if class != nil && withExtensions && extensions != nil {
		class.in = append(class.in, extensions)
	}
	return class
}

func binaryProperty(key string) *Class {
	_, long := ucdNames("property", key)
	return classOf(cmp.Or(unicode.Properties[long], ucdTable(long)))
}

func looseName(name string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(" -_", r) {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
}
