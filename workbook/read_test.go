package workbook

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
)

// Each of these holds A, which orders 1000, and B, which orders 500, and nothing else.
func TestLayoutsAndUnits(t *testing.T) {
	const months = "Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec"
	for name, rows := range map[string]string{
		"titles and gaps":       "Stock list\nAs of|2026-12-01\n\n|Item|Demand|Order cost|Holding cost\n|A|20000|50|2\n\n|B|5000|50|2\n\n|Prices exclude tax",
		"any order":             "holding_cost|ORDER COST|Remarks|Annual Demand|SKU\n2|50|x|20000|A\n2|50||5000|B",
		"two rows":              "Item|Demand|Costs|\n||Order|Holding\nA|20000|50|2\nB|5000|50|2",
		"groups":                "Details|Values\nItem|Demand|Order cost|Holding cost\nA|20000|50|2\nB|5000|50|2",
		"a row of units":        "Item|Demand|Order cost|Holding cost\n|per month|EUR|EUR/month\nA|20000|50|2\nB|5000|50|2",
		"a month as title":      "January 2027\nDemand|Item|Order cost|Holding cost\n20000|A|50|2\n5000|B|50|2",
		"totals":                "Item|Demand|Order cost|Holding cost\nA|20000|50|2\nDairy total|20000\nB|5000|50|2\n|25000|100|4\nGrand Total:|25000",
		"repeated headers":      "Item|Demand|Order cost|Holding cost\nA|20000|50|2\nItem|Demand|Order cost|Holding cost\nB|5000|50|2",
		"across":                "Inputs\n|A|B\nDemand (D)|20000|5000\nOrder cost|50|50|see note\n\nHolding cost|2|2\nEOQ|1000|500",
		"across with units":     "Parameter|Unit|A|B\nDemand|a month|20000|5000\nOrder cost|$|50|50\nHolding cost|$/month|2|2",
		"code and name":         "Product|SKU|Demand|Order cost|Holding cost\nApples|A|20000|50|2\nBeans|B|5000|50|2",
		"units in cells":        "Item|Demand|Order cost|Holding cost\nA|100/day|$50|3.65\nB|5 000 pcs|$50.00|2",
		"odd units in the row":  "Item|Demand|Order cost|Holding cost\nCode|per month|EUR/PO|EUR/month\nA|20000|50|2\nB|5000|50|2",
		"three rows":            "Item|Demand|Costs|\n||Order|Holding\n|000s|EUR|EUR\nA|20|50|2\nB|5|50|2",
		"a period above":        "|Daily\nItem|Demand|Order cost|Holding cost\nA|100|50|3.65\nB|25|50|3.65",
		"units after the items": "|A|B\nDemand|100|25|per day\nOrder cost|50|50|EUR\nHolding cost|3.65|3.65",
		"a column of units":     "Item|Demand|Demand unit|Order cost|Holding cost|Stock unit\nA|100|day|50|3.65|EA\nB|5000|EA|50|2|EA",
		"months in thousands":   "|Demand (000s)\nItem|" + months + "|Order cost|Holding cost\nA|9" + strings.Repeat("|1", 11) + "|50|2\nB|0.6" + strings.Repeat("|0.4", 11) + "|50|2",
		"numbered months":       "Item|202601|202602|202603|202604|202605|202606|202607|202608|202609|202610|202611|202612|Order cost|Holding cost\nA|9000" + strings.Repeat("|1000", 11) + "|50|2\nB|600" + strings.Repeat("|400", 11) + "|50|2",
		"thousands":             "Item|Demand (000s)|Order cost|Holding cost\nA|20|50|2\nB|5|50|2",
		"twelve months":         "Item|" + months + "|Order cost|Holding cost\nA|9000" + strings.Repeat("|1000", 11) + "|50|2\nB|600" + strings.Repeat("|400", 11) + "|50|2",
		"months and total":      "Item|" + months + "|Demand|Order cost|Holding cost\nA|9000" + strings.Repeat("|1000", 11) + "|20000|50|2\nB|600" + strings.Repeat("|400", 11) + "|5000|50|2",
		"rate as fraction":      "Item|Demand|Order cost|Unit cost|Holding_Cost_Percent\nA|20000|50|10|0.2\nB|5000|50|8|0.25",
		"rate in percent":       "Item|Demand|Order cost|Unit cost|Holding rate\nA|20000|50|10|20\nB|5000|50|8|25%",
		"cost as percent":       "Item|Demand|Order cost|Unit cost|Holding cost\nA|20000|50|10|20%\nB|5000|50|8|25 %",
		"cost from rate":        "Item|Demand|Order cost|Unit cost|Holding rate|Holding cost\nA|20000|50|10|0.2|2\nB|5000|50|10|0.05|1.5",
		"decimal commas":        "Item|Demand|Order cost|Holding cost\nA|'20.000|50,00|2,0\nB|'5.000|50|2",
		"thousands commas":      "Item|Demand|Order cost|Holding cost\nA|20,000|'50.00|2\nB|5,000|50|2",
	} {
		asCSV := strings.NewReplacer("|", ";", "'", "").Replace(rows)
		for kind, data := range map[string][]byte{"workbook": itemSheet(rows), "CSV": []byte(asCSV)} {
			t.Run(name+" as "+kind, func(t *testing.T) {
				a := solve(t, data, Options{})
				if len(a.Policies) != 2 || a.Policies[0].Item != "A" || a.Policies[1].Item != "B" ||
					!near(a.Policies[0].Quantity, 1000, 1e-9) || !near(a.Policies[1].Quantity, 500, 1e-9) || strings.Contains(a.problems, "error") {
					t.Errorf("got %+v\n%s", a.Policies, a.problems)
				}
			})
		}
	}
}

