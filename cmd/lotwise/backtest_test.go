package main

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"slices"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat"

	"lotwise/cmd/internal/testenv"
	"lotwise/report"
	"lotwise/workbook"
)

// score is how a rule's stock stood to what then sold.
type score struct{ tries, covered, loss float64 }

func (s *score) add(stock, sold, scale float64) {
	stock = math.Ceil(stock - 1e-9)
	s.tries++
	if sold <= stock {
		s.covered++
	}
	s.loss += (0.95*max(sold-stock, 0) + 0.05*max(stock-sold, 0)) / scale
}

func figureOf(t *report.Table, header string, row int) float64 {
	return t.Columns[slices.IndexFunc(t.Columns, func(c report.Column) bool { return c.Header == header })].Cell(row).Number
}

// planFrom plans some series from the 36 months before a column, with a lead time of the next two.
func planFrom(t *testing.T, series [][]string, cut int) (*report.Report, time.Time) {
	start := must(time.Parse("2006-01", series[0][cut]))
	var text bytes.Buffer
	out := csv.NewWriter(&text)
	for _, row := range series {
		must(0, out.Write(slices.Concat(row[:1], row[cut-36:cut])))
	}
	out.Flush()
	lead := fmt.Sprint("Lead time=", start.AddDate(0, 2, 0).Sub(start).Hours()/24)
	file := must(workbook.Read(t.Context(), text.Bytes(), workbook.Options{Set: []string{"Order cost=5", "Holding cost=1", "Service level=95%", lead}}))
	return must(report.Build(t.Context(), file.Input, report.Options{AsOf: start})), start
}

// docs/forecast.md describes this, and gives the figures that -v prints.
func TestBacktestOnRealSales(t *testing.T) {
	for _, set := range []string{"hospital", "carparts"} {
		series := must(csv.NewReader(bytes.NewReader(must(os.ReadFile(testenv.Shared(t, "sales", set+".csv"))))).ReadAll())
		var ours, textbook score
		for back := 2; back <= 12; back++ {
			cut := len(series[0]) - back
			r, start := planFrom(t, series, cut)
			if r.Forecast.Rows != len(series)-1 {
				t.Fatalf("%s: %d of %d series have a forecast", set, r.Forecast.Rows, len(series)-1)
			}
			for i, row := range series[1:] {
				var year []float64
				for _, text := range row[cut-12 : cut] {
					year = append(year, number(text))
				}
				mean, deviation := stat.MeanStdDev(year, nil)
				sold, scale := number(row[cut])+number(row[cut+1]), 1.0
				if set == "hospital" {
					scale = mean
				}
				textbook.add(2*mean+1.645*deviation*math.Sqrt2, sold, scale)
				forecast := figureOf(&r.Forecast, start.Format("Jan 2006"), i) + figureOf(&r.Forecast, start.AddDate(0, 1, 0).Format("Jan 2006"), i)
				ours.add(forecast+figureOf(&r.Policies, "Safety stock", i), sold, scale)
			}
		}
		covered := ours.covered / ours.tries
		t.Logf("%s: %.1f%% and %.4f; the textbook %.1f%% and %.4f", set, 100*covered, ours.loss/ours.tries, 100*textbook.covered/ours.tries, textbook.loss/ours.tries)
		if covered < 0.93 || covered > 0.985 || ours.loss > 0.97*textbook.loss {
			t.Errorf("%s: it covers %.3f, with %.3f of the textbook's loss", set, covered, ours.loss/textbook.loss)
		}
	}
}
