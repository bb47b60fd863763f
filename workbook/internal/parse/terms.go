package parse

import (
	"errors"
	"regexp"
	"strconv"
	"strings"
)

// Terms are a supplier's terms of payment.
type Terms struct {
	CreditDays   float64
	Discount     float64 // a fraction, or 0
	DiscountDays float64
	EndOfMonth   bool // the days include half a month for it
	Prepaid      bool
}

// The errors of PaymentTerms. Each completes the sentence "These terms …".
var (
	errTerms        = errors.New("are not understood")
	errInstalments  = errors.New("are instalments, which lotwise does not model")
	errTwoDiscounts = errors.New("have more than one cash discount")
	errLateDiscount = errors.New("end the discount period after the invoice is due")
	errNoDueDate    = errors.New("have a cash discount but no net period")
)

var (
	atOnce = regexp.MustCompile(`^(?:net )?(?:cod|c o d|cash|cash on delivery|dor|immediate(?:ly| payment)?|none|sofort(?: netto| fällig| ohne abzug)?|` +
		`(?:(?:payment )?due |pay(?:able|ment)? )?(?:(?:up)?on (?:receipt|delivery)(?: of (?:invoice|goods))?|immediately|now))$`)
	prepaid     = regexp.MustCompile(`^(?:cia|cwo|pia|pre ?paid|pre ?pay(?:ment)?|vorkasse|(?:cash|payment) (?:in advance|with order)|advance payment)$`)
	instalments = regexp.MustCompile(`instal|raten|anzahlung|deposit|down|balance|up ?front|advance|remainder|\d ?x|x ?\d`)
	endOfMonth  = regexp.MustCompile(`e\.?o\.?m\.?|end of (?:the )?month|month[ -]end|prox(?:imo)?\.?|monatsende|fin de mois`)
	termsToken  = regexp.MustCompile(`\d*[.,]\d+ ?[%/]|\d+(?:\.\d+)?|\pL+|[%/]`)
	halves      = strings.NewReplacer(" 1/2%", ".5%", " 1/2/", ".5/")
	nonLetters  = regexp.MustCompile(`[^\pL\d]+`)

	// A shape has # for each number, n for "net", and the signs % and /.
	netOnly       = regexp.MustCompile(`^(?:n/?#|#n?)$`)
	discountFirst = regexp.MustCompile(`^(#%/?#|#/#|##%)/?(?:n/?#|#n?)$`)
	netFirst      = regexp.MustCompile(`^(?:n/?#|#n?)/?(#%/?#|#/#|##%)$`)
	discountOnly  = regexp.MustCompile(`^(?:#%/?#?|#/#|##%)$`)
)

const termsFillers = " d day days t tag tage tagen j jour jours dias skonto discount disc escompte cash if paid within in or else otherwise " +
	"bei zahlung innerhalb von oder sonst zahlbar zahlungsziel rein ziel from after of the invoice date due payable payment terms credit off and a for less pay mit rog l c "

// PaymentTerms reads terms such as "2/10 net 30".
func PaymentTerms(text string) (Terms, error) {
	if len(text) > longestValue {
		return Terms{}, errTerms
	}
	text = halves.Replace(Fold(strings.ReplaceAll(text, "½", " 1/2")))
	words := strings.TrimSpace(nonLetters.ReplaceAllString(text, " "))
	switch {
	case strings.HasPrefix(text, "-"), strings.HasPrefix(text, "00"): // the second is an ERP system's key
		return Terms{}, errTerms
	case atOnce.MatchString(words):
		return Terms{}, nil
	case prepaid.MatchString(words):
		return Terms{Prepaid: true}, nil
	case instalments.MatchString(endOfMonth.ReplaceAllString(text, " ")):
		return Terms{}, errInstalments
	}
	monthEnd := endOfMonth.MatchString(text)
	shape, numbers, err := termsShape(endOfMonth.ReplaceAllString(text, " "))
	if err != nil {
		return Terms{}, err
	}
	var t Terms
	if shape != "" && shape != "n" || !monthEnd {
		t, err = fitTerms(shape, numbers)
		if err != nil {
			return Terms{}, err
		}
	}
	if monthEnd {
		const halfMonth = 15
		t.EndOfMonth, t.CreditDays = true, t.CreditDays+halfMonth
		if t.Discount > 0 {
			t.DiscountDays += halfMonth
		}
	}
	return t, nil
}

func termsShape(text string) (shape string, numbers []float64, err error) {
	for _, token := range termsToken.FindAllString(strings.ReplaceAll(text, "ohne abzug", "net"), -1) {
		var unit Unit
		switch {
		case token == "%" || token == "/":
			shape += token
		case token[0] <= '9':
			digits := strings.TrimRight(token, " %/")
			v, err := strconv.ParseFloat(strings.Replace(digits, ",", ".", 1), 64)
			if err != nil {
				return "", nil, errTerms
			}
			shape, numbers = shape+"#"+strings.TrimSpace(token[len(digits):]), append(numbers, v)
		case token == "n" || token == "net" || token == "nt" || token == "nett" || token == "netto" || token == "neto":
			shape = strings.TrimSuffix(shape, "n") + "n"
		case strings.Contains(termsFillers, " "+token+" "):
		case !unit.Absorb(token):
			return "", nil, errTerms
		case unit.Percent:
			shape += "%"
		case unit.Period == "month" && strings.HasSuffix(shape, "#"):
			numbers[len(numbers)-1] *= 30 // as invoices count it
		case unit.Period == "week" && strings.HasSuffix(shape, "#"):
			numbers[len(numbers)-1] *= 7
		default:
			return "", nil, errTerms
		}
	}
	return shape, numbers, nil
}

// fitTerms gives the numbers their meaning by the shape that they stand in.
func fitTerms(shape string, numbers []float64) (Terms, error) {
	const largestDiscount = 20 // percent; a larger share is a part payment
	if netOnly.MatchString(shape) {
		return Terms{CreditDays: numbers[0]}, nil
	}
	if shape == "###" { // 2-10-30
		shape = "#/#/#"
	}
	err := errTerms
	try := func(form []string, pair []float64, net float64) (Terms, bool) {
		percent, days := pair[0], pair[1]
		if form[1] == "##%" {
			percent, days = days, percent
		}
		if percent > 0 && percent < 0.1 { // a fraction, perhaps
			err = errTerms
		} else if percent > largestDiscount || shape == "#/#/#" && percent >= 7 {
			err = errInstalments
		} else if days <= net {
			return Terms{CreditDays: net, Discount: percent / 100, DiscountDays: days}, true
		} else {
			err = errLateDiscount
		}
		return Terms{}, false
	}
	if form := discountFirst.FindStringSubmatch(shape); form != nil {
		if t, ok := try(form, numbers[:2], numbers[2]); ok {
			return t, nil
		}
	}
	if form := netFirst.FindStringSubmatch(shape); form != nil && shape != "#/#/#" {
		if t, ok := try(form, numbers[1:], numbers[0]); ok {
			return t, nil
		}
	}
	switch {
	case !errors.Is(err, errTerms) || len(numbers) < 2 && !strings.Contains(shape, "%"):
	case len(numbers) > 1 && numbers[0] > largestDiscount && shape[0] != 'n' && strings.ContainsAny(shape, "%/"):
		err = errInstalments
	case discountOnly.MatchString(shape):
		err = errNoDueDate
	case len(numbers) == 5:
		err = errTwoDiscounts
	}
	return Terms{}, err
}
