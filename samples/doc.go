// Package samples holds workbooks to try lotwise on.
//
// [Wholesaler] is built into the program, and its data is invented.
// published.xlsx, beside it, has the examples of the published models.
// "go generate ./samples" makes both.
package samples
