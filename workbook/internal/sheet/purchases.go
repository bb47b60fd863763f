package sheet

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"lotwise/report"
	"lotwise/solver"
	"lotwise/workbook/internal/cells"
)

// The columns of a purchase order. The buyer's notes stand apart, and are not printed.
const (
	itemColumn = iota
	descriptionColumn
	quantityColumn
	packsColumn
	priceColumn
	amountColumn
	gapColumn
	noteColumn
	purchaseColumns
)

var purchaseWidths = []float64{20, 38, 11, 12, 13, 17, 2, 58}

// addressWidth leaves a margin within the printed columns.
const addressWidth = 100

// blockRow is one row of the sheet.
type blockRow struct {
	height int
	cells  []blockCell
}

type blockCell struct {
	column int
	report.Cell
	style   style
	formula string // of which the cell is the result
}

func (r *blockRow) add(column int, c report.Cell, s style) *blockCell {
	r.cells = append(r.cells, blockCell{column: column, Cell: c, style: s})
	if c.Text != "" && s >= firstBody {
		r.height = max(r.height, heightOf(lines(c.Text, purchaseWidths[column])))
	}
	return &r.cells[len(r.cells)-1]
}

func (r *blockRow) addBody(column int, c report.Cell) *blockCell {
	return r.add(column, c, bodyStyle(&c))
}

func (r *blockRow) addNote(note report.Cell) {
	if !note.IsBlank() {
		r.addBody(noteColumn, note)
	}
}

// blockWriter hands the rows of one purchase order after another to put.
type blockWriter struct {
	index int // of the next row
	row   blockRow
	put   func(index int, row *blockRow)
}

func (w *blockWriter) next(height int) {
	w.row.height = max(w.row.height, height)
	w.put(w.index, &w.row)
	w.index++
	w.row = blockRow{cells: w.row.cells[:0]}
}

func (w *blockWriter) block(po *report.PurchaseOrder) {
	for column := range gapColumn {
		w.row.add(column, report.Cell{}, band)
	}
	w.row.cells[itemColumn].Text = po.Heading
	w.row.cells[amountColumn] = blockCell{column: amountColumn, Cell: report.Cell{Text: po.Number}, style: rightBand}
	w.row.addNote(po.Note)
	w.next(20)
	w.row.add(itemColumn, report.Cell{Text: po.Terms}, remark)
	w.next(17)
	for _, line := range po.Address {
		for _, part := range wrapWords(line, addressWidth) {
			w.row.add(itemColumn, report.Cell{Text: part}, remark)
			w.next(17)
		}
	}
	for column, header := range [...]string{"Item", "Description", "Quantity", "Packs", "Unit price", "Amount"} {
		s := rightLabel
		if column <= descriptionColumn {
			s = leftLabel
		}
		w.row.add(column, report.Cell{Text: header}, s)
	}
	w.next(rowHeight)
	first := w.index + 1 // as a formula counts rows
	for i := range po.Lines {
		w.line(&po.Lines[i])
	}
	if po.Subtotal+po.Delivery > 0 {
		w.totals(po, first, w.index)
	}
	w.next(rowHeight)
}

// line writes a line whose packs, price and amount follow its quantity.
func (w *blockWriter) line(l *report.PurchaseLine) {
	row := strconv.Itoa(w.index + 1)
	for column, c := range [...]report.Cell{l.Item, l.Description, l.Quantity} {
		w.row.addBody(column, c)
	}
	packs := w.row.add(packsColumn, l.Packs, bodyStyle(&l.Quantity)) // set left, it would read as part of the quantity
	if _, size, ok := strings.Cut(l.Packs.Text, " × "); ok {
		packs.formula = "ROUND(C" + row + "/" + plainNumber(l.Pack) + `,2)&" × ` + size + `"`
	}
	w.row.addBody(priceColumn, l.Price).formula = priceFormula("C"+row, l.Priced)
	if amount := w.row.addBody(amountColumn, l.Amount); !amount.IsBlank() {
		amount.formula = "ROUND(C" + row + "*E" + row + ",2)"
	}
	w.row.addNote(l.Note)
	w.next(rowHeight)
}

func plainNumber(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }

func priceFormula(quantity string, it *solver.Item) string {
	const mostNested = 60
	if it == nil || len(it.PriceBreaks) > mostNested {
		return ""
	}
	formula := plainNumber(it.UnitCost)
	for _, b := range it.PriceBreaks {
		formula = "IF(" + quantity + ">=" + plainNumber(b.Quantity) + "," + plainNumber(b.Price) + "," + formula + ")"
	}
	return formula
}

