package report

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"lotwise/report/internal/figure"
	"lotwise/solver"
	"lotwise/templates"
)

// Snapshot is what a later run needs in order to say what has changed.
type Snapshot struct {
	PlanDate time.Time
	Fields   string // the names of a record's values, between "|"
	Records  []Record
}

// Record is one item of a Snapshot. Its values are text between "|", with the
// blank ones at the end left off.
type Record struct{ Item, Supplier, Values string }

// recordedFigures are the results in a record, after the model and the status.
var recordedFigures = [...]struct {
	name string
	show func(float64) Cell
	of   func(*item) solver.Optional
}{
	{"order quantity", units, func(it *item) solver.Optional { return solver.Some(it.best.Quantity) }},
	{"cycle (days)", func(v float64) Cell { return days(v / solver.DaysPerYear) }, func(it *item) solver.Optional { return solver.Some(it.best.Cycle * solver.DaysPerYear) }},
	{"reorder point", units, func(it *item) solver.Optional { return solver.Some(it.reorderPoint()) }},
	{"pay after (days)", units, func(it *item) solver.Optional { return solver.Some(it.best.PayAfterDays) }},
	{"annual cost", money, func(it *item) solver.Optional { return it.best.AnnualCost }},
	{"annual profit", money, func(it *item) solver.Optional { return it.best.AnnualProfit }},
	{"present value", money, func(it *item) solver.Optional { return it.best.PresentValue }},
}

// recordedInputs leaves out the stock, which moves every month for every item.
var recordedInputs = templates.All &^ templates.SetOf(
	templates.Item, templates.Description, templates.Supplier, templates.Model, templates.Detail, templates.Terms, templates.OnHand, templates.OnOrder)

const errorField = "error"

func recordFields() string {
	names := []string{templates.Model.String(), errorField}
	for _, f := range recordedFigures {
		names = append(names, f.name)
	}
	for c := range recordedInputs.Columns() {
		names = append(names, c.String())
	}
	return strings.Join(names, "|")
}

func (it *item) record() Record {
	b := append(make([]byte, 0, 384), it.Model.String()...)
	if b = append(b, '|'); it.status == Error {
		b = append(b, "yes"...)
	}
	for _, f := range recordedFigures {
		if b = append(b, '|'); it.best != nil && f.of(it).Set {
			b = strconv.AppendFloat(b, figure.Round(f.of(it).Value), 'g', -1, 64)
		}
	}
	for c := range recordedInputs.Columns() {
		switch b = append(b, '|'); {
		case !it.Filled.Has(c):
		case c.Numeric():
			b = strconv.AppendFloat(b, it.Number(c), 'g', -1, 64)
		case c == templates.PriceBreaks:
			b = append(b, it.BreaksText()...)
		case c == templates.Case:
			b = append(b, strings.ReplaceAll(Shorten(it.Case, 20), "|", " ")...)
		case it.BackorderDiscount:
			b = append(b, "yes"...)
		}
	}
	return Record{it.Name, it.Supplier, strings.TrimRight(string(b), "|")}
}

// change is an item that differs between two snapshots.
type change struct {
	item, description, kind string
	before, after           [len(recordedFigures)]solver.Optional
	moved                   string
}

// values gives a record's values by name, so that snapshots with other fields compare.
type values struct {
	at   map[string]int
	list []string
}

func (s *Snapshot) reader() func(*Record) values {
	at := map[string]int{}
	for i, name := range strings.Split(s.Fields, "|") {
		at[name] = i
	}
	return func(r *Record) values { return values{at, strings.Split(r.Values, "|")} }
}

func (v values) text(name string) string {
	if i, ok := v.at[name]; ok && i < len(v.list) {
		return v.list[i]
	}
	return ""
}

func (v values) number(name string) solver.Optional {
	text := v.text(name)
	if text == "" {
		return solver.Optional{}
	}
	n, err := strconv.ParseFloat(text, 64)
	return solver.Optional{Value: n, Set: err == nil}
}

func (v values) figures() (all [len(recordedFigures)]solver.Optional) {
	for i, f := range recordedFigures {
		all[i] = v.number(f.name)
	}
	return all
}

