package workbook

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
)

var (
	replays    = flag.Int("replays", 400, "how many invented items to replay")
	replaySeed = flag.Uint64("replay-seed", 11, "which ones")
)

// invented is a random item with a supplier of its own: what is typed, and what that means.
type invented struct {
	replay
	name  string
	typed map[string]string
	open  []string // its lines of Open orders

	lead                    int
	working, discontinued   bool
	orderDays, deliveryDays []time.Weekday
	minimumValue            float64
	closedFrom, closedTo    int
	least, most, pack, room float64
}

var inventedHeaders = strings.Split("Item|Supplier|Demand|Unit cost|Price|Order cost|Holding rate|Demand trend|Demand growth|End date|Discontinued|"+
	"Spoilage rate|Shelf life|Expiry date|Shelf effect|Shelf elasticity|Reference stock|Backorder cost|Backorder share|Safety stock|On hand|Reserved|On order|Due date|"+
	"Lead time|Order days|Delivery days|Closed|Minimum order|Maximum order|Pack size|Maximum stock|Price breaks|Terms|Interest charged|"+
	"Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec", "|")

type inventor struct {
	*rand.Rand
	it    *invented
	daily float64
}

func (v inventor) oneIn(n int) bool            { return v.IntN(n) == 0 }
func (v inventor) wide(lo, hi float64) float64 { return lo * math.Pow(hi/lo, v.Float64()) }

func (v inventor) set(header string, value float64) float64 {
	v.it.typed[header] = strconv.FormatFloat(value, 'f', -1, 64)
	return value
}

// maybe types about so many days' demand, one time in n.
func (v inventor) maybe(n int, header string, fewest, most float64) float64 {
	if !v.oneIn(n) {
		return 0
	}
	return v.set(header, math.Ceil(v.daily*v.wide(fewest, most)))
}

func (v inventor) setDay(header string, day int) int {
	v.it.typed[header] = dateOf(day).Format(time.DateOnly)
	return day
}

func (v inventor) weekdays(header string) (days []time.Weekday) {
	var names []string
	for _, n := range v.Perm(7)[:1+v.IntN(5)] {
		days = append(days, time.Weekday(n))
		names = append(names, time.Weekday(n).String()[:3])
	}
	v.it.typed[header] = strings.Join(names, ", ")
	return days
}

func invent(random *rand.Rand, name string) *invented {
	it := &invented{name: name, typed: map[string]string{"Item": name, "Supplier": name, "Holding rate": "25%"}, closedFrom: none, closedTo: none}
	it.end, it.life, it.expiry, it.reference, it.waits = none, none, none, 1, 1
	v := inventor{Rand: random, it: it}
	v.daily = v.wide(0.02, 300)
	cost := v.set("Unit cost", math.Ceil(v.wide(1, 80)))
	v.set("Order cost", math.Ceil(v.wide(2, 150)))
	v.inventDemand()
	v.inventEffects(cost)
	v.inventRules(cost)
	v.inventStock()
	return it
}

func (v inventor) inventDemand() {
	it := v.it
	switch {
	case v.oneIn(25):
		v.set("Demand", 0)
	case v.oneIn(2):
		swing, peak := 1.4*v.Float64(), 12*v.Float64()
		for month := range 12 {
			units := math.Ceil(30 * v.daily * max(1+swing*math.Cos((float64(month)-peak)*math.Pi/6), 0))
			it.months = append(it.months, v.set(time.Month(month + 1).String()[:3], units))
			it.demand += units
		}
	default:
		it.demand = v.set("Demand", math.Ceil(365*v.daily))
	}
	if v.oneIn(5) && it.demand > 0 {
		it.trend = v.set("Demand trend", math.Round(it.demand*(3*v.Float64()-2)))
	}
	if v.oneIn(5) {
		it.growth = v.set("Demand growth", math.Round(160*v.Float64()-80)/100)
	}
	if v.oneIn(5) {
		it.end = v.setDay("End date", v.IntN(400))
	}
	if it.trend < 0 {
		it.end = min(it.end, int(math.Ceil(-365*it.demand/it.trend-0.5))-1)
	}
	if v.oneIn(25) {
		it.discontinued = true
		it.typed["Discontinued"] = "yes"
	}
}

