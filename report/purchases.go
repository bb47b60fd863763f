package report

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"lotwise/report/internal/figure"
	"lotwise/report/internal/planning"
	"lotwise/solver"
)

// PurchaseOrders is the orders to place, as a block for each supplier and day,
// the soonest first. A block is worked out when it is asked for, from any goroutine.
type PurchaseOrders struct {
	Name, Title, About string
	Count              int
	At                 func(i int) PurchaseOrder
	Lines              func(i int) int // how many a block has, without working it out
}

// PurchaseOrder is one block. All but its notes can be sent to the supplier.
type PurchaseOrder struct {
	Number, Supplier string
	Location         string // to deliver to, if each is planned on its own
	Day              time.Time
	Heading, Terms   string   // who and when, and the delivery and payment, in words
	Address          []string // who it is from and where it goes, as far as the settings say
	Lines            []PurchaseLine

	// The total is the subtotal, less the discount, plus the delivery.
	Subtotal, Discount, Delivery, Total float64
	DiscountRate                        float64 // if it is the same on every line
	Note                                Cell    // for the buyer
}

// PurchaseLine is one line of a purchase order.
type PurchaseLine struct {
	Item, Description, Quantity, Packs, Price, Amount Cell // the amount is before any cash discount
	Note                                              Cell // for the buyer

	Pack   float64      // the units in one, if Packs shows any
	Priced *solver.Item // the item, if its price breaks set the price
}

func (r *Report) purchaseOrders() PurchaseOrders {
	about := "What to order from " + r.period() + ", the soonest first. Each prints on a page of its own, without the notes beside it. The next run keeps a Quantity that you change here."
	return PurchaseOrders{
		Name: "Purchase orders", Title: "Purchase orders", About: about + r.moneySentence(), Count: len(r.plan.PurchaseOrders),
		At:    func(i int) PurchaseOrder { return r.purchaseOrder(r.plan.PurchaseOrders[i]) },
		Lines: func(i int) int { return len(r.plan.PurchaseOrders[i].Lines) },
	}
}

// purchaseNumber names a purchase order by its day, so that a later plan's names never clash.
func (r *Report) purchaseNumber(p *planning.Purchase) string {
	year, month, day := r.plan.Period.Day(p.Day).Date()
	return fmt.Sprintf("PO-%02d%02d%02d-%d", year%100, month, day, p.Serial)
}

func (r *Report) purchaseOrder(p *planning.Purchase) PurchaseOrder {
	po := PurchaseOrder{
		Number: r.numbers[p], Supplier: supplierName(p.Supplier.SupplierInputs), Location: p.Supplier.Location, Day: r.plan.Period.Day(p.Day),
		Delivery: p.Delivery, Total: p.Total(), DiscountRate: p.Lines[0].Discount, Lines: make([]PurchaseLine, len(p.Lines)),
	}
	po.Heading = r.day(p.Day) + ": " + Shorten(po.Supplier, 80) + located(", for ", po.Location, "")
	po.Terms = r.purchaseTerms(p)
	if buyer := r.input.Buyer; buyer != "" {
		po.Address = append(po.Address, "From: "+Shorten(buyer, 300))
	}
	if place := r.input.DeliverTo; place != "" {
		po.Address = append(po.Address, "Deliver to: "+Shorten(place, 300))
	}
	apart := slices.ContainsFunc(p.Lines, func(o *order) bool { return o.Arrives != p.Lines[0].Arrives })
	for i, o := range p.Lines {
		quantity := o.Quantity * o.Times
		amount := planning.Cents(quantity * o.Price)
		line := PurchaseLine{
			Item: text(o.Item.Name), Description: text(o.Item.Description), Quantity: units(quantity),
			Price: when(o.Price > 0, unitPrice(o.Price)), Amount: when(o.Price > 0, money(amount)), Note: text(r.attention(o)).toned(toneOf(o)),
		}
		if code := o.Item.SuppliersCode; code != "" {
			line.Description.Text = strings.TrimSpace("Your code " + code + ". " + line.Description.Text)
		}
		if len(o.Item.PriceBreaks) > 0 && o.Times == 1 && o.Price == o.Item.PriceFor(quantity) {
			line.Priced = &o.Item.Item
		}
		if apart {
			line.Description.Text = strings.TrimSpace(line.Description.Text + " (for " + r.day(o.Arrives) + ")")
		}
		if pack := o.Item.PackSize; pack != 1 && quantity/pack < math.MaxInt64 {
			line.Pack = pack
			line.Packs = text(figure.Short(quantity/pack) + " × " + figure.Short(pack))
		}
		if o.Discount != po.DiscountRate {
			po.DiscountRate = 0
		}
		po.Subtotal += amount
		po.Lines[i] = line
	}
	po.Subtotal = planning.Cents(po.Subtotal)
	po.Discount = planning.Cents(po.Subtotal - p.Amount)
	po.Note = purchaseNote(p)
	return po
}

// purchaseTerms says when a purchase order comes and is paid.
func (r *Report) purchaseTerms(p *planning.Purchase) string {
	span := func(one, several string, of func(*order) int) string {
		first, last := of(p.Lines[0]), of(p.Lines[0])
		for _, o := range p.Lines {
			first = min(first, of(o))
			last = max(last, of(o))
		}
		if first == last {
			return one + r.day(first) + "."
		}
		return several + r.day(first) + " to " + r.day(last) + "."
	}
	return span("Delivery on ", "Deliveries from ", func(o *order) int { return o.Arrives }) + " " +
		span("Payment by ", "Payments from ", func(o *order) int { return o.PayBy }) + r.moneySentence()
}

func purchaseNote(p *planning.Purchase) Cell {
	s := p.Supplier
	switch {
	case p.Lacks > 0:
		return text(figure.Fixed(p.Lacks, 2) + " under the minimum order value of " + figure.Short(s.MinimumValue) + "; see Problems.").toned(Alarm)
	case s.DeliveryCost > 0 && p.Delivery == 0:
		return text("It reaches free delivery.")
	}
	return Cell{}
}
