package report

import (
	"bytes"
	"encoding/base64"
	"encoding/csv"
	"fmt"
	"html/template"
	"strconv"
	"strings"
	"time"

	"lotwise/report/internal/figure"
)

// pagePurchaseLines is the most lines of purchase orders that the page holds.
const pagePurchaseLines = 2000

// pagePurchases is the purchase orders of the plan's first week, and the later ones.
type pagePurchases struct {
	Soon, Later []pagePurchase
	LeftOut     string
	CSV         template.URL // of the same lines
}

type pagePurchase struct {
	Heading, Number, Terms string
	Address                []string
	Note                   pageCell
	Lines                  []pageLine
	Totals                 [][2]string
}

type pageLine struct {
	Item, Description, Quantity, Packs, Price, Amount string
	Note                                              pageCell
}

func (t Tone) class() string {
	return [...]string{Plain: "", Strong: "strong", Warning: "warning", Alarm: "alarm"}[t]
}

func newPagePurchases(orders *PurchaseOrders, nextWeek time.Time) (p pagePurchases) {
	lines := 0
	records := [][]string{{"Purchase order", "Order date", "Supplier", "Item", "Description", "Quantity", "Unit price", "Amount", "Location"}}
	for i := range orders.Count {
		lines += orders.Lines(i)
		if lines > pagePurchaseLines {
			p.LeftOut = fmt.Sprintf("This page holds %d of the %s; the workbook has them all.", i, figure.Count(orders.Count, "purchase order"))
			break
		}
		po := orders.At(i)
		records = append(records, po.records()...)
		if po.Day.Before(nextWeek) {
			p.Soon = append(p.Soon, newPagePurchase(&po))
		} else {
			p.Later = append(p.Later, newPagePurchase(&po))
		}
	}
	file := bytes.NewBufferString("\ufeff")                                                         // by which Excel knows UTF-8
	_ = csv.NewWriter(file).WriteAll(records)                                                       // a buffer takes all
	p.CSV = template.URL("data:text/csv;base64," + base64.StdEncoding.EncodeToString(file.Bytes())) //nolint:gosec // base64 is safe in an address
	return p
}

// records returns a purchase order's lines for a CSV file, in which no text can be taken for a formula.
func (po *PurchaseOrder) records() (records [][]string) {
	for _, l := range po.Lines {
		var record []string
		for _, c := range []Cell{text(po.Number), text(po.Day.Format(time.DateOnly)), text(po.Supplier), l.Item, l.Description, l.Quantity, l.Price, l.Amount, text(po.Location)} {
			switch {
			case c.Format != AsText:
				c.Text = strconv.FormatFloat(c.Number, 'f', -1, 64)
			case strings.IndexAny(c.Text, "=+-@\t\r") == 0:
				c.Text = "'" + c.Text
			}
			record = append(record, c.Text)
		}
		records = append(records, record)
	}
	return records
}

func newPagePurchase(po *PurchaseOrder) pagePurchase {
	note := func(c Cell) pageCell { return pageCell{Text: c.Text, Class: c.Tone.class()} }
	p := pagePurchase{Heading: po.Heading, Number: po.Number, Terms: po.Terms, Address: po.Address, Note: note(po.Note)}
	for _, l := range po.Lines {
		p.Lines = append(p.Lines, pageLine{
			Shorten(l.Item.Text, 200), Shorten(l.Description.Text, 200), l.Quantity.String(), l.Packs.Text, l.Price.String(), l.Amount.String(), note(l.Note),
		})
	}
	total := func(label string, shown bool, v float64) {
		if shown {
			p.Totals = append(p.Totals, [2]string{label, money(v).String()})
		}
	}
	total("Subtotal", po.Discount != 0 || po.Delivery != 0, po.Subtotal)
	total("Cash discount", po.Discount != 0, -po.Discount)
	total("Delivery cost", po.Delivery != 0, po.Delivery)
	total("Total", po.Total != 0, po.Total)
	return p
}
