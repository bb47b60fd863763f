package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"lotwise/report/internal/figure"
	"lotwise/report/internal/planning"
	"lotwise/solver"
	"lotwise/templates"
)

// No input is ignored in silence. One that cannot count as the row stands gets
// a note. One that could count, but happens not to, is only listed.

// dependence says that some inputs do nothing unless a condition holds.
type dependence struct {
	columns templates.Set
	unless  func(*item) bool
	because string
}

var serviceColumns = templates.SetOf(templates.ServiceLevel, templates.DemandDeviation, templates.DemandVariation, templates.LeadTimeDeviation)

const (
	needsService = "a safety stock needs all of Service level, Demand deviation and Lead time"
	noStockOut   = "without a Backorder cost, no stock-out is planned"
	nobodyWaits  = "with a Backorder share of 0, no stock-out is planned"
)

func (it *item) anyoneWaits() bool { return it.BackorderShare.Or(1) > 0 || it.Model != solver.General }

var dependences = []dependence{
	{templates.SetOf(templates.SpoilageCost), func(it *item) bool { return it.SpoilageRate > 0 }, "there is no Spoilage rate"},
	{templates.SetOf(templates.ReferenceStock), func(it *item) bool { return it.ShelfElasticity > 0 }, "there is no Shelf elasticity"},
	{templates.SetOf(templates.DiscountPeriod), func(it *item) bool { return it.CashDiscount > 0 }, "there is no Cash discount"},
	{templates.SetOf(templates.BackorderDiscount), func(it *item) bool { return it.BackorderCost > 0 }, noStockOut},
	{templates.SetOf(templates.BackorderShare), func(it *item) bool { return it.BackorderCost > 0 || it.BestService || it.Schedule != nil }, noStockOut},
	{templates.SetOf(templates.LostSaleCost), func(it *item) bool { return it.BackorderCost > 0 || it.BestService }, noStockOut},
	{templates.SetOf(templates.BackorderCost, templates.BackorderDiscount), (*item).anyoneWaits, nobodyWaits},
	{templates.SetOf(templates.LostSaleCost), func(it *item) bool { return it.anyoneWaits() || it.BestService }, nobodyWaits},
	{templates.SetOf(templates.CleanHistory), func(it *item) bool { return it.Past != nil }, "there is no sales history"},
	{templates.SetOf(templates.Orders, templates.PresentValueRate), func(it *item) bool { return it.HorizonYears > 0 }, "there is no Horizon"},
	{
		templates.SetOf(templates.HoldingRate, templates.CashDiscount, templates.InterestCharged, templates.InterestEarned, templates.Inflation),
		func(it *item) bool { return it.Best.UnitPrice > 0 }, "there is no Unit cost",
	},
	{serviceColumns, func(it *item) bool { return !it.SafetyStock.Set }, "Safety stock is filled"},
	{serviceColumns, func(it *item) bool { return it.CalculatesSafety() && it.hasSpread() }, needsService},
	{templates.SetOf(templates.DemandVariation), func(it *item) bool { return it.DemandDeviation == 0 }, "Demand deviation is filled"},
	{templates.SetOf(templates.OnOrder, templates.Reserved, templates.DueDate, templates.ExpiryDate, templates.EndDate), func(it *item) bool { return it.OnHand.Set }, "there is no On hand figure"},
}

func (it *item) noteUnused() {
	used := templates.UsedBy(it.Model)
	live := it.Filled & used
	unused := func(columns templates.Set, because string) {
		live &^= columns
		for c := range columns.Columns() {
			if it.saysNothing(c) {
				columns &^= templates.SetOf(c)
			}
		}
		if columns == 0 {
			return
		}
		what := "Not used: " + columns.String() + ", because " + because + "."
		it.note(what)
		for c := range columns.Columns() {
			it.problems = append(it.problems, Problem{Note, it.row.place(c), it.Name, what, "Fill in what is missing, or clear the cell."})
			break
		}
	}
	if foreign := it.row.Own &^ used; foreign != 0 {
		unused(foreign, "the "+it.Model.String()+" model has no such input")
	}
	for _, d := range dependences {
		if live&d.columns != 0 && !d.unless(it) {
			own := live & d.columns & it.row.Own
			it.blocked |= live & d.columns &^ own
			live &^= d.columns
			unused(own, d.because)
		}
	}
	it.acting = live &^ it.row.Own
	it.noteDoubts()
	idle := it.idleColumns() & live
	if limits := idle & boundColumns; limits != 0 {
		it.idle = "Does not bind: " + limits.String() + "."
	}
	if rest := idle &^ boundColumns; rest != 0 {
		it.idle = strings.TrimSpace(it.idle + " Unused in this policy: " + rest.String() + ".")
	}
}

// saysNothing reports whether a column holds a 0, or the word that a blank means.
func (it *item) saysNothing(c templates.Column) bool {
	isSimple := c.Numeric() || c.Spec().Kind == templates.YesNo
	return isSimple && it.Number(c) == 0 && it.Word(c) == ""
}

