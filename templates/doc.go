// Package templates holds what users start from and what pages are drawn with:
// the column tables, the contents of blank workbooks, and the HTML.
//
// Each kind of sheet has a table of columns: [ItemColumns], [SupplierColumns],
// [SettingColumns] and [WhatIfColumns]. A [Column] of any of them has a [Spec],
// with its names, unit and range. The reader, the blank workbooks and the column
// reference all work from these, so that they cannot disagree.
//
// [Inputs] holds an item's values, and [SupplierInputs] a supplier's.
package templates
