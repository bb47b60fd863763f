package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"lotwise/cmd/internal/job"
	"lotwise/cmd/internal/save"
)

type planCommand struct {
	runFlags

	Output  string `short:"o" xor:"place" placeholder:"OUT" help:"The file or folder to write to."`
	InPlace bool   `xor:"place" help:"Write the results into the file itself."`
	HTML    bool   `name:"html" help:"Also write the report as one web page, beside the workbook."`

	written []string
}

func (p *planCommand) run(ctx context.Context, c console) int {
	if len(p.Files) > 1 && p.Output != "" && !isFolder(p.Output) {
		return c.status(usageError{errors.New("with several files, -o must be a folder that exists")})
	}
	return p.eachFile(ctx, c, func(path string, j *job.Job) ([]string, error) { return p.plan(ctx, path, j) })
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// target returns where a file's report goes.
func (p *planCommand) target(path string, j *job.Job) (string, error) {
	target := j.ReportName(path)
	extension := filepath.Ext(target)
	switch {
	case p.InPlace:
		target = path
	case isFolder(p.Output):
		target = filepath.Join(p.Output, filepath.Base(target))
	case p.Output != "":
		target = p.Output
	}
	sameAs := func(other string) bool { return save.Same(target, other) }
	switch {
	case j.File.IsText() && sameAs(path):
		return "", usageError{errors.New("a CSV file cannot hold the results. Leave out --in-place, and they go into a workbook beside it")}
	case !strings.EqualFold(filepath.Ext(target), extension):
		return "", usageError{fmt.Errorf("its report must end in %s, or Excel will not open it", extension)}
	case slices.ContainsFunc(p.With, sameAs):
		return "", fmt.Errorf("its report would replace %s, which is given with --with. Choose another place with -o", target)
	case slices.ContainsFunc(p.written, sameAs), !sameAs(path) && slices.ContainsFunc(p.Files, sameAs):
		return "", fmt.Errorf("its report would replace %s, which belongs to another file of this run. Plan it on its own, or with -o", target)
	}
	return target, save.Check(target)
}

func (p *planCommand) plan(ctx context.Context, path string, j *job.Job) ([]string, error) {
	target, err := p.target(path, j)
	if err != nil {
		return nil, err
	}
	if save.Same(target, path) {
		j.InPlace(ctx)
	} else {
		old, err := readFile(target)
		if err == nil {
			j.Replacing(ctx, old)
		}
	}
	if err := j.Plan(ctx); err != nil {
		return nil, err
	}
	files := []save.File{{Path: target, Write: func(w io.Writer) error { return j.WriteWorkbook(ctx, w) }}}
	if p.HTML {
		files = append(files, save.File{Path: job.WithExtension(target, ".html"), Write: func(w io.Writer) error { return j.WritePage(ctx, w) }})
	}
	kept, err := save.Replace(ctx, files, slices.Concat([]string{path, p.Previous}, p.Files, p.With))
	if err != nil {
		return nil, err
	}
	p.written = append(p.written, target)
	return closingLines(path, j, files, kept), nil
}

func closingLines(path string, j *job.Job, files []save.File, kept []string) []string {
	const mostErrors = 5
	lines := []string{path + ": " + j.Outcome()}
	shown := j.Report.ProblemList[:min(j.Report.Errors(), mostErrors)]
	for _, problem := range shown {
		lines = append(lines, "  "+problem.String())
	}
	if len(shown) < len(j.Report.ProblemList) {
		lines = append(lines, "  See the Problems sheet.")
	}
	lines = append(lines, cautions(j)...)
	for _, f := range files {
		lines = append(lines, "Wrote "+f.Path)
	}
	for _, old := range kept {
		lines = append(lines, "Kept the old one as "+old)
	}
	return lines
}

func cautions(j *job.Job) (lines []string) {
	for _, caution := range j.Report.Cautions {
		lines = append(lines, "  "+caution)
	}
	if kept := j.File.Input.Kept; len(kept) > 0 {
		lines = append(lines, "  Kept from the last report: "+strings.Join(kept, "; "))
	}
	if j.Report.Question != "" {
		lines = append(lines, "  "+j.Report.Question, `  If they were, plan again with --placed; if not, with --set "Last orders=not placed".`)
	}
	return lines
}
