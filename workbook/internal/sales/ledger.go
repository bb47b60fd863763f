package sales

import (
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"
	"unicode"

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
	read             func(text string) movement
	isType           bool // and not a status
	kinds            map[string]movement
	leftOut, counted []string // its values that are no sales, and those that are
}

var (
	statusHeader    = regexp.MustCompile(`^(?:order|line|invoice|document|financial|fulfil+ment|delivery|sales?)?(?:status|state)$|^(?:version|scenario|statut|[ée]tat|estado|stato)$`)
	cancelledHeader = regexp.MustCompile(`^(?:is)?(?:cancell?ed|void(?:ed)?|storniert)(?:at|on|date)?$`)
	notSo           = regexp.MustCompile(`^(?:no?|false|0|nein|falsch|null|na)?$`)
)

func statusOf(text string) movement {
	if voidStatus.MatchString(header.Same(text)) {
		return otherMovement
	}
	return unnamedMovement
}

func cancelledIf(text string) movement {
	if notSo.MatchString(header.Same(text)) {
		return unnamedMovement
	}
	return otherMovement
}

// findLedger takes the columns of types and of statuses. If no header says Type, it
// takes a column whose first values name both sales and receipts.
func findLedger(t *table.Table, lines iter.Seq[*cells.Row]) (l ledger) {
	lacksType := t.Field(templates.SaleType) == nil
	for i, kinds := range firstKinds(t, lines) {
		f := t.Labels[i]
		name := header.Same(f.Text)
		unknown := f.Fit == header.None
		column := &typeColumn{Field: f, read: movementOf, kinds: map[string]movement{}}
		switch {
		case f.Column == templates.SaleType && f.Fit != header.Ignored:
			column.isType = true
		case unknown && lacksType && (kinds[sold] || kinds[ordered]) && kinds[otherMovement]:
			column.isType, lacksType = true, false
		case unknown && statusHeader.MatchString(name):
			column.read = statusOf
		case unknown && cancelledHeader.MatchString(name):
			column.read = cancelledIf
		default:
			continue
		}
		if column.isType {
			f.Meaning = header.Meaning{Column: templates.SaleType, Fit: max(f.Fit, header.Loose)}
			l.ordersTwice = l.ordersTwice || kinds[ordered] && kinds[sold]
		}
		l.columns = append(l.columns, column)
	}
	return l
}

// firstKinds returns, for each header, the movements that its first values name. A column
// with many different values names none.
func firstKinds(t *table.Table, lines iter.Seq[*cells.Row]) []map[movement]bool {
	const sample, mostTypes = 500, 12
	values := make([][]string, len(t.Labels))
	seen := 0
	for line := range lines {
		for i, f := range t.Labels {
			c := line.At(f.At)
			if c.Kind != cells.Text || len(values[i]) > mostTypes || table.IsFigure(c) {
				continue
			}
			if text := withoutSerial(c.Text); !slices.Contains(values[i], text) {
				values[i] = append(values[i], strings.Clone(text))
			}
		}
		if seen++; seen == sample {
			break
		}
	}
	kinds := make([]map[movement]bool, len(values))
	for i, texts := range values {
		kinds[i] = map[movement]bool{}
		for _, text := range texts {
			if len(texts) <= mostTypes && statusOf(text) != otherMovement { // Budget or Draft may as well be a range of goods
				kinds[i][movementOf(text)] = true
			}
		}
	}
	return kinds
}

func (l *ledger) kindOf(line *cells.Row) (kind movement) {
	for _, column := range l.columns {
		kind = max(kind, column.kindOf(line, l.ordersTwice))
		if kind == otherMovement {
			break
		}
	}
	return kind
}

func (c *typeColumn) kindOf(line *cells.Row, ordersTwice bool) movement {
	text := line.At(c.At).String()
	if c.isType {
		text = withoutSerial(text)
	}
	if kind, seen := c.kinds[text]; seen {
		return kind
	}
	kind := c.read(text)
	if kind == ordered && ordersTwice {
		kind = otherMovement
	}
	c.kinds[strings.Clone(text)] = kind
	switch {
	case kind == otherMovement:
		c.leftOut = append(c.leftOut, table.Quoted(text))
	case kind != returned && text != "":
		c.counted = append(c.counted, table.Quoted(text))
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
	typed := slices.ContainsFunc(l.columns, func(c *typeColumn) bool { return c.isType && len(c.leftOut) > 0 }) // what is left is known to be sales
	switch {
	case l.negativeLines*linesToAWriteOff <= l.lines: // however large, they are returns or write-offs
		return 1, nil
	case l.negative <= mostReturns*l.positive && float64(l.negativeLines) <= mostReturns*float64(l.lines):
		return 1, nil
	case l.positive <= mostUntyped*l.negative, typed && l.positive <= mostReturns*l.negative:
		return -1, nil
	}
	return 0, table.Faultf("Export only the sales, or add a column Type that says Sale or Receipt on each line.",
		"They look like a stock ledger that mixes receipts with sales: %d of %d quantities are negative.", l.negativeLines, l.lines)
}

func (l *ledger) note(t *table.Table, sign float64, log *table.Log) {
	const most = 6
	some := func(texts []string) string { return strings.Join(texts[:min(len(texts), most)], ", ") }
	for _, c := range l.columns {
		place := t.Header(c.Field)
		switch {
		case len(c.leftOut) == 0:
		case c.isType:
			log.Note(place, table.Faultf("Nothing, unless some of those are sales: then call them Sale.",
				"This is a stock ledger that mixes receipts or other movements with sales. The lines of type %s are left out.", some(c.leftOut)))
		default:
			log.Note(place, table.Faultf(fmt.Sprintf(`Nothing, unless they are sales: then use --column "%s=ignore".`, c.Text),
				"The lines with %s under %s are no sales, and are left out.", some(c.leftOut), table.Quoted(c.Text)))
		}
		if c.isType && len(c.counted) > 1 {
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
	outage // of no line, but of its days out of stock
)

// voidWords match a type or a status of what never left the stock.
//
//nolint:misspell // Not all are English.
const voidWords = `cancel|^void|quot(?:e|ation)|^estimate|^budget$|forecast|^plan(?:ned)?$|rejected|storn|annul|anulad|^angebot$|^devis$|^offerte$|^presupuesto$|^orçamento$|^preventivo$`

var voidStatus = regexp.MustCompile(voidWords + `|draft|budget|target`)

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
	letters := strings.TrimRightFunc(text, func(r rune) bool { return unicode.IsDigit(r) || strings.ContainsRune(" -/#", r) })
	if letters == "" {
		return text
	}
	return letters
}
