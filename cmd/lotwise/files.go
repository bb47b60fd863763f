package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"lotwise/cmd/internal/job"
	"lotwise/cmd/internal/save"
	"lotwise/report"
	"lotwise/workbook"
)

// eachFile reads each file and hands its job to finish, which returns the lines
// to print. One file's failure does not stop the rest. It returns the exit status.
func (f *runFlags) eachFile(ctx context.Context, c console, finish func(path string, j *job.Job) ([]string, error)) int {
	if err := f.validate(); err != nil {
		return c.status(usageError{err})
	}
	status := allPlanned
	for _, path := range f.Files {
		j := f.newJob()
		bar := newProgress(c.err)
		j.Progress = bar.show
		lines, err := f.runFile(ctx, path, j, finish)
		bar.clear()
		if f.JSON {
			err = errors.Join(err, writeJSON(c, j, err))
		}
		if err != nil {
			status = c.status(fmt.Errorf("%s: %w", path, err))
			if ctx.Err() != nil {
				break
			}
			continue
		}
		for _, warning := range j.Warnings {
			c.complain("warning: %s", warning)
		}
		speaker := c
		if f.JSON {
			speaker.out = c.err
		}
		for _, line := range lines {
			speaker.say("%s", report.Shorten(line, 4000))
		}
		if j.Report.Errors() > 0 && status == allPlanned {
			status = someErrors
		}
	}
	return status
}

func (f *runFlags) runFile(ctx context.Context, path string, j *job.Job, finish func(string, *job.Job) ([]string, error)) (lines []string, err error) {
	defer job.Guard(&err)
	data, err := readFile(path)
	if err != nil {
		return nil, err
	}
	j.Reading.Name = filepath.Base(path)
	for _, other := range f.With {
		if save.Same(other, path) {
			return nil, usageError{errors.New("it is given with --with too, which would count it twice")}
		}
		data, err := readFile(other)
		if err != nil {
			return nil, fmt.Errorf("--with %s: %w", other, err)
		}
		j.Reading.With = append(j.Reading.With, workbook.Other{Name: filepath.Base(other), Data: data})
	}
	if err := j.Read(ctx, data); err != nil {
		return nil, err
	}
	if f.Previous != "" {
		data, err = readFile(f.Previous)
		if err == nil {
			err = j.CompareWith(ctx, data)
		}
		if err == nil { // it was named, so it is compared with even if it is of the same month
			j.Options.Previous.Earlier = nil
		}
		if err != nil {
			return nil, fmt.Errorf("--previous %s: %w", f.Previous, err)
		}
	}
	return finish(path, j)
}

// writeJSON prints the report, or for a file that has none, why.
func writeJSON(c console, j *job.Job, failure error) error {
	if failure == nil {
		return j.Report.WriteJSON(c.out)
	}
	refused := report.Report{ProblemList: []report.Problem{{Severity: report.Error, Text: "The file was not planned; standard error says why."}}}
	if refusal, ok := errors.AsType[*workbook.Refusal](failure); ok {
		refused.ProblemList = refusal.Problems
	}
	return refused.WriteJSON(c.out)
}

func readFile(path string) ([]byte, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, errors.New("there is no such file")
	case err != nil: // reading it will say why
	case info.IsDir():
		return nil, errors.New("it is a folder. Give the workbooks in it")
	case info.Size() > workbook.MaxSize:
		return nil, errors.New("it is larger than the limit of 1 GB. Copy the item sheets into a workbook of their own")
	}
	data, err := os.ReadFile(path)
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fmt.Errorf("it cannot be read (%w). If Excel has it open, close it", inner.Err)
	}
	return data, err
}
