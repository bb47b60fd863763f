package workbook

import (
	"bytes"
	"io"
	"maps"
	"slices"
	"testing"

	"lotwise/report"
)

func sampleParts() map[string]string { return unzip(itemSheet(oneItem)) }

// FuzzCells puts any XML in the place of a sheet and of the shared strings.
func FuzzCells(f *testing.F) {
	parts := sampleParts()
	const shared = "xl/sharedStrings.xml"
	f.Add(parts[firstSheet], parts[shared])
	f.Add(`<x:worksheet><x:sheetData><x:row><x:c t="inlineStr"><x:is><x:r><x:t>Demand</x:t></x:r><x:rPh><x:t>x</x:t></x:rPh></x:is></x:c><x:c t='s'><x:v>0</x:v></x:c>`+
		`<x:c t="str"><x:v>Holding cost</x:v></x:c></x:row><!-- > --><x:row hidden="1"><x:c><x:f>1</x:f><x:v>2</x:v></x:c><x:c t="e"><x:v>#N/A</x:v></x:c><x:c t="d"><x:v>2027-01-04</x:v></x:c></x:row>`+
		`</x:sheetData><x:mergeCell ref="A1:B9"/></x:worksheet>`, `<sst><si><t><![CDATA[Order cost]]></t></si><si/></sst>`)
	f.Fuzz(func(t *testing.T, sheet, strings string) {
		changed := maps.Clone(parts)
		changed[firstSheet], changed[shared] = sheet, strings
		readAndSolve(t, rezip(changed))
	})
}

// FuzzCSV reaches the layouts and the values more quickly than XML does.
func FuzzCSV(f *testing.F) {
	f.Add([]byte("Item;Demand/month;Order cost;Unit cost;Holding %;Terms;Price breaks;On hand;Lead time\nA;1.200;50;10;25;2/10 net 30;400: 9,5;3;2 weeks\nTotal;1200"))
	f.Add([]byte(",A,B\nDemand,1,2\nOrder cost,3,4\nHolding cost,5,6\nPrice,9,9\nBackorder cost,1,\nShelf effect,,0.1\nSpoilage rate,2,\nPack size,3,"))
	f.Add([]byte("Item,Store,Lot,Demand,Order cost,Holding cost,On hand,Expiry date,MOQ,Unit cost\nA,N,1,5,1,1,3,2027-02-01,1,9\nA,N,2,5,1,1,4,,9,8\nA,S,,7,1,1"))
	f.Fuzz(readAndSolve)
}

// readAndSolve holds that any file is either refused or gives a report with a row for each item.
func readAndSolve(t *testing.T, data []byte) {
	file, err := Read(t.Context(), data, Options{})
	if err != nil {
		return
	}
	r, err := report.Build(t.Context(), file.Input, report.Options{})
	if err != nil || r.WriteJSON(io.Discard) != nil || r.Policies.Rows != len(file.Input.Rows) || r.Policies.Rows == 0 {
		t.Fatalf("the file was read, but gives no report: %v", err)
	}
}

// FuzzGraft puts any XML in the place of the four parts that are spliced.
func FuzzGraft(f *testing.F) {
	names := []string{"xl/workbook.xml", "xl/_rels/workbook.xml.rels", "[Content_Types].xml", "xl/styles.xml"}
	parts := sampleParts()
	for i, name := range names {
		f.Add(uint8(i), parts[name])
	}
	f.Add(uint8(3), `<x:styleSheet xmlns:x="x"><x:fonts/><x:fills count='1'><x:fill/></x:fills><x:dxfs/></x:styleSheet>`)
	f.Fuzz(func(t *testing.T, which uint8, part string) {
		before := maps.Clone(parts)
		before[names[which%4]] = part
		file, err := Read(t.Context(), rezip(before), Options{})
		var out bytes.Buffer
		if err != nil || file.Write(t.Context(), &out, must(report.Build(t.Context(), file.Input, report.Options{}))) != nil {
			return
		}
		after := unzip(out.Bytes())
		for name, part := range before {
			if slices.Contains(names, name) && wellFormed(part) == nil && wellFormed(after[name]) != nil {
				t.Fatalf("%s is no longer well-formed:\n%s", name, after[name])
			} else if !slices.Contains(names, name) && name != firstSheet && after[name] != part {
				t.Fatalf("%s changed", name)
			}
		}
		if again, err := Read(t.Context(), out.Bytes(), Options{}); err != nil || !again.IsReport() || len(again.Input.Rows) != len(file.Input.Rows) {
			t.Fatalf("the report does not read back: %v", err)
		}
	})
}

// FuzzWith gives any text as a second file: of sales, of more columns or of settings.
func FuzzWith(f *testing.F) {
	f.Add("Item,Date,Type,Units sold,UoM\nA,2026-01-05,Sale,5,kg\nA,2026-W07,Receipt,9,g\nB,03/2026,Return,1,cs\nA,Feb-26,,2\n")
	f.Add("SKU;On hand (cases);Currency;Units per case;Jan 2026;Feb 2026\nA;1;EUR;12;3;4\nA;2 kg;$;;;\n")
	f.Add("Item,Demand CV,2026-12-07,2026-12-14,2026-12-21,2026-12-28,2027-01-04\nA,30%,1,2,3,4,5\n")
	f.Add("Item,Store,Lot,On hand,Expiry date,MOQ,Unit cost,Valid from,Valid to\nA,N,1,5,2027-02-01,1,9,2026-01-01,\nA,S,2,7,,50,0,2026-02-01,2026-03-01\n")
	f.Add("Item,Store,Month,Demand\nA,N,2026-01,5\nA,S,2026-02,7\n")
	f.Add("Date,A,B\n2026-01-05,1,2\n2026-01-12,3,\n")
	f.Add("Name,Value\nZ score,1.65\nMinimum order (t),2\nMonth columns,history\n")
	f.Fuzz(func(t *testing.T, text string) {
		options := others("sales.csv", text)
		options.Assume, options.PlanDate = true, fourthOfJanuary
		options.Set = []string{"Plan by location=" + []string{"yes", "no"}[len(text)%2]}
		file, err := Read(t.Context(), []byte("Item,Supplier,Unit cost,Lead time,Service level,On hand\nA,S,10,7,95%,5\nB,T,2,0,,\n"), options)
		if err != nil {
			return
		}
		r, err := report.Build(t.Context(), file.Input, report.Options{AsOf: fourthOfJanuary, Charts: 1})
		if err != nil || r.WriteJSON(io.Discard) != nil || r.WriteHTML(io.Discard) != nil {
			t.Fatalf("the files were read, but give no report: %v", err)
		}
	})
}
