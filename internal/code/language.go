package code

import (
	"bytes"
	"path/filepath"
	"strings"
	"sync"

	"bmgrep/internal/char"
	"bmgrep/internal/simd"
)

// A Language says how to read the files of one kind. Its lists of words are separated by spaces.
type Language struct {
	// files has the suffixes and whole names of its files, and programs the interpreters that a first line may name.
	files, programs string

	// delimiters has the comments and strings. The first that fits is taken.
	delimiters []delimiter
	// hook, if not nil, is tried before the delimiters at each of hookBytes. It reads what no row can describe, and
	// returns its end, or 0 if there is no such thing at the position.
	hook      func(l *lexer, at int) (end int)
	hookBytes string
	// prologue, if not nil, reads what comes before the code of a file, and returns its end.
	prologue func(l *lexer, at int) (end int)

	// outline finds the definitions. If it is nil, git's rule does.
	outline func(*parser)
	grammar

	// The rest is derived from the fields above when the language is first used.
	prepared sync.Once
	opens    char.ByteSet
	skipper  *simd.Skipper
	braces   *simd.Skipper
	roles    map[string]role
	inWord   [256]bool
	// keywordSizes has, for each byte, a bit for the size of each keyword that starts with it. It saves most lookups.
	keywordSizes [256]uint32
}

// A delimiter describes a kind of comment or string.
type delimiter struct {
	kind Kinds
	// close is empty if only the end of the line closes it.
	open, close string
	traits      trait
	// prefixes, if not empty, lists what must stand directly before open.
	prefixes string
	// interpolations lists what starts code inside it. "$" stands for a variable's name, and the others end at
	// the partner of their bracket.
	interpolations string
}

type trait uint16

const (
	escapes      trait = 1 << iota // A backslash takes the meaning from the byte after it.
	multiline                      // It may go on past the end of its line.
	nests                          // Each open inside it needs a close of its own.
	doubles                        // Two of its close in a row do not close it.
	startsWord                     // It opens only where a word could start.
	mustClose                      // Without a close in its line, it is code.
	hasFormats                     // A colon ends the code of an interpolation, and "{{" starts none.
	hasSets                        // It cannot close between square brackets.
	allowsSuffix                   // A letter may follow its close.
)

// A grammar says what definitions look like.
type grammar struct {
	// keywords lists the words of each role.
	keywords keywords
	// wordBytes has the bytes of names, beside letters, digits and the underscore.
	wordBytes string
	// arrow is the mark between the parameters and the body of an anonymous function, or 0.
	arrow mark
	// closures has the marks that start an anonymous function.
	closures string
	// signatures says where a function is known by no keyword, but by its name, parameters and body.
	signatures signatures
	// endsAtLine says that a statement needs no semicolon.
	endsAtLine bool
	// hasDirectives says that lines which start with # are for a preprocessor.
	hasDirectives bool
	// hasTags says that the keyword of a type also stands where the type is only used, as in "struct stat s".
	hasTags bool
	// isFlat says that nothing is defined inside a function.
	isFlat bool
}

type signatures uint8

const (
	noSignatures     signatures = iota
	typedSignatures             // A signature inside a function starts with a type.
	memberSignatures            // A signature is a member of a class or an object.
	bareSignatures              // A signature has nothing in its parentheses.
)

// keywords has a list of words for each role.
type keywords struct {
	function, selfNamed, typeName, extension, typedef, property string
	closure, modifier, qualifier, clause, reserved, resumption  string
}

// A role is a set of the things that a keyword can do.
type role uint16

const (
	startsFunction role = 1 << iota // The name of a function follows.
	namesItself                     // It is a function's keyword and its name, as init is in Swift.
	startsType                      // The name of a type follows.
	extendsType                     // The name of a type follows, but that is defined elsewhere.
	startsTypedef                   // The name of a type ends the statement.
	startsProperty                  // It starts a computed property, or the first accessor of one.
	startsClosure                   // It starts an anonymous function.
	isModifier                      // It may stand before an anonymous function.
	isQualifier                     // It may stand between the parameters and the body.
	startsClause                    // So may it, followed by anything.
	isReserved                      // It is neither the name nor the type of a function.
	resumesBlock                    // It is indented like the first line of a block, and does not end that.
)

// LanguageOf returns the language of a file, by its name or else by its first line. That of an unknown file takes
// everything for code.
func LanguageOf(name string, text []byte) *Language {
	known.once.Do(indexLanguages)
	base := filepath.Base(name)
	for _, key := range [...]string{base, filepath.Ext(base), strings.ToLower(filepath.Ext(base)), "!" + interpreterOf(text)} {
		language := known.byKey[key]
		if language != nil {
			return language.prepare()
		}
	}
	return known.other.prepare()
}

// IsKnown reports whether the comments and strings of the language can be told from its code.
func (l *Language) IsKnown() bool { return len(l.delimiters) > 0 }

var known struct {
	once sync.Once
	// byKey has each language under its suffixes and names, and under its interpreters with "!" before them.
	byKey map[string]*Language
	other Language
}

func indexLanguages() {
	known.byKey = map[string]*Language{}
	for _, language := range languages() {
		for key := range strings.FieldsSeq(language.files) {
			known.byKey[key] = language
		}
		for program := range strings.FieldsSeq(language.programs) {
			known.byKey["!"+program] = language
		}
	}
}

// interpreterOf returns the program that a "#!" line names, without its version.
func interpreterOf(text []byte) string {
	const longest = 256
	if !hasPrefix(text, "#!") {
		return ""
	}
	line, _, _ := bytes.Cut(text[2:min(len(text), longest)], []byte("\n"))
	for word := range strings.FieldsSeq(string(line)) {
		program := word[strings.LastIndexByte(word, '/')+1:]
		if program != "env" && !strings.HasPrefix(word, "-") && !strings.Contains(word, "=") {
			return strings.TrimRight(program, "0123456789.")
		}
	}
	return ""
}

func (l *Language) prepare() *Language {
	l.prepared.Do(func() {
		l.opens = setOf(l.hookBytes)
		for _, d := range l.delimiters {
			l.opens.Add(d.open[0])
		}
		l.skipper, l.braces = simd.NewSkipper(simd.Best(), l.opens), simd.NewSkipper(simd.Best(), setOf("{}"))
		for b := range l.inWord {
			l.inWord[b] = isWordByte(byte(b)) || strings.IndexByte(l.wordBytes, byte(b)) >= 0
		}
		l.roles = l.keywords.roles()
		for keyword := range l.roles {
			l.keywordSizes[keyword[0]] |= 1 << len(keyword)
		}
	})
	return l
}

func (k *keywords) roles() map[string]role {
	roles := map[string]role{}
	for r, words := range map[role]string{
		startsFunction: k.function, namesItself: k.selfNamed, startsType: k.typeName, extendsType: k.extension,
		startsTypedef: k.typedef, startsProperty: k.property, startsClosure: k.closure, isModifier: k.modifier,
		isQualifier: k.qualifier, startsClause: k.clause, isReserved: k.reserved, resumesBlock: k.resumption,
	} {
		for word := range strings.FieldsSeq(words) {
			roles[word] |= r
		}
	}
	return roles
}

func setOf(members string) (set char.ByteSet) {
	for _, b := range []byte(members) {
		set.Add(b)
	}
	return set
}
