package workbook

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"lotwise/report"
	"lotwise/solver"
)

// The hidden sheet has a row for each run of one item's order lines. Its values are the location and then the
// lines, between "|". A line is its state, number, three dates, and the plan's and the buyer's quantity, between commas.
const (
	linesRow    = "order lines"
	linesARow   = 300 // so that a cell holds them
	compactDate = "20060102"
)

var (
	escapes   = strings.NewReplacer("%", "%25", "|", "%7C", ",", "%2C")
	unescapes = strings.NewReplacer("%25", "%", "%7C", "|", "%2C", ",")
)

// linesByRow returns some lines as the runs that share a row.
func linesByRow(lines []report.OrderLine) (rows [][]*report.OrderLine) {
	type stock struct{ item, location, supplier string }
	latest := make(map[stock]int, len(lines))
	for i := range lines {
		l := &lines[i]
		key := stock{l.Item, l.Location, l.Supplier}
		if at, ok := latest[key]; ok && len(rows[at]) < linesARow {
			rows[at] = append(rows[at], l)
			continue
		}
		latest[key] = len(rows)
		rows = append(rows, []*report.OrderLine{l})
	}
	return rows
}

func linesText(lines []*report.OrderLine) string {
	b := append(make([]byte, 0, 80*len(lines)), escapes.Replace(lines[0].Location)...)
	for _, l := range lines {
		b = append(append(b, '|'), l.State...)
		b = append(append(b, ','), escapes.Replace(l.Number)...)
		for _, day := range [...]time.Time{l.Ordered, l.Arrives, l.Until} {
			if b = append(b, ','); !day.IsZero() {
				year, month, dayOfMonth := day.Date()
				b = strconv.AppendInt(b, int64(10000*year+100*int(month)+dayOfMonth), 10)
			}
		}
		b = strconv.AppendFloat(append(b, ','), l.Planned, 'f', -1, 64)
		if b = append(b, ','); l.Yours.Set {
			b = strconv.AppendFloat(b, l.Yours.Value, 'f', -1, 64)
		}
	}
	return string(b)
}

// readLines reads such a row, and reports whether it is whole.
func readLines(item, supplier, text string) (lines []report.OrderLine, isWhole bool) {
	states := []report.LineState{report.Listed, report.InFile, report.Asked, report.Placed, report.Matched, report.Denied, report.Settled}
	location, rest, _ := strings.Cut(text, "|")
	isWhole = true
	day := func(text string) time.Time {
		day, err := time.Parse(compactDate, text)
		isWhole = isWhole && (err == nil || text == "")
		return day
	}
	units := func(text string) solver.Optional {
		v, err := strconv.ParseFloat(text, 64)
		isWhole = isWhole && (err == nil && isQuantity(v) || text == "")
		return solver.Optional{Value: v, Set: text != ""}
	}
	for line := range strings.SplitSeq(rest, "|") {
		f := strings.Split(line, ",")
		if len(f) < 7 || !slices.Contains(states, report.LineState(f[0])) {
			return nil, false
		}
		lines = append(lines, report.OrderLine{
			Item: item, Location: unescapes.Replace(location), Supplier: supplier, State: report.LineState(f[0]), Number: unescapes.Replace(f[1]),
			Ordered: day(f[2]), Arrives: day(f[3]), Until: day(f[4]), Planned: units(f[5]).Value, Yours: units(f[6]),
		})
	}
	return lines, isWhole
}

func isQuantity(v float64) bool { return v >= 0 && v < 1e15 }
