package workbook

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"lotwise/report"
)

func TestHistoriesThatWouldRuinABuyer(t *testing.T) {
	r := planYear(t, fault("stopped-selling.xlsx"))
	if orders := byItem(&r.Orders); orders["A"] != nil || orders["B"] == nil {
		t.Errorf("the orders are:\n%s", shown(linesOf(&r.Orders), "Item", "Quantity"))
	}
	wantAll(t, needsAttention(r), "A|100 in hand on Mon 4 Jan 2027 have no demand", "A|Nothing sold from Feb 2026 to Dec 2026", "If its stock has only just arrived")

	r = planYear(t, fault("one-off-sale.xlsx"))
	wantNear(t, "after a one-off", firstPolicy(r).number("Demand"), 3650, 100)
	wantAll(t, needsAttention(r), "The sale of 3,000 on 15 Dec 2026")
	wantAll(t, shown(linesOf(&r.Forecast), "Corrections"), "The sale of 3,000 on 15 Dec 2026")
	r = planWith(t, fault("one-off-sale.xlsx"), Options{Set: []string{"Clean history=no"}})
	wantNear(t, "left as it is", firstPolicy(r).number("Demand"), 12922, 1)

	r = planYear(t, fault("out-of-stock-months.xlsx"))
	wantNear(t, "after a stock-out", firstPolicy(r).number("Demand"), 3600, 100)
	wantAll(t, linesOf(&r.Orders)[0].text("Attention"), "check that it has not been dropped")

	r = planWith(t, fault("write-off.csv"), Options{Assume: true})
	wantNear(t, "after a write-off", firstPolicy(r).number("Demand"), 1825, 40)
	alone := "Item,Date,Units sold,Unit cost\n" + monthly(12, "A,%s,100,5\n", time.DateOnly) + "A,2026-06-01,-2000,5\n"
	wantNear(t, "with no other item", firstPolicy(planWith(t, []byte(alone), Options{Assume: true})).number("Demand"), 1200, 0)

	r = planYear(t, fault("steady-growth.xlsx"))
	wantNear(t, "with growth", firstPolicy(r).number("Demand"), (5280+6840)/2, (6840-5280)/2)
	wantPrefix(t, firstPolicy(r).text("Demand from"), "sales history, with a rising trend")
}

func TestDaysOutOfStockAreRead(t *testing.T) {
	sales := "Item,Month,Qty,Days out of stock\nA,2026-09,300,\nA,2026-10,300,0\nA,2026-11,150,15\nA,2026-12,300,soon\n"
	r := planWith(t, []byte(costsOnly), others("sales.csv", sales))
	wantNear(t, "the demand", firstPolicy(r).number("Demand"), 3600, 1e-6)
	wantAll(t, shown(linesOf(&r.Forecast), "Corrections"), "Its days out of stock in Nov 2026 would have sold about 150 more.")
	wantAll(t, problemsOf(r), "note [sales.csv]!D5: A: Some of the Days out of stock are no count of days")
}

func TestADeviationThatCannotBe(t *testing.T) {
	r := planYear(t, fault("impossible-deviation.csv"))
	if first := linesOf(&r.Orders)[0]; first.number("Quantity") > 100 {
		t.Errorf("%s are ordered", first.text("Quantity"))
	}
	wantAll(t, firstPolicy(r).text("Notes"), "The deviation of demand cannot be that large")
}

func TestDeliveryDaysSetTheReviewPeriodAsOrderDaysDo(t *testing.T) {
	wantPrefix(t, shown(linesOf(&planYear(t, fault("delivery-days.xlsx")).Policies), "Safety stock"), "39|\n39|\n")
}

