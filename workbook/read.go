package workbook

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"lotwise/report"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/graft"
	"lotwise/workbook/internal/items"
	"lotwise/workbook/internal/opc"
	"lotwise/workbook/internal/parse"
)

// MaxSize is the most bytes that a file may have, packed or unpacked.
const MaxSize = opc.MaxUnpacked

// Options say how to read a file.
type Options struct {
	Set      []string // defaults, such as "Order cost=50"
	Columns  []string // what headers mean, such as "Offtake=Demand"
	Sheets   []string // what sheets are, such as "Export=sales"
	Encoding string   // of a CSV file that does not say; guessed, with a note, if empty

	// HasPlanDate says that the caller has the plan's date, so that an unreadable
	// one in the file is only worth a note.
	HasPlanDate bool

	// PlanDate is that date. It tells past weeks from those to come, and a finished month from the current one.
	PlanDate time.Time

	Name string // of the file; it may say what a CSV file is
	With []Other

	// Assume accepts what lotwise proposes for a missing Order cost or Holding rate.
	Assume bool

	// Answered is a report whose Set, Columns, Sheets and Assume hold too, beneath these and the file's
	// own settings. If it is nil, that is the report in the file, if any.
	Answered *Previous
}

// Validate reports what is wrong with the options, whatever the file.
func (o Options) Validate() error {
	if o.Encoding != "" {
		if _, err := cells.Encoding(o.Encoding); err != nil {
			return err
		}
	}
	_, err := items.NewOverrides(o.Set, o.Columns, o.Sheets)
	return err
}

// ParseDate reads a date in any usual spelling, and refuses an ambiguous one.
func ParseDate(text string) (time.Time, error) {
	day, err := parse.Date(text)
	if err != nil {
		return day, fmt.Errorf("%q %w", text, err)
	}
	return day, nil
}

// Refusal is the error for a file that could be opened but has no item to plan.
type Refusal struct {
	Problems  []report.Problem
	Doubts    Doubts
	Proposals []report.Assumption // what Options.Assume would take, if that is all that it needs
}

func (r *Refusal) Error() string {
	lines := make([]string, len(r.Problems))
	for i, p := range r.Problems {
		lines[i] = p.String()
	}
	return strings.Join(lines, "\n")
}

// File is a planner's file that has been read.
type File struct {
	Input  *report.Input
	Doubts Doubts

	data   []byte
	read   *items.Result
	csv    *cells.CSV
	ours   map[graft.Key]int
	sheets []string // the names of the user's own

	held    []*source // the other files that the report is to hold
	others  []string  // and the names of the rest
	answers answers
}

// csvSheet is what the rows of a CSV file are called, in messages and in the report.
const csvSheet = "Items"

// Read reads a workbook or a CSV file. Its errors are sentences for a planner,
// and one about the contents is a *Refusal. data must not change afterwards.
func Read(ctx context.Context, data []byte, options Options) (*File, error) {
	if _, err := items.NewOverrides(options.Set, options.Columns, options.Sheets); err != nil {
		return nil, err
	}
	sources, err := openSources(ctx, data, options)
	if err != nil {
		return nil, err
	}
	f := &File{data: data, csv: sources[0].csv, held: heldSources(sources)}
	last := &Previous{}
	if book := sources[0].book; book != nil {
		f.ours, last = book.ours, book.lastRun()
	}
	for _, s := range sources[1:] {
		if !slices.Contains(f.held, s) {
			f.others = append(f.others, s.name)
		}
	}
	file := fileOf(sources, options)
	kept, err := cmp.Or(options.Answered, last).answers.beneath(options.answers(), file.Sheets, file.Name)
	if err != nil {
		return nil, err
	}
	f.answers = slices.Concat(kept, options.answers())
	f.read, err = readItems(ctx, sources, file, f.answers)
	if refusal, ok := errors.AsType[*items.Refusal](err); ok {
		return nil, &Refusal{append(last.missingFiles(options.With), refusal.Problems...), doubtsOf(refusal.Doubts), refusal.Proposals}
	}
	if err != nil {
		return nil, err
	}
	f.Input = &f.read.Input
	f.Input.Kept = slices.Concat(kept.to(setFlag), kept.to(columnFlag), kept.to(sheetFlag))
	f.Input.Problems = append(f.Input.Problems, last.missingFiles(options.With)...)
	f.takeVerdicts(sources)
	return f, nil
}

