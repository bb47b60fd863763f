package serve

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"mime/multipart"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/xuri/excelize/v2"

	"lotwise/cmd/internal/testenv"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// start runs the page on loopback for the length of a test, and returns its address.
func start(t *testing.T) string {
	t.Helper()
	ctx, stop := context.WithCancel(t.Context())
	address := make(chan string)
	done := make(chan error)
	go func() { done <- Run(ctx, 0, func(a string) { address <- a }) }()
	t.Cleanup(func() {
		stop()
		if err := <-done; err != nil {
			t.Error("the server did not stop cleanly")
		}
	})
	return strings.TrimSuffix(<-address, "/")
}

func exchange(r *http.Request) (status int, header http.Header, body string) {
	response, err := http.DefaultClient.Do(r)
	must(0, err)
	defer func() { _ = response.Body.Close() }()
	return response.StatusCode, response.Header, string(must(io.ReadAll(response.Body)))
}

func send(r *http.Request) (status int, body string) {
	status, _, body = exchange(r)
	return status, body
}

func get(address string) (int, string) {
	return send(must(http.NewRequest(http.MethodGet, address, nil)))
}

func uploading(address, name, contents string) *http.Request {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	must(io.WriteString(must(form.CreateFormFile("file", name)), contents))
	must(0, form.Close())
	r := must(http.NewRequest(http.MethodPost, address+"/plan", &body))
	r.Header.Set("Content-Type", form.FormDataContentType())
	return r
}

const oneItem = "Item,Demand,Order cost,Holding cost\nA,20000,50,2\n"

func TestItIsForThisComputerOnly(t *testing.T) {
	address := start(t)
	if !strings.HasPrefix(address, "http://127.0.0.1:") {
		t.Fatal(address)
	}
	_, port, _ := net.SplitHostPort(strings.TrimPrefix(address, "http://"))
	for header, want := range map[[2]string]int{
		{"Origin", address}: 200, {"Host", "localhost:" + port}: 200,
		{"Host", "rebound.example:" + port}: 403, {"Host", "127.0.0.1:1"}: 403,
		{"Origin", "http://other.example"}: 403, {"Origin", "null"}: 403, {"Origin", "http://127.0.0.1:1"}: 403, {"Sec-Fetch-Site", "cross-site"}: 403,
	} {
		r := uploading(address, "a.csv", oneItem) // always sent to our own server; only the header varies
		r.Header.Set(header[0], header[1])
		if header[0] == "Host" {
			r.Host = header[1]
		}
		if got, _ := send(r); got != want {
			t.Errorf("%v: status %d, want %d", header, got, want)
		}
	}
}

type zeros struct{}

func (zeros) Read(b []byte) (int, error) {
	clear(b)
	return len(b), nil
}

func TestUploadsAndRunsAreCapped(t *testing.T) {
	listening := httptest.NewUnstartedServer(nil)
	s := newServer(listening.Listener.Addr().String())
	listening.Config.Handler = s.handler()
	listening.Start()
	defer listening.Close()

	for _, declared := range []int64{maxUpload + 1, -1} {
		head := strings.NewReader("--x\r\nContent-Disposition: form-data; name=file; filename=a\r\n\r\n")
		r := httptest.NewRequest(http.MethodPost, listening.URL+"/plan", io.LimitReader(io.MultiReader(head, zeros{}), maxUpload+1))
		r.ContentLength = declared
		r.Header.Set("Content-Type", "multipart/form-data; boundary=x")
		answer := httptest.NewRecorder()
		s.handler().ServeHTTP(answer, r)
		if answer.Code != http.StatusRequestEntityTooLarge {
			t.Errorf("a length of %d: status %d", declared, answer.Code)
		}
	}
	for range maxRuns {
		s.runs <- struct{}{}
	}
	if status, _ := send(uploading(listening.URL, "a.csv", oneItem)); status != http.StatusTooManyRequests {
		t.Errorf("with every place taken: status %d", status)
	}
	<-s.runs
	if status, _ := send(uploading(listening.URL, "a.csv", oneItem)); status != http.StatusOK {
		t.Errorf("with one place free: status %d", status)
	}
}

