package planning

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"lotwise/report/internal/parallel"
	"lotwise/solver"
)

// Review is a supplier's steady figures for a year.
type Review struct {
	*Supplier
	Planned    int // its items with a policy
	Deliveries float64
	Purchases  float64         // at the prices paid
	Cost       solver.Optional // with safety stock and deliveries; blank if its items keep different accounts

	Studied bool            // it is large enough for the figures below
	Gain    solver.Optional // over ordering each item alone, on the same terms
	Concessions
	Pacer Pacer
}

// Reviews returns the suppliers that have an item with a policy, the largest first.
func (p *Plan) Reviews(ctx context.Context) ([]Review, error) {
	isWorthIt := func(s *Supplier) bool {
		return (s.Name != "" || s.Joint()) && slices.ContainsFunc(s.Items, func(it *Item) bool { return it.Best != nil })
	}
	if !slices.ContainsFunc(p.Suppliers, isWorthIt) {
		return nil, nil
	}
	var reviews []Review
	for _, s := range p.Suppliers {
		if r := s.review(); r.Planned > 0 {
			reviews = append(reviews, r)
		}
	}
	slices.SortStableFunc(reviews, func(a, b Review) int { return cmp.Compare(b.Purchases, a.Purchases) })
	studied := 0
	for items := 0; studied < len(reviews) && items < mostStudied; studied++ {
		items += reviews[studied].Planned
	}
	err := parallel.Try(ctx, studied, func(i int) error { return reviews[i].study(ctx, p) })
	return reviews, err
}

// mostStudied is about the most items that are solved again for the reviews. The
// largest suppliers come first.
const mostStudied = 10_000

// study works out the figures that take solving the supplier's items again.
func (r *Review) study(ctx context.Context, p *Plan) error {
	r.Studied = true
	return cmp.Or(r.valueConcessions(ctx, p), r.valueTogether(ctx), r.findPacer(ctx, p))
}

func (r *Review) valueTogether(ctx context.Context) error {
	if r.Cycle.Days == 0 || r.Planned < 2 || r.DeliveryCost+r.MinimumValue == 0 {
		return nil
	}
	gains := make([]float64, len(r.Items))
	err := parallel.ForEach(ctx, len(r.Items), func(i int) {
		if it := r.Items[i]; it.Best != nil {
			gains[i] = it.lossAlone() - it.Best.ChargedLoss()
		}
	})
	r.Gain = solver.Some(max(sum(gains)-r.Cycle.Delivery, 0)) // the dated plan may always order an item alone
	return err
}

func (s *Supplier) review() Review {
	year := s.steady()
	r := Review{Supplier: s, Cost: year.Cost, Planned: year.Items, Purchases: year.Purchases}
	var model solver.Model
	for _, it := range s.Items {
		if it.Best == nil {
			continue
		}
		if isOtherModel := r.Deliveries > 0 && it.Model != model; isOtherModel || !it.Best.AnnualCost.Set {
			r.Cost.Set = false
		}
		model = it.Model
		r.Deliveries += 1 / it.Best.Cycle
	}
	r.Deliveries = min(r.Deliveries, s.orderDaysAYear())
	if s.Cycle.Days > 0 {
		r.Deliveries = solver.DaysPerYear / s.Cycle.Days
	}
	return r
}

func (s *Supplier) orderDaysAYear() (days float64) {
	for weekday := range time.Weekday(7) {
		if s.OrderDays.Has(weekday) {
			days += solver.DaysPerYear / 7.0
		}
	}
	return days
}

// lossAlone returns the item's loss if each of its orders were a purchase order of
// its own. A minimum value that it cannot reach alone is waived.
func (it *Item) lossAlone() float64 {
	terms := &it.From.Terms
	lossAt := func(delivery, value float64) float64 {
		alone := it.ForSolver() // with the same safety stock, so that only ordering differs
		alone.BaseCycleDays = 0
		alone.OrderCost += delivery
		if value > 0 && alone.UnitCost > 0 {
			alone.MinimumOrder = max(alone.MinimumOrder, value/alone.PriceFor(value/alone.UnitCost))
		}
		if alone.MinimumOrder > max(3*alone.Demand, it.MinimumOrder) {
			return math.Inf(1)
		}
		policy, err := solver.Best(alone)
		if err != nil {
			return math.Inf(1)
		}
		return policy.ChargedLoss()
	}
	loss := lossAt(terms.DeliveryCost, terms.MinimumValue)
	if math.IsInf(loss, 1) && terms.MinimumValue > 0 {
		loss = lossAt(terms.DeliveryCost, 0)
	}
	// Free delivery is worth trying only within a few of its orders.
	if terms.FreeFrom > 0 && terms.FreeFrom < 4*it.Best.Cycle*it.Purchases()+math.Sqrt(100*terms.DeliveryCost*it.Purchases()) {
		loss = min(loss, lossAt(0, max(terms.FreeFrom, terms.MinimumValue)))
	}
	if math.IsInf(loss, 1) {
		return it.Best.ChargedLoss()
	}
	return loss
}
