package workbook

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"lotwise/report"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/classify"
	"lotwise/workbook/internal/items"
	"lotwise/workbook/internal/opc"
)

// A report keeps what the next run needs on a hidden sheet, in plain text cells,
// because those survive any spreadsheet program. docs/workbook-format.md
// describes it. Every later release must read every earlier formatVersion.
const (
	memorySheet   = "lotwise data"
	formatVersion = 3

	versionRow  = "format version"
	dateRow     = "plan date"
	fieldsRow   = "fields"
	digestRow   = "input sheet"
	itemRow     = "item"
	headlineRow = "headline"

	earlierPrefix = "earlier " // on the rows of the month before
	sameRow       = "earlier item, the same"
)

// memoryRow is one row of the hidden sheet: its kind, a name, a supplier and values.
type memoryRow [4]string

func headRows(s *report.Snapshot, prefix string) []memoryRow {
	rows := []memoryRow{{prefix + dateRow, "", "", s.PlanDate.Format(time.DateOnly)}, {prefix + fieldsRow, "", "", s.Fields}}
	for _, h := range s.Headlines {
		rows = append(rows, memoryRow{prefix + headlineRow, h.Name, "", strconv.FormatFloat(h.Value, 'g', -1, 64)})
	}
	return rows
}

func memoryTable(s *report.Snapshot, digests []items.Digest, answers []memoryRow) *report.Table {
	head := append([]memoryRow{{versionRow, "", "", strconv.Itoa(formatVersion)}}, headRows(s, "")...)
	for _, d := range digests {
		head = append(head, memoryRow{digestRow, d.Sheet, "", fmt.Sprintf("x%x", d.Value)})
	}
	head = append(head, answers...)
	lines := linesByRow(s.Lines)
	var earlier []report.Record
	if s.Earlier != nil {
		head = append(head, headRows(s.Earlier, earlierPrefix)...)
		earlier = s.Earlier.Records
	}
	rowAt := func(i int) memoryRow {
		if i < len(head) {
			return head[i]
		}
		i -= len(head)
		if i < len(s.Records) {
			return memoryRow{itemRow, s.Records[i].Item, s.Records[i].Supplier, s.Records[i].Values}
		}
		i -= len(s.Records)
		if i >= len(earlier) {
			own := lines[i-len(earlier)]
			return memoryRow{linesRow, own[0].Item, own[0].Supplier}
		}
		if i < len(s.Records) && earlier[i] == s.Records[i] { // most are, and this keeps the sheet small
			return memoryRow{sameRow}
		}
		return memoryRow{earlierPrefix + itemRow, earlier[i].Item, earlier[i].Supplier, earlier[i].Values}
	}
	t := &report.Table{
		Name: memorySheet, Title: "Data for the next run", Rows: len(head) + len(s.Records) + len(earlier) + len(lines),
		About: "What next month's report is compared with. Please leave it as it is.",
	}
	for i, name := range []string{"Kind", "Name", "Supplier", "Values"} { // the last is folded, so that no row is measured for it
		t.Columns = append(t.Columns, report.Column{Header: name, Folded: i == 3, Cell: func(row int) report.Cell { return report.Cell{Text: rowAt(row)[i]} }})
	}
	values := t.Columns[3].Cell
	t.Columns[3].Cell = func(row int) report.Cell { // apart, so that they are worked out only once
		if at := row - (t.Rows - len(lines)); at >= 0 {
			return report.Cell{Text: linesText(lines[at])}
		}
		return values(row)
	}
	return t
}

// Previous is a report that an earlier run wrote.
type Previous struct {
	Snapshot report.Snapshot

	version int
	sheets  []cells.Sheet
	digests map[string]uint64
	answers answers
	others  []string // the files that were read with it
}

// ErrNotReport is the error of ReadPrevious for any other file.
var ErrNotReport = errors.New(`it is not a lotwise report, or its hidden sheet "lotwise data" was removed. Give a file that lotwise wrote, such as NAME-plan.xlsx`)

// ReadPrevious reads a report to compare with.
func ReadPrevious(ctx context.Context, data []byte) (*Previous, error) {
	if !opc.IsWorkbook(data) {
		return nil, ErrNotReport
	}
	book, err := open(ctx, data)
	if err != nil {
		return nil, err
	}
	if book.memory == nil {
		return nil, ErrNotReport
	}
	p := &Previous{sheets: book.theirs, digests: map[string]uint64{}}
	earlier := &report.Snapshot{}
	for _, sheet := range book.result(memorySheet) {
		_, failed := sheet.Scan(func(row *cells.Row) bool {
			p.take(row, earlier)
			return max(len(p.Snapshot.Records), len(earlier.Records)) <= classify.MaxItems
		})
		err = cmp.Or(err, failed)
	}
	if earlier.Fields != "" && !earlier.PlanDate.IsZero() {
		p.Snapshot.Earlier = earlier
	}
	switch {
	case err != nil:
		return nil, err
	case p.version > formatVersion:
		return nil, fmt.Errorf("a newer lotwise wrote it (format version %d). Use that one to compare with it", p.version)
	case p.version < 1 || p.Snapshot.Fields == "" || p.Snapshot.PlanDate.IsZero():
		return nil, ErrNotReport
	}
	return p, p.readChanges(book)
}

