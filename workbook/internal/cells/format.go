package cells

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/xuri/nfp"

	"lotwise/workbook/internal/parse"
	"lotwise/workbook/internal/xmledit"
)

// format is what a number format says about a number.
type format struct {
	kind      Kind
	inPercent bool   // it prints a % sign after a number such as 17
	code      string // the format, if it pads a code with zeros; or the unit that it shows
	currency  parse.Currency
}

// readFormats returns the format of each cell style.
func readFormats(styles *xmledit.Node) []format {
	custom := map[string]format{}
	for _, n := range entries(styles.Child("numFmts"), "numFmt") {
		custom[n.Attr("numFmtId")] = classify(n.Attr("formatCode"))
	}
	var formats []format
	for _, xf := range entries(styles.Child("cellXfs"), "xf") {
		f, ok := custom[xf.Attr("numFmtId")]
		if !ok {
			id, _ := strconv.Atoi(xf.Attr("numFmtId"))
			f = builtIn(id)
		}
		formats = append(formats, f)
	}
	return formats
}

// entries returns those of a list. One that is wrapped in alternatives, for
// programs that differ in what they know, counts once.
func entries(list *xmledit.Node, name string) (found []*xmledit.Node) {
	if list == nil {
		return nil
	}
	for _, n := range list.Children {
		switch {
		case n.Name == name:
			found = append(found, n)
		case n.Name == "AlternateContent" && n.Child("Fallback").Child(name) != nil:
			found = append(found, n.Child("Fallback").Child(name))
		case n.Name == "AlternateContent":
			found = append(found, n.Child("Choice").Child(name))
		}
	}
	return found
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

// look is what a format's first section shows.
type look struct {
	date, percent bool
	scaled        bool   // a last comma shows the number in thousands
	irregular     bool   // it has separators, fractions or an exponent, as no code has
	before, after string // the text around the number
	pattern       string // its zeros, point and text, for asCode
}

func lookOf(code string) (l look) {
	const longest = 255 // in Excel
	parser := nfp.NumberFormatParser()
	sections := parser.Parse(code[:min(len(code), 4*longest)])
	if len(sections) == 0 {
		return l
	}
	digits := false
	for _, token := range sections[0].Items {
		switch token.TType {
		case nfp.TokenTypeDateTimes, nfp.TokenTypeElapsedDateTimes:
			l.date = l.date || !digits
			l.after += token.TValue // after digits it is a word with no quotes
		case nfp.TokenTypePercent:
			l.percent = true
		case nfp.TokenTypeZeroPlaceHolder, nfp.TokenTypeDecimalPoint:
			digits, l.scaled = true, false
			l.pattern += token.TValue
		case nfp.TokenTypeHashPlaceHolder, nfp.TokenTypeGeneral, nfp.TokenTypeDigitalPlaceHolder:
			digits, l.scaled = true, false
			l.irregular = l.irregular || strings.Contains(l.pattern, ".")
		case nfp.TokenTypeThousandsSeparator, nfp.TokenTypeFraction, nfp.TokenTypeExponential:
			l.irregular, l.scaled = true, token.TValue == ","
		case nfp.TokenTypeCurrencyLanguage:
			sign, _, _ := strings.Cut(strings.Trim(token.TValue, "[]")[1:], "-")
			l.add(sign, digits)
		case nfp.TokenTypeLiteral:
			l.scaled = l.scaled || digits && token.TValue == ","
			l.add(token.TValue, digits)
		}
	}
	return l
}

func (l *look) add(text string, afterDigits bool) {
	for _, r := range text {
		l.pattern += `\` + string(r)
	}
	if afterDigits {
		l.after += text
	} else {
		l.before += text
	}
}

// quotedPercent stands in for a % sign that is only text, which nfp would take for one that multiplies.
const quotedPercent = "％"

// spacing matches the parts of a format that only pad it, and what is quoted or escaped.
var spacing = regexp.MustCompile(`"[^"]*"|\\.|[_*].`)

func classify(code string) format {
	l := lookOf(spacing.ReplaceAllStringFunc(code, func(part string) string {
		if part[0] == '_' || part[0] == '*' {
			return ""
		}
		return strings.ReplaceAll(part, "%", quotedPercent)
	}))
	if l.date {
		return format{kind: Date}
	}
	shown := strings.Trim(l.before+" "+l.after, " \u00a0+-(),")
	unit, typedPercent := strings.CutPrefix(shown, quotedPercent)
	if l.percent || typedPercent {
		return format{kind: Percent, inPercent: !l.percent, code: strings.TrimSpace(unit)}
	}
	figure, err := parse.Number("1 "+shown, parse.Point)
	f := format{kind: Number, currency: figure.Unit.Currency}
	figure.Unit.Currency = 0
	padded := strings.Contains(strings.Split(l.pattern, ".")[0], "00") && !l.irregular
	switch {
	case l.scaled: // its k or m is about what is shown, not what is stored
	case err == nil && figure.Unit != parse.Unit{} && !padded:
		f.kind, f.code = Measured, shown
	case err != nil && !padded && strings.ContainsFunc(l.after, unicode.IsLetter):
		f.kind, f.code = Measured, shown
	case f.currency == 0 && !l.irregular && strings.Contains(l.pattern, "0") && (padded || err != nil || shown == ""):
		f.code = strings.TrimSuffix(l.pattern, `\ `)
	}
	return f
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