// Each has a fault in its first item, which must not stop the second.
func TestBadCellsNameTheirPlaceAndFix(t *testing.T) {
	for _, c := range [][]string{
		{"", "|20000||2", "Items!C2: A: Order cost is blank", "Settings sheet"},
		{"", "|lots|50|2", `Items!B2: A: Demand is "lots"`, "Type a number"},
		{"", "|-5|50|2", "Items!B2", "0 or more"},
		{"", "|1,000|50|2", "Items!B2", "could be 1000 or 1"},
		{"", "|#N/A|50|2", "Items!B2", "#N/A"},
		{"", "|20000|50|", "Items!D2", "no other cost of holding"},
		{"", "|20000|5%|2", "Items!C2", "wrong unit"},
		{"Lead time", "|20000|50|2|604800", "Items!E2", "not believable"},
		{"Terms", "|20000|50|2|2/30 net 10", "Items!E2", "end the discount period after"},
		{"Model", "|20000|50|2|stock-powr", "Items!E2", "stock-power"},
		{"Case", "|20000|50|2|II", "Items!E2", "net or discount"},
		{"Price breaks", "|20000|50|2|cheap", "Items!E2", "400: 0.72"},
		{"Shelf effect", "|20000|50|2|0.1", "A: There is no Price"},
		{"Service level", "|20000|50|2|100%", "Items!E2", "under 100%"},
		{"Pack size|Minimum order|Maximum order", "|20000|50|2|12|25|35", "Minimum order 25, Maximum order 35 and Pack size 12"},
		{"Unit cost|Price unit", "|20000|50|2|500|0.5", "Items!F2", "cannot convert"},
		{"Terms|Credit period", "|20000|50|2|Net 30|45", "Items!E2", "disagree"},
	} {
		a := solve(t, itemSheet("Item|Demand|Order cost|Holding cost|"+c[0]+"\nA"+c[1]+"\nB|5000|50|2"), Options{})
		wantAll(t, a.problems, append(c[2:], "error ")...)
		if p := a.Policies; p[0].Status != "error" || p[0].Quantity != 0 || !near(p[1].Quantity, 500, 1e-9) {
			t.Errorf("%v: got %+v", c, p)
		}
	}
}

