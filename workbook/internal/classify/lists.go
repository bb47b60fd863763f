package classify

import (
	"cmp"
	"errors"
	"maps"
	"math"
	"math/bits"
	"slices"
	"strings"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/codes"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/table"
)

// MaxItems is the most items that one run may have.
const MaxItems = 200_000

// ErrTooMany is the error for a run with more.
var ErrTooMany = errors.New("it has more than the limit of 200,000 items. Split the list into several files")

// AnyHolding are the columns of which an item needs one.
var AnyHolding = templates.SetOf(templates.HoldingCost, templates.HoldingRate, templates.AgeingCost, templates.InterestCharged, templates.SpoilageRate)

// Missing returns what every item needs and these columns do not give.
func Missing(have templates.Set) templates.Set {
	lack := templates.SetOf(templates.Demand, templates.OrderCost) &^ have
	if have&AnyHolding == 0 {
		lack |= templates.SetOf(templates.HoldingRate)
	}
	if have&AnyHolding == templates.SetOf(templates.HoldingRate) || lack.Has(templates.HoldingRate) {
		lack |= templates.SetOf(templates.UnitCost) &^ have
	}
	return lack
}

// lister tells the sheets that list the items from those that add columns to them.
type lister struct {
	given templates.Set // by defaults and sales
	sold  []string      // the codes that have sales
	lists []*Sheet
}

// SettleLists loads the sheets that are about items, and settles which are Items, More or Ignore after all.
// given are the columns that have a default. It returns those of More, the likeliest to be right first.
func (all *Sheets) SettleLists(given templates.Set, sold []string) (more []*Sheet) {
	l := &lister{given: given, sold: sold}
	if len(sold) > 0 {
		l.given |= templates.SetOf(templates.Demand)
	}
	sheets := all.Of(Items)
	if load(sheets); all.Err() != nil {
		return nil
	}
	for _, s := range sheets {
		s.dropZeros(sheets, len(sold) > 0)
	}
	slices.SortStableFunc(sheets, func(a, b *Sheet) int {
		if order := l.claims(b) - l.claims(a); order != 0 {
			return order
		}
		return cmp.Or(a.compareSize(b), strings.Compare(a.Name, b.Name))
	})
	for _, s := range sheets {
		if s.Verdict = l.place(s); s.Kind == Items {
			l.lists = append(l.lists, s)
		}
	}
	if len(l.lists) == 0 {
		l.lists = all.takeAsLists(func(h *table.Layout) bool {
			return bits.OnesCount64(uint64(h.ItemColumns())) > 1 && Missing(h.ItemColumns()|l.given) == 0
		})
		if len(l.lists) == 0 && len(sold) == 0 { // it is then refused for its unit, and not for lacking the column
			l.lists = all.takeAsLists(hasUnconverted)
		}
		load(l.lists)
	}
	for _, s := range sheets {
		if s.Kind == More && s.told != More && len(l.lists) > 0 {
			s.Verdict = cmp.Or(l.refuseAsMore(s), s.Verdict)
		}
	}
	return slices.DeleteFunc(sheets, func(s *Sheet) bool { return s.Kind != More })
}

func load(sheets []*Sheet) {
	const mostJoined = 5 // sheets as long as the longest list
	room := (1 + mostJoined) * MaxItems
	for _, s := range sheets {
		s.Table.Load(min(MaxItems, max(room, 0)), ErrTooMany)
		if room -= len(s.Table.Lines); s.Err != nil {
			return
		}
	}
}

// takeAsLists makes item sheets of those that are left and have some headers, with or without codes.
func (all *Sheets) takeAsLists(wanted func(*table.Layout) bool) (lists []*Sheet) {
	for _, s := range all.All {
		isOther := s.told == Ignore || s.Verdict == lacksSupplierHeaders || s.dated != nil && !s.listsPeriods() || s.hasOtherMonths()
		if s.Kind != More && (s.Kind != Ignore || isOther) {
			continue
		}
		if t := s.view(all.vocabulary, wanted); t != nil {
			s.Table, s.Verdict = t, Verdict{Kind: Items, Reason: "it has inputs, and no other sheet lists the items"}
			lists = append(lists, s)
		}
	}
	return lists
}

