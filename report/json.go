package report

import (
	"bufio"
	"encoding/json"
	"io"
	"time"

	"lotwise/report/internal/figure"
	"lotwise/report/internal/planning"
	"lotwise/solver"
)

type jsonPolicy struct {
	Item          string   `json:"item"`
	Description   string   `json:"description,omitempty"`
	Supplier      string   `json:"supplier,omitempty"`
	Model         string   `json:"model"`
	Status        Status   `json:"status"`
	OrderQuantity *float64 `json:"order_quantity,omitempty"`
	CycleDays     *float64 `json:"cycle_days,omitempty"`
	StockedDays   *float64 `json:"stocked_days,omitempty"`
	ReorderPoint  *float64 `json:"reorder_point,omitempty"`
	SafetyStock   *float64 `json:"safety_stock,omitempty"`
	PayAfterDays  *float64 `json:"pay_after_days,omitempty"`
	AnnualCost    *float64 `json:"annual_cost,omitempty"`
	AnnualProfit  *float64 `json:"annual_profit,omitempty"`
	PresentValue  *float64 `json:"present_value,omitempty"`
	AnnualSaving  *float64 `json:"annual_saving,omitempty"`
	Case          string   `json:"case,omitempty"`
	Limit         string   `json:"limit_that_binds,omitempty"`
	Advice        string   `json:"advice,omitempty"`
	Notes         []string `json:"notes,omitempty"`
	Demand        *float64 `json:"demand,omitempty"`
	DemandFrom    string   `json:"demand_from,omitempty"`
	ReviewDays    float64  `json:"review_period_days,omitempty"`
	ServiceLevel  *float64 `json:"service_level,omitempty"`
	Location      string   `json:"location,omitempty"`
	Corrections   []string `json:"corrections,omitempty"`
}

type jsonProblem struct {
	Severity Status `json:"severity"`
	Sheet    string `json:"sheet,omitempty"`
	Cell     string `json:"cell,omitempty"`
	Item     string `json:"item,omitempty"`
	Problem  string `json:"problem"`
	WhatToDo string `json:"what_to_do,omitempty"`
}

type jsonOrder struct {
	PurchaseOrder string  `json:"purchase_order"`
	OrderDate     string  `json:"order_date"`
	Supplier      string  `json:"supplier,omitempty"`
	Item          string  `json:"item"`
	Quantity      float64 `json:"quantity"`
	Arrives       string  `json:"arrives"`
	PayBy         string  `json:"pay_by"`
	UnitPrice     float64 `json:"unit_price,omitempty"`
	CashDiscount  float64 `json:"cash_discount,omitempty"`
	Amount        float64 `json:"amount,omitempty"`
	DeliveryCost  float64 `json:"delivery_cost,omitempty"`
	Attention     string  `json:"attention,omitempty"`
	Location      string  `json:"location,omitempty"`
}

// jsonTotals are those of the next twelve months.
type jsonTotals struct {
	Purchases          float64  `json:"purchases"`
	AverageStockValue  float64  `json:"average_stock_value"`
	ExcessStockValue   float64  `json:"excess_stock_value,omitempty"`
	OrderingAndKeeping float64  `json:"ordering_and_keeping"`
	Gain               *float64 `json:"gain,omitempty"`
}

func (r *Report) totalsJSON() jsonTotals {
	value := func(v float64) float64 { return money(v).Number }
	t := jsonTotals{value(r.plan.Ledger.Purchases), value(r.plan.Ledger.Stock), value(r.plan.Ledger.Excess), value(r.plan.Ledger.Running()), nil}
	if r.plan.Gain.Items > 0 {
		t.Gain = new(value(r.plan.Gain.Total()))
	}
	return t
}

