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
	data, err := os.ReadFile("workbook/testdata/reference.csv")
	if err != nil {
		return err
	}
	records, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil {
		return err
	}
	headers := records[0][:slices.Index(records[0], "expected case")]
	general := slices.DeleteFunc(records[1:], func(r []string) bool { return r[1] != "general" })
	random := rand.New(rand.NewPCG(1, 2))
	return stream(path, n+1, func(row int) []any {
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
	})
}

// stream writes a workbook of one sheet with excelize's stream writer.
func stream(path string, rows int, values func(row int) []any) (err error) {
	f := excelize.NewFile()
	defer func() { err = errors.Join(err, f.Close()) }()
	// openpyxl reads no further than the sheet says that it goes.
	corner, err := excelize.CoordinatesToCellName(len(values(0)), rows)
	err = errors.Join(err, f.SetSheetDimension("Sheet1", "A1:"+corner))
	if err != nil {
		return err
	}
	w, err := f.NewStreamWriter("Sheet1")
	for row := 0; row < rows && err == nil; row++ {
		err = w.SetRow("A"+strconv.Itoa(row+1), values(row))
	}
	if err != nil {
		return err
	}
	if err := w.Flush(); err != nil {
		return err
	}
	return f.SaveAs(path)
}
