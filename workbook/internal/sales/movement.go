package sales

import (
	"regexp"
	"strings"
	"unicode"

	"lotwise/workbook/internal/header"
)

// movement is what a line of a stock ledger records. Where a line's columns
// differ, the last in this order counts.
type movement int

const (
	unnamedMovement movement = iota // it counts as a sale
	sold
	ordered // by a customer; a sale, unless its delivery or its invoice is listed too
	returned
	otherMovement
)

// voidWords match a type or a status of what never left the stock.
//
//nolint:misspell // Not all are English.
const voidWords = `cancel|^void|quot(?:e|ation)|^estimate|^budget$|forecast|^plan(?:ned)?$|rejected|storn|annul|anulad|^angebot$|^devis$|^offerte$|^presupuesto$|^orçamento$|^preventivo$`

var voidStatus = regexp.MustCompile(voidWords + `|draft|budget|target`)

// movementWords are tried in order, on what header.Same makes of a type. The numbers are SAP's.
var movementWords = []struct {
	words *regexp.Regexp
	kind  movement
}{
	{regexp.MustCompile(voidWords), otherMovement},
	{regexp.MustCompile(`purchas|supplier|vendor|transfer|adjus|adjmt|opening|stocktake|reconcil|scrap|writeoff|damage|expired|^bill$`), otherMovement},
	{regexp.MustCompile(`einkauf|umlagerung|umbuchung|inventur|korrektur|achat|inventaire|compra|ajust|traspaso|acquist|rettifica|trasferiment|inkoop|correctie`), otherMovement},
	{regexp.MustCompile(`return|credit(?:memo|note)|refund|retour|gutschrift|^avoir|devolu|^res[oi]$|^(?:202|262|602|65[13])$`), returned},
	{regexp.MustCompile(`^(?:sales|customer)order$`), ordered},
	{regexp.MustCompile(`sale|sold|issue|ship|fulfil|dispatch|invoice|consum|usage|deliverynote|^(?:stock|goods|wh)?out(?:bound|going|ward)?$|^(?:so|inv|201|261|601)$`), sold},
	{regexp.MustCompile(`verkauf|ausgang|abgang|entnahme|verbrauch|^vent[ae]|sortie|salida|^venda|sa[ií]da|vendita|uscita|scarico|verkoop|uitgifte|^uit$`), sold},
	{regexp.MustCompile(`recei|restock|replenish|output|production|^(?:stock|goods|wh)?in(?:bound|coming|ward)?$|^(?:po|grn?|count|buy|bought|1[0-6]\d|[357]\d\d)$`), otherMovement},
	{regexp.MustCompile(`eingang|zugang|entr[ée]e|r[ée]cep[tc]ion|entra[dt]a|carico|ontvangst`), otherMovement},
}

func movementOf(text string) movement {
	same := header.Same(text)
	for _, m := range movementWords {
		if len(same) < 40 && m.words.MatchString(same) {
			return m.kind
		}
	}
	return unnamedMovement
}

// withoutSerial returns the letters of a document's number, such as the PO of PO-1042.
func withoutSerial(text string) string {
	letters := strings.TrimRightFunc(text, func(r rune) bool { return unicode.IsDigit(r) || strings.ContainsRune(" -/#", r) })
	if letters == "" {
		return text
	}
	return letters
}
