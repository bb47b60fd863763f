// Package job is the way from a file to its report. The command line, the local
// page and the benchmark all take it.
package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"lotwise/report"
	"lotwise/workbook"
)

// Version is the program's version. A release sets it when linking.
var Version = "0.1.0"

// The defaults of a run.
const (
	DefaultDetail = 200
	DefaultCharts = 20
	MostMonths    = 120
)

// Stage is a part of a run.
type Stage string

// The stages, in order.
const (
	Reading Stage = "Reading"
	Solving Stage = "Solving"
	Drawing Stage = "Drawing charts"
	Writing Stage = "Writing"
)

// Job is one file on its way. Call Read, then Plan, then the Write methods.
type Job struct {
	Reading workbook.Options
	Options report.Options

	// Progress, if not nil, is told of each stage, and what share of the whole run
	// is done. It is called from several goroutines.
	Progress func(stage Stage, share float64)

	File     *workbook.File
	Report   *report.Report
	Warnings []string // what the user must see even without opening the report

	data []byte
	own  *report.Snapshot // of the report in the file, once that is read
}

func (j *Job) tell(stage Stage, share float64) {
	if j.Progress != nil {
		j.Progress(stage, share)
	}
}

// Read reads the planner's file.
func (j *Job) Read(ctx context.Context, data []byte) (err error) {
	j.tell(Reading, 0)
	j.data = data
	j.Reading.PlanDate = j.Options.AsOf
	j.File, err = workbook.Read(ctx, data, j.Reading)
	return err
}

// CompareWith makes a report the one to compare with.
func (j *Job) CompareWith(ctx context.Context, previous []byte) error {
	p, err := workbook.ReadPrevious(ctx, previous)
	if err == nil {
		j.Options.Previous = &p.Snapshot
		j.missAnswers(p)
	}
	return err
}

// InPlace tells the job that its report will replace the file that was read.
func (j *Job) InPlace(ctx context.Context) {
	p, err := workbook.ReadPrevious(ctx, j.data)
	if err == nil {
		j.File.Continue(p)
		j.Options.Previous = cmp.Or(j.Options.Previous, &p.Snapshot)
		j.own = &p.Snapshot
	}
}

// Replacing tells the job of another file that its report will replace. If that
// is a report it is compared with, unless one was named, and checked for edits
// that would be lost.
func (j *Job) Replacing(ctx context.Context, old []byte) {
	p, err := workbook.ReadPrevious(ctx, old)
	if err != nil {
		if len(old) > 0 {
			j.warn(report.Problem{
				Text: "The file that this report replaces is not one that lotwise can compare with, and may be your own work.",
				Fix:  "It is kept with .previous in its name until the next run. Rename it if you need it.",
			})
		}
		return
	}
	j.Options.Previous = cmp.Or(j.Options.Previous, &p.Snapshot)
	j.Options.Changed = append(j.Options.Changed, &p.Snapshot)
	if j.Options.Previous == &p.Snapshot {
		j.missAnswers(p)
	}
	j.missEdits(p, "The report that this one replaces has edits on %s that this one lacks.",
		"It is kept with .previous in its name until the next run. Copy the edits from there into the file that you plan.")
}

// missEdits warns of the sheets of a report, if there is one, whose edits the file lacks. Their names go into the text.
func (j *Job) missEdits(p *workbook.Previous, text, fix string) {
	if sheets, err := p.EditsMissingFrom(j.File); err == nil && len(sheets) > 0 {
		j.warn(report.Problem{Text: fmt.Sprintf(text, strings.Join(sheets, ", ")), Fix: fix})
	}
}

// missAnswers warns of the settings that an earlier day's report was given and this run is not.
func (j *Job) missAnswers(p *workbook.Previous) {
	if j.File == nil {
		return
	}
	start := cmp.Or(j.Options.AsOf, j.File.Input.PlanDate, time.Now())
	if missing := p.AnswersMissingFrom(j.File); len(missing) > 0 && start.Sub(p.Snapshot.PlanDate) >= 24*time.Hour {
		j.warn(report.Problem{
			Text: "The last report was planned with " + report.Shorten(strings.Join(missing, "; "), 200) + ", which this run is not given.",
			Fix:  "If that still holds and is not in your file, give it again with --set, or put it on a Settings sheet.",
		})
	}
}

