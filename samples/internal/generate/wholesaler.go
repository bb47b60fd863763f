package main

import (
	_ "embed"
	"encoding/csv"
	"log"
	"slices"
	"strings"

	"lotwise/solver"
	"lotwise/templates"
)

// All names and figures of the wholesaler are invented.
var (
	//go:embed items.csv
	itemsCSV string
	//go:embed suppliers.csv
	suppliersCSV string
)

func wholesaler() []templates.Sheet {
	items := templates.ItemSheet(solver.General, examples(itemsCSV))
	items.About = "An invented food wholesaler: every name and figure is made up. Quantities are cases. " +
		"Blank cells take the values on the Suppliers sheet, then those on Settings."
	items.Headers, items.Shown = items.Headers[:items.Shown], 0 // without the folded columns, which are empty
	items.Headers[slices.Index(items.Headers, templates.DemandDeviation.String())] += " (a week)"
	return []templates.Sheet{
		items,
		templates.Suppliers(examples(suppliersCSV), templates.Terms, templates.OrderCost, templates.LeadTime, templates.HoldingRate),
		templates.Settings([][]string{
			{templates.TitleSetting, "Food wholesaler (invented sample)"}, {templates.CurrencySetting, "EUR"}, {templates.PlanDateSetting, "2027-01-04"},
			{"Holding rate", "14%"}, {"Interest charged", "9%"}, {"Interest earned", "3%"}, {"Service level", "95%"},
		}),
		templates.WhatIf([][]string{
			{"Demand moves", "", "Demand", "", "-10%; 10%"},
			{"Money gets dearer", "", "Interest charged", "12%; 15%", ""},
			{"Money gets dearer", "", "Interest earned", "3.5%; 4%", ""},
			{"Mill drops its discount", "Millrace Dry Goods", "Terms", "Net 30; Net 60", ""},
			{"Less room for olive oil", "IM-401", "Maximum stock", "150; 300", ""},
		}),
	}
}

// examples reads rows whose headers are the names of columns.
func examples(text string) (rows []templates.Example) {
	records, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil {
		log.Fatal(err)
	}
	for _, record := range records[1:] {
		row := templates.Example{}
		for c := range templates.All.Columns() {
			if i := slices.Index(records[0], c.String()); i >= 0 && record[i] != "" {
				row[c] = record[i]
			}
		}
		rows = append(rows, row)
	}
	return rows
}
