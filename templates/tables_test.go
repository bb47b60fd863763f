package templates

import (
	"fmt"
	"slices"
	"testing"

	"lotwise/solver"
)

func TestOnlyAnItemsColumnsTakeBits(t *testing.T) {
	for _, c := range slices.Concat(SupplierColumns(), SettingColumns(), WhatIfColumns()) {
		if SetOf(c) != 0 || (^Set(0)).Has(c) {
			t.Errorf("%v is in a set", c)
		}
	}
	if All != 1<<47-1 {
		t.Errorf("All is %b", uint64(All))
	}
}

func TestConstantsFollowTheirTables(t *testing.T) {
	got := fmt.Sprint([]Column{ReportTitle, ReportCurrency, PlanDate, SkipSheet, WhatIfName, WhatIfItems, WhatIfInput, WhatIfSetTo, WhatIfChangeBy})
	if got != "[Title Currency Plan date Skip sheet Name Items Input Set to Change by]" {
		t.Error(got)
	}
}

func TestAColumnThatIsNoNumberOfAnItem(t *testing.T) {
	for _, c := range []Column{-1, -64, columnCount, 127, 1 << 30, Item, Terms, PlanDate} {
		var in Inputs
		in.SetNumber(c, 5)
		if in.Number(c) != 0 || in.Filled != 0 || c.Numeric() || c.IsRate() {
			t.Errorf("%v is taken for a number", c)
		}
	}
	if got := Column(-1).String(); got != "Column(-1)" {
		t.Error(got)
	}
	if got := (^Set(0)).String(); got != ItemColumns().String() {
		t.Error(got)
	}
}

func TestANumberThatIsNoModel(t *testing.T) {
	for _, m := range []solver.Model{solver.Model(len(solver.Models())), 99} {
		if UsedBy(m) != 0 || Blank(m) != nil || len(ExampleOf(m)) != 0 {
			t.Errorf("%v is taken for a model", m)
		}
		if got := ItemSheet(m, nil).Headers; !slices.Equal(got, []string{"Item", "Case"}) {
			t.Errorf("%v has the headers %v", m, got)
		}
	}
}
