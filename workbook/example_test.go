package workbook_test

import (
	"bytes"
	"context"
	"fmt"
	"log"

	"lotwise/report"
	"lotwise/workbook"
)

// A file is read, planned, and written as a workbook with the result sheets added.
func Example() {
	ctx := context.Background()
	list := []byte("Item,Demand,Holding cost\nBolt,20000,2\n")
	file, err := workbook.Read(ctx, list, workbook.Options{Set: []string{"Order cost=50"}})
	if err != nil {
		log.Fatal(err)
	}
	plan, err := report.Build(ctx, file.Input, report.Options{})
	if err != nil {
		log.Fatal(err)
	}
	var out bytes.Buffer
	if err := file.Write(ctx, &out, plan); err != nil {
		log.Fatal(err)
	}
	previous, err := workbook.ReadPrevious(ctx, out.Bytes())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(plan.Planned, "planned:", previous.Snapshot.Records[0].Item)
	// Output: 1 planned: Bolt
}
