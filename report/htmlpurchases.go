package report

import (
	"fmt"
	"time"

	"lotwise/report/internal/figure"
)

// pagePurchaseLines is the most lines of purchase orders that the page holds.
const pagePurchaseLines = 2000

// pagePurchases is the purchase orders of the plan's first week, and the later ones.
type pagePurchases struct {
	Soon, Later []pagePurchase
	LeftOut     string
}

type pagePurchase struct {
	Heading, Number, Terms string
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
	for i := range orders.Count {
		lines += orders.Lines(i)
		if lines > pagePurchaseLines {
			p.LeftOut = fmt.Sprintf("This page holds %d of the %s; the workbook has them all.", i, figure.Count(orders.Count, "purchase order"))
			break
		}
		po := orders.At(i)
		if po.Day.Before(nextWeek) {
			p.Soon = append(p.Soon, newPagePurchase(&po))
		} else {
			p.Later = append(p.Later, newPagePurchase(&po))
		}
	}
	return p
}

func newPagePurchase(po *PurchaseOrder) pagePurchase {
	note := func(c Cell) pageCell { return pageCell{Text: c.Text, Class: c.Tone.class()} }
	p := pagePurchase{Heading: po.Heading, Number: po.Number, Terms: po.Terms, Note: note(po.Note)}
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
