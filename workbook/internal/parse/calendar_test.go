package parse

import (
	"testing"
	"time"

	"lotwise/templates"
)

func showTerms(s templates.SupplierInputs, c templates.Column, err error) string {
	if err != nil {
		return "error"
	}
	return s.Show(c)
}

func TestWeekdays(t *testing.T) {
	for text, want := range map[string]string{
		"Tue": "Tue", "thursdays and Monday": "Mon, Thu", "Mon–Fri": "Mon-Fri", "Mo-Fr": "Mon-Fri", "Fri to Mon": "Mon, Fri, Sat, Sun",
		"Mon/Wed/Fri": "Mon, Wed, Fri", "Di; Do": "Tue, Thu", "working days": "Mon-Fri", "daily": "Mon, Tue, Wed, Thu, Fri, Sat, Sun",
		"5": "error", "Tuesdy": "error", "Mon-": "error", "every 2nd Tue": "error", "not Sun": "error", "": "error",
	} {
		var s templates.SupplierInputs
		var err error
		s.OrderDays, err = Weekdays(text)
		if got := showTerms(s, templates.OrderDays, err); got != want {
			t.Errorf("%q is %s, want %s", text, got, want)
		}
	}
}

func TestClosures(t *testing.T) {
	for text, want := range map[string]string{
		"2027-03-26 to 2027-03-29; 2027-05-03": "2027-03-26 to 2027-03-29; 2027-05-03",
		"2027-03-26, 2027-05-03":               "2027-03-26; 2027-05-03",
		"Mar 26, 2027 - Mar 29, 2027":          "2027-03-26 to 2027-03-29",
		"24.12.2027–02.01.2028":                "2027-12-24 to 2028-01-02",
		"August 2027":                          "2027-08-01 to 2027-08-31",
		"03/04/2027":                           "error",
		"26 to 29 March 2027":                  "error",
		"24 Dec to 2 Jan":                      "error",
		"2027-03-29 to 2027-03-26":             "error",
		"yes":                                  "error",
	} {
		var s templates.SupplierInputs
		var err error
		s.Closed, err = Closures(text, 0)
		if got := showTerms(s, templates.Closed, err); got != want {
			t.Errorf("%q is %s, want %s", text, got, want)
		}
	}
}

func TestOtherDatesSettleTheOrder(t *testing.T) {
	for other, want := range map[string]time.Month{"25/03/2027": time.April, "3/25/2027 0:00": time.March, "2027-03-25": 0, "01/02/2027": 0} {
		day, _, err := Days("03/04/2027", OrderOf(other))
		if (err != nil) != (want == 0) || err == nil && day.Month() != want {
			t.Errorf("beside %s: %v, %v", other, day, err)
		}
	}
}

// What is read and shown again reads the same.
func FuzzCalendar(f *testing.F) {
	f.Add("Mon, Thu-Sat")
	f.Add("2027-03-26 to 2027-03-29; May 3, 2027")
	f.Fuzz(func(t *testing.T, text string) {
		var s, again templates.SupplierInputs
		s.OrderDays, _ = Weekdays(text)
		s.Closed, _ = Closures(text, DayFirst)
		again.OrderDays, _ = Weekdays(s.Show(templates.OrderDays))
		again.Closed, _ = Closures(s.Show(templates.Closed), 0)
		short := len(s.Show(templates.Closed)) <= 4000
		if again.OrderDays != s.OrderDays || short && again.Show(templates.Closed) != s.Show(templates.Closed) {
			t.Errorf("%+v, and then %+v", s, again)
		}
	})
}
