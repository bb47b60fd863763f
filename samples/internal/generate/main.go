// Generate writes the sample workbooks into the current folder.
package main

import (
	"bytes"
	"log"
	"os"

	"lotwise/templates"
	"lotwise/workbook"
)

var books = map[string]func() ([]byte, error){
	"wholesaler.xlsx": func() ([]byte, error) { return bookOf(wholesaler()) },
	"published.xlsx": func() ([]byte, error) {
		book, err := bookOf(published())
		if err != nil {
			return nil, err
		}
		return withCompanion(book)
	},
}

func bookOf(sheets []templates.Sheet) ([]byte, error) {
	var data bytes.Buffer
	err := workbook.WriteBlank(&data, sheets)
	return data.Bytes(), err
}

func main() {
	for name, build := range books {
		data, err := build()
		if err != nil {
			log.Fatal(err)
		}
		if err := os.WriteFile(name, data, 0o666); err != nil {
			log.Fatal(err)
		}
	}
}
