package report

import (
	"cmp"
	"math"
	"slices"

	"lotwise/report/internal/figure"
	"lotwise/report/internal/planning"
)

// The small tables of the summary. Each has a fixed most of rows, so that the
// summary keeps its shape.

func (r *Report) adviceTable() Table {
	const most = 8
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
	name          string
	orders, first int // how many, and the day of the first
	value         float64
}

func (r *Report) suppliersTable() Table {
	const most = 8
	var rows []supplierTotal
	seen := map[*planning.Supplier]bool{}
	for _, p := range r.plan.PurchaseOrders {
		if s := p.Supplier; !seen[s] {
			seen[s], rows = true, append(rows, supplierTotal{routeName(s), s.Purchases, p.Day, s.Value})
		}
	}
	slices.SortStableFunc(rows, func(a, b supplierTotal) int { return cmp.Compare(b.value, a.value) })
	if len(rows) > most+1 {
		others := supplierTotal{name: figure.Count(len(rows)-most, "other"), first: rows[most].first}
		for _, s := range rows[most:] {
			others.orders += s.orders
			others.value += s.value
			others.first = min(others.first, s.first)
		}
		rows = append(rows[:most], others)
	}
	return newTable("", r.inMoney("Purchase orders by supplier"), "", rows, []column[supplierTotal]{
		{"Supplier", fixed, func(s *supplierTotal) Cell { return text(s.name) }},
		{"Orders", fixed, func(s *supplierTotal) Cell { return count(s.orders) }},
		{"Value", fixed, func(s *supplierTotal) Cell { return whole(s.value) }},
		{"First on", fixed, func(s *supplierTotal) Cell { return r.dayCell(s.first) }},
	})
}

func (r *Report) savingsTable() Table {
	advised := func(it *planning.Item) (quantity, gain float64) {
		if s := it.Schedule; s != nil {
			return s.Usual, s.Gain
		}
		return it.Result.Order, it.Result.AnnualSaving.Value
	}
	type saving struct {
		*planning.Item
		quantity, gain float64
	}
	var items []saving
	for _, it := range r.plan.Ranked {
		if quantity, gain := advised(it); gain >= 0.005 && quantity > 0 && it.Result.Current != nil {
			items = append(items, saving{it, quantity, gain})
		}
	}
	slices.SortStableFunc(items, func(a, b saving) int { return cmp.Compare(b.gain, a.gain) })
	quantity := func(v float64) Cell {
		if v >= 10 {
			return whole(v)
		}
		return units(v)
	}
	return newTable("", r.inMoney("Largest gains from a better order size"), "Advised is the middle one of the year's orders.", items[:min(len(items), 10)], []column[saving]{
		{"Item", fixed, func(s *saving) Cell { return text(label(s.Item)) }},
		{"Current", fixed, func(s *saving) Cell { return quantity(s.CurrentQuantity) }},
		{"Advised", fixed, func(s *saving) Cell { return quantity(s.quantity) }},
		{"Gains a year", fixed, func(s *saving) Cell { return quantity(s.gain) }},
	})
}

// part is a line of a breakdown.
type part struct {
	name  string
	value float64
}

// breakdown lists the parts that are not zero, and their total.
func (r *Report) breakdown(title, about string, parts ...part) Table {
	total := part{name: "Total"}
	for _, p := range parts {
		total.value += p.value
	}
	parts = slices.DeleteFunc(parts, func(p part) bool { return math.Abs(p.value) < 0.005 })
	if len(parts) > 0 {
		parts = append(parts, total)
	}
	tone := func(p *part, c Cell) Cell {
		if p.name == total.name {
			return c.toned(Strong)
		}
		return c
	}
	return newTable("", title, about, parts, []column[part]{
		{"From", fixed, func(p *part) Cell { return tone(p, text(p.name)) }},
		{r.inMoney("A year"), fixed, func(p *part) Cell { return tone(p, whole(p.value)) }},
	})
}

func (r *Report) gainTable() Table {
	gain := &r.plan.Gain
	about := "For the " + figure.Count(gain.Items, "item") + " whose order quantity today can be compared. It leaves out the discounts for paying early."
	if gain.Sales != 0 {
		about += " The extra sales are only modelled."
	}
	return r.breakdown(r.gainName()+" over today's order quantities", about,
		part{"Lower prices, by price breaks", gain.Prices}, part{"Placing orders", gain.Ordering}, part{"Deliveries", gain.Deliveries},
		part{"Carrying stock", gain.Carrying}, part{"Less that spoils or expires", gain.Waste}, part{"Margin on extra sales", gain.Sales})
}

func (r *Report) costsTable(t *modelTotals) Table {
	if !t.Cost.Set {
		return Table{}
	}
	y := &r.plan.Ledger
	return r.breakdown("Ordering and keeping stock", "The part of the cost that the way of ordering can change. What spoils or expires is also bought, and so is among the purchases.",
		part{"Placing orders", y.Ordering}, part{"Deliveries", y.Deliveries}, part{"Holding stock", y.Holding}, part{"Safety stock", y.Safety},
		part{"Stock that spoils, expires or is left", y.Waste}, part{"Customers who wait or go", y.Shortage}, part{"Interest, less that earned on suppliers' credit", y.Interest})
}

type offer = planning.Offer

func (r *Report) discountsTable() Table {
	const most = 4
	all := r.plan.Offers()
	take := slices.DeleteFunc(slices.Clone(all), func(o offer) bool { return !o.Take })
	skip := slices.DeleteFunc(slices.Clone(all), func(o offer) bool { return o.Take })
	rows := slices.Concat(take[:min(len(take), most)], skip[:min(len(skip), most)])
	about := "Take a discount when its yearly rate is above what money costs you. The gain is for an ordinary year, after interest, and is apart from that of the order quantities."
	if len(rows) < len(all) {
		about += " Policies has " + figure.Count(len(all)-len(rows), "more offer") + "."
	}
	return newTable("", r.inMoney("Discounts for paying early"), about, rows, []column[offer]{
		{"Supplier", fixed, func(o *offer) Cell { return text(supplierName(o.Supplier)) }},
		{"Advice", fixed, func(o *offer) Cell {
			if o.Take {
				return text("Take " + figure.Percent(o.Discount)).toned(Strong)
			}
			return text("Skip " + figure.Percent(o.Discount))
		}},
		{"Yearly rate", fixed, func(o *offer) Cell { return when(o.Rate > 0, number(o.Rate, AsPercent)) }},
		{"Gain a year", fixed, func(o *offer) Cell { return when(o.Take, whole(o.Gain)) }},
	})
}

type class = planning.ClassTotal

var classNames = [...]string{planning.A: "A", planning.B: "B", planning.C: "C"}

func (r *Report) classesTable() Table {
	meaning := [...]string{planning.A: "A: watch closely", planning.B: "B: in between", planning.C: "C: small spend"}
	return newTable("", r.inMoney("Where the money goes, by ABC class"),
		"Items by a year's demand at list price. Class A makes up the first 80% of it, B the next 15% and C the rest.", r.plan.Classes(), []column[class]{
			{"Class", fixed, func(c *class) Cell { return text(meaning[c.Class]) }},
			{"Items", fixed, func(c *class) Cell { return count(c.Items) }},
			{"At list price", fixed, func(c *class) Cell { return whole(c.Purchases) }},
			{"Share", fixed, func(c *class) Cell { return number(c.OfPurchases, AsPercent) }},
		})
}
