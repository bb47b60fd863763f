package items

import (
	"regexp"
	"slices"
	"time"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
	"lotwise/workbook/internal/table"
)

// An item's rows on a joined sheet are mostly for its stores or lots, and add up. But they
// may be the same stock or price at different dates, or end in their own total. Only
// columns that are no inputs tell these apart.

var (
	asOfHeader  = regexp.MustCompile(`^(?:date|day|week|month|period|datum|monat|fecha|data|mois|mes|stichtag|g[üu]ltigab)$|snapshot|^asof|^asat|^(?:stock|inventory|count|report|balance|price|start(?:ing)?)date$|^(?:valid|effective)(?:from|date)`)
	whereHeader = regexp.MustCompile(`store|warehouse|location|site|plant|branch|depot|^bin|^lot|batch|serial|lager|werk|charge|magas|magaz|almac|armaz|entrep`)

	earlierRow = &table.Fault{
		Text: "An item has rows here for several dates. Only the latest up to the plan's first day is used.",
		Fix:  "Nothing, unless the rows are lots that add up: then add a column Lot.",
	}
)

// repeatedLine is what tells one of an item's lines from the others.
type repeatedLine struct {
	where string // its store, lot and supplier
	date  cells.Cell
	total bool
}

// dropRepeats leaves out the lines that only give an item's stock or price again.
func (e *extra) dropRepeats(today time.Time, log *table.Log) {
	if e.Across || !slices.ContainsFunc(e.all, func(j *joined) bool { return len(j.lines) > 1 }) {
		return
	}
	var dates *table.Field
	var places []*table.Field
	for _, f := range e.Labels {
		name := header.Same(f.Text)
		switch {
		case f.Fit == header.None && asOfHeader.MatchString(name):
			dates = f
		case f.Fit == header.None && whereHeader.MatchString(name), f.Known() && (f.Column == templates.Supplier || f.Column == templates.ExpiryDate):
			places = append(places, f)
		}
	}
	lines := map[int]repeatedLine{}
	var order parse.Order
	e.Rescan(func(row *cells.Row) {
		var line repeatedLine
		for _, f := range places {
			line.where += row.At(f.At).String() + "\n"
			line.total = line.total || table.IsTotal(row.At(f.At))
		}
		if dates != nil {
			line.date = row.At(dates.At)
			order |= parse.OrderOf(line.date.Text)
		}
		lines[row.Index] = line
	})
	for _, j := range e.all {
		isTotal := func(line *cells.Row) bool { return lines[line.Index].total }
		if parts := slices.DeleteFunc(slices.Clone(j.lines), isTotal); len(parts) > 0 {
			j.lines = parts
		}
		if dates == nil || len(j.lines) < 2 {
			continue
		}
		place := func() report.Place { return e.Table.Place(j.lines[0].Index, dates.At) }
		latest, bad := latestLines(j.lines, lines, order, today)
		if bad != nil {
			log.Once(report.Error, table.Faultf(bad.Fix, "An item has rows here for several dates, and lotwise cannot tell which is the latest."), e.Sheet, j.code, place)
			continue
		}
		if len(latest) < len(j.lines) {
			log.NoteOnce(earlierRow, e.Sheet, j.code, place)
		}
		j.lines = latest
	}
}

// latestLines returns, for each store, an item's lines of the latest date that has come, or else of the first to come.
func latestLines(all []*cells.Row, about map[int]repeatedLine, order parse.Order, today time.Time) ([]*cells.Row, *table.Fault) {
	first := map[string]cells.Cell{}
	differ := false
	for _, line := range all {
		a := about[line.Index]
		if _, seen := first[a.where]; !seen {
			first[a.where] = a.date
		}
		differ = differ || a.date.String() != first[a.where].String()
	}
	if !differ {
		return all, nil
	}
	days, latest := map[int]time.Time{}, map[string]time.Time{}
	for _, line := range all {
		a := about[line.Index]
		day, _, bad := table.ReadDays(templates.SaleDate, a.date, order)
		if bad != nil && a.date.Kind != cells.Blank {
			return nil, bad
		}
		days[line.Index] = day
		best, seen := latest[a.where]
		if !seen || day.After(best) && !day.After(today) || day.Before(best) && best.After(today) {
			latest[a.where] = day
		}
	}
	isOther := func(line *cells.Row) bool { return !days[line.Index].Equal(latest[about[line.Index].where]) }
	return slices.DeleteFunc(slices.Clone(all), isOther), nil
}
