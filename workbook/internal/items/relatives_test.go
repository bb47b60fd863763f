package items

import (
	"fmt"
	"strings"
	"testing"

	"lotwise/templates"
)

func TestOnlySalesCountAsSales(t *testing.T) {
	for _, test := range []struct{ headers, lines, said string }{
		{"Item,Date,Quantity,Status", "A,@-05,100,Shipped\nA,@-20,50,Cancelled", `"Cancelled" under "Status" are no sales`},
		{"Item,Month,Quantity,Version", "A,@,100,Actual\nA,@,120,Budget", `"Budget"`},
		{"Name,Created at,Lineitem quantity,Lineitem sku,Cancelled at", "#1,@-05,100,A,\n#2,@-15,50,A,@-16", "are no sales"},
		{"Order Date,Product,Qty Ordered,Status", "@-05,[A] Bolt,100,Sales Order\n@-15,[A] Bolt,70,Quotation", `"Quotation"`},
		{"Item,Date,Qty In,Qty Out", "A,@-05,120,\nA,@-15,,100", ""},
		{"Item,Date,In Qty,Out Qty", "A,@-05,120,0\nA,@-15,0,-100", "negative"},
		{"Article,Date,Quantité,Type", "A,@-05,120,Entrée\nA,@-15,100,Sortie", `"Entrée" are left out`},
		{"Artículo,Fecha,Cantidad,Tipo", "A,@-05,120,Compra\nA,@-15,100,Venta", `"Compra" are left out`},
		{"Artikel,Datum,Aantal,Soort", "A,@-05,120,Inkoop\nA,@-15,100,Verkoop", `"Inkoop" are left out`},
		{"Artikel,Datum,Menge,Bewegungsart", "A,@-05,120,Zugang\nA,@-15,100,Abgang", `"Zugang" are left out`},
		{"Item,Date,Quantity,Reference", "A,@-05,120,PO-@\nA,@-15,100,SO-@", `"PO" are left out`},
		{"Material,Movement Type,Posting Date,Qty in unit of entry", "A,101,@-05,120\nA,601,@-15,100-", `"101" are left out`},
		{"Item,Date,Quantity,Type", "A,@-05,100,Sales Order\nA,@-07,100,Invoice\nA,@-08,30,Quote", `"Sales Order", "Quote" are left out`},
		{"Item,Date,Quantity,Type", "A,@-05,100,Sales Order", ""},
		{"Item,Date,Quantity,Type", "A,@-05,60,Cash sale\nA,@-07,40,Credit sale", `"Cash sale", "Credit sale" all count as sales`},
		{"Posting Date,Document Type,Type,No.,Quantity", "@-15,Invoice,Item,A,110\n@-16,Credit Memo,Item,A,10", ""},
		{"Item,Date,Quantity,Range", "A,@-05,60,Wholesale\nA,@-07,40,Budget", ""},
		{"Item,Date,Quantity,UoM", "A,@-05,100,PCS\nA,@-15,2,TRAY", "in another unit"},
	} {
		rows, said := readWith(t, costsOfOne, "sales.csv", test.headers+eachMonth(2026, test.lines))
		if got := unitsSold(&rows[0]); got != 1200 || !strings.Contains(said, test.said) || test.said == "" && said != "[]" {
			t.Errorf("%s\n%s\ngives %v: %s", test.headers, test.lines, got, said)
		}
	}
}

func TestSalesByWeightGiveTheItemItsUnit(t *testing.T) {
	sales := "Item,Date,Quantity (kg)" + eachMonth(2026, "A,@-05,10")
	rows, _ := readWith(t, "Item,Cost per tonne,On hand (g)\nA,5000,2000", "sales.csv", sales)
	wantPrefix(t, inputsOf(&rows[0], templates.UnitCost, templates.OnHand), "5|2|")
	_, said := readWith(t, "Item,Unit cost,On hand (pieces)\nA,5,1", "sales.csv", sales)
	wantAll(t, said, "On hand is given in pieces and Demand in kg")
}

