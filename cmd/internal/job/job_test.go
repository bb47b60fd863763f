package job

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/xuri/excelize/v2"

	"lotwise/workbook"
)

const headers = "Item,Demand,Order cost,Holding cost\n"

var (
	oneItem     = []byte(headers + "A,20000,50,2\n")
	moreDemand  = []byte(headers + "A,80000,50,2\n")
	otherDemand = []byte(headers + "A,5000,50,2\n")
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, data []byte) *Job {
	t.Helper()
	j := &Job{}
	check(t, j.Read(t.Context(), data))
	return j
}

// finish plans a job and returns its workbook.
func finish(t *testing.T, j *Job) []byte {
	t.Helper()
	check(t, j.Plan(t.Context()))
	var book bytes.Buffer
	check(t, j.WriteWorkbook(t.Context(), &book))
	return book.Bytes()
}

// withDemand returns a report whose first item's demand was edited.
func withDemand(t *testing.T, report []byte, demand int) []byte {
	t.Helper()
	book, err := excelize.OpenReader(bytes.NewReader(report))
	check(t, err)
	check(t, book.SetCellValue("Items", "B2", demand))
	edited, err := book.WriteToBuffer()
	check(t, err)
	return edited.Bytes()
}

// oldQuantity returns the order quantity that a report's first change is from.
func oldQuantity(t *testing.T, report []byte) string {
	t.Helper()
	book, err := excelize.OpenReader(bytes.NewReader(report))
	check(t, err)
	rows, err := book.GetRows("Changes", excelize.Options{RawCellValue: true})
	check(t, err)
	return rows[4][slices.Index(rows[3], "Old order quantity")]
}

func TestWhichReportIsComparedWith(t *testing.T) {
	// The textbook order is 1,000 for a demand of 20,000, and 500 for 5,000.
	own := withDemand(t, finish(t, read(t, oneItem)), 80000)
	other := finish(t, read(t, otherDemand))
	for _, c := range []struct {
		name    string
		prepare func(*Job)
		want    string
	}{
		{"the one in the file", func(*Job) {}, "1000"},
		{"the one in the file, in place", func(j *Job) { j.InPlace(t.Context()) }, "1000"},
		{"the one replaced", func(j *Job) { j.Replacing(t.Context(), other) }, "500"},
		{"the one named, not the one replaced", func(j *Job) {
			check(t, j.CompareWith(t.Context(), other))
			j.Replacing(t.Context(), own)
		}, "500"},
		{"the one named, even in place", func(j *Job) {
			check(t, j.CompareWith(t.Context(), other))
			j.InPlace(t.Context())
		}, "500"},
	} {
		j := read(t, own)
		c.prepare(j)
		if got := oldQuantity(t, finish(t, j)); got != c.want {
			t.Errorf("%s: the old quantity is %s, want %s", c.name, got, c.want)
		}
	}
}

func TestOnlyAReportCanBeComparedWith(t *testing.T) {
	j := read(t, oneItem)
	err := j.CompareWith(t.Context(), moreDemand)
	if !errors.Is(err, workbook.ErrNotReport) || j.Options.Previous != nil {
		t.Errorf("got %v, and %v to compare with", err, j.Options.Previous)
	}
}

func TestReplacingWarnsOfWorkThatWouldBeLost(t *testing.T) {
	report := finish(t, read(t, oneItem))
	for _, c := range []struct {
		name string
		old  []byte
		want string
	}{
		{"an empty file", nil, ""},
		{"an untouched report", report, ""},
		{"an edited report", withDemand(t, report, 7), "has edits on Items"},
		{"another file", []byte("my notes"), "may be your own work"},
	} {
		j := read(t, moreDemand)
		j.Replacing(t.Context(), c.old)
		check(t, j.Plan(t.Context()))
		warned := strings.Join(j.Warnings, "\n")
		if (warned == "") != (c.want == "") || !strings.Contains(warned, c.want) {
			t.Errorf("%s: warned %q, want %q", c.name, warned, c.want)
		}
		if len(j.Report.ProblemList) != len(j.Warnings) {
			t.Errorf("%s: the report lists %v", c.name, j.Report.ProblemList)
		}
	}
}

