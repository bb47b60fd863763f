package graft

import (
	"fmt"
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

// listSheets puts the sheets' parts in place and enters them in the workbook.
// A replaced sheet keeps its entry, so formulas that point at it survive. New
// ones go last, so the positions that the user's names refer to do not move.
func (g *Graft) listSheets(sheets []Sheet) {
	root := g.book.Doc.Root
	var tabs []string
	lastID := 0
	for _, s := range g.book.Sheets {
		id, _ := strconv.Atoi(s.Node.Attr("sheetId"))
		tabs, lastID = append(tabs, s.Name), max(lastID, id)
	}
	prefix, declared := root.PrefixFor(opc.Relationships)
	namespace := ""
	if !declared {
		prefix, namespace = "r", ` xmlns:r="`+opc.Relationships+`"`
	}
	names, rerun := "", false
	for i, s := range sheets {
		tab, exists := g.ours[KeyOf(s.Name)]
		if exists {
			rerun = true
			g.putSheet(g.book.Sheets[tab].Link.Part, s)
			if i == 0 && g.book.Sheets[tab].Hidden {
				g.book.Sheets[tab].Node.Set("state", "visible")
			}
		} else {
			part, state := g.newName("worksheets", "lotwise", ".xml"), ""
			if s.Hidden {
				state = ` state="hidden"`
			}
			g.putSheet(part, s)
			tab, tabs, lastID = len(tabs), append(tabs, freeName(s.Name, tabs)), lastID+1
			root.Child("sheets").Append(fmt.Sprintf(`<sheet name="%s" sheetId="%d"%s%s %s:id="%s"/>`,
				xmledit.Escape(tabs[tab]), lastID, state, namespace, prefix, g.link("worksheet", part)))
		}
		names += g.replaceNames(s, tab, tabs[tab])
		if i == 0 {
			activate(root, tab)
		}
	}
	if list := root.Child("definedNames"); list != nil {
		list.Append(names)
	} else {
		root.Insert("<definedNames>"+names+"</definedNames>", append([]string{"calcPr"}, afterCalcPr...)...)
	}
	if calc := root.Child("calcPr"); rerun && calc != nil {
		calc.Set("fullCalcOnLoad", "1")
	} else if rerun {
		root.Insert(`<calcPr fullCalcOnLoad="1"/>`, afterCalcPr...)
	}
}

func freeName(want string, taken []string) string {
	name := want
	for n := 1; slices.ContainsFunc(taken, func(t string) bool { return strings.EqualFold(t, name) }); n++ {
		if name = want + " (lotwise)"; n > 1 {
			name = fmt.Sprintf("%s (lotwise %d)", want, n)
		}
	}
	return name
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

// replaceNames removes the defined names that an earlier run made for a sheet,
// and returns the new ones.
func (g *Graft) replaceNames(s Sheet, tab int, name string) string {
	const filter, area, titles = "_xlnm._FilterDatabase", "_xlnm.Print_Area", "_xlnm.Print_Titles"
	key := KeyOf(s.Name)
	for _, n := range g.book.Doc.Root.Child("definedNames").All("definedName") {
		defined, scope := n.Attr("name"), n.Attr("localSheetId")
		if scope == "" && strings.HasPrefix(defined, markPrefix+string(key)+".") ||
			scope == strconv.Itoa(tab) && (defined == filter || defined == area || defined == titles) {
			n.Remove()
		}
	}
	define := func(defined, attributes string, ranges ...string) string {
		if len(ranges) == 0 || ranges[0] == "" {
			return ""
		}
		target := Quote(name) + "!" + strings.Join(ranges, ","+Quote(name)+"!")
		return fmt.Sprintf(`<definedName name="%s"%s>%s</definedName>`, defined, attributes, strings.ReplaceAll(xmledit.Escape(target), "&#39;", "'"))
	}
	local := fmt.Sprintf(` localSheetId="%d"`, tab)
	return define(markName(key, name), ` hidden="1"`, "$A$1") +
		define(filter, local+` hidden="1"`, s.Filter) + define(area, local, s.PrintArea) + define(titles, local, s.PrintTitles...)
}
