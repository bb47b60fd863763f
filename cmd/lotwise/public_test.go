package main

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"lotwise/cmd/internal/testenv"
)

// These tests use other people's files and programs.

func intactTool(t *testing.T) string {
	t.Helper()
	tool := testenv.Shared(t, "tools", "check-intact")
	if exec.Command("/usr/bin/python3", "-c", "import lxml").Run() != nil {
		testenv.Missing(t, "python3-lxml")
	}
	return tool
}

func TestPublicWorkbooksStayIntact(t *testing.T) {
	t.Parallel()
	// testscript has put this test program on the path as lotwise.
	out, err := exec.Command(intactTool(t), must(exec.LookPath("lotwise"))).CombinedOutput()
	if err != nil || !strings.Contains(string(out), "20 of 20 workbooks intact") {
		t.Errorf("%v\n%s", err, out)
	}
}

func TestPlannersFiles(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	file := func(name string) string { return testenv.Shared(t, "planner-files", name) }
	out := func(name string) string { return filepath.Join(folder, name+".xlsx") }

	wantAll(t, lotwise(t, 0, file("miltos_100_products.xlsx"), "-o", out("miltos"), "--charts=0"), "100 items planned; no problems")
	// Its first row: 99%, so z = 2.326348; 91.1 a day; 58 days.
	if got := number(column(out("miltos"), "Policies", "Safety stock")[0]); math.Abs(got/(2.326348*91.1*math.Sqrt(58))-1) > 1e-6 {
		t.Errorf("a safety stock of %v", got)
	}

	said := lotwise(t, 1, file("supplychainpy_small.csv"), "-o", out("months"))
	wantAll(t, said, "Order cost", "Holding rate", "--set")
	if strings.Count(said, "\n") != 1 {
		t.Errorf("want one message, got:\n%s", said)
	}
	lotwise(t, 0, file("supplychainpy_small.csv"), "-o", out("months"), "--charts=0", "--set", "Order cost=400", "--set", "Holding rate=25%")
	// The months of its first row add up to 24,638.
	if got := number(column(out("months"), "Policies", "Order quantity")[0]); math.Abs(got/math.Sqrt(2*400*24638/(0.25*1001))-1) > 1e-9 {
		t.Errorf("an order of %v", got)
	}

	model := file("nkc0686_planning_model.xlsx")
	wantAll(t, lotwise(t, 1, model, "-o", out("across")), `"Order Cost (O)" (A5) and "Ordering Cost" (A10) clash`, `"Holding Cost" (A11) clash`)
	lotwise(t, 0, model, "-o", out("across"), "--column", "Ordering Cost=ignore", "--column", "Holding Cost=ignore")
	if got := fmt.Sprint(column(out("across"), "Policies", "Order quantity"), column(out("across"), "Policies", "Item")[4]); got != "[1000 400 100 2000 1600]Product E" {
		t.Error(got)
	}
	before := must(excelize.OpenFile(model))
	after := must(excelize.OpenFile(out("across")))
	charts := 0
	before.Pkg.Range(func(name, data any) bool {
		if kept, _ := after.Pkg.Load(name); strings.HasPrefix(name.(string), "xl/charts/chart") && slices.Equal(kept.([]byte), data.([]byte)) {
			charts++
		}
		return true
	})
	if formula := must(after.GetCellFormula("EOQ Model", "B9")); formula != "SQRT((2*B5*B3)/B8)" || charts == 0 {
		t.Errorf("the formula is %q, and %d charts are left", formula, charts)
	}

	wantAll(t, lotwise(t, 1, file("frepple_itemsupplier.xlsx"), "-o", out("none")), `"Lead Time", "Size Minimum", "Size Multiple"`, "lack Demand")
	wantAll(t, lotwise(t, 1, file("texsupport_sku_master.csv"), "-o", out("none")), `"sku", "description"`, "lack Demand")
	if _, err := os.Stat(out("none")); err == nil {
		t.Error("a refused file was written")
	}
}

