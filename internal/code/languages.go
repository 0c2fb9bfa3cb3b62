package code

import "slices"

// languages returns the table of languages.
func languages() []*Language {
	return []*Language{
		c(), cPlusPlus(), cSharp(), golang(), java(), kotlin(), swift(), rust(), php(), shell(), python(), ruby(),
		javaScript(".js .mjs .cjs .jsx .tsx", "node nodejs bun", "/<"),
		javaScript(".ts .mts .cts", "deno ts-node tsx", "/"), // Here "<" may start a cast, and never starts JSX.
		sql(), lua(), yaml(), toml(), html(), css(".css"), css(".scss .less", delimiter{kind: Comments, open: "//", traits: startsWord}),
		{files: ".md .markdown .mdx", outline: (*parser).findSections},
	}
}

func lineComment(open string) delimiter { return delimiter{kind: Comments, open: open} }

func slashComments(traits trait) []delimiter {
	return []delimiter{lineComment("//"), {kind: Comments, open: "/*", close: "*/", traits: multiline | traits}}
}

// quoted returns the string that the same mark opens and closes.
func quoted(quote string, traits trait) delimiter {
	return delimiter{kind: Strings, open: quote, close: quote, traits: traits}
}

func (d delimiter) after(prefixes string) delimiter {
	d.prefixes = prefixes
	return d
}

func (d delimiter) interpolating(interpolations string) delimiter {
	d.interpolations = interpolations
	return d
}

// quotedName returns the delimiter of a name in quotes, inside which no string or comment starts.
func quotedName(quote string) delimiter {
	return delimiter{kind: Code, open: quote, close: quote, traits: mustClose}
}

const cReserved = "if else for while do switch case return goto sizeof typeof __typeof__ _Alignas alignas _Static_assert __attribute__ __declspec asm __asm__"

func c() *Language {
	return &Language{
		files: ".c",
		delimiters: []delimiter{
			{kind: Comments, open: "//", traits: escapes}, {kind: Comments, open: "/*", close: "*/", traits: multiline},
			quoted(`"`, escapes|allowsSuffix), quoted("'", escapes|mustClose),
		},
		hook: cLiteral, hookBytes: `"'`, outline: (*parser).findInBraces,
		grammar: grammar{
			keywords:   keywords{typeName: "struct union enum", typedef: "typedef", reserved: cReserved},
			signatures: typedSignatures, hasDirectives: true, hasTags: true, isFlat: true,
		},
	}
}

func cPlusPlus() *Language {
	l := c()
	l.files, l.closures, l.isFlat = ".cc .cpp .cxx .c++ .C .h .hh .hpp .hxx .h++ .inl .ipp .tcc .cu .cuh .ino", "[", false
	l.keywords = keywords{
		typeName: "struct union enum class", typedef: "typedef using", selfNamed: "operator", clause: "requires",
		qualifier: "const volatile noexcept throw override final try mutable",
		reserved:  cReserved + " catch new delete throw decltype noexcept constexpr static_assert requires namespace co_return",
	}
	return l
}

func cSharp() *Language {
	return &Language{
		files: ".cs .csx",
		delimiters: append(slashComments(0),
			quoted(`"""`, multiline|hasFormats).after("$").interpolating("{"),
			quoted(`"`, multiline|doubles|hasFormats).after("$@ @$").interpolating("{"),
			quoted(`"`, multiline|doubles).after("@"),
			quoted(`"""""`, multiline), quoted(`""""`, multiline), quoted(`"""`, multiline),
			quoted(`"`, escapes|hasFormats).after("$").interpolating("{"),
			quoted(`"`, escapes), quoted("'", escapes|mustClose)),
		outline: (*parser).findInBraces,
		grammar: grammar{
			keywords: keywords{
				typeName: "class struct interface enum record", selfNamed: "operator", property: "get set init",
				closure: "delegate", modifier: "async static", clause: "where",
				reserved: "if else for foreach while do switch case when catch using lock fixed return new typeof sizeof nameof in is as await throw namespace delegate",
			},
			arrow: fatArrow, signatures: typedSignatures, hasDirectives: true,
		},
	}
}

