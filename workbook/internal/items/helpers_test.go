package items

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
)

var fourthOfJanuary = time.Date(2027, time.January, 4, 0, 0, 0, 0, time.UTC)

// Options are the flags of a test's run.
type Options struct {
	Set, Columns, Sheets []string
	Assume               bool
}

// readFiles reads a CSV file and others, which come as names and texts.
func readFiles(t *testing.T, o Options, first string, namesAndTexts ...string) (*Result, error) {
	t.Helper()
	file := File{Assume: o.Assume, PlanDate: fourthOfJanuary, Marks: map[string]parse.Mark{}}
	isHeader := func(text string) bool { return header.Read(text).Known() || header.History.Read(text).Known() }
	for pair := range slices.Chunk(append([]string{"", first}, namesAndTexts...), 2) {
		name := "Items"
		if pair[0] != "" {
			name = cells.NameIn(pair[0], "")
		}
		csv, err := cells.OpenCSV(t.Context(), name, []byte(pair[1]), "", isHeader)
		if err != nil {
			t.Fatal(err)
		}
		if csv.Separator == ',' {
			file.Marks[pair[0]] = parse.LikelyPoint
		}
		file.Sheets = append(file.Sheets, csv.Sheet)
	}
	overrides, err := NewOverrides(o.Set, o.Columns, o.Sheets)
	if err != nil {
		t.Fatal(err)
	}
	return Read(t.Context(), file, overrides)
}

// readWith returns the rows of a list that has other files, and all that is said about them.
func readWith(t *testing.T, list string, namesAndTexts ...string) ([]report.Row, string) {
	t.Helper()
	r, err := readFiles(t, Options{Assume: true}, list, namesAndTexts...)
	if err != nil {
		t.Fatal(err)
	}
	return r.Rows, fmt.Sprint(r.Problems)
}

func rowsOf(t *testing.T, data []byte, o Options) []report.Row {
	t.Helper()
	r, err := readFiles(t, o, string(data))
	if err != nil {
		t.Fatal(err)
	}
	return r.Rows
}

func refusalOf(t *testing.T, data []byte, o Options) string {
	t.Helper()
	_, err := readFiles(t, o, string(data))
	return fmt.Sprint(err)
}

// eachMonth repeats some lines for the months of a year, which stand in place of @.
func eachMonth(year int, lines string) (text string) {
	for month := 1; month <= 12; month++ {
		text += "\n" + strings.ReplaceAll(lines, "@", fmt.Sprintf("%d-%02d", year, month))
	}
	return text
}

// inputsOf shows some of a row's inputs.
func inputsOf(row *report.Row, columns ...templates.Column) (text string) {
	for _, c := range columns {
		text += c.Show(row.Number(c)) + "|"
	}
	return text
}

func unitsSold(row *report.Row) (units float64) {
	for i := 0; row.History != nil && i < len(row.History.Sales); i++ {
		units += row.History.Sales[i].Units
	}
	return units
}

func wantAll(t *testing.T, got string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(got, want) {
			t.Errorf("want %q in:\n%s", want, got)
		}
	}
}

func wantPrefix(t *testing.T, got, want string) {
	t.Helper()
	if !strings.HasPrefix(got, want) {
		t.Errorf("got:\n%s\nwant it to start with:\n%s", got, want)
	}
}

const (
	costsOfOne  = "Item,Unit cost,Order cost,Holding rate,Lead time,On hand\nA,5,50,20%,7,100\n"
	demandOfOne = "Item,Demand,Order cost,Holding cost,Lead time\nA,1200,50,1,7\n"
)

func wantNear(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}
