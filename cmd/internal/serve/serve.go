// Package serve is the page that a planner drops a workbook on.
//
// It is for this computer only. It listens on loopback and refuses any other
// Host or Origin, so that a web site cannot use it through the browser. It never
// touches the disk: files come in and go out through memory.
package serve

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"html/template"
	"mime"
	"net"
	"net/http"
	"slices"
	"strconv"
	"time"

	"lotwise/cmd/internal/job"
	"lotwise/samples"
	"lotwise/solver"
	"lotwise/templates"
	"lotwise/workbook"
)

const (
	maxUpload = 100 << 20
	maxRuns   = 2 // at once
)

// Run serves the page until ctx is done. Port 0 takes any free one. ready is
// told the page's address.
func Run(ctx context.Context, port uint16, ready func(address string)) error {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp4", "127.0.0.1:"+strconv.Itoa(int(port)))
	if err != nil {
		return fmt.Errorf("cannot listen on port %d (%w). Leave out --port to take a free one", port, err)
	}
	server := &http.Server{
		Handler:           newServer(listener.Addr().String()).handler(),
		BaseContext:       func(net.Listener) context.Context { return ctx },
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       2 * time.Minute,
	}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })() // Serve reports what matters
	ready("http://" + listener.Addr().String() + "/")
	err = server.Serve(listener)
	if !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

type server struct {
	hosts   []string
	runs    chan struct{}
	reports shelf
}

func newServer(address string) *server {
	_, port, _ := net.SplitHostPort(address) // it comes from a listener
	return &server{hosts: []string{address, "localhost:" + port}, runs: make(chan struct{}, maxRuns)}
}

func (s *server) handler() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", front)
	mux.HandleFunc("GET /page.js", fixed("text/javascript; charset=utf-8", templates.ServeScript))
	mux.HandleFunc("GET /page.css", fixed("text/css; charset=utf-8", templates.Style))
	mux.HandleFunc("GET /template.xlsx", blankTemplate)
	mux.HandleFunc("GET /sample.xlsx", func(w http.ResponseWriter, _ *http.Request) { download(w, "wholesaler.xlsx", samples.Wholesaler()) })
	mux.HandleFunc("POST /plan", s.plan)
	mux.HandleFunc("GET /reports/{id}/{file}", s.fetch)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		h := w.Header()
		h.Set("Cache-Control", "no-store")
		h.Set("X-Content-Type-Options", "nosniff")
		h.Set("Cross-Origin-Resource-Policy", "same-origin")
		h.Set("Content-Security-Policy", "default-src 'self'; img-src data:; frame-ancestors 'none'")
		origin := r.Header.Get("Origin")
		fromElsewhere := r.Method == http.MethodPost && !slices.Contains([]string{"", "same-origin", "none"}, r.Header.Get("Sec-Fetch-Site"))
		if !slices.Contains(s.hosts, r.Host) || origin != "" && origin != "http://"+r.Host || fromElsewhere {
			http.Error(w, "This page is for this computer only. Open it at the address that lotwise shows.", http.StatusForbidden)
			return
		}
		mux.ServeHTTP(w, r)
	})
}

func fixed(contentType, body string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", contentType)
		_, _ = w.Write([]byte(body)) // if the browser has gone, there is nobody to tell
	}
}

func front(w http.ResponseWriter, r *http.Request) {
	var page bytes.Buffer
	t, err := template.New("front").Parse(templates.ServePage)
	if err == nil {
		err = t.Execute(&page, struct {
			Version    string
			Menus      []menu
			MostMonths int
			MaxUpload  int
		}{job.Version, menus(), job.MostMonths, maxUpload})
	}
	if err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	fixed("text/html; charset=utf-8", page.String())(w, r)
}

func blankTemplate(w http.ResponseWriter, _ *http.Request) {
	var data bytes.Buffer
	if err := workbook.WriteBlank(&data, templates.Blank(solver.General)); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	download(w, "lotwise-template.xlsx", data.Bytes())
}

func download(w http.ResponseWriter, name string, data []byte) {
	w.Header().Set("Content-Type", "application/octet-stream")
	w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name}))
	_, _ = w.Write(data)
}

func (s *server) fetch(w http.ResponseWriter, r *http.Request) {
	planned := s.reports.get(r.PathValue("id"))
	file := r.PathValue("file")
	switch {
	case planned == nil:
		http.Error(w, "This report is no longer kept. Drop the file on the page again.", http.StatusNotFound)
	case file == "workbook":
		download(w, planned.name, planned.workbook)
	case file == "page":
		download(w, job.WithExtension(planned.name, ".html"), planned.page)
	case file == "settings" && planned.settings != nil:
		download(w, settingsName, planned.settings)
	case file == "view":
		w.Header().Set("Content-Security-Policy", "frame-ancestors 'self'") // the page brings the rest of its policy
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		_, _ = w.Write(planned.page)
	default:
		http.NotFound(w, r)
	}
}
