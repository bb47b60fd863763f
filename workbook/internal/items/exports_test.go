package items

import (
	"fmt"
	"strings"
	"testing"

	"lotwise/templates"
)

func TestQuantitiesAndPricesTakeDemandsUnit(t *testing.T) {
	for sheet, want := range map[string]string{
		"Demand (kg),Cost per tonne,On hand (g)\n900,2000,500":                   "900|2|0.5|0|",
		"Demand (l),Unit cost (€/hl),On hand\n900,200,750 ml":                    "900|2|0.75|0|",
		"Demand_lbs,Unit cost,On hand\n900,2,32 oz":                              "900|2|2|0|",
		"Demand,Unit cost (per 100),On hand (dozens)\n900,200,3":                 "900|2|36|0|",
		"Demand,Unit cost (cents),On hand\n900,200,3":                            "900|2|3|0|",
		"Demand,Moving price,Price unit,On hand\n900,2000,1000,3":                "900|2|3|0|",
		"Demand,Case cost,Cases on hand,Case size\n900,24,3,12":                  "900|2|36|12|",
		"Demand,Unit cost,Case cost,On hand,Case size\n900,2,99,3,12":            "900|2|3|12|",
		"Demand (cases),Cost per piece,On hand (pcs),Units per case\n9,2,36,12":  "9|24|3|1|",
		"Demand (cases),Unit cost,On hand,Order multiple\n900,2,3,5":             "900|2|3|5|",
		"Demand (kg),Unit cost (per box),On hand (boxes),Pack size\n900,50,2,25": "900|2|50|25|",
		"Demand,UoM,Unit cost,On hand (t)\n900,KG,2,0.5":                         "900|2|500|0|",
		"Demand,Unit cost (per kg),On hand (kg)\n900,2,3":                        "900|2|3|0|",
		"Demand,Unit cost (per kg),On hand (g)\n900,2,3":                         "error",
		"Demand (kg),Unit cost,On hand (l)\n900,2,3":                             "error",
		"Demand,Unit cost,On hand (cases)\n900,2,3":                              "error",
		"Demand,Unit cost,On hand (pallets),Pack size\n900,2,3,12":               "error",
		"Demand,Unit cost (per case),Pack size,Price breaks\n900,24,12,10: 23":   "error",
		"Demand,Unit cost (EUR),Price (USD)\n900,2,3":                            "error",
		"Demand,Unit cost,Currency,Price\n900,$2,CAD,3":                          "900|2|0|0|",
	} {
		row := rowsOf(t, []byte(sheet), Options{Set: []string{"Order cost=50", "Holding rate=25%"}})[0]
		got := inputsOf(&row, templates.Demand, templates.UnitCost, templates.OnHand, templates.PackSize)
		if row.Broken {
			got = "error"
		}
		if got != want {
			t.Errorf("%s\ngives %s %v, want %s", sheet, got, row.Notes, want)
		}
	}
}

func TestNoSuggestedFlagLeadsToAWrongPlan(t *testing.T) {
	said := refusalOf(t, []byte("Item,Demand,Order cost,Holding rate,Unit cost (per sleeve)\nA,100,50,25%,48"), Options{})
	if !strings.Contains(said, "Convert its values") || strings.Contains(said, "--column") {
		t.Error(said)
	}
	told := Options{Columns: []string{"EK (per case)=Unit cost"}}
	wantPrefix(t, inputsOf(&rowsOf(t, []byte("Demand,Order cost,Holding rate,EK (per case),Pack size\n100,50,25%,48,24"), told)[0], templates.UnitCost), "2|")
}

//nolint:misspell // The headers are not English.
func TestExportsAndOtherLanguages(t *testing.T) {
	const values = "\nA1;Bolt;Acme;1200;4;30;14"
	for _, headers := range []string{
		"No.;Description;Vendor No.;Sales (Qty.);Last Direct Cost;Inventory;Lead Time Calculation",
		"Material;Material Description;Fixed vendor;Total consumption;Standard price;Unrestricted;Planned Deliv. Time",
		"Internal Reference;Name;Vendors/Vendor;Annual demand;Cost;Quantity On Hand;Vendors/Delivery Lead Time",
		"Name;Display Name;Preferred Vendor;Quantity Sold;Average Cost;Location On Hand;Purchase Lead Time",
		"Item Code;Item Name;Default Supplier;Consumed Qty;Valuation Rate;Actual Qty;Lead Time in days",
		"Variant SKU;Title;Vendor;Net items sold;Cost per item;On hand (current);Lead time",
		"Artikelnummer;Bezeichnung;Lieferant;Jahresbedarf;Einkaufspreis (€);Lagerbestand;Lieferzeit (Tage)",
		"Référence;Désignation;Fournisseur;Demande annuelle;Prix d'achat;Stock actuel;Délai de livraison (jours)",
		"Código;Descripción;Proveedor;Demanda anual;Costo unitario;Existencias;Plazo de entrega (días)",
		"Código do produto;Descrição;Fornecedor;Demanda anual;Custo unitário;Estoque atual;Prazo de entrega (dias)",
		"Codice articolo;Descrizione;Fornitore;Domanda annua;Prezzo d'acquisto;Giacenza;Tempo di consegna (giorni)",
		"Artikelcode;Omschrijving;Leverancier;Jaarverbruik;Inkoopprijs;Voorraad;Levertijd (dagen)",
	} {
		row := rowsOf(t, []byte(headers+values), Options{Assume: true})[0]
		got := row.Name + row.Description + row.Supplier + inputsOf(&row, templates.Demand, templates.UnitCost, templates.OnHand, templates.LeadTime)
		if got != "A1BoltAcme1200|4|30|14|" {
			t.Errorf("%s\ngives %s", headers, got)
		}
	}
	for headers, want := range map[string]string{
		"Monatsbedarf;Bestellkosten;Lagerkosten":                       "1200|",
		"Consommation par semaine;Coût de commande;Coût de stockage":   "5214.28571|",
		"Consumo mensual;Costo de pedido;Costo de almacenamiento":      "1200|",
		"Verbruik per maand;Bestelkosten;Voorraadkosten":               "1200|",
		"Consumo giornaliero;Costo di ordinazione;Costo di stoccaggio": "36500|",
	} {
		wantPrefix(t, inputsOf(&rowsOf(t, []byte(headers+"\n100;50;2"), Options{})[0], templates.Demand), want)
	}
}

func TestColumnsThatOnlyShareAName(t *testing.T) {
	row := rowsOf(t, []byte("No.,Product,Case,Detail,Units,Demand,Order cost,Holding cost,Purchase price,Last purchase price,Available,Committed,Back Ordered\n"+
		"1,Bolt,C-17,zinc,4,100,50,2,3,9,40,10,5"), Options{})[0]
	wantPrefix(t, fmt.Sprint(row.Broken, " ", row.Name, inputsOf(&row, templates.UnitCost, templates.OnHand, templates.Reserved)), "false Bolt3|40|5|")
}
