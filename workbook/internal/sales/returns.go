package sales

import (
	"fmt"
	"regexp"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/table"
)

// These match what header.Same makes of a header.
var (
	returnsHeader = regexp.MustCompile(`^(?:sales|customer|total)?(?:qty|quantity|units?|items?|pcs)?(?:return(?:s|ed)?|refunded|retouren|retours?|devoluciones|resi)(?:qty|quantity|units?|items?|pcs|menge)?$`)
	countWord     = regexp.MustCompile(`qty|quantit|unit|item|pcs|menge`)
	takingsHeader = regexp.MustCompile(`^(?:gross|net|total)?(?:sales|revenue|turnover|amount)(?:value|amount)?$|^discounts$`)
	netHeader     = regexp.MustCompile(`^net|net$`)
)

// findReturns takes the column of units that came back, unless the quantity is net of them already.
func (s *sheet) findReturns() *table.Field {
	f := s.Unknown(returnsHeader)
	if f == nil || netHeader.MatchString(header.Same(s.quantity.Text)) {
		return nil
	}
	place := s.Header(f)
	mayBeMoney := !countWord.MatchString(header.Same(f.Text)) && s.Unknown(takingsHeader) != nil
	if mayBeMoney || header.UnitOf(f.Text).Currency != 0 || !s.Shows(f, table.IsFigure) && s.Shows(f, func(cells.Cell) bool { return true }) {
		s.log.Note(place, table.Faultf(`If it is, give it numbers and head it "Units returned".`,
			"%s is not taken off the sales, as it may not be a count of units.", table.Quoted(f.Text)))
		return nil
	}
	f.Meaning = header.Meaning{Column: templates.SaleQuantity, Fit: header.Sure, Unit: s.quantity.Unit}
	f.Mark, f.Remark = s.quantity.Mark, "as returns, which are taken off"
	s.log.Note(place, table.Faultf(fmt.Sprintf(`Nothing, unless the sales are net of them already: then use --column "%s=ignore".`, f.Text),
		"The returns under %s are taken off %s.", table.Quoted(f.Text), table.Quoted(s.quantity.Text)))
	return f
}
