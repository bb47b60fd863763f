package items

import (
	"regexp"
	"slices"
	"strings"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/table"
)

// movement is what a line of a stock ledger records.
type movement int

const (
	unnamedMovement movement = iota // it counts as a sale
	sold
	returned
	otherMovement
)

// movementWords are tried in order, on what header.Same makes of a type. The numbers are SAP's.
var movementWords = []struct {
	words *regexp.Regexp
	kind  movement
}{
	{regexp.MustCompile(`purchas|supplier|vendor|transfer|adjus|adjmt|opening|stocktake|reconcil|scrap|writeoff|einkauf|umlagerung`), otherMovement},
	{regexp.MustCompile(`return|credit|refund|retoure|gutschrift|^(?:202|262|602|65[13])$`), returned},
	{regexp.MustCompile(`sale|sold|issue|ship|invoice|consum|usage|deliverynote|verkauf|ausgang|^(?:stock|goods)?out(?:bound|going)?$|^(?:201|261|601)$`), sold},
	{regexp.MustCompile(`recei|restock|replenish|output|production|eingang|^(?:stock|goods)?in(?:bound|coming)?$|^(?:po|grn?|count|buy|bought|1[0-6]\d|[357]\d\d)$`), otherMovement},
}

func movementOf(text string) movement {
	same := header.Same(text)
	for _, m := range movementWords {
		if len(same) < 40 && m.words.MatchString(same) {
			return m.kind
		}
	}
	return unnamedMovement
}

// ledger tells a sheet's sales from its other movements, by their type or their sign.
type ledger struct {
	types   *table.Field // nil if the lines have none
	kinds   map[string]movement
	leftOut []string // the types that are no sales

	lines, negativeLines int
	positive, negative   float64
}

// findLedger takes the Type column, or else one whose first values name both sales and receipts.
func findLedger(t *table.Table, stream *table.Stream) ledger {
	l := ledger{types: t.Field(templates.SaleType), kinds: map[string]movement{}}
	if l.types != nil {
		return l
	}
	const sample, mostTypes = 500, 12
	unknown := slices.DeleteFunc(slices.Clone(t.Labels), func(f *table.Field) bool { return f.Fit != header.None })
	values := make([][]string, len(unknown))
	seen := 0
	_ = stream.Each(func(line *cells.Row) bool { // the reading proper meets any error too
		for i, f := range unknown {
			if c := line.At(f.At); c.Kind == cells.Text && !table.IsFigure(c) && len(values[i]) <= mostTypes && !slices.Contains(values[i], c.Text) {
				values[i] = append(values[i], c.Text)
			}
		}
		seen++
		return seen < sample
	})
	for i, f := range unknown {
		has := func(kind movement) bool {
			return slices.ContainsFunc(values[i], func(text string) bool { return movementOf(text) == kind })
		}
		if len(values[i]) <= mostTypes && has(sold) && has(otherMovement) {
			f.Meaning = header.Meaning{Column: templates.SaleType, Fit: header.Loose}
			l.types = f
			break
		}
	}
	return l
}

func (l *ledger) kindOf(line *cells.Row) movement {
	if l.types == nil {
		return unnamedMovement
	}
	text := line.At(l.types.At).String()
	kind, seen := l.kinds[text]
	if !seen {
		kind = movementOf(text)
		l.kinds[table.Own(text)] = kind
		if kind == otherMovement {
			l.leftOut = append(l.leftOut, table.Quoted(text))
		}
	}
	return kind
}

// count takes in the quantity of a line that counts as a sale.
func (l *ledger) count(units float64) {
	l.lines++
	if units < 0 {
		l.negativeLines++
	}
	l.positive += max(units, 0)
	l.negative += max(-units, 0)
}

// sign returns -1 if sales are written as stock going out. Returns are a small
// part of sales, so a sheet with much of both signs has receipts in it.
func (l *ledger) sign() (float64, *table.Fault) {
	const mostReturns, mostUntyped = 0.35, 0.03
	typed := len(l.leftOut) > 0 // what is left is known to be sales
	switch {
	case l.negative <= mostReturns*l.positive && float64(l.negativeLines) <= mostReturns*float64(l.lines):
		return 1, nil
	case l.positive <= mostUntyped*l.negative, typed && l.positive <= mostReturns*l.negative:
		return -1, nil
	}
	return 0, table.Faultf("Export only the sales, or add a column Type that says Sale or Receipt on each line.",
		"They look like a stock ledger that mixes receipts with sales: %d of %d quantities are negative.", l.negativeLines, l.lines)
}

func (l *ledger) note(t *table.Table, sign float64, log *table.Log) {
	const most = 8
	if len(l.leftOut) > 0 {
		log.Note(t.Place(t.HeaderLine, l.types.At), table.Faultf("Nothing, unless some of those are sales: then call them Sale.",
			"This is a stock ledger that mixes receipts or other movements with sales. The lines of type %s are left out.",
			strings.Join(l.leftOut[:min(len(l.leftOut), most)], ", ")))
	}
	if sign < 0 {
		log.Note(t.Place(t.HeaderLine, t.Field(templates.SaleQuantity).At), table.Faultf("Nothing, if they are stock going out.",
			"The quantities are negative, and are taken for sales."))
	}
}
