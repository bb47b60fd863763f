package report

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"lotwise/report/internal/figure"
	"lotwise/report/internal/planning"
	"lotwise/solver"
	"lotwise/templates"
)

type review = planning.Review

func (r *Report) addSupplierReview(ctx context.Context) error {
	reviews, err := r.plan.Reviews(ctx)
	r.reviews = reviews
	remarks := ""
	if slices.ContainsFunc(reviews, func(s review) bool { return s.Studied && !s.Credit.Set }) {
		remarks = " Credit has a value only where Interest charged is filled in."
	}
	if r.plan.Budget.Unmet {
		remarks = " No concession is valued while the stock budget cannot be met."
	} else if r.plan.Budget.Charge > 0 {
		remarks += " A concession's worth includes an estimate of what the stock that it frees could save within the budget."
	}
	if i := slices.IndexFunc(reviews, func(s review) bool { return !s.Studied }); i >= 0 {
		remarks += fmt.Sprintf(" To save time, the columns after Delivery costs leave out the %s smallest suppliers, from %q down.",
			figure.Fixed(float64(len(reviews)-i), 0), Shorten(reviews[i].Name, 30))
	}
	r.SupplierReview = newTable("Supplier review", "Supplier review",
		"An ordinary year with each supplier, the largest first. Annual cost is its items' in Policies, plus their safety stock and the deliveries. "+
			"The gain is against ordering each item on its own, on the same terms. "+
			"Each concession is solved afresh, and its figure is what it is worth a year."+r.moneySentence()+remarks,
		reviews, []column[review]{
			{"Supplier", fixed, func(s *review) Cell { return text(supplierName(s.SupplierInputs)) }},
			{"Items", fixed, func(s *review) Cell { return count(s.Planned) }},
			{"Order cycle (days)", fixed, func(s *review) Cell { return when(s.Cycle.Days > 0, number(s.Cycle.Days, AsOneDecimal)) }},
			{"Deliveries a year", fixed, func(s *review) Cell { return number(s.Deliveries, AsOneDecimal) }},
			{"Annual cost", fixed, func(s *review) Cell { return optional(s.Cost, money) }},
			{"Delivery costs", hiddenIfEmpty, func(s *review) Cell { return when(s.Cycle.Delivery > 0, money(s.Cycle.Delivery)) }},
			{"Gain from ordering together", hiddenIfEmpty, func(s *review) Cell { return optional(s.Gain, money) }},
			{"30 days more credit", fixed, func(s *review) Cell { return optional(s.Credit, money) }},
			{"Same as a price cut of", fixed, func(s *review) Cell {
				return optional(s.PriceCut, func(v float64) Cell { return number(v, AsFinePercent) })
			}},
			{"Half the minimums", hiddenIfEmpty, func(s *review) Cell { return optional(s.Minimums, money) }},
			{"A week less lead time", hiddenIfEmpty, func(s *review) Cell { return optional(s.LeadTime, money) }},
			{"Advice", prose, func(s *review) Cell {
				return text(strings.TrimSpace(supplierAdvice(s.Supplier) + r.pacerSentence(s) + " " + r.concessionsInWords(s)))
			}},
			{"Location", ifAny, func(s *review) Cell { return text(s.Location) }},
		})
	return err
}

// concessionsInWords returns what to say in a meeting, the largest concession first.
func (r *Report) concessionsInWords(s *review) string {
	sameAs := ""
	if s.PriceCut.Set {
		sameAs = ", the same as " + roughPercent(s.PriceCut.Value) + " off"
	}
	type concession struct {
		worth        solver.Optional
		before, rest string
	}
	all := []concession{
		{s.Credit, "30 more days to pay are", sameAs},
		{s.Minimums, "Half the minimums are", ""},
		{s.LeadTime, "A week less lead time is", ""},
	}
	slices.SortStableFunc(all, func(a, b concession) int { return cmp.Compare(b.worth.Value, a.worth.Value) })
	var sentences []string
	for _, c := range all {
		if c.worth.Value >= 0.5 {
			sentences = append(sentences, c.before+" worth "+r.cash(c.worth.Value)+" a year"+c.rest+".")
		}
	}
	takesDiscount := func(it *planning.Item) bool { return it.Best != nil && it.Best.CashDiscount > 0 }
	if s.Credit.Set && s.Credit.Value < 0.5 && slices.ContainsFunc(s.Items, takesDiscount) {
		sentences = append(sentences, "30 more days to pay gain nothing: the cash discount is still better.")
	}
	if s.Sampled {
		sentences = append(sentences, "These are estimated from a sample of its items.")
	}
	return strings.Join(sentences, " ")
}

