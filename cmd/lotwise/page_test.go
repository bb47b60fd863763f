package main

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"lotwise/cmd/internal/testenv"
)

func openPage(t *testing.T, b *testenv.Browser, path string) {
	t.Helper()
	address := "file:///" + strings.TrimPrefix(filepath.ToSlash(path), "/")
	b.Do(chromedp.Navigate(address))
	t.Cleanup(func() {
		console, requests := b.Seen()
		requests = slices.DeleteFunc(requests, func(r string) bool { return strings.HasPrefix(r, "data:") })
		if len(console) > 0 || !slices.Equal(requests, []string{address}) {
			t.Errorf("the console shows %q, and the page asked for %q", console, requests)
		}
	})
}

func TestThePageOfTenThousandItems(t *testing.T) {
	b := testenv.NewBrowser(t)
	folder := t.TempDir()
	const hostile = `<script>window.hacked=1</script><img src=x>`
	text := "Item,Demand,Order cost,Holding cost\n" + hostile + ",10,50,1\n"
	for i := 2; i <= 10_000; i++ {
		text += fmt.Sprintf("item %d,%d,50,1\n", i, i*i) // orders 10 × i
	}
	must(0, os.WriteFile(filepath.Join(folder, "a.csv"), []byte(text), 0o666))
	lotwise(t, 0, filepath.Join(folder, "a.csv"), "--html", "--charts=1", "--set", "Title="+hostile)
	openPage(t, b, filepath.Join(folder, "a-plan.html"))

	const first, count = `document.querySelector("#items tbody td").textContent`, `document.querySelector("#items .count").textContent`
	want := func(script, want string) {
		t.Helper()
		if got := b.Eval(script); got != want {
			t.Errorf("%s is %q, want %q", script, got, want)
		}
	}
	want(first, hostile)
	want(`document.querySelector("h1").textContent`, hostile)
	want(`[window.hacked, document.images.length]`, ",0")
	want(count, "Showing 200 of 10,000.")
	want(`document.querySelector("footer").textContent.split(".")[0]`, "This page has charts for 1 of 10,000 items")

	byQuantity := chromedp.Click(chromedp.CSS("#items th.number button"))
	b.Do(byQuantity)
	want(first, "item 2")
	b.Do(byQuantity)
	want(first, "item 10000") // by number: as text, 99,990 would lead
	b.Do(chromedp.Click(chromedp.CSS("#items .more")))
	want(count, "Showing 1,200 of 10,000.")
	b.Do(chromedp.SendKeys(chromedp.CSS("#items input"), "ITEM 7777 77,770"))
	want(first, "item 7777")
	want(count, "Showing 1 of 1 that match.")
}

func TestThePageAgreesWithTheWorkbookAndFitsAPhone(t *testing.T) {
	b := testenv.NewBrowser(t)
	out := filepath.Join(t.TempDir(), "w.xlsx")
	lotwise(t, 0, testenv.Root("samples", "wholesaler.xlsx"), "-o", out, "--html", "--charts=2")
	b.Do(chromedp.EmulateViewport(375, 700))
	openPage(t, b, strings.TrimSuffix(out, ".xlsx")+".html")
	for _, sheet := range []string{"Orders", "Payments"} {
		total := 0.0
		for _, amount := range column(out, sheet, "Amount") {
			total += number(amount)
		}
		got := b.Eval(`((s) => { const at = [...s.querySelectorAll("th")].findIndex((h) => h.textContent === "Amount");
			return [...s.querySelector("tbody").rows].reduce((sum, r) => sum + Number(r.cells[at].textContent.replaceAll(",", "")), 0) })
			(document.getElementById("` + strings.ToLower(sheet) + `"))`)
		if math.Abs(number(got)-total) > 0.001 {
			t.Errorf("%s add up to %s on the page and %v in the workbook", sheet, got, total)
		}
	}
	total := 0.0
	for _, amount := range slices.Concat(column(out, "Orders", "Amount"), column(out, "Orders", "Delivery cost")) {
		total += number(cmp.Or(amount, "0"))
	}
	headline := b.Eval(`document.querySelectorAll(".figures dd")[1].textContent.replace(/[^0-9]/g, "")`)
	if number(headline) != math.Round(math.Round(100*total)/100) {
		t.Errorf("the headline is %s, and the orders and their deliveries add up to %v", headline, total)
	}
	if got := b.Eval(`[document.documentElement.scrollWidth <= 375, document.querySelectorAll("svg").length]`); got != "true,16" { // 2 of the summary, 6 of the what-ifs and 4 of each item
		t.Errorf("fits the screen, and charts: %s", got)
	}
}
