// Generate writes the sample workbooks into the current folder.
package main

import (
	"bytes"
	"log"
	"os"

	"lotwise/templates"
	"lotwise/workbook"
)

var books = map[string]func() []templates.Sheet{"wholesaler.xlsx": wholesaler, "published.xlsx": published}

func main() {
	for name, sheets := range books {
		var data bytes.Buffer
		if err := workbook.WriteBlank(&data, sheets()); err != nil {
			log.Fatal(err)
		}
		if err := os.WriteFile(name, data.Bytes(), 0o666); err != nil {
			log.Fatal(err)
		}
	}
}
