package serve

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/xuri/excelize/v2"

	"lotwise/cmd/internal/testenv"
)

// Each item sells 10 a day, in orders of 100 that take 25 days.
func TestInABrowserTwoMonthsNeedNoRetyping(t *testing.T) {
	b := testenv.NewBrowser(t)
	address, folder := start(t), t.TempDir()
	write := func(name, contents string) string {
		must(0, os.WriteFile(filepath.Join(folder, name), []byte(contents), 0o666))
		return filepath.Join(folder, name)
	}
	download := func() *excelize.File {
		b.Do(chromedp.WaitVisible(chromedp.CSS("#workbook")))
		_, data := get(b.Eval(`document.getElementById("workbook").href`))
		return must(excelize.OpenReader(strings.NewReader(data)))
	}
	shown := func(f *excelize.File, sheet string, columns ...int) (text string) {
		for _, row := range must(f.GetRows(sheet))[4:] {
			for _, at := range columns {
				text += row[at] + "|"
			}
		}
		return text
	}
	dropOn := func(day string, files ...string) {
		b.Do(chromedp.Navigate(address))
		b.Eval(`document.getElementById("as-of").value = "` + day + `"`)
		b.Do(chromedp.SetUploadFiles(chromedp.CSS("#file"), files))
	}
	items := write("items.csv", "Item,Demand,Unit cost,Holding cost,Lead time\nA,3650,10,7.3,25\nB,3650,10,7.3,25\n")

	dropOn("2027-01-01", items, write("stock.csv", "Item,On hand\nA,300\nB,300\n"))
	b.Do(chromedp.WaitVisible(chromedp.CSS("#missing")))
	b.Eval(`document.querySelector('input[data-name="Order cost"]').value = "10"`)
	b.Eval(`document.querySelectorAll("#wishes [data-name]").forEach((wish) => (wish.value = "")) || ""`)
	b.Do(chromedp.Click(chromedp.CSS("#questions button")))
	january := download()
	if got := shown(january, "Orders", 2, 4); got != strings.Repeat("A|100|B|100|", 3) {
		t.Fatal(got)
	}
	must(0, january.SetCellValue("Orders", "Q7", 40))
	must(0, january.SetCellValue("Orders", "Q10", 0))
	report := write("items-plan.xlsx", must(january.WriteToBuffer()).String())

	stock := write("stock.csv", "Item,On hand\nA,90\nB,90\n")
	for _, c := range []struct{ answer, counted string }{
		{"placed", "A|40|yes|B|100|yes|A|100|yes|"},
		{"not placed", ""},
	} {
		dropOn("2027-02-01", report, items, stock)
		b.Do(chromedp.WaitVisible(chromedp.CSS("#last-orders")))
		if got := b.Eval(`document.querySelector("#last-orders p").textContent`); !strings.Contains(got, "lacks 3 order lines worth 2,400") {
			t.Error(got)
		}
		b.Do(chromedp.Click(chromedp.CSS(`#last-orders button[value="`+c.answer+`"]`)), chromedp.WaitNotVisible(chromedp.CSS("#last-orders")))
		february := download()
		bought := 0
		for quantity := range strings.SplitSeq(strings.TrimSuffix(shown(february, "Orders", 4), "|"), "|") {
			bought += must(strconv.Atoi(quantity))
		}
		// Each item needs 10 a day until its first order of March comes, which is from 26 March to 5 April.
		lacking := 2*530 - 180 - map[string]int{"placed": 240}[c.answer]
		if bought < lacking || bought > lacking+2*100 {
			t.Errorf("%s: February buys %d, and lacks %d", c.answer, bought, lacking)
		}
		if c.counted != "" && shown(february, "Last orders", 3, 5, 8) != c.counted {
			t.Error(shown(february, "Last orders", 3, 5, 8))
		}
	}
	testenv.Get(b, chromedp.Poll[bool](`!!document.getElementById("report").contentDocument.querySelector(".purchase button")`))
	b.Eval(pressCopyAndPrint)
	copied := testenv.Get(b, chromedp.Poll[string](`window.copied`))
	for what, text := range map[string]string{"copied": copied, "printed": b.Eval(`window.printed`)} {
		if !strings.Contains(text, "PO-270201-1") || !strings.Contains(text, "5,200.00") || strings.Contains(text, "Print") {
			t.Errorf("the first purchase order is %s as %q", what, text)
		}
	}
	if console, _ := b.Seen(); len(console) > 0 {
		t.Errorf("the console shows %q", console)
	}
}

// pressCopyAndPrint presses a purchase order's buttons, and keeps what the clipboard and the printer would get.
const pressCopyAndPrint = `(() => {
	const page = document.getElementById("report").contentWindow;
	page.navigator.clipboard.write = async ([item]) => { window.copied = await (await item.getType("text/plain")).text() };
	page.print = () => { window.printed = page.document.querySelector(".alone").textContent };
	page.document.querySelector(".purchase").querySelectorAll("button").forEach((button) => button.click());
	return "";
})()`
