package parse

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"lotwise/solver"
)

var (
	breakPair      = regexp.MustCompile(`^(?:from|ab|>=|≥)? *([^:=@→]+?) *(?:(?:\+|or more)? *(?:->|=>|[:=@→]| at )|\+) *([^:=@→]+)$`)
	breakSeparator = regexp.MustCompile(`[;|\n]|, +| / `)
	breakRange     = regexp.MustCompile(`(\d) *(?:-|to) *\d.*`)
)

// PriceBreaks reads breaks such as "400: 0.72; 800: 0.68", and sorts them.
// unitCost, if above 0, settles a price such as 9.492: it is the nearer reading.
func PriceBreaks(text string, mark Mark, unitCost float64) ([]solver.PriceBreak, error) {
	const most = 50
	if len(text) > most*longestValue/4 {
		return nil, fmt.Errorf("it is longer than %d breaks could be", most)
	}
	pairs, own, err := breakPairs(text)
	if err != nil {
		return nil, err
	}
	if len(pairs) > most {
		return nil, fmt.Errorf("there are more than %d breaks", most)
	}
	if own == Unknown {
		own = markOfPrice(pairs[0][1], unitCost)
	}
	if own == Point || own == Comma {
		mark = own
	}
	breaks := make([]solver.PriceBreak, len(pairs))
	for i, pair := range pairs {
		var numbers [2]float64
		for j, part := range pair {
			if j == 0 && mark == LikelyPoint && ambiguous(part) { // a break at 1.000 is hardly at one unit
				return nil, fmt.Errorf("%q could be a thousand times more or less", part)
			}
			f, err := Number(part, mark)
			if err == nil && (f.Unit.Percent || f.Unit.Days > 0 || f.Unit.Measure.Dimension() > Pieces || f.Value < 0 || j == 0 && f.Unit.Currency != 0 || j == 1 && f.Value == 0) {
				err = errors.New("not a quantity followed by a unit price")
			}
			if err != nil {
				return nil, fmt.Errorf("%q: %w", part, err)
			}
			numbers[j] = f.Unit.Scaled(f.Value)
		}
		breaks[i] = solver.PriceBreak{Quantity: numbers[0], Price: numbers[1]}
	}
	slices.SortFunc(breaks, func(a, b solver.PriceBreak) int { return cmp.Compare(a.Quantity, b.Quantity) })
	for i := 1; i < len(breaks); i++ {
		if breaks[i].Quantity == breaks[i-1].Quantity {
			return nil, fmt.Errorf("the quantity %v has two prices", breaks[i].Quantity)
		}
	}
	return breaks, nil
}

// markOfPrice returns the decimal mark that puts a price nearest the unit cost.
func markOfPrice(price string, unitCost float64) Mark {
	withPoint, _ := Number(price, Point) // 0 if it is no number, which is reported later
	withComma, _ := Number(price, Comma)
	distance := func(f Figure) float64 { return math.Abs(math.Log(f.Value / unitCost)) }
	switch {
	case withPoint == withComma:
		return Unknown
	case unitCost > 0 && distance(withComma) < distance(withPoint):
		return Comma
	case unitCost > 0:
		return Point
	}
	return Unknown
}

// breakPairs splits the text into quantities and prices, and returns the
// decimal mark that they prove.
func breakPairs(text string) (pairs [][2]string, mark Mark, err error) {
	pairs, mark = plainPairs(text)
	if pairs != nil {
		return pairs, mark, nil
	}
	for _, part := range breakSeparator.Split(Fold(text), -1) {
		part = strings.TrimSpace(part)
		if part == "" {
			continue
		}
		pair := breakPair.FindStringSubmatch(part)
		if pair == nil {
			return nil, mark, fmt.Errorf("%q is not a quantity and a price", part)
		}
		quantity := breakRange.ReplaceAllString(pair[1], "$1") // 400-799 starts at 400
		pairs = append(pairs, [2]string{quantity, pair[2]})
		mark |= Evidence(quantity) | Evidence(pair[2])
	}
	if pairs == nil {
		return nil, mark, errors.New("there is no quantity and price")
	}
	return pairs, mark, nil
}

// plainPairs is breakPairs for the usual spelling alone, at a tenth of the cost.
func plainPairs(text string) (pairs [][2]string, mark Mark) {
	for part := range strings.SplitSeq(text, ";") {
		quantity, price, _ := strings.Cut(part, ":")
		quantity, price = strings.TrimSpace(quantity), strings.TrimSpace(price)
		if quantity == "" || price == "" || !isPlain(quantity) || !isPlain(price) {
			return nil, Unknown
		}
		pairs, mark = append(pairs, [2]string{quantity, price}), mark|Evidence(quantity)|Evidence(price)
	}
	return pairs, mark
}