// totals writes the sums of the lines in some rows, as formulas, so that they
// follow a quantity that the buyer changes before sending the order.
func (w *blockWriter) totals(po *report.PurchaseOrder, first, last int) {
	total := func(label string, value float64, formula string, tone report.Tone) {
		w.row.add(priceColumn, report.Cell{Text: label}, totalLabel)
		w.row.addBody(amountColumn, report.Cell{Number: value, Format: report.AsTwoDecimals, Tone: tone}).formula = formula
		w.next(rowHeight)
	}
	sum := fmt.Sprintf("SUM(F%d:F%d)", first, last)
	if po.Discount == 0 && po.Delivery == 0 {
		total("Total", po.Total, sum, report.Strong)
		return
	}
	total("Subtotal", po.Subtotal, sum, report.Plain)
	if po.Discount != 0 {
		formula := ""
		if po.DiscountRate > 0 { // an invoice rounds each line
			formula = fmt.Sprintf("SUMPRODUCT(ROUND(C%d:C%d*E%[1]d:E%[2]d*(1-%[3]v),2))-F%[4]d", first, last, po.DiscountRate, last+1)
		}
		total("Cash discount", -po.Discount, formula, report.Plain)
	}
	if po.Delivery != 0 {
		total("Delivery cost", po.Delivery, "", report.Plain)
	}
	total("Total", po.Total, fmt.Sprintf("SUM(F%d:F%d)", last+1, w.index), report.Strong)
}

// purchasesLayout is the purchase orders that fit on the sheet, measured.
type purchasesLayout struct {
	*report.PurchaseOrders
	fitting int
	rows    int
	breaks  []int // the rows that start a page
}

// Purchases lays out each purchase order as a block.
func Purchases(orders *report.PurchaseOrders) Page {
	l := &purchasesLayout{PurchaseOrders: orders}
	return Page{name: orders.Name, measure: l.measure, draw: l.draw}
}

// measure counts the rows, and starts a page before each block, as far as Excel allows.
func (l *purchasesLayout) measure() {
	const mostBreaks, mostFrame = 1000, 16
	l.rows = headerRow
	w := &blockWriter{put: func(int, *blockRow) {}}
	for ; l.fitting < l.Count; l.fitting++ {
		if l.rows+l.Lines(l.fitting)+mostFrame > MaxRows {
			return
		}
		if l.rows > terseTable { // nobody prints this far
			l.rows += l.Lines(l.fitting) + mostFrame
			continue
		}
		if l.fitting > 0 && len(l.breaks) < mostBreaks {
			l.breaks = append(l.breaks, l.rows)
		}
		w.index = l.rows
		w.block(new(l.At(l.fitting)))
		l.rows = w.index
	}
}

func (l *purchasesLayout) draw(c *canvas) {
	line := l.About
	if l.fitting < l.Count {
		line += fmt.Sprintf(" Only the first %d of %d fit on a sheet; Orders has them all.", l.fitting, l.Count)
	}
	c.widths(purchaseWidths)
	c.banner(l.Title, line, purchaseWidths[:gapColumn])
	c.rows = func(out io.Writer, ids []int) (string, error) { return "", l.emit(c, out, ids) } // excelize cannot store a formula's text
	for _, row := range l.breaks {
		c.check(c.file.InsertPageBreak(c.tab, cells.Address(row, 0)))
	}
	c.size(l.rows, purchaseColumns)
	c.print(printing{wide: 1, area: area(min(headerRow, l.rows-1), l.rows-1, gapColumn)})
}

func (l *purchasesLayout) emit(c *canvas, out io.Writer, ids []int) error {
	e := c.emitter(out, ids, purchaseColumns)
	e.terse = l.rows > terseTable
	w := &blockWriter{index: headerRow}
	w.put = func(index int, row *blockRow) {
		e.startRow(index, row.height)
		for i := range row.cells {
			cell := &row.cells[i]
			e.formula = cell.formula
			e.cell(cell.column, &cell.Cell, cell.style)
		}
		e.endRow()
	}
	for i := 0; i < l.fitting && c.ctx.Err() == nil; i++ {
		w.block(new(l.At(i)))
	}
	if err := c.ctx.Err(); err != nil {
		return err
	}
	return e.flush()
}
