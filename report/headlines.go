package report

import (
	"slices"

	"lotwise/report/internal/planning"
	"lotwise/solver"
)

// Figure is a headline number.
type Figure struct {
	Label    string
	Value    Cell
	Currency string // if it is money, and the currency is known

	// Before is the same figure in the report that is compared with, if it had one, and Since that report's month.
	Before Cell
	Since  string

	name string // by which the next report knows it, as a label may have a month in it
}

// headline returns a figure, with what it was in the report before.
func (r *Report) headline(name, label string, value Cell) Figure {
	f := Figure{Label: label, Value: value, name: name}
	if old := r.before.headline(name); old.Set {
		f.Before, f.Since = whole(old.Value), r.before.PlanDate.Format(dayLayout)
	}
	return f
}

// headlines returns at most six figures for the first page, and the rest.
func (r *Report) headlines(totals []modelTotals) (first, more []Figure) {
	money := func(to *[]Figure, shown bool, name, label string, value float64) {
		if shown {
			f := r.headline(name, label, whole(value))
			f.Currency = r.currency()
			*to = append(*to, f)
		}
	}
	p, year, gain := &r.plan, &r.plan.Ledger, &r.plan.Gain
	isPriced := r.counts.Unpriced < r.counts.Scheduled
	if r.counts.Scheduled > 0 {
		first = append(first, r.headline("orders", "Purchase orders to place", count(p.Purchases)))
	}
	money(&first, isPriced, "value of orders", "Value of these orders", p.Value)
	switch {
	case r.Planned < r.Items:
		first = append(first, r.headline("items", "Items planned, of "+count(r.Items).String(), count(r.Planned).toned(Alarm)))
	case r.counts.Scheduled == 0:
		first = append(first, r.headline("items", "Items planned", count(r.Planned)))
	default:
		more = append(more, r.headline("items", "Items planned", count(r.Planned)))
	}
	if len(totals) > 1 {
		more = append(more, r.headline("models", "Models in use", count(len(totals))))
	}
	money(&first, isPriced, "on hand", "Stock on hand, at cost", r.counts.StockValue)
	money(&more, isPriced, "to pay", "To pay in "+p.Period.Start.Format("January")+" for goods still to come", p.Due(0))
	if !r.addsUp(totals) {
		return first, more
	}
	t := &totals[0]
	money(&first, year.Stock > 0, "average stock", "Planned average stock, at cost", year.Stock)
	money(&first, gain.Items > 0, "gain", r.gainName()+" a year over today's order quantities", gain.Total())
	money(&first, t.Cost.Set, "running cost", "Ordering and keeping stock a year", year.Running())
	money(&first, !t.Cost.Set && t.Profit.Set, "profit", "Profit a year", t.Profit.Value)
	money(&first, !t.Cost.Set && t.PresentValue.Set, "present value", "Present value of cost", t.PresentValue.Value)
	money(&first, year.Purchases > 0, "purchases", "Purchases a year", year.Purchases)
	money(&more, gain.Items > 0 && year.Stock > 0, "added stock", "Change in average stock that comes with it, at cost", gain.Stock)
	money(&more, year.Excess >= 0.5, "excess", "Dead and excess stock in that average", year.Excess)
	const most = 6
	return first[:min(len(first), most)], slices.Concat(first[min(len(first), most):], more)
}

// addsUp reports whether the items' years can be added together. The published models
// keep different accounts, but all dated plans keep the same.
func (r *Report) addsUp(totals []modelTotals) bool {
	return !r.comparesAlternatives() && (len(totals) == 1 || len(totals) > 1 && r.counts.Unstocked == 0)
}

// gainName says what the advice gains. Where it changes sales, that is more than a saving.
func (r *Report) gainName() string {
	if r.plan.Gain.Sales != 0 || !slices.ContainsFunc(r.plan.Ranked, func(it *planning.Item) bool { return !it.Best.AnnualProfit.Set }) {
		return "Gain in profit"
	}
	return "Saving"
}

// comparesAlternatives reports whether the rows are cases of published models side by
// side, and no catalogue: sums over them would mean nothing.
func (r *Report) comparesAlternatives() bool {
	for _, it := range r.plan.Ranked {
		if it.Model == solver.General || it.OnHand.Set {
			return false
		}
	}
	return len(r.plan.Ranked) > 1
}

func (r *Report) currency() string { return Shorten(r.input.Currency, 20) }

// cash shows an amount in a sentence, with its currency.
func (r *Report) cash(v float64) string { return withCurrency(r.currency(), roughly(v)) }

func withCurrency(currency, amount string) string {
	if len([]rune(currency)) > 1 {
		return currency + " " + amount
	}
	return currency + amount
}

// String returns the figure as it is shown.
func (f Figure) String() string { return withCurrency(f.Currency, f.Value.String()) }

// inMoney adds the currency to a title or a header.
func (r *Report) inMoney(header string) string {
	if r.input.Currency == "" {
		return header
	}
	return header + " (" + r.currency() + ")"
}

// moneySentence ends the explanation of a table that has money in it.
func (r *Report) moneySentence() string {
	if r.input.Currency == "" {
		return ""
	}
	return " Money is in " + r.currency() + "."
}

// moneyAxis names a chart's axis of money. The charts' font lacks many scripts.
func (r *Report) moneyAxis() string {
	if slices.ContainsFunc([]rune(r.currency()), func(c rune) bool { return c > 0xff && c != '€' }) {
		return ""
	}
	return r.currency()
}
