package report

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"time"

	"lotwise/report/internal/figure"
	"lotwise/report/internal/planning"
	"lotwise/solver"
	"lotwise/templates"
)

// Snapshot is what a later run needs in order to say what has changed.
type Snapshot struct {
	PlanDate time.Time
	Fields   string // the names of a record's values, between "|"
	Records  []Record

	Headlines []Headline

	Lines    []OrderLine
	Problems []Problem // with what the buyer has typed in the report since

	// Earlier is the last report of an earlier month, if there was one. A second run
	// for the same month compares with that, as the first did.
	Earlier *Snapshot
}

// Headline is one of a summary's figures.
type Headline struct {
	Name  string
	Value float64
}

const chargeHeadline = "stock charge"

// headline returns the figure with some name, if the snapshot has it. s may be nil.
func (s *Snapshot) headline(name string) solver.Optional {
	for i := 0; s != nil && i < len(s.Headlines); i++ {
		if s.Headlines[i].Name == name {
			return solver.Some(s.Headlines[i].Value)
		}
	}
	return solver.Optional{}
}

func sameMonth(a, b time.Time) bool { return a.Year() == b.Year() && a.Month() == b.Month() }

// toCompareFor returns the snapshot that a plan from some day is compared with. s may be nil.
func (s *Snapshot) toCompareFor(start time.Time) *Snapshot {
	if s != nil && s.Earlier != nil && sameMonth(s.PlanDate, start) {
		return s.Earlier
	}
	return s
}

// remember completes the report's snapshot.
func (r *Report) remember() {
	r.rememberLines()
	for _, f := range slices.Concat(r.Summary.Figures, r.Summary.More) {
		r.Snapshot.Headlines = append(r.Snapshot.Headlines, Headline{f.name, f.Value.Number})
	}
	if charge := r.plan.Budget.Charge; charge > 0 {
		r.Snapshot.Headlines = append(r.Snapshot.Headlines, Headline{chargeHeadline, charge})
	}
	if old := r.before; old != nil && old.PlanDate.Before(r.plan.Period.Month(0)) {
		r.Snapshot.Earlier = new(*old)
		r.Snapshot.Earlier.Earlier, r.Snapshot.Earlier.Lines, r.Snapshot.Earlier.Problems = nil, nil, nil
	}
}

// Record is one item of a Snapshot. Its values are text between "|", with the
// blank ones at the end left off.
type Record struct{ Item, Supplier, Values string }

// A record has the location, the model, whether there is an error, these results, the inputs, the
// supplier's terms, the demand of January to December, and the course of its stock.
const (
	locationField = "location"
	errorField    = "error"
	monthsField   = "demand by month"
	courseField   = "planned stock"
)

var supplierColumns = templates.SupplierColumns()

var figureFields = [len(planning.Figures{})]string{
	planning.Quantity:     "order quantity",
	planning.CycleDays:    "cycle (days)",
	planning.ReorderPoint: "reorder point",
	planning.PayAfterDays: "pay after (days)",
	planning.AnnualCost:   "annual cost",
	planning.AnnualProfit: "annual profit",
	planning.PresentValue: "present value",
}

var (
	locationEscapes   = strings.NewReplacer("%", "%25", "|", "%7C")
	locationUnescapes = strings.NewReplacer("%25", "%", "%7C", "|")
)

var recordedInputs = planning.Compared &^ templates.SetOf(templates.Supplier, templates.Model)

func recordFields() string {
	names := append([]string{locationField, templates.Model.String(), errorField}, figureFields[:]...)
	for c := range recordedInputs.Columns() {
		names = append(names, c.String())
	}
	for _, c := range supplierColumns {
		names = append(names, c.String())
	}
	return strings.Join(append(names, monthsField, courseField), "|")
}

func recordOf(it planning.State) Record {
	b := make([]byte, 0, 384)
	b = append(b, locationEscapes.Replace(it.Location)...)
	b = append(b, '|')
	b = append(b, it.Model.String()...)
	b = append(b, '|')
	if it.Failed {
		b = append(b, "yes"...)
	}
	for _, f := range it.Figures {
		b = append(b, '|')
		if f.Set {
			b = strconv.AppendFloat(b, figure.Round(f.Value), 'g', -1, 64)
		}
	}
	for c := range recordedInputs.Columns() {
		b = append(b, '|')
		if it.Filled.Has(c) {
			b = appendInput(b, it.Inputs, c)
		}
	}
	for _, shown := range it.Terms {
		b = append(b, '|')
		b = append(b, shown...)
	}
	b = append(b, '|')
	for month := 0; month < planning.Months && *it.Months != (planning.ByMonth{}); month++ {
		b = append(strconv.AppendFloat(b, it.Months[month], 'g', 7, 64), ';')
	}
	b = append(bytes.TrimSuffix(b, []byte{';'}), '|')
	for _, bend := range it.Course {
		b = append(strconv.AppendInt(b, int64(bend.Day), 10), ':')
		b = append(strconv.AppendFloat(b, bend.Units, 'g', 6, 64), ';')
	}
	return Record{it.Name, it.Supplier, string(bytes.TrimRight(b, "|;"))}
}