func TestProgressGoesThroughTheStagesInOrder(t *testing.T) {
	var mutex sync.Mutex
	var stages []Stage
	var shares []float64
	j := &Job{Progress: func(stage Stage, share float64) {
		mutex.Lock()
		defer mutex.Unlock()
		stages = append(stages, stage)
		shares = append(shares, share)
	}}
	check(t, j.Read(t.Context(), oneItem))
	finish(t, j)
	stages = slices.Compact(stages)
	if !slices.Equal(stages, []Stage{Reading, Solving, Drawing, Writing}) {
		t.Errorf("the stages are %v", stages)
	}
	if slices.Min(shares) != 0 || slices.Max(shares) > 1 {
		t.Errorf("the shares are %v", shares)
	}
}

func TestEveryStepCanBeStopped(t *testing.T) {
	stopped, stop := context.WithCancel(t.Context())
	stop()
	planned := read(t, oneItem)
	check(t, planned.Plan(t.Context()))
	for step, err := range map[string]error{
		"Plan":          read(t, oneItem).Plan(stopped),
		"WriteWorkbook": planned.WriteWorkbook(stopped, io.Discard),
		"WritePage":     planned.WritePage(stopped, io.Discard),
	} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", step, err)
		}
	}
}

func TestOutcome(t *testing.T) {
	for rows, want := range map[string]string{
		"A,20000,50,2\n":               "1 item planned; no problems.",
		"A,20000,50,2\nB,100,50,2\n":   "2 items planned; no problems.",
		"A,20000,50,2\nB,lots,50,2\n":  "1 of 2 items planned; 1 error, 0 notes.",
		"A,9,5,2\nB,x,5,2\nC,-1,5,2\n": "1 of 3 items planned; 2 errors, 0 notes.",
	} {
		j := read(t, []byte(headers+rows))
		check(t, j.Plan(t.Context()))
		if got := j.Outcome(); got != want {
			t.Errorf("%q: got %q, want %q", rows, got, want)
		}
	}
}

func TestReportName(t *testing.T) {
	text := read(t, oneItem)
	book := read(t, finish(t, text))
	for _, c := range []struct {
		job        *Job
		name, want string
	}{
		{text, "stock.csv", "stock-plan.xlsx"},
		{text, "stock-plan.csv", "stock-plan-plan.xlsx"},
		{text, "text.xlsm", "text-plan.xlsx"},
		{book, "may.2027.xlsx", "may.2027-plan.xlsx"},
		{book, "stock.XLSX", "stock-plan.XLSX"},
		{book, "Stock-Plan.xlsx", "Stock-Plan.xlsx"},
		{book, "download", "download-plan.xlsx"},
	} {
		if got := c.job.ReportName(c.name); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestGuardTurnsOnlyAPanicIntoAnError(t *testing.T) {
	guarded := func(step func() error) (err error) {
		defer Guard(&err)
		return step()
	}
	err := guarded(func() error { panic("out of range") })
	if err == nil || !strings.Contains(err.Error(), "a fault in lotwise itself (out of range)") {
		t.Errorf("a panic gave %v", err)
	}
	err = guarded(func() error { return io.EOF })
	if !errors.Is(err, io.EOF) {
		t.Errorf("an error became %v", err)
	}
}

func TestSentence(t *testing.T) {
	got := Sentence(errors.Join(errors.New("no stop"), errors.New("one stop. ")))
	if got != "no stop.\none stop." {
		t.Errorf("got %q", got)
	}
	got = Sentence(errors.New("\x1b[2J" + strings.Repeat("x", 10_000)))
	if strings.Contains(got, "\x1b") || len(got) > 4100 {
		t.Errorf("got %d bytes, starting %.20q", len(got), got)
	}
}
