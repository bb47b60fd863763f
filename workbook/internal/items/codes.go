package items

import (
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/table"
)

// codes finds the items that another sheet names.
type codes struct {
	rows  []report.Row
	facts []rowFacts // of the same rows; nil unless units matter
	exact map[string][]int
	loose map[string][]int // by looseCode; made when it is first needed
}

func newCodes(rows []report.Row) *codes {
	c := &codes{rows: rows, exact: make(map[string][]int, len(rows))}
	for i := range rows {
		c.exact[rows[i].Name] = append(c.exact[rows[i].Name], i)
	}
	return c
}

// anyCase returns a code in a form that does not depend on case, or on how accents are stored.
func anyCase(code string) string { return strings.ToLower(norm.NFKC.String(code)) }

// looseCode returns a code without what two systems often differ in: case, spacing and leading zeros.
func looseCode(code string) string {
	return strings.TrimLeft(anyCase(strings.Join(strings.Fields(code), "")), "0")
}

func (c *codes) alike(code string) []int {
	if c.loose == nil {
		c.loose = make(map[string][]int, len(c.rows))
		for i := range c.rows {
			key := looseCode(c.rows[i].Name)
			c.loose[key] = append(c.loose[key], i)
		}
	}
	return c.loose[looseCode(code)]
}

// find returns the rows with a code. Case does not matter unless it tells two items apart.
func (c *codes) find(code string) []int {
	if found := c.exact[code]; found != nil {
		return found
	}
	if alike := c.alike(code); len(alike) == 1 && anyCase(c.rows[alike[0]].Name) == anyCase(code) {
		return alike
	}
	return nil
}

// of returns the row among some that has a supplier, or else the first.
func (c *codes) of(found []int, supplier *templates.SupplierInputs) int {
	for _, i := range found {
		if supplier != nil && c.rows[i].SuppliedBy == supplier {
			return i
		}
	}
	return found[0]
}

// stray is a code on another sheet that no item has.
type stray struct {
	code  string
	place report.Place
}

// noteUnknown names each such code, or if there are many, the first and their count.
// what completes "…, so".
func (c *codes) noteUnknown(strays []stray, what string, log *table.Log) {
	for i, s := range strays {
		if i == mostListed && len(strays) > i+1 {
			log.Note(s.place, table.Faultf("Nothing, if they are out of use.", "%d more codes from here on are no item's.", len(strays)-i))
			return
		}
		severity := report.Note
		if len(c.alike(s.code)) > 0 { // surely the same item, which now goes without
			severity = report.Error
		}
		log.Problems = append(log.Problems, c.unknown(s.code, what).At(severity, s.place, s.code))
	}
}

// unknown words the fault of a code that no item has. what completes "…, so".
func (c *codes) unknown(code, what string) *table.Fault {
	fix := "Correct the code, add the item to your list, or remove the line."
	if alike := c.alike(code); len(alike) > 0 {
		fix = fmt.Sprintf("If it is the item %s, write its code in the same way on both sheets.", table.Quoted(c.rows[alike[0]].Name))
	}
	return table.Faultf(fix, "There is no item %s, so %s.", table.Quoted(code), what)
}
