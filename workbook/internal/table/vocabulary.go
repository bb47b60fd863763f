package table

import (
	"cmp"
	"slices"
	"strings"

	"lotwise/templates"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
)

// Told is what the user says that a header means.
type Told struct {
	header.Meaning
	Header string // as typed
	sheet  string // if it is for one sheet alone, as in "Stock!Qty"
	same   string
}

// Tell returns that a header means a column of any kind of sheet, or "ignore". It reports
// whether means is either.
func Tell(text, means string) (Told, bool) {
	told := Told{Header: text}
	if sheet, rest, _ := strings.Cut(text, "!"); header.Same(rest) != "" {
		told.sheet, text = header.Same(sheet), rest
	}
	told.same = header.Same(text)
	for _, names := range []*header.Names{header.Items, header.History, header.OpenOrders} {
		isVague := told.Column >= templates.RowType && told.Fit < header.Sure // as Date is on an item sheet
		if m := names.Read(means); !told.Known() || isVague && m.Known() {
			told.Meaning = m
		}
	}
	if header.Same(means) == "ignore" {
		told.Meaning = header.Meaning{Fit: header.Ignored}
		return told, true
	}
	if !told.Known() {
		return told, false
	}
	told.Fit = header.Sure
	// The header keeps its own unit, as in "Bedarf (monthly)", unless the meaning names one.
	own := header.UnitOf(text)
	if told.Unit == (parse.Unit{}) && header.Suits(told.Column, own) {
		told.Unit = own
	}
	if measured := (parse.Unit{Measure: own.Measure, Lot: own.Lot}); told.Column != templates.PackSize && header.Suits(told.Column, measured) {
		told.Unit.Measure, told.Unit.Lot = cmp.Or(told.Unit.Measure, own.Measure), cmp.Or(told.Unit.Lot, own.Lot)
	} else if told.Column == templates.PackSize && own.Measure.Dimension() == parse.Cases { // as in "Bottles per crate"
		told.Unit.Measure = 0
	}
	return told, true
}

// Vocabulary gives the meaning of headers on one kind of sheet: the user's
// first, then the column table's.
type Vocabulary struct {
	names    *header.Names
	meanings []Told
	used     map[string]bool
	cache    map[string]header.Meaning

	sheet      string   // as header.Same has it
	stockNames []string // more headers for On hand, as header.Same has them
}

// For returns a vocabulary for another kind of sheet, with the same meanings of the user's.
func (v *Vocabulary) For(names *header.Names) *Vocabulary {
	return &Vocabulary{names: names, meanings: v.meanings, used: v.used, cache: map[string]header.Meaning{}}
}

func (v *Vocabulary) on(sheet string) *Vocabulary {
	other := *v
	other.sheet = header.Same(sheet)
	return &other
}

// WithStockAs returns the vocabulary for a sheet whose name says that a bare quantity is the stock.
func (v *Vocabulary) WithStockAs(names ...string) *Vocabulary {
	other := v.For(v.names)
	other.stockNames = names
	return other
}

// NewVocabulary returns a vocabulary. Of two meanings for one header, the first counts.
func NewVocabulary(names *header.Names, told []Told) *Vocabulary {
	return &Vocabulary{names: names, meanings: told, used: map[string]bool{}, cache: map[string]header.Meaning{}}
}

// Met reports whether a header that the user explained has been seen.
func (v *Vocabulary) Met(told Told) bool { return v.used[told.Header] }

func (v *Vocabulary) told(text string) (header.Meaning, bool) {
	if len(v.meanings) == 0 || text == "" {
		return header.Meaning{}, false
	}
	name := header.Same(text)
	for _, m := range v.meanings {
		isHere := m.same == name && (m.sheet == "" || m.sheet == v.sheet)
		if !isHere && m.Header != text {
			continue
		}
		if m.Fit != header.Ignored && !v.names.Has(m.Column) { // this kind of sheet may have its own column of that name
			m.Column = v.names.Counterpart(m.Column)
		}
		if m.Fit == header.Ignored || v.names.Has(m.Column) {
			v.used[m.Header] = true
			return m.Meaning, true
		}
	}
	return header.Meaning{}, false
}

// MeaningOf returns what a header stands for.
func (v *Vocabulary) MeaningOf(text string) header.Meaning {
	if m, ok := v.told(text); ok {
		return m
	}
	return Recall(&v.cache, text, func(string) header.Meaning {
		if len(v.stockNames) > 0 && slices.Contains(v.stockNames, header.Same(text)) {
			return header.Meaning{Column: templates.OnHand, Fit: header.Guess}
		}
		return v.names.Read(text)
	})
}
