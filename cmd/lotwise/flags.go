package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"lotwise/cmd/internal/job"
	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook"
)

// runFlags are the flags of plan and check.
type runFlags struct {
	Files []string `arg:"" name:"file" help:"Workbooks or CSV files."`

	With     []string `sep:"none" placeholder:"FILE" help:"Another file to read with it, such as sales, stock or costs. Repeatable."`
	Set      []string `sep:"none" placeholder:"\"NAME=VALUE\"" help:"A setting, or a default for a column, such as \"Order cost=50\". Repeatable."`
	Sheet    []string `sep:"none" placeholder:"\"NAME=KIND\"" help:"What a sheet is: items, more, sales, open orders, suppliers, settings, what-if or ignore. Repeatable."`
	Column   []string `sep:"none" placeholder:"\"HEADER=NAME\"" help:"What a header means, such as \"Offtake=Demand\" or \"Notes=ignore\". Repeatable."`
	Assume   bool     `help:"Accept what lotwise proposes for a missing Order cost or Holding rate."`
	Encoding string   `placeholder:"NAME" help:"The code page of a CSV file, such as windows-1250."`

	Detail   amount `default:"${detail}" placeholder:"N|all" help:"How many items get sensitivity tables (default ${detail})."`
	Charts   amount `default:"${charts}" placeholder:"N|all" help:"How many items get charts (default ${charts})."`
	AsOf     day    `placeholder:"DATE" help:"The plan's first day (default: the Plan date setting, else today)."`
	Months   int    `default:"1" placeholder:"N" help:"How many months of orders to list (default 1)."`
	Previous string `placeholder:"FILE" help:"Last month's report, to compare with (default: the report being replaced)."`
	Placed   bool   `help:"The last report's orders were placed: count those that the open orders lack."`
	JSON     bool   `name:"json" help:"Print the policies and problems as JSON, and nothing else, on standard output."`
}

func (f *runFlags) reading() workbook.Options {
	set := f.Set
	if f.Placed {
		set = append(slices.Clone(set), templates.LastOrders.String()+"="+string(report.WerePlaced))
	}
	return workbook.Options{Set: set, Columns: f.Column, Sheets: f.Sheet, Encoding: f.Encoding, Assume: f.Assume}
}

func (f *runFlags) validate() error {
	if f.Months < 1 || f.Months > job.MostMonths {
		return fmt.Errorf("--months must be from 1 to %d", job.MostMonths)
	}
	return f.reading().Validate()
}

func (f *runFlags) newJob() *job.Job {
	return &job.Job{
		Reading: f.reading(),
		Options: report.Options{Detail: int(f.Detail), Charts: int(f.Charts), AsOf: f.AsOf.time, Months: f.Months},
	}
}

// amount is a count, or "all".
type amount int

func (a *amount) UnmarshalText(text []byte) error {
	n, err := strconv.Atoi(string(text))
	switch {
	case strings.EqualFold(string(text), "all"):
		n = math.MaxInt
	case err != nil || n < 0:
		return errors.New(`give a number from 0 up, or "all"`)
	}
	*a = amount(n)
	return nil
}

// day is a date in any usual spelling.
type day struct{ time time.Time }

func (d *day) UnmarshalText(text []byte) (err error) {
	d.time, err = workbook.ParseDate(string(text))
	return err
}
