// Package classify gives every sheet a kind and a reason.
//
// The first rule that fits a sheet's name and first rows decides; see rules.go. [Open] finds the
// settings, as they say what headers and sheets mean, and [Sheets.Classify] the rest. Which sheets list
// the items and which add to them shows only in their codes, so [Sheets.SettleLists] comes last.
package classify

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/table"
)

// Kind is what a sheet is taken for.
type Kind string

// The kinds, as a user types them.
const (
	Items      Kind = "items"
	More       Kind = "more" // columns for the items
	Sales      Kind = "sales"
	OpenOrders Kind = "open orders"
	Suppliers  Kind = "suppliers"
	Settings   Kind = "settings"
	WhatIf     Kind = "what-if"
	Ignore     Kind = "ignore"
)

// Kinds are all of them.
var Kinds = []Kind{Items, More, Sales, OpenOrders, Suppliers, Settings, WhatIf, Ignore}

// Told is what the user says that a sheet is.
type Told struct {
	Sheet string
	Kind  Kind
}

// Tell reads the settings "Sheet NAME" and "Skip sheet". It reports whether a setting is one of those.
func Tell(name, value string) (told Told, isOne bool, bad *table.Fault) {
	word, sheet, _ := strings.Cut(strings.TrimSpace(name), " ")
	namesSheet := strings.EqualFold(word, "sheet") && sheet != ""
	switch kind := slices.IndexFunc(Kinds, func(k Kind) bool { return header.Same(string(k)) == header.Same(value) }); {
	case namesSheet && kind >= 0:
		return Told{sheet, Kinds[kind]}, true, nil
	case header.Spells(name, templates.SkipSheet):
		return Told{value, Ignore}, true, nil
	case namesSheet:
		bad = table.Faultf("Type items, more, sales, open orders, suppliers, settings, what-if or ignore.", "%s is no kind of sheet.", table.Quoted(value))
	}
	return told, namesSheet, bad
}

// Verdict is what a sheet is taken for, and why.
type Verdict struct {
	Kind   Kind
	Reason string
	fix    string // if it is ignored, and worth a note; NAME stands for the sheet
}

// Sheet is a sheet with its verdict.
type Sheet struct {
	*table.Source
	Verdict
	InDoubt bool         // it is not used, and has a note for that
	Table   *table.Table // as its kind reads it, or else its likeliest headers; may be nil

	told   Kind
	title  []string // the words of its name
	others *Sheets
	views
	codes map[string]bool // as codes.Loose has them
}

// Sheets are those of a run, in the order of their tabs.
type Sheets struct {
	All []*Sheet

	told         []Told
	first, alias string // the first sheet's own name, and its file's
	vocabulary   *table.Vocabulary
}

// Open reads each sheet's first rows, and finds the settings. Of two things told
// of one sheet the first counts. alias is the name of the first, if that is a CSV file. It is
// called so only where that tells what it is, as formulas may rely on the name of the report's tab.
func Open(sheets []cells.Sheet, alias string, told []Told) (*Sheets, error) {
	all := &Sheets{told: slices.Clone(told), alias: alias}
	for _, sheet := range sheets {
		head := table.Head(sheet)
		if head.Err != nil {
			return nil, head.Err
		}
		all.All = append(all.All, all.sheetOf(*head, sheet.Name))
	}
	if alias != "" && len(sheets) > 1 {
		all.first = sheets[0].Name
		if named := all.sheetOf(*all.All[0].Source, alias); named.saysKind() {
			all.All[0] = named
		}
	}
	all.findSettings()
	for _, pair := range all.Pairs() {
		if told, isOne, bad := Tell(pair.Text, pair.Value.String()); isOne && bad == nil {
			all.told = append(all.told, told)
		}
	}
	all.findSettings()
	return all, nil
}

func (all *Sheets) sheetOf(source table.Source, name string) *Sheet {
	source.Name = name
	return &Sheet{Source: &source, title: header.Tokens(cells.Title(name)), others: all}
}

func (all *Sheets) findSettings() {
	for _, s := range all.All {
		if i := slices.IndexFunc(all.told, func(t Told) bool { return all.names(t, s) }); i >= 0 {
			s.told = all.told[i].Kind
		}
		s.Verdict = s.judge(settingsRules)
	}
}

// Pairs returns the names and values on the sheets of settings.
func (all *Sheets) Pairs() []table.Pair {
	return slices.Concat(table.Map(all.Of(Settings), (*Sheet).Pairs)...)
}

// Err returns the first error in reading a sheet that is used.
func (all *Sheets) Err() error {
	for _, s := range all.All {
		if s.Err != nil && s.Kind != Ignore {
			return s.Err
		}
	}
	return nil
}

// names reports whether what was told is about a sheet. One of another file goes by that file's name too.
func (all *Sheets) names(t Told, s *Sheet) bool {
	names := []string{s.Name, cells.Title(s.Name), cells.FileOf(s.Name)}
	if s == all.All[0] {
		names = append(names, all.first, all.alias, all.alias+".csv")
	}
	return slices.ContainsFunc(names, func(name string) bool { return name != "" && header.Same(name) == header.Same(t.Sheet) })
}

