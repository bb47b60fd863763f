package items

import (
	"fmt"
	"strings"
	"testing"

	"lotwise/templates"
)

// These tests are of rules that are right apart, and must be so where they meet.

func TestOneListsNetStockLeavesAnothersReserved(t *testing.T) {
	rows, _ := readWith(t, "Item,Demand,Unit cost,Available stock\nA,100,5,40\nC,100,5,40", "south.csv", "Item,Demand,Unit cost,On hand,Reserved\nB,100,5,40,15")
	wantPrefix(t, inputsOf(&rows[2], templates.OnHand, templates.Reserved), "40|15|")
}

func TestASuppliersLineThatHasShiftedIsAnError(t *testing.T) {
	rows, said := readWith(t, "Item,Demand,Unit cost,Supplier\nA,100,5,Acme", "suppliers.csv", "Supplier,Order cost,Lead time\nAcme,1,200,14")
	wantAll(t, said, "more fields than the header")
	if !rows[0].Broken {
		t.Errorf("it is planned with an Order cost of %v", rows[0].OrderCost)
	}
}

func TestMonthsInAnotherUnitAreNotJoined(t *testing.T) {
	const list = "Item,Unit cost,Oct 2026,Nov 2026,Dec 2026\nA,5,120,120,120"
	rows, said := readWith(t, list, "more.csv", "Item,Jan 2027 (cases),Feb 2027 (cases),Mar 2027 (cases)\nA,10,10,10")
	wantAll(t, said, "Demand is in cases here")
	if !rows[0].Broken {
		t.Errorf("it is planned on %v", rows[0].Monthly.Units)
	}
}

func TestColumnsThatAddUpAreInOneUnit(t *testing.T) {
	const list = "Item,Demand,Unit cost,Units per case,Shop,Back room%s\nA,100,5,12,10,2"
	for unit, want := range map[string]string{"": "12|false", " (cases)": "0|true"} {
		told := Options{Assume: true, Columns: []string{"Shop=On hand", "Back room" + unit + "=On hand"}}
		row := rowsOf(t, fmt.Appendf(nil, list, unit), told)[0]
		wantPrefix(t, fmt.Sprint(inputsOf(&row, templates.OnHand), row.Broken), want)
	}
}

func TestWeeksToComeDoNotReplaceMonthsInSilence(t *testing.T) {
	_, said := readWith(t, "Item,Unit cost,Jan 2027,Feb 2027,Mar 2027\nA,5,120,120,120", "more.csv", "Item,2027-W01,2027-W02,2027-W03\nA,10,10,10")
	wantAll(t, said, "so its month columns are not used")
}

func TestPooledLocationsKeepASafetyStockThatOnlyOneHas(t *testing.T) {
	rows := rowsOf(t, []byte("Item,Location,Demand,Unit cost,On hand,Safety stock\nA,North,100,5,90,\nA,South,200,5,10,50"), Options{Assume: true, Set: []string{"Plan by location=no"}})
	if got := rows[0].SafetyStock; len(rows) != 1 || !got.Set || got.Value != 50 {
		t.Errorf("%d rows, and a safety stock of %v", len(rows), got)
	}
}

func TestTwoYearsOfSalesAcrossListEachItemOnce(t *testing.T) {
	told := Options{Assume: true, Set: []string{"Unit cost=5"}, Sheets: []string{"Items=sales", "later.csv=sales"}}
	r, err := readFiles(t, told, "Date,P-1,P-2"+eachMonth(2025, "@,1,2"), "later.csv", "Date,P-1,P-2"+eachMonth(2026, "@,3,4"))
	if err != nil || len(r.Rows) != 2 {
		t.Fatal(err, r.Problems)
	}
	wantNear(t, "the sales of P-1", unitsSold(&r.Rows[0]), 48, 0)
}

func TestLotsAreOneItemHoweverTheirSupplierIsSpelt(t *testing.T) {
	rows := rowsOf(t, []byte("Item,Supplier,Lot,Demand,Unit cost,On hand\nA,Acme,L1,100,5,10\nA,ACME,L2,100,5,20"), Options{Assume: true})
	wantPrefix(t, fmt.Sprint(len(rows), " ", inputsOf(&rows[0], templates.OnHand)), "1 30|")
}

func TestAnyDefaultThatIsSetTwiceIsAnError(t *testing.T) {
	for _, twice := range []string{"Delivery cost,20\nDelivery cost,50", "Supplier,Acme\nSupplier,Bolt", "Lead time,7\nLead time,8", "Terms,Net 30\nCredit period,45"} {
		_, said := readWith(t, demandOfOne, "settings.csv", twice)
		wantAll(t, said, "is set twice")
	}
	if _, said := readWith(t, demandOfOne, "settings.csv", "Lead time,7\nLead time (weeks),1"); strings.Contains(said, "twice") {
		t.Error(said)
	}
}

func TestASheetWithNothingSoldDoesNotLengthenTheHistory(t *testing.T) {
	const headers = "Item,Date,Quantity,Status"
	rows, _ := readWith(t, costsOfOne, "sales.csv", headers+eachMonth(2026, "A,@,10,Shipped"), "sales 2.csv", headers+"\nA,2027-02,0,Shipped\nA,2027-03,0,Shipped")
	wantPrefix(t, rows[0].History.To.String(), "2026-12-31")
}

func TestTheLastTermsThatAreSetCount(t *testing.T) {
	rows := rowsOf(t, []byte(demandOfOne), Options{Set: []string{"Terms=2/10 net 30", "Terms=Net 45"}})
	wantPrefix(t, inputsOf(&rows[0], templates.CreditPeriod, templates.CashDiscount), "45|0%|")
}
