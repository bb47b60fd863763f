package items

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"lotwise/report"
	"lotwise/templates"
)

// layout is a workbook as some system exports it. Its sheets' texts have "|" between cells.
type layout []tab

type tab struct{ name, text string }

func layouts() map[string]layout {
	settings := tab{"Settings", "Order cost|20\nHolding rate|25%"}
	return map[string]layout{
		"master, stock and sales": {
			{"Products", "SKU|Name|Vendor|Unit cost|Lead time\nA-1|Bolt|S|5|7\nB-2|Nut|S|2|7\nC-3|Pin|T|9|14"},
			{"Stock", "SKU|Lot|On hand|Expiry date\nA-1|L1|10|2027-03-01\nA-1|L2|30|2027-08-01\n[B-2] Nut|L3|5|\nc-3|L4|1|"},
			{"Sales", "SKU|Date|Quantity" + eachMonth(2026, "A-1|@-10|50\nB-2|@-11|20\nPin|@-12|3")},
			{"Open orders", "SKU|Quantity|Due date\nA-1|40|2027-01-20\nC-3|5|2027-02-01"}, settings,
		},
		"two price lists that disagree": {
			{"Demand", "Item|Annual demand\nA-1|500\nB-2|70"},
			{"Costs", "Item|Unit cost|Pack size\nA-1|5|6\nB-2|0|1"},
			{"Prices", "Item|Min quantity|Purchase price\nA-1|1|6\nA-1|100|4\nB-2|1|3"}, settings,
		},
		"depots": {
			{"Items", "Item|Warehouse|Unit cost|On hand\nA-1|North|5|9\nA-1|South|6|0\nB-2|North|1|4"},
			{"Sales", "Item|Warehouse|Date|Quantity" + eachMonth(2025, "A-1|North|@-01|7\nA-1|South|@-01|70\nB-2|North|@-01|2")},
			{"Usage", "Item|Warehouse|Date|Quantity" + eachMonth(2026, "A-1|North|@-01|8\nA-1|South|@-01|80\nB-2|North|@-01|3")}, settings,
		},
		"a ledger alone": {
			{"Movements", "Date|Product ID|Transaction type|Qty|Unit cost" + eachMonth(2026, "@-02|A-1|In|90|5\n@-09|A-1|Out|30|5\n@-09|B-2|Out|4|2")}, settings,
		},
		"years side by side": {
			{"Items", "Item|Unit cost|Oct 2026|Nov 2026|Dec 2026\nA-1|5|1|2|3\nB-2|2|4|5|6"},
			{"Demand", "Item|Apr 2026|May 2026|Jun 2026\nA-1|7|8|9\nB-2|1|1|1"},
			{"Usage", "Item|Jul 2026|Aug 2026|Sep 2026\nA-1|3|3|3\nB-2|2|2|2"}, settings,
		},
	}
}

func (l layout) read(t *testing.T, o Options) (*Result, error) {
	t.Helper()
	file := File{PlanDate: fourthOfJanuary}
	for _, s := range l {
		file.Sheets = append(file.Sheets, sheetOf(s.name, s.text))
	}
	overrides, err := NewOverrides(o.Set, o.Columns, o.Sheets)
	if err != nil {
		t.Fatal(err)
	}
	return Read(t.Context(), file, overrides)
}

// figures shows all that was read of the items, in an order of its own.
func figures(t *testing.T, r *Result) string {
	t.Helper()
	var all []string
	for _, row := range r.Rows {
		if h := row.History; h != nil {
			slices.SortFunc(h.Sales, func(a, b templates.Sale) int { return cmp.Or(cmp.Compare(a.Day, b.Day), cmp.Compare(a.Units, b.Units)) })
		}
		text, err := json.Marshal(row.Inputs)
		if err != nil || row.Broken {
			t.Fatal(err, row.Notes)
		}
		all = append(all, string(text))
	}
	slices.Sort(all)
	return strings.Join(all, "\n")
}

// shuffled returns the layout with other tab and row orders, harmless words in its names, and an unrelated column.
func (l layout) shuffled(random *rand.Rand) (other layout) {
	places := []string{"", " Copenhagen", " Stockholm", " Bridgeport", " Plano", " Oldham", " Costa Rica", " (2)", "_2027", " Rostock", " Sausalito", " Sausage"}
	unrelated := []string{"Colour", "Entered by", "Remarks", "Barcode", "Region", "Opened", "Woodstock"}
	for _, at := range random.Perm(len(l)) {
		s := l[at]
		if s.name != "Settings" {
			lines := strings.Split(s.text, "\n")
			body := lines[1:]
			random.Shuffle(len(body), func(i, j int) { body[i], body[j] = body[j], body[i] })
			lines[0] += "|" + unrelated[random.IntN(len(unrelated))]
			for i := range body {
				body[i] += "|" + []string{"red", "17", ""}[random.IntN(3)]
			}
			s = tab{s.name + places[random.IntN(len(places))], strings.Join(lines, "\n")}
		}
		other = append(other, s)
	}
	return other
}

func TestHarmlessChangesMoveNoFigure(t *testing.T) {
	random := rand.New(rand.NewPCG(20, 27))
	for _, name := range slices.Sorted(maps.Keys(layouts())) {
		l := layouts()[name]
		plain, err := l.read(t, Options{})
		if err != nil {
			t.Fatal(name, err)
		}
		for range 25 {
			other := l.shuffled(random)
			r, err := other.read(t, Options{})
			if err != nil || figures(t, r) != figures(t, plain) {
				t.Fatalf("%s reads otherwise as %.70q: %v", name, other, err)
			}
			for i, s := range other {
				if verdict := r.Readings[len(r.Readings)-len(other)+i]; verdict.Sheet != s.name || verdict.TakenFor == "" || len(verdict.Conversion) < len("as it is") {
					t.Errorf("%s has the verdict %+v", s.name, verdict)
				}
			}
		}
	}
}

var hint = regexp.MustCompile(`--sheet "([^"]*)"`)

// With a name that says nothing, or the wrong thing, a sheet is either read all the same or has a
// message. Of that message's hints, one leads to the right figures, and none to others in silence.
func TestHintsLeadToTheRightFigures(t *testing.T) {
	for name, l := range layouts() {
		plain, _ := l.read(t, Options{})
		for at := range len(l) - 1 {
			for _, title := range []string{"Export", "Old data", "Budget", "Revenue"} {
				other := slices.Clone(l)
				other[at].name = title
				if !leadsTo(t, other, Options{}, figures(t, plain), 2) {
					t.Errorf("%s, with %s called %s, cannot be put right", name, l[at].name, title)
				}
			}
		}
	}
}

func leadsTo(t *testing.T, l layout, o Options, want string, steps int) (isRight bool) {
	t.Helper()
	r, err := l.read(t, o)
	said := fmt.Sprint(err)
	if err == nil {
		if !slices.ContainsFunc(r.Rows, func(row report.Row) bool { return row.Broken }) && figures(t, r) == want {
			return true
		}
		if said = fmt.Sprint(r.Problems); len(r.Problems) == 0 {
			t.Errorf("%.70q with %v gives other figures in silence", l, o)
		}
	}
	for _, found := range hint.FindAllStringSubmatch(said, -1) {
		if next := o; steps > 0 && !strings.HasSuffix(found[1], "=ignore") {
			next.Sheets = append(slices.Clone(o.Sheets), found[1])
			isRight = leadsTo(t, l, next, want, steps-1) || isRight
		}
	}
	return isRight
}
