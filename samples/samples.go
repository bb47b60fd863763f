package samples

import _ "embed" // for the workbook below

//go:generate go run ./internal/generate

//go:embed wholesaler.xlsx
var wholesaler string

// Wholesaler returns the workbook of an invented food wholesaler.
func Wholesaler() []byte { return []byte(wholesaler) }