func TestOnlyATypedSafetyStockIsLeftAtTheEndDate(t *testing.T) {
	r := planYear(t, fault("safety-at-end-date.xlsx"))
	stock := linesOf(&r.Stock)[0]
	if stock.number("End of Jun 2027") >= 1 || stock.number("End of Apr 2027") < 290 || stock.text("Attention") != "" {
		t.Error(shown([]line{stock}, "End of Apr 2027", "End of Jun 2027", "Attention"))
	}
	r = planWith(t, fault("safety-at-end-date.xlsx"), Options{Set: []string{"Safety stock=200"}})
	wantAll(t, needsAttention(r), "200 are left when demand ends on Wed 30 Jun 2027, which cost 8,000.")
}

func TestAnOrderThatIsLongOverdueIsNotCountedOn(t *testing.T) {
	r := planYear(t, fault("long-overdue-order.xlsx"))
	wantPrefix(t, shown(linesOf(&r.Orders), "Order date"), "4 Jan 2027|")
	wantAll(t, needsAttention(r), "The open order of 1,000 was due on Sun 1 Jun 2025, too long ago")

	r = planYear(t, []byte("Item,Demand,Order cost,Holding cost,Lead time,On hand,On order,Due date\n"+
		"30 DAYS,3650,20,2,7,20,1000,2026-12-05\n31 DAYS,3650,20,2,7,20,1000,2026-12-04\nWITHIN ITS LEAD,3650,20,2,60,20,1000,2026-11-05"))
	wantPrefix(t, shown(linesOf(&r.Stock), "Runs out"), "|\n6 Jan 2027|\n|\n")
}

func TestOnlyTheBackorderShareIsBoughtAfterwards(t *testing.T) {
	// Ten days at ten a day find no stock. The usual order is 100.
	r := planYear(t, []byte("Item,Demand,Order cost,Holding cost,Lead time,On hand,Backorder share\n"+
		"ALL,3650,10,7.3,10,0,\nSOME,3650,10,7.3,10,0,40%\nNONE,3650,10,7.3,10,0,0%"))
	wantPrefix(t, shown(linesOf(&r.Orders), "Item", "Quantity"), "ALL|200|\nSOME|140|\nNONE|100|\n")
	wantAll(t, needsAttention(r), "with up to 40 owed, and loses sales of about 60.", "until Wed 13 Jan 2027, and loses sales of about 100.")
	if problems := problemsOf(r); problems != "" {
		t.Error(problems)
	}
}

func TestTheBestServiceLevelIsTheNewsvendors(t *testing.T) {
	r := planYear(t, []byte("Item,Demand,Unit cost,Price,Order cost,Holding cost,Lead time,Review period,Demand deviation (a day),Service level,Backorder share,Lost sale cost\n"+
		"GOODWILL,3650,5,,0,7.3,15,10,4,best,0%,1.8\nMARGIN,3650,5,8,0,7.3,15,10,4,Best,50%,0.6\nALL WAIT,3650,5,8,9,7.3,15,10,4,best,,1"))
	// A unit short costs 1.8 in both, and a unit held for the ten days 0.2.
	wantPrefix(t, shown(linesOf(&r.Policies), "Service level", "Order quantity", "Status"), "90.0%|100|ok|\n90.0%|100|ok|\n||error|\n")
	wantNear(t, "the safety stock", firstPolicy(r).number("Safety stock"), 1.2815516*4*5, 1e-4)
	wantAll(t, problemsOf(r), "error Items!J4: ALL WAIT: The best Service level weighs stock against lost sales")
}

func TestAWordIsComparedAndTriedLikeANumber(t *testing.T) {
	const sheet = "Item|Demand|Order cost|Holding cost|Lead time|Demand deviation (a day)|Backorder share|Lost sale cost|Service level\nA|3650|10|7.3|25|4|0%|1.8|"
	_, january := build(t, itemSheet(sheet+"best"), Options{}, report.Options{})
	for level, want := range map[string]string{"best": "", "95%": "Service level best → 95%|\n"} {
		_, r := build(t, book(grid{"Items", sheet + level}, grid{"What-if", "Input|Set to\nService level|best; 90%"}), Options{}, report.Options{Previous: &january.Snapshot})
		if got := shown(linesOf(&r.Changes), "Inputs that moved"); got != want {
			t.Errorf("%s: got %q", level, got)
		}
		tried := linesOf(&r.WhatIfs)
		wantPrefix(t, shown(tried, "Value"), "best|\n90.00%|")
		wantNear(t, "the cost at the best level", tried[0].number("Annual cost"), tried[1].number("Annual cost"), 1e-6)
	}
}

