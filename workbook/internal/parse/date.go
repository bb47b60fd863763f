package parse

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"
)

var monthNames = [12]string{
	"january januar janvier enero jän janv ene janeiro gennaio januari", "february februar février fevrier febrero févr fevr fevereiro febbraio februari",
	"march märz marz maerz mrz mars marzo março marco maart mrt",
	"april avril abril avr abr aprile", "may mai mayo maio maggio mei", "june juni juin junio junho giugno",
	"july juli juillet julio juil julho luglio", "august août aout agosto ago augustus",
	"september septembre septiembre sept setembro settembre", "october oktober octobre octubre outubro ottobre", "november novembre noviembre novembro",
	"december dezember décembre decembre diciembre dezembro dicembre", //nolint:misspell // French, typed without its accent
}

var months = func() map[string]time.Month {
	table := map[string]time.Month{}
	for i, names := range monthNames {
		for name := range strings.FieldsSeq(names) {
			table[name] = time.Month(i + 1)
			if short := string([]rune(name)[:3]); short != "jui" {
				table[short] = time.Month(i + 1)
			}
		}
	}
	return table
}()

// Month returns the month that a lower-case word names, in English, German,
// French, Spanish, Portuguese, Italian or Dutch, or 0.
func Month(word string) time.Month { return months[word] }

var (
	timeOfDay = regexp.MustCompile(`[t ]\d{1,2}:\d\d.*$`)
	dateToken = regexp.MustCompile(`\d+|\pL+`)
	dateNoise = regexp.MustCompile(`^(?:st|nd|rd|th|er|of|the|de|年|月|日|(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?)$`)

	errNotDate = errors.New("is not a date. Type it as year-month-day, such as 2027-01-04")
)

// Order says whether dates such as 03/04/2027 have the day or the month first.
// With neither or both, it is not known.
type Order uint8

// The orders.
const (
	DayFirst Order = 1 << iota
	MonthFirst
)

// OrderOf returns the order that a date proves, as 25/03/2027 does.
func OrderOf(text string) Order {
	var numbers []int
	for _, token := range dateToken.FindAllString(timeOfDay.ReplaceAllString(text[:min(len(text), longestValue)], ""), 4) {
		n, err := strconv.Atoi(token)
		if err != nil {
			return 0
		}
		numbers = append(numbers, n)
	}
	switch {
	case len(numbers) != 3 || max(numbers[0], numbers[1]) > 31:
		return 0
	case numbers[0] > 12 && numbers[1] <= 12:
		return DayFirst
	case numbers[1] > 12 && numbers[0] <= 12:
		return MonthFirst
	}
	return 0
}

// Date reads a day, or a month, which stands for its first day. Its error
// completes a sentence that starts with the text.
func Date(text string) (time.Time, error) {
	first, _, err := Days(text, 0)
	return first, err
}

// Days is like Date, but returns the last day too, and settles an ambiguous
// date by the order of the dates around it.
func Days(text string, order Order) (first, last time.Time, err error) {
	first, wholeMonth, err := readDate(text, order)
	if wholeMonth && err == nil {
		return first, first.AddDate(0, 1, -1), nil
	}
	return first, first, err
}

func readDate(text string, order Order) (date time.Time, wholeMonth bool, err error) {
	if len(text) > longestValue {
		return time.Time{}, false, errNotDate
	}
	text = timeOfDay.ReplaceAllString(Fold(strings.TrimSpace(text)), "")
	var named time.Month
	var n []int
	yearFirst := false
	for _, token := range dateToken.FindAllString(text, -1) {
		v, err := strconv.Atoi(token)
		switch {
		case err == nil && len(token) == 8:
			n, yearFirst = append(n, v/10000, v/100%100, v%100), true
		case err == nil:
			yearFirst = yearFirst || len(n) == 0 && len(token) == 4
			n = append(n, v)
		case Month(token) != 0 && named == 0:
			named = Month(token)
		case !dateNoise.MatchString(token):
			return time.Time{}, false, errNotDate
		}
	}
	err = errNotDate
	switch {
	case named != 0 && len(n) == 1 && yearFirst:
		date, err = day(n[0], int(named), 1)
		wholeMonth = true
	case named != 0 && len(n) == 2 && yearFirst:
		date, err = day(n[0], int(named), n[1])
	case named != 0 && len(n) == 2:
		date, err = day(n[1], int(named), n[0])
	case named != 0:
	case len(n) == 3 && yearFirst:
		date, err = day(n[0], n[1], n[2])
	case len(n) == 3 && strings.Contains(text, "."): // wherever dates are written with dots, the day comes first
		date, err = dayOrMonthFirst(n, DayFirst)
	case len(n) == 3:
		date, err = dayOrMonthFirst(n, order)
	case len(n) == 2 && yearFirst:
		date, err = day(n[0], n[1], 1)
		wholeMonth = true
	case len(n) == 2 && n[1] > 1000:
		date, err = day(n[1], n[0], 1)
		wholeMonth = true
	}
	return date, wholeMonth, err
}

// dayOrMonthFirst reads three numbers that end in the year.
func dayOrMonthFirst(n []int, order Order) (time.Time, error) {
	dayFirst, err := day(n[2], n[1], n[0])
	monthFirst, otherErr := day(n[2], n[0], n[1])
	switch {
	case err != nil:
		return monthFirst, otherErr
	case monthFirst.IsZero() || order == DayFirst || n[0] == n[1]:
		return dayFirst, nil
	case order == MonthFirst:
		return monthFirst, nil
	}
	return time.Time{}, fmt.Errorf("%w: it could be %s or %s. Type %s or %s", ErrAmbiguous,
		dayFirst.Format("2 January 2006"), monthFirst.Format("2 January 2006"), dayFirst.Format(time.DateOnly), monthFirst.Format(time.DateOnly))
}

// The errors for a text that is surely made of dates, but cannot be used.
var (
	ErrAmbiguous = errors.New("is ambiguous")
	ErrBackwards = errors.New("ends before it starts. Put the earlier day first, and check the years")
)

func day(year, month, dayOfMonth int) (time.Time, error) {
	if year < 100 {
		year += 2000
	}
	t := time.Date(year, time.Month(month), dayOfMonth, 0, 0, 0, 0, time.UTC)
	if year < 1950 || year > 2200 || int(t.Month()) != month || t.Day() != dayOfMonth || t.Year() != year {
		return time.Time{}, errNotDate
	}
	return t, nil
}
