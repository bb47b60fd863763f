package main

import (
	"context"

	"lotwise/cmd/internal/job"
)

type checkCommand struct{ runFlags }

func (k *checkCommand) run(ctx context.Context, c console) int {
	k.Detail, k.Charts = 0, 0 // they cannot add a problem
	return k.eachFile(ctx, c, func(path string, j *job.Job) (lines []string, err error) {
		err = j.Plan(ctx)
		if err != nil || k.JSON {
			return nil, err
		}
		lines = append(lines, "How it was read:")
		for _, r := range j.File.Input.Readings {
			if r.Sheet == "" {
				lines = append(lines, "  "+r.String())
			} else {
				lines = append(lines, "  "+r.Place.String()+"  "+r.String())
			}
		}
		for _, p := range j.Report.ProblemList {
			lines = append(lines, string(p.Severity)+": "+p.String())
		}
		lines = append(lines, path+": "+j.Outcome())
		return append(lines, cautions(j)...), nil
	})
}
