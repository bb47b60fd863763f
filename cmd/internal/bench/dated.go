package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strconv"
	"time"
)

// itemsEach is how many items a supplier of the dated catalogue has.
const itemsEach = 200

func (b *bench) datedCatalogue(items, suppliers int) string {
	path := filepath.Join(b.folder, fmt.Sprintf("dated-%d-%d.xlsx", items, suppliers))
	b.once(b.self, "make-dated", strconv.Itoa(items), strconv.Itoa(suppliers), path)
	return path
}

// measureDated measures the catalogue that uses the calendar and suppliers' terms.
func (b *bench) measureDated() {
	catalogue := b.datedCatalogue
	large := catalogue(largeCatalogue, largeCatalogue/itemsEach)
	samples, script := b.against(large, b.plan(large), b.plan(catalogue(largeCatalogue/10, largeCatalogue/10/itemsEach)))
	fmt.Printf("With stock, seasons, open orders and a supplier's terms for every %d items\n", itemsEach)
	fmt.Printf("  %d items  %6.2f s  %4.0f MB   %s\n", largeCatalogue, samples[0].seconds, samples[0].megabytes, b.once(b.self, "stages", large).output)
	fmt.Printf("  %d items   %6.2f s  %4.0f MB   ten times the items take %.1f times the time\n",
		largeCatalogue/10, samples[1].seconds, samples[1].megabytes, samples[0].seconds/samples[1].seconds)
	if script != nil {
		fmt.Printf("  baseline      %6.2f s            lotwise takes %.2f of its time\n", script.seconds, samples[0].seconds/script.seconds)
	}
	samples = b.race(b.plan(catalogue(5000, 1)), b.plan(catalogue(5000, 5000/itemsEach)))
	fmt.Printf("  5000 items take %.2f s from one supplier, and %.2f s from %d.\n", samples[0].seconds, samples[1].seconds, 5000/itemsEach)
	samples = b.race(b.plan(catalogue(300, 300)), b.plan(filepath.Join("samples", "wholesaler.xlsx")))
	fmt.Printf("  300 suppliers of one item take %.2f s, %.2f times the sample.\n", samples[0].seconds, samples[0].seconds/samples[1].seconds)
	b.measureSolvingAgain(large)
}

// measureSolvingAgain measures what makes a catalogue's dated orders be planned more than once.
func (b *bench) measureSolvingAgain(in string) {
	var plan struct {
		Totals struct {
			Stock float64 `json:"average_stock_value"`
		}
	}
	text := b.once(b.lotwise, "check", "--json", in).output
	if b.err = cmp.Or(b.err, json.Unmarshal([]byte(text), &plan)); b.err != nil {
		return
	}
	with := func(setting string) entrant {
		e := b.plan(in)
		e.command = append(e.command, "--set", setting)
		return e
	}
	samples := b.race(b.plan(in), with("Current order quantity=500"), with(fmt.Sprintf("Stock budget=%.0f", 0.85*plan.Totals.Stock)))
	fmt.Printf("  Current order quantities take %.2f times as long, and a budget of 85%% of the stock %.2f times.\n",
		samples[1].seconds/samples[0].seconds, samples[2].seconds/samples[0].seconds)
}

var planDate = time.Date(2027, time.January, 4, 0, 0, 0, 0, time.UTC)

// datedCatalogue adds to the reference items a supplier, a season, stock and open orders.
type datedCatalogue struct {
	random    *rand.Rand
	reference func(row int) []any
	headers   []any
	values    []float64 // each supplier's purchases in a year
	open      [][]any
	items     int
}

// makeDatedCatalogue writes n items from some suppliers.
func makeDatedCatalogue(n, suppliers int, path string) error {
	reference, err := referenceRows()
	if err != nil {
		return err
	}
	c := &datedCatalogue{random: rand.New(rand.NewPCG(3, 4)), reference: reference, headers: reference(0), values: make([]float64, suppliers), items: n}
	c.open = [][]any{{"Item", "Quantity", "Due date"}}
	settings := [][]any{{"Plan date", planDate.Format(time.DateOnly)}, {"Delivery days", "Mon-Fri"}}
	return stream(path, n+1, c.item,
		sheet{"Suppliers", suppliers + 1, c.supplier},
		sheet{"Open orders", n/openEvery + 1, func(row int) []any { return c.open[row] }},
		sheet{"Settings", len(settings), func(row int) []any { return settings[row] }})
}

// openEvery is how many items there are to an open order.
const openEvery = 5

func (c *datedCatalogue) number(values []any, header string) float64 {
	v, _ := values[slices.Index(c.headers, any(header))].(float64) // a blank is 0
	return v
}

func (c *datedCatalogue) item(row int) []any {
	values := c.reference(row)
	if row == 0 {
		values = append(values, "Supplier", "On hand")
		for month := range time.Month(12) {
			values = append(values, (month + 1).String()[:3])
		}
		return values
	}
	supplier := c.random.IntN(len(c.values))
	if row <= len(c.values) { // so that each has one
		supplier = row - 1
	}
	demand := c.number(values, "Demand")
	c.values[supplier] += demand * c.number(values, "Unit cost")
	values = append(values, fmt.Sprint("Supplier ", supplier+1), math.Round(demand/365*(20+40*c.random.Float64())))
	swing, peak := 0.6*c.random.Float64(), 12*c.random.Float64()
	for month := range 12 {
		values = append(values, math.Round(demand/12*(1+swing*math.Cos((float64(month)-peak)*math.Pi/6))*10)/10)
	}
	if row%openEvery == 0 {
		due := planDate.AddDate(0, 0, c.random.IntN(30)).Format(time.DateOnly)
		c.open = append(c.open, []any{values[0], math.Ceil(demand / 20), due})
	}
	return values
}

func (c *datedCatalogue) supplier(row int) []any {
	values := []any{"Supplier", "Delivery cost", "Lead time (days)", "Order days", "Closed", "Minimum order value", "Free delivery from"}
	if row == 0 {
		return values
	}
	pick := func(choices ...any) any { return choices[c.random.IntN(len(choices))] }
	weekly := math.Round(c.values[row-1] / 52)
	orderDays := []string{"Tue", "Tue", "Mon, Thu", "Mon, Wed, Fri", "Mon-Fri"}
	timesAWeek := []float64{1, 1, 2, 3, 5}
	chosen := c.random.IntN(len(orderDays))
	values = []any{
		fmt.Sprint("Supplier ", row), pick(25, 60, 90, 150, 250), pick(2, 4, 7, 14), orderDays[chosen],
		pick(nil, "2027-03-26 to 2027-04-05"), nil, nil,
	}
	switch {
	case row%3 == 1 && c.items > len(c.values): // a lone item that keeps for days can reach none
		values[5] = math.Round(0.9 * weekly / timesAWeek[chosen]) // which can be reached even where an item keeps only for days
	case row%3 == 2:
		values[6] = weekly
	}
	return values
}
