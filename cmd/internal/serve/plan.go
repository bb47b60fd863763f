package serve

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"sync"

	"lotwise/cmd/internal/job"
	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook"
)

// upload is what the page sends.
type upload struct {
	job.Job
	name     string // of the file that the report is a copy of
	files    []workbook.Other
	previous []byte
	review   string // when to stop before planning: "always", "doubt", or never
}

// event is one line of the answer to an upload. The last has an error, a review or a report.
type event struct {
	Stage job.Stage `json:"stage,omitempty"`
	Share float64   `json:"share,omitempty"`

	Error    string     `json:"error,omitempty"`
	Report   string     `json:"report,omitempty"`   // where its files are
	Settings bool       `json:"settings,omitempty"` // one of those has the answers
	Outcome  string     `json:"outcome,omitempty"`
	Question string     `json:"question,omitempty"` // about the last report's orders
	Errors   []string   `json:"errors,omitempty"`   // the first few
	Missing  []question `json:"missing,omitempty"`  // inputs to ask a default for
	Unclear  []string   `json:"unclear,omitempty"`  // headers to ask the meaning of

	Review bool        `json:"review,omitempty"` // nothing is planned until the planner has seen these
	Sheets []sheetView `json:"sheets,omitempty"`
	Wishes []question  `json:"wishes,omitempty"`
}

func (s *server) plan(w http.ResponseWriter, r *http.Request) {
	select {
	case s.runs <- struct{}{}:
		defer func() { <-s.runs }()
	default:
		http.Error(w, "lotwise is busy with other files. Try again when they are done.", http.StatusTooManyRequests)
		return
	}
	r.Body = http.MaxBytesReader(w, r.Body, maxUpload)
	u, err := readUpload(r)
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		http.Error(w, fmt.Sprintf("The page takes files of up to %d MB. Drop a larger one on the program itself.", maxUpload>>20), http.StatusRequestEntityTooLarge)
		return
	} else if err != nil {
		http.Error(w, withoutFlags(job.Sentence(err)), http.StatusBadRequest)
		return
	}
	w.Header().Set("Content-Type", "application/x-ndjson")
	var mutex sync.Mutex
	send := func(e event) {
		mutex.Lock()
		defer mutex.Unlock()
		if json.NewEncoder(w).Encode(e) == nil { // if the browser has gone, the request's context ends the run
			_ = http.NewResponseController(w).Flush()
		}
	}
	u.Progress = func(stage job.Stage, share float64) { send(event{Stage: stage, Share: share}) }
	last, err := s.answer(r.Context(), u)
	if err != nil {
		last = u.failure(err)
	}
	send(last)
}

func (s *server) answer(ctx context.Context, u *upload) (e event, err error) {
	defer job.Guard(&err)
	isAnswered := slices.ContainsFunc(u.files, func(f workbook.Other) bool {
		return strings.HasPrefix(f.Name, strings.TrimSuffix(settingsName, ".xlsx"))
	})
	if err := u.read(ctx); err != nil {
		return e, err
	}
	e.ask(u.File.Doubts, nil)
	isNew := !isAnswered && !u.File.IsReport() && u.Reading.Answered == nil
	if e.Review = u.review == "always" || u.review == "doubt" && isNew && e.hasDoubt(); e.Review {
		return e, nil
	}
	result, err := u.run(ctx)
	if err != nil {
		return e, err
	}
	s.reports.put(result)
	e.Report, e.Outcome, e.Settings = "/reports/"+result.id+"/", u.name+": "+u.Outcome(), result.settings != nil
	e.Question = u.Report.Question
	const mostErrors = 5
	for _, p := range u.Report.ProblemList[:min(u.Report.Errors(), mostErrors)] {
		e.Errors = append(e.Errors, p.String())
	}
	return e, nil
}