func TestNoPathIsTakenAndNoFileIsLeft(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	t.Chdir(folder)
	address := start(t)
	_, answer := send(uploading(address, `..\..\up/"é".csv`, oneItem+strings.Repeat("\n", 40<<20)))
	_, rest, _ := strings.Cut(answer, `"report":"`)
	report, _, _ := strings.Cut(rest, `"`)
	_, header, _ := exchange(must(http.NewRequest(http.MethodGet, address+report+"workbook", nil)))
	if got := header.Get("Content-Disposition"); got != "attachment; filename*=utf-8''%22%C3%A9%22-plan.xlsx" || !strings.Contains(answer, `"stage":"Solving"`) {
		t.Errorf("%s\n%s", got, answer)
	}
	for _, path := range []string{"/go.mod", report + "..%2f..%2fgo.mod", "/reports/guess/workbook"} {
		if status, _ := get(address + path); status != http.StatusNotFound {
			t.Errorf("%s: status %d", path, status)
		}
	}
	if left := must(os.ReadDir(folder)); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
}

func drop(t *testing.T, b *testenv.Browser, name, contents string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	must(0, os.WriteFile(path, []byte(contents), 0o666))
	b.Do(chromedp.SetUploadFiles(chromedp.CSS("#file"), []string{path}))
}

func downloadedPolicies(b *testenv.Browser) [][]string {
	b.Do(chromedp.WaitVisible(chromedp.CSS("#workbook")))
	_, data := get(b.Eval(`document.getElementById("workbook").href`))
	return must(must(excelize.OpenReader(strings.NewReader(data))).GetRows("Policies"))[4:]
}

func TestInABrowserTheSampleGivesItsReport(t *testing.T) {
	b := testenv.NewBrowser(t)
	b.Do(chromedp.Navigate(start(t)))
	for link, items := range map[string]int{"sample": 60, "template": 1} {
		b.Do(chromedp.Reload())
		_, file := get(b.Eval(`document.querySelector("a[href*=` + link + `]").href`))
		drop(t, b, link+".xlsx", file)
		policies := downloadedPolicies(b)
		shown := testenv.Get(b, chromedp.Poll[string](`document.getElementById("report").contentDocument.querySelector("#items tbody")?.textContent`))
		for _, row := range policies {
			if status, advice := row[4], row[16]; status == "error" || !strings.Contains(shown, row[0]+row[5]+row[1]+row[2]+status+row[8]) || !strings.Contains(shown, advice) {
				t.Errorf("the workbook and the page disagree on %v", row)
			}
		}
		if _, page := get(b.Eval(`document.getElementById("page").href`)); len(policies) != items || !strings.Contains(page, "How your file was read") {
			t.Errorf("%s: %d policies", link, len(policies))
		}
	}
	if console, _ := b.Seen(); len(console) > 0 {
		t.Errorf("the console shows %q", console)
	}
}

func TestInABrowserABrokenFileShowsItsReason(t *testing.T) {
	b := testenv.NewBrowser(t)
	b.Do(chromedp.Navigate(start(t)))
	drop(t, b, "cut.xlsx", "PK\x03\x04 and no more")
	b.Do(chromedp.WaitVisible(chromedp.CSS("#message")))
	if got := b.Eval(`document.getElementById("message").textContent`); !strings.Contains(got, "cut.xlsx was not planned: the workbook is damaged or truncated") {
		t.Error(got)
	}
}

func TestInABrowserThePageAsksForWhatIsMissing(t *testing.T) {
	b := testenv.NewBrowser(t)
	b.Do(chromedp.Navigate(start(t)))
	drop(t, b, "liste.csv", "Item;<b>Offtake;Holding cost\nA;20000;2\n")
	b.Do(
		chromedp.SendKeys(chromedp.CSS(`input[data-name="Order cost"]`), "50"),
		chromedp.SetValue(chromedp.CSS(`select[data-name="<b>Offtake"]`), "Demand"),
		chromedp.Click(chromedp.CSS("#questions button")))
	if policies := downloadedPolicies(b); len(policies) != 1 || policies[0][5] != "1,000" {
		t.Errorf("got %v", policies)
	}
}