// idleDefaults names, once, each default that counts for none of the items that took
// it. A Service level is named if any goes without, as that item then has no safety stock.
func (r *Report) idleDefaults() (problems []Problem) {
	var acting, blocked templates.Set
	for i := range r.items {
		acting |= r.items[i].acting
		blocked |= r.items[i].blocked
	}
	for c := range (blocked &^ (acting &^ templates.SetOf(templates.ServiceLevel))).Columns() {
		var first *item
		count := 0
		for i := range r.items {
			it := &r.items[i]
			if it.blocked.Has(c) && !it.saysNothing(c) && (!acting.Has(c) || !it.SafetyStock.Set && it.Best.Stocked == it.Best.Cycle) {
				first = cmp.Or(first, it)
				count++
			}
		}
		if first == nil {
			continue
		}
		at := slices.IndexFunc(dependences, func(d dependence) bool { return d.columns.Has(c) && !d.unless(first) })
		what := fmt.Sprintf("The default for %s is not used for %s, because %s.", c, figure.Count(count, "item"), dependences[at].because)
		problems = append(problems, Problem{Note, first.row.place(c), first.Name, what, "Fill in what is missing, or remove the default."})
	}
	return problems
}

// noteDoubts remarks on rows that can be solved but are probably incomplete.
func (it *item) noteDoubts() {
	if it.Price > 0 && !it.Filled.Has(templates.UnitCost) && it.Best.AnnualProfit.Set {
		it.note("There is a Price but no Unit cost, so the profit leaves out purchases. If Price is what you pay, call it Unit cost.")
	}
	if it.Filled&templates.SetOf(templates.HoldingCost, templates.HoldingRate, templates.AgeingCost) == 0 {
		it.note("There is no Holding cost or Holding rate, so only interest and spoilage count against keeping stock.")
	}
	if it.Best.CashDiscount > 0 && !it.Filled.Has(templates.DiscountPeriod) {
		it.note("Discount period is blank, so the cash discount needs payment on delivery.")
	}
}

var boundColumns = templates.SetOf(templates.MinimumOrder, templates.MaximumOrder, templates.MaximumStock, templates.ShelfLife)

// idleColumns returns the inputs that a small change to would leave the policy and its figures as they are.
func (it *item) idleColumns() (idle templates.Set) {
	p := it.Best
	mark := func(applies bool, columns ...templates.Column) {
		if applies {
			idle |= templates.SetOf(columns...)
		}
	}
	idle = boundColumns &^ limitColumns(it.Inputs, it.Result.Binding)
	if s := it.Schedule; s != nil { // a limit may bind on the calendar although the policy is free of it
		mark(s.OnOrder == 0, templates.DueDate)
		if slices.ContainsFunc(s.Exceptions, func(e exception) bool { return e.Trouble <= planning.Overflows }) {
			idle &^= boundColumns
		}
	}
	inStock := p.Stocked == p.Cycle && p.Case != "tabulated"
	mark(inStock, templates.BackorderCost, templates.BackorderDiscount)
	mark(inStock && !it.BestService, templates.LostSaleCost)
	mark(inStock && !it.BestService && (it.Schedule == nil || it.Schedule.RunsOut == planning.None), templates.BackorderShare)
	mark(p.BackorderShare == 1 && p.Case != "tabulated", templates.LostSaleCost)
	mark(p.BreakQuantity == 0 && p.UnitPrice == it.UnitCost, templates.PriceBreaks)
	mark(p.UnitPrice != it.UnitCost && p.BackorderDiscount == 0, templates.UnitCost)
	mark(p.PayAfterDays == 0 && (it.Model == solver.General || it.Model == solver.StockPower || it.Model == solver.TrendDiscount), templates.InterestEarned)
	mark(p.PayAfterDays >= p.Stocked*solver.DaysPerYear && (it.InterestEarned.Set || p.PayAfterDays == 0), templates.InterestCharged)
	// Undiscounted and without credit, that paper's interest earned cancels its interest charged.
	mark(it.Model == solver.InflationHorizon && it.CreditDays == 0 && !it.InterestEarned.Set && it.PresentValueRate == it.Inflation, templates.InterestCharged)
	mark(it.LeadDays+it.Cover.ReviewDays == 0, templates.DemandDeviation, templates.DemandVariation)
	mark(it.Cover.Usual == solver.Reserve{} && !it.BestService, templates.ServiceLevel)
	mark(it.Model == solver.TrendDiscount && (it.InterestEarned.Or(it.InterestCharged) == 0 || p.PayAfterDays == 0), templates.Price)
	mark(it.Model == solver.StockBackorder && p.BackorderDiscount == 0, templates.Price)
	mark(it.Model == solver.ExponentialBacklog && it.SpoilageRate+it.HoldingRate == 0, templates.UnitCost)
	return idle
}
