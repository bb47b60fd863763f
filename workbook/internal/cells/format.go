package cells

import (
	"regexp"
	"strconv"
	"strings"

	"lotwise/workbook/internal/xmledit"
)

// format is what a number format says about a number.
type format struct {
	kind      Kind
	inPercent bool   // it prints a % sign after a number such as 17
	code      string // the format, if it pads a code with zeros; or the period that it shows
}

// readFormats returns the format of each cell style.
func readFormats(styles *xmledit.Node) []format {
	custom := map[string]format{}
	for _, n := range styles.Child("numFmts").All("numFmt") {
		custom[n.Attr("numFmtId")] = classify(n.Attr("formatCode"))
	}
	var formats []format
	for _, xf := range styles.Child("cellXfs").All("xf") {
		f, ok := custom[xf.Attr("numFmtId")]
		if !ok {
			id, _ := strconv.Atoi(xf.Attr("numFmtId"))
			f = builtIn(id)
		}
		formats = append(formats, f)
	}
	return formats
}

// builtIn follows ECMA-376 part 1, 18.8.30.
func builtIn(id int) format {
	switch {
	case id == 2:
		return classify("0.00")
	case id == 9 || id == 10:
		return format{kind: Percent}
	case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 45 && id <= 47, id >= 50 && id <= 58:
		return format{kind: Date}
	}
	return format{kind: Number}
}

var (
	literal  = regexp.MustCompile(`"[^"]*"|\\.|[_*].|\[[^\]]*\]|(?i:general)`)
	period   = regexp.MustCompile(`(?i)"[^"]*\b(?:day|week|wk|month|year)s?\b[^"]*"`)
	codeLike = regexp.MustCompile(`^[0 -]*0[0 -]*(\.0+)?$`)
)

func classify(code string) format {
	bare, _, _ := strings.Cut(literal.ReplaceAllString(code, ""), ";")
	switch {
	case strings.Contains(bare, "%"):
		return format{kind: Percent}
	case strings.ContainsAny(strings.ToLower(bare), "dmyhs") && !strings.ContainsAny(bare, "#0"):
		return format{kind: Date}
	case strings.Contains(code, `%"`) || strings.Contains(code, `\%`):
		return format{kind: Percent, inPercent: true}
	case period.MatchString(code):
		return format{kind: Measured, code: strings.Trim(period.FindString(code), `" `)}
	case codeLike.MatchString(bare) && !strings.ContainsAny(code, "[_*;"):
		return format{kind: Number, code: code}
	}
	return format{kind: Number}
}

// asCode shows a number in a format of zeros and literal text, such as 0000 or
// "A-"000. It shows the plain number where the format would lose a digit.
func asCode(v float64, code string) string {
	if short, err := strconv.ParseFloat(strconv.FormatFloat(v, 'e', 14, 64), 64); err == nil && v != float64(int64(v)) {
		v = short // a spreadsheet shows 15 digits
	}
	plain := strconv.FormatFloat(v, 'f', -1, 64)
	if code == "" || v < 0 {
		return plain
	}
	var shown []rune
	var slots []int // where the digits go
	places, quoted, escaped := -1, false, false
	for _, r := range code {
		switch {
		case escaped || quoted && r != '"':
			escaped = false
		case r == '"' || r == '\\':
			quoted, escaped = r == '"' && !quoted, r == '\\'
			continue
		case r == '.':
			places = 0
		case r == '0':
			slots = append(slots, len(shown))
			if places >= 0 {
				places++
			}
		}
		shown = append(shown, r)
	}
	whole, fraction, _ := strings.Cut(plain, ".")
	places = max(places, 0)
	if len(fraction) > places || len(slots) == 0 {
		return plain
	}
	digits := whole + fraction + strings.Repeat("0", places-len(fraction))
	for i := len(slots) - 1; i >= 0 && digits != ""; i-- {
		shown[slots[i]], digits = rune(digits[len(digits)-1]), digits[:len(digits)-1]
	}
	return string(shown[:slots[0]]) + digits + string(shown[slots[0]:])
}
