package formula

import (
	"sort"
	"strings"

	"lotwise/workbook/internal/cells"
)

// lookup is a call of a function that searches an area. excelize reads the
// whole area again for each row, so these use an index.
type lookup struct {
	*Calculator
	args []*node
	from site
}

var lookups map[string]func(*lookup) value

func init() { // the functions refer back to the table
	lookups = map[string]func(*lookup) value{
		"VLOOKUP": (*lookup).vertical, "XLOOKUP": (*lookup).beside, "MATCH": (*lookup).match,
		"INDEX": (*lookup).pick, "SUMIF": (*lookup).sumIf, "SUMIFS": (*lookup).sumIfs, "SUMPRODUCT": (*lookup).sumProduct,
	}
}

// index finds the values in one row or column.
type index struct {
	places   map[value][]int
	rising   []float64 // all of the values but for a header, if they are numbers that rise
	first    int       // the place of the first of those
	unsorted bool
	alike    map[string]int // how many cells have each of digitsOf
}

func keyOf(v value) value { return value{v.kind, v.number, strings.ToLower(v.text)} }

// index returns the index of an area, or nil if it has none.
func (c *Calculator) index(a area) *index {
	if x, ok := c.indexes[a]; ok {
		return x
	}
	if a.width() > 1 && a.height() > 1 {
		return nil
	}
	if c.cells > mostCells {
		return nil
	}
	x := &index{places: map[value][]int{}, alike: map[string]int{}}
	whole := c.each(a, func(down, right int, v value) {
		c.cells += 4 // an entry is about as large as four cells
		place, n := down+right, len(x.rising)
		x.places[keyOf(v)] = append(x.places[keyOf(v)], place)
		x.alike[digitsOf(v)]++
		isHeader := v.kind == cells.Text && place == 0
		switch {
		case isHeader:
			x.first = 1
		case v.kind == cells.Number && place == x.first+n && (n == 0 || v.number > x.rising[n-1]):
			x.rising = append(x.rising, v.number)
		default:
			x.unsorted = true
		}
	})
	if !whole {
		x = nil
	}
	c.indexes[a] = x
	return x
}

// find returns the place of the first argument in an area, counted from 0.
func (l *lookup) find(a area, exactly bool) value {
	key, x := l.evaluate(l.args[0], l.from), l.index(a)
	switch {
	case x == nil || strings.ContainsAny(key.text, "*?~"):
		return refused
	case key.failed():
		return key
	case exactly:
		if places := x.places[keyOf(key)]; len(places) > 0 {
			return number(float64(places[0]))
		}
		if digits := key.asNumber(); len(x.places[digits]) > 0 && !digits.failed() {
			return refused // programs differ on whether "17" finds 17
		}
		return notFound
	case x.unsorted || key.kind != cells.Number:
		return refused
	}
	above := sort.Search(len(x.rising), func(i int) bool { return x.rising[i] > key.number })
	if above == 0 {
		return notFound
	}
	return number(float64(x.first + above - 1))
}

// whole returns an argument as a whole number: fallback if it is left out, and -1 if it is no count.
func (l *lookup) whole(i, fallback int) int {
	if i >= len(l.args) {
		return fallback
	}
	v := l.evaluate(l.args[i], l.from).asNumber()
	if v.failed() || v.number < 0 || v.number > 1<<21 || v.number > 0 && v.number < 1 {
		return -1
	}
	return int(v.number)
}

// areaAt returns an argument as an area, if the call has from fewest to most arguments.
func (l *lookup) areaAt(i, fewest, most int) (area, bool) {
	if len(l.args) < fewest || len(l.args) > most {
		return area{}, false
	}
	return l.area(l.args[i], l.from)
}

// along returns the value at a place in one row or column.
func (l *lookup) along(a area, place int) value {
	if a.width() == 1 {
		return l.at(a, place, 0)
	}
	return l.at(a, 0, place)
}

func (l *lookup) vertical() value {
	table, ok := l.areaAt(1, 3, 4)
	column, roughly := l.whole(2, -1), l.whole(3, 1)
	if !ok || column < 1 || column > table.width() || roughly < 0 {
		return refused
	}
	keys := table
	keys.Right = keys.Left
	place := l.find(keys, roughly == 0)
	if place.failed() {
		return place
	}
	return l.at(table, int(place.number), column-1)
}

func (l *lookup) beside() value {
	keys, ok := l.areaAt(1, 3, 4)
	results, also := l.areaAt(2, 3, 4)
	if !ok || !also || keys.height() != results.height() || keys.width() != results.width() {
		return refused
	}
	if key := l.evaluate(l.args[0], l.from); key.kind == cells.Blank || key.failed() {
		return refused
	}
	place := l.find(keys, true)
	switch {
	case place == notFound && len(l.args) == 4:
		return l.evaluate(l.args[3], l.from)
	case place.failed():
		return place
	}
	return l.along(results, int(place.number))
}

func (l *lookup) match() value {
	keys, ok := l.areaAt(1, 2, 3)
	roughly := l.whole(2, 1)
	if !ok || roughly < 0 {
		return refused
	}
	return arithmetic("+", l.find(keys, roughly == 0), number(1))
}

func (l *lookup) pick() value {
	a, ok := l.areaAt(0, 2, 3)
	if !ok {
		return refused
	}
	first, column := l.evaluate(l.args[1], l.from).asNumber(), l.whole(2, 1)
	if first.failed() {
		return first
	}
	row := int(min(max(first.number, 0), 1<<21))
	if len(l.args) == 2 && a.height() == 1 {
		row, column = 1, row
	} else if len(l.args) == 2 && a.width() > 1 {
		return refused
	}
	if row < 1 || row > a.height() || column < 1 || column > a.width() {
		return refused
	}
	return l.at(a, row-1, column-1)
}
