package workbook

import (
	"math"
	"slices"
	"time"
)

// A replay follows one item through its orders, lot by lot. It knows only what
// was typed, the Policies row and the Orders sheet, and shares no code with the plan.

type delivery struct {
	day   int
	units float64
}

type replay struct {
	demand, trend, growth float64
	months                []float64 // January to December, if any
	end                   int       // the last day of demand
	spoilage              float64
	shelfEffect           float64
	elasticity, reference float64
	life, expiry          int // math.MaxInt32 for none
	safety                float64
	backlog, waits        float64 // the planned backorder, and the share that waits
	onHand                float64
	deliveries            []delivery

	// What is on order with no date comes in lots, when needed or at the latest.
	undated, lot float64
	latest       int
}

// replayed is one day of a replay.
type replayed struct{ start, end, demand, expired float64 }

const none = math.MaxInt32

func dateOf(day int) time.Time { return fourthOfJanuary.AddDate(0, 0, day) }

func (r *replay) demandOn(day int) float64 {
	if day > r.end {
		return 0
	}
	years := (float64(day) + 0.5) / 365
	daily := r.demand / 365
	if r.months != nil {
		on := dateOf(day)
		daily = r.months[on.Month()-1] / float64(time.Date(on.Year(), on.Month()+1, 0, 0, 0, 0, 0, time.UTC).Day())
	}
	if r.demand == 0 {
		return daily
	}
	return daily * max(1+r.trend/r.demand*years, 0) * math.Exp(r.growth*years)
}

// store is lots on a shelf, the oldest first, and what customers are owed.
type store struct {
	lots []delivery // by their last day
	owed float64
}

func (s *store) stock() float64 {
	total := -s.owed
	for _, l := range s.lots {
		total += l.units
	}
	return total
}

func (s *store) receive(units float64, lastDay int) {
	paid := min(units, s.owed)
	s.owed -= paid
	s.lots = append(s.lots, delivery{lastDay, units - paid})
}

// sell spoils and sells for a day, and hands what is lacking to the customers who wait.
func (r *replay) sell(s *store, demand float64) {
	steps := 1
	if r.shelfEffect > 0 || r.elasticity > 0 {
		steps = 400
	}
	x := r.spoilage / 365 / float64(steps)
	for range steps {
		rate := func(stock float64) float64 {
			shown := stock - r.safety
			if shown <= 0 || demand == 0 && r.elasticity > 0 {
				return demand / float64(steps)
			}
			return (demand*math.Pow(shown/r.reference, r.elasticity) + r.shelfEffect/365*shown) / float64(steps)
		}
		stock := s.stock()
		sold := rate(stock - (rate(stock)+x*stock)/2)
		left := 1.0 // of the step
		for len(s.lots) > 0 && left > 0 {
			lasts := s.lots[0].units / sold
			if x > 0 {
				lasts = math.Log1p(x*lasts) / x
			}
			span := left
			if lasts < left {
				span = lasts
			}
			for i := range s.lots {
				s.lots[i].units *= math.Exp(-x * span)
			}
			if lasts < left || s.lots[0].units == 0 {
				s.lots = s.lots[1:]
			} else if x > 0 {
				s.lots[0].units -= sold * -math.Expm1(-x*span) / x
			} else {
				s.lots[0].units -= sold * span
			}
			if sold > 0 || len(s.lots) > 0 && s.lots[0].units > 0 {
				left -= span
			}
		}
		s.owed += r.waits * sold * left
	}
}

func (r *replay) run(days int) []replayed {
	s := &store{owed: max(-r.onHand, 0)}
	lastDay := r.expiry
	if lastDay == none {
		lastDay = r.life - 1
	}
	if r.onHand > 0 && lastDay >= 0 {
		s.lots = []delivery{{lastDay, r.onHand}}
	}
	all := make([]replayed, days)
	undated, received := r.undated, 0.0
	for day := range all {
		today := &all[day]
		today.demand = r.demandOn(day)
		if day == r.end+1 { // nobody waits beyond the season
			s.owed = min(s.owed, max(-r.onHand-received, 0))
			r.shelfEffect = 0
		}
		receive := func(units float64) {
			s.receive(units, day+r.life-1)
			received += units
		}
		for _, d := range r.deliveries {
			if d.day == day {
				receive(d.units)
			}
		}
		for undated > 0 {
			tried := store{slices.Clone(s.lots), s.owed}
			r.sell(&tried, today.demand)
			if day < r.latest && tried.stock() >= r.floor(day)-1e-6*today.demand-1e-9 {
				break
			}
			receive(min(undated, r.lot))
			undated -= min(undated, r.lot)
		}
		today.start = s.stock()
		r.sell(s, today.demand)
		today.end = s.stock()
		s.lots = slices.DeleteFunc(s.lots, func(l delivery) bool {
			if l.day == day && day < r.end {
				today.expired += l.units
			}
			return l.day == day
		})
	}
	return all
}

func (r *replay) floor(day int) float64 {
	switch {
	case day > r.end:
		return 0
	case day == r.end:
		return r.safety
	}
	return r.safety - r.backlog
}