// take reads a row of the hidden sheet. A damaged version or date is found missing
// afterwards, and a damaged digest counts as an edit.
func (p *Previous) take(row *cells.Row, earlier *report.Snapshot) {
	kind, name, value := row.At(0).Text, row.At(1).String(), row.At(3).String()
	if n := len(earlier.Records); kind == sameRow && n < len(p.Snapshot.Records) {
		earlier.Records = append(earlier.Records, p.Snapshot.Records[n])
		return
	}
	s := &p.Snapshot
	if rest, ok := strings.CutPrefix(kind, earlierPrefix); ok {
		s, kind = earlier, rest
	}
	switch kind {
	case itemRow:
		s.Records = append(s.Records, report.Record{Item: name, Supplier: row.At(2).String(), Values: value})
	case headlineRow:
		if v, err := strconv.ParseFloat(value, 64); err == nil {
			s.Headlines = append(s.Headlines, report.Headline{Name: name, Value: v})
		}
	case linesRow:
		if lines, isWhole := readLines(name, row.At(2).String(), value); isWhole {
			s.Lines = append(s.Lines, lines...)
		}
	case answerRow:
		p.answers = append(p.answers, flagGiven{name, value})
	case otherFileRow:
		p.others = append(p.others, name)
	case dateRow:
		s.PlanDate, _ = time.Parse(time.DateOnly, value)
	case fieldsRow:
		s.Fields = value
	case versionRow:
		p.version, _ = strconv.Atoi(value)
	case digestRow:
		p.digests[name], _ = strconv.ParseUint(strings.TrimPrefix(value, "x"), 16, 64)
	}
}

// lastRun returns what the report in the workbook, if any, remembers apart from its items and orders.
func (o *opened) lastRun() *Previous {
	p := &Previous{digests: map[string]uint64{}}
	if o.memory == nil {
		return p
	}
	_, err := o.memory.Scan(func(row *cells.Row) bool {
		p.take(row, &report.Snapshot{})
		return len(p.Snapshot.Records) == 0 // the rest comes before the items
	})
	if err != nil || p.version > formatVersion {
		return &Previous{}
	}
	return p
}

// hadResults reports whether the workbook is a report whose formulas all had their results when
// it was written. A request to recalculate is then lotwise's own, and no sign that they are missing.
func (o *opened) hadResults() bool {
	p := o.lastRun()
	for _, digest := range p.digests {
		if !cells.HasResults(digest) {
			return false
		}
	}
	return p.version > 1
}

// EditsMissingFrom returns the sheets that someone added to the report, or whose
// inputs they changed there, and that f does not have in that state. Replacing
// the report would lose that work.
func (p *Previous) EditsMissingFrom(f *File) (sheets []string, err error) {
	if p == nil {
		return nil, nil
	}
	if f == nil || f.read == nil {
		return nil, errors.New("workbook: the File did not come from Read")
	}
	for _, s := range p.sheets {
		if _, isInput := p.digests[s.Name]; !isInput {
			if !slices.Contains(f.sheets, s.Name) {
				sheets = append(sheets, s.Name)
			}
			continue
		}
		digest, edited, err := p.examine(s)
		if err != nil {
			return nil, err
		}
		inFile := slices.ContainsFunc(f.read.Digests, func(d items.Digest) bool {
			return d.Sheet == s.Name && cells.SameValues(d.Value, digest)
		})
		if edited && !inFile {
			sheets = append(sheets, s.Name)
		}
	}
	return sheets, nil
}

// examine returns the digest of an input sheet, and whether it was edited after the report was written.
func (p *Previous) examine(s cells.Sheet) (digest uint64, edited bool, err error) {
	var first uint64
	whole, err := s.Scan(func(row *cells.Row) bool {
		if p.version == 1 {
			first = row.FirstDigest(first)
		}
		return true
	})
	if p.version == 1 {
		return whole.Digest, first != p.digests[s.Name], err
	}
	return whole.Digest, !cells.SameValues(whole.Digest, p.digests[s.Name]), err
}

// Continue says that f is the report p, and is being updated in place. Edits made
// in it then go on counting as edits, should another file's report replace it.
func (f *File) Continue(p *Previous) {
	if f == nil || f.read == nil || p == nil {
		return
	}
	for i, d := range f.read.Digests {
		written, ok := p.digests[d.Sheet]
		// A digest of version 1 matches no sheet in a later version, so it is kept only to mark an edit.
		if ok && (p.version > 1 || p.isEdited(d.Sheet)) {
			f.read.Digests[i].Value = cells.WithResultsOf(written, d.Value)
		}
	}
}

func (p *Previous) isEdited(sheet string) bool {
	i := slices.IndexFunc(p.sheets, func(s cells.Sheet) bool { return s.Name == sheet })
	if i < 0 {
		return true
	}
	_, edited, err := p.examine(p.sheets[i])
	return edited || err != nil
}
