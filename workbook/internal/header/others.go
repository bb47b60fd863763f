package header

import (
	"strings"

	"lotwise/templates"
)

// otherNames are what other systems and languages call the columns, between commas.
// They are kept out of the column table, which is also the planners' reference.
type otherNames struct {
	column             templates.Column
	sure, loose, guess string
}

// exported are the names in exports of Business Central, SAP, Odoo, NetSuite, ERPNext and Shopify.
var exported = []otherNames{
	{templates.Item, "Internal reference, Default code, Variant SKU, Product variant SKU, Item name number, Lineitem SKU, Merchant SKU, Seller SKU", "No., MATNR", "Internal ID"},
	{templates.Description, "MAKTX, Lineitem name", "Display name, Title, Product title, Short text, Purchase description", ""},
	{templates.Supplier, "Default supplier, Fixed vendor, Product vendor, Name of vendor", "LIFNR", ""},
	{templates.Demand, "Total consumption, Total usage, Total units sold, Consumed quantity", "", "Net items sold, Net quantity, Sold"},
	{
		templates.UnitCost, "Unit COGS, Variant cost",
		"Last direct cost, Direct unit cost, Standard price, Moving price, Valuation rate, Purchase rate, VERPR, STPRS", "Net price",
	},
	{templates.Price, "Variant price, Standard selling rate, Selling rate", "Base price, Public price", "List price"},
	{templates.MinimumOrder, "Vendor minimal quantity, Vendor minimum quantity, Vendor quantity, BSTMI", "Minimal quantity", ""},
	{templates.PackSize, "Reorder multiple, Multiple quantity, Pieces per case, Pieces per carton, Units per box, Quantity per case, Quantity per carton, Carton size, BSTRF", "", ""},
	{templates.LeadTime, "Lead time calculation, Planned deliv time, Pl deliv time, Vendor delivery lead time, Location lead time, PLIFZ", "Standard lead time", ""},
	{templates.ShelfLife, "Total shelf life", "", ""},
	{
		templates.OnHand, "Unrestricted, Unrestricted stock, Unrestricted use, Unrestricted use stock, Variant inventory quantity, Location on hand, LABST",
		"Total stock, Inventory quantity, Actual quantity, Balance quantity, Closing stock, Ending inventory, End inventory, Ending inventory units", "Free to use, Free to use quantity, Location available",
	},
	{
		templates.OnOrder, "Quantity on purchase order, On purchase order, Location on order, Incoming quantity, Open PO, Quantity on PO, On PO", "Inbound, Inbound quantity", "Ordered quantity",
	},
	{templates.Reserved, "Quantity on sales order, On sales order, Location committed, Outgoing quantity, Open sales orders", "Outgoing", "Backordered, Quantity backordered, Backlog, Backorder quantity"},
	{templates.SafetyStock, "Location safety stock level, EISBE", "", ""},
	{templates.CurrentQuantity, "Fixed lot size", "Reorder quantity, Re-order quantity", ""},
	{templates.EndDate, "End of life", "", ""},
	{templates.Discontinued, "Purchasing blocked, Disabled", "", ""},
	{templates.Terms, "Payment terms code", "", ""},
	{templates.OpenOutstanding, "Still to be delivered quantity, Quantity to receive, Pending quantity", "", ""},
	{templates.SaleQuantity, "Net items sold", "Delivered quantity, Net quantity, Quantity in unit of entry, Qty in un of entry", "Ordered quantity"},
	{templates.RowUnit, "Base unit of measure code, BUn, MEINS", "Unit of entry", ""},
	{templates.RowCurrency, "Crcy, WAERS", "", ""},
	{templates.RowLocation, "WERKS, Plnt", "LGORT, SLoc", ""},
}

