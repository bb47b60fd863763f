package report

import (
	"fmt"
	"slices"
	"strings"
)

// gatherProblems joins the reader's problems and the solver's. A note that
// holds for many rows of a sheet is listed once; each row's Notes has it too.
func (r *Report) gatherProblems() {
	type key struct{ sheet, text string }
	list := slices.Concat(r.input.Problems, r.last.problems, r.budgetProblems(), r.supplierProblems(), r.idleDefaults(), r.runProblems())
	first, more := map[key]int{}, map[int]int{}
	for i := range r.items {
		it := &r.items[i]
		for _, p := range it.problems {
			if at, seen := first[key{p.Sheet, p.Text}]; seen {
				more[at]++
				continue
			}
			if p.Severity == Note {
				first[key{p.Sheet, p.Text}] = len(list)
			}
			list = append(list, p)
		}
	}
	for at, n := range more {
		list[at].Text += fmt.Sprintf(" The same holds for %d more.", n)
	}
	for _, errors := range []bool{true, false} {
		for _, p := range list {
			if (p.Severity == Error) == errors {
				r.ProblemList = append(r.ProblemList, p)
			}
		}
	}
}

func placeCell(p *Place) Cell {
	if p.Cell == "" {
		return Cell{}
	}
	if strings.HasPrefix(p.Sheet, "[") { // it is in another file
		return text(p.Cell)
	}
	return Cell{Text: p.Cell, Link: p}
}

func (r *Report) problemsTable() Table {
	return newTable("Problems", "Problems",
		"What to fix or to know. A row with an error has no policy; a note is only for you to check.",
		r.ProblemList, []column[Problem]{
			{"Severity", fixed, func(p *Problem) Cell { return p.Severity.cell() }},
			{"Sheet", fixed, func(p *Problem) Cell { return text(p.Sheet) }},
			{"Cell", fixed, func(p *Problem) Cell { return placeCell(&p.Place) }},
			{"Item", fixed, func(p *Problem) Cell { return text(p.Item) }},
			{"Problem", prose, func(p *Problem) Cell { return text(p.Text) }},
			{"What to do", prose, func(p *Problem) Cell { return text(p.Fix) }},
		})
}

func (r *Report) readingTable() Table {
	return newTable("How it was read", "How your file was read",
		"What each header and default was taken for. Check it when you plan a file for the first time.",
		r.input.Readings, []column[Reading]{
			{"Sheet", fixed, func(h *Reading) Cell { return text(h.Sheet) }},
			{"Cell", fixed, func(h *Reading) Cell { return placeCell(&h.Place) }},
			{"Header", fixed, func(h *Reading) Cell { return text(h.Header) }},
			{"Taken for", fixed, func(h *Reading) Cell {
				if h.TakenFor == "" {
					return text(h.takenFor()).toned(Warning)
				}
				return text(h.TakenFor)
			}},
			{"Conversion", prose, func(h *Reading) Cell { return text(h.Conversion) }},
		})
}
