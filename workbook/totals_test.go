package workbook

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"lotwise/report"
)

// totals are Summary's, as a program reads them.
type totals struct {
	Purchases float64 `json:"purchases"`
	Stock     float64 `json:"average_stock_value"`
	Excess    float64 `json:"excess_stock_value"`
	Running   float64 `json:"ordering_and_keeping"`
	Gain      float64 `json:"gain"`
}

func totalsOf(r *report.Report) totals {
	var text bytes.Buffer
	check(r.WriteJSON(&text))
	var whole struct{ Totals totals }
	check(json.Unmarshal(text.Bytes(), &whole))
	return whole.Totals
}

func wantBetween(t *testing.T, what string, got, least, most float64) {
	t.Helper()
	if got < least || got > most {
		t.Errorf("%s is %v, want from %v to %v", what, got, least, most)
	}
}

func TestTheFaultsOfTotals(t *testing.T) {
	planned := func(name string) *report.Report { return planYear(t, fault(name+".xlsx")) }

	wantBetween(t, "the gain with its deliveries", totalsOf(planned("gain-without-deliveries")).Gain, 120, 170)
	wantPrefix(t, shown(linesOf(&planned("dearer-supplier").Orders), "Supplier"), "Local|")
	wantNear(t, "the change to Far", linesOf(&planned("what-if-other-supplier").WhatIfs)[0].number("Change in annual cost"), 122, 1)

	r := planned("slow-item-sets-rhythm")
	wantAll(t, needsAttention(r), "Slow")
	wantBetween(t, "the cost of 61 deliveries", totalsOf(r).Running, 10_000, 20_000)

	r = planned("minimum-piles-up")
	wantAll(t, needsAttention(r), "Yeast")
	wantBetween(t, "the stock without a pile", totalsOf(r).Stock, 2769, 18_247/3)

	wantBetween(t, "the cost with all the waste", totalsOf(planned("cycle-outlasts-life")).Running, 23_000, 30_000)
	wantAll(t, problemsOf(planned("huge-grid")), "10,000")

	r = planned("concession-under-budget")
	wantAll(t, problemsOf(r), "cannot be met")
	wantPrefix(t, shown(linesOf(&r.SupplierReview), "A week less lead time"), "|")

	// Its Order cycle of 21 days alone holds more than the budget.
	r = planned("budget-broken")
	wantAll(t, problemsOf(r), "cannot be met. The least that can is 4,9")

	used := totalsOf(planned("budget-unused"))
	wantBetween(t, "the stock", used.Stock-used.Excess, 0.95*4200, 4200)
	wantBetween(t, "its cost", used.Running, 0, 11_968)
}

// shop is a random catalogue, and what it takes to replay it.
type shop struct {
	items     []shopItem
	suppliers string
	delivery  map[string][2]float64 // its cost, and the value from which it is free
}

type shopItem struct {
	replay
	name, supplier  string
	cost, orderCost float64
}

const shopRate = 0.24

func randomShop(random *rand.Rand) *shop {
	s := &shop{suppliers: "Supplier|Lead time (days)|Order days|Delivery cost|Free delivery from|Minimum order value", delivery: map[string][2]float64{}}
	for _, name := range []string{"North", "South"} {
		cost, free := float64(40*random.IntN(3)), float64(1500*random.IntN(2))
		s.delivery[name] = [2]float64{cost, free}
		s.suppliers += fmt.Sprintf("\n%s|%d|%s|%v|%v|%d", name, 2+random.IntN(12), []string{"Tue", "Mon, Thu", "Mon-Fri"}[random.IntN(3)], cost, free, 300*random.IntN(2))
	}
	for i := range 6 {
		it := shopItem{name: fmt.Sprint("I", i), supplier: []string{"North", "South"}[i%2], cost: float64(2 + random.IntN(20)), orderCost: float64(5 + random.IntN(30))}
		level, swing := float64(100+random.IntN(600)), 0.6*random.Float64()
		it.replay = replay{end: none, life: none, expiry: none, waits: 1, reference: 1, onHand: math.Round(level * (0.8 + 0.2*random.Float64()))}
		for month := range 12 {
			it.months = append(it.months, math.Round(level*(1+swing*math.Sin(float64(month+i)*math.Pi/6))))
		}
		if random.IntN(3) == 0 {
			it.life = 35 + random.IntN(40)
		}
		if random.IntN(3) == 0 {
			it.deliveries = []delivery{{3 + random.IntN(20), math.Round(level / 3)}}
		}
		s.items = append(s.items, it)
	}
	return s
}