// Each figure is the textbook quantity, from the file's own first three items.
func TestPlannersFilesPlanWithAtMostOneMessage(t *testing.T) {
	t.Parallel()
	out := filepath.Join(t.TempDir(), "plan.xlsx")
	file := func(name string) string { return testenv.Shared(t, "planner-files", name) }
	for _, test := range []struct {
		arguments     []string
		advised       string // by the message, if one is needed
		demand, price [3]float64
	}{
		{[]string{file("fabiha_inventory_optimization.xlsx")}, "", [3]float64{120000, 300000, 180000}, [3]float64{70 * 0.8, 22 * 0.8, 55 * 0.8}},
		{[]string{file("supplychainpy_small.csv")}, "", [3]float64{24638, 19634, 16407}, [3]float64{1001, 394, 434}},
		{
			[]string{file("aksingh_sku_master.csv"), "--with", file("aksingh_sales_history.csv")}, "",
			[3]float64{136 * 365.0 / 7, 206 * 365.0 / 7, 169 * 365.0 / 7}, [3]float64{576.7, 330.87, 263.79},
		},
		{[]string{file("ashwarya_abc_xyz.xlsx")}, "Price_Per_Unit=Unit cost", [3]float64{59462, 47606, 37136}, [3]float64{1000, 1000, 1000}},
		{[]string{file("ikechidiogo_grocery.csv")}, "Unit_Price=Unit cost", [3]float64{0, 0, 31}, [3]float64{4.5, 20, 6}},
	} {
		arguments := append(test.arguments, "--assume", "-o", out, "--charts=0", "--detail=0", "--as-of=2025-01-06")
		if test.advised != "" {
			wantAll(t, lotwise(t, 1, arguments...), `--column "`+test.advised+`"`)
			arguments = append(arguments, "--column", test.advised)
		}
		lotwise(t, 0, arguments...)
		for i, demand := range test.demand {
			if demand == 0 {
				continue
			}
			quantity := number(column(out, "Policies", "Order quantity")[i])
			orderCost := number(column(out, "Policies", "Ordering")[i]) * quantity / demand
			if want := math.Sqrt(2 * orderCost * demand / (0.25 * test.price[i])); math.Abs(quantity/want-1) > 1e-6 {
				t.Errorf("%s, item %d: an order of %v, want %v", filepath.Base(test.arguments[0]), i+1, quantity, want)
			}
		}
	}
	ordered := column(out, "Orders", "Item")
	for line := range strings.Lines(string(must(os.ReadFile(file("ikechidiogo_grocery.csv"))))) {
		if code, _, _ := strings.Cut(line, ","); len(ordered) == 0 || strings.Contains(line, ",Discontinued,") && slices.Contains(ordered, code) {
			t.Fatalf("%s is discontinued, and among the %d that are ordered", code, len(ordered))
		}
	}
}

func TestPlannersSalesHistories(t *testing.T) {
	t.Parallel()
	out := filepath.Join(t.TempDir(), "plan.xlsx")
	file := func(name string) string { return testenv.Shared(t, "planner-files", name) }
	wantDemands := func(want ...float64) {
		t.Helper()
		got := column(out, "Policies", "Demand")
		if !slices.EqualFunc(got, want, func(text string, v float64) bool { return math.Abs(number(text)/v-1) < 1e-6 }) {
			t.Errorf("the demands are %v, want %v", got, want)
		}
	}
	// The sums of ten days, and the means of 52 weeks that each weigh 0.95 or 0.9 of the next.
	lotwise(t, 0, file("gyanes_sales_history.csv"), "-o", out, "--set", "Order cost=50", "--set", "Holding cost=2")
	wantDemands(1572*36.5, 3125*36.5, 2125*36.5)
	lotwise(t, 0, file("nobleenia_sku_parameters.csv"), "--with", file("nobleenia_sales_history.csv"), "-o", out)
	wantDemands(21.30033366*365/7, 6.82371935*365/7, 37.32759838*365/7)
}

