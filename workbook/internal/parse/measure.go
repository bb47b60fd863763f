package parse

import "strings"

// Measure is what a quantity is counted in. The zero value is none that is named.
type Measure uint8

// Dimension is a kind of measure. Two of one kind convert into each other.
type Dimension uint8

// The dimensions.
const (
	Unnamed Dimension = iota
	Pieces
	Cases // a pack size of pieces, or of a weight
	Weight
	Volume
	Length
	Other // it has no one size, so it converts into nothing else
)

// AnyUnit is "units", which may be pieces or whatever the item is counted in.
const AnyUnit Measure = 1

var measures = []struct {
	names     string // the first is shown
	dimension Dimension
	size      float64
}{
	{"", Unnamed, 1},
	{"units unit unite unites unidad unidades unita einheit einheiten", Pieces, 1},
	{"pieces pc pcs piece ea each pce st stk stück stuck stuks stuk pezzi pezzo pz piezas pieza pièce pièces nos bottle bottles can cans jar jars", Pieces, 1},
	{"dozens dozen doz dz", Pieces, 12},
	{"cases case cs carton cartons ctn ctns crate crates karton kartons kiste kisten caja cajas caixa caixas colis doos cartone cartoni", Cases, 1},
	{"boxes box bx", Cases, 1},
	{"packs pack pk", Cases, 1},
	{"g gr gram grams gramme grammes gramm", Weight, 1},
	{"mg", Weight, 0.001},
	{"kg kgs kilo kilos kilogram kilograms kilogramm", Weight, 1000},
	{"tonnes tonne t tonnen", Weight, 1e6},
	{"lb lbs pound pounds", Weight, 453.59237},
	{"oz ounce ounces", Weight, 28.349523125},
	{"ml millilitre millilitres", Volume, 1},
	{"cl", Volume, 10},
	{"litres l ltr ltrs litre liter liters litros litro litri", Volume, 1000},
	{"hl", Volume, 1e5},
	{"cbm", Volume, 1e6},
	{"mm", Length, 1},
	{"cm", Length, 10},
	{"metres metre meter meters mtr", Length, 1000},
	{"km", Length, 1e6},
	{"ft foot feet", Length, 304.8},
	{"yards yard yd yds", Length, 914.4},
	{"pallets pallet plt palette paletten palet", Other, 1},
	{"tons ton", Other, 1},
	{"gallons gallon gal", Other, 1},
	{"bags bag sacks sack", Other, 1},
	{"rolls roll", Other, 1},
	{"drums drum", Other, 1},
	{"pairs pair", Other, 1},
}

var measuresByName = func() map[string]Measure {
	table := map[string]Measure{}
	for i, m := range measures {
		for name := range strings.FieldsSeq(m.names) {
			table[name] = Measure(i)
		}
	}
	return table
}()

// MeasureNamed returns the measure that a lower-case word names, or none.
func MeasureNamed(word string) Measure { return measuresByName[word] }

func (m Measure) String() string {
	name, _, _ := strings.Cut(measures[m].names, " ")
	return name
}

// Dimension returns the measure's kind.
func (m Measure) Dimension() Dimension { return measures[m].dimension }

// In returns how many of another measure make one of this, if they are of one kind.
func (m Measure) In(other Measure) (float64, bool) {
	if m == other {
		return 1, true
	}
	return measures[m].size / measures[other].size, m.Dimension() == other.Dimension() && m.Dimension() != Other && m.Dimension() != Cases
}

// Into is In for a quantity or an item that may name no measure. It leaves out what a case holds.
func (m Measure) Into(ours Measure) (float64, bool) {
	switch {
	case m == 0 || m == ours, m == AnyUnit && ours.Dimension() != Cases:
		return 1, true
	case ours.Dimension() == Unnamed:
		return m.In(AnyUnit)
	}
	return m.In(ours)
}

// Size returns how many of its kind's smallest usual unit the measure holds, such as 12 for dozens.
func (m Measure) Size() float64 { return measures[m].size }
