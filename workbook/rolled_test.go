package workbook

import (
	"bytes"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"lotwise/report"
	"lotwise/templates"
)

// rollForward returns the sample as its planner would type it on 1 February, if
// January went as the report planned.
func rollForward(t *testing.T, sample []byte, january *report.Report, in *report.Input) []byte {
	const day = 28
	f := reopen(sample)
	headers := must(f.GetRows("Items"))[2]
	set := func(row int, header string, value float64) {
		if at := slices.Index(headers, header); at >= 0 {
			check(f.SetCellFloat("Items", must(excelize.CoordinatesToCellName(at+1, row+4)), value, -1, 64))
		}
	}
	lines := [][]string{{"Item", "Quantity", "Due date", "Purchase order"}}
	await := func(item string, units float64, due time.Time, number string) {
		if !due.Before(dateOf(day)) {
			lines = append(lines, []string{item, strconv.FormatFloat(units, 'f', -1, 64), due.Format(time.DateOnly), number})
		}
	}
	stock := linesOf(&january.Stock)
	for i, row := range in.Rows {
		if row.OnOrder > 0 && row.OpenOrders == nil && row.LeadDays > day {
			t.Fatalf("%s has goods on order whose day is not known", row.Name)
		}
		set(i, "On hand", stock[i].number("End of Jan 2027"))
		set(i, "Reserved", 0)
		set(i, "On order", 0)
		if years := day / 365.0; row.DemandTrend != 0 || row.DemandGrowth != 0 {
			set(i, "Demand", (row.Demand+row.DemandTrend*years)*math.Exp(row.DemandGrowth*years))
		}
		if at := slices.Index(headers, templates.ExpiryDate.String()); at >= 0 && row.ExpiryDate.Before(dateOf(day)) {
			check(f.SetCellStr("Items", must(excelize.CoordinatesToCellName(at+1, i+4)), ""))
		}
		for _, o := range row.OpenOrders {
			await(row.Name, o.Quantity, o.Due, o.Number)
		}
	}
	for _, o := range linesOf(&january.Orders) {
		if o.day("Order date") < day {
			await(o.text("Item"), o.number("Quantity"), o["Arrives"].Time(), o.text("Purchase order"))
		}
	}
	check(f.DeleteSheet(templates.OpenOrdersSheet))
	must(f.NewSheet(templates.OpenOrdersSheet))
	for i, cells := range lines {
		check(f.SetSheetRow(templates.OpenOrdersSheet, "A"+strconv.Itoa(i+1), &cells))
	}
	var out bytes.Buffer
	check(f.Write(&out))
	return out.Bytes()
}

func TestTheSampleRolledForwardAMonthAgreesWithItself(t *testing.T) {
	sample := must(os.ReadFile("../samples/wholesaler.xlsx"))
	file, january := build(t, sample, Options{}, report.Options{Months: 12})
	_, february := build(t, rollForward(t, sample, january, file.Input), Options{}, report.Options{AsOf: dateOf(28), Months: 11})
	if february.Errors() > 0 {
		t.Fatal(problemsOf(february))
	}

	before := linesOf(&january.Stock)
	for i, l := range linesOf(&february.Stock) {
		if l.text("Attention") != "" && before[i].text("Attention") == "" {
			t.Errorf("%s has a new alarm: %s", l.text("Item"), l.text("Attention"))
		}
	}

	orders := func(r *report.Report) string {
		later := slices.DeleteFunc(linesOf(&r.Orders), func(o line) bool { return o.day("Order date") < 28 || o.day("Order date") >= 362 })
		return shown(later, "Order date", "Item", "Quantity", "Arrives", "Pay by", "Amount")
	}
	want, got := strings.Split(orders(january), "\n"), strings.Split(orders(february), "\n")
	for i := range min(len(want), len(got)) {
		if got[i] != want[i] {
			t.Fatalf("of %d lines, the first to differ is\n%s, not\n%s", len(want), got[i], want[i])
		}
	}
	if len(got) != len(want) || len(want) < 500 {
		t.Errorf("%d lines, and %d before", len(got), len(want))
	}

	// The longest credit is 60 days, so from April nothing is due for goods that came in January.
	payments := func(r *report.Report) string {
		later := slices.DeleteFunc(linesOf(&r.Payments), func(p line) bool { return p.day("Month") < 87 || p.day("Month") >= 362 })
		return shown(later, "Month", "Supplier", "Amount")
	}
	if payments(january) != payments(february) {
		t.Errorf("got:\n%s\nwant:\n%s", payments(february), payments(january))
	}
	// Before that, the two differ by just what was delivered in January.
	difference := 0.0
	for _, p := range linesOf(&january.Payments) {
		difference += p.number("Amount")
	}
	for _, p := range linesOf(&february.Payments) {
		if p.day("Month") < 362 {
			difference -= p.number("Amount")
		}
	}
	if delivered := deliveredInJanuary(january); math.Abs(difference-delivered) > 0.5 {
		t.Errorf("the payments differ by %.2f, and %.2f was delivered", difference, delivered)
	}
}

// deliveredInJanuary returns what is paid for the goods that come in January. All
// of the sample's open orders do.
func deliveredInJanuary(r *report.Report) (amount float64) {
	for _, o := range linesOf(&r.Orders) {
		if o.day("Arrives") < 28 {
			amount += o.number("Amount") + o.number("Delivery cost")
		}
	}
	for _, p := range linesOf(&r.Payments) {
		amount += p.number("For open orders")
	}
	return amount
}