func (s *shop) book(more ...grid) []byte {
	items := "Item|Supplier|Unit cost|Order cost|Holding rate|On hand|Shelf life (days)|Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec"
	open := "Item|Quantity|Due date"
	for _, it := range s.items {
		life := strings.TrimPrefix(fmt.Sprint(it.life), fmt.Sprint(none))
		items += fmt.Sprintf("\n%s|%s|%v|%v|%v|%v|%s|%s", it.name, it.supplier, it.cost, it.orderCost, shopRate, it.onHand, life,
			strings.ReplaceAll(strings.Trim(fmt.Sprint(it.months), "[]"), " ", "|"))
		for _, d := range it.deliveries {
			open += fmt.Sprintf("\n%s|%v|%s", it.name, d.units, dateOf(d.day).Format(time.DateOnly))
		}
	}
	return book(append([]grid{{"Items", items}, {"Suppliers", s.suppliers}, {"Open orders", open}}, more...)...)
}

// replayed returns the totals of a report's listed orders, followed day by day.
func (s *shop) replayed(r *report.Report) (sum totals) {
	type purchase struct {
		supplier string
		day      int
	}
	values := map[purchase]float64{}
	orders := byItem(&r.Orders)
	for _, it := range s.items {
		for _, o := range orders[it.name] {
			it.deliveries = append(it.deliveries, delivery{o.day("Arrives"), o.number("Quantity")})
			values[purchase{it.supplier, o.day("Order date")}] += o.number("Quantity") * it.cost
			sum.Running += it.orderCost
		}
		for _, day := range it.run(365) {
			held := (max(day.start, 0) + max(day.end, 0)) / 2 * it.cost / 365
			sum.Stock += held
			sum.Running += shopRate*held + day.expired*it.cost
		}
	}
	for p, value := range values {
		sum.Purchases += value
		if terms := s.delivery[p.supplier]; terms[1] == 0 || value < terms[1] {
			sum.Running += terms[0]
		}
	}
	return sum
}

func TestSummaryIsWhatTheListedOrdersDo(t *testing.T) {
	random := rand.New(rand.NewPCG(21, 1))
	kept := 0
	for trial := range 6 {
		s := randomShop(random)
		agrees := func(r *report.Report) totals {
			got, want := totalsOf(r), s.replayed(r)
			if !near(got.Purchases, want.Purchases, 0.01) || !near(got.Stock, want.Stock, 0.01) || !near(got.Running, want.Running, 0.01) {
				t.Errorf("trial %d: Summary has %+v, and the orders come to %+v", trial, got, want)
			}
			return want
		}
		budget := math.Round(0.85 * agrees(planYear(t, s.book())).Stock)
		r := planWith(t, s.book(), withBudget(budget))
		switch stock := agrees(r).Stock - totalsOf(r).Excess; {
		case strings.Contains(problemsOf(r), "cannot be met") != (stock > budget):
			t.Errorf("trial %d: a stock of %v under a budget of %v\n%s", trial, stock, budget, problemsOf(r))
		case stock <= budget:
			kept++
		}
	}
	if kept < 4 {
		t.Errorf("only %d budgets were kept", kept)
	}
}

func TestAWhatIfEqualsASecondRun(t *testing.T) {
	random := rand.New(rand.NewPCG(21, 2))
	for trial := range 6 {
		s := randomShop(random)
		cost := func(r *report.Report) float64 { return sumOf(&r.SupplierReview, "Annual cost") }
		first := planYear(t, s.book(grid{"What-if", "Name|Items|Input|Change by\nDearer|I0|Unit cost|50%"}))
		s.items[0].cost *= 1.5
		wantNear(t, fmt.Sprint("trial ", trial), linesOf(&first.WhatIfs)[0].number("Change in annual cost"), cost(planYear(t, s.book()))-cost(first), 0.01)
	}
}

// One order day a week fills the minimum, however little an item's order may hold.
func TestAWeeklySupplierIsNotForced(t *testing.T) {
	r := planYear(t, book(
		grid{"Items", "Item|Supplier|Demand|Unit cost|Order cost|Holding rate|On hand|Maximum order\nBULK|S|36500|10|1|20%|1500|\nSMALL|S|365|10|1|20%|0|5"},
		grid{"Suppliers", "Supplier|Order days|Minimum order value\nS|Tue|6500"}))
	if r.Errors() > 0 {
		t.Error(problemsOf(r))
	}
}
