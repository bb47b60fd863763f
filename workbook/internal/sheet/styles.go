package sheet

import (
	"github.com/xuri/excelize/v2"

	"lotwise/report"
)

// style is a position in the list that styles returns.
type style int

const (
	title style = iota
	about
	leftHeader
	rightHeader
	indentedHeader
	aside // a remark on one line
	link
	heading
	tileLabel
	tileValue
	tileAlarm
	chartLabel
	gridTitle
	band // across the top of a purchase order
	rightBand
	remark
	leftLabel
	rightLabel
	totalLabel
	firstBody // then one for each format and tone

	tones = style(report.Alarm) + 1
)

func bodyStyle(c *report.Cell) style {
	if c.Link != nil {
		return link
	}
	return firstBody + style(c.Format)*tones + style(c.Tone)
}

var numberFormats = [...]string{
	report.AsText: "", report.AsTyped: "",
	report.AsWhole: "#,##0", report.AsOneDecimal: "#,##0.0", report.AsTwoDecimals: "#,##0.00", report.AsFourDecimals: "#,##0.0000",
	report.AsPercent: "0.0%", report.AsFinePercent: "0.00%", report.AsChange: `\+0%;\-0%;0%`,
	report.AsDate: `ddd\ d\ mmm\ yyyy`, report.AsMonth: `mmm\ yyyy`,
}

// The colours of the sheets.
const (
	ink, grey, white = "1F2933", "5A6570", "FFFFFF"
	blue, pale, red  = "1F4E79", "EEF3F8", "8F1D14"
)

var tabColours = [...]string{report.Everyone: ink, report.Buyers: "2A9D8F", report.Finance: "E08A1E", report.Planners: blue, report.Analysts: "A6ADB4"}

func font(size float64, colour string) *excelize.Font {
	return &excelize.Font{Family: "Calibri", Size: size, Color: colour}
}

func bold(size float64, colour string) *excelize.Font {
	f := font(size, colour)
	f.Bold = true
	return f
}

func fill(colour string) excelize.Fill {
	return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour}}
}

// unwrapped lets a text run on over the blank cells beside it.
func unwrapped(side string, indent int) *excelize.Alignment {
	return &excelize.Alignment{Horizontal: side, Vertical: "center", Indent: indent}
}

// styles returns the cell formats that the sheets share.
func styles() []excelize.Style {
	const thin, thick = 1, 5
	ruled := []excelize.Border{{Type: "bottom", Style: thin, Color: "DDE2E7"}}
	words := &excelize.Alignment{Horizontal: "left", Vertical: "center", WrapText: true, Indent: 1}
	figures := &excelize.Alignment{Horizontal: "right", Vertical: "center", ShrinkToFit: true}
	paragraph := &excelize.Alignment{Horizontal: "left", Vertical: "top", WrapText: true}
	underlined := font(10, "0B5CAD")
	underlined.Underline = "single"
	tile := func(f *excelize.Font, format *string) excelize.Style {
		return excelize.Style{
			Font: f, Fill: fill(pale), CustomNumFmt: format,
			Border:    []excelize.Border{{Type: "right", Style: thick, Color: white}},
			Alignment: &excelize.Alignment{Horizontal: "left", Vertical: "center", Indent: 1, ShrinkToFit: true},
		}
	}
	all := []excelize.Style{
		title:          {Font: bold(16, blue), Alignment: &excelize.Alignment{Horizontal: "left", Vertical: "center"}},
		about:          {Font: font(10, grey), Alignment: paragraph},
		leftHeader:     {Font: bold(10, white), Fill: fill(blue), Alignment: &excelize.Alignment{Horizontal: "left", Vertical: "center", WrapText: true, Indent: 1}},
		rightHeader:    {Font: bold(10, white), Fill: fill(blue), Alignment: &excelize.Alignment{Horizontal: "right", Vertical: "center", WrapText: true}},
		indentedHeader: {Font: bold(10, white), Fill: fill(blue), Alignment: &excelize.Alignment{Horizontal: "right", Vertical: "center", WrapText: true, Indent: 2}},
		aside:          {Font: font(10, grey), Border: ruled, Alignment: unwrapped("left", 1)},
		link:           {Font: underlined, Border: ruled, Alignment: words},
		heading:        {Font: bold(12, blue), Alignment: &excelize.Alignment{Horizontal: "left", Vertical: "top"}},
		tileLabel:      tile(font(10, grey), nil),
		tileValue:      tile(bold(18, blue), new(numberFormats[report.AsWhole])),
		tileAlarm:      tile(bold(18, red), new(numberFormats[report.AsWhole])),
		chartLabel:     {Font: bold(12, blue), Alignment: paragraph},
		gridTitle:      {Font: bold(10, blue), Alignment: unwrapped("left", 0)},
		band:           {Font: bold(11, white), Fill: fill(blue), Alignment: unwrapped("left", 1)},
		rightBand:      {Font: bold(11, white), Fill: fill(blue), Alignment: unwrapped("right", 0)},
		remark:         {Font: font(10, ink), Alignment: unwrapped("left", 1)},
		leftLabel:      {Font: bold(10, blue), Fill: fill(pale), Alignment: unwrapped("left", 1)},
		rightLabel:     {Font: bold(10, blue), Fill: fill(pale), Alignment: unwrapped("right", 0)},
		totalLabel:     {Font: font(10, grey), Alignment: unwrapped("right", 0)},
	}
	looks := [tones]excelize.Style{
		report.Plain:   {Font: font(10, ink)},
		report.Strong:  {Font: bold(10, ink)},
		report.Warning: {Font: font(10, ink), Fill: fill("FFF3CD")},
		report.Alarm:   {Font: font(10, red), Fill: fill("FBE0DE")},
	}
	for format, code := range numberFormats {
		for _, s := range looks {
			s.Border = ruled
			s.Alignment = figures
			if report.Format(format) == report.AsText {
				s.Alignment = words
			}
			if code != "" {
				s.CustomNumFmt = &code
			}
			all = append(all, s)
		}
	}
	return all
}