// hasUnconverted reports whether some headers are an item sheet's, but for a unit that cannot be converted.
func hasUnconverted(l *table.Layout) bool {
	unconverted := l.Labels.Where(func(f *table.Field) bool { return f.Unconverted }).Columns()
	have := l.ItemColumns() | unconverted
	return unconverted != 0 && have.Has(templates.Demand) && have&costs != 0
}

// dropZeros leaves out a Demand or a Holding cost that is 0 in every row, where something else can give it.
// Exports have such columns when nobody keeps them up.
func (s *Sheet) dropZeros(sheets []*Sheet, hasSales bool) {
	for _, f := range s.Table.Fields {
		givesIt := func(other *Sheet) bool {
			return other.Table.Labels.Of(f.Column).Any(func(g *table.Field) bool { return g != f && !other.Table.HoldsOnlyZeros(g) })
		}
		isDemand := f.Column == templates.Demand && f.Month == 0 && (hasSales || slices.ContainsFunc(sheets, givesIt))
		isHolding := f.Column == templates.HoldingCost && s.Table.ItemColumns()&AnyHolding == templates.SetOf(f.Column) && len(s.Table.Lines) > 1
		isGuessedCost := f.Fit == header.Guess && f.Column.Spec().Kind == templates.Money
		if f.Known() && (isDemand || isHolding || isGuessedCost) && s.Table.HoldsOnlyZeros(f) {
			s.Table.LeaveOut(f, "as it is 0 in every row")
		}
	}
}

func (l *lister) isComplete(s *Sheet) bool { return Missing(s.Table.ItemColumns()|l.given) == 0 }

// claims weighs a sheet's claims to be the list of items. Each outweighs all that follow it.
func (l *lister) claims(s *Sheet) (weight int) {
	have := s.Table.ItemColumns()
	for _, claim := range []bool{
		s.told == Items, s.told != More || !have.Has(templates.Demand), isWhole(s.Table.Layout), !s.calculates(), l.isComplete(s), have.Has(templates.Demand), have&costs != 0, have.Has(templates.OnHand),
		s.told != "" || !stale.in(s.title), cells.FileOf(s.Name) == "", itemList.in(s.title) && !supplier.in(s.title),
	} {
		weight *= 2
		if claim {
			weight++
		}
	}
	return weight
}

// compareSize puts first the sheet with more items, then that with more inputs, and then that with the larger figures.
func (s *Sheet) compareSize(other *Sheet) int {
	ours, theirs := uint64(s.Table.ItemColumns()), uint64(other.Table.ItemColumns())
	order := cmp.Or(len(other.codeSet())-len(s.codeSet()), bits.OnesCount64(theirs)-bits.OnesCount64(ours), cmp.Compare(ours, theirs))
	if order != 0 {
		return order
	}
	return cmp.Compare(other.sum(), s.sum())
}

func (s *Sheet) sum() (total float64) {
	for _, f := range s.Table.Fields {
		for i := 0; f.Column.Numeric() && i < len(s.Table.Lines); i++ {
			figure, _ := f.Figure(s.Table.Lines[i].At(f.At)) // one that is bad counts as 0
			total += math.Round(1000 * figure.Value)         // whole numbers add up the same in any order
		}
	}
	return total
}

// calculates reports whether a sheet works out order quantities of its own.
func (s *Sheet) calculates() bool {
	return s.Table.Labels.Any(func(f *table.Field) bool { return !f.Known() && namesResult(f.Text) })
}

