package report

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"lotwise/solver"
	"lotwise/templates"
)

func TestWorkedExample(t *testing.T) {
	r := planRows(t, row("A", steady, twoTenNetThirty, figures{templates.LeadTime: 12, templates.OnHand: 1550, templates.OnOrder: 200}))
	equal(t, r.Orders.shown("Order date", "Quantity", "Arrives", "Pay by", "Amount", "Attention"),
		"9 Jan 2027|1,000|21 Jan 2027|31 Jan 2027|9,800.00||\n19 Jan 2027|1,000|31 Jan 2027|10 Feb 2027|9,800.00||\n29 Jan 2027|1,000|10 Feb 2027|20 Feb 2027|9,800.00||\n")
	equal(t, r.Policies.shown("Reorder point", "Advice"), "1,200|Order 1,000 every 10 days; pay on day 10 to take the 2% discount (worth 37.2% a year).|\n")
	// The 200 on order are here by 16 January, and so are paid by the 26th.
	if got := r.Payments.shown("Month", "Amount"); r.Payments.Rows != 12 || !strings.HasPrefix(got, "Jan 2027|11,760.00|\nFeb 2027|19,600.00|\n") {
		t.Error(got)
	}
}

func TestLateItemsCatchUpWithinTheirLimits(t *testing.T) {
	late := figures{templates.LeadTime: 12, templates.OnHand: 500}
	for want, limits := range map[string]figures{
		"4 Jan 2027|1,700|Late. Stock runs out on Sat 9 Jan 2027. Includes 700 to catch up.|\n14 Jan 2027|1,000||": nil,
		"4 Jan 2027|1,200|Late. Stock runs out on Sat 9 Jan 2027. Includes 200 to catch up.|\n9 Jan 2027|1,000||":  {templates.MaximumOrder: 1200},
		"4 Jan 2027|1,700|Late. Stock runs out on Sat 9 Jan 2027. Includes 700 to catch up.|\n14 Jan 2027|1,000|":  {templates.MaximumStock: 1100}, // what is owed needs no room
		"4 Jan 2027|1,100|Late. Includes 100 to catch up.|\n14 Jan 2027|1,000||":                                   {templates.OnHand: 1400, templates.SafetyStock: 300},
	} {
		if got := planRows(t, row("A", steady, late, limits)).Orders.shown("Order date", "Quantity", "Attention"); !strings.HasPrefix(got, want) {
			t.Errorf("got:\n%s\nwant:\n%s", got, want)
		}
	}
}

func TestOrdersAreWhole(t *testing.T) {
	for want, item := range map[string]figures{
		"4 Jan 2027|1|\n5 Mar 2027|1|\n5 May 2027|1|\n": {templates.Demand: 6, templates.OrderCost: 1, templates.HoldingCost: 50}, // best: 0.49
		"4 Jan 2027|305|\n30 Mar 2027|305|\n":           {templates.Demand: 1300, templates.OrderCost: 8, templates.HoldingCost: 0.225},
		"4 Jan 2027|304|\n":                             {templates.Demand: 1300, templates.OrderCost: 8, templates.HoldingCost: 0.225, templates.MaximumStock: 304.5},
		"4 Jan 2027|336|\n":                             {templates.Demand: 1300, templates.OrderCost: 8, templates.HoldingCost: 0.225, templates.Horizon: 1, templates.PackSize: 12},
		"4 Jan 2027|1,000|\n":                           {templates.Demand: 1300, templates.OrderCost: 8, templates.HoldingCost: 0.225, templates.MinimumOrder: 1000 - 1e-7, templates.Horizon: 1000.0000001 / 1300},
	} {
		r := build(t, Input{Rows: []Row{row("A", item, figures{templates.OnHand: 0})}}, Options{Months: 6})
		if got := r.Orders.shown("Order date", "Quantity"); !strings.HasPrefix(got, want) {
			t.Errorf("got:\n%s\nwant:\n%s", got, want)
		}
	}
}

