package header

import (
	"strings"
	"testing"
	"time"

	"lotwise/templates"
)

func TestEveryNameInTheTableMeansItsColumn(t *testing.T) {
	for c := range templates.ItemColumns().Columns() {
		for _, name := range append([]string{c.String()}, c.Spec().Also...) {
			for _, spelling := range []string{name, strings.ToUpper(name), strings.ReplaceAll(strings.ToLower(name), " ", "_")} {
				if m := Read(spelling); m.Column != c || m.Fit != Sure || m.Month != 0 {
					t.Errorf("%q: got %+v, want %v", spelling, m, c)
				}
			}
		}
	}
}

func TestHeadersAndTheirUnits(t *testing.T) {
	const month = 365.0 / 12
	for text, want := range map[string]struct {
		column templates.Column
		days   float64
	}{
		"Annual_Demand_Units": {templates.Demand, 365}, "Avg monthly demand": {templates.Demand, month}, "Demand/wk": {templates.Demand, 7},
		"AnnualDemand": {templates.Demand, 365}, "ANNUALDEMAND": {templates.Demand, 365}, "Usage last 90 days": {templates.Demand, 90},
		"Demand (units per day)": {templates.Demand, 1}, "Demand 2026": {templates.Demand, 0}, "Demand p.a.": {templates.Demand, 365},
		"Sales (units)": {templates.Demand, 0}, "D (annual demand)": {templates.Demand, 365}, "Demand （a month）": {templates.Demand, month},
		"Unit_Cost_EUR": {templates.UnitCost, 0}, "Unit Value (or Unit Cost), (V)": {templates.UnitCost, 0}, "Cost per unit ($)": {templates.UnitCost, 0},
		"Order Cost (O)": {templates.OrderCost, 0}, "Cost per order": {templates.OrderCost, 0}, "Set-up cost [€]": {templates.OrderCost, 0},
		"Order cost ($/order)": {templates.OrderCost, 0}, "ordercost": {templates.OrderCost, 0},
		"Holding_Cost_Percent": {templates.HoldingRate, 0}, "Carrying cost %": {templates.HoldingRate, 0},
		"Holding cost (% of unit cost per year)": {templates.HoldingRate, 365}, "Inventory Carrying Cost Rate (C)": {templates.HoldingRate, 0},
		"H (Annual Holding Cost per Unit)": {templates.HoldingCost, 365}, "Holding cost/unit/month": {templates.HoldingCost, month},
		"Lead Time in days": {templates.LeadTime, 1}, "LeadTimeWeeks": {templates.LeadTime, 7}, "lead-time": {templates.LeadTime, 0},
		"Lead time (working days)": {templates.LeadTime, 1.4}, "Lead time (d)": {templates.LeadTime, 1}, "Lead time (w)": {templates.LeadTime, 7},
		"Std_Dev_Daily_Demand": {templates.DemandDeviation, 1}, "Weekly demand stdev": {templates.DemandDeviation, 7},
		"Discount days": {templates.DiscountPeriod, 1}, "Credit period (months)": {templates.CreditPeriod, month},
		"SKU": {templates.Item, 0}, "Part No.": {templates.Item, 0}, "Item #": {templates.Item, 0}, "Vendor": {templates.Supplier, 0},
		"MOQ": {templates.MinimumOrder, 0}, "Min. Order Qty": {templates.MinimumOrder, 0}, "Order Multiple": {templates.PackSize, 0},
		"Demand (mthly)": {templates.Demand, month}, "Demand (p.m.)": {templates.Demand, month}, "Demand (pcs/d)": {templates.Demand, 1},
		"Usage (last six months)": {templates.Demand, 6 * month}, "Demand (bi-weekly)": {templates.Demand, 14}, "12M usage": {templates.Demand, 12 * month},
		"Avg monthly usage (12 months)": {templates.Demand, month}, "Qty per year": {templates.Demand, 365}, "EAU": {templates.Demand, 365},
		"Demand FY26": {templates.Demand, 0}, "Lead time (WD)": {templates.LeadTime, 1.4}, "Holding %": {templates.HoldingRate, 0},
		"Cost (ordering)": {templates.OrderCost, 0}, "Price (purchase)": {templates.UnitCost, 0}, "Order cost (K)": {templates.OrderCost, 0},
		"QtyOnHand": {templates.OnHand, 0}, "Units on hand": {templates.OnHand, 0}, "retail_price": {templates.Price, 0},
	} {
		if m := Read(text); !m.Known() || m.Column != want.column || m.Unit.Days != want.days || m.Month != 0 || m.Doubt != "" {
			t.Errorf("%q: got %v %+v, want %+v", text, m.Column, m, want)
		}
	}
}

// Each of these looks like an input, and is another thing.
func TestLookalikesAreNotTaken(t *testing.T) {
	for _, text := range []string{
		"Annual cost", "Annual ordering cost", "Total cost", "Total holding cost", "Demand (EUR)", "Sales $", "Stock value", "Average stock",
		"Days on hand", "Lead time demand", "Orders per year", "EOQ", "Order quantity", "Price %", "expected case",
		"Tax code", "Order cost per unit", "Demnad", "Min stock", "Last order",
	} {
		if m := Read(text); m.Fit != None {
			t.Errorf("%q was taken for %v", text, m.Column)
		}
	}
	for _, text := range []string{
		"Discount", "Discount %", "Discount rate", "Unit cost (per 50)", "Unit cost (per sleeve)", "Unit cost (per million)",
		"Demand (k)", "Demand (YTD)", "Demand (Q1)", "Demand (per shift)", "Demand (value)", "Cost (total)", "Shelf life (M)",
	} {
		if m := Read(text); m.Fit != Unclear {
			t.Errorf("%q: got %+v, want it unclear", text, m)
		}
	}
	for _, text := range []string{"Order cost (incl. freight)", "Order cost ($k)", "Safety stock (d)", "MOQ (layers)"} {
		if m := Read(text); !m.Known() || m.Doubt == "" {
			t.Errorf("%q: got %+v, want it read with a doubt", text, m)
		}
	}
}

func TestOnlyALikelyNameIsOffered(t *testing.T) {
	for text, want := range map[string]templates.Column{"Demnad": templates.Demand, "Lead tme": templates.LeadTime, "Safetty stock": templates.SafetyStock} {
		if got, likely := Items.Nearest(text); !likely || got != want {
			t.Errorf("the nearest to %s is %v", text, got)
		}
	}
	for _, text := range []string{"category", "Reorder point", "Order count", "Brand", "Notes", "Date", "Unit weight", "Total cost"} {
		if got, likely := Items.Nearest(text); likely {
			t.Errorf("%s suggests %v", text, got)
		}
	}
}

func TestMonths(t *testing.T) {
	for _, text := range []string{"mar", "March", "Mär", "Mar-26", "Sales Mar 2026", "2026-03", "2026-03-01", "03/2026", "M3", "202603", "Month 3"} {
		if m := Read(text); m.Month != time.March {
			t.Errorf("%q: got %+v", text, m)
		}
	}
}

func FuzzHeader(f *testing.F) {
	for _, text := range []string{"Unit cost (€/1,000)", "Cases on hand", "Délai de livraison (jours)", "demand_std", "Jan 2027 (kg)", "per"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, names := range []*Names{Items, History, OpenOrders} {
			if m := names.Read(text); m.Known() && !names.Has(m.Column) {
				t.Fatalf("%q means %v, which is no column of that sheet", text, m.Column)
			}
			names.Nearest(text)
		}
	})
}