// place gives a sheet its verdict, given the lists with a better claim.
func (l *lister) place(s *Sheet) Verdict {
	have, whole := s.Table.ItemColumns(), isWhole(s.Table.Layout)
	more := Verdict{Kind: More, Reason: "it has items' codes beside other inputs"}
	switch {
	case s.told == Items, s.told == More && (len(l.lists) > 0 || !have.Has(templates.Demand)):
		return Verdict{Kind: s.told, Reason: youSaid}
	case len(l.lists) > 0:
	case have.Has(templates.Demand), len(l.sold) > 0, l.isComplete(s):
		return Verdict{Kind: Items, Reason: "it has the most of what an item needs"}
	default:
		return more
	}
	twin := slices.MaxFunc(l.lists, func(a, b *Sheet) int { return cmp.Compare(s.shareIn(a), s.shareIn(b)) })
	share := s.shareIn(twin)
	needs := costs | templates.SetOf(templates.Demand, templates.OnHand)
	alike := have&needs == twin.Table.ItemColumns()&needs
	standsAlone := share <= 0.5 || alike || l.isComplete(s) && l.isComplete(twin)
	isList := alike && have&needs != 0 || have&costs != 0 && 2*s.countOf(table.Map(l.sold, codes.Loose)) > len(s.codeSet())
	switch {
	case share == 1 && s.calculates() && !twin.calculates() && have.Has(templates.Demand):
		return Verdict{Ignore, "it works out order quantities for the items of " + twin.Name + ", which would be planned twice", "Nothing, unless it has inputs that the other lacks: then copy those there."}
	case whole && standsAlone:
		return Verdict{Kind: Items, Reason: "it has a demand and a cost of its own"}
	case share == 0 && isList:
		return Verdict{Kind: Items, Reason: "it lists other items than " + twin.Name}
	case alike && share < 1 && have.Has(templates.Demand) && have.Has(templates.OnHand):
		return Verdict{Kind: Items, Reason: "it has a demand and a stock of its own"}
	}
	return more
}

// refuseAsMore returns why a sheet that has codes and known headers is about something else, if it is.
func (l *lister) refuseAsMore(s *Sheet) Verdict {
	have := s.Table.ItemColumns()
	onlyPrices := have.Has(templates.Price) && have&(costs|table.StockColumns|templates.SetOf(templates.Demand)) == 0
	switch at := slices.IndexFunc(s.Table.Lines, hasFigures); {
	case stale.in(s.title) && !have.Has(templates.Demand): // past demand is history
		return Verdict{Ignore, "its name says that it is out of date", ifMore}
	case onlyPrices && s.says(s.Table, customer):
		return Verdict{Ignore, "it has prices and terms for your customers", `If these are your suppliers' terms, use --sheet "NAME=more".`}
	case slices.ContainsFunc(l.lists, s.namesItemsOf):
		return Verdict{}
	case at < 0:
		return Verdict{Kind: Ignore, Reason: "it has no figures for the items"}
	default:
		code := s.Table.Labels.Likeliest(templates.Item).TextIn(&s.Table.Lines[at])
		return Verdict{Ignore, "none of its codes, such as " + table.Quoted(code) + ", is an item's", "If it is about the same items, write their codes in the same way on both sheets."}
	}
}

func (s *Sheet) namesItemsOf(list *Sheet) bool {
	described := list.Table.Field(templates.Description)
	byName := func(line cells.Row) bool { return s.codeSet()[codes.Loose(described.TextIn(&line))] }
	return s.shareIn(list) > 0 || described != nil && slices.ContainsFunc(list.Table.Lines, byName)
}

// shareIn returns the share of the sheet's codes that another has too.
func (s *Sheet) shareIn(other *Sheet) float64 {
	return float64(other.countOf(slices.Collect(maps.Keys(s.codeSet())))) / float64(max(len(s.codeSet()), 1))
}

// countOf returns how many of some codes the sheet has.
func (s *Sheet) countOf(some []string) int {
	return table.Tally(some, func(code string) bool { return s.codeSet()[code] })[true]
}

func (s *Sheet) codeSet() map[string]bool {
	if s.codes != nil {
		return s.codes
	}
	lines, f := s.Table.Lines, s.Table.Labels.Likeliest(templates.Item)
	s.codes = make(map[string]bool, len(lines))
	for i := 0; f != nil && i < len(lines); i++ {
		if c := lines[i].At(f.At); c.Kind != cells.Blank && len(lines[i].Cells) > 1 && !table.IsTotal(c) {
			s.codes[codes.Loose(c.String())] = true
		}
	}
	return s.codes
}
