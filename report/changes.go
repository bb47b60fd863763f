package report

import (
	"cmp"
	"context"
	"strings"

	"lotwise/report/internal/figure"
	"lotwise/report/internal/planning"
	"lotwise/solver"
	"lotwise/templates"
)

func (r *Report) addChanges(ctx context.Context) (err error) {
	about := "There is no earlier report to compare with."
	if old := r.before; old != nil {
		r.compared, err = r.plan.Compare(ctx, newEarlierPlan(old))
		about = "The items that are new, dropped or changed since the plan of " + old.PlanDate.Format(dayLayout) +
			", with the dearest surprises in sales or stock first. A forecast that has drifted by under 10% is no change, nor is a move in the stock or open orders."
	}
	r.Changes = newTable("Changes", "Changes", about+r.moneySentence(), r.compared.Changes, changeColumns(r.movedCharge()))
	r.Changes.fold("Old pay after (days)", "New pay after (days)")
	if r.compared.Surprises == 0 {
		r.Changes.printThrough("New annual cost")
	} else { // those are read first, and stand last
		r.Changes.fold("Old cycle (days)", "New cycle (days)", "Old reorder point", "New reorder point", "Old annual cost", "New annual cost", "Old annual profit", "New annual profit",
			"Old present value", "New present value")
	}
	return err
}

// verdict says in a line how the last plan came true, if anything shows that.
func (r *Report) verdict() string {
	v := &r.compared.Verdict
	var parts []string
	if v.Forecast > 0 {
		parts = append(parts, "Sales were "+figure.Fixed(100*v.Sold/v.Forecast, 0)+"% of its forecast, at cost.")
	}
	if v.PlannedStock > 0 {
		parts = append(parts, "The stock is "+figure.Fixed(100*v.OnHand/v.PlannedStock, 0)+"% of what it planned.")
	}
	if v.Surprises > 0 {
		parts = append(parts, "See Changes for "+figure.Count(v.Surprises, "surprise")+".")
	}
	if v.NotCounted > r.counts.Scheduled/4 { // a few may be so by chance
		parts = append(parts, "On hand has not moved for "+figure.Count(v.NotCounted, "item")+": check that it is today's.")
	}
	return strings.Join(parts, " ")
}

// movedCharge says how the stock budget's charge has moved, which moves policies whose own inputs have not.
func (r *Report) movedCharge() string {
	from, to := figure.Percent(r.before.headline(chargeHeadline).Value), figure.Percent(r.plan.Budget.Charge)
	if from == to {
		return ""
	}
	return "The stock budget's charge " + from + " → " + to
}

func changeColumns(movedCharge string) []column[planning.Change] {
	type change = planning.Change
	columns := []column[change]{
		{"Item", fixed, func(c *change) Cell { return text(cmp.Or(c.After, c.Before).Name) }},
		{"Description", hiddenIfEmpty, func(c *change) Cell { return text(cmp.Or(c.After, c.Before).Description) }},
		{"Change", fixed, func(c *change) Cell { return text(kindOfChange(c)) }},
		{"Inputs that moved", prose, func(c *change) Cell { return text(movedInputs(c, movedCharge)) }},
	}
	for i, name := range figureFields {
		kind := hiddenIfEmpty
		if i <= planning.CycleDays {
			kind = fixed
		}
		columns = append(columns,
			column[change]{"Old " + name, kind, func(c *change) Cell { return figureCell(c.Before, i) }},
			column[change]{"New " + name, kind, func(c *change) Cell { return figureCell(c.After, i) }})
	}
	level := func(v solver.Optional) Cell { return optional(v, stockLevel) }
	return append(columns,
		column[change]{"Forecast", hiddenIfEmpty, func(c *change) Cell { return level(c.Forecast) }},
		column[change]{"Sold", hiddenIfEmpty, func(c *change) Cell { return level(c.Sold) }},
		column[change]{"Planned stock", hiddenIfEmpty, func(c *change) Cell { return level(c.PlannedStock) }},
		column[change]{"On hand", hiddenIfEmpty, func(c *change) Cell { return level(c.OnHand) }},
		column[change]{"Location", ifAny, func(c *change) Cell { return text(cmp.Or(c.After, c.Before).Location) }})
}

func figureCell(s *planning.State, which int) Cell {
	if s == nil || !s.Figures[which].Set {
		return Cell{}
	}
	v := s.Figures[which].Value
	switch which {
	case planning.CycleDays:
		return days(v / solver.DaysPerYear)
	case planning.Quantity, planning.ReorderPoint, planning.PayAfterDays:
		return units(v)
	}
	return money(v)
}

func kindOfChange(c *planning.Change) string {
	switch {
	case c.Before == nil:
		return "new"
	case c.After == nil:
		return "dropped"
	case !c.IsChanged:
		return "surprise"
	}
	return "changed"
}

// movedInputs lists the inputs that differ, as in "Demand 1000 → 1200".
func movedInputs(c *planning.Change, movedCharge string) string {
	if !c.IsChanged {
		return ""
	}
	var parts []string
	switch {
	case c.After.Failed && !c.Before.Failed:
		parts = append(parts, "It now has an error")
	case c.Before.Failed && !c.After.Failed:
		parts = append(parts, "Its error is mended")
	}
	for column := range c.Moved.Columns() {
		from := cmp.Or(showInput(c.Before.Inputs, column), "blank")
		to := cmp.Or(showInput(c.After.Inputs, column), "blank")
		parts = append(parts, column.String()+" "+from+" → "+to)
	}
	for _, i := range c.MovedTerms {
		parts = append(parts, supplierColumns[i].String()+" "+cmp.Or(c.Before.Terms[i], "blank")+" → "+cmp.Or(c.After.Terms[i], "blank"))
	}
	if movedCharge != "" {
		parts = append(parts, movedCharge)
	}
	parts = append(parts, movedMonths(c)...)
	if len(parts) == 0 && c.SharesCycle {
		return "None of its own; it follows its supplier's cycle"
	}
	return strings.Join(parts, "; ")
}

// movedMonths names a few months whose demand differs, or else counts them.
func movedMonths(c *planning.Change) (parts []string) {
	const most = 3
	if len(c.MovedMonths) > most {
		return []string{"Demand differs in " + figure.Count(len(c.MovedMonths), "month")}
	}
	for _, month := range c.MovedMonths {
		parts = append(parts, "Demand in "+month.String()+" "+figure.Short(c.Before.Months[month-1])+" → "+figure.Short(c.After.Months[month-1]))
	}
	return parts
}

// showInput returns an input as it would be typed.
func showInput(in *templates.Inputs, c templates.Column) string {
	switch c {
	case templates.Supplier:
		return Shorten(in.Supplier, 60)
	case templates.Case:
		return Shorten(in.Case, 20)
	}
	return in.Show(c)
}
