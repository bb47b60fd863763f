package templates

import _ "embed" // for the files below

// The files that pages are made from.
//
// Deprecated: They serve lotwise's own pages, and their contents change with the pages' design.
var (
	// ReportPage is the html/template of the report.
	//go:embed html/report.html
	ReportPage string
	// ReportScript sorts and searches the report's tables.
	//go:embed html/report.js
	ReportScript string
	// ServePage is the html/template of the page that files are dropped on.
	//go:embed html/serve.html
	ServePage string
	// ServeScript runs that page.
	//go:embed html/serve.js
	ServeScript string
	// Style is the style sheet of both pages.
	//go:embed html/style.css
	Style string
)
