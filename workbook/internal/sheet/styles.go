package sheet

import (
	"fmt"

	"lotwise/report"
	"lotwise/workbook/internal/graft"
)

// style is a position in the list that Styles returns.
type style int

const (
	title style = iota
	about
	leftHeader
	rightHeader
	link
	heading
	tileLabel
	tileValue
	tileAlarm
	chartLabel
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
	report.AsDate: `d\ mmm\ yyyy`, report.AsMonth: `mmm\ yyyy`,
}

// Styles returns every cell format that the sheets use.
func Styles() []graft.Style {
	const ink, grey, blue, pale, red, white = "1F2933", "5A6570", "1F4E79", "EEF3F8", "8F1D14", "FFFFFF"
	const bold, underlined = "<b/>", "<u/>"
	font := func(emphasis string, size int, colour string) string {
		return fmt.Sprintf(`<font>%s<sz val="%d"/><color rgb="FF%s"/><name val="Calibri"/><family val="2"/></font>`, emphasis, size, colour)
	}
	fill := func(colour string) string {
		return `<fill><patternFill patternType="solid"><fgColor rgb="FF` + colour + `"/><bgColor indexed="64"/></patternFill></fill>`
	}
	align := func(horizontal, vertical, more string) string {
		return fmt.Sprintf(`<alignment horizontal="%s" vertical="%s"%s/>`, horizontal, vertical, more)
	}
	const (
		wrap, wrapInside, shrinkInside = ` wrapText="1"`, ` wrapText="1" indent="1"`, ` indent="1" shrinkToFit="1"`

		ruled = `<border><left/><right/><top/><bottom style="thin"><color rgb="FFDDE2E7"/></bottom><diagonal/></border>`
		apart = `<border><left/><right style="thick"><color rgb="FFFFFFFF"/></right><top/><bottom/><diagonal/></border>`
	)
	words, figures := align("left", "center", wrapInside), align("right", "center", ` shrinkToFit="1"`)
	tile := func(font, format string) graft.Style {
		return graft.Style{Font: font, Fill: fill(pale), Border: apart, Alignment: align("left", "center", shrinkInside), NumberFormat: format}
	}
	plain := func(font, alignment string) graft.Style {
		return graft.Style{Font: font, Fill: graft.NoFill, Border: graft.NoBorder, Alignment: alignment}
	}
	styles := []graft.Style{
		title:       plain(font(bold, 16, blue), align("left", "center", "")),
		about:       plain(font("", 10, grey), align("left", "top", wrap)),
		leftHeader:  {Font: font(bold, 10, white), Fill: fill(blue), Border: graft.NoBorder, Alignment: align("left", "top", wrapInside)},
		rightHeader: {Font: font(bold, 10, white), Fill: fill(blue), Border: graft.NoBorder, Alignment: align("right", "top", wrap)},
		link:        {Font: font(underlined, 10, "0B5CAD"), Fill: graft.NoFill, Border: ruled, Alignment: words},
		heading:     plain(font(bold, 12, blue), align("left", "top", "")),
		tileLabel:   tile(font("", 10, grey), ""),
		tileValue:   tile(font(bold, 18, blue), numberFormats[report.AsWhole]),
		tileAlarm:   tile(font(bold, 18, red), numberFormats[report.AsWhole]),
		chartLabel:  plain(font(bold, 12, blue), align("left", "top", wrap)),
	}
	for format, code := range numberFormats {
		s := graft.Style{Border: ruled, Alignment: figures, NumberFormat: code}
		if report.Format(format) == report.AsText {
			s.Alignment = words
		}
		for _, look := range [tones][2]string{
			report.Plain: {font("", 10, ink), graft.NoFill}, report.Strong: {font(bold, 10, ink), graft.NoFill},
			report.Warning: {font("", 10, ink), fill("FFF3CD")}, report.Alarm: {font("", 10, red), fill("FBE0DE")},
		} {
			s.Font, s.Fill = look[0], look[1]
			styles = append(styles, s)
		}
	}
	return styles
}
