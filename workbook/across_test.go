package workbook

import (
	"testing"

	"lotwise/templates"
)

func TestSettingsMayStandUnderTheirNames(t *testing.T) {
	items := grid{"Items", "Item|Demand|Holding cost\nA|1200|2"}
	for _, settings := range []grid{
		{"Settings", "Order cost|Lead time\n50|14"},
		{"Settings", "Our figures\nTitle|Order cost|Lead time (weeks)|Plan date\nSpring|50|2|2027-01-04"},
		{"Settings", "Order cost\n50\n\nLead time|14"},
		{"Settings", "Title|Currency\nSpring|EUR\nOrder cost|50\nLead time|14"},
		{"Settings", "Currency|EUR\nOrder cost|50\nLead time|14"},
		{"Parameters", "Order cost|Lead time\n50|14 days"},
	} {
		data := book(items, settings)
		rows := rowsOf(t, data, Options{})
		wantPrefix(t, inputsOf(&rows[0], templates.OrderCost, templates.LeadTime), "50|14|")
		if said := solve(t, data, Options{}).problems; said != "" {
			t.Errorf("%s: %s", settings.rows, said)
		}
	}
	wantAll(t, solve(t, book(items, grid{"Settings", "Order cost|Lead time\n50|soon"}), Options{}).problems, "Settings!B2")
}
