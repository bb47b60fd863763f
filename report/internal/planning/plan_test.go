package planning

import (
	"math"
	"slices"
	"testing"
	"time"

	"lotwise/solver"
	"lotwise/templates"
)

var fourthOfJanuary = time.Date(2027, 1, 4, 0, 0, 0, 0, time.UTC)

// entry sells 100 a day and orders 1000: √(2 × 50 × 36,500 / 3.65).
func entry(name, supplier string) Entry {
	in := &templates.Inputs{Name: name, Supplier: supplier}
	in.SetNumber(templates.Demand, 36500)
	in.SetNumber(templates.OrderCost, 50)
	in.SetNumber(templates.HoldingCost, 3.65)
	in.SetNumber(templates.UnitCost, 10)
	in.SetNumber(templates.OnHand, 0)
	return Entry{Inputs: in}
}

func run(t *testing.T, catalogue ...Entry) *Plan {
	t.Helper()
	p, err := Run(t.Context(), catalogue, Options{Period: NewPeriod(fourthOfJanuary, 1), Tick: func() {}})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestSuppliersAreValuesOrElseNames(t *testing.T) {
	acme := &templates.SupplierInputs{Name: "Acme"}
	catalogue := []Entry{entry("a", "V100"), entry("b", "Acme Ltd"), entry("c", "north  side"), entry("d", "North Side"), entry("e", ""), entry("f", "Acme")}
	catalogue[0].SuppliedBy = acme
	catalogue[1].SuppliedBy = acme
	var got []string
	for _, s := range run(t, catalogue...).Suppliers {
		line := s.Name + ":"
		for _, it := range s.Items {
			line += it.Name
		}
		got = append(got, line)
	}
	if want := []string{":e", "Acme:abf", "north  side:cd"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSpendingAddsUp(t *testing.T) {
	p := run(t, entry("a", "North"), entry("b", "South"), entry("c", "North"))
	// Each item orders on 4, 14 and 24 January and 3 February, and pays on delivery.
	if p.Lines != 12 || p.Value != 120_000 || p.Payments[0] != 90_000 || p.Suppliers[0].Value != 80_000 {
		t.Errorf("%+v", p.Spending)
	}
}

func TestAWhatIfLeavesThePlanAsItIs(t *testing.T) {
	p := run(t, entry("a", ""), entry("b", ""))
	outcomes, err := p.Try(t.Context(), WhatIf{{Column: templates.OrderCost, Rows: []int{0, 1}, Factor: 4}}, func() {})
	if err != nil || len(outcomes) != 1 {
		t.Fatal(outcomes, err)
	}
	// Four times the order cost doubles the 3,650 that ordering and holding cost.
	o := outcomes[0]
	if math.Abs(o.Change.Cost.Value-2*3650) > 1e-6 || p.Items[0].OrderCost != 50 {
		t.Errorf("%+v", o)
	}
}

type states []State

func (s states) Start() time.Time  { return time.Time{} }
func (s states) Len() int          { return len(s) }
func (s states) Key(i int) Key     { return Key{Name: s[i].Name} }
func (s states) State(i int) State { return s[i] }

func TestCompareFindsWhatMoved(t *testing.T) {
	var earlier states
	for _, it := range run(t, entry("same", "North"), entry("moved", "North"), entry("gone", "")).Items {
		earlier = append(earlier, it.State(new(NewPeriod(fourthOfJanuary, 1))))
	}
	same, moved := entry("same", "NORTH"), entry("moved", "South")
	same.OnHand = solver.Some(500)
	moved.SetNumber(templates.LeadTime, 3)
	compared, err := run(t, entry("fresh", ""), same, moved).Compare(t.Context(), earlier)
	changes := compared.Changes
	if err != nil || len(changes) != 3 {
		t.Fatal(changes, err)
	}
	if changes[0].After.Name != "fresh" || changes[1].Moved != templates.SetOf(templates.Supplier, templates.LeadTime) || changes[2].Before.Name != "gone" {
		t.Errorf("%+v", changes)
	}
}
