package workbook

import (
	"archive/zip"
	"bytes"
	"io"

	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/items"
	"lotwise/workbook/internal/opc"
	"lotwise/workbook/internal/sheet"
	"lotwise/workbook/internal/xmledit"
)

const spreadsheetTypes = "application/vnd.openxmlformats-officedocument.spreadsheetml."

// emptyBook is a workbook of one sheet, without that sheet's part.
var emptyBook = [][2]string{
	{opc.ContentTypes, `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">` +
		`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
		`<Default Extension="xml" ContentType="application/xml"/>` +
		`<Override PartName="/xl/workbook.xml" ContentType="` + spreadsheetTypes + `sheet.main+xml"/>` +
		`<Override PartName="/xl/styles.xml" ContentType="` + spreadsheetTypes + `styles+xml"/>` +
		`<Override PartName="/xl/worksheets/sheet1.xml" ContentType="` + spreadsheetTypes + `worksheet+xml"/></Types>`},
	{"_rels/.rels", `<Relationships xmlns="` + opc.PackageRels + `">` +
		`<Relationship Id="rId1" Type="` + opc.Relationships + `/officeDocument" Target="xl/workbook.xml"/></Relationships>`},
	{"xl/workbook.xml", `<workbook xmlns="` + opc.Main + `" xmlns:r="` + opc.Relationships + `">` +
		`<sheets><sheet name="` + csvSheet + `" sheetId="1" r:id="rId1"/></sheets></workbook>`},
	{"xl/_rels/workbook.xml.rels", `<Relationships xmlns="` + opc.PackageRels + `">` +
		`<Relationship Id="rId1" Type="` + opc.Relationships + `/worksheet" Target="worksheets/sheet1.xml"/>` +
		`<Relationship Id="rId2" Type="` + opc.Relationships + `/styles" Target="styles.xml"/></Relationships>`},
	{"xl/styles.xml", `<styleSheet xmlns="` + opc.Main + `"><cellXfs count="2"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>` +
		`<xf numFmtId="10" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/></cellXfs>` +
		`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`},
}

// asWorkbook returns a workbook with the CSV file's rows as its sheet, and that sheet's digest.
func (f *File) asWorkbook() ([]byte, []items.Digest, error) {
	var digest uint64
	body, err := sheet.Plain(cells.Sheet{Scan: func(visit func(*cells.Row) bool) (cells.Whole, error) {
		digest = 0
		return f.csv.Scan(func(row *cells.Row) bool {
			f.read.Retype(row, f.csv.Separator)
			digest = row.Digest(digest)
			return visit(row)
		})
	}})
	if err != nil {
		return nil, nil, err
	}
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, part := range emptyBook {
		w, err := archive.Create(part[0])
		if err == nil {
			_, err = io.WriteString(w, xmledit.Header+part[1])
		}
		if err != nil {
			return nil, nil, err
		}
	}
	if err := body.AddTo(archive, "xl/worksheets/sheet1.xml"); err != nil {
		return nil, nil, err
	}
	err = archive.Close()
	return out.Bytes(), []items.Digest{{Sheet: csvSheet, Value: digest}}, err
}
