package main

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/xuri/excelize/v2"

	"lotwise/cmd/internal/job"
	"lotwise/report"
)

// floor is the least that a program built on plain excelize would do: read the
// items with Rows, and stream out as many numbers and texts as our report has.
func floor(in, ours, out string) error {
	numbers, texts, err := countCells(ours)
	if err != nil {
		return err
	}
	start := time.Now()
	if err := readRows(in); err != nil {
		return err
	}
	const width = 20
	values := make([]any, width)
	err = stream(out, (numbers+texts)/width, func(row int) []any {
		for i := range values {
			values[i] = math.Round(float64(row*(i+7))/0.0013) / 1000
			if i*(numbers+texts) < texts*width {
				values[i] = "a short text"
			}
		}
		return values
	})
	fmt.Printf("%f %.1f million cells\n", time.Since(start).Seconds(), float64(numbers+texts)/1e6)
	return err
}

func readRows(path string) (err error) {
	f, err := excelize.OpenFile(path)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, f.Close()) }()
	rows, err := f.Rows(f.GetSheetName(0))
	if err != nil {
		return err
	}
	for err == nil && rows.Next() {
		_, err = rows.Columns(excelize.Options{RawCellValue: true})
	}
	return errors.Join(err, rows.Close())
}

// countCells counts the filled cells on the result sheets.
func countCells(path string) (numbers, texts int, err error) {
	archive, err := zip.OpenReader(path)
	if err != nil {
		return 0, 0, err
	}
	defer func() { err = errors.Join(err, archive.Close()) }()
	for _, f := range archive.File {
		if !strings.HasPrefix(f.Name, "xl/worksheets/lotwise") {
			continue
		}
		r, err := f.Open()
		if err != nil {
			return 0, 0, err
		}
		xml, err := io.ReadAll(r)
		if err != nil {
			return 0, 0, err
		}
		numbers += bytes.Count(xml, []byte("<v>"))
		texts += bytes.Count(xml, []byte("<is>"))
	}
	return numbers, texts, nil
}

// stages prints the share of a run that each stage takes.
func stages(path string) error {
	ctx := context.Background()
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	var mutex sync.Mutex
	var order []job.Stage
	var starts []time.Time
	j := job.Job{Options: report.Options{Detail: job.DefaultDetail, Charts: job.DefaultCharts}, Progress: func(stage job.Stage, _ float64) {
		mutex.Lock()
		defer mutex.Unlock()
		if len(order) == 0 || order[len(order)-1] != stage {
			order = append(order, stage)
			starts = append(starts, time.Now())
		}
	}}
	if err := j.Read(ctx, data); err != nil {
		return err
	}
	if err := j.Plan(ctx); err != nil {
		return err
	}
	if err := j.WriteWorkbook(ctx, io.Discard); err != nil {
		return err
	}
	starts = append(starts, time.Now())
	var parts []string
	for i, stage := range order {
		share := starts[i+1].Sub(starts[i]).Seconds() / starts[len(order)].Sub(starts[0]).Seconds()
		parts = append(parts, fmt.Sprintf("%s %.0f%%", strings.ToLower(string(stage)), 100*share))
	}
	fmt.Println(strings.Join(parts, ", "))
	return nil
}