func TestAnItemsRowsOnAJoinedSheet(t *testing.T) {
	for sheet, want := range map[string]string{
		"Item,Date,On hand\nA,2026-12-31,400\nA,2026-11-30,500":                                  "400|0|0|",
		"Item,Month,Closing stock" + eachMonth(2026, "A,@,400"):                                  "400|0|0|",
		"Item,Date,Warehouse,On hand\nA,30/11/2026,N,500\nA,01/12/2026,N,400\nA,02/12/2026,S,30": "430|0|0|",
		"Item,Date,Lot,On hand\nA,2026-11-30,L1,500\nA,2026-12-31,L2,400":                        "900|0|0|",
		"Item,Store,On hand\nA,N,10\nA,S,20\nA,Total,30":                                         "30|0|0|",
		"Item,On hand,UoM\nA,10,pcs\nA,2,dozen":                                                  "34|0|0|",
		"Item,On hand\nA,2 dozen\nA,12":                                                          "36|0|0|",
		"Item,On hand\nA,2\nA,12 kg":                                                             "error",
		"Item,Valid from,Unit cost\nA,2028-01-01,9\nA,2024-01-01,4\nA,2026-01-01,6":              "0|6|0|",
		"Item,Supplier,Unit cost,MOQ\nA,Near,5,\nA,Far,4,5000":                                   "0|5|0|",
		"Article,Quantité\nA,70":                                                                 "70|0|0|",
	} {
		rows, said := readWith(t, demandOfOne, "stock.csv", sheet)
		got := inputsOf(&rows[0], templates.OnHand, templates.UnitCost, templates.MinimumOrder)
		if rows[0].Broken {
			got = "error"
		}
		if got != want {
			t.Errorf("%s\ngives %s, want %s: %s", sheet, got, want, said)
		}
	}
	_, said := readWith(t, costsOfOne, "demand.csv", "Item,Store,Annual demand\nA,N,600\nA,S,600")
	wantAll(t, said, "each counts all of it")
	_, said = readWith(t, "Item,Demand,Unit cost\nA,,5", "more.csv", "Item,Annual demand\nA,600\nA,600")
	wantAll(t, said, "The two are not added")
}

func TestWeeksOnSeveralSheets(t *testing.T) {
	const early, late = "Item,2026-W47,2026-W48,2026-W49\nA,10,10,10", "Item,2026-W50,2026-W51,2026-W52\nA,90,90,90"
	rows, _ := readWith(t, costsOfOne, "b.csv", late, "a.csv", early)
	wantNear(t, "the sales", unitsSold(&rows[0]), 300, 0)
	_, said := readWith(t, costsOfOne, "a.csv", early, "b.csv", strings.ReplaceAll(late, "2026", "2025"))
	wantAll(t, said, "neither follow on")
	_, said = readWith(t, costsOfOne, "a.csv", early, "sales.csv", "Item,Date,Quantity"+eachMonth(2025, "A,@-05,10"))
	wantAll(t, said, "its past week or day columns are not used")
}

func TestListsOfOtherItemsAreAllPlanned(t *testing.T) {
	sales := "Item,Date,Quantity" + eachMonth(2026, "A,@-05,10\nB,@-05,10")
	rows, _ := readWith(t, "Item,Unit cost\nA,5", "drink.csv", "Item,Unit cost,On hand\nB,7,5", "sales.csv", sales)
	wantPrefix(t, fmt.Sprint(len(rows)), "2")
	rows, _ = readWith(t, "Item,Demand,On hand\nA,1200,5\nB,1,1", "south.csv", "Item,Demand,On hand\nA,600,7\nC,5,5", "costs.csv", "Item,Unit cost\nA,5\nB,4\nC,3")
	wantPrefix(t, fmt.Sprint(len(rows)), "4")
}

