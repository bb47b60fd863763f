package graft

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"lotwise/workbook/internal/opc"
	"lotwise/workbook/internal/xmledit"
)

// What may follow calcPr in a workbook, in the schema's order.
var afterCalcPr = []string{
	"oleSize", "customWorkbookViews", "pivotCaches", "smartTagPr", "smartTagTypes", "webPublishing", "fileRecoveryPr", "webPublishObjects", "extLst",
}

// Tab returns what the tab of one of our sheets is called, or will be. Formulas
// and links must use it, since a sheet of the user's may have the plain name.
func (g *Graft) Tab(name string) string {
	key := KeyOf(name)
	if tab, ok := g.ours[key]; ok {
		return g.book.Sheets[tab].Name
	}
	if g.tabs[key] == "" {
		taken := slices.Collect(maps.Values(g.tabs))
		for _, s := range g.book.Sheets {
			taken = append(taken, s.Name)
		}
		g.tabs[key] = freeName(name, taken)
	}
	return g.tabs[key]
}

func freeName(want string, taken []string) string {
	const longest = 31
	name := want
	for n := 1; slices.ContainsFunc(taken, func(t string) bool { return strings.EqualFold(t, name) }); n++ {
		suffix := " (lotwise)"
		if n > 1 {
			suffix = fmt.Sprintf(" (lotwise %d)", n)
		}
		letters := []rune(want)
		name = string(letters[:min(len(letters), longest-len(suffix))]) + suffix
	}
	return name
}

// body is an imported sheet that has yet to be packed.
type body struct {
	part string
	doc  *xmledit.Doc
}

// listSheets imports the sheets and enters them in the workbook. A replaced sheet
// keeps its entry, so formulas that point at it survive. New ones go last, so the
// positions that the user's names refer to do not move.
func (g *Graft) listSheets(from *scratch, sheets []Sheet) ([]body, error) {
	root := g.book.Doc.Root
	ids := g.sheetIDs()
	nextTab := len(g.book.Sheets)
	var bodies []body
	var names strings.Builder
	for i, s := range sheets {
		var part, codeName string
		tab, exists := g.ours[KeyOf(s.Name)]
		if exists {
			old := g.book.Sheets[tab]
			part = old.Link.Part
			codeName = g.codeNameOf(part)
			if i == 0 && old.Hidden {
				old.Node.Set("state", "visible")
			}
		} else {
			part = g.newName("worksheets", "lotwise", ".xml")
			g.addTab(s, part, ids.take())
			tab = nextTab
			nextTab++
		}
		doc, err := from.importSheet(g.Tab(s.Name), part, codeName)
		if err != nil {
			return nil, fmt.Errorf("sheet %s: %w", s.Name, err)
		}
		bodies = append(bodies, body{part, doc})
		names.WriteString(mark(KeyOf(s.Name), g.Tab(s.Name)))
		names.WriteString(from.localNames(g.Tab(s.Name), tab))
		if i == 0 {
			activate(root, tab)
		}
	}
	names.WriteString(from.globalNames())
	if list := root.Child("definedNames"); list != nil {
		list.Append(names.String())
	} else {
		root.Insert("<definedNames>"+names.String()+"</definedNames>", append([]string{"calcPr"}, afterCalcPr...)...)
	}
	if slices.ContainsFunc(sheets, func(s Sheet) bool { return g.Has(s.Name) }) {
		recalculate(root)
	}
	return bodies, nil
}

func (g *Graft) addTab(s Sheet, part string, id int) {
	root := g.book.Doc.Root
	attributes := fmt.Sprintf(`name="%s" sheetId="%d"`, xmledit.Escape(g.Tab(s.Name)), id)
	if s.Hidden {
		attributes += ` state="hidden"`
	}
	prefix, declared := root.PrefixFor(opc.Relationships)
	if !declared {
		prefix = "r"
		attributes += ` xmlns:r="` + opc.Relationships + `"`
	}
	root.Child("sheets").Append(fmt.Sprintf(`<sheet %s %s:id="%s"/>`, attributes, prefix, g.link("worksheet", part)))
}

// idPool hands out ids that are not in use: after the highest while the format
// allows it, and then from 1.
type idPool struct {
	used map[int]bool
	last int
}

func (p *idPool) reserve(text string) {
	id, _ := strconv.Atoi(text) // 0 is never handed out
	p.used[id] = true
	p.last = max(p.last, id)
}

func (p *idPool) take() int {
	const highest = 65534
	if p.last >= highest {
		p.last = 0
	}
	p.last++
	for p.used[p.last] {
		p.last++
	}
	p.used[p.last] = true
	return p.last
}

func (g *Graft) sheetIDs() *idPool {
	ids := &idPool{used: map[int]bool{}}
	for _, s := range g.book.Sheets {
		ids.reserve(s.Node.Attr("sheetId"))
	}
	return ids
}

// recalculate has the formulas that point at a replaced sheet brought up to date on opening.
func recalculate(root *xmledit.Node) {
	if calc := root.Child("calcPr"); calc != nil {
		calc.Set("fullCalcOnLoad", "1")
	} else {
		root.Insert(`<calcPr fullCalcOnLoad="1"/>`, afterCalcPr...)
	}
}

func activate(root *xmledit.Node, tab int) {
	view := fmt.Sprintf(`<workbookView activeTab="%d"/>`, tab)
	switch views := root.Child("bookViews"); {
	case views == nil:
		root.Insert("<bookViews>"+view+"</bookViews>", "sheets")
	case views.Child("workbookView") == nil:
		views.Append(view)
	default:
		views.Child("workbookView").Set("activeTab", strconv.Itoa(tab))
	}
}
