package templates

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

var update = flag.Bool("update", false, "write docs/columns.md from the column table")

const referenceHead = `# Columns

<!-- Made from the tables in templates by: go test ./templates -update -->

Every item needs Demand, Order cost and some cost of holding. All else may be blank. A year has 365 days.
Headers may be in any case and carry units; see [Your files](files.md).

The general model uses every column. "Published models" lists the others that do, with each paper's symbol.
`

func reference() string {
	text, group := referenceHead, ""
	for _, c := range slices.Concat(slices.Collect(ItemColumns().Columns()), ReadingColumns(), SupplierColumns(), columnsFrom(firstOfOpenOrders), columnsFrom(firstOfHistory)) {
		s := c.Spec()
		if s.Group != group {
			group = s.Group
			text += "\n## " + group + "\n\n| Column | Unit and range | Meaning | Other headers | Published models |\n|---|---|---|---|---|\n"
		}
		unit := s.Unit
		if c.Numeric() {
			unit += "; " + strings.TrimPrefix(c.Allowed(), "a whole number ")
		}
		if s.ZeroIsBlank {
			unit += "; 0 means none"
		}
		others := slices.Clone(s.Also)
		for _, name := range slices.Concat(s.Loose, s.Guess) {
			others = append(others, name+"†")
		}
		var papers []string
		for _, p := range s.Papers {
			papers = append(papers, strings.TrimSuffix(p.Model.String()+" ("+p.Text+")", " ()"))
		}
		if s.EveryModel || !c.ofItem() {
			papers = []string{"all"}
		}
		text += fmt.Sprintf("| **%s** | %s | %s | %s | %s |\n", s.Name, unit, s.Help, strings.Join(others, ", "), strings.Join(papers, ", "))
	}
	return text + "\n† Only if no other column has a surer name for it.\n"
}

func TestColumnReferenceIsCurrent(t *testing.T) {
	const path = "../docs/columns.md"
	if *update {
		if err := os.WriteFile(path, []byte(reference()), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	got, err := os.ReadFile(path)
	if diff := cmp.Diff(reference(), string(got)); err != nil || diff != "" {
		t.Errorf("%s is out of date; run go test ./templates -update\n%v%s", path, err, diff)
	}
}

func TestEachNumericColumnHasAFieldOfItsOwn(t *testing.T) {
	var in, copied Inputs
	for c := range ItemColumns().Columns() {
		if c.Numeric() {
			in.SetNumber(c, float64(c))
		}
	}
	copied.Take(&in, ItemColumns())
	for c := range in.Filled.Columns() {
		if copied.Number(c) != float64(c) {
			t.Errorf("%v shares its field with %v", c, Column(copied.Number(c)))
		}
	}
}