func appendInput(b []byte, in *templates.Inputs, c templates.Column) []byte {
	if c.Numeric() && in.Word(c) == "" {
		return strconv.AppendFloat(b, in.Number(c), 'g', -1, 64)
	}
	return append(b, strings.ReplaceAll(showInput(in, c), "|", " ")...)
}

// earlierPlan reads a snapshot. It goes by the names of the fields, so that a
// snapshot of any release compares.
type earlierPlan struct {
	start     time.Time
	records   []Record
	fields    []func(*planning.State, string)
	hasMonths bool
	located   bool // the first field is the location
}

func newEarlierPlan(s *Snapshot) *earlierPlan {
	e := &earlierPlan{start: s.PlanDate, records: s.Records, located: strings.HasPrefix(s.Fields, locationField+"|")}
	for name := range strings.SplitSeq(s.Fields, "|") {
		e.fields = append(e.fields, fieldReader(name))
		e.hasMonths = e.hasMonths || name == monthsField
	}
	return e
}

func (e *earlierPlan) Start() time.Time { return e.start }

func (e *earlierPlan) Len() int { return len(e.records) }

func (e *earlierPlan) Key(i int) planning.Key {
	key := planning.Key{Name: e.records[i].Item}
	if location, _, _ := strings.Cut(e.records[i].Values, "|"); e.located {
		key.Location = locationUnescapes.Replace(location)
	}
	return key
}

func (e *earlierPlan) State(i int) planning.State {
	record := &e.records[i]
	state := planning.State{Inputs: &templates.Inputs{Name: record.Item, Location: e.Key(i).Location, Supplier: record.Supplier}}
	state.Terms = make(planning.SupplierTerms, len(supplierColumns))
	if e.hasMonths {
		state.Months = &planning.ByMonth{}
	}
	rest := record.Values
	for _, read := range e.fields {
		var value string
		value, rest, _ = strings.Cut(rest, "|")
		if value != "" {
			read(&state, value)
		}
	}
	return state
}

// fieldReader returns the function that reads the named field's values.
func fieldReader(name string) func(*planning.State, string) {
	if name == errorField {
		return func(s *planning.State, _ string) { s.Failed = true }
	}
	if i := slices.Index(figureFields[:], name); i >= 0 {
		return func(s *planning.State, value string) {
			v, err := strconv.ParseFloat(value, 64)
			s.Figures[i] = solver.Optional{Value: v, Set: err == nil}
		}
	}
	if i := slices.IndexFunc(supplierColumns, func(c templates.Column) bool { return c.String() == name }); i >= 0 {
		return func(s *planning.State, value string) { s.Terms[i] = value }
	}
	if name == monthsField {
		return readMonths
	}
	if name == courseField {
		return readCourse
	}
	for c := range planning.Compared.Columns() {
		if c.String() == name {
			return func(s *planning.State, value string) { readInput(s.Inputs, c, value) }
		}
	}
	return func(*planning.State, string) {}
}

func readMonths(s *planning.State, value string) {
	for month := range s.Months {
		var units string
		units, value, _ = strings.Cut(value, ";")
		s.Months[month] = recorded(units)
	}
}

func readCourse(s *planning.State, value string) {
	for bend := range strings.SplitSeq(value, ";") {
		day, units, _ := strings.Cut(bend, ":")
		s.Course = append(s.Course, planning.Bend{Day: int(recorded(day)), Units: recorded(units)})
	}
}

func readInput(in *templates.Inputs, c templates.Column, value string) {
	in.Filled |= templates.SetOf(c)
	switch c {
	case templates.Model:
		for _, m := range solver.Models() {
			if m.String() == value {
				in.Model = m
			}
		}
	case templates.Case:
		in.Case = value
	case templates.EndDate:
		in.EndDate, _ = time.Parse(time.DateOnly, value) // a damaged one shows as a change
	case templates.PriceBreaks:
		for part := range strings.SplitSeq(value, "; ") {
			quantity, price, _ := strings.Cut(part, ": ")
			in.PriceBreaks = append(in.PriceBreaks, solver.PriceBreak{Quantity: recorded(quantity), Price: recorded(price)})
		}
	default:
		in.SetNumber(c, recorded(value))
		if !c.Numeric() || value == c.Spec().Word {
			in.SetWord(c, value)
		}
	}
}

// recorded reads a number of a record. A damaged one is 0, and so shows as a change.
func recorded(text string) float64 {
	v, _ := strconv.ParseFloat(text, 64)
	return v
}