// readUpload reads the form part by part, because ParseMultipartForm would put
// a large file on disk.
func readUpload(r *http.Request) (*upload, error) {
	if r.ContentLength > maxUpload {
		return nil, &http.MaxBytesError{Limit: maxUpload}
	}
	form, err := r.MultipartReader()
	if err != nil {
		return nil, err
	}
	u := &upload{}
	u.Options = report.Options{Detail: job.DefaultDetail, Charts: job.DefaultCharts, Months: 1}
	const mostParts = 1000
	for range mostParts {
		part, err := form.NextPart()
		if errors.Is(err, io.EOF) && len(u.files) > 0 {
			return u, u.Reading.Validate()
		} else if errors.Is(err, io.EOF) {
			return nil, errors.New("no file was sent")
		} else if err != nil {
			return nil, err
		}
		data, err := io.ReadAll(part)
		if err == nil && (len(data) > 0 || part.FormName() == "file") {
			err = u.take(part.FormName(), part.FileName(), data)
		}
		if err != nil {
			return nil, err
		}
	}
	return nil, errors.New("the form has too many fields")
}

func (u *upload) take(field, fileName string, data []byte) (err error) {
	switch field {
	case "file":
		// The name only labels the download; it is never used as a path.
		base := fileName[strings.LastIndexAny(fileName, `/\`)+1:]
		u.files = append(u.files, workbook.Other{Name: report.Shorten(base, 200), Data: data})
	case "assume":
		u.Reading.Assume = true
	case "previous":
		u.previous = data
	case "set":
		u.Reading.Set = append(u.Reading.Set, string(data))
	case "column":
		u.Reading.Columns = append(u.Reading.Columns, string(data))
	case "sheet":
		u.Reading.Sheets = append(u.Reading.Sheets, string(data))
	case "review":
		u.review = string(data)
	case "as-of":
		u.Options.AsOf, err = workbook.ParseDate(string(data))
	case "months":
		u.Options.Months, err = strconv.Atoi(string(data))
		if err != nil || u.Options.Months < 1 || u.Options.Months > job.MostMonths {
			err = fmt.Errorf("the months must be from 1 to %d", job.MostMonths)
		}
	}
	return err
}

func (u *upload) read(ctx context.Context) error {
	if err := u.readFiles(ctx); err != nil {
		return err
	}
	rewordProblems(u.File.Input.Problems)
	for i, r := range u.File.Input.Readings {
		if r.Sheet == "" {
			u.File.Input.Readings[i].Header = withoutFlags(r.Header)
		}
	}
	return nil
}

func (u *upload) run(ctx context.Context) (*planned, error) {
	if err := u.Plan(ctx); err != nil {
		return nil, err
	}
	rewordProblems(u.Report.ProblemList)
	var book, page bytes.Buffer
	if err := u.WriteWorkbook(ctx, &book); err != nil {
		return nil, err
	}
	if err := u.WritePage(ctx, &page); err != nil {
		return nil, err
	}
	settings, err := u.settingsFile()
	return &planned{name: u.ReportName(u.name), workbook: book.Bytes(), page: page.Bytes(), settings: settings}, err
}

func (u *upload) failure(err error) event {
	e := event{Error: withoutFlags(job.Sentence(fmt.Errorf("%s was not planned: %w", u.name, err)))}
	refusal, ok := errors.AsType[*workbook.Refusal](err)
	if !ok {
		return e
	}
	e.ask(refusal.Doubts, refusal.Proposals)
	e.Error = u.name + " is not planned yet."
	for i, p := range refusal.Problems {
		if isAsked := i == len(refusal.Problems)-1 && len(e.Missing) > 0; isAsked {
			e.Error += "\n" + request(refusal.Doubts.Missing)
			continue
		}
		e.Error += "\n" + withoutFlags(p.String())
	}
	return e
}

// request asks in plain words for what is missing.
func request(missing templates.Set) string {
	switch {
	case missing.Has(templates.Demand):
		return "lotwise cannot tell what the items sell. Say below which column has that, or drop your sales here together with this file."
	case missing.Has(templates.UnitCost):
		return "lotwise knows what the items sell, but not what they cost. Drop a list of their codes and costs here together with this file, or answer below."
	}
	return "It needs " + missing.String() + ". Check what lotwise proposes below."
}
