package items

import (
	"strings"
	"testing"

	"lotwise/templates"
)

func TestFlagsStopAnItemsOrders(t *testing.T) {
	for _, test := range [][3]string{
		{"Active", "Yes", "No"},
		{"Is active", "1", "0"},
		{"Active", "Active", "Inactive"},
		{"Inactive", "FALSE", "TRUE"},
		{"Blocked", "", "X"},
		{"Obsolete", "no", "yes"},
		{"Obsolete,Discontinued", "no,no", "no,yes"},
		{"Status,Active,Blocked", "Live,yes,no", "Live,yes,yes"},
		{"Blocked,Purchasing blocked", "no,no", "no,yes"},
		{"Status,Blocked,Discontinued", "Live,no,", "Live,yes,"},
		{"Active,Status", "yes,Live", "yes,Obsolete"},
	} {
		rows, said := readWith(t, listWith(test[0], test[1], test[2]))
		if rows[0].Discontinued || !rows[1].Discontinued || rows[0].Broken || strings.Contains(said, "Unknown") {
			t.Errorf("%v: %s", test, said)
		}
	}
	rows, said := readWith(t, listWith("Active", "yes", "yes"), "master.csv", "Item,Blocked\nA,yes\nB,no")
	if !rows[0].Discontinued {
		t.Errorf("a joined flag: %s", said)
	}
	_, said = readWith(t, listWith("Active", "yes", "maybe"))
	wantAll(t, said, "E3", `"Active" is "maybe"`)
}

func TestOtherFlagsStopNothing(t *testing.T) {
	for _, files := range [][]string{
		{listWith("Blocked", "1", "40")},
		{listWith("Unrestricted,Blocked", "5,1", "5,0")},
		{listWith("Active", "Zinc", "Iron")},
		{listWith("Supplier", "Acme", "Acme"), "suppliers.csv", "Supplier,Lead time,Active\nAcme,7,no"},
		{demandOfOne, "offers.csv", "Item,Supplier,Unit cost,Active\nA,Acme,5,no\nA,Brix,6,yes"},
	} {
		if rows, said := readWith(t, files[0], files[1:]...); rows[0].Discontinued || rows[0].Broken {
			t.Errorf("%v: %s", files, said)
		}
	}
}

func TestHeldStockIsNotOnHand(t *testing.T) {
	for _, test := range []struct{ stock, onHand string }{
		{"Status\nA,100,Available\nA,40,Blocked", "100|"},
		{"Stock type\nA,40,Quality inspection\nA,100,Unrestricted", "100|"},
		{"Location\nA,100,Main\nA,40,Quarantine", "100|"},
		{"Blocked\nA,40,yes\nA,100,no", "100|"},
		{"Lot,Blocked\nA,40,L1,1", "0|"},
		{"Status\nA,40,Quarantined", "0|"},
	} {
		rows, said := readWith(t, demandOfOne, "stock.csv", "Item,On hand,"+test.stock)
		wantPrefix(t, inputsOf(&rows[0], templates.OnHand), test.onHand)
		if rows[0].Discontinued || !strings.Contains(said, "is not counted as On hand") || strings.Contains(said, "all the same") {
			t.Errorf("%s: %s", test.stock, said)
		}
	}
	rows, _ := readWith(t, demandOfOne, "stock.csv", "Item,On hand,Damaged\nA,100,1\nA,40,3")
	wantPrefix(t, inputsOf(&rows[0], templates.OnHand), "140|")
}

func TestAnotherOrderUnitIsNoted(t *testing.T) {
	for _, test := range [][3]string{
		{"UoM,Purchase UoM", "EA,PCS", "EA,BOX"},
		{"UoM,Order unit", "TRAY,Tray", "kg,BOX"},
		{"Purch. Unit of Measure", "Each", "BOX"},
	} {
		rows, said := readWith(t, listWith(test[0], test[1], test[2]))
		if len(rows[0].Notes) > 0 || !strings.Contains(said, `B: It is bought in "BOX"`) || strings.Contains(said, "Unknown") {
			t.Errorf("%v: %s", test, said)
		}
	}
	_, said := readWith(t, demandOfOne, "costs.csv", "Item,Unit cost,Purchase UoM\nA,60,Box of 12")
	wantAll(t, said, `bought in "Box of 12"`)
}

func TestCurrIsTheCurrency(t *testing.T) {
	_, said := readWith(t, listWith("Curr.", "EUR", "USD"))
	wantAll(t, said, "Its money is in USD")
}

// listWith returns a list of A and B with some more columns.
func listWith(headers, a, b string) string {
	return "Item,Demand,Order cost,Holding cost," + headers + "\nA,1200,50,1," + a + "\nB,1200,50,1," + b
}