func TestWhatIsDoubtfulGetsANote(t *testing.T) {
	const head = "Item|Demand|Order cost|Holding cost|Unit cost|"
	for _, c := range [][]string{
		{head + "Minimum ordr\nA|20000|50|2|10|5", `"Minimum ordr" (nearest: Minimum order)`},
		{head + "Interest charged\nA|20000|50|2|10|12", "Items!F1: Interest charged is read as percent"},
		{head + "Spoilage rate\nA|20000|50|2|10|2", "200% a year"},
		{head + "Terms\nA|20000|50|2|10|Net 30 EOM", "15 days more"},
		{head + "Holding rate\nA|20000|50|2|10|0.2", "counts once"},
		{"Item|Demand|Order cost|Annual holding cost|Unit cost|Holding rate\nA|20000|50|173|10|0.2", "more than the unit costs"},
		{"Item|Demand|Order cost|Holding cost|Unit cost|Holding rate\nA|20000|50|247|1234.56|0.2", "counts once"},
		{"MOQ|900\n\n" + oneItem, "Items!B1: The Minimum order in B1 stands above the table"},
		{"Basics||||Days of cover\nItem|Demand|Order cost|Holding cost|On hand\nA|20000|50|2|5", "may not be a quantity"},
		{oneItem + "\nSUM|7|50|2", `"SUM" is passed over as a total`},
		{oneItem + "\nB|1|50|2\nC|2|50|2\nYhteensä|20003|50|2", "the sum of the others"},
		{head + "Maximum order\nA|20000|50|2|10|0", "read as none"},
		{head + "Demand deviation\nA|20000|50|2|10|5", "names no period"},
		{head + "Model|Pack size|Backorder cost\nA|20000|50|2|10|exponential-backlog|6|3", "Items!G2: A: Not used: Pack size"},
		{head + "\nA|20000|50|2\nA|5000|50|2", "Items!A3: A: This item code is a duplicate of the one in Items!A2"},
	} {
		if a := solve(t, itemSheet(c[0]), Options{}); !strings.Contains(a.problems, c[1]) || strings.Contains(a.problems, "error ") {
			t.Errorf("want a note %q, got:\n%s", c[1], a.problems)
		}
	}
}

func TestMixedRatesAreRefusedOnce(t *testing.T) {
	a := solve(t, itemSheet("Item|Demand|Order cost|Unit cost|Holding rate\nA|1|50|10|0.2\nB|1|50|10|25\nC|20000|50|10|20%"), Options{})
	wantAll(t, a.problems, "mixes percentages (25 in E3) with fractions (0.2 in E2)")
	if p := a.Policies; strings.Count(a.problems, "error ") != 1 || p[0].Status != "error" || p[1].Status != "error" || p[2].Quantity != 1000 {
		t.Errorf("got %+v\n%s", p, a.problems)
	}
	discounts := solve(t, itemSheet("Item|Demand|Order cost|Holding cost|Cash discount\nA|1|50|2|2\nB|1|50|2|0.5"), Options{}).input.Rows
	if discounts[0].CashDiscount != 0.02 || discounts[1].CashDiscount != 0.005 {
		t.Errorf("discounts of 2 and 0.5 were read as %v and %v", discounts[0].CashDiscount, discounts[1].CashDiscount)
	}
}

func TestStoredValuesTypesAndFormats(t *testing.T) {
	f := newBook(grid{"Items", "Item|Demand|Order cost|Unit cost|Holding rate|Supplier\n" +
		"'0017|20000.4|50|10|0.2|Acme\n17|1|50|10|0.2\n'90.750|1|50|10|1.5\n90.75|1|50|10|20\n18|1|50|10|0.2\n19|46000|50|10|0.2\n20||50|10|0.2"})
	format := func(cell, code string) {
		check(f.SetCellStyle("Items", cell, cell, must(f.NewStyle(&excelize.Style{CustomNumFmt: &code}))))
	}
	format("B2", "#,##0,")
	format("E4", "0%")
	format("E5", `0"%"`)
	format("A6", `"X-"0000`)
	format("B7", "d/m/yy")
	check(f.SetCellFormula("Items", "B8", "OFFSET(B2,0,0)"))
	check(f.MergeCell("Items", "F2", "F3"))
	check(f.SetRowVisible("Items", 3, false))
	a := solve(t, bytesOf(f), Options{})
	rows := a.input.Rows
	got := fmt.Sprint(rows[0].Name, " ", rows[1].Name, " ", rows[2].Name, " ", rows[3].Name, " ", rows[4].Name, " ", rows[1].Supplier, " ", rows[0].Demand, rows[2].HoldingRate, rows[3].HoldingRate)
	if want := "0017 17 90.750 90.75 X-0018 Acme 20000.4 1.5 0.2"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	wantAll(t, a.problems, "Items!B7: 19: Demand holds the date 2025-12-09", "Items!B8: 20: Demand is a formula with no stored result. lotwise cannot calculate its OFFSET", "17: This row is hidden")
}