func golang() *Language {
	return &Language{
		files:      ".go",
		delimiters: append(slashComments(0), quoted(`"`, escapes), quoted("`", multiline), quoted("'", escapes|mustClose)),
		outline:    (*parser).findInBraces,
		grammar: grammar{
			keywords:   keywords{function: "func", closure: "func", typeName: "type", reserved: "struct interface"},
			endsAtLine: true,
		},
	}
}

func java() *Language {
	return &Language{
		files:      ".java",
		delimiters: append(slashComments(0), quoted(`"""`, escapes|multiline), quoted(`"`, escapes), quoted("'", escapes|mustClose)),
		outline:    (*parser).findInBraces,
		grammar: grammar{
			keywords: keywords{
				typeName: "class interface enum record", clause: "throws extends implements permits",
				reserved: "if else for while do switch case catch try synchronized return new throw instanceof assert",
			},
			wordBytes: "$", arrow: thinArrow, signatures: typedSignatures,
		},
	}
}

func kotlin() *Language {
	return &Language{
		files: ".kt .kts",
		delimiters: append(slashComments(nests),
			quoted(`"""`, multiline).interpolating("${ $"), quoted(`"`, escapes).interpolating("${ $"),
			quoted("'", escapes|mustClose), quotedName("`")),
		outline: (*parser).findInBraces,
		grammar: grammar{
			keywords: keywords{
				function: "fun", selfNamed: "constructor init", typeName: "class interface object typealias",
				closure: "fun", modifier: "suspend", clause: "where",
			},
			closures: "{", endsAtLine: true,
		},
	}
}

func swift() *Language {
	return &Language{
		files: ".swift", programs: "swift",
		delimiters: append(slashComments(nests), quoted(`"""`, escapes|multiline).interpolating(`\(`), quoted(`"`, escapes).interpolating(`\(`)),
		hook:       swiftRawString, hookBytes: `"`, outline: (*parser).findInBraces,
		grammar: grammar{
			keywords: keywords{
				function: "func macro", selfNamed: "init deinit subscript", typeName: "class struct enum protocol actor typealias",
				extension: "extension", property: "var", qualifier: "throws rethrows async", clause: "where", reserved: "let in is as override",
			},
			closures: "{", endsAtLine: true, hasDirectives: true,
		},
	}
}

func rust() *Language {
	return &Language{
		files:      ".rs",
		delimiters: append(slashComments(nests), quoted(`"`, escapes|multiline).after("b c"), quoted(`"`, escapes|multiline)),
		hook:       rustLiteral, hookBytes: `"'`, outline: (*parser).findInBraces,
		grammar: grammar{
			keywords: keywords{
				function: "fn macro_rules", typeName: "struct enum union trait type", extension: "impl",
				modifier: "move async", clause: "where for", reserved: "as in dyn mut",
			},
			closures: "|",
		},
	}
}

func php() *Language {
	return &Language{
		files: ".php .phtml", programs: "php",
		delimiters: append(slashComments(0), lineComment("#"),
			quoted(`"`, escapes|multiline).interpolating(phpInterpolations), quoted("`", escapes|multiline).interpolating(phpInterpolations),
			quoted("'", escapes|multiline)),
		prologue: phpPrologue, hook: phpSyntax, hookBytes: "?</#", outline: (*parser).findInBraces,
		grammar: grammar{
			keywords: keywords{
				function: "function", typeName: "class interface trait enum", closure: "function fn", modifier: "static",
				clause: "extends implements", reserved: "as instanceof",
			},
			wordBytes: "$", arrow: fatArrow,
		},
	}
}

// javaScript also describes TypeScript.
func javaScript(files, programs, hookBytes string) *Language {
	return &Language{
		files: files, programs: programs,
		delimiters: append(slashComments(0), quoted(`"`, escapes|allowsSuffix), quoted("'", escapes|allowsSuffix), quoted("`", escapes|multiline).interpolating("${")),
		prologue:   interpreterLine, hook: javaScriptLiteral, hookBytes: hookBytes, outline: (*parser).findInBraces,
		grammar: grammar{
			keywords: keywords{
				function: "function", typeName: "class interface enum type", closure: "function", modifier: "async",
				clause: "extends implements", reserved: "if else for while switch case catch with return await new typeof in of instanceof as",
			},
			wordBytes: "$#", arrow: fatArrow, signatures: memberSignatures, endsAtLine: true,
		},
	}
}

