package graft

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"lotwise/workbook/internal/xmledit"
)

// A column's width counts digits of the workbook's Normal font. Ours are measured for Calibri 11, and are
// scaled once their pictures are anchored, so that a sheet looks the same in any workbook.

// digitWidths are in ems. Any other font counts as Calibri.
var digitWidths = map[string]float64{
	"calibri": 0.507, "arial": 0.556, "helvetica": 0.556, "liberation sans": 0.556, "arial narrow": 0.456, "aptos": 0.534,
	"tahoma": 0.546, "verdana": 0.636, "segoe ui": 0.539, "times new roman": 0.5, "courier new": 0.6,
}

// widthScale returns by how much a style sheet's columns must be wider than the scratch workbook's.
func widthScale(styles *xmledit.Node) float64 {
	fonts := styles.Child("fonts").All("font")
	at, _ := strconv.Atoi(styles.Child("cellStyleXfs").Child("xf").Attr("fontId")) // the first, if it names none
	if at < 0 || at >= len(fonts) {
		return 1
	}
	size, err := strconv.ParseFloat(fonts[at].Child("sz").Attr("val"), 64)
	if err != nil || !(size >= 4 && size <= 72) {
		return 1
	}
	usual := digitWidths["calibri"]
	scale := 11 * usual / (size * cmp.Or(digitWidths[strings.ToLower(fonts[at].Child("name").Attr("val"))], usual))
	if math.Abs(scale-1) < 0.02 {
		return 1
	}
	return scale
}

func scaleWidths(sheet *xmledit.Node, scale float64) {
	const widest = 255
	for _, column := range sheet.Child("cols").All("col") {
		if width, err := strconv.ParseFloat(column.Attr("width"), 64); err == nil && scale != 1 {
			column.Set("width", strconv.FormatFloat(min(width*scale, widest), 'f', 2, 64))
		}
	}
}