func TestThePlanSaysWhatItAssumes(t *testing.T) {
	r := build(t, Input{Rows: []Row{
		row("ending", steady, figures{templates.Demand: 1000, templates.DemandTrend: -4000, templates.OnHand: 0}),
		row("stale", steady, figures{templates.ShelfLife: 30, templates.OnHand: 50000}),
		row("season", steady, figures{templates.Horizon: 0.25, templates.OnHand: 1e6}),
	}}, Options{Months: 12})
	// 125 will ever sell: 1000 × 0.25 / 2. Of the stale stock, 3,000 sell in its 30 days.
	if got := r.Orders.shown("Item", "Arrives", "Quantity"); !strings.HasPrefix(got, "ending|4 Jan 2027|125|\nstale|3 Feb 2027|1,000|\n") {
		t.Error(got)
	}
	if notes := r.Policies.shown("Notes"); !strings.Contains(notes, "47,000 expire unsold on Tue 2 Feb 2027") || !strings.Contains(notes, "past the Horizon") {
		t.Error(notes)
	}
}

func TestThePlansMonths(t *testing.T) {
	for start, want := range map[string]string{"2027-01-04": "4 Jan 2027 to 3 Feb 2027", "2027-01-31": "31 Jan 2027 to 28 Feb 2027", "2027-12-01": "1 Dec 2027 to 31 Dec 2027"} {
		day, _ := time.Parse(time.DateOnly, start)
		equal(t, build(t, Input{}, Options{AsOf: day}).period(), want)
	}
}

// The simulation knows only the item's demand and spoilage and the Orders table.
func TestDayByDayThePlanNeverRunsShortNorOverbuys(t *testing.T) {
	const years = 4
	random := rand.New(rand.NewPCG(5, 5))
	wide := func(lo, hi float64) float64 { return lo * math.Pow(hi/lo, random.Float64()) }
	simulated := 0
	defer func() {
		if simulated < 380 && !t.Failed() {
			t.Errorf("only %d items were simulated", simulated)
		}
	}()
	for trial := range 400 {
		item := figures{templates.Demand: wide(0.5, 3e6), templates.OrderCost: wide(0.5, 300), templates.HoldingCost: wide(0.1, 80), templates.UnitCost: 20}
		for c, v := range []float64{templates.SpoilageRate: wide(0.05, 6), templates.BackorderCost: wide(1, 100), templates.PackSize: math.Ceil(wide(1, 50))} {
			if v > 0 && random.IntN(3) == 0 {
				item[templates.Column(c)] = v
			}
		}
		policy := planRows(t, row("A", item)).items[0]
		if policy.Best == nil { // the slowest draws are past the 50 years of the search
			continue
		}
		simulated++
		if item[templates.LeadTime] = float64(random.IntN(40)); policy.SpoilageRate > 0 {
			// Stock that is all on hand spoils while orders on their way would not.
			item[templates.LeadTime] = min(item[templates.LeadTime], math.Floor(policy.Best.Cycle*365))
		}
		policy = planRows(t, row("A", item)).items[0]
		item[templates.OnHand] = policy.Result.ReorderPoint + policy.Best.Quantity*float64(random.IntN(3))*random.Float64()
		r := build(t, Input{Rows: []Row{row("A", item)}}, Options{Months: 12 * (years + 1)})

		arriving, largest := map[int]float64{}, 0.0
		for i := range r.Orders.Rows {
			day := int(r.Orders.at(i, "Arrives").Time().Sub(fourthOfJanuary).Hours() / 24)
			arriving[day] += r.Orders.at(i, "Quantity").Number
			largest = max(largest, arriving[day])
		}
		daily, decay := policy.Demand/365, policy.SpoilageRate/365
		stock, bought, used := item[templates.OnHand], 0.0, 0.0
		for day := range 365 * years {
			stock, bought = stock+arriving[day], bought+arriving[day]
			before := stock
			for range 48 {
				half := stock - (daily+decay*max(stock, 0))/96
				stock -= (daily + decay*max(half, 0)) / 48
			}
			used += before - stock
			if planned := policy.Best.Quantity - policy.Best.PeakStock; stock < -planned-1e-4*max(largest, daily) {
				t.Fatalf("trial %d, day %d: %v in stock, with backorders of %v planned\n%v", trial, day, stock, planned, item)
			}
		}
		if bought > used+largest*(1+1e-6) {
			t.Fatalf("trial %d: bought %v, used %v, in orders of %v\n%v", trial, bought, used, largest, item)
		}
	}
}

