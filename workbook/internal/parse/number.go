// Package parse reads numbers, payment terms, price breaks and dates as people
// type them. What could mean two things is an error, never a guess.
package parse

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Mark is the decimal mark that a file is known to use.
type Mark uint8

// The marks. They are bits, so that evidence can be gathered with |.
const (
	Unknown Mark = 0
	Point   Mark = 1
	Comma   Mark = 2
	Both         = Point | Comma
	// LikelyPoint settles 1.250 as a decimal, but leaves 1,250 open.
	LikelyPoint Mark = 4
)

// longestValue is the length past which a text is no number, date or terms. Such a
// one is refused unread, as taking it apart is slow.
const longestValue = 200

// ErrNotNumber is the error for text that is not a number.
var ErrNotNumber = errors.New("not a number")

// AmbiguousError is the error for a number such as 1,000.
type AmbiguousError struct{ Whole, Decimal string }

func (e *AmbiguousError) Error() string { return "could be " + e.Whole + " or " + e.Decimal }

// Figure is a number with the unit typed beside it.
type Figure struct {
	Value float64 // as typed: 17 for 17%
	Unit  Unit
}

var (
	numeral      = regexp.MustCompile(`[.,]?\d(?:[\d.,']|[ ]\d{3})*(?:e[+-]?\d+)?`)
	abbreviation = regexp.MustCompile(`(\pL)\.`) // whose dot is no decimal point: Rs.250
	unitWord     = regexp.MustCompile(`\pL+|\S`)
	plainer      = strings.NewReplacer("−", "-", "–", "-", "’", "'", "٫", ".", "٬", ",", "p.a.", "pa", "p.m.", "pm", "p.w.", "pw",
		"us$", "usd", "c$", "cad", "a$", "aud", "r$", "brl", "calendar day", "day", "bus. day", "business day")
	workdays = regexp.MustCompile(`\b(?:working|business|work) ?days?\b`)
)

// Fold returns text in lower case with its compatibility forms undone, such as
// no-break spaces and full-width digits.
func Fold(text string) string {
	return workdays.ReplaceAllString(plainer.Replace(strings.ToLower(norm.NFKC.String(text))), "workdays")
}

// Number reads a number. mark settles those such as 1,000.
func Number(text string, mark Mark) (Figure, error) {
	if isPlain(text) && (mark == Point || mark == LikelyPoint || !ambiguous(text)) {
		return plainFigure(text)
	}
	if len(text) > longestValue || strings.ContainsAny(text, "¹²³") { // folding would turn a footnote into a digit
		return Figure{}, ErrNotNumber
	}
	text = abbreviation.ReplaceAllString(Fold(text), "$1 ")
	at := numeral.FindStringIndex(text)
	if at == nil {
		return Figure{}, ErrNotNumber
	}
	digits, after := text[at[0]:at[1]], text[at[1]:]
	if strings.HasPrefix(after, "-") && strings.ContainsAny(digits[len(digits)-1:], ".,") {
		after = after[1:] // 12,- is a round price
	}
	unit, negative, ok := surroundings(text[:at[0]], after)
	if !ok {
		return Figure{}, ErrNotNumber
	}
	plain, _, err := ungroup(digits, mark)
	if err != nil {
		return Figure{}, err
	}
	f, err := plainFigure(plain)
	f.Unit = unit
	if negative {
		f.Value = -f.Value
	}
	return f, err
}

// Evidence returns the decimal mark that a number proves, if any.
func Evidence(text string) Mark {
	if len(text) > longestValue || !strings.ContainsAny(text, ".,．，") {
		return Unknown
	}
	if !isPlain(text) {
		text = numeral.FindString(abbreviation.ReplaceAllString(Fold(text), " "))
	} else if !ambiguous(text) && !strings.HasSuffix(text, ".") {
		return Point
	}
	_, mark, _ := ungroup(strings.TrimPrefix(text, "-"), Unknown)
	return mark
}

