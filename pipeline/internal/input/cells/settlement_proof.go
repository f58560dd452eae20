package cells

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/lazy"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// Eurex added fields to the settlement-price file in June 2022, and we do not know where they stand.
// So in a file with wider lines than those of 2015, the fields that we use must prove themselves.
var widthsOf2015 = map[string]int{"P": 6, "E": 7, "S": 13}

const figure = `-?\d+\.\d+`

// lineForms are the starts of the lines of 2015, up to the last field that we use.
var lineForms = map[string]func() *regexp.Regexp{
	"P": lazy.Regexp(`^P;[^;]+;` + figure + `;` + figure + `;[A-Z]{3};`),
	"E": lazy.Regexp(`^E;\d{0,4};\d{0,2};\d{1,4};\d{1,2};\d{1,2};(` + figure + `)?;`),
	"S": lazy.Regexp(`^S;[CP]?;` + figure + `;\d{1,3};[AI];` + figure + `;[A-Z]?;[AE]?;[^;]{0,6};[YN];(` + figure + `)?;`),
}

// fieldProof holds the lines of a wider file to their forms, and its prices to their ticks and bounds.
type fieldProof struct {
	isWider bool
	tick    string
	// A shifted field spoils most prices, while a few real ones are off their tick or bound.
	prices, odd int
	firstOdd    problem.Place
}

func unknownFields(place problem.Place, evidence string) error {
	return place.Problem("a settlement-price file with other fields than those of 2015, which is the layout that we know: "+evidence,
		"export the series as CSV with a header")
}

// see takes in a line of the file. The underlying is that of the expiry which it stands under.
func (p *fieldProof) see(cells []string, underlying string, place func(string) problem.Place) error {
	kind := cells[0]
	if kind == "P" && len(cells) > 2 {
		p.tick = strings.Clone(cells[2])
	}
	width, isKnown := widthsOf2015[kind]
	if isKnown && len(cells) > width {
		p.isWider = true
	}
	if !p.isWider || !isKnown {
		return nil
	}
	line := strings.Join(cells, ";")
	if !lineForms[kind]().MatchString(line + ";") {
		return unknownFields(place(line), "this line does not have their forms")
	}
	if kind != "S" || cells[priceCell] == "" {
		return nil
	}
	p.prices++
	if !p.isPlausible(cells, underlying) {
		p.odd++
		if p.firstOdd.Line == 0 {
			p.firstOdd = place(strings.Clone(cells[priceCell]))
		}
	}
	return nil
}

// The places in an S line.
const callPutCell, strikeCell, flexCell, priceCell = 1, 2, 9, 10

func (p *fieldProof) isPlausible(cells []string, underlying string) bool {
	price, tick, share := value.Decimal(cells[priceCell]), numberOr0(p.tick), numberOr0(underlying)
	isOffTick := tick.IsPositive() && !price.Mod(tick).IsZero()
	two := decimal.NewFromInt(2)
	switch {
	case isOffTick && cells[flexCell] == "N":
		return false
	case cells[callPutCell] == "P":
		return price.LessThanOrEqual(value.Decimal(cells[strikeCell]).Mul(two))
	case share.IsZero():
		return true
	case cells[callPutCell] == "C":
		return price.LessThanOrEqual(share.Mul(two))
	}
	return price.LessThanOrEqual(share.Mul(two)) && share.LessThanOrEqual(price.Mul(two))
}

func numberOr0(text string) decimal.Decimal {
	number, _ := value.Number(text, value.Point)
	return value.Decimal(number)
}

// verdict refuses a wider file in which over a tenth of the prices are odd.
func (p *fieldProof) verdict() error {
	if 10*p.odd <= p.prices {
		return nil
	}
	return unknownFields(p.firstOdd, fmt.Sprintf("%d of its %d prices are off their tick, or impossible beside the underlying", p.odd, p.prices))
}
