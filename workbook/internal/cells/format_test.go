package cells

import "testing"

func FuzzFormat(f *testing.F) {
	for _, code := range []string{`0000;@`, `"A-"000_)`, `0.0"% p.a."`, `[$€-407] #,##0.00" / case"`, `yyyy\-mm\-dd hh:mm:ss.000`, `#,##0,"k"`, `[$]0`, `[`} {
		f.Add(code, 17.0)
	}
	f.Fuzz(func(t *testing.T, code string, v float64) {
		shown := classify(code)
		if text := (Cell{Kind: shown.kind, Number: v, Text: shown.code}).String(); text == "" {
			t.Fatalf("%v in %q shows nothing", v, code)
		}
	})
}