func TestTotalsAgree(t *testing.T) {
	var rows []Row
	for i, supplier := range []string{"North", "South", "north", ""} {
		r := row("A"+supplier, steady, twoTenNetThirty, figures{templates.UnitCost: 3.333 * float64(i+1), templates.OnHand: 130, templates.CurrentQuantity: 250})
		r.Supplier = supplier
		rows = append(rows, r)
	}
	r := build(t, Input{Rows: append(rows, row("no stock figure", steady))}, Options{Months: 12})
	byMonth := map[string]float64{}
	for i := range r.Orders.Rows {
		byMonth[r.Orders.at(i, "Pay by").Time().Format(monthLayout)] += r.Orders.at(i, "Amount").Number
	}
	headline := map[string]float64{}
	for _, f := range slices.Concat(r.Summary.Figures, r.Summary.More) {
		headline[f.Label] = f.Value.Number
	}
	// At 250 an order costs 7,300 + 456.25 a year, and at 1000 it costs 3,650.
	if !near(headline["Value of these orders"], r.Orders.sum("Amount"), 1e-11) || !near(headline["To pay in January for goods still to come"], byMonth["Jan 2027"], 1e-11) ||
		headline["Purchase orders to place"] != float64(r.Orders.Rows*3/4) || !near(r.Policies.sum("Annual saving"), 4*4106.25, 1e-10) {
		t.Errorf("%v against orders of %v", headline, r.Orders.sum("Amount"))
	}
	if dated := headline["Saving a year over today's order quantities"]; !near(dated, 4*4106.25, 0.02) { // the stock in hand starts neither rhythm evenly
		t.Errorf("the dated plan saves %v", dated)
	}
	for i := range r.Payments.Rows {
		byMonth[r.Payments.at(i, "Month").String()] -= r.Payments.at(i, "Amount").Number
	}
	for month, left := range byMonth {
		if math.Abs(left) > 1e-6 && month != "Jan 2028" {
			t.Errorf("%s: Orders and Payments differ by %v", month, left)
		}
	}
	if r.Payments.Rows != 36 || !strings.Contains(r.Orders.About, "No dated orders for 1 item") || !strings.Contains(r.Payments.About, "already received") {
		t.Errorf("%d payments; %s %s", r.Payments.Rows, r.Orders.About, r.Payments.About)
	}
}

func TestAnOrderPaysThePriceThatItEarns(t *testing.T) {
	r := planRows(t, withBreaks(row("A", steady, figures{templates.LeadTime: 12, templates.OnHand: 0}), solver.PriceBreak{Quantity: 2000, Price: 9.99}))
	if got := r.Orders.shown("Quantity", "Amount"); !strings.HasPrefix(got, "2,200|21,978.00|\n1,000|10,000.00|") {
		t.Error(got)
	}
}

func TestChangesNameANewBudget(t *testing.T) {
	in := Input{Rows: []Row{row("A", steady)}}
	first := build(t, in, Options{})
	in.StockBudget = solver.Some(2500) // half the order takes four times the holding cost of 36.5%
	second := build(t, in, Options{Previous: &first.Snapshot})
	equal(t, second.Changes.shown("Inputs that moved"), "The stock budget's charge 0% → 109.5%|\n")
}
