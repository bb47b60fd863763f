package planning

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"lotwise/report/internal/history"
	"lotwise/report/internal/parallel"
	"lotwise/solver"
)

// mostReplayed is about the most items that stand for a catalogue in a figure about its service.
const mostReplayed = 1000

// evenSample returns every nth of some items by size, whatever their order.
func evenSample(items []*Item) (sample []*Item) {
	slices.SortStableFunc(items, func(a, b *Item) int {
		return cmp.Or(cmp.Compare(b.Purchases(), a.Purchases()), cmp.Compare(a.Name, b.Name), cmp.Compare(a.Location, b.Location))
	})
	step := max(len(items)/mostReplayed, 1)
	for i := step / 2; i < len(items); i += step {
		sample = append(sample, items[i])
	}
	return sample
}

// correctBestService gives the items that ask for the best service level the one factor on its
// safety stock that would have cost least on their own past.
func (p *Plan) correctBestService(ctx context.Context) error {
	var asking, replayed []*Item
	for i := range p.Items {
		it := &p.Items[i]
		if !it.BestService || it.SafetyStock.Set || !it.OwnDeviation || !it.needsPolicy() {
			continue
		}
		asking = append(asking, it)
		if it.Past.CanReplay() {
			replayed = append(replayed, it)
		}
	}
	if replayed == nil {
		return nil
	}
	replayed = evenSample(replayed)
	replays := make([]history.Replay, len(replayed))
	if err := parallel.ForEach(ctx, len(replayed), func(i int) { replays[i] = replayed[i].replay() }); err != nil {
		return err
	}
	p.SafetyFactor = solver.Some(history.SafetyFactor(replays))
	for _, it := range asking {
		it.SafetyFactor = p.SafetyFactor // its inputs are its own, since its demand was settled
	}
	return nil
}

func (it *Item) replay() history.Replay {
	item := onTerms(it.Item, &it.From.Terms, 0)
	policy, err := solver.Best(item)
	if err != nil {
		return history.Replay{}
	}
	waits := item.BackorderShare.Or(1)
	item.SafetyStock = solver.Some(1)
	return it.Past.Replay(history.Terms{
		LeadDays: item.LeadDays, CycleDays: max(policy.Cycle*solver.DaysPerYear, item.ReviewDays.Value),
		Holding: item.SafetyCost(&policy), Waits: waits,
		Shortage: (1 - waits) * (item.LostSaleCost + max(item.Price-item.UnitCost, 0)),
	})
}

// CalculatesSafety reports whether the item's safety stock is to come from a service level.
func (it *Item) CalculatesSafety() bool {
	return !it.SafetyStock.Set && (it.ServiceLevel > 0 || it.BestService)
}

// Service returns the service level that the item's safety stock is for.
func (it *Item) Service() float64 { return new(it.ForSolver()).Service() }

// Unwatched is the service of the items whose safety stock assumes that they are watched all the time.
type Unwatched struct {
	Items          int
	Asked, Monthly float64 // on average: the level asked for, and the one got by looking once a month
}

// Unwatched returns what becomes of the service of the dated items with a review period of 0, if they are looked at monthly.
func (p *Plan) Unwatched() (u Unwatched) {
	const month = 30
	items := slices.DeleteFunc(slices.Clone(p.Ranked), func(it *Item) bool {
		return it.Schedule == nil || !it.CalculatesSafety() || it.Cover.ReviewDays > 0 || it.Cover.Usual.Stock == 0
	})
	u.Items = len(items)
	sample := evenSample(items)
	for _, it := range sample {
		monthly := it.ForSolver()
		level := monthly.Service()
		monthly.ReviewDays = solver.Some(month)
		monthly.ServiceLevel, monthly.BestService = level, false
		covered := min((it.Cover.Usual.Stock+it.Cover.Usual.Lump)/monthly.ReserveAt(1).Stock, 1)
		u.Asked += level / float64(len(sample))
		u.Monthly += distuv.UnitNormal.CDF(covered*distuv.UnitNormal.Quantile(level)) / float64(len(sample))
	}
	return u
}