// Classify gives the other sheets their verdicts. Those that may list items or add to them are all Items for now.
func (all *Sheets) Classify(v *table.Vocabulary) {
	all.vocabulary = v
	// By name, so that the order of the tabs decides nothing.
	for _, s := range slices.SortedFunc(slices.Values(all.All), func(a, b *Sheet) int { return strings.Compare(a.Name, b.Name) }) {
		if s.Kind == "" {
			s.classify()
		}
	}
	if len(all.All) == 1 && all.alias != "" && all.All[0].Kind == Ignore && all.All[0].told != Ignore {
		named := all.sheetOf(*all.All[0].Source, all.alias)
		named.told = all.All[0].told
		if named.classify(); named.Kind == Sales || named.Kind == Items {
			all.All[0] = named
		}
	}
}

func (s *Sheet) classify() {
	s.look()
	s.Verdict = s.judge(rules)
	s.Table = cmp.Or(s.viewAs(s.Kind), s.Table)
}

// isAlone reports whether no other sheet can hold items.
func (s *Sheet) isAlone() bool {
	return len(s.others.All) == 1 || !slices.ContainsFunc(s.others.All, func(other *Sheet) bool {
		isSmall := other.Kind == Settings || other.Kind == WhatIf || other.is(suppliersName)
		return other.Name != s.Name && !isSmall && !other.isEmpty()
	})
}

// judge returns the verdict of the first rule that fits. The last of each table fits all.
func (s *Sheet) judge(rules []rule) Verdict {
	return rules[slices.IndexFunc(rules, func(r rule) bool { return r.fits(s) })].Verdict
}

// Of returns the sheets of a kind.
func (all *Sheets) Of(kind Kind) []*Sheet {
	return slices.DeleteFunc(slices.Clone(all.All), func(s *Sheet) bool { return s.Kind != kind })
}

// Tables returns their tables.
func (all *Sheets) Tables(kind Kind) []*table.Table {
	return table.Map(all.Of(kind), func(s *Sheet) *table.Table { return s.Table })
}

// Readings lists every sheet with its verdict.
func (all *Sheets) Readings() (readings []report.Reading) {
	for _, s := range all.All {
		r := report.Reading{Place: report.Place{Sheet: s.Name}, Header: "The sheet", Conversion: "as " + s.Reason}
		if s.Kind != Ignore {
			r.TakenFor = string(s.Kind)
		}
		readings = append(readings, r)
	}
	return readings
}

// Note says which sheets are not used though they look as if they should be, or have the items' codes.
func (all *Sheets) Note(isCode func(string) bool, log *table.Log) {
	for _, s := range all.All {
		fix := s.fix
		if s.Verdict == unknown && s.hasCodes(isCode) {
			fix = `Nothing, unless a column is an input: then say which with --column "Your header=Column name".`
		}
		corner := s.Place(0, 0)
		if s.Table != nil {
			corner = s.Table.Corner()
		}
		if s.InDoubt = fix != ""; s.InDoubt {
			log.Note(corner, table.Faultf(strings.ReplaceAll(fix, "NAME", s.Name), "This sheet is not used: %s.", s.Reason))
		}
		if s.Kind == Items && s.listsPeriods() {
			log.Note(s.Table.Header(s.date()), table.Faultf("If the rows are an item's demand period by period, give each a date, such as 2027-01, or put the months in columns.",
				"%s holds no dates, so this is no sales history. Each row is planned as an item of its own, and its Demand is a year's unless it says otherwise.", table.Quoted(s.date().Text)))
		}
	}
	for _, told := range all.told {
		if !slices.ContainsFunc(all.All, func(s *Sheet) bool { return all.names(told, s) }) && told.Kind != Ignore {
			log.Note(report.Place{}, table.Faultf("Check its spelling.", "There is no sheet %s to be read as %s.", table.Quoted(told.Sheet), told.Kind))
		}
	}
}

// IsUnknown reports whether the sheet is ignored only for lack of known headers.
func (s *Sheet) IsUnknown() bool {
	return s.Verdict == unknown || s.Kind == Ignore && s.lacksOnlyDemand()
}

// hasCodes reports whether most of one row or column is items' codes. Bare numbers may be that by chance.
func (s *Sheet) hasCodes(isCode func(string) bool) bool {
	codes, texts := map[int32]int{}, map[int32]int{}
	for _, row := range s.Rows {
		inRow := 0
		for _, c := range row.Cells {
			texts[c.Column]++
			if c.Kind == cells.Text && isCode(c.Text) {
				codes[c.Column]++
				inRow++
			}
		}
		if inRow > 2 {
			return true
		}
	}
	return slices.ContainsFunc(slices.Collect(maps.Keys(codes)), func(at int32) bool { return 2*codes[at] >= texts[at] })
}
