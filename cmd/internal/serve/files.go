package serve

import (
	"context"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"lotwise/workbook"
)

// settingsName is what the file of answers is called.
const settingsName = "lotwise-settings.xlsx"

// mainFile returns which of several files the report is a copy of: a workbook before a CSV
// file, and of those the smallest, as the large ones are sales. Settings come last.
func mainFile(files []workbook.Other) int {
	rank := func(f workbook.Other) int {
		switch name := strings.ToLower(f.Name); {
		case strings.Contains(name, "settings"):
			return 2
		case strings.HasPrefix(path.Ext(name), ".xls"):
			return 0
		}
		return 1
	}
	best := slices.MinFunc(files, func(a, b workbook.Other) int {
		const small = 1 << 20 // among small files, the first that was dropped
		if rank(a) != rank(b) {
			return rank(a) - rank(b)
		}
		return max(len(a.Data), small) - max(len(b.Data), small)
	})
	return slices.IndexFunc(files, func(f workbook.Other) bool { return f.Name == best.Name })
}

// readFiles reads what was dropped. A report among other files is last month's, unless they cannot be planned without it.
func (u *upload) readFiles(ctx context.Context) error {
	if u.previous != nil {
		last, err := workbook.ReadPrevious(ctx, u.previous)
		if err != nil {
			u.name = u.files[mainFile(u.files)].Name
			return fmt.Errorf("last month's report: %w", err)
		}
		u.After(last)
		return u.readWith(ctx, mainFile(u.files), u.files)
	}
	at, last := oldestReport(ctx, u.files)
	if last == nil {
		return u.readWith(ctx, mainFile(u.files), u.files)
	}
	fresh := slices.Delete(slices.Clone(u.files), at, at+1)
	u.After(last)
	err := u.readWith(ctx, mainFile(fresh), fresh)
	if _, isRefused := errors.AsType[*workbook.Refusal](err); !isRefused {
		return err
	}
	u.Reading.Answered = nil
	if u.readWith(ctx, at, u.files) == nil {
		return nil
	}
	u.name = fresh[mainFile(fresh)].Name
	return err
}

func (u *upload) readWith(ctx context.Context, main int, files []workbook.Other) error {
	u.name, u.Reading.Name = files[main].Name, files[main].Name
	u.Reading.With = slices.Delete(slices.Clone(files), main, main+1)
	return u.Read(ctx, files[main].Data)
}

// oldestReport returns the earliest report among several files, or nil.
func oldestReport(ctx context.Context, files []workbook.Other) (at int, oldest *workbook.Previous) {
	for i := 0; i < len(files) && len(files) > 1; i++ {
		p, err := workbook.ReadPrevious(ctx, files[i].Data)
		if err == nil && (oldest == nil || p.Snapshot.PlanDate.Before(oldest.Snapshot.PlanDate)) {
			at, oldest = i, p
		}
	}
	return at, oldest
}
