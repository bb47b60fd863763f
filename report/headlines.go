package report

import (
	"slices"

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

// headlines gathers the figures of a summary.
type headlines struct {
	*Report
	figures []Figure
}

func (h *headlines) add(name, label string, value Cell) *Figure {
	f := Figure{Label: label, Value: value, name: name}
	if old := h.before.headline(name); old.Set {
		f.Before, f.Since = whole(old.Value), h.before.PlanDate.Format(dayLayout)
	}
	h.figures = append(h.figures, f)
	return &h.figures[len(h.figures)-1]
}

func (h *headlines) addMoney(name, label string, value solver.Optional) {
	if value.Set {
		h.add(name, label, whole(value.Value)).Currency = h.currency()
	}
}

func (r *Report) headlines(totals []modelTotals) []Figure {
	h := &headlines{Report: r}
	if p := &r.plan; r.counts.Scheduled > 0 {
		h.add("orders", "Purchase orders to place", count(p.Purchases))
		if r.counts.Unpriced < r.counts.Scheduled {
			h.addMoney("value of orders", "Value of these orders", solver.Some(p.Value))
			h.addMoney("to pay", "To pay in "+p.Period.Start.Format("January")+" for goods still to come", solver.Some(p.Due(0)))
			h.addMoney("on hand", "Stock on hand, at cost", solver.Some(r.counts.StockValue))
		}
	}
	if r.Planned < r.Items {
		h.add("items", "Items planned, of "+count(r.Items).String(), count(r.Planned).toned(Alarm))
	} else {
		h.add("items", "Items planned", count(r.Planned))
	}
	if len(totals) > 1 {
		h.add("models", "Models in use", count(len(totals)))
	}
	if len(totals) == 1 && !r.comparesAlternatives() {
		h.addYear(&totals[0])
	}
	return h.figures
}

// addYear adds the figures of a steady year.
func (h *headlines) addYear(t *modelTotals) {
	h.addMoney("purchases", "Purchases a year", solver.Optional{Value: t.Costs.Purchases, Set: t.Costs.Purchases > 0})
	h.addMoney("running cost", "Ordering and keeping stock a year", solver.Optional{Value: t.Running(), Set: t.Cost.Set})
	h.addMoney("average stock", "Planned average stock, at cost", t.Stock)
	if !t.Cost.Set {
		h.addMoney("profit", "Profit a year", t.Profit)
		h.addMoney("present value", "Present value of cost", t.PresentValue)
	}
	if !t.Saving.Set {
		return
	}
	h.addMoney("gain", gainName(t)+" a year over today's order quantities", t.Saving)
	if t.Stock.Set {
		h.addMoney("added stock", "Change in average stock that comes with it, at cost", solver.Some(t.Gain.Stock))
	}
}

// gainName says what the advice gains. Where it changes sales, that is more than a saving.
func gainName(t *modelTotals) string {
	if t.Gain.Sales != 0 || t.Profit.Set {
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
