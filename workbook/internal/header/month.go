package header

import (
	"slices"
	"strconv"
	"time"

	"lotwise/templates"
	"lotwise/workbook/internal/parse"
)

// readMonth reads headers such as "Jan", "Sales Feb 26", "2026-03", "202603" and "M4".
func readMonth(list []string) (Meaning, bool) {
	m := Meaning{Column: templates.Demand, Fit: Sure}
	var numbers []int
	numbered := false
	for _, word := range list {
		n, err := strconv.Atoi(word)
		switch {
		case err == nil && len(word) == 6:
			numbers = append(numbers, n/100, n%100)
		case err == nil:
			numbers = append(numbers, n)
		case parse.Month(word) != 0 && m.Month == 0:
			m.Month = parse.Month(word)
		case word == "m" || word == "p" || word == "month":
			numbered = true
		case !slices.Contains([]string{"demand", "sales", "usage", "unit", "quantity", "sold", "forecast", "consumption", "/"}, word):
			return m, false
		}
	}
	switch {
	case m.Month != 0:
		m.Year = yearAmong(numbers)
	case numbered && len(numbers) == 1 && list[0][0] > '9':
		m.Month = time.Month(numbers[0])
		m.Numbered = true
	case len(numbers) >= 2 && len(numbers) <= 3 && isYear(numbers[0]):
		m.Year, m.Month = numbers[0], time.Month(numbers[1])
	case len(numbers) == 2 && isYear(numbers[1]):
		m.Year, m.Month = numbers[1], time.Month(numbers[0])
	case len(numbers) == 3 && isYear(numbers[2]) && min(numbers[0], numbers[1]) == 1: // the first of a month, in either order
		m.Year, m.Month = numbers[2], time.Month(max(numbers[0], numbers[1]))
	}
	return m, m.Month >= 1 && m.Month <= 12
}

func isYear(n int) bool { return n > 1990 && n < 2100 }

// yearAmong returns the year among the numbers beside a month's name, or 0. A
// small number alone is more likely a day.
func yearAmong(numbers []int) int {
	if i := slices.IndexFunc(numbers, isYear); i >= 0 {
		return numbers[i]
	}
	if last := len(numbers) - 1; last >= 0 && numbers[last] >= 16 && numbers[last] < 100 {
		return 2000 + numbers[last]
	}
	return 0
}
