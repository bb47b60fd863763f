package report

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"lotwise/report/internal/chart"
	"lotwise/report/internal/figure"
	"lotwise/solver"
)

// The small tables of the summary. Each has a fixed most of rows, so that the
// summary fits one page.

type concern struct {
	about, what string
	tone        Tone
}

// attentionTable names a few items of each kind of trouble, and counts the rest.
func (r *Report) attentionTable() Table {
	var rows []concern
	some := func(all []concern, most int, noun, rest string) {
		if len(all) > most+1 {
			all = append(all[:most], concern{figure.Count(len(all)-most, "more "+noun), rest, all[0].tone})
		}
		rows = append(rows, all...)
	}
	var errors, runOut, late, losing []concern
	for _, p := range r.ProblemList[:r.Errors()] {
		errors = append(errors, concern{cmp.Or(p.Item, p.Sheet), p.Text, Alarm})
	}
	for _, it := range r.ranked {
		switch s := it.schedule; {
		case s == nil || len(s.orders) == 0:
		case s.runsOut >= 0:
			runOut = append(runOut, concern{it.label(), "Runs out on " + r.plan.day(s.runsOut).Format(dayLayout) +
				"; a delivery cannot come before " + r.plan.day(s.orders[0].Arrives).Format(dayLayout) + ".", Alarm})
		case s.orders[0].Late:
			late = append(late, concern{it.label(), "Late: order it on the first day.", Warning})
		}
		if profit := it.best.AnnualProfit.Value; profit < 0 {
			losing = append(losing, concern{it.label(), "Loses " + figure.Short(-profit) + " a year even when ordered in the best way.", Warning})
		}
	}
	some(errors, 2, "error", "See Problems.")
	some(runOut, 3, "item", "They run out before a delivery can come; see Orders.")
	some(late, 1, "item", "They are late; see Orders.")
	some(losing, 1, "item", "They make a loss; see Policies.")
	for _, line := range r.plan.leftOut() {
		rows = append(rows, concern{"Orders", line, Plain})
	}
	if notes := len(r.ProblemList) - r.Errors(); notes > 0 {
		rows = append(rows, concern{"Your file", figure.Count(notes, "note") + " to check; see Problems.", Plain})
	}
	if rows == nil {
		rows = []concern{{"Nothing", "Every item is planned, and none is late.", Plain}}
	}
	return newTable("", "Needs attention", "", rows, []column[concern]{
		{"What", fixed, func(c *concern) Cell { return text(c.about).toned(c.tone) }},
		{"Why", prose, func(c *concern) Cell { return text(c.what) }},
	})
}

func (r *Report) adviceTable() Table {
	const most = 15
	items, about := r.ranked, ""
	if len(items) > most {
		items, about = items[:most], "The largest items by purchases; Policies has them all."
	} else {
		items = slices.SortedFunc(slices.Values(items), func(a, b *item) int { return a.index - b.index })
	}
	return newTable("", "How to order", about, items, []column[*item]{
		{"Item", fixed, func(it **item) Cell { return text((*it).label()) }},
		{"Advice", prose, func(it **item) Cell { return text((*it).advice) }},
	})
}

func (r *Report) suppliersTable() Table {
	const most = 8
	var rows []supplierPlan
	for _, s := range r.plan.suppliers {
		if s.orders > 0 {
			rows = append(rows, *s)
		}
	}
	slices.SortStableFunc(rows, func(a, b supplierPlan) int { return cmp.Compare(b.total, a.total) })
	if len(rows) > most+1 {
		others := supplierPlan{name: figure.Count(len(rows)-most, "other")}
		for _, s := range rows[most:] {
			others.orders, others.total, others.payments[0] = others.orders+s.orders, others.total+s.total, others.payments[0]+s.payments[0]
		}
		rows = append(rows[:most], others)
	}
	return newTable("", "Orders by supplier", "", rows, []column[supplierPlan]{
		{"Supplier", fixed, func(s *supplierPlan) Cell { return text(cmp.Or(s.name, noSupplier)) }},
		{"Orders", fixed, func(s *supplierPlan) Cell { return count(s.orders) }},
		{"Value", fixed, func(s *supplierPlan) Cell { return whole(s.total) }},
		{"To pay in " + r.plan.start.Format("Jan"), fixed, func(s *supplierPlan) Cell { return whole(s.payments[0]) }},
	})
}

func (r *Report) savingsTable() Table {
	items := slices.DeleteFunc(slices.Clone(r.ranked), func(it *item) bool { return it.result.AnnualSaving.Value < 0.005 })
	slices.SortStableFunc(items, func(a, b *item) int { return cmp.Compare(b.result.AnnualSaving.Value, a.result.AnnualSaving.Value) })
	quantity := func(v float64) Cell {
		if v >= 10 {
			return whole(v)
		}
		return units(v)
	}
	return newTable("", "Largest savings from a better order size", "", items[:min(len(items), 10)], []column[*item]{
		{"Item", fixed, func(it **item) Cell { return text((*it).label()) }},
		{"Current", fixed, func(it **item) Cell { return quantity((*it).CurrentQuantity) }},
		{"Advised", fixed, func(it **item) Cell { return quantity((*it).best.Quantity) }},
		{"Saves a year", fixed, func(it **item) Cell { return quantity((*it).result.AnnualSaving.Value) }},
	})
}

