package main

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"
)

// makeCatalogue writes n items in the mix of the general reference cases, with
// demand and costs varied so that no two are equal.
func makeCatalogue(n int, path string) error {
	row, err := referenceRows()
	if err != nil {
		return err
	}
	return stream(path, n+1, row)
}

// referenceRows returns a function that gives the headers, and then one item after another.
func referenceRows() (func(row int) []any, error) {
	data, err := os.ReadFile("workbook/testdata/reference.csv")
	if err != nil {
		return nil, err
	}
	records, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil {
		return nil, err
	}
	headers := records[0][:slices.Index(records[0], "expected case")]
	general := slices.DeleteFunc(records[1:], func(r []string) bool { return r[1] != "general" })
	random := rand.New(rand.NewPCG(1, 2))
	return func(row int) []any {
		values := make([]any, len(headers))
		for i, header := range headers {
			if row == 0 {
				values[i] = header
				continue
			}
			text := general[row%len(general)][i]
			v, err := strconv.ParseFloat(text, 64)
			switch {
			case header == "Item":
				values[i] = fmt.Sprintf("SKU-%06d", row)
			case err == nil && slices.Contains([]string{"Demand", "Order cost", "Holding cost", "Holding rate"}, header):
				values[i] = math.Round(v*(0.9+0.2*random.Float64())*1e5) / 1e5
			case err == nil:
				values[i] = v
			case text != "":
				values[i] = text
			}
		}
		return values
	}, nil
}

// sheet is the rows of one sheet of a workbook to write.
type sheet struct {
	name   string
	rows   int
	values func(row int) []any
}

// stream writes a workbook with excelize's stream writer: a first sheet, and any others.
func stream(path string, rows int, values func(row int) []any, others ...sheet) (err error) {
	f := excelize.NewFile()
	defer func() { err = errors.Join(err, f.Close()) }()
	for _, s := range append([]sheet{{"Sheet1", rows, values}}, others...) {
		if err := s.addTo(f); err != nil {
			return err
		}
	}
	return f.SaveAs(path)
}

func (s sheet) addTo(f *excelize.File) error {
	if _, err := f.NewSheet(s.name); err != nil {
		return err
	}
	// openpyxl reads no further than the sheet says that it goes.
	corner, err := excelize.CoordinatesToCellName(len(s.values(0)), s.rows)
	if err = errors.Join(err, f.SetSheetDimension(s.name, "A1:"+corner)); err != nil {
		return err
	}
	w, err := f.NewStreamWriter(s.name)
	for row := 0; row < s.rows && err == nil; row++ {
		err = w.SetRow("A"+strconv.Itoa(row+1), s.values(row))
	}
	if err != nil {
		return err
	}
	return w.Flush()
}
