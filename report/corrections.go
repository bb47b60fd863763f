package report

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"lotwise/report/internal/history"
	"lotwise/report/internal/planning"
	"lotwise/templates"
)

// corrections returns what was made of an item's history, a sentence for each correction.
func corrections(it *planning.Item) (sentences []string) {
	if it.Past == nil {
		return nil
	}
	for _, c := range it.Past.Corrections {
		sentences = append(sentences, wordCorrection(it, c))
	}
	return sentences
}

func wordCorrection(it *planning.Item, c history.Correction) string {
	during, units, instead := timeOf(c, it.Past.Step), roughly(c.Units), roughly(c.Instead)
	switch c.Kind {
	case history.OneOff:
		return "The " + units + " sold " + during + " are taken for a one-off, and count as " + instead + "."
	case history.LargeSale:
		return "The sale of " + units + " on " + c.From.Format(dayLayout) + " is left out as a one-off."
	case history.KeptPeak:
		return "The " + units + " sold " + during + " are far above the rest, but are kept as they may be the season."
	case history.WriteOff:
		return "The return of " + units + " " + during + " matches no sale, and is left out as a write-off."
	case history.DaysOut:
		return "Its days out of stock " + during + " would have sold about " + roughly(c.Instead-c.Units) + " more."
	case history.Ended:
		if historyDecides(it) {
			return "Nothing sold " + during + ", so its sales are taken to have stopped."
		}
		return "Nothing sold " + during + ", which is left out of its deviation."
	default:
		return "Nothing sold " + during + ", which is taken for a stock-out and counts as " + instead + "."
	}
}

// timeOf names a correction's periods, as in "from Sep 2026 to Dec 2026".
func timeOf(c history.Correction, step templates.Step) string {
	from, to := c.From.Format(dayLayout), c.To.Format(dayLayout)
	if step == templates.ByMonth {
		from, to = c.From.Format(monthLayout), c.To.Format(monthLayout)
	}
	switch {
	case from == to && step == templates.ByMonth:
		return "in " + from
	case from == to:
		return "on " + from
	case step == templates.ByWeek && c.To.Equal(c.From.AddDate(0, 0, 6)):
		return "in the week from " + from
	}
	return "from " + from + " to " + to
}

// mayBeDropped reports whether an item is ordered although it has not sold lately.
func mayBeDropped(it *planning.Item) bool {
	return historyDecides(it) && it.Demand > 0 && (it.Past.Has(history.OutNow) || it.Past.SilentForAYear())
}

// question returns what only the planner can know about an item's history, or "".
func question(it *planning.Item) string {
	switch {
	case !historyDecides(it):
	case it.Past.Stopped && it.Past.Years() < 1.5:
		return "If its stock has only just arrived, or it is out of season, give its demand by month."
	case it.Past.Stopped && it.Free() > 0:
		return "If its stock has only just arrived, type a Demand."
	case it.Past.Stopped:
		return "If it was only out of stock, type a Demand."
	case it.Past.Has(history.OutNow):
		return "If it has been dropped, mark it Discontinued."
	case it.Past.Has(history.KeptPeak):
		return "If it is, give its demand by month; if it was a one-off, take it out of the sales."
	}
	return ""
}

// noteCorrections notes the corrections of a history if they move its orders by much, or leave a question.
func (it *item) noteCorrections() {
	if !usesHistory(it.Item) || it.Choice.Instead != nil {
		return
	}
	ask := question(it.Item)
	if ask == "" && !it.Past.MuchCorrected() {
		return
	}
	const most = 2 // the latest, which count most
	all := corrections(it.Item)
	it.correction = strings.Join(all[max(len(all)-most, 0):], " ") + " " + cmp.Or(ask, "If that is wrong, set its Clean history to no.")
	it.note(it.correction)
}

// correctedValue returns about how much of a year's purchases rests on an item's corrections.
func correctedValue(it *planning.Item) float64 {
	p := it.Past
	units := math.Abs(p.Level-p.Uncleaned.Level) * p.PeriodsAYear()
	for _, c := range p.Corrections {
		switch c.Kind {
		case history.KeptPeak:
			units += c.Units
		case history.OutNow, history.Ended:
			units = p.Level * p.PeriodsAYear()
		default:
		}
	}
	return units * it.UnitCost
}

// historyConcerns are the corrections that matter, the dearest first.
func (r *Report) historyConcerns() []concern {
	var all []concern
	for i := range r.items {
		if it := &r.items[i]; it.correction != "" {
			all = append(all, concern{label(it.Item), it.correction, Warning, correctedValue(it.Item)})
		}
	}
	slices.SortStableFunc(all, func(a, b concern) int { return cmp.Compare(b.stake, a.stake) })
	return few(len(all), 3, "item", "Their sales histories need a look too; see Corrections on Forecast.", func(i int) concern { return all[i] })
}
