package report

import (
	"fmt"
	"math"
	"strings"

	"lotwise/report/internal/figure"
	"lotwise/report/internal/planning"
	"lotwise/solver"
	"lotwise/templates"
)

// advise returns an item's policy as a sentence, for the quantity that is really bought.
func advise(planned *planning.Item) string {
	it, p := &planned.Item, planned.Result.Placed()
	var b strings.Builder
	b.Grow(128)
	say := func(parts ...string) {
		for _, part := range parts {
			b.WriteString(part)
		}
	}
	quantity, cycle := planned.Result.Order, p.Cycle
	mustWait := planned.OffCycle && cycle*solver.DaysPerYear < planned.From.CycleDays // for a pinned cycle, though its limits ask for less
	if mustWait {
		cycle = planned.From.CycleDays / solver.DaysPerYear
		quantity = math.Ceil(it.Demand * cycle)
		if s := planned.Schedule; s != nil && s.Placed > 0 {
			quantity = s.Usual
		}
	}
	say("Order ")
	if planned.SharedCycle() > 0 || mustWait { // each order is for the days until the next
		say("about ")
	}
	say(figure.Short(quantity), " every ", strings.TrimPrefix(figure.Span(cycle), "1 "))
	if p.UnitPrice != it.UnitCost {
		say(", at the break price of ", unitPrice(p.UnitPrice).String())
	}
	worth := ""
	if rate := it.DiscountRate(); rate > 0 {
		worth = " (worth " + figure.Percent(rate) + " a year)"
	}
	switch {
	case p.CashDiscount > 0:
		say("; pay ", payDay(p.PayAfterDays), " to take the ", figure.Percent(p.CashDiscount), " discount", worth)
	case it.CashDiscount > 0 && templates.UsedBy(it.Model).Has(templates.CashDiscount):
		say("; pay ", payDay(p.PayAfterDays), " and skip the ", figure.Percent(it.CashDiscount), " discount", worth)
	case p.PayAfterDays > 0:
		say("; pay ", payDay(p.PayAfterDays))
	}
	if gap := p.Cycle - p.Stocked; gap > 1e-9*p.Cycle {
		say(". Plan to be out of stock for ", figure.Span(gap), " before each delivery")
		if p.BackorderDiscount > 0 {
			say(", and offer ", figure.Short(p.BackorderDiscount), " off to customers who wait")
		}
	}
	say(".")
	if it.Case != "" {
		say(" The case is pinned.")
	}
	if s := planned.Schedule; s != nil && 2*s.Off > s.Placed && !mustWait {
		say(" Its dated orders are for ", figure.Short(s.Least), when(s.Most > s.Least, text(" to "+figure.Short(s.Most))).Text, ", ")
		if s.Why == planning.Busier || s.Why == planning.Quieter {
			say("as its demand rises and falls.")
		} else {
			say(reasons[s.Why], ".")
		}
	}
	return b.String()
}

// reasons say why an order differs from its policy.
var reasons = [...]string{
	planning.Explained:   "to catch up or to fill a purchase order",
	planning.ToTheEnd:    "to last until its End date",
	planning.AtABreak:    "to earn a price break",
	planning.UnderABreak: "as the price break does not pay at the time",
	planning.Busier:      "as demand is higher at the time",
	planning.Quieter:     "as demand is lower at the time",
	planning.Limited:     "to keep within its shelf life or its limits",
	planning.InStep:      "to last until its next delivery",
	planning.Cheapest:    "as that is cheapest for the stock and the days ahead",
}

func payDay(days float64) string {
	if days < 1 {
		return "on delivery"
	}
	return "on day " + figure.Fixed(float64(int(days)), 0)
}

// describeCase returns a case in words.
func describeCase(it *solver.Item, p *solver.Policy) string {
	words := "Pay in full " + payDay(p.PayAfterDays)
	switch {
	case p.Case == "tabulated":
		return "The paper's tables, which fix the time out of stock"
	case it.Model == solver.ExponentialBacklog && p.Case == "1":
		return "The paper's only case: all unmet demand waits"
	case p.CashDiscount > 0:
		words = "Pay " + payDay(p.PayAfterDays) + ", less " + figure.Percent(p.CashDiscount)
	}
	switch {
	case p.Timing == solver.PaidInStock:
		words += ", with stock still left"
	case p.Timing == solver.PaidAfterOut:
		words += ", when the stock is gone"
	case p.BreakQuantity > 0:
		words += "; order " + figure.Short(p.BreakQuantity) + " or more"
	case len(it.PriceBreaks) > 0:
		words += "; below the first price break"
	}
	return words
}

func (r *Report) wordNote(n solver.Note, best *solver.Policy) string {
	switch n.Kind {
	case solver.LongCycle:
		return "One order lasts " + figure.Span(n.Value) + "; check that the item will sell that long."
	case solver.SlowMover:
		return "The smallest allowed order lasts " + figure.Span(n.Value) + "; consider not stocking this item."
	case solver.NegativeProfit:
		return "Even the best policy makes a loss of " + r.cash(-n.Value) + " a year."
	case solver.DiscountUnopposed:
		return "The cash discount is worth " + figure.Percent(n.Value) + " a year. With no interest given it is always taken; Interest charged would settle whether it pays."
	case solver.InflationCancels:
		return "Inflation cancels " + figure.Percent(n.Value) + " of the cost of carrying stock. Usually the cost of money was left out: fill Interest charged."
	case solver.MuchSpoils:
		return figure.Fixed(100*n.Value, 0) + "% of each order spoils before it is sold. Ask for smaller orders, or check the Spoilage rate."
	case solver.DeviationCut:
		return "The deviation of demand cannot be that large: it would take single sales of over a year's demand. A month's is taken to be " +
			figure.Short(n.Value/math.Sqrt(12)) + ". Check whether it is a year's."
	case solver.CurrentExpires:
		return "The current order quantity would be kept for " + figure.Span(n.Value) + ", past its Shelf life, so no saving is claimed. Check both."
	case solver.BreakRaisesPrice:
		return "The price break at " + figure.Short(n.Value) + " is dearer than smaller orders; check Price breaks and Unit cost."
	case solver.SeriesStretched:
		return "The paper's series assumes little spoilage in a cycle, but here it is " + figure.Percent(n.Value) + "; the general model is exact."
	case solver.OrderCostDoubled:
		return "The paper counts the order cost twice (2K), which makes orders about 41% too large."
	case solver.StarvesDemand:
		return "This model minimises cost alone, which rewards starving a demand that depends on stock; the general model with a Price weighs the lost sales."
	case solver.GeneralDiffers:
		return fmt.Sprintf("The general model would order %s, not %s; see Cases.", figure.Short(n.Value), figure.Short(best.Quantity))
	case solver.CurrentNotAllowed:
		return "The current order quantity does better only because it is outside the order rules, the horizon or the pinned case."
	default:
		return "The current order quantity cannot be costed under this model, so there is no saving to show."
	}
}
