package table

import (
	"regexp"
	"slices"
	"strings"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
)

// Pair is a name and its value, as on the Settings sheet.
type Pair struct {
	Field
	Value cells.Cell
	Place report.Place
	Note  *Fault // if the value may be a part of a number that a comma has split
}

// Pairs reads the whole sheet for its pairs, whether each value stands beside its name or under it.
func (s *Source) Pairs() []Pair {
	across, rest := s.PairsAcross(s.AllRows())
	return append(across, s.PairsDown(rest)...)
}

var wholeNumber, fromDigit = regexp.MustCompile(`^\D{0,4}\d+$`), regexp.MustCompile(`^\d`)

// pairIn returns the pair whose value is at a position. isLast says that the next cell is no other name's value.
func (s *Source) pairIn(row *cells.Row, name string, at int, isLast bool) Pair {
	p, next := NewPair(name, row.At(at), s.Place(row.Index, at)), row.At(at+1).String()
	isCSV := row.Fields > 0 || strings.HasSuffix(s.Name, ".csv") // as a report holds one
	if isCSV && isLast && wholeNumber.MatchString(p.Value.String()) && fromDigit.MatchString(next) {
		p.Note = Faultf("If the two are one number, type it with no comma, as 1200 or 1.5.", "%s is read as %s, and the %s beside it is not used.", name, p.Value, Quoted(next))
	}
	return p
}

// NewPair returns a name with its meaning and its value.
func NewPair(name string, value cells.Cell, place report.Place) Pair {
	return Pair{Field{Meaning: header.Read(name), Text: name}, value, place, nil}
}

// PairsAcross returns the pairs in rows of names above rows of values, and the other rows.
func (s *Source) PairsAcross(rows []cells.Row) (pairs []Pair, rest []cells.Row) {
	for ; len(rows) > 0; rows = rows[1:] {
		if len(rows) == 1 || !namesValues(&rows[0], &rows[1]) {
			rest = append(rest, rows[0])
			continue
		}
		for _, name := range rows[0].Cells {
			if at := int(name.Column); rows[1].At(at).Kind != cells.Blank {
				pairs = append(pairs, s.pairIn(&rows[1], name.Text, at, rows[0].At(at+1).Kind == cells.Blank))
			}
		}
		rows = rows[1:]
	}
	return pairs, rest
}

// namesValues reports whether a row has only names, and the next has their values.
func namesValues(names, values *cells.Row) bool {
	isValue := func(c cells.Cell) bool { return c.Kind != cells.Text || IsFigure(c) }
	if slices.ContainsFunc(names.Cells, isValue) || startsPairs(names.Cells[0], values.At(int(names.Cells[0].Column))) {
		return false
	}
	hasNumber := func(name cells.Cell) bool { return namesNumber(name.Text) && IsFigure(values.At(int(name.Column))) }
	settings := Tally(names.Cells, func(name cells.Cell) bool { return IsSetting(name.Text) })[true]
	return settings > 1 || slices.ContainsFunc(names.Cells, hasNumber)
}

// startsPairs reports whether the first cells of two rows are each the name of a value beside it.
func startsPairs(upper, lower cells.Cell) bool {
	if lower.Kind != cells.Text || IsFigure(lower) {
		return false
	}
	takesText := IsSetting(upper.Text) || header.Read(upper.Text).Known() && !namesNumber(upper.Text)
	return !takesText || IsSetting(lower.Text) || namesNumber(lower.Text)
}

func namesNumber(text string) bool {
	m := header.Read(text)
	return m.Known() && m.Column.Numeric() && m.Month == 0
}

// PairsDown returns the pairs of name and value in some rows. A row may have a
// number or a section in front, a unit after the value, and more pairs beside it.
func (s *Source) PairsDown(rows []cells.Row) (pairs []Pair) {
	isName := func(c cells.Cell) bool {
		m := header.Read(c.Text)
		takesText := IsSetting(c.Text) || slices.Contains([]string{"terms", "orderdays", "deliverydays"}, header.Same(c.Text))
		takesNumber := m.Known() && m.Column.Numeric() || header.NamesBudget(c.Text)
		return c.Kind == cells.Text && (takesNumber || takesText)
	}
	for _, row := range rows {
		rest := row.Cells
		if len(rest) > 2 && !isName(rest[0]) && isName(rest[1]) && (IsFigure(rest[0]) || IsFigure(rest[2]) || rest[2].Kind == cells.Date) {
			rest = rest[1:]
		}
		for first := true; len(rest) > 1; first = false {
			name, value := rest[0].String(), rest[1]
			// Past a gap, or past the first pair, there may be only remarks.
			adjacent := value.Column == rest[0].Column+1
			isPair := first && adjacent || isName(rest[0]) && (adjacent || IsFigure(value))
			if !isPair {
				rest = rest[1:]
				continue
			}
			rest = rest[2:]
			if len(rest) > 0 && IsFigure(value) {
				withUnit := name + " (" + rest[0].String() + ")"
				if header.Units(rest[0].String()) && header.Read(withUnit).Known() || header.NamesBudget(withUnit) {
					name = withUnit
				}
			}
			pairs = append(pairs, s.pairIn(&row, name, int(value.Column), true))
		}
	}
	return pairs
}

// IsSetting reports whether a name is that of a setting of the whole run.
func IsSetting(name string) bool {
	return slices.ContainsFunc(templates.SettingColumns(), func(c templates.Column) bool { return header.Spells(name, c) })
}