func TestDefaults(t *testing.T) {
	a := solve(t, book(
		grid{"Items", "Item|Supplier|Bedarf|Order cost|Unit cost|Holding cost|Credit period\nown|acme|1|1|10|3|5\nsupplier|ACME|1||10\nflag|Other|1||10\nbroken|Bad|1||10"},
		grid{"exponential-backlog", "Item|Demand|Holding cost|Backorder cost\npaper|1|2|3"},
		grid{"Suppliers", "Vendor|Order cost|Terms\nAcme|2|2/10 net 30\nBad|lots"},
		grid{"Settings", "Name|Value\nOrder cost|4\nHolding rate|25\nPack size|6\nBedarf|Demand per month\nTitle|Ours\nPlan date|4 Jan 2027\nOrder cots|1"},
	), Options{Set: []string{"Order cost=3"}})
	var got []string
	for _, r := range a.input.Rows {
		got = append(got, fmt.Sprint(r.Name, " ", r.Model, r.Demand, r.OrderCost, r.HoldingRate, r.CreditDays, r.CashDiscount, r.PackSize, r.Broken))
	}
	want := "[own general 12 1 0 5 0 6 false supplier general 12 2 0.25 30 0.02 6 false flag general 12 3 0.25 0 0 6 false " +
		"broken general 12 0 0.25 0 0 6 true paper exponential-backlog 1 3 0 0 0 0 false]"
	if fmt.Sprint(got) != want || a.input.Title != "Ours" || a.input.PlanDate.Day() != 4 {
		t.Errorf("got  %v\nwant %s", got, want)
	}
	wantAll(t, a.problems, "error Suppliers!B3", "Items!B4: flag: This supplier is not on the Suppliers sheet", "the nearest column is Order cost")
	wantAll(t, fmt.Sprint(a.input.Readings), "Bedarf: Demand, times 12", "Holding rate: Holding rate, 25% where blank")
}

func TestSettingsAndSuppliersAsPeopleLayThemOut(t *testing.T) {
	f := newBook(
		grid{"Items", "Item|Supplier code|Demand|Unit cost|Shelf life\nA|V1|20000|10|2"},
		grid{"Suppliers", "Supplier code|Supplier name|Order cost\nV1|Acme|50"},
		grid{"Settings", "Holding rate|2%|per month\n1|Lead time|2|weeks\nMOQ||900\nPack size|6||Safety stock|7\nPrice||ask sales"})
	check(f.SetCellStyle("Items", "E2", "E2", must(f.NewStyle(&excelize.Style{CustomNumFmt: new(`0" weeks"`)}))))
	a := solve(t, bytesOf(f), Options{})
	r := a.input.Rows[0]
	if got := fmt.Sprint(r.OrderCost, r.HoldingRate, r.LeadDays, r.MinimumOrder, r.PackSize, r.SafetyStock.Value, r.ShelfLifeDays); got != "50 0.24 14 900 6 7 14" || strings.Contains(a.problems, "setting") {
		t.Errorf("got %s\n%s", got, a.problems)
	}
}

func TestDeviationMatchesItsPeriod(t *testing.T) {
	for header, want := range map[string]float64{"Daily demand|Demand deviation": math.Sqrt(365), "Demand|Std dev monthly demand": math.Sqrt(12), "Demand|Demand deviation": 1} {
		rows := solve(t, itemSheet("Order cost|Holding cost|"+header+"\n50|2|100|1"), Options{}).input.Rows
		if !near(rows[0].DemandDeviation, want, 1e-12) {
			t.Errorf("%s: got %v a year, want %v", header, rows[0].DemandDeviation, want)
		}
	}
}

func TestCSVEncodings(t *testing.T) {
	for _, c := range []struct {
		encoding        encoding.Encoding
		item, separator string
	}{
		{unicode.UTF8BOM, "Crème", ","}, {unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "茶", "\t"},
		{unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "茶", "|"}, {unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "Crème", ";"},
		{charmap.Windows1252, "Crème €", ";"}, {charmap.Windows1250, "Masło", ";"}, {charmap.Windows1251, "Молоко", ";"},
		{charmap.Windows1252, "Dërê Vônä-Naçbôrô", ","}, {japanese.ShiftJIS, "ミルク", ","}, {korean.EUCKR, "우유 식빵", ","}, {simplifiedchinese.GBK, "全脂牛奶面包", ","},
	} {
		text := strings.NewReplacer("|", c.separator, "\nA", "\r\n"+c.item).Replace(oneItem)
		if a := solve(t, must(c.encoding.NewEncoder().Bytes([]byte(text))), Options{}); a.Policies[0].Item != c.item || a.Policies[0].Quantity != 1000 {
			t.Errorf("%v: got %+v", c.encoding, a.Policies)
		}
	}
	greek := must(charmap.Windows1253.NewEncoder().Bytes([]byte(strings.Replace(oneItem, "\nA", "\nΓάλα", 1))))
	wantAll(t, solve(t, greek, Options{}).problems, "--encoding")
	if a := solve(t, greek, Options{Encoding: "windows-1253"}); a.Policies[0].Item != "Γάλα" || a.problems != "" {
		t.Errorf("got %+v %s", a.Policies, a.problems)
	}
}

