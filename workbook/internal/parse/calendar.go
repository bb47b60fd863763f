package parse

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"lotwise/solver/buying"
)

var weekdayNames = [7]string{
	"sunday sun su sonntag so dimanche dim domingo dom domenica zondag",
	"monday mon mo montag lundi lun lunes lunedì lunedi maandag",
	"tuesday tues tue tu dienstag di mardi martes martedì martedi dinsdag",
	"wednesday weds wed we mittwoch mi mercredi mer miércoles miercoles mercoledì mercoledi woensdag",
	"thursday thurs thur thu th donnerstag do jeudi jeu jueves giovedì giovedi donderdag",
	"friday fri fr freitag vendredi ven viernes venerdì venerdi vrijdag",
	"saturday sat sa samstag samedi sam sábado sabado sabato zaterdag",
}

var (
	weekdayToken = regexp.MustCompile(`\pL+|\d+|[-–—]`)
	errNotDays   = errors.New(`cannot be read. Type days of the week, as in "Tue", "Mon, Thu" or "Mon-Fri"`)
)

func weekday(word string) (time.Weekday, bool) {
	for day, names := range weekdayNames {
		list := strings.Fields(names)
		if slices.Contains(list, word) || word == list[0]+"s" {
			return time.Weekday(day), true
		}
	}
	return 0, false
}

// Weekdays reads days of the week, such as "Mon, Thu" or "Mon-Fri". Its error
// completes a sentence that starts with the text.
func Weekdays(text string) (days buying.Weekdays, err error) {
	const mondayToFriday, everyDay = 0b0111110, 0b1111111
	text = Fold(strings.TrimSpace(text[:min(len(text), longestValue)]))
	switch text {
	case "weekdays", "weekday", "workdays":
		return mondayToFriday, nil
	case "daily", "every day", "any day", "any", "all":
		return everyDay, nil
	}
	var last time.Weekday
	ranging := false
	for _, token := range weekdayToken.FindAllString(text, -1) {
		day, isDay := weekday(token)
		switch {
		case isDay:
			for ranging && last != day {
				last = (last + 1) % 7
				days |= 1 << last
			}
			days |= 1 << day
			last = day
			ranging = false
		case slices.Contains([]string{"-", "–", "—", "to", "through", "thru", "bis"}, token) && days != 0 && !ranging:
			ranging = true
		case !slices.Contains([]string{"and", "or", "und", "et", "y", "on", "every", "only"}, token):
			return 0, errNotDays
		}
	}
	if days == 0 || ranging {
		return 0, errNotDays
	}
	return days, nil
}

var (
	closureEnd    = regexp.MustCompile(`(?i)\s+(?:to|until|till|through|bis|-)\s+|\s*(?:[–—]|\.\.+)\s*`)
	errNotClosure = errors.New(`cannot be read. Type days and spans with their years, as in "2027-03-26 to 2027-03-29; 2027-05-03"`)
)

// DatesIn returns the texts of the dates in a list of closures.
func DatesIn(text string) (dates []string) {
	for _, part := range closureParts(text) {
		dates = append(dates, closureEnd.Split(part, -1)...)
	}
	return dates
}

// closureParts splits a list at its semicolons and line ends, and at the commas
// that follow a whole date.
func closureParts(text string) (parts []string) {
	for _, part := range strings.FieldsFunc(text, func(r rune) bool { return r == ';' || r == '\n' }) {
		pending := ""
		for piece := range strings.SplitSeq(part, ",") {
			pending += piece
			ends := closureEnd.Split(pending, -1)
			if _, _, err := Days(ends[len(ends)-1], DayFirst); err != nil && OrderOf(ends[len(ends)-1]) == 0 {
				pending += " "
				continue
			}
			parts = append(parts, pending)
			pending = ""
		}
		if strings.TrimSpace(pending) != "" {
			parts = append(parts, pending)
		}
	}
	return parts
}

// Closures reads days and spans of days. Its error completes a sentence that
// starts with the text.
func Closures(text string, order Order) (closures []buying.Closure, err error) {
	const longest = 4000 // characters
	if len(text) > longest {
		return nil, errNotClosure
	}
	for _, part := range closureParts(text) {
		ends := closureEnd.Split(part, -1)
		from, _, fromErr := Days(ends[0], order)
		_, to, toErr := Days(ends[len(ends)-1], order)
		switch {
		case len(ends) > 2 || errors.Is(fromErr, errNotDate) || errors.Is(toErr, errNotDate):
			return nil, errNotClosure
		case fromErr != nil:
			return nil, fmt.Errorf("has a date that %w", fromErr)
		case toErr != nil:
			return nil, fmt.Errorf("has a date that %w", toErr)
		case to.Before(from):
			return nil, ErrBackwards
		}
		closures = append(closures, buying.Closure{From: from, To: to})
	}
	if closures == nil {
		return nil, errNotClosure
	}
	return closures, nil
}
