package graft

import (
	"bytes"
	"context"
	"io"

	"lotwise/workbook/internal/opc"
	"lotwise/workbook/internal/xmledit"
)

// Rows writes row elements that are too many for the scratch workbook, and returns
// their hyperlink elements. styles gives the id to write for each scratch style.
type Rows func(w io.Writer, styles []int) (links string, err error)

// What may follow hyperlinks in a sheet, in the schema's order.
var afterLinks = []string{
	"printOptions", "pageMargins", "pageSetup", "headerFooter", "rowBreaks", "colBreaks", "customProperties", "cellWatches", "ignoredErrors",
	"smartTags", "drawing", "legacyDrawing", "legacyDrawingHF", "drawingHF", "picture", "oleObjects", "controls", "webPublishItems", "tableParts", "extLst",
}

// packSheet packs a sheet, with more rows after its own if rows is not nil.
func packSheet(doc *xmledit.Doc, rows Rows, styles []int) (*part, error) {
	if rows == nil {
		return packBytes(doc.Bytes()), nil
	}
	const place = "<!--rows-->" // no cell's text can hold this, as its < is escaped
	doc.Root.Child("sheetData").Append(place)
	return pack(func(w io.Writer) error {
		head, _, _ := bytes.Cut(doc.Bytes(), []byte(place))
		if _, err := w.Write(head); err != nil {
			return err
		}
		links, err := rows(w, styles)
		if err != nil {
			return err
		}
		if list := doc.Root.Child("hyperlinks"); list != nil {
			list.Append(links)
		} else if links != "" {
			doc.Root.Insert("<hyperlinks>"+links+"</hyperlinks>", afterLinks...)
		}
		_, tail, _ := bytes.Cut(doc.Bytes(), []byte(place))
		_, err = w.Write(tail)
		return err
	})
}

// Fill returns a scratch workbook with rows added to each of its sheets, ready to be
// grafted onto. styles are passed on to rows.
func Fill(scratch []byte, rows []Rows, styles []int) ([]byte, error) {
	book, err := opc.Open(scratch)
	if err != nil {
		return nil, err
	}
	g, err := New(book, nil)
	if err != nil {
		return nil, err
	}
	for i, own := range rows {
		name := book.Sheets[i].Link.Part
		doc, err := book.Tree(name)
		if err != nil {
			return nil, err
		}
		// Unselecting it later would mean packing all its rows again.
		doc.Root.Child("sheetViews").Child("sheetView").Set("tabSelected", "0")
		filled, err := packSheet(doc, own, styles)
		if err != nil {
			return nil, err
		}
		g.put(name, filled)
	}
	var out bytes.Buffer
	err = g.save(context.Background(), &out)
	return out.Bytes(), err
}