func TestWithNoOrderCostTheCalendarSetsTheCycle(t *testing.T) {
	const months = ",310,280,310,300,310,300,310,310,300,310,300,310\n"
	r := planYear(t, []byte("Item,Supplier,Order cost,Holding cost,On hand,Review period,Order days,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec\n"+
		"REVIEWED,X,0,2,0,14,"+months+"MONDAYS,Y,0,2,0,,Mon"+months+"NEITHER,Z,0,2,0,,"+months))
	orders := byItem(&r.Orders)
	wantPrefix(t, shown(orders["REVIEWED"], "Order date", "Quantity"), "4 Jan 2027|140|\n18 Jan 2027|140|\n")
	wantPrefix(t, shown(orders["MONDAYS"], "Order date", "Quantity"), "4 Jan 2027|70|\n11 Jan 2027|70|\n")
	wantAll(t, problemsOf(r), "NEITHER: There is no optimum", "Set a Review period")
}

func TestOrdersFollowTheWeeksOfTheSeason(t *testing.T) {
	week := func(i int, _ time.Time) string {
		if i%52 == 4 || i%52 == 5 {
			return ",210"
		}
		return ",70"
	}
	weeks := each(104, 0, 7, func(_ int, day time.Time) string { return "," + day.AddDate(0, 0, 3).Format(time.DateOnly) })
	r := planWith(t, []byte("Item,Order cost,Holding cost,On hand,Order days"+weeks+"\nA,0,2,0,Mon"+each(104, 0, 7, week)), Options{})
	for i, want := range []float64{70, 70, 70, 70, 210, 210, 70} {
		wantNear(t, fmt.Sprint("week ", i+1), linesOf(&r.Orders)[i].number("Quantity"), want, 1)
	}
}

func TestAnOrderOfOverAYearsDemandSaysWhy(t *testing.T) {
	r := planYear(t, []byte("Item,Demand,Unit cost,Order cost,Holding rate,Lead time,On hand,Price breaks,Safety stock,Minimum order\n"+
		"BREAK,100,10,5,5%,0,0,300: 5,,\nSAFETY,100,10,5,25%,0,0,,300,\nCHEAP,100,0.1,50,25%,0,0,,,\nMINIMUM,100,10,5,25%,0,0,,,300\nOWED,100,10,5,25%,0,-300,,,"))
	orders := byItem(&r.Orders)
	for name, why := range map[string]string{"BREAK": "of a price break", "SAFETY": "it builds up the safety stock", "CHEAP": "its Order cost is high", "MINIMUM": "", "OWED": ""} {
		_, got, _ := strings.Cut(orders[name][0].text("Attention"), "It is over a year's demand of 100, because ")
		if !strings.HasPrefix(got, why) || (got == "") != (why == "") {
			t.Errorf("%s: %s", name, orders[name][0].text("Attention"))
		}
	}
}

func TestCautionsOnSafetyStock(t *testing.T) {
	cautions := func(settings ...string) string {
		r := planWith(t, []byte("Item,Demand,Order cost,Holding cost,Lead time,On hand,Demand deviation (a day)\nA,3650,50,2,10,500,3"), Options{Set: settings})
		wantAll(t, needsAttention(r), r.Cautions...)
		return strings.Join(r.Cautions, " ")
	}
	wantPrefix(t, cautions(), "These orders have no safety stock")
	// Over 40 days in place of 10 the deviation is twice as large, and half of 1.645 covers 79%.
	wantAll(t, cautions("Service level=95%"), "expect a service of about 79%, not 95%")
	if got := cautions("Service level=95%", "Review period=30") + cautions("Safety stock=0"); got != "" {
		t.Error(got)
	}
}
