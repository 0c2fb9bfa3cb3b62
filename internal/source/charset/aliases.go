package charset

// aliases has a line for each encoding: its key, and then the keys of its other names. Those are the
// aliases in the IANA registry of character sets, or else the labels in the WHATWG Encoding Standard.
// The table is a string because a map would have to be built at every start.
const aliases = `utf8 ascii usascii cp65001 csutf8 unicode11utf8 unicode20utf8 xunicode20utf8
utf8 isoir6 ansix341968 ansix341986 iso646irv1991 iso646us us cp367 csascii
utf16le utf16 ucs2 ucs2le iso10646ucs2 csunicode csutf16 csutf16le unicode unicodefeff
utf16be ucs2be csutf16be unicodefffe
utf32le utf32 csutf32 csutf32le
utf32be csutf32be iso10646ucs4 csucs4
iso88591 latin1 l1 iso885911987 isoir100 cp819 csisolatin1
iso88592 latin2 l2 iso885921987 isoir101 csisolatin2
iso88593 latin3 l3 iso885931988 isoir109 csisolatin3
iso88594 latin4 l4 iso885941988 isoir110 csisolatin4
iso88595 cyrillic iso885951988 isoir144 csisolatincyrillic
iso88596 arabic iso885961987 isoir127 ecma114 asmo708 csisolatinarabic csiso88596e csiso88596i
iso88597 greek greek8 iso885971987 isoir126 elot928 ecma118 csisolatingreek suneugreek
iso88598 hebrew iso885981988 isoir138 csisolatinhebrew csiso88598e csiso88598i visual logical
iso88599 latin5 l5 iso885991989 isoir148 csisolatin5
iso885910 latin6 l6 iso8859101992 isoir157 csisolatin6
iso885913 latin7 csiso885913
iso885914 latin8 l8 iso8859141998 isoir199 isoceltic csiso885914
iso885915 latin9 l9 csiso885915 csisolatin9
iso885916 latin10 l10 iso8859162001 isoir226 csiso885916
cp37 cp037 ebcdiccpus ebcdiccpca ebcdiccpwt ebcdiccpnl csibm037
cp437 437 cspc8codepage437
cp850 850 cspc850multilingual
cp852 852 cspcp852
cp855 855 csibm855
cp858 ccsid00858 cp00858 pcmultilingual850euro csibm00858
cp860 860 csibm860
cp862 862 cspc862latinhebrew
cp863 863 csibm863
cp865 865 csibm865
cp866 866 csibm866
cp874 tis620 cstis620 iso885911 cswindows874 dos874
cp1047 csibm1047
cp1140 ccsid01140 cp01140 ebcdicus37euro csibm01140
cp1250 cswindows1250 xcp1250
cp1251 cswindows1251 xcp1251
cp1252 cswindows1252 xcp1252
cp1253 cswindows1253 xcp1253
cp1254 cswindows1254 xcp1254
cp1255 cswindows1255 xcp1255
cp1256 cswindows1256 xcp1256
cp1257 cswindows1257 xcp1257
cp1258 cswindows1258 xcp1258
koi8r koi koi8 cskoi8r
koi8u koi8ru cskoi8u
macintosh mac macroman xmacroman csmacintosh
macintoshcyrillic maccyrillic xmaccyrillic xmacukrainian
shiftjis sjis xsjis cp932 cp31j cswindows31j cpkanji csshiftjis
eucjp xeucjp extendedunixcodepackedformatforjapanese cseucpkdfmtjapanese
iso2022jp csiso2022jp
euckr cp949 korean ksc5601 ksc56011987 ksc56011989 isoir149 csksc56011987 cseuckr
gbk xgbk gb2312 gb231280 cp936 chinese isoir58 csiso58gb231280 csgbk csgb2312
gb18030 csgb18030
big5 cp950 big5hkscs csbig5 csbig5hkscs cnbig5 xxbig5`
