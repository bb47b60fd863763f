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
	case numbered && len(numbers) == 1 && list[0][0] > '9':
		m.Month = time.Month(numbers[0])
	case len(numbers) >= 2 && len(numbers) <= 3 && numbers[0] > 1990 && numbers[0] < 2100:
		m.Month = time.Month(numbers[1])
	case len(numbers) == 2 && numbers[1] > 1990 && numbers[1] < 2100:
		m.Month = time.Month(numbers[0])
	}
	return m, m.Month >= 1 && m.Month <= 12
}
