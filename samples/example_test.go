package samples_test

import (
	"context"
	"fmt"
	"log"

	"lotwise/samples"
	"lotwise/workbook"
)

func ExampleWholesaler() {
	file, err := workbook.Read(context.Background(), samples.Wholesaler(), workbook.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(file.Input.Rows), "items")
	// Output: 60 items
}
