package workbook

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"lotwise/report"
)

// record is a row of one of the solved cases' files, by header.
type record map[string]string

func (r record) number(header string) float64 {
	if r[header] == "" {
		return 0
	}
	return float(r[header])
}

func dayOf(text string) int {
	return int(must(time.Parse(time.DateOnly, strings.TrimSpace(text))).Sub(fourthOfJanuary).Hours() / 24)
}

func buyingFile(name, sheet string) (records []record, asSheet grid) {
	rows := must(csv.NewReader(bytes.NewReader(must(os.ReadFile("testdata/buying/" + name)))).ReadAll())
	var lines []string
	for i, row := range rows {
		lines = append(lines, strings.Join(row, "|"))
		r := record{}
		for j, header := range rows[0] {
			r[header] = row[j]
		}
		if i > 0 {
			records = append(records, r)
		}
	}
	return records, grid{sheet, strings.Join(lines, "\n")}
}

// ordered is one line of a plan to judge.
type ordered struct {
	item     string
	day      int
	quantity float64
}

// buyingCase is one of the solved suppliers.
type buyingCase struct {
	terms       record
	items, open []record
}

const lastDay = 177 // 30 June

func (c *buyingCase) allows(header string, day int) bool {
	if from, to, closes := strings.Cut(c.terms["Closed"], " to "); closes && dayOf(from) <= day && day <= dayOf(to) {
		return false
	}
	weekday := dateOf(day).Format("Mon")
	return strings.Contains(c.terms[header], weekday) || c.terms[header] == "Mon-Fri" && weekday[0] != 'S'
}

func (c *buyingCase) arrival(day int) int {
	day += int(c.terms.number("Lead time (days)"))
	for !c.allows("Delivery days", day) {
		day++
	}
	return day
}

func priceOf(item record, quantity float64) float64 {
	price := item.number("Unit cost")
	for part := range strings.SplitSeq(item["Price breaks"], ";") {
		if from, at, ok := strings.Cut(part, ": "); ok && quantity >= float(strings.TrimSpace(from)) {
			price = float(at)
		}
	}
	return price
}

// cost returns what a plan can control, or the first rule that it breaks.
func (c *buyingCase) cost(plan []ordered) (cost float64, err error) {
	values := map[int]float64{}
	for _, item := range c.items {
		r := replay{end: lastDay, life: none, expiry: none, waits: 1, reference: 1, months: make([]float64, 12)}
		r.onHand, r.spoilage = item.number("On hand"), item.number("Spoilage rate")
		for month := range 6 {
			r.months[month] = item.number(time.Month(month + 1).String()[:3] + " 2027")
		}
		needed := item.number("Safety stock") - r.onHand
		for _, o := range c.open {
			if o["Item"] == item["Item"] {
				r.deliveries = append(r.deliveries, delivery{dayOf(o["Due date"]), o.number("Quantity")})
				needed -= o.number("Quantity")
			}
		}
		for _, o := range plan {
			if o.item != item["Item"] {
				continue
			}
			if !c.allows("Order days", o.day) || o.quantity < item.number("Minimum order") || math.Mod(o.quantity, max(item.number("Pack size"), 1)) != 0 {
				return 0, fmt.Errorf("%v breaks a rule", o)
			}
			r.deliveries = append(r.deliveries, delivery{c.arrival(o.day), o.quantity})
			values[o.day] += o.quantity * priceOf(item, o.quantity)
			cost += item.number("Order cost")
		}
		for day, d := range r.run(lastDay + 1) {
			if d.end < item.number("Safety stock")-1e-4 {
				return 0, fmt.Errorf("%s ends day %d with %v", item["Item"], day, d.end)
			}
			cost += item.number("Holding cost") * (d.start + d.end) / 2 / 365
			needed += d.demand
		}
		cost -= max(needed, 0) * priceOf(item, 1e12)
	}
	for day, value := range values {
		if value < c.terms.number("Minimum order value")-1e-6 {
			return 0, fmt.Errorf("the order of day %d is worth %v", day, value)
		}
		cost += value
		if free := c.terms.number("Free delivery from"); free == 0 || value < free-1e-6 {
			cost += c.terms.number("Delivery cost")
		}
	}
	return cost, nil
}

func solvedSuppliers() (cases []buyingCase, workbook []byte) {
	items, itemSheet := buyingFile("items.csv", "Items")
	suppliers, supplierSheet := buyingFile("suppliers.csv", "Suppliers")
	open, openSheet := buyingFile("open-orders.csv", "Open orders")
	for _, terms := range suppliers {
		own := slices.DeleteFunc(slices.Clone(items), func(item record) bool { return item["Supplier"] != terms["Supplier"] })
		cases = append(cases, buyingCase{terms, own, open})
	}
	return cases, book(itemSheet, supplierSheet, openSheet)
}