// fileOf returns what there is to read in some files.
func fileOf(sources []*source, options Options) items.File {
	file := items.File{PlanDate: options.PlanDate, HasPlanDate: options.HasPlanDate || !options.PlanDate.IsZero(), Marks: map[string]parse.Mark{}}
	if sources[0].csv != nil {
		file.Name = sheetTitle(options.Name)
	}
	for _, s := range sources {
		file.Sheets = append(file.Sheets, s.sheets...)
		for _, sheet := range s.sheets {
			file.Marks[cells.FileOf(sheet.Name)] = s.mark()
		}
	}
	return file
}

// takeVerdicts keeps what the sheets were taken for, and adds what there is to say of each file as a whole.
func (f *File) takeVerdicts(sources []*source) {
	verdicts := f.read.Doubts.Sheets
	f.Doubts, f.read.Doubts = doubtsOf(f.read.Doubts), items.Doubts{}
	f.sheets = slices.Clone(sources[0].superseded)
	for _, s := range verdicts[:len(sources[0].sheets)-len(f.sheets)] {
		f.sheets = append(f.sheets, s.Name)
	}
	if f.csv != nil {
		f.csv.Name = f.sheets[0]
	}
	f.read.Digests = slices.DeleteFunc(f.read.Digests, func(d items.Digest) bool { return cells.FileOf(d.Sheet) != "" })
	for _, s := range sources {
		f.Input.Problems = slices.Concat(f.Input.Problems, s.unusedNote(f.Input), s.listsAgain(verdicts), s.notes())
	}
}

// opened is a workbook with its sheets sorted into the user's and ours.
type opened struct {
	book    *opc.Book
	all     []cells.Sheet
	ours    map[graft.Key]int
	theirs  []cells.Sheet
	builtOn []string          // once ours, until the user put a table on them
	results map[graft.Key]int // ours and those, as both may have the buyer's changes
	memory  *cells.Sheet      // the hidden sheet of the report in it, if any
}

func open(ctx context.Context, data []byte) (*opened, error) {
	book, err := opc.Open(data)
	if err != nil {
		return nil, err
	}
	sheets, err := cells.Sheets(ctx, book)
	if err != nil {
		return nil, err
	}
	o := &opened{book: book, all: sheets, ours: graft.Marked(book), theirs: slices.Clone(sheets), results: map[graft.Key]int{}}
	for key, tab := range o.ours {
		i := slices.IndexFunc(o.theirs, func(s cells.Sheet) bool { return s.Name == book.Sheets[tab].Name })
		if i < 0 || !signed(o.theirs[i]) {
			delete(o.ours, key)
			continue
		}
		o.results[key] = tab
		if graft.BuiltOn(book, tab) {
			delete(o.ours, key)
			o.builtOn = append(o.builtOn, book.Sheets[tab].Name)
			continue
		}
		if key == graft.KeyOf(memorySheet) {
			o.memory = new(o.theirs[i])
		}
		o.theirs = slices.Delete(o.theirs, i, i+1)
	}
	slices.Sort(o.builtOn)
	return o, ctx.Err()
}

// signed reports whether a sheet still says that it is rewritten, or has the buyer's column. The mark
// alone is not enough: a script can put another sheet in a marked one's place.
func signed(s cells.Sheet) (found bool) {
	const rows = 6
	seen := 0
	_, _ = s.Scan(func(row *cells.Row) bool { // a sheet that cannot be read is not known to be ours
		found = slices.ContainsFunc(row.Cells, func(c cells.Cell) bool {
			return strings.Contains(c.Text, report.Rewritten) || c.Text == report.YourQuantity
		})
		seen++
		return !found && seen < rows
	})
	return found
}

// IsReport reports whether the file has result sheets from an earlier run.
func (f *File) IsReport() bool { return f != nil && len(f.ours) > 0 }

// IsText reports whether the file is a CSV file.
func (f *File) IsText() bool { return f != nil && f.csv != nil }

// Extension returns the ending that the planned file must have for Excel to open it.
func (f *File) Extension() string {
	if f == nil || f.csv != nil {
		return ".xlsx"
	}
	book, err := opc.Open(f.data)
	if err != nil {
		return ".xlsx"
	}
	return book.Extension()
}
