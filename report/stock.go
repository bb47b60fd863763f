package report

import (
	"math"
	"strings"

	"lotwise/report/internal/figure"
	"lotwise/report/internal/planning"
)

func (r *Report) stockTable() Table {
	var rows []*planning.Item
	for i := range r.plan.Items {
		if it := &r.plan.Items[i]; it.Schedule != nil {
			rows = append(rows, it)
		}
	}
	of := pointerColumn[planning.Item]
	columns := []column[*planning.Item]{
		of("Item", fixed, func(it *planning.Item) Cell { return text(it.Name) }),
		of("Description", hiddenIfEmpty, func(it *planning.Item) Cell { return text(it.Description) }),
		of("On hand", fixed, func(it *planning.Item) Cell { return units(it.OnHand.Value) }),
		of("Reserved", hiddenIfEmpty, func(it *planning.Item) Cell { return when(it.Reserved > 0, units(it.Reserved)) }),
		of("On order", fixed, func(it *planning.Item) Cell { return when(it.Schedule.OnOrder > 0, units(it.Schedule.OnOrder)) }),
		of("Days of cover", fixed, func(it *planning.Item) Cell { return cover(it.Schedule.Cover) }),
		of("Runs out", fixed, func(it *planning.Item) Cell { return r.dayCell(it.Schedule.RunsOut) }),
		of("Next order", fixed, func(it *planning.Item) Cell { return r.dayCell(it.Schedule.NextOrder) }),
		of("Excess value", fixed, func(it *planning.Item) Cell {
			value := it.Schedule.Excess * it.UnitCost
			return when(value > 0, whole(value))
		}),
		of("At stake", hiddenIfEmpty, func(it *planning.Item) Cell {
			stake := 0.0
			for _, e := range it.Foremost() {
				stake += it.Stake(e.Trouble, &r.plan.Period)
			}
			return when(stake > 0, whole(stake))
		}),
		of("Attention", prose, r.stockAttention),
		of("Advice", prose, func(it *planning.Item) Cell { return text(r.stockAdvice(it)) }),
	}
	for month := range planning.Months {
		columns = append(columns, of("End of "+r.plan.Period.Month(month).Format(monthLayout), fixed, func(it *planning.Item) Cell {
			return stockLevel(it.Schedule.MonthEnds[month])
		}))
	}
	columns = append(columns, of("Location", ifAny, func(it *planning.Item) Cell { return text(it.Location) }))
	t := newTable("Stock", "Stock, today and month by month",
		"Days of cover is how long the stock in hand lasts with no delivery. Excess is stock that will not sell, or is far more than the safety stock and one order. "+
			"The months at the right, which are not printed, show the stock if every order is placed as planned; below 0, customers wait."+r.moneySentence(), rows, columns)
	t.printThrough("Advice")
	return t
}

// stockLevel shows a projected stock as whole units, as its decimals are only an estimate.
func stockLevel(v float64) Cell { return whole(math.Round(1000*v) / 1000) }

// cover is blank for stock that lasts for years, or until demand ends.
func cover(days float64) Cell { return number(math.Round(100*days)/100, AsOneDecimal) }

// dayCell is blank for a day that does not come.
func (r *Report) dayCell(n int) Cell {
	return when(n != planning.None, date(r.plan.Period.Day(n), AsDate))
}

func (r *Report) stockAttention(it *planning.Item) Cell {
	all := it.Schedule.Exceptions
	if len(all) == 0 {
		return Cell{}
	}
	return text(strings.Join(r.troubles(it, all), " ")).toned(toneOfTrouble(all[0].Trouble))
}

func (r *Report) stockAdvice(it *planning.Item) string {
	s := it.Schedule
	next := "No order is needed."
	switch {
	case it.Discontinued:
		next = "Discontinued: order nothing."
	case s.NextOrder != planning.None:
		next = "Order " + figure.Short(s.NextQuantity) + " on " + r.day(s.NextOrder) + "."
	case s.RunsOut != planning.None:
		next = ""
	}
	// The remedies answer the Attention cell. After the next order, "sell them off" would seem to mean that order.
	return located("At ", it.Location, ": ") + strings.TrimSpace(r.remedies(it)+" "+next)
}
