package items

import (
	"cmp"
	"slices"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/codes"
	"lotwise/workbook/internal/sales"
	"lotwise/workbook/internal/table"
)

// A location is planned as an item of its own only if its demand is known. Otherwise it
// may as well be a bin, and what the locations hold is pooled.

// hasDemandByLocation reports whether the sales say where, or a sheet has a demand beside a location.
func (r *reading) hasDemandByLocation() bool {
	return r.history.ByLocation() || slices.ContainsFunc(slices.Concat(r.lists, r.more), func(s *sheet) bool {
		demand := s.Field(templates.Demand)
		return s.Key(templates.RowLocation) != nil && demand != nil && slices.ContainsFunc(s.Lines, func(line cells.Row) bool {
			v := demand.ReadLine(&line)
			return v.Filled || v.History != nil
		})
	})
}

// listsLocations reports whether the item sheets have some code at two locations. If the sales
// name none of their locations, those are warehouses that serve all the stores, and do not count.
func (r *reading) listsLocations() bool {
	first, hasTwo, sellsThere := map[string]string{}, false, !r.history.ByLocation()
	for _, it := range located(r.lists, (*sheet).Code) {
		first[it.Code] = cmp.Or(first[it.Code], it.Location)
		hasTwo = hasTwo || !codes.SameLocation(first[it.Code], it.Location)
		sellsThere = sellsThere || r.history.Names(it.Location)
	}
	return hasTwo && sellsThere
}

// located returns the code and the location of each line that has both, other than a sale.
func located(sheets []*sheet, codeOf func(*sheet, *cells.Row) string) (all []codes.Item) {
	for _, s := range sheets {
		f := s.Key(templates.RowLocation)
		for i := 0; f != nil && !s.fromSales && i < len(s.Lines); i++ {
			if code, where := codeOf(s, &s.Lines[i]), s.Lines[i].At(f.At); code != "" && where.String() != "" && !table.IsTotal(where) {
				all = append(all, codes.Item{Code: code, Location: where.String()})
			}
		}
	}
	return all
}

// addLocations makes an entry for each location that the other sheets name for an item. It stands
// in place of the item's own, if that names none.
func (c *catalogue) addLocations(more []*sheet, h *sales.History) {
	named := make([][]string, len(c.entries))
	name := func(code, location string) {
		found := c.Find(code)
		isListed := func(at int) bool { return codes.SameLocation(c.Items[at].Location, location) }
		for _, at := range found {
			isFirst := c.Items[at].Location == c.Items[found[0]].Location // and each of its suppliers' offers
			isNew := !slices.ContainsFunc(named[at], func(known string) bool { return codes.SameLocation(known, location) })
			if location != "" && isFirst && isNew && !slices.ContainsFunc(found, isListed) {
				named[at] = append(named[at], location)
			}
		}
	}
	for _, it := range located(more, func(s *sheet, line *cells.Row) string { return s.NameField().TextIn(line) }) {
		name(it.Code, it.Location)
	}
	for _, sold := range h.Items {
		for _, location := range h.Locations(sold) {
			name(sold.Code, location)
		}
	}
	entries, items := c.entries, c.Items
	c.entries, c.Index = nil, codes.Index{}
	for at, item := range items {
		e := entries[at]
		if item.Location != "" || named[at] == nil {
			c.entries, c.Items = append(c.entries, e), append(c.Items, item)
		}
		e.copied = item.Location != "" || len(named[at]) > 1
		for _, item.Location = range slices.Sorted(slices.Values(named[at])) {
			c.entries, c.Items = append(c.entries, e), append(c.Items, item)
		}
	}
}

// ofOnePlace are the inputs that a location cannot take from the row of the whole item, or of another location.
var ofOnePlace = table.StockColumns | templates.SetOf(templates.Demand, templates.DemandDeviation, templates.SafetyStock, templates.DueDate, templates.ExpiryDate)

// dropWhatIsNotItsOwn takes those out of a row that was copied for a location.
func (r rowReader) dropWhatIsNotItsOwn() {
	lost := r.row.Filled & ofOnePlace
	if lost == 0 && r.row.History == nil {
		return
	}
	var kept templates.Inputs
	kept.Take(&r.row.Inputs, r.row.Filled&^lost)
	kept.Name, kept.Location = r.row.Name, r.row.Location
	r.row.Inputs = kept
	if r.entry.sheet.Key(templates.RowLocation) == nil {
		r.warn(templates.Item, table.Faultf("Give them for each location, on a sheet with a Location column.",
			"This row is for all locations, so its %s cannot be used for one of them.", cmp.Or(lost, templates.SetOf(templates.Demand))))
	}
}

var sameDemand = table.Faultf(`If it is the whole item's, use --column "Your header=Lot" for the column of locations.`,
	"An item's locations have the same Demand, and it counts for each of them.")

// noteSameDemand asks about locations that all have one Demand, as the bins of an item would.
func noteSameDemand(rows []report.Row, log *table.Log) {
	first := map[string]*report.Row{}
	var twin *report.Row
	for i := range rows {
		row := &rows[i]
		switch other := table.Recall(&first, row.Name, func(string) *report.Row { return row }); {
		case other.Location == row.Location:
		case other.Demand != row.Demand || row.History != nil:
			return
		case row.Demand > 0:
			twin = cmp.Or(twin, row)
		}
	}
	if twin != nil {
		log.Note(twin.Source.Place(twin, templates.Demand), sameDemand)
	}
}
