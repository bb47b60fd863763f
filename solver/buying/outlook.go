package buying

import (
	"math"
	"slices"
)

// outlook is an item's stock over the days ahead if nothing more were ordered.
//
// Quantities are in first-day units: a unit that arrives later counts for as many
// as would have had to be there on the first day to leave one. Spoilage is then
// linear, so the stock under any orders is this stock plus their sum.
type outlook struct {
	first int     // the day of days[0]
	days  []ahead // the last is the dawn after the outlook
	left  float64 // the units above the floor at that dawn
	after pace    // from then on
	ended bool    // there is no demand from then on
}

// ahead is one day of an outlook.
type ahead struct {
	kept float64 // what is left of a first-day unit
	need float64 // the supply that keeps every earlier day at its floor

	// The most supply that fits, and that sells before it expires, once this day's has arrived.
	fits, sells float64

	// Sums over the earlier days, of the stock above the floor and of kept. Aged
	// weighs each day by its number.
	held, heldKept float64
	aged, agedKept float64

	supplied, used float64 // sums of what was there or came up to this day's start, and of what went
}

// look fills an outlook from the item's shelf to the dawn of a day.
func (it *item) look(o *outlook, until int) {
	s := it.shelf
	if it.flow.spoilage > 0 { // beyond this a first-day unit is lost in rounding
		until = min(until, s.day+wholeDays(20/it.flow.spoilage))
	}
	until = max(min(until, it.demand.last+1), s.day+1)
	o.first = s.day
	o.days = slices.Grow(o.days[:0], until-s.day+1)[:until-s.day+1]

	f := &it.flow
	grows := 1 / f.kept
	day := ahead{kept: 1, sells: math.Inf(1), supplied: s.stock}
	scale := 1.0 // 1 / kept
	arrivals := false
	for n := range o.days {
		if s.day >= s.event && (n == 0 || s.day <= it.demand.last) {
			before := s.stock
			expired, arrived := it.open(&s)
			day.supplied += (s.stock - before + expired) * scale
			day.used += expired * scale
			arrivals = arrivals || arrived > 0
		}
		day.fits = (it.rules.room - s.stock) * scale
		o.days[n] = day
		if s.day == until {
			break
		}
		start, floor := s.stock, it.safety(s.day)
		taken := it.demand.on(s.day) * f.taken
		s.stock = start*f.kept - taken
		scale *= grows
		held := (start+s.stock)/2 - floor
		kept := day.kept * (1 + f.kept) / 2
		day.kept *= f.kept
		day.need = max(day.need, (floor+it.reserve(s.day)-s.stock-it.tolerance/2)*scale)
		day.held += held
		day.heldKept += kept
		day.aged += held * (float64(n) + 0.5)
		day.agedKept += kept * (float64(n) + 0.5)
		day.used += taken * scale
		o.left = s.stock - floor
		s.day++
	}
	o.after = pace{}
	o.ended = until > it.demand.last
	if !o.ended {
		o.after = *it.paceOn(until)
	}
	if it.life < never {
		o.limitToLife(it.life)
	}
	if arrivals && (it.life < never || it.MaximumStock > 0) {
		o.leaveRoom(it.rules.pack)
	}
}

// limitToLife works out how much can be sold of each day's delivery. Past the
// outlook it goes by the last demand. What outlives the item does not expire.
func (o *outlook) limitToLife(life int) {
	last := len(o.days) - 1
	for n := range o.days {
		beyond := n + life - last
		if beyond >= 0 && o.ended {
			return
		}
		expires := &o.days[min(n+life, last)]
		o.days[n].sells = expires.used - o.days[n].supplied + o.after.demand*float64(max(beyond, 0))/expires.kept
	}
}

// leaveRoom lowers the limits before an open order arrives, so that it will fit
// and sell too. What is needed until then is always allowed, in whole packs.
func (o *outlook) leaveRoom(pack float64) {
	fits, sells := math.Inf(1), math.Inf(1)
	for n := len(o.days) - 1; n > 0; n-- {
		day, before := &o.days[n], &o.days[n-1]
		if day.supplied > before.supplied {
			fits = min(fits, max(day.fits, day.need+pack/day.kept))
			sells = min(sells, max(day.sells, day.need+pack/day.kept))
		}
		before.fits = min(before.fits, fits)
		before.sells = min(before.sells, sells)
	}
}
