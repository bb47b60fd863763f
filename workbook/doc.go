// Package workbook is everything about spreadsheets: it reads the items of a
// workbook or a CSV file, and writes a report into a copy of it.
//
// The user's own sheets come through byte for byte. docs/workbook-format.md
// says how, and why no spreadsheet library saves them.
//
// [Read] gives a [File], whose Input goes to report.Build, and [File.Write]
// adds the report to it. [ReadPrevious] reads an earlier report to compare
// with, and [WriteBlank] writes a workbook to fill in.
package workbook