// pacerSentence names the item that forces the supplier's rhythm, after a space, if there is one.
func (r *Report) pacerSentence(s *review) string {
	p := &s.Pacer
	if p.Item == nil {
		return ""
	}
	words := " The " + strings.TrimSuffix(p.Limit.String(), " (days)") + " of " + Shorten(label(p.Item), 60) + " forces an order " + rhythm(s.Supplier)
	if p.Days > 1.1*s.Cycle.Days {
		words += ", where every " + strings.TrimPrefix(figure.Span(p.Days/solver.DaysPerYear), "1 ") + " would do"
	}
	if p.Cost >= 0.5 {
		words += ", and that costs about " + r.cash(p.Cost) + " a year"
	}
	if p.UnderMinimum {
		words += ". Some orders are therefore under the minimum order value"
	}
	return words + "."
}

// roughPercent shows a share as it would be said: 0.7%, or 0.26%.
func roughPercent(share float64) string {
	const finest = 1e-4
	if share < finest {
		return figure.Percent(share)
	}
	return figure.Percent(finest * math.Round(share/finest))
}

func supplierAdvice(s *planning.Supplier) string {
	if s.Cycle.Days == 0 {
		return "Order each item when it is needed."
	}
	advice := rhythmAdvice(s)
	switch {
	case s.Lacks(s.Cycle.Value) > 0:
		advice += " That is under its minimum order value; see Problems."
	case s.DeliveryCost > 0 && s.Cycle.Delivery == 0:
		advice += " That earns free delivery."
	}
	if dated := float64(s.PlannedOrders()); dated > 0 && math.Abs(dated*s.Cycle.Days/solver.DaysPerYear-1) > 0.25 {
		advice += " With the stock in hand and the calendar, the next twelve months have " + figure.Count(s.PlannedOrders(), "order") + "."
	}
	return advice
}

// rhythmAdvice returns a sentence such as "Order from Millrace every second Tuesday."
func rhythmAdvice(s *planning.Supplier) string {
	if s.Name == "" {
		return "Order the items together " + rhythm(s) + "."
	}
	return "Order from " + Shorten(s.Name, 60) + " " + rhythm(s) + "."
}

func rhythm(s *planning.Supplier) string {
	var names []string
	for n := range time.Weekday(7) {
		if day := (n + 1) % 7; s.OrderDays.Has(day) {
			names = append(names, day.String())
		}
	}
	weeks := s.Cycle.Days / 7
	turns := weeks * float64(len(names)) // the order days in a cycle
	ordinals := []string{"", "", "second ", "third ", "fourth ", "fifth ", "sixth ", "seventh ", "eighth "}
	isWhole := func(v float64) bool { return math.Abs(v-math.Round(v)) < 1e-9 && v < float64(len(ordinals)) }
	switch {
	case len(names) == 1 && isWhole(weeks):
		return "every " + ordinals[int(math.Round(weeks))] + names[0]
	case math.Abs(weeks-math.Round(weeks)) < 1e-9:
		return "every " + strings.TrimPrefix(figure.Count(int(math.Round(weeks)), "week"), "1 ")
	case len(names) == 7:
		return "every " + strings.TrimPrefix(figure.Span(s.Cycle.Days/365), "1 ")
	case s.Show(templates.OrderDays) == "Mon-Fri" && isWhole(turns):
		return "every " + ordinals[int(math.Round(turns))] + "working day"
	case isWhole(turns) && turns < 1.5:
		return "every " + strings.Join(names[:len(names)-1], ", ") + " and " + names[len(names)-1]
	}
	return "about every " + figure.Span(s.Cycle.Days/365)
}