func TestSolvedSuppliers(t *testing.T) {
	cases, data := solvedSuppliers()
	_, r := build(t, data, Options{}, report.Options{AsOf: fourthOfJanuary, Months: 6})
	var ours, known []ordered
	for _, o := range linesOf(&r.Orders) {
		ours = append(ours, ordered{o.text("Item"), o.day("Order date"), o.number("Quantity")})
	}
	plans, _ := buyingFile("best-plans.csv", "")
	for _, o := range plans {
		known = append(known, ordered{o["Item"], dayOf(o["Order date"]), o.number("Quantity")})
	}
	costs, _ := buyingFile("best-costs.csv", "")
	sum, worst := 0.0, 0.0
	for i, c := range cases {
		best := costs[i].number("Best cost")
		if replayed, err := c.cost(known); err != nil || math.Abs(replayed-best) > 0.006 {
			t.Errorf("%s: the replay gives %v for the best plan, not %v: %v", c.terms["Supplier"], replayed, best, err)
		}
		cost, err := c.cost(ours)
		if err != nil {
			t.Errorf("%s: %v", c.terms["Supplier"], err)
		}
		sum += cost/best - 1
		worst = max(worst, cost/best-1)
	}
	mean := sum / float64(len(cases))
	t.Logf("above the best known: %.2f%% on average, %.2f%% at worst", 100*mean, 100*worst)
	if len(cases) != 20 || mean > 0.01 || worst > 0.04 || r.Errors() > 0 {
		t.Error(problemsOf(r))
	}
}

func TestPurchaseOrdersAreTheSameOnAnyNumberOfCores(t *testing.T) {
	_, data := solvedSuppliers()
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one := plan(t, data, report.Options{AsOf: fourthOfJanuary, Months: 6})
	runtime.GOMAXPROCS(7)
	if !bytes.Equal(one, plan(t, data, report.Options{AsOf: fourthOfJanuary, Months: 6})) {
		t.Error("the reports differ")
	}
}

// fiveItems is a textbook example of items that share a delivery.
const fiveItems = "Item|Supplier|Demand|Order cost|Holding cost\n1|S|1736|1.87|0.2\n2|S|656|5.27|0.2\n3|S|558|7.94|0.2\n4|S|170|8.19|0.2\n5|S|142|8.87|0.2"

func TestFiveItemsShareACycle(t *testing.T) {
	_, r := build(t, itemSheet(fiveItems), Options{Set: []string{"Delivery cost=10"}}, report.Options{Detail: 1})
	review := linesOf(&r.SupplierReview)
	wantPrefix(t, shown(review, "Order cycle (days)", "Annual cost", "Advice"), "90.0|218.25|Order from S every 90 days.|")
	wantPrefix(t, shown(linesOf(&r.Policies), "Cycle (days)"), "90.0|\n90.0|\n180.0|\n270.0|\n270.0|\n")
	alone := 0.0
	for _, item := range [][2]float64{{1736, 1.87}, {656, 5.27}, {558, 7.94}, {170, 8.19}, {142, 8.87}} {
		alone += math.Sqrt(2 * (item[1] + 10) * item[0] * 0.2)
	}
	if gain := review[0].number("Gain from ordering together"); !near(gain, alone-review[0].number("Annual cost"), 1e-9) {
		t.Errorf("a gain of %v, against %v alone", gain, alone)
	}
	for _, l := range linesOf(&r.Sensitivity) {
		if cycle := l.number("Cycle (days)"); math.Abs(math.Remainder(cycle, 90)) > 1e-6 {
			t.Errorf("Sensitivity leaves the cycle: %v", cycle)
		}
	}
}

func TestWhatIfsChangeASuppliersTerms(t *testing.T) {
	_, r := build(t, book(grid{"Items", "Item|Supplier|Demand|Unit cost|Order cost|Holding cost\nA|S|36500|1|0|1\nB|S|36500|1|0|1\nC|T|100|1|1|1"},
		grid{"Suppliers", "Supplier|Delivery cost|Order days\nS|53.69863|Tue\nT"},
		grid{"What-if", "Name|Items|Input|Set to|Change by\ndearer|S|Delivery cost||300%\nminimum|A|Minimum order value|7000|\nfree|S|Free delivery from|1400|"},
	), Options{}, report.Options{})
	wantPrefix(t, shown(linesOf(&r.SupplierReview), "Advice"), "Order from S every second Tuesday.|")
	// A cycle of B days costs 19,600 / B in deliveries and 100 × B in holding, which is 2,800 at 14.
	wantPrefix(t, shown(linesOf(&r.WhatIfs), "Name", "Order cycle (days)", "Change in annual cost"),
		"dearer|28.0|2,800.00|\nminimum|35.0|1,260.00|\nfree|7.0|-2,100.00|")
}

