package planning

import (
	"context"
	"math"
	"slices"

	"lotwise/report/internal/parallel"
)

// mostSampled is about the most items that are solved for each point of the frontier.
const mostSampled = 750

// frontierCharges reach to about a third of the textbook's order, or less.
var frontierCharges = []float64{0, 0.03, 0.08, 0.15, 0.25, 0.4, 0.65, 1, 1.6, 2.5}

// Standing is a point of the frontier: a ledger of an ordinary year under one charge on stock.
type Standing struct{ Stock, Loss, Charge float64 }

// traceFrontier finds the cheapest policies under one charge after another. For a long
// list it goes by a sample, and takes from that only how far each is from the first.
func (p *Plan) traceFrontier(ctx context.Context, sample []group, cheapest *Ledger) error {
	p.Frontier = nil
	if cheapest.Stock == 0 {
		return nil
	}
	charges := slices.Clone(frontierCharges)
	for last := charges[len(charges)-1]; 3*last < p.Budget.Charge; last *= 3 {
		charges = append(charges, 3*last)
	}
	charges = append(charges, p.Budget.Charge)
	slices.Sort(charges)
	charges = slices.Compact(charges)
	totals := make([]Ledger, len(charges))
	err := parallel.Try(ctx, len(charges), func(i int) error {
		other, err := p.again(ctx, sample, change{item: levy{charge: charges[i]}.apply})
		totals[i] = other.Steady()
		return err
	})
	first := totals[0]
	if err != nil || first.Stock == 0 {
		return err
	}
	scale := cheapest.Stock / first.Stock
	for i, total := range totals {
		stock := total.Stock * scale
		p.Frontier = append(p.Frontier, Standing{Stock: stock, Loss: cheapest.Loss + (total.Loss-first.Loss)*scale, Charge: charges[i] * stock})
	}
	return nil
}

// chargeFor returns about the charge at which the policies hold so much less stock.
func (p *Plan) chargeFor(less float64) float64 {
	for i := 1; i < len(p.Frontier); i++ {
		over, under := p.Frontier[i-1], p.Frontier[i]
		if wanted := p.Frontier[0].Stock - less; under.Stock <= wanted {
			share := (over.Stock - wanted) / (over.Stock - under.Stock)
			return (1-share)*over.Charge/over.Stock + share*under.Charge/under.Stock
		}
	}
	return frontierCharges[len(frontierCharges)-1]
}

// mostSaved returns the most that room for more stock could save the plan in a year. The
// frontier is nowhere below the line through one of its points at the slope of that point's charge.
func (p *Plan) mostSaved(room float64) float64 {
	most := math.Inf(1)
	at := slices.IndexFunc(p.Frontier, func(s Standing) bool { return s.Charge >= p.Budget.Charge*s.Stock })
	if at < 0 {
		return most
	}
	plan := p.Frontier[at]
	for _, point := range p.Frontier[:at] {
		most = min(most, plan.Loss-point.Loss+point.Charge/point.Stock*(plan.Stock+room-point.Stock))
	}
	return most
}

// sampleOf returns groups of about mostSampled items that stand for all. A group is
// taken each time that the running value of stock passes a step, so every large one is.
func sampleOf(groups []group) (sample []group) {
	if countItems(groups) <= mostSampled {
		return groups
	}
	mostInGroup := max(40, mostSampled/len(groups))
	size := 0.0
	for _, g := range groups {
		size += g.stock() * float64(min(len(g.items), mostInGroup))
	}
	step := size / mostSampled // all stock, over the number of groups that there is room for
	running := step / 2
	for _, g := range groups {
		stock := g.stock()
		running += stock
		if running >= step && stock > 0 {
			running = math.Mod(running, step)
			g.weight = max(1, step/stock)
			sample = append(sample, g.thinned(mostInGroup))
		}
	}
	return sample
}
