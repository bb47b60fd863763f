package report

import (
	"math"
	"slices"
	"strings"

	"lotwise/report/internal/figure"
	"lotwise/report/internal/planning"
)

type exception = planning.Exception

// day names one of the plan's days, with its weekday.
func (r *Report) day(n int) string { return r.plan.Period.Day(n).Format(weekdayLayout) }

// days names the days of an exception, as in "on Mon 4 Jan 2027".
func (r *Report) days(e *exception) string {
	switch e.To {
	case e.From:
		return "on " + r.day(e.From)
	case r.plan.Period.Reach() - 1:
		return "from " + r.day(e.From) + " to the plan's end on " + r.day(e.To)
	}
	return "from " + r.day(e.From) + " to " + r.day(e.To)
}

// trouble says what is wrong, with its quantity and its dates.
func (r *Report) trouble(it *planning.Item, e *exception) string {
	amount := roughly(e.Units)
	switch e.Trouble {
	case planning.RunsOut:
		return r.runsOut(e)
	case planning.UnderSafety:
		if it.Safety() == 0 {
			return "More backorders than planned " + r.days(e) + ", by up to " + amount + "."
		}
		return "Under its safety stock " + r.days(e) + ", by up to " + amount + "."
	case planning.Expires:
		if e.From < 0 {
			return amount + " in hand are past their Expiry date, and count as lost."
		}
		if e.Units < 1 {
			return "Part of a unit expires unsold on " + r.day(e.From) + "."
		}
		return amount + " expire unsold on " + r.day(e.From) + "."
	case planning.Overflows:
		return "Over its Maximum stock " + r.days(e) + ", by up to " + amount + "."
	case planning.ComesLate:
		return openOrder(e) + " is due on " + r.day(e.To) + ", but is needed on " + r.day(e.From) + "."
	case planning.Lapsed:
		return openOrder(e) + " was due on " + r.day(e.From) + ", too long ago for the plan to count on it."
	case planning.Oversized:
		return "The order of " + figure.Short(e.Units) + " on " + r.day(e.From) + " " + whyOversized(it, e)
	case planning.Overdue:
		return openOrder(e) + " was due on " + r.day(e.From) + "; the plan counts on it for its first day."
	case planning.Undated:
		return "The shelf is empty from " + r.day(e.From) + ", unless the " + amount + " on order with no date come as they are needed."
	case planning.ComesEarly:
		if e.To == planning.None {
			return openOrder(e) + " is due on " + r.day(e.From) + ", but is not needed within the plan."
		}
		return openOrder(e) + " is due on " + r.day(e.From) + ", but is not needed until " + r.day(e.To) + "."
	case planning.LeftOver:
		cost := when(it.UnitCost > 0, text(", which cost "+r.cash(e.Units*it.UnitCost)))
		return amount + " are left when demand ends on " + r.day(e.From) + cost.Text + "."
	case planning.Excess:
		if days := it.Schedule.Cover; !math.IsInf(days, 1) {
			return amount + " in hand are more than it needs: the stock lasts until " + r.day(int(days)) + "."
		}
		return amount + " in hand are more than it needs: they will still be there on " + r.day(r.plan.Period.Reach()-1) + "."
	}
	return amount + " in hand on " + r.day(0) + " have no demand."
}

// roughly shows an estimate of some units: whole, unless there are only a few.
func roughly(units float64) string {
	if units >= 3 {
		return figure.Fixed(units, 0)
	}
	return figure.Short(units)
}

func (r *Report) runsOut(e *exception) string {
	words := "Runs out on " + r.day(e.From)
	if e.To > e.From {
		words += " and is out until " + r.day(e.To)
	}
	if e.Units > 0 {
		words += ", with up to " + roughly(e.Units) + " owed"
	}
	if e.Lost > 0 {
		words += ", and loses sales of about " + roughly(e.Lost)
	}
	return words + "."
}

// whyOversized ends a sentence about an order of over a year's demand.
func whyOversized(it *planning.Item, e *exception) string {
	why := "its Order cost is high against what holding costs"
	at := slices.IndexFunc(it.Schedule.Orders, func(o order) bool { return o.Day == e.From && !o.Firm })
	switch o := &it.Schedule.Orders[at]; {
	case o.Filler > 0:
		why = "it fills up its purchase order"
	case o.Price < it.UnitCost:
		why = "of a price break"
	case it.Safety()+it.Cover.Usual.Lump > it.Result.Order:
		why = "it builds up the safety stock"
	case it.Result.Order <= it.Demand:
		why = "it must last until the next one can come"
	}
	return "is over a year's demand of " + roughly(it.Demand) + ", because " + why + "."
}

