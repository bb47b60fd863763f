package workbook

import (
	"context"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"lotwise/report"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/classify"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/opc"
	"lotwise/workbook/internal/parse"
	"lotwise/workbook/internal/table"
)

// Other is a file whose sheets are read together with those of the planned one.
// It is never written to. Only a small CSV file is copied, into the report of another.
type Other struct {
	Name string // as messages call it; it also says what a CSV file is, as "suppliers.csv" does
	Data []byte
}

// source is one file of a run.
type source struct {
	name       string        // empty for the planned file
	sheets     []cells.Sheet // the user's, named for the run
	book       *opened       // nil for a CSV file
	csv        *cells.CSV    // nil for a workbook
	size       int
	superseded []string // the sheets that are copies of files that are now given again
}

// openSources opens the planned file, and then the others.
func openSources(ctx context.Context, data []byte, options Options) ([]*source, error) {
	first, err := openSource(ctx, "", data, options.Encoding)
	if err != nil {
		return nil, err
	}
	sources := []*source{first}
	for i, other := range options.With {
		name := other.Name
		if name == "" || slices.ContainsFunc(sources, func(s *source) bool { return s.name == name }) {
			name = strconv.Itoa(i+2) + " " + name
		}
		s, err := openSource(ctx, name, other.Data, options.Encoding)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		sources = append(sources, s)
		if copied := first.copyOf(s); copied != "" {
			first.superseded = append(first.superseded, copied)
		}
	}
	return sources, nil
}

// copyOf returns the sheet of a report that is an earlier export of a CSV file: the one with its name, or else the
// only one with its headers. Sales under a new name are no copy, as they may be those of the next month.
func (s *source) copyOf(other *source) string {
	if s.book == nil || s.book.memory == nil || other.csv == nil {
		return ""
	}
	var alike []string
	for _, sheet := range s.sheets {
		switch {
		case sheet.Name != cells.HeldName(sheet.Name) || slices.Contains(s.superseded, sheet.Name):
		case sheet.Name == cells.HeldName(other.name):
			return sheet.Name
		case slices.Equal(firstRow(sheet), firstRow(other.csv.Sheet)):
			alike = append(alike, sheet.Name)
		}
	}
	if len(alike) != 1 || isSales(other.csv.Sheet) {
		return ""
	}
	return alike[0]
}

func firstRow(s cells.Sheet) (texts []string) {
	_, _ = s.Scan(func(row *cells.Row) bool { // reading the sheet for good meets any error
		for _, c := range row.Cells {
			texts = append(texts, strings.Clone(c.String()))
		}
		return false
	})
	return texts
}

// sheetTitle returns a file's name as one that a sheet may have.
func sheetTitle(file string) string {
	const longest = 31
	title := notInTitle.ReplaceAllString(strings.TrimSuffix(file, path.Ext(file)), " ")
	return strings.TrimSpace(title[:min(len(title), longest)])
}

var notInTitle = regexp.MustCompile(`[^0-9A-Za-z_-]+`)

func openSource(ctx context.Context, name string, data []byte, encoding string) (s *source, err error) {
	if len(data) > MaxSize {
		return nil, opc.ErrTooLarge
	}
	s = &source{name: name, size: len(data)}
	if !opc.IsWorkbook(data) {
		s.csv, err = cells.OpenCSV(ctx, csvSheet, data, encoding, isHeader)
		if err != nil {
			return nil, err
		}
		if name != "" {
			s.csv.Name = cells.NameIn(name, "")
		}
		s.sheets = []cells.Sheet{s.csv.Sheet}
		return s, nil
	}
	s.book, err = open(ctx, data)
	if err != nil {
		return nil, err
	}
	s.sheets = slices.Clone(s.book.theirs)
	for i := 0; i < len(s.sheets) && name != ""; i++ {
		s.sheets[i].Name = cells.NameIn(name, s.sheets[i].Name)
	}
	return s, nil
}

func isHeader(text string) bool {
	return header.Read(text).Known() || header.History.Read(text).Known()
}

// mark returns what the kind of file suggests about decimal marks.
func (s *source) mark() parse.Mark {
	if s.csv != nil && s.csv.Separator == ',' {
		return parse.LikelyPoint
	}
	return parse.Unknown
}

// notes are about the file as a whole.
func (s *source) notes() (notes []report.Problem) {
	if s.csv != nil && s.csv.CodePage != "" {
		notes = append(notes, report.Problem{
			Severity: report.Note, Place: report.Place{Sheet: s.csv.Name},
			Text: "The file does not say what encoding it is in, and is read as " + s.csv.CodePage + ".",
			Fix:  "If names look garbled, save it as CSV UTF-8, or name the encoding with --encoding.",
		})
	}
	if s.book == nil || s.name != "" {
		return notes
	}
	for _, name := range s.superseded {
		notes = append(notes, report.Problem{
			Severity: report.Note, Place: report.Place{Sheet: name, Cell: "A1"},
			Text: "This sheet is an earlier copy of a file that is given again. The file is read in its place.", Fix: "Paste the new rows here, or go on giving the file.",
		})
	}
	for _, name := range s.book.builtOn {
		notes = append(notes, report.Problem{
			Severity: report.Note, Place: report.Place{Sheet: name, Cell: "A1"},
			Text: "This result sheet has a table or a pivot table of yours on it, so it is left as it was, with its old figures.",
			Fix:  "The new figures are on the sheet with (lotwise) after its name. Build on those from a sheet of your own.",
		})
	}
	return notes
}

// listsAgain points out a report that is read as a second list of items, so that all would be ordered twice.
func (s *source) listsAgain(sheets []*classify.Sheet) []report.Problem {
	lists := func(file string) bool {
		return slices.ContainsFunc(sheets, func(sheet *classify.Sheet) bool {
			return sheet.Kind == classify.Items && cells.FileOf(sheet.Name) == file
		})
	}
	if s.name == "" || s.book == nil || s.book.memory == nil || !lists("") || !lists(cells.FileOf(cells.NameIn(s.name, ""))) {
		return nil
	}
	return []report.Problem{{
		Severity: report.Error, Place: report.Place{Sheet: cells.NameIn(s.name, "")},
		Text: "This file is a report, and its items are planned beside your own, perhaps twice.", Fix: "If it is last month's, give it with --previous.",
	}}
}

// unusedNote says that nothing was taken from another file, which was surely given for a reason.
func (s *source) unusedNote(in *report.Input) []report.Problem {
	ours := func(p report.Place) bool { return cells.FileOf(p.Sheet) == cells.FileOf(cells.NameIn(s.name, "")) }
	used := slices.ContainsFunc(in.Readings, func(r report.Reading) bool { return ours(r.Place) && (r.Cell != "" || r.Conversion == classify.AsTold) })
	explained := slices.ContainsFunc(in.Problems, func(p report.Problem) bool { return ours(p.Place) })
	if s.name == "" || used || explained {
		return nil
	}
	return []report.Problem{{
		Severity: report.Error, Place: report.Place{Sheet: cells.NameIn(s.name, "")},
		Text: "Nothing in this file is used: it has no item codes beside a column that lotwise knows.",
		Fix:  `Sales need the columns Item, Date and Quantity. Say what another header means with --column "Your header=Column name".`,
	}}
}

// isSales reports whether a sheet, taken alone, holds sales.
func isSales(sheet cells.Sheet) bool {
	all, err := classify.Open([]cells.Sheet{sheet}, "", nil)
	if err != nil {
		return false
	}
	all.Classify(table.NewVocabulary(header.Items, nil))
	return all.All[0].Kind == classify.Sales
}
