package report

import (
	"slices"

	"lotwise/solver"
)

// caseRow is one case of one item.
type caseRow struct {
	*item
	policy *solver.Policy
}

func (c *caseRow) isComparison() bool { return c.policy == c.Result.General }

func (r *Report) casesTable() Table {
	rows := make([]caseRow, 0, 2*len(r.plan.Ranked))
	for i := range r.items {
		it := &r.items[i]
		for j := range it.Result.Cases {
			rows = append(rows, caseRow{it, &it.Result.Cases[j]})
		}
		if it.Result.General != nil {
			rows = append(rows, caseRow{it, it.Result.General})
		}
	}
	underBudget := ""
	if r.plan.Budget.Charge > 0 {
		underBudget = ", or where a case holds too much stock for the budget"
	}
	t := newTable("Cases", "Cases compared",
		"Every price break and way to pay, or every case of a published model, each at its own best. Worse by is the money lost against the chosen one; it is negative where a pinned case is not the best"+underBudget+"."+r.moneySentence(),
		rows, slices.Concat([]column[caseRow]{
			{"Item", fixed, func(c *caseRow) Cell { return text(c.Name) }},
			{"Case", fixed, func(c *caseRow) Cell {
				if c.isComparison() {
					return text(solver.General.String())
				}
				return text(c.policy.Case)
			}},
		}, policyColumns(func(c *caseRow) *solver.Policy {
			if c.policy.Reason != solver.Solved {
				return nil
			}
			return c.policy
		}), []column[caseRow]{
			{"Chosen", fixed, func(c *caseRow) Cell { return when(c.policy == c.Best, text("yes").toned(Strong)) }},
			{"Worse by", fixed, func(c *caseRow) Cell {
				return when(c.policy != c.Best && c.policy.Reason == solver.Solved && !c.isComparison(), money(c.policy.Loss()-c.Best.Loss()))
			}},
			{"Unit price", hiddenIfEmpty, func(c *caseRow) Cell { return when(len(c.PriceBreaks) > 0, unitPrice(c.policy.UnitPrice)) }},
			{"In words", prose, func(c *caseRow) Cell { return text(c.words()) }},
			{"Location", ifAny, func(c *caseRow) Cell { return text(c.Location) }},
		}))
	t.foldIfBlank("Annual cost", "Annual profit", "Present value")
	r.foldUnlessPublished(&t, "Present value")
	t.printFirstItems()
	return t
}

func (c *caseRow) words() string {
	words := describeCase(&c.Inputs.Item, c.policy)
	switch c.policy.Reason {
	case solver.Solved:
		if c.isComparison() {
			return "For comparison: the general model, with its own accounts. " + words
		}
		if c.policy == c.Best && c.Case != "" {
			return words + " (pinned)"
		}
		return words
	case solver.LimitsConflict:
		return words + ". The limits allow no such order"
	case solver.EmptyCase:
		return words + ". Not possible with these inputs"
	default:
		return words + ". It has no optimum"
	}
}