func plainFigure(text string) (Figure, error) {
	v, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsInf(v, 0) {
		return Figure{}, ErrNotNumber
	}
	return Figure{Value: v}, nil
}

// isPlain reports whether text is digits with at most a sign and a point.
func isPlain(text string) bool {
	points := 0
	for _, b := range []byte(strings.TrimPrefix(text, "-")) {
		if b == '.' {
			points++
		} else if b < '0' || b > '9' {
			return false
		}
	}
	return points <= 1
}

// ambiguous reports whether digits with one mark could be grouped or decimal.
func ambiguous(digits string) bool {
	digits = strings.TrimPrefix(digits, "-")
	at := strings.IndexAny(digits, ".,")
	return at >= 1 && at <= 3 && len(digits) == at+4 && digits[0] != '0' && !strings.ContainsAny(digits, "e' ")
}

var grouped = regexp.MustCompile(`^[1-9]\d{0,2}(?:_\d{3})+$|^[1-9]\d?(?:_\d\d)+_\d{3}$`) // the second is Indian

// ungroup rewrites a numeral as Go reads it, and returns the mark that it proves.
func ungroup(digits string, known Mark) (plain string, proves Mark, err error) {
	digits, exponent, scientific := strings.Cut(digits, "e")
	last := strings.LastIndexAny(digits, ".,")
	whole, fraction := digits, ""
	if last >= 0 {
		mark, other := Point, Comma
		if digits[last] == ',' {
			mark, other = Comma, Point
		}
		switch {
		case strings.Count(digits, digits[last:last+1]) > 1:
			proves = other
		case scientific || !ambiguous(digits):
			whole, fraction, proves = digits[:last], digits[last+1:], mark
		case known == mark || known == LikelyPoint && mark == Point:
			whole, fraction = digits[:last], digits[last+1:]
		case known != other:
			decimal := strings.TrimSuffix(strings.TrimRight(digits[:last]+"."+digits[last+1:], "0"), ".")
			return "", Unknown, &AmbiguousError{digits[:last] + digits[last+1:], decimal}
		}
	}
	if at := strings.IndexAny(whole, ".,' "); at >= 0 {
		whole = strings.ReplaceAll(whole, whole[at:at+1], "_")
		if !grouped.MatchString(whole) {
			return "", Unknown, ErrNotNumber
		}
	}
	if strings.HasPrefix(fraction, " ") {
		return "", Unknown, ErrNotNumber // a list, such as "100, 200"
	}
	if fraction == "" && proves != Unknown && last == len(digits)-1 {
		proves = Unknown // a full stop after a number
	}
	plain = strings.ReplaceAll(whole, "_", "") + "." + strings.ReplaceAll(fraction, " ", "")
	if scientific {
		plain += "e" + exponent
	}
	return plain, proves, nil
}

// surroundings reads the sign and the unit on either side of a numeral.
func surroundings(before, after string) (unit Unit, negative, ok bool) {
	signs := 0
	if strings.Contains(before, "(") && strings.Contains(after, ")") {
		before, after = strings.Replace(before, "(", "-", 1), strings.Replace(after, ")", "", 1)
	}
	per := false
	for _, word := range unitWord.FindAllString(before+" "+after, -1) {
		if long, ok := shortPeriods[word]; ok {
			word = long
		}
		switch {
		case word == "-" || word == "+":
			negative = word == "-"
			signs++
		case word == "/" || word == "per" || word == "a" || word == "pro" || word == "par" || word == "por":
			per = true
		case word == "." || word == "'" || word == "order":
		case MeasureNamed(word) != 0 && unit.Measure == 0:
			unit.Measure = MeasureNamed(word)
		case !unit.Absorb(word) || word == "000" || per && unit.Scale > 0:
			return unit, false, false
		}
	}
	unit.Per = unit.Days > 0 && (unit.Per || per)
	return unit, negative, signs <= 1
}

var shortPeriods = map[string]string{"h": "hour", "d": "day", "w": "week", "y": "year"}