// translated are the common names in German, French, Spanish, Portuguese, Italian and Dutch.
//
//nolint:misspell // They are not English.
var translated = []otherNames{
	{
		templates.Item,
		"Artikelnummer, Artikel Nr, Artikelnr, Art Nr, Materialnummer, Teilenummer, Code article, Référence article, Code produit, Código artículo, Código producto, " +
			"Código produto, Código artigo, Codice articolo, Codice prodotto, Artikelcode",
		"Artikel, Référence, Réf, Código, Referencia, Codice, Produkt, Produit, Artículo, Producto, Artigo, Produto, Articolo, Prodotto", "",
	},
	{
		templates.Description, "Bezeichnung, Artikelbezeichnung, Beschreibung, Materialkurztext, Désignation, Libellé, Descripción, Descrição, Descrizione, Omschrijving, Artikelomschrijving",
		"Artikelname, Nom, Nome, Naam, Produkt, Produit, Producto, Produto, Prodotto", "",
	},
	{templates.Supplier, "Lieferant, Fournisseur, Proveedor, Fornecedor, Fornitore, Leverancier", "Lieferantennummer, Kreditor, Kreditorennr", ""},
	{
		templates.Demand,
		"Bedarf, Verbrauch, Gesamtverbrauch, Absatz, Nachfrage, Demande, Consommation, Quantité vendue, Demanda, Consumo, Unidades vendidas, Cantidad vendida, Procura, Quantidade vendida, " +
			"Domanda, Fabbisogno, Quantità venduta, Vraag, Verbruik, Afzet", "Besoin", "Ventes, Ventas, Vendas, Vendite, Verkoop",
	},
	{
		templates.UnitCost,
		"Einkaufspreis, Einstandspreis, Stückkosten, EK Preis, Prix achat, Prix achat unitaire, Coût unitaire, Coût achat, Costo unitario, Coste unitario, Precio compra, Precio coste, " +
			"Precio costo, Custo unitário, Preço compra, Preço custo, Prezzo acquisto, Costo acquisto, Inkoopprijs, Kostprijs",
		"EK, Standardpreis, Gleitender Preis, Coût, Prix revient, Coste, Costo, Custo", "",
	},
	{
		templates.Price, "Verkaufspreis, VK Preis, Prix vente, Precio venta, PVP, Preço venda, Prezzo vendita, Verkoopprijs",
		"VK, Preis, Stückpreis, Prix, Prix unitaire, Precio, Precio unitario, Preço, Preço unitário, Prezzo, Prezzo unitario, Prijs", "",
	},
	{
		templates.OrderCost,
		"Bestellkosten, Bestellfixkosten, Kosten Bestellung, Coût commande, Coût passation, Coût passation commande, Coût lancement, Costo pedido, Coste pedido, Costo ordenar, " +
			"Custo pedido, Custo encomenda, Costo ordine, Costo ordinazione, Costo emissione ordine, Bestelkosten, Orderkosten", "", "",
	},
	{
		templates.HoldingCost,
		"Lagerkosten, Lagerhaltungskosten, Coût stockage, Coût possession, Costo almacenamiento, Coste almacenamiento, Costo mantenimiento, Coste mantenimiento, Costo mantener, " +
			"Custo armazenagem, Custo posse, Custo manutenção, Costo mantenimento, Costo stoccaggio, Voorraadkosten, Opslagkosten", "", "",
	},
	{
		templates.HoldingRate,
		"Lagerkostensatz, Lagerzins, Lagerzinssatz, Lagerhaltungskostensatz, Taux possession, Taux stockage, Tasa mantenimiento, Tasa almacenamiento, Taxa posse, Taxa armazenagem, Taxa manutenção, " +
			"Tasso mantenimento, Voorraadkostenpercentage", "", "",
	},
	{
		templates.LeadTime,
		"Lieferzeit, Wiederbeschaffungszeit, Planlieferzeit, Beschaffungszeit, Délai livraison, Délai approvisionnement, Plazo entrega, Tiempo entrega, Prazo entrega, " +
			"Tempo entrega, Tempo consegna, Tempi consegna, Tempo approvvigionamento, Levertijd", "Délai", "",
	},
	{
		templates.OnHand,
		"Bestand, Lagerbestand, Frei verwendbar, Stock actuel, Quantité en stock, En stock, Existencias, Stock actual, Estoque, Estoque atual, Giacenza, Giacenza attuale, Voorraad, Huidige voorraad",
		"Inventario, Existencia", "Verfügbar, Verfügbarer Bestand, Disponible, Stock disponible, Disponível, Disponibile, Beschikbaar",
	},
	{templates.OnOrder, "Bestellbestand, Offene Bestellungen, En commande, Quantité en commande, En pedido, Em pedido, In ordine, Bestelling in", "Bestellt, En tránsito, Em trânsito, Besteld", ""},
	{templates.Reserved, "Reserviert, Reservierter Bestand, Reservado, Impegnato, Gereserveerd, Quantité réservée", "", ""},
	{templates.SafetyStock, "Sicherheitsbestand, Stock sécurité, Stock seguridad, Inventario seguridad, Estoque segurança, Stock segurança, Scorta sicurezza, Veiligheidsvoorraad", "", ""},
	{templates.ServiceLevel, "Servicegrad, Lieferbereitschaftsgrad, Taux service, Niveau service, Nivel servicio, Nível serviço, Livello servizio, Servicegraad", "", ""},
	{
		templates.MinimumOrder,
		"Mindestbestellmenge, Mindestlosgröße, Mindestabnahme, Quantité minimale commande, Quantité minimum commande, Minimum commande, Pedido mínimo, Cantidad mínima pedido, Lote mínimo, " +
			"Quantidade mínima encomenda, Ordine minimo, Lotto minimo, Minimale bestelhoeveelheid, Minimale afname", "", "",
	},
	{
		templates.PackSize,
		"Verpackungseinheit, VPE, Rundungswert, Colisage, Multiple commande, Unidades caja, Múltiplo pedido, Unidades caixa, Pezzi cartone, Pezzi confezione, Verpakkingseenheid",
		"Conditionnement, Múltiplo", "",
	},
	{templates.ShelfLife, "Haltbarkeit, Durée conservation, Durée vie, Vida útil, Prazo validade, Houdbaarheid", "", ""},
	{templates.ExpiryDate, "MHD, Mindesthaltbarkeitsdatum, Verfallsdatum, DLC, Date péremption, Fecha caducidad, Data validade, Data scadenza, THT", "", ""},
	{templates.Terms, "Zahlungsbedingungen, Zahlungsziel, Conditions paiement, Condiciones pago, Condições pagamento, Condizioni pagamento, Betalingsvoorwaarden, Betalingstermijn", "", ""},
	{templates.RowCurrency, "Währung, Devise, Moneda, Moeda, Valuta", "", ""},
	{templates.RowUnit, "Mengeneinheit, Basismengeneinheit, BME, Unité mesure, Unidad medida, Unidade medida, Unità misura, Eenheid", "", ""},
	{templates.RowLocation, "Werk, Lager, Filiale, Standort, Magasin, Entrepôt, Almacén, Tienda, Armazém, Loja, Magazzino, Magazijn", "Lagerort", ""},
	{templates.RowLot, "Charge, Chargennummer, Lagerplatz, Lote, Lotto", "", ""},
	{templates.RowValidFrom, "Gültig ab, Stichtag, As at, Snapshot, Inventory date, Report date, Balance date", "Day, Datum, Monat, Fecha, Data, Mois, Mes", ""},
	{templates.RowValidTo, "Gültig bis", "", ""},
	{templates.OpenQuantity, "Bestellmenge, Menge, Quantité, Cantidad, Quantidade, Quantità, Aantal", "", ""},
	{templates.OpenDueDate, "Liefertermin, Lieferdatum, Date livraison, Fecha entrega, Data entrega, Data consegna, Leverdatum", "", ""},
	{
		templates.SaleDate, "Rechnungsdatum, Verkaufsdatum, Date vente, Date facture, Fecha venta, Fecha factura, Data venda, Data vendita, Data fattura, Factuurdatum, Verkoopdatum",
		"Belegdatum, Mese, Maand, Semaine, Semana, Settimana", "",
	},
	{templates.SaleQuantity, "Quantité vendue, Unidades vendidas, Cantidad vendida, Quantidade vendida, Quantità venduta, Consommation, Consumo, Verbruik, Afzet, Abgang", "", "Ventes, Ventas, Vendas, Vendite, Verkoop"},
	{templates.SaleYear, "Jahr, Année, Año, Anno, Jaar, Ano", "", ""},
	{templates.SaleType, "Type mouvement, Tipo movimiento, Tipo movimento, Postenart, Mutatiesoort", "Belegart", ""},
}

func (n *Names) addOthers(all []otherNames) {
	for _, names := range all {
		for fit, list := range map[Fit]string{Sure: names.sure, Loose: names.loose, Guess: names.guess} {
			if list != "" && n.Has(names.column) {
				n.add(Meaning{Column: names.column, Fit: fit}, strings.Split(list, ", ")...)
			}
		}
	}
}
