package buying

import "testing"

func TestEveryDayKeepsItsMonthsSafetyStock(t *testing.T) {
	d := newDice(12)
	for trial := range 150 {
		it, terms, ok := d.mixed()
		if !ok || it.MaximumOrder+it.MaximumStock+it.BackorderCost > 0 || !it.EndDate.IsZero() {
			continue
		}
		for range 12 {
			it.SafetyByMonth = append(it.SafetyByMonth, it.Demand/365*30*d.Float64())
		}
		if d.oneIn(2) {
			terms.DeliveryCost = d.wide(20, 300)
		}
		options := Options{Start: monday, Days: 340, Quick: d.oneIn(2)}
		p, err := Project(terms, it, plan(t, terms, options, it)[0], options)
		if err != nil {
			t.Fatal(err)
		}
		for day := p.Soonest; day < options.Days; day++ {
			if want := it.SafetyByMonth[date(day).Month()-1]; p.End[day] < want-1e-4 {
				t.Fatalf("trial %d: day %d ends with %v, under %v", trial, day, p.End[day], want)
			}
		}
	}
}
