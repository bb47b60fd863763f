package serve

import (
	"slices"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook"
)

// question asks for one value for all items.
type question struct {
	Name     string `json:"name"`
	Unit     string `json:"unit"`
	Proposal string `json:"proposal,omitempty"` // a value with its reason

	Value   string      `json:"value,omitempty"`   // to fill in
	Also    string      `json:"also,omitempty"`    // another input that takes the answer
	Words   string      `json:"words,omitempty"`   // in place of the name and the unit
	Choices [][2]string `json:"choices,omitempty"` // each a value and its words
	Assumed bool        `json:"assumed,omitempty"` // lotwise takes its own proposal unless another is typed
}

// sheetView is what a sheet was taken for.
type sheetView struct {
	Name    string       `json:"name"`
	Kind    string       `json:"kind"`
	Reason  string       `json:"reason"`
	InDoubt bool         `json:"in_doubt,omitempty"`
	Columns []columnView `json:"columns,omitempty"`
}

type columnView struct {
	Header   string   `json:"header"`
	TakenFor string   `json:"taken_for,omitempty"`
	Fixed    bool     `json:"fixed,omitempty"`
	InDoubt  bool     `json:"in_doubt,omitempty"`
	Values   []string `json:"values,omitempty"`
}

// wishes are not needed for a plan, but make it one that a buyer can follow. Each is asked unless the files have one of its columns.
var wishes = []struct {
	question
	givenBy []templates.Column
}{
	{question{Name: "Lead time", Words: "Days from order to delivery"}, []templates.Column{templates.LeadTime}},
	{
		question{Name: "Service level", Words: "How often should stock last until the next delivery?", Value: "95%"},
		[]templates.Column{templates.ServiceLevel, templates.SafetyStock},
	},
	{
		question{Name: "Review period", Words: "How often do you plan?", Value: "30", Choices: [][2]string{{"30", "Every month"}, {"14", "Every two weeks"}, {"7", "Every week"}, {"", "Every day"}}},
		[]templates.Column{templates.ReviewPeriod},
	},
	{
		question{Name: "Order days", Also: "Delivery days", Words: "Your working days", Value: "Mon-Fri", Choices: [][2]string{{"Mon-Fri", "Monday to Friday"}, {"Mon-Sat", "Monday to Saturday"}, {"Sun-Thu", "Sunday to Thursday"}, {"", "Every day"}}},
		[]templates.Column{templates.OrderDays, templates.DeliveryDays},
	},
}

var byLocation = question{
	Name: templates.PlanByLocation.String(), Words: "Plan each location on its own?",
	Choices: [][2]string{{"", "As my files have it"}, {"yes", "Yes"}, {"no", "No, pool them"}},
}

// ask adds what was understood of the files, and what is still wanted.
func (e *event) ask(doubts workbook.Doubts, proposals []report.Assumption) {
	const mostHeaders = 100
	for c := range doubts.Missing.Columns() {
		q := question{Name: c.String(), Unit: c.Spec().Unit, Assumed: c == templates.OrderCost || c == templates.HoldingRate}
		if i := slices.IndexFunc(proposals, func(a report.Assumption) bool { return a.Column == c }); i >= 0 {
			q.Value = c.Show(proposals[i].Value)
			q.Proposal = q.Value + ", " + proposals[i].Reason
		}
		e.Missing = append(e.Missing, q)
	}
	for _, header := range doubts.Unclear {
		if !slices.Contains(e.Unclear, header) && len(e.Unclear) < mostHeaders {
			e.Unclear = append(e.Unclear, header)
		}
	}
	given := map[string]bool{}
	for _, s := range doubts.Sheets {
		view := sheetView{Name: s.Name, Kind: s.Kind, Reason: s.Reason, InDoubt: s.InDoubt}
		for _, c := range s.Columns {
			c.InDoubt = c.InDoubt || slices.Contains(e.Unclear, c.Header)
			view.Columns = append(view.Columns, columnView(c))
			given[c.TakenFor] = given[c.TakenFor] || len(c.Values) > 0
		}
		e.Sheets = append(e.Sheets, view)
	}
	for _, wish := range wishes {
		if !slices.ContainsFunc(wish.givenBy, func(c templates.Column) bool { return given[c.String()] }) {
			e.Wishes = append(e.Wishes, wish.question)
		}
	}
	if given[templates.RowLocation.String()] {
		e.Wishes = append(e.Wishes, byLocation)
	}
}

// hasDoubt reports whether the planner should see what was understood before anything is planned.
func (e *event) hasDoubt() bool {
	return len(e.Missing) > 0 || slices.ContainsFunc(e.Sheets, func(s sheetView) bool {
		return s.InDoubt || s.Kind != "ignore" && slices.ContainsFunc(s.Columns, func(c columnView) bool { return c.InDoubt })
	})
}

// menu is the meanings that a column may be given on a kind of sheet: the usual ones, and the rest.
type menu struct {
	Kind        string
	Usual, Rest []string
}

func menus() []menu {
	items := slices.Concat(slices.Collect(templates.ItemColumns().Columns()), templates.SupplierColumns(), templates.ReadingColumns())
	sales := append(templates.HistoryColumns(), templates.RowLocation, templates.RowUnit)
	orders := append(templates.OpenOrderColumns(), templates.RowLocation, templates.RowUnit)
	usual := []string{
		"Item", "Description", "Supplier", "Location", "Demand per year", "Demand per month", "Demand per week", "Demand per day", "Unit cost", "Price",
		"On hand", "On order", "Lead time (days)", "Minimum order", "Pack size",
	}
	rest := slices.DeleteFunc(names(items), func(name string) bool { return slices.Contains(usual, name) })
	return []menu{{"items", usual, rest}, {"sales", names(sales), nil}, {"open orders", names(orders), nil}, {"ignore", append(usual, "Date", "Quantity", "Due date"), rest}}
}

func names(columns []templates.Column) (all []string) {
	for _, c := range columns {
		all = append(all, c.String())
	}
	return all
}
