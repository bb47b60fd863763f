package sheet

import (
	"bytes"
	"context"
	"fmt"
	"image/png"
	"math"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"lotwise/report"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/graft"
)

// headerRow is the first row under a sheet's banner. Rows and columns count from 0.
const headerRow = 3

// canvas is one sheet of the scratch workbook. Whatever excelize does to file and
// tab is imported.
type canvas struct {
	Options
	ctx    context.Context
	file   *excelize.File
	tab    string
	reader report.Reader
	styles []int      // excelize's id for each style
	rows   graft.Rows // those of a long table, which follow all others
	err    error      // the first
}

func (c *canvas) check(err error) {
	if c.err == nil {
		c.err = err
	}
}

// open adds the sheet to the workbook, which starts with one, selected.
func (c *canvas) open(first bool) {
	if first {
		c.check(c.file.SetSheetName(c.file.GetSheetName(0), c.tab))
	} else {
		_, err := c.file.NewSheet(c.tab)
		c.check(err)
	}
	c.check(c.file.SetSheetView(c.tab, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
	c.check(c.file.SetSheetProps(c.tab, &excelize.SheetPropsOptions{DefaultRowHeight: new(float64(rowHeight)), CustomHeight: new(true)}))
}

// widths sets the widths of the first columns.
func (c *canvas) widths(widths []float64) {
	for i, width := range widths {
		column := cells.ColumnName(i)
		c.check(c.file.SetColWidth(c.tab, column, column, min(math.Round(10*width)/10, widestColumn)))
	}
}

// hide hides a column. A folded one is in a group, with a button above it that opens it.
func (c *canvas) hide(column int, folded bool) {
	name := cells.ColumnName(column)
	if folded {
		c.check(c.file.SetColOutlineLevel(c.tab, name, 1))
	}
	c.check(c.file.SetColVisible(c.tab, name, false))
}

// addStyle adds a style that only this sheet needs.
func (c *canvas) addStyle(s *excelize.Style) style {
	id, err := c.file.NewStyle(s)
	c.check(err)
	c.styles = append(slices.Clip(c.styles), id)
	return style(len(c.styles) - 1)
}

func (c *canvas) height(row, points int) {
	c.check(c.file.SetRowHeight(c.tab, row+1, float64(min(points, tallestRow))))
}

// size states how far the cells reach, which some readers trust.
func (c *canvas) size(rows, columns int) {
	c.check(c.file.SetSheetDimension(c.tab, "A1:"+cells.Address(max(rows, 1)-1, max(columns, 1)-1)))
}

// cell sets a value, or only its style if it is blank. Text is always set as
// text, so nothing that a user typed can become a formula.
func (c *canvas) cell(row, column int, value *report.Cell, s style) {
	at := cells.Address(row, column)
	c.check(c.file.SetCellStyle(c.tab, at, at, c.styles[s]))
	switch {
	case value.IsBlank():
	case value.Format != report.AsText:
		c.check(c.file.SetCellDefault(c.tab, at, string(appendNumber(nil, number(value, c.Date1904)))))
	case strings.Contains(cellText(value.Text), "_x"):
		// SetCellStr would lose control characters, or escape their escapes.
		c.check(c.file.SetCellDefault(c.tab, at, cellText(value.Text)))
	default:
		c.check(c.file.SetCellStr(c.tab, at, value.Text))
	}
}

func (c *canvas) text(row, column int, text string, s style) {
	c.cell(row, column, &report.Cell{Text: text}, s)
}

// merge joins some cells of a row, which all take the style so that borders go round them.
func (c *canvas) merge(row int, columns span, s style) {
	if columns[0] == columns[1] {
		return
	}
	first, last := cells.Address(row, columns[0]), cells.Address(row, columns[1])
	c.check(c.file.MergeCell(c.tab, first, last))
	c.check(c.file.SetCellStyle(c.tab, first, last, c.styles[s]))
}

// banner sets a sheet's title and the line under it, across enough columns to read.
func (c *canvas) banner(heading, line string, widths []float64) {
	const enough = 125
	last, width := 0, widths[0]
	for last+1 < len(widths) && width < enough {
		last++
		width += widths[last]
	}
	line += " " + report.Rewritten
	c.height(0, 26)
	c.text(0, 0, heading, title)
	c.height(1, heightOf(lines(line, width)))
	c.text(1, 0, line, about)
	c.merge(1, span{0, last}, about)
	c.height(2, 5)
}

// freeze keeps the first rows, and any first columns, in sight.
func (c *canvas) freeze(rows, columns int) {
	pane := "bottomLeft"
	if columns > 0 {
		pane = "bottomRight"
	}
	c.check(c.file.SetPanes(c.tab, &excelize.Panes{Freeze: true, XSplit: columns, YSplit: rows, TopLeftCell: cells.Address(rows, columns), ActivePane: pane}))
}

// placed is a picture with its top left cell and its scale.
type placed struct {
	*report.Chart
	row, column int
	scale       float64
}

func (c *canvas) picture(p placed) { c.pictureAnchored(p, false) }

// pictureAnchored places a picture that may shrink with its rows when they are hidden.
func (c *canvas) pictureAnchored(p placed, shrinks bool) {
	positioning := "oneCell"
	if shrinks {
		positioning = "twoCell"
	}
	const pixelsPerPoint = 96.0 / 72
	image, err := png.DecodeConfig(bytes.NewReader(p.PNG))
	if err != nil {
		c.check(err)
		return
	}
	c.check(c.file.AddPictureFromBytes(c.tab, cells.Address(p.row, p.column), &excelize.Picture{
		Extension: ".png", File: p.PNG,
		Format: &excelize.GraphicOptions{
			AltText: p.Title, LockAspectRatio: true, Positioning: positioning,
			ScaleX: p.scale * report.ChartWidth * pixelsPerPoint / float64(image.Width),
			ScaleY: p.scale * report.ChartHeight * pixelsPerPoint / float64(image.Height),
		},
	}))
}

// area returns the absolute range of some rows of the first columns.
func area(firstRow, lastRow, columns int) string {
	return fmt.Sprintf("$A$%d:$%s$%d", firstRow+1, cells.ColumnName(columns-1), lastRow+1)
}

// printing is how a sheet goes onto paper.
type printing struct {
	landscape  bool
	wide, tall int      // pages; as many as it takes if 0
	area       string   // empty for all
	repeated   []string // the columns and rows on every page
}

// print sets up the pages. It comes after any filter, which in excelize wipes the sheet's properties.
func (c *canvas) print(p printing) {
	c.pageLayout(p)
	c.check(c.file.SetSheetProps(c.tab, &excelize.SheetPropsOptions{TabColorRGB: new("FF" + tabColours[c.reader])}))
	if p.area != "" {
		c.define("_xlnm.Print_Area", p.area)
	}
	if p.repeated != nil {
		c.define("_xlnm.Print_Titles", p.repeated...)
	}
}

func (c *canvas) pageLayout(p printing) {
	const a4 = 9
	orientation := "portrait"
	if p.landscape {
		orientation = "landscape"
	}
	c.check(c.file.SetSheetProps(c.tab, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	c.check(c.file.SetPageLayout(c.tab, &excelize.PageLayoutOptions{
		Size: new(a4), Orientation: &orientation, FitToWidth: &p.wide, FitToHeight: &p.tall, PageOrder: new("overThenDown"),
	}))
	c.check(c.file.SetPageMargins(c.tab, &excelize.PageLayoutMarginsOptions{
		Left: new(0.45), Right: new(0.45), Top: new(0.6), Bottom: new(0.6), Header: new(0.3), Footer: new(0.3),
	}))
	c.check(c.file.SetHeaderFooter(c.tab, &excelize.HeaderFooterOptions{
		OddFooter: "&L&8&A&C&8 " + marginText(c.Footer) + "&R&8Page &P of &N",
	}))
}

// marginText makes text safe in a header or a footer, which holds 255 characters and has & for codes.
func marginText(text string) string { return strings.ReplaceAll(report.Shorten(text, 110), "&", "&&") }

// define gives some ranges a name that belongs to the sheet.
func (c *canvas) define(name string, ranges ...string) {
	sheet := graft.Quote(c.tab) + "!"
	c.check(c.file.SetDefinedName(&excelize.DefinedName{Name: name, Scope: c.tab, RefersTo: sheet + strings.Join(ranges, ","+sheet)}))
}
