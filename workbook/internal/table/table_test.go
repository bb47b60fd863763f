package table

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"testing"
	"time"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
)

// sheetOf returns a sheet of text cells, between "|".
func sheetOf(text string, merged ...cells.Area) cells.Sheet {
	return cells.Sheet{Name: "S", Scan: func(visit func(*cells.Row) bool) (cells.Whole, error) {
		for y, line := range strings.Split(text, "\n") {
			row := cells.Row{Index: y, Share: 1}
			for x, cell := range strings.Split(line, "|") {
				if cell != "" {
					row.Cells = append(row.Cells, cells.Cell{Kind: cells.Text, Text: cell, Column: int32(x)})
				}
			}
			if len(row.Cells) > 0 && !visit(&row) {
				break
			}
		}
		return cells.Whole{Merged: merged}, nil
	}}
}

// open finds a table that is no item sheet: it has a code, a date and a quantity.
func open(t *testing.T, sheet cells.Sheet) *Table {
	t.Helper()
	names := header.NewNames([]templates.Column{templates.Item, templates.PlanDate, templates.OnOrder})
	table, found := Head(sheet).Open(NewVocabulary(names, nil), func(l *Layout) bool { return l.Has(templates.PlanDate) })
	if !found {
		t.Fatal("no headers")
	}
	return table
}

var errTooLong = errors.New("too long")

// readAll reads a sheet, kept or streamed, into one text for each line of values.
func readAll(t *testing.T, sheet cells.Sheet, streamed bool) ([]string, *Log) {
	t.Helper()
	table, log := open(t, sheet), &Log{}
	var stream iter.Seq[*cells.Row]
	if streamed {
		stream = table.Stream()
	} else {
		table.Load(1000, errTooLong)
	}
	if problems := table.Settle(table.GatherMarks(), log); table.Source.Err != nil || problems != nil {
		t.Fatal(table.Source.Err, problems)
	}
	table.Survey(log)
	item, date, quantity := table.Field(templates.Item), table.Field(templates.PlanDate), table.Field(templates.OnOrder)
	var got []string
	visit := func(line *cells.Row) bool {
		if streamed && table.IsNoEntry(line) { // as the reader of sales has it
			return true
		}
		v := quantity.ReadLine(line)
		if v.Bad != nil {
			log.Error(table.Place(line.Index, v.At), "", v.Bad)
			return true
		}
		got = append(got, fmt.Sprint(item.ReadLine(line).Text, " ", date.ReadLine(line).Day.Format(time.DateOnly), " ", v.Number))
		return true
	}
	if !streamed {
		table.Sift(quantity, false, log)
		for i := range table.Lines {
			visit(&table.Lines[i])
		}
		return got, log
	}
	stream(visit)
	if len(table.Lines) > headRows {
		t.Errorf("a stream keeps %d lines", len(table.Lines))
	}
	return got, log
}

func TestAnyTableReadsTheSameKeptOrStreamed(t *testing.T) {
	// The mark that settles 1.000, and the merged code, stand far below the headers.
	text := "Purchases\n\nSKU|As of|Qty on order|Demand\n" + strings.Repeat("A|2027-01-04|1.000\n", 200) +
		"B|5 Feb 2027|2,5\n|2027-03-01|7\nC|2027-03-01|many\nTotal||200009,5"
	want := append(slices.Repeat([]string{"A 2027-01-04 1000"}, 200), "B 2027-02-05 2.5", "B 2027-03-01 7")
	for _, streamed := range []bool{false, true} {
		got, log := readAll(t, sheetOf(text, cells.Area{Top: 203, Bottom: 204}), streamed)
		if !slices.Equal(got, want) {
			t.Errorf("streamed %v: got %v", streamed, got)
		}
		problems := fmt.Sprint(log.Problems)
		for _, part := range []string{`S!D3: Unknown columns are not used: "Demand"`, `S!C206: On order is "many", which is not a number. Type a number`} {
			if !strings.Contains(problems, part) {
				t.Errorf("streamed %v: %s lacks %s", streamed, problems, part)
			}
		}
	}
}

func TestLoadStopsPastItsRoom(t *testing.T) {
	table := open(t, sheetOf("SKU|As of|On order\n"+strings.Repeat("A|2027-01-04|1\n", 3000)))
	if table.Load(2500, errTooLong); !errors.Is(table.Source.Err, errTooLong) {
		t.Errorf("got %v", table.Source.Err)
	}
}

func TestNumbersComeInTheColumnsUnit(t *testing.T) {
	for _, c := range []struct {
		header, cell string
		want         float64
	}{{"Monthly demand", "100", 1200}, {"Lead time (weeks)", "2", 14}, {"Lead time", "48 hours", 2}, {"Holding rate", "25%", 0.25}} {
		f := Field{Meaning: header.Read(c.header), Mark: parse.Point}
		if v := f.Read(cells.Cell{Kind: cells.Text, Text: c.cell}); !v.Filled || v.Number != c.want {
			t.Errorf("%s under %s: got %+v, want %v", c.cell, c.header, v, c.want)
		}
	}
}

func TestAHeaderWithNoTextIsNoTotal(t *testing.T) { // as a formula with no stored result has none
	if IsTotal(cells.Cell{Kind: cells.Text}) {
		t.Error("it is taken for one")
	}
}

func TestOnlyATextThatIsTooLongIsCut(t *testing.T) {
	f := Field{Meaning: header.Read("Item")}
	if v := f.Read(cells.Cell{Kind: cells.Number, Number: 18, Text: `"X-"0000`}); v.Text != "X-0018" || v.Note != nil {
		t.Errorf("a code that is shorter than its format: got %q, %v", v.Text, v.Note)
	}
	fits := strings.Repeat("é", 32767)
	if v := f.Read(cells.Cell{Kind: cells.Text, Text: fits}); v.Text != fits || v.Note != nil {
		t.Errorf("got %d bytes, %v", len(v.Text), v.Note)
	}
	if v := f.Read(cells.Cell{Kind: cells.Text, Text: fits + "x"}); v.Text != fits || v.Note == nil {
		t.Errorf("got %d bytes, %v", len(v.Text), v.Note)
	}
}