// offer is one supplier's cash discount, and what the advised way to pay gains over the other.
type offer struct {
	supplier       string
	discount, rate float64
	take           bool
	gain           float64
}

func (r *Report) offers() (offers []offer) {
	at := map[offer]int{}
	for _, it := range r.ranked {
		if it.Model != solver.General || it.CashDiscount == 0 || it.Case != "" {
			continue
		}
		other := math.Inf(1)
		for i := range it.result.Cases {
			if p := &it.result.Cases[i]; p.Reason == solver.Solved && p.Case != it.best.Case {
				other = min(other, p.Loss())
			}
		}
		o := offer{supplier: cmp.Or(it.Supplier, noSupplier), discount: it.CashDiscount, rate: it.DiscountRate(), take: it.best.CashDiscount > 0}
		if _, seen := at[o]; !seen {
			at[o], offers = len(offers), append(offers, o)
		}
		if !math.IsInf(other, 1) {
			offers[at[o]].gain += other - it.best.Loss()
		}
	}
	slices.SortStableFunc(offers, func(a, b offer) int { return cmp.Compare(b.gain, a.gain) })
	return offers
}

func (r *Report) discountsTable() Table {
	const most = 4
	all := r.offers()
	take := slices.DeleteFunc(slices.Clone(all), func(o offer) bool { return !o.take })
	skip := slices.DeleteFunc(slices.Clone(all), func(o offer) bool { return o.take })
	rows := slices.Concat(take[:min(len(take), most)], skip[:min(len(skip), most)])
	about := "Take a discount when its yearly rate is above what money costs you. The gain is from following the advice."
	if len(rows) < len(all) {
		about += " Policies has " + figure.Count(len(all)-len(rows), "more offer") + "."
	}
	return newTable("", "Discounts for paying early", about, rows, []column[offer]{
		{"Supplier", fixed, func(o *offer) Cell { return text(o.supplier) }},
		{"Advice", fixed, func(o *offer) Cell {
			if o.take {
				return text("Take " + figure.Percent(o.discount)).toned(Strong)
			}
			return text("Skip " + figure.Percent(o.discount))
		}},
		{"Yearly rate", fixed, func(o *offer) Cell { return when(o.rate > 0, number(o.rate, AsPercent)) }},
		{"Gain a year", fixed, func(o *offer) Cell { return whole(o.gain) }},
	})
}

// class is one ABC class.
type class struct {
	name                 string
	items                int
	purchases            float64
	ofItems, ofPurchases float64
}

func (r *Report) classes() (classes []class) {
	total := 0.0
	for _, it := range r.ranked {
		if it.class == "" {
			return nil
		}
		if len(classes) == 0 || classes[len(classes)-1].name != it.class {
			classes = append(classes, class{name: it.class})
		}
		c := &classes[len(classes)-1]
		c.items, c.purchases, total = c.items+1, c.purchases+it.purchases, total+it.purchases
	}
	for i := range classes {
		c := &classes[i]
		c.ofItems, c.ofPurchases = float64(c.items)/float64(len(r.ranked)), c.purchases/total
	}
	return classes
}

func classesTable(classes []class) Table {
	meaning := []string{"A: watch closely", "B: in between", "C: small spend"}
	return newTable("", "Where the money goes (ABC classes)",
		"Items by a year's demand at list price. Class A makes up the first 80% of it, B the next 15% and C the rest.", classes, []column[class]{
			{"Class", fixed, func(c *class) Cell { return text(meaning[strings.Index("ABC", c.name)]) }},
			{"Items", fixed, func(c *class) Cell { return count(c.items) }},
			{"Purchases", fixed, func(c *class) Cell { return whole(c.purchases) }},
			{"Share", fixed, func(c *class) Cell { return number(c.ofPurchases, AsPercent) }},
		})
}

func classesChart(classes []class) *Chart {
	if len(classes) < 2 {
		return nil
	}
	bars := &chart.Bars{Y: "Percent", Series: []chart.Series{{Name: "Share of items"}, {Name: "Share of purchases"}}}
	for _, c := range classes {
		bars.Labels = append(bars.Labels, "Class "+c.name)
		bars.Series[0].Values = append(bars.Series[0].Values, 100*c.ofItems)
		bars.Series[1].Values = append(bars.Series[1].Values, 100*c.ofPurchases)
	}
	return newChart("Items and purchases in each class", bars)
}