func (v inventor) inventEffects(cost float64) {
	it := v.it
	if v.oneIn(3) {
		it.spoilage = v.set("Spoilage rate", math.Ceil(v.wide(5, 500))/100)
	}
	if v.oneIn(4) {
		it.life = int(v.set("Shelf life", math.Ceil(v.wide(4, 200))))
	}
	if v.oneIn(6) {
		it.expiry = v.setDay("Expiry date", v.IntN(70)-2)
	}
	switch v.IntN(14) {
	case 0:
		it.shelfEffect = v.set("Shelf effect", 0.3)
	case 1:
		it.elasticity = v.set("Shelf elasticity", 0.05)
		it.reference = v.maybe(1, "Reference stock", 10, 40)
	case 2:
		v.set("Backorder cost", cost)
	case 3:
		v.set("Backorder cost", cost/2)
		it.typed["Backorder share"] = "98%"
		it.waits = 0.98
	}
	v.set("Price", cost*1.25)
}

func (v inventor) inventRules(cost float64) {
	it := v.it
	it.lead = int(v.set("Lead time", float64(v.IntN(30))))
	if v.oneIn(4) {
		it.working = true
		it.typed["Lead time"] += " working days"
	}
	if v.oneIn(3) {
		it.orderDays = v.weekdays("Order days")
	}
	if v.oneIn(3) {
		it.deliveryDays = v.weekdays("Delivery days")
	}
	if v.oneIn(4) {
		it.closedFrom = v.IntN(300) - 5
		it.closedTo = it.closedFrom + v.IntN(30)
		it.typed["Closed"] = dateOf(it.closedFrom).Format(time.DateOnly) + " to " + dateOf(it.closedTo).Format(time.DateOnly)
	}
	it.least = v.maybe(5, "Minimum order", 2, 50)
	it.most = v.maybe(6, "Maximum order", 0.5, 80)
	it.pack = v.maybe(3, "Pack size", 0.2, 10)
	it.room = v.maybe(5, "Maximum stock", 12, 120)
	if v.oneIn(5) {
		it.typed["Price breaks"] = fmt.Sprintf("%.0f: %.2f", math.Ceil(v.daily*v.wide(15, 120)), 0.97*cost)
	}
	if v.oneIn(3) {
		it.typed["Terms"], it.typed["Interest charged"] = "2/10 net 45", "12%"
	}
}

func (v inventor) inventStock() {
	it := v.it
	it.safety = v.maybe(2, "Safety stock", 0.5, 10)
	it.onHand = v.set("On hand", math.Round(v.daily*(70*v.Float64()-5))) - v.maybe(6, "Reserved", 1, 10)
	for range max(v.IntN(8)-5, 0) {
		d := delivery{v.IntN(90) - 5, math.Ceil(v.daily * v.wide(3, 60))}
		it.open = append(it.open, fmt.Sprintf("%s|%v|%s", it.name, d.units, dateOf(d.day).Format(time.DateOnly)))
		it.deliveries = append(it.deliveries, delivery{max(d.day, 0), d.units})
	}
	if it.open != nil {
		return
	}
	it.undated = v.maybe(3, "On order", 3, 60)
	if it.undated > 0 && v.oneIn(2) {
		it.deliveries = []delivery{{v.setDay("Due date", v.IntN(60)), it.undated}}
		it.undated = 0
	}
}

func (it *invented) allows(days []time.Weekday, day int) bool {
	return (days == nil || slices.Contains(days, dateOf(day).Weekday())) && (day < it.closedFrom || day > it.closedTo)
}

func (it *invented) afterLead(day int) int {
	for left := it.lead; left > 0; {
		day++
		if weekday := dateOf(day).Weekday(); !it.working || weekday != time.Saturday && weekday != time.Sunday {
			left--
		}
	}
	return day
}

func (it *invented) arrival(ordered int) int {
	day := it.afterLead(ordered)
	for !it.allows(it.deliveryDays, day) {
		day++
	}
	return day
}

func (it *invented) soonest() int {
	day := 0
	for !it.allows(it.orderDays, day) {
		day++
	}
	return it.arrival(day)
}

// share gives an item the supplier of another.
func (it *invented) share(other *invented) {
	it.orderDays, it.deliveryDays = other.orderDays, other.deliveryDays
	it.closedFrom, it.closedTo = other.closedFrom, other.closedTo
	it.minimumValue = other.minimumValue
	for _, header := range []string{"Supplier", "Order days", "Delivery days", "Closed"} {
		it.typed[header] = other.typed[header]
	}
}