func differ(a, b solver.Optional, tolerance float64) bool {
	return a.Set != b.Set || math.Abs(a.Value-b.Value) > tolerance*math.Abs(b.Value)
}

// compare matches items by name, and duplicates by their order.
func (r *Report) compare(old *Snapshot) (changes []change) {
	waiting := make(map[string][]*Record, len(old.Records))
	for i := range old.Records {
		waiting[old.Records[i].Item] = append(waiting[old.Records[i].Item], &old.Records[i])
	}
	readOld, readNew := old.reader(), r.Snapshot.reader()
	for i := range r.items {
		now := &r.Snapshot.Records[i]
		c := change{item: now.Item, description: r.items[i].Description, kind: "new"}
		if len(waiting[now.Item]) == 0 {
			c.after = readNew(now).figures()
			changes = append(changes, c)
			continue
		}
		was := waiting[now.Item][0]
		if waiting[now.Item] = waiting[now.Item][1:]; *was == *now && old.Fields == r.Snapshot.Fields {
			continue
		}
		before, after := readOld(was), readNew(now)
		c.kind, c.before, c.after, c.moved = "changed", before.figures(), after.figures(), moved(was.Supplier, now.Supplier, before, after)
		if c.moved != "" || !slices.EqualFunc(c.before[:], c.after[:], func(a, b solver.Optional) bool { return !differ(a, b, 1e-6) }) {
			changes = append(changes, c)
		}
	}
	for i := range old.Records {
		if was := &old.Records[i]; len(waiting[was.Item]) > 0 && waiting[was.Item][0] == was {
			waiting[was.Item] = waiting[was.Item][1:]
			changes = append(changes, change{item: was.Item, kind: "dropped", before: readOld(was).figures()})
		}
	}
	return changes
}

// moved lists the inputs that differ, as in "Demand 1000 → 1200".
func moved(oldSupplier, newSupplier string, before, after values) string {
	var parts []string
	add := func(c templates.Column, from, to string) {
		parts = append(parts, c.String()+" "+cmp.Or(from, "blank")+" → "+cmp.Or(to, "blank"))
	}
	if was, is := before.text(errorField) != "", after.text(errorField) != ""; is && !was {
		parts = append(parts, "It now has an error")
	} else if was && !is {
		parts = append(parts, "Its error is mended")
	}
	if oldSupplier != newSupplier {
		add(templates.Supplier, Shorten(oldSupplier, 60), Shorten(newSupplier, 60))
	}
	for c := range (recordedInputs | templates.SetOf(templates.Model)).Columns() {
		from, to := before.text(c.String()), after.text(c.String())
		if from == to {
			continue
		}
		if !c.Numeric() {
			add(c, from, to)
		} else if a, b := before.number(c.String()), after.number(c.String()); differ(a, b, 1e-9) {
			add(c, when(a.Set, text(c.Show(a.Value))).Text, when(b.Set, text(c.Show(b.Value))).Text)
		}
	}
	return strings.Join(parts, "; ")
}

func (r *Report) changesTable() Table {
	about := "There is no earlier report to compare with."
	if old := r.options.Previous; old != nil {
		r.changes = r.compare(old)
		about = "The items that are new, dropped or changed since the plan of " + old.PlanDate.Format(dayLayout) +
			". A move in On hand or On order alone is no change."
	}
	columns := []column[change]{
		{"Item", fixed, func(c *change) Cell { return text(c.item) }},
		{"Description", hiddenIfEmpty, func(c *change) Cell { return text(c.description) }},
		{"Change", fixed, func(c *change) Cell { return text(c.kind) }},
		{"Inputs that moved", prose, func(c *change) Cell { return text(c.moved) }},
	}
	for i, f := range recordedFigures {
		kind := hiddenIfEmpty
		if i < 2 {
			kind = fixed
		}
		columns = append(columns,
			column[change]{"Old " + f.name, kind, func(c *change) Cell { return optional(c.before[i], f.show) }},
			column[change]{"New " + f.name, kind, func(c *change) Cell { return optional(c.after[i], f.show) }})
	}
	return newTable("Changes", "Changes", about, r.changes, columns)
}
