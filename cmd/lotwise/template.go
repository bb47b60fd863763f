package main

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"lotwise/cmd/internal/save"
	"lotwise/solver"
	"lotwise/templates"
	"lotwise/workbook"
)

type templateCommand struct {
	File  string `arg:"" default:"lotwise-template.xlsx" help:"Where to write it (default ${default}). A file that exists is never overwritten."`
	Model string `default:"general" placeholder:"NAME" help:"The model whose columns it has (default general)."`
}

func (t *templateCommand) run(c console) error {
	models := solver.Models()
	i := slices.IndexFunc(models, func(m solver.Model) bool { return strings.EqualFold(m.String(), t.Model) })
	if i < 0 {
		return usageError{fmt.Errorf("--model must be one of %s", strings.ReplaceAll(strings.Trim(fmt.Sprint(models), "[]"), " ", ", "))}
	}
	if extension := filepath.Ext(t.File); extension == "" {
		t.File += ".xlsx"
	} else if !strings.EqualFold(extension, ".xlsx") {
		return usageError{errors.New("a template's name must end in .xlsx")}
	}
	if err := save.New(t.File, func(w io.Writer) error { return workbook.WriteBlank(w, templates.Blank(models[i])) }); err != nil {
		return err
	}
	c.say("Wrote %s", t.File)
	return nil
}
