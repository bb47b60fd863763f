package table

import (
	"fmt"
	"slices"
	"strings"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
)

// Some names are common words, which a planner's file may use for something else:
// Delivery days may be a lead time, and Closed a yes or a no. Such a column is
// tentative. It never stands in the way of a sheet, and counts only if it holds
// values of its kind.

// tentative reports whether a field is of such a column.
func (f *Field) tentative() bool {
	isGuessedStock := f.Column == templates.OnHand && f.Fit == header.Guess
	return header.Tentative(f.Column) || isGuessedStock
}

// settleKeys moves the columns that only tell an item's rows apart from Fields to Keys. Of several
// places, such as Warehouse and Location, the widest is the Location, and the others are like lots.
func (t *Table) settleKeys() {
	isKey := func(f *Field) bool { return f.Known() && header.TellsApart(f.Column) }
	t.Keys = slices.DeleteFunc(slices.Clone(t.Fields), func(f *Field) bool { return !isKey(f) })
	t.Fields = slices.DeleteFunc(t.Fields, isKey)
	claim := func(f *Field) int {
		switch {
		case f.told:
			return 0
		case strings.Contains(header.Same(f.Text), "location"):
			return 3
		}
		return 1 + int(header.Sure-f.Fit)
	}
	slices.SortStableFunc(t.Keys, func(a, b *Field) int { return claim(a) - claim(b) })
	for _, f := range t.Keys {
		if f.Column == templates.RowLocation && f != t.Key(f.Column) {
			f.Column = templates.RowLot
		}
	}
}

// settleTentative leaves at most one field for each tentative column, with a note on the rest.
func (t *Table) settleTentative(log *Log) {
	leaveOut := func(f *Field, why *Fault) {
		f.Fit = header.Ignored
		log.Note(t.Place(t.HeaderLine, f.At), why)
	}
	for _, f := range t.Fields {
		if !f.tentative() {
			continue
		}
		if f.Fit == header.Unclear {
			f.Fit = header.None
		} else if line, bad := t.holdsNoValue(f); bad != nil {
			f.Fit = header.Ignored
			log.Note(t.Place(line, f.At), Faultf(bad.Fix+" If the column is about something else, nothing.",
				"The column %s is not used, as it holds no value of that kind. %s", Quoted(f.Text), bad.Text))
		}
	}
	for _, f := range t.Fields {
		if !f.tentative() || !f.Known() {
			continue
		}
		for _, rival := range t.Fields {
			if rival == f || rival.Column != f.Column || rival.Fit != f.Fit {
				continue
			}
			leaveOut(rival, Faultf(fmt.Sprintf(`To use it instead, use --column "%s=ignore".`, f.Text),
				"The column %s is not used, as %s is taken for %s.", Quoted(rival.Text), Quoted(f.Text), f.Column))
		}
	}
	t.Fields = slices.DeleteFunc(t.Fields, func(f *Field) bool { return f.Fit < header.Unclear })
}

// holdsNoValue returns the first fault of a field that has only faults.
func (t *Table) holdsNoValue(f *Field) (line int, first *Fault) {
	for i := range t.Lines {
		c := t.Lines[i].At(f.At)
		v := f.Read(c)
		switch {
		case f.Column == templates.RowCurrency && v.Filled && parse.CurrencyNamed(v.Text) == 0:
			line, first = t.Lines[i].Index, Faultf("Type codes such as EUR or USD.", "%s is no currency that lotwise knows.", Quoted(v.Text))
		case v.Filled || c.Kind == cells.Uncalculated || v.Bad != nil && v.Bad.ofKind:
			return 0, nil
		case first == nil && v.Bad != nil:
			line, first = t.Lines[i].Index, v.Bad
		}
	}
	return line, first
}

// LeaveOut drops a field, with a remark for How it was read.
func (t *Table) LeaveOut(f *Field, remark string) {
	f.Fit, f.Remark = header.Ignored, remark
	t.Fields = slices.DeleteFunc(t.Fields, func(other *Field) bool { return other == f })
}
