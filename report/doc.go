// Package report plans a list of items, and gives the plan as plain data:
// advice, tables and charts. It draws that as HTML and JSON, and knows nothing
// of Excel.
//
// An [Input] goes into [Build], and a [Report] comes out. Package workbook reads
// an Input from a planner's file, and writes a Report back into it. A program may
// also fill the fields of a [Row] itself.
package report