func shell() *Language {
	return &Language{
		files:    ".sh .bash .zsh .ksh .bats .bashrc .bash_profile .zshrc .profile PKGBUILD",
		programs: "sh bash dash ash ksh zsh",
		delimiters: []delimiter{
			{kind: Comments, open: "#", traits: startsWord},
			quoted(`"`, escapes|multiline|allowsSuffix).interpolating(shellInterpolations),
			quoted("'", escapes|multiline|allowsSuffix).after("$"), quoted("'", multiline|allowsSuffix),
		},
		hook: shellSyntax, hookBytes: `\<`, outline: (*parser).findInBraces,
		grammar: grammar{keywords: keywords{function: "function"}, wordBytes: "-:.+/", signatures: bareSignatures, endsAtLine: true},
	}
}

func python() *Language {
	var strings []delimiter
	for _, d := range []delimiter{quoted(`"""`, escapes|multiline), quoted("'''", escapes|multiline), quoted(`"`, escapes), quoted("'", escapes)} {
		formatted := d.after("f F t T rf fr Rf fR rF Fr RF FR rt tr").interpolating("{")
		formatted.traits |= hasFormats
		strings = append(strings, formatted, d.after("r R b B u U rb br Rb bR rB Br RB BR"), d)
	}
	return &Language{
		files: ".py .pyi .pyw .bzl SConstruct", programs: "python pypy",
		delimiters: slices.Insert(strings, 0, lineComment("#")), outline: (*parser).findByIndentation,
		grammar: grammar{keywords: keywords{function: "def", typeName: "class", closure: "lambda"}, endsAtLine: true},
	}
}

func ruby() *Language {
	return &Language{
		files: ".rb .rake .gemspec .ru Rakefile Gemfile Vagrantfile", programs: "ruby",
		delimiters: []delimiter{
			lineComment("#"), quoted(`"`, escapes|multiline).interpolating("#{"), quoted("`", escapes|multiline).interpolating("#{"),
			quoted("'", escapes|multiline),
		},
		hook: rubyLiteral, hookBytes: "/%<?$=`_", outline: (*parser).findByIndentation,
		grammar: grammar{
			keywords: keywords{
				function: "def", typeName: "class module", closure: "lambda proc",
				resumption: "end rescue ensure else private protected public",
			},
			closures: string(thinArrow), endsAtLine: true,
		},
	}
}

func sql() *Language {
	return &Language{files: ".sql", delimiters: []delimiter{
		lineComment("--"), {kind: Comments, open: "/*", close: "*/", traits: multiline | nests},
		quoted("'", escapes|multiline|doubles).after("E e"), quoted("'", multiline|doubles), quotedName(`"`), quotedName("`"),
	}}
}

func lua() *Language {
	return &Language{
		files: ".lua", programs: "lua luajit",
		delimiters: []delimiter{lineComment("--"), quoted(`"`, escapes), quoted("'", escapes)},
		prologue:   interpreterLine, hook: luaLongBracket, hookBytes: "-[",
	}
}

func yaml() *Language {
	return &Language{
		files:      ".yaml .yml",
		delimiters: []delimiter{{kind: Comments, open: "#", traits: startsWord}, quoted(`"`, escapes|multiline), quoted("'", multiline|doubles)},
		hook:       yamlScalar, hookBytes: `"'|>`,
	}
}

func toml() *Language {
	return &Language{files: ".toml Cargo.lock", delimiters: []delimiter{
		lineComment("#"), quoted(`"""`, escapes|multiline), quoted("'''", multiline), quoted(`"`, escapes), quoted("'", 0),
	}}
}

func html() *Language {
	return &Language{
		files:      ".html .htm .xhtml .xml .svg .vue .svelte",
		delimiters: []delimiter{{kind: Comments, open: "<!--", close: "-->", traits: multiline}, {kind: Strings, open: "<![CDATA[", close: "]]>", traits: multiline | allowsSuffix}},
		hook:       htmlTag, hookBytes: "<",
	}
}

func css(files string, more ...delimiter) *Language {
	return &Language{
		files:      files,
		delimiters: append(more, delimiter{kind: Comments, open: "/*", close: "*/", traits: multiline}, quoted(`"`, escapes), quoted("'", escapes)),
	}
}