func TestShiftedCSVLineIsAnError(t *testing.T) {
	a := solve(t, []byte("Item,Demand,Order cost,Holding cost\nA,20,000,50,2\n\"B\nb\",5000,50,2\n\nC,x,50,2\n"), Options{})
	wantAll(t, a.problems, "error Items!E2: A: This line has more fields", "Items!B5: C")
}

func TestRefusals(t *testing.T) {
	good := itemSheet(oneItem)
	compound := "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
	for want, data := range map[string][]byte{
		"empty":                               {},
		"old .xls format":                     []byte(compound),
		"encrypted":                           []byte(compound + "E\x00n\x00c\x00r\x00y\x00p\x00t\x00e\x00d\x00"),
		"(.ods)":                              rezip(map[string]string{"mimetype": "application/vnd.oasis.opendocument.spreadsheet"}),
		"(.xlsb)":                             edited(good, "_rels/.rels", "xl/workbook.xml", "xl/workbook.bin"),
		"Strict Open XML":                     edited(good, "_rels/.rels", "schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument", "purl.oclc.org/ooxml/officeDocument/relationships/officeDocument"),
		"truncated (zip":                      good[:len(good)/2],
		"sheet Items: it ends too soon":       edited(good, firstSheet, "</sheetData></worksheet>", ""),
		"not an Excel workbook":               rezip(map[string]string{"notes.txt": "x"}),
		"nor a text file":                     []byte("\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x00\x01\x02\x03\x04"),
		"web page":                            []byte("<html><table>"),
		"line 2 opens a quotation":            []byte("Item,Demand,Order cost,Holding cost\n\"A,1,2,3\nB,1,2,3\n"),
		"no items under them":                 itemSheet("Item|Demand|Order cost|Holding cost"),
		`"Item", "Cost"; they lack Demand`:    itemSheet("Item|Cost\nA|1"),
		"lack Order cost and Holding rate":    itemSheet("Item|Demand|Unit cost\nA|1|1\nB|1|1"),
		`"Order cost" (B1) and "Setup cost"`:  itemSheet("Demand|Order cost|Setup cost|Holding cost\n1|1|1|1"),
		`"Discount" is ambiguous`:             itemSheet("Demand|Order cost|Holding cost|Discount\n1|1|1|1"),
		"not one whole year":                  itemSheet("Jan|Feb|Mar|Order cost|Holding cost\n1|1|1|1|1"),
		"Settings!B1: The Plan date \"03/04/": book(grid{"Items", oneItem}, grid{"Settings", "Plan date|03/04/2027"}),
	} {
		_, err := Read(t.Context(), data, Options{})
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("want one message with %q, got %v", want, err)
		}
	}
	_, err := Read(t.Context(), itemSheet("Gadget|Offtake|Unit cost\nA|1|1"), Options{})
	if refusal, ok := errors.AsType[*Refusal](err); !ok || fmt.Sprint(refusal.Doubts.Missing, refusal.Doubts.Unclear) != "Demand, Order cost and Holding rate [Gadget Offtake]" {
		t.Errorf("got %+v", refusal)
	}
}

func TestASheetThatCannotBeReadDoesNotStopTheOthers(t *testing.T) {
	other := grid{"Budget", "Demand|Cost\n1|2"}
	a := solve(t, book(other, grid{"Items", oneItem + "\n\nSKU|Order cost|Demand|Holding cost\nC|50|1|2"}), Options{})
	wantAll(t, a.problems, "error Budget!A1: This sheet is not planned", "error Items!A4: A second table")
	if len(a.Policies) != 1 {
		t.Errorf("got %+v", a.Policies)
	}
	if a := solve(t, book(other, grid{"Items", oneItem}, grid{"Settings", "Skip sheet|Budget"}), Options{}); a.problems != "" {
		t.Error(a.problems)
	}
}
