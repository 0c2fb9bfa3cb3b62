package numfmt

import "testing"

func TestCellsReadAsTheyAreShown(t *testing.T) {
	for _, c := range []struct{ code, stored, want string }{
		{"General", "19.989999999999998", "19.99"},
		{"General", "1234567890123", "1234567890123"},
		{"General", "1.5E-3", "0.0015"},
		{"General", "2.50", "2.5"},
		{`General" kg"`, "-2.5", "-2.5 kg"},
		{"0.00", "1.005", "1.01"},
		{"0.00", "99.999", "100.00"},
		{"0.00", "-0.001", "0.00"},
		{"0.00", "0.004", "0.00"},
		{"#.##", "0.5", ".5"},
		{".00", "12.5", "12.50"},
		{"#,##0", "1234567", "1,234,567"},
		{"#,##0.0,,", "1234567", "1.2"},
		{"00000", "501", "00501"},
		{"(000) 000-0000", "5551234567", "(555) 123-4567"},
		{"0.0%", "0.1234", "12.3%"},
		{`[$€-407]\ #,##0.00;[Red]\(#,##0.00\)`, "1999.5", "€ 1,999.50"},
		{`[$€-407]\ #,##0.00;[Red]\(#,##0.00\)`, "-3", "(3.00)"},
		{`_($* #,##0_);_($* (#,##0);_($* "-"_);_(@_)`, "0", "$-"},
		{`[>=1000]0,"k";0`, "12345", "12k"},
		{`[>=1000]0,"k";0`, "-7", "-7"},
		{";;;", "42", "42"},
		{"0.00E+00", "12345", "1.23E+04"},
		{"0.00E+00", "0.00099999", "1.00E-03"},
		{"##0.0E+0", "12345", "12.3E+3"},
		{"# ?/?", "2.75", "2 3/4"},
		{"?/8", "0.5", "4/8"},
		{"yyyy-mm-dd", "45000", "2023-03-15"},
		{"yyyy-mm-dd", "1", "1900-01-01"},
		{"dddd, mmmm d", "45000", "Wednesday, March 15"},
		{"dd.mm.yy hh:mm:ss", "45000.75", "15.03.23 18:00:00"},
		{"h:mm AM/PM", "0.5", "12:00 PM"},
		{"mm:ss.00", "0.00071", "01:01.34"},
		{"[h]:mm", "1.5", "36:00"},
		{"yyyy", "-1", "-1"},
		{"0.00", "#N/A", "#N/A"},
	} {
		got := string(Parse(c.code).Append(nil, []byte(c.stored), Epoch1900))
		if got != c.want {
			t.Errorf("%s in the format %s is %q, want %q", c.stored, c.code, got, c.want)
		}
	}
}

func TestTheOtherEpochAndText(t *testing.T) {
	got := string(Builtin(14).Append(nil, []byte("0"), Epoch1904)) + string(Parse(`0;0;0;" No. "@`).AppendText(nil, []byte("x")))
	if got != "1904-01-01 No. x" {
		t.Errorf("got %q", got)
	}
}

func FuzzFormat(f *testing.F) {
	for _, code := range []string{"#,##0.00;(0)", "[h]:mm:ss.0 A/P", "# ??/??", `0.0E-0"x`, "[<1]0%;General"} {
		f.Add(code, 1234.5)
	}
	f.Fuzz(func(t *testing.T, code string, value float64) {
		shown := Parse(code).AppendFloat(nil, value, Epoch1900)
		if len(shown) > 1000+10*len(code) {
			t.Errorf("%q makes %d bytes of %v", code, len(shown), value)
		}
	})
}
