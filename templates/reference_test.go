package templates

import (
	stdcmp "cmp"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"lotwise/solver"

	"github.com/google/go-cmp/cmp"
)

var update = flag.Bool("update", false, "write docs/columns.md from the column table")

const referenceHead = `# Columns

<!-- Made from the tables in templates by: go test ./templates -update -->

Every item needs Demand, Order cost and some cost of holding. All else may be blank. A year has 365 days. A number is 0 or more, unless its range is given.
Headers may be in any case and carry units; see [Your files](files.md).

The general model uses every column. † marks a header that counts only if no other column has a surer name.
`

func reference() string {
	text, group := referenceHead, ""
	symbols := map[solver.Model][]string{}
	var onlyGeneral []string
	for _, c := range slices.Concat(slices.Collect(ItemColumns().Columns()), ReadingColumns(), SupplierColumns(), columnsFrom(firstOfOpenOrders), columnsFrom(firstOfHistory), SettingColumns()) {
		s := c.Spec()
		if next := stdcmp.Or(s.Group, "Settings"); next != group {
			group = next
			text += "\n## " + group + "\n\n"
		}
		unit := s.Unit
		if c.Numeric() && s.Range != atLeastZero && s.Range != (Range{}) {
			unit += "; " + strings.TrimPrefix(c.Allowed(), "a whole number ")
		}
		if s.ZeroIsBlank {
			unit += "; 0 means none"
		}
		others := slices.Clone(s.Also)
		for _, name := range slices.Concat(s.Loose, s.Guess) {
			others = append(others, name+"†")
		}
		text += fmt.Sprintf("- **%s** (%s). %s", s.Name, unit, s.Help)
		if len(others) > 0 {
			text += " *Also: " + strings.Join(others, ", ") + ".*"
		}
		text += "\n"
		for _, p := range s.Papers {
			symbols[p.Model] = append(symbols[p.Model], strings.TrimSuffix(s.Name+" ("+p.Text+")", " ()"))
		}
		if !s.EveryModel && len(s.Papers) == 0 && c.ofItem() {
			onlyGeneral = append(onlyGeneral, s.Name)
		}
	}
	text += "\n## The published models\n\nNone uses " + strings.Join(onlyGeneral, ", ") + ". Of the columns that only some use, with the papers' symbols:\n\n"
	for _, m := range solver.Models()[1:] {
		text += "- **" + m.String() + "**: " + strings.Join(symbols[m], ", ") + ".\n"
	}
	return text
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