// After tells the job, before it reads, of last month's report: it is compared with, and its answers hold.
func (j *Job) After(p *workbook.Previous) {
	j.Reading.Answered, j.Options.Previous = p, &p.Snapshot
}

func (j *Job) warn(p report.Problem) {
	p.Severity = report.Note
	j.File.Input.Problems = append(j.File.Input.Problems, p)
	j.Warnings = append(j.Warnings, p.String())
}

// Plan solves the items and builds the report. With no other report to compare
// with, it takes the one in the file itself, if any. The buyer's changes in that count either way.
func (j *Job) Plan(ctx context.Context) (err error) {
	if j.own == nil && j.File.IsReport() {
		j.readOwnReport(ctx)
	}
	j.Options.Previous = cmp.Or(j.Options.Previous, j.own)
	j.Options.Changed = append([]*report.Snapshot{j.own}, j.Options.Changed...)
	j.missEdits(j.Reading.Answered, "Last month's report has %s, with values that this month's files may lack. Those are not read.",
		"If they still hold, copy them into your own files.")
	const start, span = 0.2, 0.4
	j.tell(Solving, start)
	j.Options.Version = Version
	j.Options.Progress = func(done, total int) { j.tell(Solving, start+span*float64(done)/float64(total)) }
	j.Report, err = report.Build(ctx, j.File.Input, j.Options)
	return err
}

func (j *Job) readOwnReport(ctx context.Context) {
	switch p, err := workbook.ReadPrevious(ctx, j.data); {
	case err == nil:
		j.own = &p.Snapshot
	case errors.Is(err, workbook.ErrNotReport):
		j.warn(report.Problem{
			Text: `The report in this file has lost its hidden sheet "lotwise data", so its orders and any Your quantity are not read.`,
			Fix:  "Type your changes again, and put the orders that you have placed on Open orders.",
		})
	case ctx.Err() == nil:
		j.warn(report.Problem{Text: "The earlier report in this file is not compared with: " + err.Error() + "."})
	}
}

// WriteWorkbook writes the planned workbook.
func (j *Job) WriteWorkbook(ctx context.Context, w io.Writer) error {
	j.tell(Drawing, 0.6)
	if err := j.Report.DrawCharts(ctx); err != nil {
		return err
	}
	j.tell(Writing, 0.7)
	return j.File.Write(ctx, w, j.Report)
}

// WritePage writes the report as a web page.
func (j *Job) WritePage(ctx context.Context, w io.Writer) error {
	return j.Report.WriteHTML(stoppable{w, ctx.Err})
}

type stoppable struct {
	io.Writer
	stopped func() error
}

func (s stoppable) Write(b []byte) (int, error) {
	if err := s.stopped(); err != nil {
		return 0, err
	}
	return s.Writer.Write(b)
}

// Outcome returns a line such as "58 of 60 items planned; 2 errors, 1 note."
func (j *Job) Outcome() string {
	r := j.Report
	line := counted(r.Items, "item") + " planned; "
	if r.Planned < r.Items {
		line = fmt.Sprintf("%d of %s", r.Planned, line)
	}
	switch {
	case len(r.ProblemList) > 0:
		line += counted(r.Errors(), "error") + ", " + counted(len(r.ProblemList)-r.Errors(), "note") + "."
	case r.Flagged > 0, len(r.Cautions) > 0, r.Question != "":
		line += "no problems in the file."
	default:
		line += "no problems."
	}
	if r.Flagged > 0 {
		line += " Needs attention: the stock of " + counted(r.Flagged, "item") + "."
	}
	if r.Question != "" {
		line += " Answer its question before you order."
	}
	return line
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Guard turns a panic into an error that a user can pass on. Defer it.
func Guard(err *error) {
	cause := recover()
	if cause != nil {
		*err = fmt.Errorf("a fault in lotwise itself (%v). Your file is unchanged; please report this", cause)
	}
}

// Sentence returns an error as lines that are safe to show, with a full stop.
func Sentence(err error) string {
	lines := strings.Split(err.Error(), "\n")
	for i, line := range lines {
		lines[i] = strings.TrimRight(report.Shorten(line, 4000), ". ") + "."
	}
	return strings.Join(lines, "\n")
}
