package items

import (
	"context"
	"fmt"
	"regexp"
	"time"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/table"
)

// Lines of orders, of receipts and of forecasts look like lines of sales, so a sheet is
// taken for history only if it says so. These match what header.Same makes of a name.
var (
	surelySales = regexp.MustCompile(`sales|^sale(?:report|order)|sold|demand|usage|consum(?:ed|ption|o|i$)|(?:^|[^t])issue|absatz|umsatz|verbrauch|verk[aä]uf|(?:^|[^n])vent[ae]|vendu|consommation|venda|vendi[td]|verkoop|verbruik|afzet`)
	salesWord   = regexp.MustCompile(surelySales.String() + `|history|shipped|shipment|invoice|ledger|movement|lineitem`)
	otherPast   = regexp.MustCompile(`(?:stock|inventory|onhand|level|balance|price|cost|production)s?history`)
	notPastWord = regexp.MustCompile(`open|backlog|outstanding|forecast|budget|target|quot|purchas|receipts|^pos?$|onorder|incoming|inbound|intransit|plan$|^(?:sales|customer)?returns$`)
)

// historyReader finds and reads the sheets of sales lines.
type historyReader struct {
	vocabulary *table.Vocabulary // of item sheets
	marks      marks
	today      time.Time
	log        *table.Log
}

// read returns the history, and the sheets that have none.
func (r historyReader) read(ctx context.Context, sheets []cells.Sheet) (h *history, rest []cells.Sheet, err error) {
	h = &history{byCode: map[string]*itemSales{}}
	room := MostSales
	for _, sheet := range sheets {
		s, err := r.open(sheet)
		if err == nil && s != nil {
			err = s.load(ctx, r.marks.likely(sheet.Name), room)
		}
		if err == nil && s == nil {
			err = r.notePlanned(sheet, h)
		}
		if err != nil {
			return nil, nil, err
		}
		if s == nil || !s.isHistory() || r.listsPeriods(s, len(sheets) == 1) {
			rest = append(rest, sheet)
			continue
		}
		h.hasHeaders = true
		room -= s.lines
		usable := s.settle(r.today)
		r.log.Add(s.log)
		if usable {
			h.add(s, r.log)
		}
	}
	h.noteGaps(r.log)
	return h, rest, nil
}

// open returns the sheet if its headers are those of sales lines.
func (r historyReader) open(sheet cells.Sheet) (*salesSheet, error) {
	title := header.Same(cells.Title(sheet.Name))
	named := title == header.Same(templates.HistorySheet)
	if notPastWord.MatchString(title) {
		return nil, nil
	}
	t, found, err := table.Open(sheet, r.vocabulary.For(header.History), hasSalesHeaders)
	if err != nil || t == nil {
		return nil, err
	}
	asItems := t.Relabelled(r.vocabulary)
	if !found || t.Across {
		given := cells.FileOf(sheet.Name) != "" && salesWord.MatchString(title) // and so is meant to be read
		if (named || given) && !asItems.ItemColumns().Has(templates.Demand) {
			r.log.Note(t.Corner(), table.Faultf("Head its columns Item, Date and Quantity.", "This sheet is not used: it has no Item column beside a Date and a Quantity."))
		}
		return nil, nil
	}
	if !named && hasDueDate(t.Relabelled(r.vocabulary.For(header.OpenOrders))) {
		return nil, nil
	}
	if !says(t, salesWord) && !asItems.Has(templates.Demand) {
		if !says(t, purchaseWord) {
			r.log.Note(t.Corner(), askIfSales(t))
		}
		return nil, nil
	}
	if !asItems.Has(templates.Demand) && mayBeOtherPast(t, title) {
		r.log.Note(t.Corner(), askIfSales(t))
		return nil, nil
	}
	titled := salesWord.MatchString(title) && asItems.ItemColumns()&costColumns == 0
	return &salesSheet{Table: t, source: sheet, named: named, titled: titled, log: &table.Log{}}, nil
}

func hasSalesHeaders(l *table.Layout) bool {
	return (l.Has(templates.Item) || l.Has(templates.Description)) && l.Has(templates.SaleDate) && l.Has(templates.SaleQuantity)
}

// mayBeOtherPast reports whether a sheet that only says history, invoices or the like may be about purchases or stock.
func mayBeOtherPast(t *table.Table, title string) bool {
	if says(t, surelySales) || says(t, customerWord) || t.Has(templates.SaleType) {
		return false
	}
	return says(t, purchaseWord) || otherPast.MatchString(title)
}

func askIfSales(t *table.Table) *table.Fault {
	fix := fmt.Sprintf(`If they are your sales, call the sheet %s, or use --column "%s=Units sold". Otherwise, nothing.`,
		templates.HistorySheet, t.Field(templates.SaleQuantity).Text)
	return table.Faultf(fix, "This sheet is not used: it has dated quantities, but does not say that they are sales.")
}
