package items

import (
	"maps"
	"slices"
	"strings"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/table"
)

// directory identifies suppliers. It is the one place where a name is matched:
// by templates.SupplierKey, against every name and code on the Suppliers sheet.
type directory struct {
	byKey      map[string]*templates.SupplierInputs
	bySpelling map[string]*templates.SupplierInputs    // saves working out a key for each item
	defaults   map[*templates.SupplierInputs]*defaults // of those on the sheet

	gives  templates.Set                              // the item columns that the sheet has
	faults map[*templates.SupplierInputs]*table.Fault // of those that it omits
	listed []string                                   // its names and codes

	nameless *templates.SupplierInputs // of the items that name none
	fromRows map[termKey]*inputCell    // what a supplier's item rows give; nil where they disagree
}

// find returns the supplier with a name or a code, or nil.
func (d *directory) find(name string) *templates.SupplierInputs {
	return d.byKey[templates.SupplierKey(name)]
}

// list adds a supplier of the Suppliers sheet. Its other names count unless they are taken.
func (d *directory) list(name string, others []string, values *defaults) {
	s := &templates.SupplierInputs{Name: name}
	d.defaults[s] = values
	d.gives |= values.Filled
	d.listed = append(append(d.listed, name), others...)
	d.byKey[templates.SupplierKey(name)] = s
	for _, other := range others {
		if key := templates.SupplierKey(other); key != "" && d.byKey[key] == nil {
			d.byKey[key] = s
		}
	}
}

// identify returns the supplier that an item names, adding it if it is unknown, or nil for none.
func (d *directory) identify(name string) *templates.SupplierInputs {
	if name == "" {
		return nil
	}
	return table.Recall(&d.bySpelling, name, func(string) *templates.SupplierInputs {
		return table.Recall(&d.byKey, templates.SupplierKey(name), func(string) *templates.SupplierInputs { return &templates.SupplierInputs{Name: name} })
	})
}

// omits reports whether the Suppliers sheet lists some suppliers, but not this one.
func (d *directory) omits(s *templates.SupplierInputs) bool {
	return s != nil && len(d.defaults) > 0 && d.defaults[s] == nil
}

// unlisted words that the sheet omits a supplier, with the spelling that was likely meant.
func (d *directory) unlisted(s *templates.SupplierInputs) *table.Fault {
	const mostCompared = 500 // suppliers that are unknown; past that it is no matter of spelling
	return table.Recall(&d.faults, s, func(*templates.SupplierInputs) *table.Fault {
		if len(d.faults) < mostCompared {
			if likely := likeliest(s.Name, d.listed); likely != "" {
				return table.Faultf("Correct its spelling, or add the supplier there.",
					"The supplier %s is not on the Suppliers sheet, so none of its values apply. It is likely %s.", table.Quoted(s.Name), table.Quoted(likely))
			}
		}
		return table.Faultf("Check the spelling, or add the supplier there.", "This supplier is not on the Suppliers sheet, so none of its values apply.")
	})
}

// likeliest returns the name that a text is a misspelling of, or a longer or shorter form.
func likeliest(text string, names []string) (best string) {
	typed, fewest := header.Same(text), 4
	for _, name := range names {
		own := header.Same(name)
		slips, near := header.Slips(typed, own)
		if !near && min(len(typed), len(own)) >= 4 && (strings.HasPrefix(typed, own) || strings.HasPrefix(own, typed)) {
			slips, near = 3, true
		}
		if near && slips < fewest && own != "" {
			best, fewest = name, slips
		}
	}
	return best
}

// nameRows gives all of a supplier's rows one name: the spelling that they use if
// they agree, or else that of the Suppliers sheet, or else the first.
func (d *directory) nameRows(rows []report.Row) {
	spellings := table.Tally(slices.Collect(maps.Keys(d.bySpelling)), d.identify)
	for spelling, s := range d.bySpelling {
		if spellings[s] == 1 {
			s.Name = spelling
		}
	}
	for i := range rows {
		if s := rows[i].SuppliedBy; s != nil {
			rows[i].Supplier = s.Name
		}
	}
}
