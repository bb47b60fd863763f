package solver

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"testing"
)

// freeOptimum returns an item whose textbook quantity is q.
func freeOptimum(q float64) Item { return Item{Demand: 100, OrderCost: q * q / 100, HoldingCost: 2} }

func with(it Item, change func(*Item)) Item {
	change(&it)
	return it
}

func mustSolve(t *testing.T, it Item) Result {
	t.Helper()
	r, err := Solve(it)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// The figures are those of Snyder and Shen, Fundamentals of Supply Chain Theory, chapter 3.
func TestTextbookAnswers(t *testing.T) {
	plain := Item{Demand: 1300, OrderCost: 8, HoldingCost: 0.225}
	if q := mustSolve(t, plain).Cases[0].Quantity; !near(q, math.Sqrt(2*8*1300/0.225), 1e-12) || math.Abs(q-304.047) > 5e-4 {
		t.Errorf("plain: %v", q)
	}
	plain.BackorderCost = 5
	if q := mustSolve(t, plain).Cases[0].Quantity; math.Abs(q-310.813) > 5e-4 {
		t.Errorf("backorders: %v", q)
	}
	r := mustSolve(t, Item{Demand: 1300, OrderCost: 8, HoldingRate: 0.3, UnitCost: 0.75, PriceBreaks: []PriceBreak{{400, 0.72}, {800, 0.68}}})
	if p := r.Best(); p.Quantity != 800 || !near(p.AnnualCost.Value, 978.60, 1e-12) || len(r.Cases) != 3 {
		t.Errorf("price breaks: %+v", p)
	}
}

func TestOrderRules(t *testing.T) {
	perishable := Item{Demand: 36500, OrderCost: 500, HoldingCost: 1, ShelfLifeDays: 7, SafetyStock: Some(300)}
	for name, c := range map[string]struct {
		item    Item
		want    float64
		binding Limit
	}{
		"minimum on a pack":     {with(freeOptimum(6), func(it *Item) { it.MinimumOrder, it.PackSize = 15, 3 }), 15, MinimumOrder | PackSize},
		"minimum between packs": {with(freeOptimum(6), func(it *Item) { it.MinimumOrder, it.PackSize = 10, 4 }), 12, MinimumOrder | PackSize},
		"never zero packs":      {with(freeOptimum(6), func(it *Item) { it.MinimumOrder, it.PackSize = 3, 10 }), 10, PackSize},
		"maximum between packs": {with(freeOptimum(25), func(it *Item) { it.MaximumOrder, it.PackSize = 20, 3 }), 18, MaximumOrder | PackSize},
		"decimal packs":         {with(freeOptimum(0.05), func(it *Item) { it.MinimumOrder, it.PackSize = 0.3, 0.1 }), 0.3, MinimumOrder | PackSize},
		"not the nearest pack":  {with(freeOptimum(14.5), func(it *Item) { it.PackSize = 10 }), 20, PackSize},
		"two equal limits":      {with(freeOptimum(25), func(it *Item) { it.MaximumOrder, it.MaximumStock, it.MinimumOrder = 20, 20, 1 }), 20, MaximumOrder | MaximumStock},
		"shelf life":            {perishable, 400, ShelfLife},
		"slow mover":            {Item{Demand: 0.1, OrderCost: 5, HoldingCost: 1, PackSize: 12}, 12, PackSize},
		"no order cost":         {Item{Demand: 100, HoldingCost: 1, MinimumOrder: 5}, 5, MinimumOrder},
	} {
		t.Run(name, func(t *testing.T) {
			r := mustSolve(t, c.item)
			if q := r.Best().Quantity; !near(q, c.want, 1e-14) || r.Binding != c.binding {
				t.Errorf("got %v bound by %b, want %v bound by %b", q, r.Binding, c.want, c.binding)
			}
		})
	}
}

var palAndChandra = Item{
	Model: StockBackorder, Demand: 70, UnitCost: 100, OrderCost: 50, HoldingCost: 40, ShelfEffect: 0.7, CreditDays: 36.5,
	InterestCharged: 0.05, InterestEarned: Some(0.03), BackorderCost: 80, LostSaleCost: 70,
}

func TestReasons(t *testing.T) {
	base := Item{Demand: 1000, UnitCost: 10, Price: 20, OrderCost: 50, HoldingCost: 2}
	for name, c := range map[string]struct {
		item Item
		want Failure
	}{
		"no pack fits":    {with(base, func(it *Item) { it.PackSize, it.MinimumOrder, it.MaximumOrder, it.MaximumStock = 12, 25, 35, 900 }), Failure{LimitsConflict, PackSize | MinimumOrder | MaximumOrder}},
		"no room":         {with(base, func(it *Item) { it.MaximumStock, it.SafetyStock = 10, Some(20) }), Failure{LimitsConflict, MaximumStock | SafetyStock}},
		"never sells":     {with(base, func(it *Item) { it.MinimumOrder, it.DemandTrend = 5000, -500 }), Failure{LimitsConflict, MinimumOrder | FallingDemand}},
		"pinned orders":   {with(base, func(it *Item) { it.HorizonYears, it.Orders, it.MaximumOrder = 1, 2, 100 }), Failure{LimitsConflict, MaximumOrder | Horizon | Orders}},
		"display":         {with(base, func(it *Item) { it.ShelfEffect = 0.5 }), Failure{Reason: DisplayPays}},
		"display at cap":  {with(base, func(it *Item) { it.ShelfEffect, it.PackSize = 30, 7 }), Failure{Reason: DisplayPays}},
		"lose every sale": {with(base, func(it *Item) { it.Price, it.BackorderCost, it.BackorderDiscount = 10.01, 5, true }), Failure{Reason: LosingSalesPays}},
		"free to hold":    {with(base, func(it *Item) { it.Inflation = 0.3 }), Failure{Reason: CycleTooLong}},
		"free to order":   {with(base, func(it *Item) { it.OrderCost = 0 }), Failure{Reason: OrderVanishes}},
		"free, backlog":   {with(base, func(it *Item) { it.OrderCost, it.BackorderCost = 0, 3 }), Failure{Reason: OrderVanishes}},
		"free, horizon":   {with(base, func(it *Item) { it.OrderCost, it.HorizonYears = 0, 3 }), Failure{Reason: OrderVanishes}},
		"free, published": {with(base, func(it *Item) { it.OrderCost, it.Model = 0, TrendDiscount }), Failure{Reason: OrderVanishes}},
		"no demand":       {with(base, func(it *Item) { it.Demand = 0 }), Failure{Reason: NoDemand}},
		"not a number":    {with(base, func(it *Item) { it.Demand = math.NaN() }), Failure{Reason: OutOfRange}},
		"no price":        {with(base, func(it *Item) { it.Price, it.ShelfEffect = 0, 0.1 }), Failure{Reason: NeedsPrice}},
		"empty shelf":     {with(base, func(it *Item) { it.ShelfElasticity, it.BackorderCost = 0.1, 1 }), Failure{Reason: ElasticBackorders}},
		"credit pays":     {with(palAndChandra, func(it *Item) { it.CreditDays = 0.7 * 365 }), Failure{Reason: CreditPays}},
		"no such case":    {with(base, func(it *Item) { it.Case = "II" }), Failure{Reason: UnknownCase}},
		"no discount":     {with(base, func(it *Item) { it.Case = "discount" }), Failure{Reason: EmptyCase}},
	} {
		t.Run(name, func(t *testing.T) {
			var got *Failure
			if _, err := Solve(c.item); !errors.As(err, &got) || *got != c.want {
				t.Errorf("got %+v, want %+v", got, c.want)
			}
		})
	}
}

// Unpinned, the papers' own examples have better answers than they print.
func TestBestCaseBeatsThePrintedOne(t *testing.T) {
	power := Item{
		Model: StockPower, Demand: 50, UnitCost: 9, Price: 10, OrderCost: 50, HoldingCost: 1.5, ShelfElasticity: 0.5,
		CreditDays: 365, InterestCharged: 0.08, InterestEarned: Some(0.05),
	}
	for _, c := range []struct {
		item Item
		want float64
	}{
		{power, 397.00},
		{with(power, func(it *Item) { it.OrderCost, it.HoldingCost = 100, 2 }), 227.72},
		{palAndChandra, 428.32},
	} {
		if r := mustSolve(t, c.item); math.Abs(r.Best().Objective()-c.want) > 0.005 {
			t.Errorf("%v: got %v, want %v", c.item.Model, r.Best().Objective(), c.want)
		}
	}
	r := mustSolve(t, Item{
		Model: InflationHorizon, Demand: 500, UnitCost: 15, OrderCost: 80, AgeingCost: 2.4, ShelfElasticity: 0.2,
		CreditDays: 365.0 / 6, InterestCharged: 0.18, InterestEarned: Some(0.16), HorizonYears: 5, PresentValueRate: 0.12,
	})
	if r.Best().Orders != 172 {
		t.Errorf("inflation-horizon: %v orders, want 172", r.Best().Orders)
	}
}

// With more interest earned than charged, profit peaks on both sides of the due
// date. The expected quantity is the best of a scan in steps of one unit.
func TestSecondPeakJustPastTheDueDate(t *testing.T) {
	it := Item{
		Demand: 16013.6, UnitCost: 16.3, Price: 17.715, OrderCost: 1.25, HoldingRate: 0.051, AgeingCost: 1.18, DemandGrowth: -0.046,
		ShelfElasticity: 0.1004, ReferenceStock: 356.4, CreditDays: 32.6, InterestCharged: 0.006, InterestEarned: Some(0.1955),
	}
	var quantities []float64
	for q := 1000.0; q < 3000; q++ {
		quantities = append(quantities, q)
	}
	profits := Profile(it, quantities)[0]
	peak := slices.Index(profits, slices.MaxFunc(profits, func(a, b Optional) int { return cmp.Compare(a.Value, b.Value) }))
	if r := mustSolve(t, it); math.Abs(r.Best().Quantity-quantities[peak]) > 1 || quantities[peak] < 2000 {
		t.Errorf("got %v, want %v", r.Best().Quantity, quantities[peak])
	}
}

func TestCashDiscount(t *testing.T) {
	it := Item{Demand: 36500, UnitCost: 10, OrderCost: 50, HoldingRate: 0.1, CashDiscount: 0.005, DiscountDays: 10, CreditDays: 60, InterestCharged: 0.12}
	if r := mustSolve(t, it); r.Best().Case != "net" || !near(it.DiscountRate(), 0.005/0.995*365/50, 1e-14) {
		t.Errorf("a discount worth %v a year was taken at 12%% interest", it.DiscountRate())
	}
	it.InterestCharged = 0
	r := mustSolve(t, it)
	if r.Best().Case != "discount" || !slices.Contains(r.Notes, Note{DiscountUnopposed, it.DiscountRate()}) {
		t.Errorf("with no interest: %+v", r)
	}
}

func TestReorderPoint(t *testing.T) {
	it := Item{Demand: 36500, OrderCost: 50, HoldingCost: 3.65, LeadDays: 12} // 1000 every 10 days
	for lead, want := range map[float64]float64{0: 0, 4: 400, 10: 1000, 12: 1200, 35: 3500} {
		it.LeadDays = lead
		if got := mustSolve(t, it).ReorderPoint; math.Abs(got-want) > 1e-6 {
			t.Errorf("%v days: got %v, want %v", lead, got, want)
		}
	}
	// A daily deviation of 20 over 16 days, at 95%: z = 1.6448536 from a normal table.
	it.LeadDays, it.ServiceLevel, it.DemandDeviation, it.BackorderCost = 16, 0.95, 20*math.Sqrt(365), 3.65
	r := mustSolve(t, it)
	if want := 1600 - 1000*math.Sqrt2/2 + 1.6448536*80; !near(r.ReorderPoint, want, 1e-7) {
		t.Errorf("with backorders and safety stock: got %v, want %v", r.ReorderPoint, want)
	}
}

func TestAnnualSaving(t *testing.T) {
	it := Item{Demand: 1300, OrderCost: 8, HoldingRate: 0.3, UnitCost: 0.75, PriceBreaks: []PriceBreak{{400, 0.72}, {800, 0.68}}, CurrentQuantity: 400}
	want := (0.72*1300 + 8*1300/400.0 + 0.3*0.72*200) - 978.60
	if got := mustSolve(t, it).AnnualSaving; !near(got.Value, want, 1e-10) {
		t.Errorf("got %v, want %v", got, want)
	}
	it.MaximumStock = 100
	if r := mustSolve(t, it); r.AnnualSaving.Value >= 0 || !slices.Contains(r.Notes, Note{Kind: CurrentNotAllowed}) {
		t.Errorf("a current quantity past the limits: %+v", r)
	}
}
