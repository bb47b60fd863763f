package sales

import (
	"cmp"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/table"
)

// ledger tells a sheet's sales from its other lines, by their type, their status or their sign.
type ledger struct {
	columns     []*typeColumn
	ordersTwice bool // customers' orders stand beside their deliveries or invoices

	lines, negativeLines int
	positive, negative   float64
}

// typeColumn is a column that says what its lines are.
type typeColumn struct {
	*table.Field
	isOut            func(text string) bool // for a column of statuses
	kinds            map[string]movement
	leftOut, counted []string // its values that are no sales, and those that are
}

func (c *typeColumn) isType() bool { return c.isOut == nil }

var (
	statusHeader    = regexp.MustCompile(`^(?:order|line|invoice|document|financial|fulfil+ment|delivery|sales?)?(?:status|state)$|^(?:version|scenario|statut|[ée]tat|estado|stato)$`)
	cancelledHeader = regexp.MustCompile(`^(?:is)?(?:cancell?ed|void(?:ed)?|storniert)(?:at|on|date)?$`)
	notSo           = regexp.MustCompile(`^(?:no?|false|0|nein|falsch|null|na)?$`)
)

// findLedger takes the columns of types and of statuses. If no header says Type, it
// takes a column whose first values name both sales and receipts.
func findLedger(t *table.Table, lines iter.Seq[*cells.Row]) (l ledger) {
	lacksType := t.Field(templates.SaleType) == nil
	for i, texts := range firstTexts(t, lines) {
		f, kinds := t.Labels[i], table.Tally(slices.DeleteFunc(texts, isVoid), movementOf) // Budget or Draft may as well be a range of goods
		column := &typeColumn{Field: f}
		switch name := header.Same(f.Text); {
		case f.Column == templates.SaleType && f.Fit != header.Ignored:
		case f.Fit != header.None:
			continue
		case lacksType && kinds[sold]+kinds[ordered] > 0 && kinds[otherMovement] > 0:
			f.Meaning, lacksType = header.Meaning{Column: templates.SaleType, Fit: header.Loose}, false
		case statusHeader.MatchString(name):
			column.isOut = isVoid
		case cancelledHeader.MatchString(name):
			column.isOut = func(text string) bool { return !notSo.MatchString(header.Same(text)) }
		default:
			continue
		}
		if column.isType() {
			f.Fit = max(f.Fit, header.Loose)
			l.ordersTwice = l.ordersTwice || kinds[ordered] > 0 && kinds[sold] > 0
		}
		l.columns = append(l.columns, column)
	}
	return l
}

// firstTexts returns the different words under each header in the first lines, or none where there are many.
func firstTexts(t *table.Table, lines iter.Seq[*cells.Row]) [][]string {
	const sample, mostTypes = 500, 12
	texts, hasMany, seen := make([][]string, len(t.Labels)), make([]bool, len(t.Labels)), 0
	for line := range lines {
		for i, f := range t.Labels {
			c := line.At(f.At)
			if c.Kind == cells.Text && !hasMany[i] && !table.IsFigure(c) && !slices.Contains(texts[i], withoutSerial(c.Text)) {
				texts[i] = append(texts[i], withoutSerial(c.Text))
			}
			if len(texts[i]) > mostTypes {
				texts[i], hasMany[i] = nil, true
			}
		}
		if seen++; seen == sample {
			break
		}
	}
	return texts
}

func (l *ledger) kindOf(line *cells.Row) (kind movement) {
	for _, column := range l.columns {
		text := column.TextIn(line)
		if column.isType() {
			text = withoutSerial(text)
		}
		kind = max(kind, table.Recall(&column.kinds, text, func(string) movement { return column.meet(text, l.ordersTwice) }))
		if kind == otherMovement {
			break
		}
	}
	return kind
}