func openOrder(e *exception) string {
	if e.Number == "" {
		return "The open order of " + figure.Short(e.Units)
	}
	return "The open order " + Shorten(e.Number, 30) + " of " + figure.Short(e.Units)
}

// remedy says what to do about an exception.
func (r *Report) remedy(it *planning.Item, e *exception) string {
	switch e.Trouble {
	case planning.RunsOut, planning.UnderSafety:
		return r.shortageRemedy(it, e)
	case planning.Expires:
		if e.From >= it.Schedule.FirstArrival {
			return "Ask for smaller orders, or lower the safety stock."
		}
		return "Sell them off or return them."
	case planning.Overflows:
		return "Find room, or ask for smaller deliveries."
	case planning.ComesLate:
		return "Ask to bring it forward to " + r.day(e.From) + "; the plan bridges the gap as far as it can."
	case planning.Lapsed:
		return "If it will still come, type its new Due date and plan again before you order. Otherwise cancel it."
	case planning.Oversized:
		return "Check that it will sell for that long, or give it a Maximum order."
	case planning.Overdue:
		return "Chase it, and type its new Due date."
	case planning.ComesEarly:
		if e.To == planning.None {
			return "Ask to cancel it."
		}
		return "Ask to put it back to then."
	case planning.Excess:
		return "Sell them off or return them if you can."
	case planning.LeftOver:
		if it.SafetyStock.Value > 0 {
			return "Clear its Safety stock, or sell them off."
		}
	case planning.Undated:
		return "Check when they come, and type the Due date."
	}
	return "Sell them off or return them."
}

func (r *Report) shortageRemedy(it *planning.Item, e *exception) string {
	other, day := it.Bridge()
	isCut := func(a planning.Amendment) bool {
		return a.Quantity() < a.Planned && !a.Arrives.After(r.plan.Period.Day(e.To))
	}
	switch cut := slices.IndexFunc(it.Amendments, isCut); {
	case cut >= 0 && e.To >= it.Schedule.Soonest:
		a := &it.Amendments[cut]
		return "You cut its order of " + a.Ordered.Format(dayLayout) + ", and those units are not ordered again before " + a.Until.Format(dayLayout) + "."
	case other != nil && e.From < it.Schedule.Soonest:
		return "Its own supplier cannot deliver before " + r.day(it.Schedule.Soonest) + ". " +
			Shorten(other.Supplier, 60) + " could from " + r.day(day) + ": bridge the gap with " + figure.Short(math.Ceil(e.Units)) + " from there."
	case it.Stopped:
		return "Tell the customers who are owed, as nothing more is ordered."
	case e.From < it.Schedule.Soonest && e.Trouble == planning.UnderSafety:
		return "It is late: no new order can arrive before " + r.day(it.Schedule.Soonest) + "."
	case e.From < it.Schedule.Soonest:
		return "No new order can arrive before " + r.day(it.Schedule.Soonest) + ": ask for a faster delivery, or buy elsewhere."
	}
	return "Its limits or the supplier's days allow no more: loosen one, or buy elsewhere."
}

// troubles words an item's exceptions. Of a kind that keeps coming back it gives
// the first few, and when the last is.
func (r *Report) troubles(it *planning.Item, all []exception) (sentences []string) {
	const most = 4
	for len(all) > 0 {
		n := 1
		for n < len(all) && all[n].Trouble == all[0].Trouble {
			n++
		}
		for i := range min(n, most) {
			sentences = append(sentences, r.trouble(it, &all[i]))
		}
		if n > most {
			last := max(all[n-1].From, all[n-1].To)
			sentences = append(sentences, "The same happens "+figure.Count(n-most, "more time")+", until "+r.day(last)+".")
		}
		all = all[n:]
	}
	return sentences
}

// remedies says once what to do about each kind of an item's exceptions.
func (r *Report) remedies(it *planning.Item) string {
	var sentences []string
	all := it.Schedule.Exceptions
	for i := range all {
		shortTwice := all[i].Trouble == planning.UnderSafety && all[0].Trouble == planning.RunsOut
		if shortTwice || i > 0 && all[i].Trouble == all[i-1].Trouble {
			continue
		}
		if sentence := r.remedy(it, &all[i]); !slices.Contains(sentences, sentence) {
			sentences = append(sentences, sentence)
		}
	}
	return strings.Join(sentences, " ")
}

func toneOfTrouble(t planning.Trouble) Tone {
	if t <= planning.Expires {
		return Alarm
	}
	return Warning
}