func (r *Report) orderJSON(o *order) jsonOrder {
	day := func(n int) string { return r.plan.Period.Day(n).Format(time.DateOnly) }
	return jsonOrder{
		PurchaseOrder: r.numbers[o.Purchase], OrderDate: day(o.Day), Supplier: o.Item.Supplier, Item: o.Item.Name,
		Quantity: figure.Round(o.Quantity * o.Times), Arrives: day(o.Arrives), PayBy: day(o.PayBy), UnitPrice: figure.Round(o.Price),
		CashDiscount: o.Discount, Amount: o.Amount, DeliveryCost: deliveryOn(o), Attention: r.attention(o), Location: o.Item.Location,
	}
}

func (it *item) json() jsonPolicy {
	j := jsonPolicy{
		Item: it.Name, Description: it.Description, Supplier: it.Supplier, Location: it.Location, Model: it.Model.String(),
		Status: it.status, Advice: it.advice, Notes: it.allNotes(), Corrections: corrections(it.Item),
	}
	p := it.Best
	if p == nil {
		return j
	}
	value := func(v float64) *float64 { return new(figure.Round(v)) }
	maybe := func(v solver.Optional) *float64 {
		if !v.Set {
			return nil
		}
		return value(v.Value)
	}
	j.OrderQuantity = value(p.Quantity)
	j.CycleDays = value(p.Cycle * solver.DaysPerYear)
	j.StockedDays = value(p.Stocked * solver.DaysPerYear)
	j.ReorderPoint = value(it.Cover.ReorderPoint)
	j.SafetyStock = value(it.Cover.SafetyStock)
	j.PayAfterDays = value(p.PayAfterDays)
	j.AnnualCost = maybe(p.AnnualCost)
	j.AnnualProfit = maybe(p.AnnualProfit)
	j.PresentValue = maybe(p.PresentValue)
	j.AnnualSaving = maybe(it.Result.AnnualSaving)
	j.ReviewDays = figure.Round(it.Cover.ReviewDays)
	if it.Basis != planning.Typed {
		j.Demand = value(it.Demand)
		j.DemandFrom = demandSource(it.Item)
	}
	j.ServiceLevel = maybe(it.bestService())
	j.Case = p.Case
	j.Limit = it.binding()
	return j
}

// WriteJSON writes the policies, the problems, any orders and the totals as one JSON object,
// with one of them to a line. Nothing in it depends on the file's name.
func (r *Report) WriteJSON(w io.Writer) error {
	out := bufio.NewWriter(w)
	// A bufio.Writer keeps its first error for Flush.
	_, _ = out.WriteString(`{"policies": [`)
	if err := writeList(out, len(r.items), func(i int) jsonPolicy { return r.items[i].json() }); err != nil {
		return err
	}
	_, _ = out.WriteString(`], "problems": [`)
	err := writeList(out, len(r.ProblemList), func(i int) jsonProblem {
		p := r.ProblemList[i]
		return jsonProblem{p.Severity, p.Sheet, p.Cell, p.Item, p.Text, p.Fix}
	})
	if err != nil {
		return err
	}
	if orders := r.plan.Orders; len(orders) > 0 {
		_, _ = out.WriteString(`], "orders": [`)
		if err := writeList(out, len(orders), func(i int) jsonOrder { return r.orderJSON(orders[i]) }); err != nil {
			return err
		}
	}
	totals, err := json.Marshal(r.totalsJSON())
	if err != nil {
		return err
	}
	_, _ = out.WriteString(`], "totals": ` + string(totals))
	if r.Question != "" {
		question, _ := json.Marshal(r.Question) // a string always can be
		_, _ = out.WriteString(`, "question": ` + string(question))
	}
	_, _ = out.WriteString("}\n")
	return out.Flush()
}

func writeList[T jsonPolicy | jsonProblem | jsonOrder](out *bufio.Writer, n int, at func(int) T) error {
	for i := range n {
		line, err := json.Marshal(at(i))
		if err != nil {
			return err
		}
		if i < n-1 {
			line = append(line, ',')
		} else {
			line = append(line, '\n')
		}
		_ = out.WriteByte('\n')
		_, _ = out.Write(line)
	}
	return nil
}