// meet returns what a value says that the column has not had before.
func (c *typeColumn) meet(text string, ordersTwice bool) (kind movement) {
	if c.isType() {
		kind = movementOf(text)
	}
	switch {
	case kind == otherMovement, kind == ordered && ordersTwice, !c.isType() && c.isOut(text):
		c.leftOut = append(c.leftOut, text)
		return otherMovement
	case kind != returned && text != "":
		c.counted = append(c.counted, text)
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
	const mostReturns, mostUntyped, linesToAWriteOff = 0.35, 0.03, 10
	typed := slices.ContainsFunc(l.columns, func(c *typeColumn) bool { return c.isType() && len(c.leftOut) > 0 }) // what is left is known to be sales
	switch {
	case l.negativeLines*linesToAWriteOff <= l.lines, // however large, they are returns or write-offs
		l.negative <= mostReturns*l.positive && float64(l.negativeLines) <= mostReturns*float64(l.lines):
		return 1, nil
	case l.positive <= mostUntyped*l.negative, typed && l.positive <= mostReturns*l.negative:
		return -1, nil
	}
	return 0, table.Faultf("Export only the sales, or add a column Type that says Sale or Receipt on each line.",
		"They look like a stock ledger that mixes receipts with sales: %d of %d quantities are negative.", l.negativeLines, l.lines)
}

func (l *ledger) note(t *table.Table, sign float64, log *table.Log) {
	some := func(texts []string) string { return table.Listed(texts, 6, table.Quoted) }
	for _, c := range l.columns {
		place := t.Header(c.Field)
		switch {
		case len(c.leftOut) == 0:
		case c.isType():
			log.Note(place, table.Faultf("Nothing, unless some of those are sales: then call them Sale.",
				"This is a stock ledger that mixes receipts or other movements with sales. The lines of type %s are left out.", some(c.leftOut)))
		default:
			log.Note(place, table.Faultf(fmt.Sprintf(`Nothing, unless they are sales: then use --column "%s=ignore".`, c.Text),
				"The lines with %s under %s are no sales, and are left out.", some(c.leftOut), table.Quoted(c.Text)))
		}
		if c.isType() && len(c.counted) > 1 {
			log.Note(place, table.Faultf("Remove the lines of any type that is stock coming in, or that lists the same sales again.",
				"The lines of type %s all count as sales.", some(c.counted)))
		}
	}
	if sign < 0 {
		log.Note(t.Header(t.Field(templates.SaleQuantity)), table.Faultf("Nothing, if they are stock going out.",
			"The quantities are negative, and are taken for sales."))
	}
}

// movement is what a line of a stock ledger records. Where a line's columns
// differ, the last in this order counts.
type movement uint8

const (
	unnamedMovement movement = iota // it counts as a sale
	sold
	ordered // by a customer; a sale, unless its delivery or its invoice is listed too
	returned
	otherMovement
)

// voidWords match a type or a status of what never left the stock.
//
//nolint:misspell // Not all are English.
const voidWords = `cancel|^void|quot(?:e|ation)|^estimate|^budget$|forecast|^plan(?:ned)?$|rejected|storn|annul|anulad|^angebot$|^devis$|^offerte$|^presupuesto$|^orçamento$|^preventivo$`

var voidStatus = regexp.MustCompile(voidWords + `|draft|budget|target`)

func isVoid(status string) bool { return voidStatus.MatchString(header.Same(status)) }

// movementWords are tried in order, on what header.Same makes of a type. The numbers are SAP's.
var movementWords = []struct {
	words *regexp.Regexp
	kind  movement
}{
	{regexp.MustCompile(voidWords), otherMovement},
	{regexp.MustCompile(`purchas|supplier|vendor|transfer|adjus|adjmt|opening|stocktake|reconcil|scrap|writeoff|damage|expired|^bill$`), otherMovement},
	{regexp.MustCompile(`einkauf|umlagerung|umbuchung|inventur|korrektur|achat|inventaire|compra|ajust|traspaso|acquist|rettifica|trasferiment|inkoop|correctie`), otherMovement},
	{regexp.MustCompile(`return|credit(?:memo|note)|refund|retour|gutschrift|^avoir|devolu|^res[oi]$|^(?:202|262|602|65[13])$`), returned},
	{regexp.MustCompile(`^(?:sales|customer)order$`), ordered},
	{regexp.MustCompile(`sale|sold|issue|ship|fulfil|dispatch|invoice|consum|usage|deliverynote|^(?:stock|goods|wh)?out(?:bound|going|ward)?$|^(?:so|inv|201|261|601)$`), sold},
	{regexp.MustCompile(`verkauf|ausgang|abgang|entnahme|verbrauch|^vent[ae]|sortie|salida|^venda|sa[ií]da|vendita|uscita|scarico|verkoop|uitgifte|^uit$`), sold},
	{regexp.MustCompile(`recei|restock|replenish|output|production|^(?:stock|goods|wh)?in(?:bound|coming|ward)?$|^(?:po|grn?|count|buy|bought|1[0-6]\d|[357]\d\d)$`), otherMovement},
	{regexp.MustCompile(`eingang|zugang|entr[ée]e|r[ée]cep[tc]ion|entra[dt]a|carico|ontvangst`), otherMovement},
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

// withoutSerial returns the letters of a document's number, such as the PO of PO-1042.
func withoutSerial(text string) string {
	return cmp.Or(strings.TrimRight(text, "0123456789 -/#"), text)
}

// These match what header.Same makes of a header.
var (
	returnsHeader = regexp.MustCompile(`^(?:sales|customer|total)?(?:qty|quantity|units?|items?|pcs)?(?:return(?:s|ed)?|refunded|retouren|retours?|devoluciones|resi)(?:qty|quantity|units?|items?|pcs|menge)?$`)
	countWord     = regexp.MustCompile(`qty|quantit|unit|item|pcs|menge`)
	takingsHeader = regexp.MustCompile(`^(?:gross|net|total)?(?:sales|revenue|turnover|amount)(?:value|amount)?$|^discounts$`)
	netHeader     = regexp.MustCompile(`^net|net$`)
)

// findReturns takes the column of units that came back, unless the quantity is net of them already.
func (s *sheet) findReturns() *table.Field {
	f := s.Unknown(returnsHeader)
	if f == nil || netHeader.MatchString(header.Same(s.quantity.Text)) {
		return nil
	}
	place := s.Header(f)
	mayBeMoney := !countWord.MatchString(header.Same(f.Text)) && s.Unknown(takingsHeader) != nil
	if mayBeMoney || header.UnitOf(f.Text).Currency != 0 || !s.ScanFor(f, table.IsFigure) && s.ScanFor(f, func(cells.Cell) bool { return true }) {
		s.log.Note(place, table.Faultf(`If it is, give it numbers and head it "Units returned".`,
			"%s is not taken off the sales, as it may not be a count of units.", table.Quoted(f.Text)))
		return nil
	}
	f.Meaning = header.Meaning{Column: templates.SaleQuantity, Fit: header.Sure, Unit: s.quantity.Unit}
	f.Mark, f.Remark = s.quantity.Mark, "as returns, which are taken off"
	s.log.Note(place, table.Faultf(fmt.Sprintf(`Nothing, unless the sales are net of them already: then use --column "%s=ignore".`, f.Text),
		"The returns under %s are taken off %s.", table.Quoted(f.Text), table.Quoted(s.quantity.Text)))
	return f
}