// inventTerms returns a row of Suppliers that ties an item to those that will share its supplier.
func (it *invented) inventTerms(random *rand.Rand) string {
	v := inventor{Rand: random}
	maybe := func(n int, lo, hi float64) float64 {
		if v.oneIn(n) {
			return math.Ceil(v.wide(lo, hi))
		}
		return 0
	}
	it.minimumValue = maybe(2, 100, 20_000)
	return fmt.Sprintf("%s|%v|%v|%v|%v", it.name, maybe(1, 10, 300), it.minimumValue, maybe(3, 500, 40_000), maybe(6, 5, 40))
}

// underMinimum returns a purchase order that misses its supplier's minimum in silence or without need, if any.
func underMinimum(items []*invented, orders map[string][]line) string {
	lacking, flagged := map[string]float64{}, map[string]bool{}
	for _, it := range items {
		for i, o := range orders[it.name] {
			number := o.text("Purchase order")
			if _, seen := lacking[number]; !seen {
				lacking[number] = it.minimumValue
			}
			lacking[number] -= o.number("Quantity") * o.number("Unit price")
			flagged[number] = strings.Contains(o.text("Attention"), "under the minimum")
			unlimited := it.most == 0 && it.room == 0 && it.life == none && it.end == none && i == 0
			if flagged[number] && unlimited && it.minimumValue < it.demand*o.number("Unit price")/3 {
				return fmt.Sprint(number, " could reach its minimum with a few months of ", it.typed, shown(orders[it.name], "Order date", "Quantity", "Days of cover", "Attention"))
			}
		}
	}
	for number, lacks := range lacking {
		if (lacks > 1e-6) != flagged[number] {
			return fmt.Sprint(number, " lacks ", lacks)
		}
	}
	return ""
}

// take enters the item's policy and orders, and returns the first rule that an order breaks.
func (it *invented) take(policy line, orders []line) string {
	it.lot, it.latest = it.undated, it.afterLead(0)
	if quantity := policy.number("Order quantity"); quantity > 0 {
		if !policy["Backorder share"].IsBlank() {
			it.waits = policy.number("Backorder share")
			it.backlog = quantity - policy.number("Peak stock")
		}
		it.lot = it.wholeOrder(quantity)
	} else {
		it.shelfEffect, it.elasticity = 0, 0
	}
	if it.discontinued {
		it.safety = 0
	}
	for _, o := range orders {
		quantity := o.number("Quantity")
		several := strings.Contains(o.text("Attention"), "deliveries of")
		switch {
		case it.discontinued:
			return "it is discontinued"
		case !it.allows(it.orderDays, o.day("Order date")) || o.day("Arrives") != it.arrival(o.day("Order date")):
			return "the supplier's days"
		case quantity < it.least || it.most > 0 && quantity > max(it.most, it.pack) && !several || math.Mod(quantity, max(it.pack, 1)) != 0:
			return "the order rules"
		}
		it.deliveries = append(it.deliveries, delivery{o.day("Arrives"), quantity})
	}
	return ""
}

// wholeOrder rounds a policy's quantity to packs: up, unless that breaks a limit.
func (it *invented) wholeOrder(quantity float64) float64 {
	pack := max(it.pack, 1)
	up := pack * math.Ceil(quantity/pack-1e-6)
	fresh := replay{demand: it.demand, trend: it.trend, growth: it.growth, end: none, spoilage: it.spoilage, shelfEffect: it.shelfEffect,
		elasticity: it.elasticity, reference: it.reference, life: none, expiry: none, waits: 1, onHand: up - it.backlog}
	stale := false
	if days := float64(it.life) - 365*it.safety/it.demand; it.life < none {
		day := fresh.run(int(days) + 1)[int(days)]
		stale = day.start+(day.end-day.start)*(days-math.Floor(days)) > 1e-6
	}
	if stale || it.most > 0 && up > it.most || it.room > 0 && up-it.backlog+it.safety > it.room+1e-9 {
		return max(up-pack, pack*math.Ceil(max(it.least, 1)/pack))
	}
	return up
}

