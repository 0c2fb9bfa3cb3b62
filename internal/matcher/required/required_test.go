package required

import (
	"testing"

	"bmgrep/internal/matcher/syntax"
)

func TestWhatAnExpressionRequires(t *testing.T) {
	for expression, want := range map[string]string{
		`Straße`: `"straße"`, `foo.*bar`: `"foo" and "bar"`, `colou?r`: `"color" or "colour"`, `[Ff]oo\b(a|b){2}`: `"fooaa" or "fooab" or "fooba" or "foobb"`,
		`kvm_\w+_reset|tcp`: `("kvm_" and "_reset") or "tcp"`, `x(ab)+y`: `"xab" and "aby"`, `a|.`: ``, `(foo)*`: ``, `a{3}b{0}`: `"aaa"`,
	} {
		e, err := syntax.Parse([][]byte{[]byte(expression)}, syntax.Options{Dialect: syntax.Perl})
		if err != nil {
			t.Fatal(err)
		}
		if got := Of(e.Tree).String(); got != want {
			t.Errorf("%s: %s, want %s", expression, got, want)
		}
	}
}