func TestAMinimumValueIsReached(t *testing.T) {
	r := planYear(t, fault("minimum-order-value.csv"))
	for i := range r.PurchaseOrders.Count {
		if po := r.PurchaseOrders.At(i); po.Subtotal < 1000 {
			t.Errorf("%s is worth %v", po.Number, po.Subtotal)
		}
	}
	if r.PurchaseOrders.Count < 2 {
		t.Errorf("%d purchase orders", r.PurchaseOrders.Count)
	}
}

func TestALineThatFillsAnOrderSaysSo(t *testing.T) {
	// No more than 100 of the milk sell in time, so 800 must come from the cans, which are not yet needed.
	r := planYear(t, book(grid{"Items", "Item|Supplier|Demand|Unit cost|Order cost|Holding rate|Shelf life|On hand\nMilk|S|3650|2|5|25%|10|0\nCans|S|36500|1|5|25%||5000"},
		grid{"Suppliers", "Supplier|Minimum order value\nS|1000"}))
	wantPrefix(t, shown(linesOf(&r.Orders), "Item", "Quantity", "Attention"), "Milk|100||\nCans|800|Brought forward to reach the minimum order value.|")
}

func TestAMinimumOutOfReachIsNamedAndNothingExpires(t *testing.T) {
	r := planYear(t, book(grid{"Items", "Item|Supplier|Demand|Unit cost|Order cost|Holding rate|Shelf life|On hand\nMilk|S|3650|2|5|25%|10|50"},
		grid{"Suppliers", "Supplier|Minimum order value\nS|1000"}))
	wantAll(t, problemsOf(r), "error Suppliers!B2: S: The order of Sat 9 Jan 2027 comes to 200.00, and no allowed order reaches the Minimum order value of 1,000",
		"It would take 800 more, or 50 days of demand in one order, which is past the items' Shelf life")
	wantAll(t, r.PurchaseOrders.At(0).Note.Text, "800.00 under the minimum")
	wantPrefix(t, shown(linesOf(&r.Stock), "Attention"), "|")
}

func TestAPinnedCycleIsKept(t *testing.T) {
	r := planYear(t, book(grid{"Items", twoItems}, grid{"Suppliers", "Supplier|Order cycle|Order days\nNorth|21|Wed\nSouth"}))
	orders := byItem(&r.Orders)["A"]
	for i := 1; i < len(orders); i++ {
		if gap := orders[i].day("Order date") - orders[i-1].day("Order date"); gap != 21 {
			t.Errorf("%d days between two orders", gap)
		}
	}
	if len(orders) != 17 {
		t.Errorf("%d orders", len(orders))
	}
}

// The sheet is written by excelize when it is short, and by the emitter when it is long.
func TestThePurchaseOrdersSheetAgreesWithOrders(t *testing.T) {
	sample := must(os.ReadFile("../samples/wholesaler.xlsx"))
	for _, data := range [][]byte{sample, book(grid{"Items", twoItems}, grid{"Settings", "Delivery cost|40\nPlan date|2027-01-04"})} {
		_, r := build(t, data, Options{}, report.Options{})
		totals, value := map[string]float64{}, 0.0
		for _, o := range linesOf(&r.Orders) {
			totals[o.text("Purchase order")] += o.number("Amount") + o.number("Delivery cost")
			value += o.number("Amount") + o.number("Delivery cost")
		}
		if r.Summary.Figures[0].Value.Number != float64(len(totals)) || !near(r.Summary.Figures[1].Value.Number, value, 1e-9) {
			t.Errorf("%d orders worth %v, but %v", len(totals), value, r.Summary.Figures[:2])
		}
		f := reopen(plan(t, data, report.Options{}))
		number := ""
		for i, row := range must(f.GetRows("Purchase orders", excelize.Options{RawCellValue: true})) {
			switch {
			case len(row) < 6:
			case strings.HasPrefix(row[5], "PO-") && row[5][:9] >= number[:min(len(number), 9)]:
				number = row[5]
			case row[4] == "Total":
				formula := must(f.GetCellFormula("Purchase orders", fmt.Sprint("F", i+1)))
				if !strings.HasPrefix(formula, "SUM(") || math.Abs(float(row[5])-totals[number]) > 0.001 {
					t.Errorf("%s: %s gives %s, and Orders %v", number, formula, row[5], totals[number])
				}
				delete(totals, number)
			}
		}
		if len(totals) > 0 {
			t.Errorf("missing or out of order: %v", totals)
		}
		var out bytes.Buffer
		var printed struct{ Orders []struct{ Quantity float64 } }
		check(r.WriteJSON(&out))
		check(json.Unmarshal(out.Bytes(), &printed))
		if len(printed.Orders) != r.Orders.Rows || printed.Orders[0].Quantity != linesOf(&r.Orders)[0].number("Quantity") {
			t.Errorf("the JSON has %d of %d lines", len(printed.Orders), r.Orders.Rows)
		}
	}
}
