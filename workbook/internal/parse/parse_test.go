package parse

import (
	"errors"
	"flag"
	"math"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"lotwise/solver"
)

var numbers = map[string]float64{
	"2,4": 2.4, "1.355,90": 1355.9, "1 200": 1200, "1\u00a0200,5": 1200.5, "1\u202f200": 1200, "$1,250.00": 1250, "(0.05)": -0.05,
	"1'234.5": 1234.5, "1,234,567": 1234567, "12,34,567": 1234567, "1.234.567": 1234567, "0,125": 0.125, "1234,567": 1234.567,
	"−3": -3, "3-": -3, "+3": 3, "１２": 12, "1.2E+03": 1200, "1,5e-2": 0.015, ".5": 0.5, "12,-": 12, "€ 12,50": 12.5, "12.50 EUR": 12.5,
	"17%": 17, "17 %": 17, "100 pcs": 100, "2 weeks": 2, "30d": 30, "100/day": 100, "12% p.a.": 12, "-$5": -5, "12.": 12,
	"Rs.250": 250, "Fr. 5.-": 5, "R$ 5,00": 5, "1200 Stück": 1200, "14 calendar days": 14,
}

func TestNumber(t *testing.T) {
	for text, want := range numbers {
		if got, err := Number(text, Unknown); err != nil || got.Value != want {
			t.Errorf("%q: got %v, %v, want %v", text, got.Value, err, want)
		}
	}
	for _, text := range []string{"", "NaN", "inf", "about 12", "12 apples", "1-2", "1,2,3", "1.2.3", "12 34", "1e999", "0x10", "1_000", "5k", "12²", "--3", "1/2", "3 days a week", "1,23.5", "100, 200", "5 per thousand"} {
		if got, err := Number(text, Point); err == nil {
			t.Errorf("%q was read as %v", text, got)
		}
	}
}

func TestThreeDigitsNeedEvidence(t *testing.T) {
	for _, c := range []struct {
		text string
		mark Mark
		want float64 // 0 for a refusal
	}{
		{"1,000", Unknown, 0}, {"1.000", Unknown, 0}, {"1,000", Both, 0}, {"1,000", LikelyPoint, 0}, {"1.250", LikelyPoint, 1.25},
		{"1,250", Point, 1250}, {"1,250", Comma, 1.25}, {"1.250", Comma, 1250}, {"-1.250", Point, -1.25},
	} {
		got, err := Number(c.text, c.mark)
		if _, refused := errors.AsType[*AmbiguousError](err); got.Value != c.want || refused != (c.want == 0) {
			t.Errorf("%+v: got %v, %v", c, got.Value, err)
		}
	}
}

func TestAnyStyleOfGroupingReadsBack(t *testing.T) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(t *rapid.T) {
		cents := rapid.Int64Range(0, 1e13).Draw(t, "cents")
		style := rapid.SampledFrom([][2]string{{",", "."}, {".", ","}, {" ", ","}, {"'", "."}, {"", ","}}).Draw(t, "style")
		text := strconv.FormatInt(cents/100, 10)
		for at := len(text) - 3; at > 0; at -= 3 {
			text = text[:at] + style[0] + text[at:]
		}
		text += style[1] + strconv.FormatInt(100+cents%100, 10)[1:]
		if got, err := Number(text, Unknown); err != nil || got.Value != float64(cents)/100 {
			t.Fatalf("%q: got %v, %v", text, got.Value, err)
		}
	})
}

var (
	twoTen = Terms{CreditDays: 30, Discount: 0.02, DiscountDays: 10}
	terms  = map[string]Terms{
		"2/10 net 30": twoTen, "2% 10 Net 30": twoTen, "2%10NET30": twoTen, "2/10, n/30": twoTen, "2/10/30": twoTen, "2/10 N30": twoTen,
		"2% 10 days, net 30 days": twoTen, "2% discount if paid within 10 days, otherwise 30 days": twoTen, "30 days, 2% 10 days": twoTen,
		"Net 30 (2/10)": twoTen, "2%/10 Net 30": twoTen, "2/10,n/30": twoTen, "2-10-30": twoTen,
		"Zahlbar innerhalb 10 Tagen mit 2% Skonto, 30 Tage netto ohne Abzug": twoTen,
		"1 1/2% 10 net 30":                 {CreditDays: 30, Discount: 0.015, DiscountDays: 10},
		"1,5/10 net 30":                    {CreditDays: 30, Discount: 0.015, DiscountDays: 10},
		".5/10 net 60":                     {CreditDays: 60, Discount: 0.005, DiscountDays: 10},
		"Net 45, 1% 15 days":               {CreditDays: 45, Discount: 0.01, DiscountDays: 15},
		"14 Tage 2% Skonto, 30 Tage netto": {CreditDays: 30, Discount: 0.02, DiscountDays: 14},
		"N45":                              {CreditDays: 45}, "NET-45": {CreditDays: 45}, "30 Days": {CreditDays: 30}, "60": {CreditDays: 60},
		"6 weeks": {CreditDays: 42}, "30 days from invoice date": {CreditDays: 30},
		"COD": {}, "C.O.D.": {}, "Due on receipt": {}, "Due upon receipt": {}, "Net 0": {}, "Prepaid": {Prepaid: true},
		"Net 30 EOM":           {CreditDays: 45, EndOfMonth: true},
		"60 days end of month": {CreditDays: 75, EndOfMonth: true},
		"2/10 net 30 EOM":      {CreditDays: 45, Discount: 0.02, DiscountDays: 25, EndOfMonth: true},
	}
)