func TestInABrowserAnswersLastAndNoStaleFileIsPlanned(t *testing.T) {
	b := testenv.NewBrowser(t)
	b.Do(chromedp.Navigate(start(t)))
	folder := t.TempDir()
	write := func(name, contents string) string {
		must(0, os.WriteFile(filepath.Join(folder, name), []byte(contents), 0o666))
		return filepath.Join(folder, name)
	}
	files := []string{write("demand.csv", "Item,Demand\nA,1200\n"), write("costs.csv", "Item,Unit cost\nA,12\n")}
	planAgain := chromedp.Click(chromedp.CSS("#questions button"))
	b.Do(chromedp.SetUploadFiles(chromedp.CSS("#file"), files), chromedp.WaitVisible(chromedp.CSS("#proposed")))
	if got := b.Eval(`document.getElementById("missing").textContent`); !strings.Contains(got, "Proposed: 12.5, at which the typical item is ordered once a month.") {
		t.Error(got)
	}
	b.Do(planAgain)
	if policies := downloadedPolicies(b); policies[0][5] != "100" {
		t.Errorf("got %v", policies)
	}
	_, answers := get(b.Eval(`document.getElementById("settings").href`))

	write("demand.csv", "Item,Demand\nA,4800.0\n")
	must(0, os.Chtimes(files[0], time.Time{}, time.Now().Add(time.Hour)))
	b.Do(planAgain, chromedp.WaitVisible(chromedp.CSS("#message")))
	if got := b.Eval(`[document.getElementById("done").hidden, document.getElementById("message").textContent]`); !strings.HasPrefix(got, "true,demand.csv has changed.") {
		t.Error(got)
	}

	b.Do(chromedp.Reload(), chromedp.SetUploadFiles(chromedp.CSS("#file"), append(files, write(settingsName, answers))))
	if policies := downloadedPolicies(b); policies[0][5] != "200" {
		t.Errorf("with the answers, got %v", policies)
	}
}

// No flag may be named, on the page or in its report.
func wantNoFlag(t *testing.T, text string) {
	t.Helper()
	if found := regexp.MustCompile(`.{0,60}[\s(>]--(?:set|column|sheet|assume|with|encoding|detail|charts)\b.{0,40}`).FindString(text); found != "" {
		t.Error(found)
	}
}

func TestInABrowserWhatWasUnderstoodIsCorrectedBeforePlanning(t *testing.T) {
	b := testenv.NewBrowser(t)
	b.Do(chromedp.Navigate(start(t)))
	export := "Item,Date,Quantity,Channel"
	for month := 1; month <= 12; month++ {
		export += fmt.Sprintf("\nA,2026-%02d-15,100,Shop", month)
	}
	b.Eval(`document.getElementById("as-of").value = "2027-01-04"`)
	drop(t, b, "export.csv", export)
	b.Do(chromedp.WaitVisible(chromedp.CSS(`.warning select[data-sheet]`)))
	wantNoFlag(t, b.Eval(`document.body.innerText`))
	b.Do(chromedp.SetValue(chromedp.CSS(`select[data-sheet]`), "sales"), chromedp.WaitVisible(chromedp.CSS(`input[data-name="Unit cost"]`)))
	shown := b.Eval(`document.body.innerText`)
	wantNoFlag(t, shown)
	if !strings.Contains(shown, "but not what they cost") || !strings.Contains(shown, "2026-01-15 · 2026-02-15") {
		t.Error(shown)
	}
	if got := b.Eval(`[...document.querySelectorAll("#wishes [data-name]")].map((control) => control.value)`); got != ",95%,30,Mon-Fri" {
		t.Errorf("it proposes %s", got)
	}
	b.Do(chromedp.SendKeys(chromedp.CSS(`input[data-name="Unit cost"]`), "12"), chromedp.Click(chromedp.CSS("#questions button")))
	if policies := downloadedPolicies(b); len(policies) != 1 || policies[0][0] != "A" || policies[0][4] == "error" {
		t.Errorf("got %v", policies)
	}
	_, page := get(b.Eval(`document.getElementById("page").href`))
	wantNoFlag(t, page)

	_, answers := get(b.Eval(`document.getElementById("settings").href`))
	folder := t.TempDir()
	files := []string{filepath.Join(folder, "export.csv"), filepath.Join(folder, settingsName)}
	must(0, errors.Join(os.WriteFile(files[0], []byte(export), 0o666), os.WriteFile(files[1], []byte(answers), 0o666)))
	b.Do(chromedp.Reload(), chromedp.SetUploadFiles(chromedp.CSS("#file"), files))
	if policies := downloadedPolicies(b); len(policies) != 1 {
		t.Errorf("with the answers, got %v", policies)
	}
	if console, _ := b.Seen(); len(console) > 0 {
		t.Errorf("the console shows %q", console)
	}
}

// Every text of the readers that names a flag must have words for the page.
func TestEveryFlagHasItsWords(t *testing.T) {
	literal := regexp.MustCompile("`[^`\n]*`")
	for _, path := range must(filepath.Glob("../../../workbook/internal/*/*.go")) {
		for _, text := range literal.FindAllString(string(must(os.ReadFile(path))), -1) {
			if whole := strings.Count(text, `"`)%2 == 0; whole && !strings.HasSuffix(path, "_test.go") {
				wantNoFlag(t, withoutFlags(strings.Trim(text, "`")))
			}
		}
	}
}