func TestPublicExportsInSeveralFiles(t *testing.T) {
	t.Parallel()
	out := filepath.Join(t.TempDir(), "plan.xlsx")
	file := func(name string) string { return testenv.Shared(t, "planner-files", name) }
	lotwise(t, 0, file("frepple_item.xlsx"), "--with", file("frepple_salesorder.xlsx"), "--assume", "--as-of", "2019-07-01", "-o", out)
	if sold := column(out, "Forecast", "Item"); !slices.Contains(sold, "Novak racket") {
		t.Errorf("only %v have sales", sold)
	}
	lotwise(t, 0, file("vn2_sales.csv"), "--with", file("vn2_initial_state.csv"), "--as-of", "2024-04-15", "--set", "Holding cost=10", "--set", "Order cost=1",
		"--column", "In Transit W+1=On order", "--column", "In Transit W+2=On order", "--charts=0", "-o", out)
	want := map[string]string{}
	for _, line := range strings.Split(string(must(os.ReadFile(file("vn2_initial_state.csv")))), "\n")[1:] {
		if cells := strings.Split(line, ","); len(cells) > 7 {
			want[cells[0]+" "+cells[1]] = fmt.Sprint(number(cells[5]), number(cells[6])+number(cells[7]))
		}
	}
	stores, items, held, coming := column(out, "Stock", "Location"), column(out, "Stock", "Item"), column(out, "Stock", "On hand"), column(out, "Stock", "On order")
	if len(items) != 599 {
		t.Fatalf("%d store-products", len(items))
	}
	for i := range items {
		if got := fmt.Sprint(number(held[i]), number(cmp.Or(coming[i], "0"))); got != want[stores[i]+" "+items[i]] {
			t.Errorf("store %s has %s of %s, want %s", stores[i], got, items[i], want[stores[i]+" "+items[i]])
		}
	}
}

func TestAReportSavedByLibreOfficeIsStillOurs(t *testing.T) {
	t.Parallel()
	office := testenv.Program(t, "soffice", "libreoffice")
	folder := t.TempDir()
	sample, report := testenv.Root("samples", "wholesaler.xlsx"), filepath.Join(folder, "stock-plan.xlsx")
	lotwise(t, 0, sample, "-o", report, "--charts=2", "--detail=2")
	want := must(excelize.OpenFile(report)).GetSheetList()
	saved := filepath.Join(folder, "saved", "stock-plan.xlsx")
	profile := "-env:UserInstallation=file:///" + strings.TrimPrefix(filepath.ToSlash(folder), "/") + "/profile"
	out, err := exec.Command(office, profile, "--headless", "--convert-to", "xlsx", "--outdir", filepath.Dir(saved), report).CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	resaved := must(os.ReadFile(saved))

	// Planned again as it is, it gains no sheet: nothing is doubled, and nothing has changed.
	lotwise(t, 0, saved, "--charts=2", "--detail=2", "--as-of=2027-01-04")
	again := must(excelize.OpenFile(saved))
	if got := again.GetSheetList(); !slices.Equal(got, want) || len(must(again.GetPictureCells("Charts"))) != 8 {
		t.Errorf("got %v, want %v", got, want)
	}
	// Replaced, it shows no edits, and gives the old figures.
	must(0, os.WriteFile(saved, resaved, 0o666))
	said := lotwise(t, 0, sample, "-o", saved, "--charts=0", "--set", "Interest charged=11%")
	if strings.Contains(said, "warning") {
		t.Error(said)
	}
	if moved := column(saved, "Changes", "Inputs that moved"); len(moved) != 60 || moved[0] != "Interest charged 9% → 11%" {
		t.Errorf("got %v", moved)
	}
}

func TestTheSamplePrintsOnFiftyPagesAndOneForEachOrder(t *testing.T) {
	t.Parallel()
	office := testenv.Program(t, "soffice", "libreoffice")
	folder := t.TempDir()
	lotwise(t, 0, testenv.Root("samples", "wholesaler.xlsx"), "-o", filepath.Join(folder, "plan.xlsx"))
	profile := "-env:UserInstallation=file:///" + strings.TrimPrefix(filepath.ToSlash(folder), "/") + "/profile"
	out, err := exec.Command(office, profile, "--headless", "--convert-to", "pdf", "--outdir", folder, filepath.Join(folder, "plan.xlsx")).CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	pages := regexp.MustCompile(`/Type ?/Page\b`).FindAll(must(os.ReadFile(filepath.Join(folder, "plan.pdf"))), -1)
	orders := len(slices.Compact(slices.Sorted(slices.Values(column(filepath.Join(folder, "plan.xlsx"), "Orders", "Purchase order")))))
	if others := len(pages) - orders; others < 30 || others > 50 {
		t.Errorf("it prints on %d pages", len(pages))
	}
}
