package opc

import (
	"archive/zip"
	"bytes"
	"errors"
	"strings"
	"testing"
)

// zipOf takes names and contents by turns.
func zipOf(t *testing.T, parts ...string) []byte {
	t.Helper()
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for i := 0; i < len(parts); i += 2 {
		w, err := archive.Create(parts[i])
		if err != nil {
			t.Fatal(err)
		}
		if _, err := w.Write([]byte(parts[i+1])); err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func linkTo(kind, target string) string {
	return `<Relationships><Relationship Id="a" Type="` + Relationships + "/" + kind + `" Target="` + target + `"/></Relationships>`
}

func TestPartsAreFoundByTheirLinksHoweverSpelled(t *testing.T) {
	book, err := Open(zipOf(t,
		ContentTypes, `<Types><Default Extension="XML" ContentType="text"/><Override PartName="/B/main.xml" ContentType="sheet.macroEnabled"/></Types>`,
		"_rels/.rels", linkTo("officeDocument", "/b/main.xml"),
		"b/main.xml", `<workbook><workbookPr date1904="true"/><sheets><sheet name="S" state="veryHidden" r:id="a"/></sheets></workbook>`,
		"b/_rels/main.xml.rels", linkTo("worksheet", `..\My%20Sheet.xml`),
		"my sheet.xml", "\xff\xfe<\x00w\x00/\x00>\x00"))
	if err != nil {
		t.Fatal(err)
	}
	sheet := book.Sheets[0]
	if doc, err := book.Tree(sheet.Link.Part); err != nil || doc.Root.Name != "w" {
		t.Errorf("the sheet, in UTF-16: %v", err)
	}
	if !book.Date1904 || !sheet.Hidden || book.Extension() != ".xlsm" || book.Types().Of(sheet.Link.Part) != "text" {
		t.Errorf("got %+v, %s", sheet, book.Extension())
	}
}

func TestOtherFilesAreNamed(t *testing.T) {
	for want, data := range map[string][]byte{
		"old .xls":     []byte("\xd0\xcf\x11\xe0"),
		"truncated":    []byte("PK\x03\x04"),
		"OpenDocument": zipOf(t, "mimetype", ""),
		"not an Excel": zipOf(t, "a.txt", ""),
		"there twice":  zipOf(t, "a.xml", "", "A.xml", ""),
		".xlsb":        zipOf(t, "_rels/.rels", linkTo("officeDocument", "workbook.bin")),
	} {
		if _, err := Open(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestTooLargeIsRefusedBeforeUnpacking(t *testing.T) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "a", UncompressedSize64: MaxUnpacked + 1})
	if err := errors.Join(err, archive.Close()); err != nil {
		t.Fatal(err)
	}
	if _, err := Open(out.Bytes()); !errors.Is(err, ErrTooLarge) {
		t.Error(err)
	}
}
