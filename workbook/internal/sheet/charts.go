package sheet

import (
	"fmt"
	"io"
	"strings"

	"lotwise/report"
	"lotwise/workbook/internal/graft"
	"lotwise/workbook/internal/opc"
	"lotwise/workbook/internal/xmledit"
)

// chartColumn is the width of a column that holds a chart.
const chartColumn = 66

// placed is a picture with its top left cell and its scale.
type placed struct {
	*report.Chart
	row, column int
	scale       float64
}

// drawing returns the drawing part that shows the pictures, and their data.
func drawing(pictures []placed) (xml []byte, data [][]byte) {
	const emuPerPoint, drawingML = 12700, "http://schemas.openxmlformats.org/drawingml/2006/"
	if len(pictures) == 0 {
		return nil, nil
	}
	xml = fmt.Appendf(nil, `%s<xdr:wsDr xmlns:xdr="%sspreadsheetDrawing" xmlns:a="%[2]smain" xmlns:r="%s">`, xmledit.Header, drawingML, opc.Relationships)
	for i, p := range pictures {
		size := fmt.Sprintf(`cx="%.0f" cy="%.0f"`, p.scale*report.ChartWidth*emuPerPoint, p.scale*report.ChartHeight*emuPerPoint)
		xml = fmt.Appendf(xml, `<xdr:oneCellAnchor><xdr:from><xdr:col>%d</xdr:col><xdr:colOff>0</xdr:colOff><xdr:row>%d</xdr:row><xdr:rowOff>0</xdr:rowOff></xdr:from>`+
			`<xdr:ext %s/><xdr:pic><xdr:nvPicPr><xdr:cNvPr id="%d" name="Chart %[4]d" descr="%s"/><xdr:cNvPicPr><a:picLocks noChangeAspect="1"/></xdr:cNvPicPr></xdr:nvPicPr>`+
			`<xdr:blipFill><a:blip r:embed="rId%[4]d"/><a:stretch><a:fillRect/></a:stretch></xdr:blipFill>`+
			`<xdr:spPr><a:xfrm><a:off x="0" y="0"/><a:ext %[3]s/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></xdr:spPr></xdr:pic><xdr:clientData/></xdr:oneCellAnchor>`,
			p.column, p.row, size, i+1, xmledit.Escape(p.Title))
		data = append(data, p.PNG)
	}
	return append(xml, `</xdr:wsDr>`...), data
}

// Charts lays out each item's charts in a row, with its name in the cells beside them.
func (b *Book) Charts(page *report.ChartPage) (graft.Sheet, error) {
	const rowsEach, perPage, mostBreaks = 2, 3, 1000
	widths := []float64{27, chartColumn, chartColumn, chartColumn}
	rows := headerRow + rowsEach*len(page.Items)
	s := graft.Sheet{Name: page.Name, PrintArea: fmt.Sprintf("$A$1:$D$%d", rows)}
	var all []placed
	var err error
	s.Body, err = graft.Pack(func(out io.Writer) error {
		w := &writer{Book: b, out: out}
		w.open(view{name: page.Name, rows: rows, widths: widths})
		w.banner(page.Title, page.About, widths)
		p := printing{landscape: true, wide: 1, drawing: len(page.Items) > 0}
		for i, item := range page.Items {
			row := headerRow + rowsEach*i
			if i > 0 && i%perPage == 0 && len(p.breaks) < mostBreaks {
				p.breaks = append(p.breaks, row)
			}
			name := report.Shorten(item.Item, 120)
			nameHeight := 4 + 16*lines(name, widths[0]/1.2)
			w.startRow(row, nameHeight)
			w.text(0, name, chartLabel)
			w.endRow()
			w.startRow(row+1, report.ChartHeight+16-nameHeight)
			w.text(0, strings.TrimSpace(report.Shorten(item.Description, 100)+"\n\n"+item.Advice), about)
			w.endRow()
			for j, c := range item.Charts {
				all = append(all, placed{c, row, 1 + j, 1})
			}
		}
		return w.close("", "", p)
	})
	s.Drawing, s.Pictures = drawing(all)
	return s, err
}