func TestUnitsInColumnsOfTheirOwnAndOtherSpellings(t *testing.T) {
	for sheet, want := range map[string]string{
		"Demand,Standard price,Per\n900,200,100":                           "900|2|0|0|",
		"Gesamtverbrauch,Gleitender Preis,Preiseinheit\n900,200,100":       "900|2|0|0|",
		"Demand,Unit cost,Price per\n900,200,100":                          "900|2|0|0|",
		"Demand,Unit cost,Price per\n900,2,3.5":                            "900|2|0|0|",
		"Demand,Unit cost,PE\n900,2,17":                                    "900|2|0|0|",
		"Demand,Moving price,Standard price,Price unit\n900,190,200,100":   "900|2|0|0|",
		"Demand,Selling price,Unit cost,Price unit\n900,300,200,100":       "900|2|0|0|",
		"Demand (g),Unit cost,Cost UoM\n900,2000,KG":                       "900|2|0|0|",
		"Demand,Unit cost,Lead time,Lead time UoM\n900,2,3,Weeks":          "900|2|0|21|",
		"Demand,Demand period,Unit cost\n75,Monthly,2":                     "900|2|0|0|",
		"Demand (kg),Unit cost in pounds\n900,2":                           "900|2|0|0|",
		"Demand (cases),Cost per unit,Order multiple\n900,2,5":             "900|2|5|0|",
		"Demand (units),Cost per unit,UoM,Pack size (units)\n900,2,box,10": "900|2|10|0|",
		"Demand,Unit cost,Unit,On hand (pcs)\n900,2,500 g,5":               "900|2|0|0|",
		"Demand,Unit cost,Pack size\n900,2,750 ml":                         "error",
		"Demand (packs),Cost per carton,Pack size\n900,48,12":              "error",
		"Internal Reference,Sold,Cost,Forecast Quantity\nA,900,2,120":      "900|2|0|0|",
	} {
		rows, said := readWith(t, sheet)
		got := inputsOf(&rows[0], templates.Demand, templates.UnitCost, templates.PackSize, templates.LeadTime)
		if rows[0].Broken {
			got = "error"
		}
		if got != want {
			t.Errorf("%s\ngives %s, want %s: %s", sheet, got, want, said)
		}
	}
}

func TestAClashKeepsTheColumnThatMatters(t *testing.T) {
	for sheet, want := range map[string]string{
		"Unit cost,Sales 2025,Sales 2026\n4,300,500":                    `"Sales 2025=ignore"`,
		"Demand,Case cost,Order multiple,Units per case\n900,48,120,12": `"Order multiple=ignore"`,
		"Demand,Unit cost (per ct)\n900,48":                             "a unit that lotwise does not know",
	} {
		wantAll(t, refusalOf(t, []byte(sheet), Options{Assume: true}), want)
	}
}

func TestSalesThatFitTheListBadly(t *testing.T) {
	sales := func(year int, line string) string { return "Item,Date,Quantity" + eachMonth(year, line) }
	_, said := readWith(t, "Item,Colour,Unit cost\nA,N,5\nA,S,5", "sales.csv", sales(2026, "A,@-05,100"))
	wantAll(t, said, "each is planned for all of them")
	_, said = readWith(t, "Item,Description,Unit cost\nA,Bolt,5\nB,Bolt,5", "sales.csv", sales(2026, "Bolt,@-05,100"))
	wantAll(t, said, "each is planned for all of them")
	_, said = readWith(t, costsOfOne, "sales.csv", sales(2026, "X-A,@-05,100"))
	wantAll(t, said, "None of the codes in the sales")
	_, said = readWith(t, costsOfOne, "sales 26.csv", sales(2026, "A,@-05,100"), "sales 24.csv", sales(2024, "A,@-05,100"))
	wantAll(t, said, "no sheet has a line between 31 December 2024 and 1 January 2026")
}

func TestLinesOfSalesAsTheOnlyList(t *testing.T) {
	rows, said := readWith(t, "Date,Store,Item,On hand,Units sold,Demand forecast,Unit cost"+eachMonth(2026, "@-05,N,A,231,100,135,5\n@-05,S,A,4,10,9,5"))
	if rows[0].Filled.Has(templates.Demand) {
		t.Errorf("one line's forecast of %v is taken for a year's", rows[0].Demand)
	}
	if len(rows) != 1 || rows[0].OnHand.Value != 235 {
		t.Errorf("the two stores hold %v", rows[0].OnHand)
	}
	wantAll(t, said, "locations are pooled")
}

func TestWeekColumnsThatNameTheirUnit(t *testing.T) {
	rows, _ := readWith(t, "Item,Cost per tonne,2026-W50 (kg),2026-W51 (kg),2026-W52 (kg)\nA,4000,30,30,30")
	wantPrefix(t, fmt.Sprint(inputsOf(&rows[0], templates.UnitCost), unitsSold(&rows[0])), "4|90")
}
