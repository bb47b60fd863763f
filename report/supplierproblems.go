package report

import (
	"slices"

	"lotwise/report/internal/figure"
	"lotwise/report/internal/planning"
	"lotwise/templates"
)

// supplierProblems names the terms that a supplier's orders cannot keep to.
func (r *Report) supplierProblems() (list []Problem) {
	for _, s := range r.plan.Suppliers {
		about := func(severity Status, c templates.Column, what, fix string) {
			place := r.worded(s.Items[0]).row.place(c)
			list = append(list, Problem{severity, place, Shorten(routeName(s), 60), what, fix})
		}
		switch {
		case len(s.Closed) == 0:
		case s.Soonest >= r.plan.Period.Reach():
			about(Error, templates.Closed, "Closed leaves no day for an order and its delivery in the next twelve months, so this supplier's items run out.",
				"Shorten the closure and check its years, or give the items another supplier.")
		case s.FirstOrderDay >= r.plan.Period.Days:
			about(Note, templates.Closed, "Closed leaves no day to order from "+r.period()+". The first is "+r.day(s.FirstOrderDay)+".",
				"Check the closure and the Order days.")
		}
		if what, fix, severity := r.underMinimum(s); what != "" {
			about(severity, templates.MinimumOrderValue, what, fix)
		}
		if s.FreeFrom > 0 && s.DeliveryCost == 0 {
			about(Note, templates.FreeDeliveryFrom, "Free delivery from is not used, because there is no Delivery cost.", "Fill in the Delivery cost, or clear the cell.")
		}
	}
	return list
}

// underMinimum says which of a supplier's orders miss its minimum value, and what it would take.
func (r *Report) underMinimum(s *planning.Supplier) (what, fix string, severity Status) {
	value, severity := s.Cycle.Value, Error
	minimum := "the Minimum order value of " + figure.Short(s.MinimumValue)
	isFarUnder := s.Cycle.Days > 0 && s.Cycle.Value <= 0.8*s.MinimumValue
	switch under := s.UnderMinimum; {
	case len(under) > 0 && under[0].IsAmended:
		return "With your change, the order of " + r.day(under[0].Day) + " comes to " + figure.Fixed(under[0].Value, 2) + ", under " + minimum + ".",
			"Ask the supplier to take it, or raise another of its lines under Your quantity.", Note
	case len(under) > 0:
		value = under[0].Value
		what = "The order of " + r.day(under[0].Day) + " comes to " + figure.Fixed(value, 2) + ", and no allowed order reaches " + minimum + " without piling up stock."
		if len(under) > 1 {
			what += " The same holds for " + figure.Count(len(under)-1, "later order") + "."
		}
		if under[0].Day >= r.plan.Period.Days && !isFarUnder {
			severity = Note
		}
	case s.Cycle.Days > 0 && s.Lacks(value) > 0:
		what = "An order " + rhythm(s) + " comes to about " + figure.Short(value) + ", under " + minimum + "."
		if !isFarUnder {
			severity = Note
		}
	default:
		return "", "", ""
	}
	if i := slices.IndexFunc(r.reviews, func(v review) bool { return v.Supplier == s }); i >= 0 && r.reviews[i].Pacer.UnderMinimum {
		what += " " + Shorten(label(r.reviews[i].Pacer.Item), 60) + " cannot wait for a larger one."
	}
	return what, whatItTakes(s, value), severity
}

func whatItTakes(s *planning.Supplier, value float64) string {
	daily := 0.0
	var limits templates.Set
	for _, it := range s.Items {
		if it.Best != nil {
			daily += it.Purchases() / 365
			limits |= it.Filled & templates.SetOf(templates.ShelfLife, templates.MaximumStock, templates.MaximumOrder, templates.EndDate)
		}
	}
	takes := "It would take " + figure.Short(s.MinimumValue-value) + " more"
	if daily > 0 {
		takes += ", or " + figure.Span(s.MinimumValue/daily/365) + " of demand in one order"
	}
	switch {
	case s.CycleDays > 0 && daily*s.CycleDays < s.MinimumValue:
		takes += ", which is more than the Order cycle"
	case limits != 0:
		takes += ", which is past the items' " + limits.String()
	}
	return takes + ". Ask for a lower minimum, or buy more of your items from this supplier."
}
