package formula

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"lotwise/workbook/internal/cells"
)

func (l *lookup) sumIf() value {
	if len(l.args) != 3 {
		return refused
	}
	return l.sumWhere(l.args[2], l.args[:2])
}

func (l *lookup) sumIfs() value {
	if len(l.args) < 3 || len(l.args)%2 == 0 {
		return refused
	}
	return l.sumWhere(l.args[0], l.args[1:])
}

// sumWhere adds up the amounts that pass every test: an area, and what its cell must be.
func (l *lookup) sumWhere(summed *node, tests []*node) value {
	amounts, ok := l.area(summed, l.from)
	var places []int
	for i := 0; i < len(tests); i += 2 {
		keys, also := l.area(tests[i], l.from)
		if !ok || !also || keys.height() != amounts.height() || keys.width() != amounts.width() || l.index(keys) == nil {
			return refused
		}
		passing, isSure := l.index(keys).matching(l.evaluate(tests[i+1], l.from))
		if !isSure {
			return refused
		}
		if i > 0 {
			passing = inBoth(places, passing)
		}
		places = passing
	}
	sum := number(0)
	for _, place := range places {
		if v := l.along(amounts, place); v.kind == cells.Number || v.failed() {
			sum = arithmetic("+", sum, v)
		}
	}
	return sum
}

// inBoth returns what two rising lists share.
func inBoth(a, b []int) []int {
	if len(b) < len(a) {
		a, b = b, a
	}
	return slices.DeleteFunc(slices.Clone(a), func(place int) bool {
		_, found := slices.BinarySearch(b, place)
		return !found
	})
}

var (
	comparison = regexp.MustCompile(`^([<>]=?)(-?\d{1,15})$`)
	digitGroup = regexp.MustCompile(`[1-9]\d*`)
	plainCode  = regexp.MustCompile(`^(?:\d{1,15}|\d{3,}-\d{3,})$`) // no region takes it for a date or a fraction
)

// digitsOf returns a form that is the same for 17, "17" and "0017", which programs differ in matching.
func digitsOf(v value) string {
	text := v.text
	if v.kind == cells.Number {
		text = strconv.FormatFloat(v.number, 'f', -1, 64)
	} else if v.kind != cells.Text || strings.ToLower(text) != strings.ToUpper(text) && !looksNumeric(text) {
		return "words"
	}
	if f, err := strconv.ParseFloat(strings.TrimSpace(text), 64); err == nil {
		return strconv.FormatFloat(f, 'f', -1, 64)
	}
	return strings.Join(digitGroup.FindAllString(text, -1), " ")
}

func looksNumeric(text string) bool {
	_, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	return err == nil
}

// matching returns the places that meet a criterion, in order. It takes a plain value or a
// comparison with a whole number, and no pattern.
func (x *index) matching(key value) (places []int, isSure bool) {
	if parts := comparison.FindStringSubmatch(key.text); parts != nil {
		bound, _ := strconv.ParseFloat(parts[2], 64) // it is all digits
		for v, at := range x.places {
			if v.kind == cells.Number && compare(parts[1], v, number(bound)).number == 1 {
				places = append(places, at...)
			}
		}
		slices.Sort(places)
		return places, true
	}
	places = x.places[keyOf(key)]
	if key.kind == cells.Number || key.kind == cells.Text && plainCode.MatchString(key.text) {
		return places, x.alike[digitsOf(key)] == len(places)
	}
	isTruth := strings.EqualFold(key.text, "true") || strings.EqualFold(key.text, "false")
	return places, key.kind == cells.Text && digitsOf(key) == "words" && !strings.ContainsAny(key.text, "*?~<>=#") && !isTruth
}

// sumProduct takes only areas, not the conditions that are often worked out inside it.
func (l *lookup) sumProduct() value {
	var areas []area
	for _, arg := range l.args {
		a, ok := l.area(arg, l.from)
		if !ok || len(areas) > 0 && (a.height() != areas[0].height() || a.width() != areas[0].width()) {
			return refused
		}
		areas = append(areas, a)
	}
	if len(areas) == 0 {
		return refused
	}
	sum := number(0)
	for _, a := range areas {
		isPlain := true
		if !l.each(a, func(_, _ int, v value) { isPlain = isPlain && !v.failed() && v.kind != cells.Bool }) || !isPlain {
			return refused
		}
	}
	l.each(areas[0], func(down, right int, _ value) {
		product := number(1)
		for _, a := range areas {
			if v := l.at(a, down, right); v.kind == cells.Number {
				product = arithmetic("*", product, v)
			} else {
				product = number(0)
			}
		}
		sum = arithmetic("+", sum, product)
	})
	return sum
}
