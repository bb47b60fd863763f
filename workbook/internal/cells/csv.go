package cells

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
)

// CSV is a text file of separated values, seen as one sheet of text cells.
type CSV struct {
	Sheet
	Separator rune
	CodePage  string // the encoding, if it had to be guessed
}

var separatorHint = regexp.MustCompile(`\A"?sep=([,;|\t])"?[,;]*\r?\n`)

// OpenCSV decodes a text file and finds its separator: the one that gives the
// most fields that isHeader knows. encoding may be empty.
func OpenCSV(ctx context.Context, name string, data []byte, encoding string, isHeader func(string) bool) (*CSV, error) {
	text, guessed, err := toUTF8(data, encoding)
	if err != nil {
		return nil, err
	}
	start := strings.ToLower(Trim(string(text[:min(len(text), 200)])))
	switch {
	case len(bytes.TrimSpace(text)) == 0:
		return nil, errors.New("the file is empty. Export it again, or save your item list as .xlsx")
	case strings.HasPrefix(start, "<?xml"), strings.HasPrefix(start, "<html"), strings.HasPrefix(start, "<!doctype"), strings.HasPrefix(start, "<table"):
		return nil, errors.New("it is a web page or XML, whatever its name says. Open it in Excel and use Save As, Excel Workbook (.xlsx)")
	}
	if bytes.Count(text, []byte("\r")) > bytes.Count(text, []byte("\r\n")) {
		text = bytes.ReplaceAll(bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
	}
	file := &CSV{CodePage: guessed}
	if hint := separatorHint.FindSubmatch(text); hint != nil {
		file.Separator, text = rune(hint[1][0]), text[len(hint[0]):]
	} else {
		file.Separator = findSeparator(text[:min(len(text), 64<<10)], isHeader)
	}
	file.Sheet = Sheet{Name: name, Scan: scanAhead(func(visit func(*Row) bool) (Whole, error) {
		return scanCSV(ctx, text, file.Separator, visit)
	})}
	return file, nil
}

func findSeparator(head []byte, isHeader func(string) bool) rune {
	best, bestScore := ',', -1
	for _, separator := range "\t;,|" {
		known, split, rows := 0, 0, 0
		// The head may end inside a quoted field, which is no fault of the file's.
		_, _ = scanCSV(context.Background(), head, separator, func(row *Row) bool {
			for _, c := range row.Cells {
				if row.Fields > 1 && isHeader(c.Text) {
					known++
				}
			}
			split += min(row.Fields-1, 1)
			rows++
			return rows < 40
		})
		if score := 100*known + split; score > bestScore {
			best, bestScore = separator, score
		}
	}
	return best
}

// scanCSV numbers rows as a spreadsheet program would: an empty line is a row,
// and a line break within quotes is not.
func scanCSV(ctx context.Context, text []byte, separator rune, visit func(*Row) bool) (Whole, error) {
	r := csv.NewReader(bytes.NewReader(text))
	r.Comma, r.FieldsPerRecord, r.LazyQuotes, r.ReuseRecord = separator, -1, true, true
	hasQuotes := bytes.IndexByte(text, '"') >= 0
	r.TrimLeadingSpace = hasQuotes && separator != '\t' // it is slow, and needed only to find a quote after a space
	var row Row
	for breaks := 0; ctx.Err() == nil; {
		start := r.InputOffset()
		fields, err := r.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return Whole{}, fmt.Errorf("the file cannot be read as CSV: %w", err)
		}
		line, _ := r.FieldPos(0)
		row = Row{Index: line - 1 - breaks, Fields: len(fields), Share: float64(r.InputOffset()) / float64(len(text)), Cells: row.Cells[:0]}
		before := breaks
		for i, field := range fields {
			if hasQuotes {
				breaks += strings.Count(field, "\n")
			}
			if cell := csvCell(field, i); cell.Text != "" {
				row.Cells = append(row.Cells, cell)
			}
		}
		if breaks > before && swallowsLines(text[start:r.InputOffset()], separator) {
			return Whole{}, fmt.Errorf(`line %d opens a quotation mark (") that is not closed at the end of its field, so the lines after it run together. Close or remove it`, line)
		}
		if len(row.Cells) > 0 && !visit(&row) {
			break
		}
	}
	return Whole{}, ctx.Err()
}

// swallowsLines reports whether a record of several lines is one only because a
// stray quote was let through.
func swallowsLines(record []byte, separator rune) bool {
	r := csv.NewReader(bytes.NewReader(record))
	r.Comma, r.TrimLeadingSpace = separator, separator != '\t'
	_, err := r.Read()
	return errors.Is(err, csv.ErrQuote)
}

func csvCell(field string, column int) Cell {
	cell := Cell{Kind: Text, Column: int32(column), Text: Trim(strings.TrimSuffix(field, "\x1a"))}
	if code, ok := strings.CutPrefix(cell.Text, `="`); ok && strings.Count(code, `"`) == 1 && strings.HasSuffix(code, `"`) {
		cell.Text = code[:len(code)-1] // how exports keep Excel from dropping leading zeros
	}
	return cell
}
