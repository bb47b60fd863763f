package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"lotwise/cmd/internal/job"

	"github.com/xuri/excelize/v2"
)

// stocked is an invented item, with what is really in its store and on its way.
type stocked struct {
	name, supplier string
	daily, lead    int
	onHand         float64
	coming         []shipment
}

type shipment struct {
	units  float64
	arrive time.Time
}

func setRow(f *excelize.File, sheet string, row int, values ...any) {
	must(0, f.SetSheetRow(sheet, fmt.Sprint("A", row), &values))
}

// writeShop writes the items as a careful planner would, with every open order typed.
func writeShop(path string, items []*stocked) {
	f := excelize.NewFile()
	must(0, f.SetSheetName("Sheet1", "Items"))
	must(f.NewSheet("Suppliers"))
	setRow(f, "Suppliers", 1, "Supplier", "Delivery cost", "Order days")
	setRow(f, "Suppliers", 2, "North", 40, "Tue")
	setRow(f, "Items", 1, "Item", "Supplier", "Demand", "Unit cost", "Order cost", "Holding rate", "Lead time", "Safety stock", "On hand")
	open := 1
	for i, it := range items {
		setRow(f, "Items", i+2, it.name, it.supplier, 365*it.daily, 8, 10, "25%", it.lead, 5*it.daily, it.onHand)
		for _, s := range it.coming {
			must(f.NewSheet("Open orders"))
			open++
			setRow(f, "Open orders", 1, "Item", "Quantity", "Due date")
			setRow(f, "Open orders", open, it.name, s.units, s.arrive.Format(time.DateOnly))
		}
	}
	must(0, f.SaveAs(path))
}

func edit(path string, change func(*excelize.File)) {
	f := must(excelize.OpenFile(path))
	change(f)
	must(0, f.Save())
}

func orderLines(path string) (lines []string) {
	items, days, quantities := column(path, "Orders", "Item"), column(path, "Orders", "Order date"), column(path, "Orders", "Quantity")
	for i := range items {
		lines = append(lines, items[i]+" "+days[i]+" "+quantities[i])
	}
	return lines
}

// The buyer works in the report alone, and never types an open order. Each month's plan
// must be that of a fresh workbook in which all that was really placed is typed.
func TestAYearInTheReport(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	report, fresh := filepath.Join(folder, "shop-plan.xlsx"), filepath.Join(folder, "fresh.xlsx")
	items := []*stocked{{"A", "North", 20, 21, 600, nil}, {"B", "North", 7, 21, 250, nil}, {"C", "South", 30, 50, 1900, nil}, {"D", "South", 12, 10, 200, nil}}
	writeShop(report, items)
	answer := "placed"
	var sizes []int64
	for month := range 12 {
		start := time.Date(2027, time.Month(month+1), 1, 0, 0, 0, 0, time.UTC)
		flags := []string{"--as-of", start.Format(time.DateOnly), "--detail=0", "--charts=0"}
		plan := func(more ...string) string {
			return lotwise(t, allPlanned, slices.Concat([]string{report}, flags, more)...)
		}
		edit(report, func(f *excelize.File) {
			for i, it := range items {
				must(0, f.SetCellValue("Items", fmt.Sprint("I", i+2), it.onHand))
			}
		})
		if month%4 == 1 {
			wantAll(t, plan(), "Were the last report's orders placed?")
		}
		plan("--set", "Last orders="+answer)
		writeShop(fresh, items)
		lotwise(t, allPlanned, append([]string{fresh}, flags...)...)
		want := orderLines(filepath.Join(folder, "fresh-plan.xlsx"))
		if got := orderLines(report); !slices.Equal(got, want) {
			t.Fatalf("month %d: the report orders\n%q, and with all open orders typed it is\n%q", month+1, got, want)
		}

		at, yours := month%len(want), []string{"0", "30"}[month%2]
		edit(report, func(f *excelize.File) { must(0, f.SetCellValue("Orders", fmt.Sprint("Q", at+5), number(yours))) })
		want[at] = want[at][:strings.LastIndex(want[at], " ")+1] + yours
		if month%3 > 0 { // otherwise next month's run is the first to see it
			plan()
			if got := orderLines(report); !slices.Equal(got, want) {
				t.Fatalf("month %d: after a cut the orders are\n%q, want\n%q", month+1, got, want)
			}
		}

		answer = map[bool]string{true: "not placed", false: "placed"}[month == 6]
		arrivals := column(report, "Orders", "Arrives")
		for i, line := range want {
			f := strings.Fields(line)
			it := items[f[0][0]-'A']
			if answer == "placed" && number(f[2]) > 0 {
				it.coming = append(it.coming, shipment{units: number(f[2]), arrive: must(excelize.ExcelDateToTime(number(arrivals[i]), false))})
			}
		}
		sell(items, start, start.AddDate(0, 1, 0))
		sizes = append(sizes, must(os.Stat(report)).Size())
	}
	if early, late := slices.Max(sizes[2:6]), slices.Max(sizes[8:]); late > early+early/20 {
		t.Errorf("the report grows: %v", sizes)
	}
	t.Run("valid", func(t *testing.T) { wantValid(t, report) })
	t.Run("intact", func(t *testing.T) { wantUnharmed(t, job.WithExtension(report, ".previous.xlsx"), report) })
}

func sell(items []*stocked, from, to time.Time) {
	for _, it := range items {
		it.onHand -= float64(it.daily) * to.Sub(from).Hours() / 24
		it.coming = slices.DeleteFunc(it.coming, func(s shipment) bool {
			if s.arrive.Before(to) {
				it.onHand += s.units
			}
			return s.arrive.Before(to)
		})
	}
}

// wantUnharmed applies the checks of check-intact to a re-run. The tool itself would take the old result sheets and their names for the user's.
func wantUnharmed(t *testing.T, before, after string) {
	t.Helper()
	const script = `
import runpy, sys
tool = runpy.run_path(sys.argv[1])
before, after = (tool["parts"](tool["Path"](name)) for name in sys.argv[2:])
found = tool["harm"]({name: part for name, part in before.items() if "lotwise" not in name and "drawing" not in name and "media" not in name}, after)
print([line for line in found if line != "no chart was added" and "definedName" not in line] + sorted(tool["flaws"](after)))`
	out, err := exec.Command("/usr/bin/python3", "-B", "-c", script, intactTool(t), before, after).CombinedOutput()
	if err != nil || string(out) != "[]\n" {
		t.Errorf("%v\n%s", err, out)
	}
}
