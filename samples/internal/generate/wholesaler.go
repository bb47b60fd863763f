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
	//go:embed seasons.csv
	seasonsCSV string
	//go:embed open-orders.csv
	openOrdersCSV string
)

func wholesaler() []templates.Sheet {
	itemColumns := slices.AppendSeq(templates.SupplierColumns(), templates.ItemColumns().Columns())
	items := templates.ItemSheet(solver.General, examples(itemsCSV, itemColumns))
	items.About = "An invented food wholesaler: every name and figure is made up. Quantities are cases. " +
		"Blank cells take the values on the Suppliers sheet, then those on Settings. Seasonal items have their demand by month, at the far right, " +
		"and those with neither have a Sales history."
	items.Headers, items.Shown = items.Headers[:items.Shown], 0 // without the folded columns, which are empty
	items.Headers[slices.Index(items.Headers, templates.DemandDeviation.String())] += " (a week)"
	addMonths(&items, seasonsCSV)
	return []templates.Sheet{
		items,
		templates.Suppliers(examples(suppliersCSV, itemColumns), templates.Terms, templates.OrderCost, templates.LeadTime, templates.HoldingRate,
			templates.OrderDays, templates.Closed, templates.DeliveryCost, templates.FreeDeliveryFrom, templates.MinimumOrderValue),
		templates.Settings([][]string{
			{templates.TitleSetting, "Food wholesaler (invented sample)"}, {templates.CurrencySetting, "EUR"}, {templates.PlanDateSetting, "2027-01-04"},
			{"Holding rate", "14%"}, {"Interest charged", "9%"}, {"Interest earned", "3%"}, {"Service level", "95%"},
			{"Order days", "Mon-Fri"}, {"Delivery days", "Mon-Fri"},
		}),
		templates.WhatIf([][]string{
			{"Demand moves", "", "Demand", "", "-10%; 10%"},
			{"Money gets dearer", "", "Interest charged", "12%; 15%", ""},
			{"Money gets dearer", "", "Interest earned", "3.5%; 4%", ""},
			{"Mill drops its discount", "Millrace Dry Goods", "Terms", "Net 30; Net 60", ""},
			{"Less room for olive oil", "IM-401", "Maximum stock", "150; 300", ""},
			{"Importer's delivery charge", "Saltquay Imports", "Delivery cost", "0; 800", ""},
			{"Demand against interest", "", "Interest charged", "6%; 9%; 12%; 15%"},
			{"Demand against interest", "", "Demand", "", "-2%; -1%; 0%; 1%; 2%", "yes"},
		}),
		templates.OpenOrders(examples(openOrdersCSV, templates.OpenOrderColumns())),
		templates.SalesHistory(history()),
	}
}

func records(text string) [][]string {
	all, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil {
		log.Fatal(err)
	}
	return all
}

// examples reads rows whose headers are the names of some columns.
func examples(text string, columns []templates.Column) (rows []templates.Example) {
	all := records(text)
	for _, record := range all[1:] {
		row := templates.Example{}
		for _, c := range columns {
			if i := slices.Index(all[0], c.String()); i >= 0 && record[i] != "" {
				row[c] = record[i]
			}
		}
		rows = append(rows, row)
	}
	return rows
}

// addMonths adds month columns to an item sheet, filled for the items that have them.
func addMonths(items *templates.Sheet, text string) {
	all := records(text)
	width := len(items.Headers)
	items.Headers = append(slices.Clip(items.Headers), all[0][1:]...)
	for i, row := range items.Rows {
		months := make([]string, len(all[0])-1)
		if at := slices.IndexFunc(all, func(record []string) bool { return record[0] == row[0] }); at >= 0 {
			months = all[at][1:]
		}
		items.Rows[i] = append(row[:width:width], months...)
	}
}