// judge returns what is wrong with the item's row of Stock, or with its plan.
func (it *invented) judge(stock line) string {
	const days = 362 // to 31 December
	attention := stock.text("Attention")
	tolerance := 1e-5 * (1 + it.demand/365)
	if it.shelfEffect > 0 || it.elasticity > 0 { // these have no closed form, so the replay takes small steps
		tolerance = 0.02*it.demand/365 + 0.01*it.safety*it.spoilage
	}
	says := func(day int) bool {
		return strings.Contains(attention, dateOf(day).Format("Mon 2 Jan 2006")) || strings.Contains(attention, "more time")
	}
	limited := it.most > 0 || it.room > 0 || it.life < none
	all := it.run(days)
	low, over, alarmed := false, false, false
	for day, d := range all {
		short := it.floor(day) - d.end
		excess := d.start - it.room - d.demand
		switch {
		case it.discontinued:
		case short > tolerance && day >= it.soonest() && !limited:
			return fmt.Sprintf("day %d ends %v short, with no limit to blame", day, short)
		case short > tolerance && !low && !says(day) && !(it.backlog > 0 && strings.Contains(attention, "Runs out")):
			return fmt.Sprintf("day %d ends %v short in silence", day, short)
		}
		if it.room > 0 && excess > tolerance && !over && !says(day) {
			return fmt.Sprintf("day %d starts %v over the limit in silence", day, excess)
		}
		if d.expired > tolerance && !says(day) {
			return fmt.Sprintf("%v expire on day %d in silence", d.expired, day)
		}
		low, over = short > 0, it.room > 0 && excess > 0
		alarmed = alarmed || short > -tolerance && d.demand > 0 && short != 0 || short > 0 || over || d.expired > 0
		if month := dateOf(day); dateOf(day+1).Day() == 1 && !it.discontinued {
			if got := stock.number(month.Format("End of Jan 2006")); math.Abs(got-d.end) > tolerance+0.001 {
				return fmt.Sprintf("%s ends with %v, not %v", month.Month(), d.end, got)
			}
		}
	}
	for _, alarm := range []string{"Runs out", "Under its", "unsold", "Over its"} {
		if strings.Contains(attention, alarm) && !alarmed {
			return "a false alarm"
		}
	}
	return ""
}

func TestDayByDayThePlanKeepsEveryRuleOrSaysSo(t *testing.T) {
	random := rand.New(rand.NewPCG(*replaySeed, 11))
	rows, open := []string{strings.Join(inventedHeaders, "|")}, []string{"Item|Quantity|Due date"}
	var items []*invented
	suppliers := []string{"Supplier|Delivery cost|Minimum order value|Free delivery from|Order cycle"}
	for i := range *replays {
		it := invent(random, fmt.Sprint("I", i))
		switch i % 8 { // half of the items come from a supplier of four
		case 4:
			suppliers = append(suppliers, it.inventTerms(random))
		case 5, 6, 7:
			it.share(items[i-1])
		}
		var cells []string
		for _, header := range inventedHeaders {
			cells = append(cells, it.typed[header])
		}
		items = append(items, it)
		rows = append(rows, strings.Join(cells, "|"))
		open = append(open, it.open...)
	}
	r := planYear(t, book(grid{"Items", strings.Join(rows, "\n")}, grid{"Open orders", strings.Join(open, "\n")},
		grid{"Suppliers", strings.Join(suppliers, "\n")}))
	policies, orders, stock := byItem(&r.Policies), byItem(&r.Orders), byItem(&r.Stock)
	if fault := underMinimum(items, orders); fault != "" {
		t.Error(fault)
	}
	replayed, healthy := 0, 0
	for _, it := range items {
		policy := policies[it.name][0]
		if policy.text("Status") == "error" {
			if notes := policy.text("Notes"); !strings.Contains(notes, "No order meets") && !strings.Contains(notes, "no optimum") {
				t.Errorf("%s: %s", it.name, notes)
			}
			continue
		}
		replayed++
		if stock[it.name][0].text("Attention") == "" {
			healthy++
		}
		fault := it.take(policy, orders[it.name])
		if fault == "" {
			fault = it.judge(stock[it.name][0])
		}
		if fault != "" {
			t.Errorf("%s: %s\n%v %v\n%s\n%.400v", it.name, fault, it.typed, it.open, stock[it.name][0].text("Attention"), fmt.Sprint(it.deliveries))
		}
	}
	if replayed < len(items)*3/4 || healthy < len(items)/8 {
		t.Errorf("of %d items, %d were replayed and %d are healthy", len(items), replayed, healthy)
	}
}