func TestPaymentTerms(t *testing.T) {
	for text, want := range terms {
		if got, err := PaymentTerms(text); err != nil || got != want {
			t.Errorf("%q: got %+v, %v", text, got, err)
		}
	}
	for text, want := range map[string]error{
		"2/30 net 10": errLateDiscount, "2/10 EOM": errNoDueDate, "2/10": errNoDueDate, "2%": errNoDueDate,
		"30/60/90": errInstalments, "50% deposit, 50% on delivery": errInstalments, "3 instalments": errInstalments, "50% 30 days, 50% 60 days": errInstalments,
		"3/10, 2/20, net 30": errTwoDiscounts, "soon": errTerms, "net": errTerms, "Net 30 or 60": errTerms, "-30": errTerms, "0001": errTerms, "0.02/10 net 30": errTerms,
	} {
		if got, err := PaymentTerms(text); !errors.Is(err, want) {
			t.Errorf("%q: got %+v, %v, want %v", text, got, err, want)
		}
	}
}

var breakTexts = []string{
	"400: 0.72; 800: 0.68", "800:0.68;400:0.72;", "400: 0,72; 800: 0,68", "400+ @ $0.72, 800+ @ $0.68", "400-799 = 0.72\n800 = 0.68", "from 400: 0.72 | from 800: 0.68",
	"400+ $0.72, 800 or more: $0.68",
}

func TestPriceBreaks(t *testing.T) {
	want := []solver.PriceBreak{{Quantity: 400, Price: 0.72}, {Quantity: 800, Price: 0.68}}
	for _, text := range breakTexts {
		if got, err := PriceBreaks(text, Unknown, 0); err != nil || !cmp.Equal(got, want) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	for cost, want := range map[float64]float64{9.54: 9.492, 9540: 9492} {
		if got, err := PriceBreaks("80: 9.492", Unknown, cost); err != nil || got[0].Price != want {
			t.Errorf("at a unit cost of %v: got %v, %v", cost, got, err)
		}
	}
	for _, text := range []string{"400", "400: 5%", "400: 0", "400: 1; 400: 2", "-1: 2", "1,000: 5", "1.000: 5", ";", "400: 0.72 800: 0.68", "$4.50 @ 100"} {
		if got, err := PriceBreaks(text, LikelyPoint, 6); err == nil {
			t.Errorf("%q was read as %v", text, got)
		}
	}
}

func TestDate(t *testing.T) {
	want := time.Date(2027, time.January, 14, 0, 0, 0, 0, time.UTC)
	for _, text := range []string{
		"2027-01-14", "2027/1/14", "14.01.2027", "14/01/2027", "1/14/2027", "14-1-27", "14 Jan 2027", "January 14th, 2027", "14-Jan-27",
		"Thursday, 14 January 2027", "14. Januar 2027", "20270114", "2027-01-14T09:30:00Z", "2027年1月14日",
	} {
		if got, err := Date(text); err != nil || !got.Equal(want) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	if got, err := Date("March 2027"); err != nil || got.Format(time.DateOnly) != "2027-03-01" {
		t.Errorf("a month: got %v, %v", got, err)
	}
	if _, err := Date("03/04/2027"); err == nil || !strings.Contains(err.Error(), "3 April 2027 or 4 March 2027") {
		t.Errorf("an ambiguous date: %v", err)
	}
	for _, text := range []string{"", "soon", "2027-02-30", "13/13/2027", "14 Jan", "5"} {
		if got, err := Date(text); err == nil {
			t.Errorf("%q was read as %v", text, got)
		}
	}
}

func FuzzNumber(f *testing.F) {
	for text := range numbers {
		f.Add(text, uint8(0))
	}
	f.Fuzz(func(t *testing.T, text string, mark uint8) {
		got, err := Number(text, Mark(mark%5))
		if err == nil && !(math.Abs(got.Value) <= math.MaxFloat64) {
			t.Fatalf("%q gave %v", text, got.Value)
		}
		// What can be read without evidence reads the same with any.
		if sure, sureErr := Number(text, Unknown); sureErr == nil && (err != nil || sure != got) {
			t.Fatalf("%q gave %v alone, and %v, %v with mark %d", text, sure, got, err, mark%5)
		}
		if Evidence(text) > Comma {
			t.Fatalf("%q proves both marks", text)
		}
	})
}

func FuzzPaymentTerms(f *testing.F) {
	for text := range terms {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		got, err := PaymentTerms(text)
		if err == nil && !(got.Discount >= 0 && got.Discount <= 0.2 && got.DiscountDays >= 0 && got.DiscountDays <= got.CreditDays) {
			t.Fatalf("%q gave %+v", text, got)
		}
	})
}

func FuzzPriceBreaks(f *testing.F) {
	for _, text := range breakTexts {
		f.Add(text, 0.75)
	}
	f.Fuzz(func(t *testing.T, text string, cost float64) {
		got, _ := PriceBreaks(text, Unknown, cost)
		for i, b := range got {
			if !(b.Quantity >= 0 && b.Price > 0 && b.Quantity+b.Price <= math.MaxFloat64) || i > 0 && b.Quantity <= got[i-1].Quantity {
				t.Fatalf("%q gave %v", text, got)
			}
		}
	})
}
