package classify

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/table"
)

// These match a whole name, as header.Same has it.
var (
	settingsName  = regexp.MustCompile(`^settings$`)
	whatIfName    = regexp.MustCompile(`^whatifs?$`)
	historyName   = regexp.MustCompile(`^saleshistory$`)
	returnsName   = regexp.MustCompile(`^(?:(?:sales|customer)?returns|pos?)$`)
	suppliersName = regexp.MustCompile(`^(?:(?:supplier|vendor)s?(?:list|master|terms)?|lieferanten|fournisseurs|proveedores|fornitori|fornecedores|leveranciers)$`)
	purchasesName = regexp.MustCompile(`^(?:(?:open|outstanding|pending)?(?:purchase(?:order)?s?|pos?|supplierorders)(?:lines|open)?|incoming|inbound)$`)
)

//nolint:misspell // Not all are English.
var (
	surelySales = wordsOf("*sales*, sale report, sale order, *sold, demand*, usage*, consumed, consumption*, consumo, consumi, issue, issued, *lineitem, " +
		"*absatz*, *umsatz*, *verbrauch*, *verkauf*, vente, venta, vendu*, consommation, venda, vendit*, vendid*, *verkoop*, *verbruik*, *afzet*")
	maybeSales = slices.Concat(surelySales, wordsOf("*history, shipped, shipment, invoice*, *ledger*, *movement*, line item"))
	otherPast  = wordsOf("stock history, inventory history, hand history, level history, levels history, balance history, price history, prices history, cost history, production history")
	notPast    = wordsOf("open, open order, open sales, backlog, outstanding, *forecast*, projected, budget*, target, quot*, purchas*, receipts, on order, incoming, inbound, in transit, plan, salesplan, demandplan")
	stillOpen  = wordsOf("open order, open order line, open po, open purchase*, on order, in transit")
	closed     = wordsOf("*history, closed, archive*, received, receipts, *ledger")
	fulfilled  = wordsOf("closed, complete*, delivered, shipped, invoiced, fulfilled, done")
	supplier   = wordsOf("purchas*, supplier*, vendor*, po, po number, po date, po qty")
	customer   = wordsOf("customer*, client*, sales order, sold to, so number, so no, so id")

	stock = wordsOf("stock, stock list, stock level, stock on hand, stock report, stock status, stock count, current stock, *inventory*, inventaire, inventario, on hand, " +
		"*bestand*, *voorraad*, estoque, giacenz*, existencia")
	otherStock = wordsOf("safety*, buffer, min stock, minimum stock, max stock, maximum stock, *order*, *transit, reserved, damage*, blocked, quarantin*, expired, dead, " +
		"*movement*, *ledger, *history, adjust*, sicherheit*")
	money    = wordsOf("revenue, turnover, value, price, pricing, cost, margin, profit, spend, umsatz*, $, €, £, ¥")
	supply   = slices.Concat(stock, wordsOf("purchas*, receipt, production"))
	demand   = slices.Concat(surelySales, wordsOf("*forecast*, *bedarf*, unit"))
	quantity = wordsOf("qty, quantit*, units, volume, *menge")

	itemList  = wordsOf("item, product, article, part, sku, material, *master, catalog*, artikel*")
	stale     = wordsOf("old, archiv*, backup, previous, last year, last month, do not use")
	defaults  = wordsOf("setting, param*, assumption, config*, default")
	dashboard = wordsOf("dashboard, kpi, metrics, scorecard")
	results   = wordsOf("*eoq*, economic order*, economic lot, economic batch, optimal order*, optimal lot, optimal q*, optimum order*, optimum lot, optimum q*, " +
		"orders per year, number of orders, total annual cost, total inventory cost, qopt, q opt, wilson, andler, optimale bestel*, optimale los*, " +
		"quantite econom*, cantidad econom*, lote econom*, lot econom*, lotto econom*")
)

// words are phrases to look for. A phrase matches whole words in a row, or the same run
// together, and may end in an s. Only at a * may a word go on, as German ones do.
type words []string

func wordsOf(list string) words { return strings.Split(strings.ReplaceAll(list, " ", ""), ",") }

// in reports whether some words hold one of the phrases.
func (all words) in(text []string) bool {
	const mostWords = 4
	for from := range text {
		for to := from + 1; to <= min(from+mostWords, len(text)); to++ {
			run := strings.Join(text[from:to], "")
			matches := func(phrase string) bool {
				fits, _ := path.Match(phrase, run)
				isPlural := len(phrase) > 2 && run == phrase+"s" // POS is no order
				return fits && (phrase[0] != '*' || to == from+1) || isPlural
			}
			if slices.ContainsFunc(all, matches) {
				return true
			}
		}
	}
	return false
}

func (all words) inText(text string) bool { return len(text) < 200 && all.in(header.Tokens(text)) }

// is reports whether the sheet's whole name matches.
func (s *Sheet) is(name *regexp.Regexp) bool {
	return name.MatchString(header.Same(cells.Title(s.Name)))
}

// says reports whether the sheet's name, its file's or one of a table's headers has some words.
func (s *Sheet) says(t *table.Table, some words) bool {
	return some.inText(s.Name) || t.Labels.Any(func(f *table.Field) bool { return some.inText(f.Text) })
}

// saysKind reports whether the name alone says what the sheet is.
func (s *Sheet) saysKind() bool {
	return slices.ContainsFunc([]*regexp.Regexp{suppliersName, settingsName, whatIfName}, s.is) || s.isNamedOpen() || maybeSales.in(s.title) || stock.in(s.title)
}

func namesResult(text string) bool { return results.inText(text) || strings.Contains(text, "Q*") }
