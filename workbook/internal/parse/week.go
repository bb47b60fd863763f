package parse

import (
	"regexp"
	"strconv"
	"time"
)

var (
	yearThenWeek = regexp.MustCompile(`^(20\d\d)[ _/.-]*(?:w|wk|week|kw|cw)[ _.-]*(\d\d?)$`)
	weekThenYear = regexp.MustCompile(`^(?:w|wk|week|kw|cw)[ _.-]*(\d\d?)[ _/.,-]+(20\d\d)$`)
)

// Week returns the Monday of a numbered week, such as 2026-W05 or "Wk 5 2026".
// Weeks count as in ISO 8601.
func Week(text string) (time.Time, bool) {
	text = Fold(text)
	var year, week string
	if m := yearThenWeek.FindStringSubmatch(text); m != nil {
		year, week = m[1], m[2]
	} else if m := weekThenYear.FindStringSubmatch(text); m != nil {
		year, week = m[2], m[1]
	}
	y, _ := strconv.Atoi(year) // with no match, the week is 0
	w, _ := strconv.Atoi(week)
	if w < 1 || w > 53 {
		return time.Time{}, false
	}
	fourth := time.Date(y, time.January, 4, 0, 0, 0, 0, time.UTC) // which is always in the first week
	return fourth.AddDate(0, 0, 7*(w-1)-(int(fourth.Weekday())+6)%7), true
}
