package report

import (
	"cmp"
	"slices"

	"lotwise/report/internal/chart"
	"lotwise/report/internal/figure"
	"lotwise/report/internal/planning"
)

// The small tables of the summary. Each has a fixed most of rows, so that the
// summary fits one page.

func (r *Report) adviceTable() Table {
	const most = 15
	items, about := r.plan.Ranked, ""
	if len(items) > most {
		items, about = items[:most], "The largest items by purchases; Policies has them all."
	} else {
		items = slices.SortedFunc(slices.Values(items), func(a, b *planning.Item) int { return a.Index - b.Index })
	}
	return newTable("", "How to order", about, items, []column[*planning.Item]{
		{"Item", fixed, func(it **planning.Item) Cell { return text(label(*it)) }},
		{"Advice", prose, func(it **planning.Item) Cell { return text(r.worded(*it).advice) }},
	})
}

// supplierTotal is a row of the orders by supplier.
type supplierTotal struct {
	name         string
	orders       int
	value, toPay float64
}

func (r *Report) suppliersTable() Table {
	const most = 8
	var rows []supplierTotal
	for _, s := range r.plan.Suppliers {
		if s.Lines > 0 || s.Due(0) > 0 {
			rows = append(rows, supplierTotal{supplierName(s.SupplierInputs), s.Purchases, s.Value, s.Due(0)})
		}
	}
	slices.SortStableFunc(rows, func(a, b supplierTotal) int { return cmp.Compare(b.value, a.value) })
	if len(rows) > most+1 {
		others := supplierTotal{name: figure.Count(len(rows)-most, "other")}
		for _, s := range rows[most:] {
			others.orders += s.orders
			others.value += s.value
			others.toPay += s.toPay
		}
		rows = append(rows[:most], others)
	}
	return newTable("", "Purchase orders by supplier", "To pay covers these and open orders, not goods already received.", rows, []column[supplierTotal]{
		{"Supplier", fixed, func(s *supplierTotal) Cell { return text(s.name) }},
		{"Orders", fixed, func(s *supplierTotal) Cell { return count(s.orders) }},
		{"Value", fixed, func(s *supplierTotal) Cell { return whole(s.value) }},
		{"To pay in " + r.plan.Period.Start.Format("Jan"), fixed, func(s *supplierTotal) Cell { return whole(s.toPay) }},
	})
}

func (r *Report) savingsTable() Table {
	items := slices.DeleteFunc(slices.Clone(r.plan.Ranked), func(it *planning.Item) bool { return it.Result.AnnualSaving.Value < 0.005 })
	slices.SortStableFunc(items, func(a, b *planning.Item) int {
		return cmp.Compare(b.Result.AnnualSaving.Value, a.Result.AnnualSaving.Value)
	})
	quantity := func(v float64) Cell {
		if v >= 10 {
			return whole(v)
		}
		return units(v)
	}
	return newTable("", "Largest savings from a better order size", "", items[:min(len(items), 10)], []column[*planning.Item]{
		{"Item", fixed, func(it **planning.Item) Cell { return text(label(*it)) }},
		{"Current", fixed, func(it **planning.Item) Cell { return quantity((*it).CurrentQuantity) }},
		{"Advised", fixed, func(it **planning.Item) Cell { return quantity((*it).Best.Quantity) }},
		{"Saves a year", fixed, func(it **planning.Item) Cell { return quantity((*it).Result.AnnualSaving.Value) }},
	})
}

type offer = planning.Offer

func (r *Report) discountsTable() Table {
	const most = 4
	all := r.plan.Offers()
	take := slices.DeleteFunc(slices.Clone(all), func(o offer) bool { return !o.Take })
	skip := slices.DeleteFunc(slices.Clone(all), func(o offer) bool { return o.Take })
	rows := slices.Concat(take[:min(len(take), most)], skip[:min(len(skip), most)])
	about := "Take a discount when its yearly rate is above what money costs you. The gain is from following the advice."
	if len(rows) < len(all) {
		about += " Policies has " + figure.Count(len(all)-len(rows), "more offer") + "."
	}
	return newTable("", "Discounts for paying early", about, rows, []column[offer]{
		{"Supplier", fixed, func(o *offer) Cell { return text(supplierName(o.Supplier)) }},
		{"Advice", fixed, func(o *offer) Cell {
			if o.Take {
				return text("Take " + figure.Percent(o.Discount)).toned(Strong)
			}
			return text("Skip " + figure.Percent(o.Discount))
		}},
		{"Yearly rate", fixed, func(o *offer) Cell { return when(o.Rate > 0, number(o.Rate, AsPercent)) }},
		{"Gain a year", fixed, func(o *offer) Cell { return whole(o.Gain) }},
	})
}

type class = planning.ClassTotal

var classNames = [...]string{planning.A: "A", planning.B: "B", planning.C: "C"}

func classesTable(classes []class) Table {
	meaning := [...]string{planning.A: "A: watch closely", planning.B: "B: in between", planning.C: "C: small spend"}
	return newTable("", "Where the money goes (ABC classes)",
		"Items by a year's demand at list price. Class A makes up the first 80% of it, B the next 15% and C the rest.", classes, []column[class]{
			{"Class", fixed, func(c *class) Cell { return text(meaning[c.Class]) }},
			{"Items", fixed, func(c *class) Cell { return count(c.Items) }},
			{"Purchases", fixed, func(c *class) Cell { return whole(c.Purchases) }},
			{"Share", fixed, func(c *class) Cell { return number(c.OfPurchases, AsPercent) }},
		})
}

func classesChart(classes []class) *Chart {
	if len(classes) < 2 {
		return nil
	}
	bars := &chart.Bars{Y: "Percent", Series: []chart.Series{{Name: "Share of items"}, {Name: "Share of purchases"}}}
	for _, c := range classes {
		bars.Labels = append(bars.Labels, "Class "+classNames[c.Class])
		bars.Series[0].Values = append(bars.Series[0].Values, 100*c.OfItems)
		bars.Series[1].Values = append(bars.Series[1].Values, 100*c.OfPurchases)
	}
	return newChart("Items and purchases in each class", bars)
}
