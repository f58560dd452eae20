package method_test

import (
	"strings"
	"testing"

	"rfactor/pipeline/internal/night"
	tn "rfactor/pipeline/internal/testnight"
)

// options returns a series file. Each option is given as "C 1.00 price".
func options(rows ...string) tn.Files {
	text := tn.SeriesHeader
	for _, row := range rows {
		cells := append(strings.Fields(row), "")
		text += "KLN,2021-06-18," + cells[0] + "," + cells[1] + ",0,100," + cells[2] + "\n"
	}
	return tn.Files{"series": text}
}

func TestPricesBetrayAHiddenLEPOWithoutAClose(t *testing.T) {
	for least, files := range map[string]tn.Files{
		"639.20": options("C 1.00 639.20"),
		"41.30":  options("C 0.10 41.30", "C 40.00 2.10"),
		"615.00": options("C 1.00", "P 640.00 25.00"),
	} {
		var notes night.Notes
		treat(t, tn.Action, files, &notes)
		tn.Refused(t, notes.Problems.Err(), "put at "+least+" or more, so it looks like a LEPO")
	}
}

func TestStrikesAloneMakeAHiddenLEPOSuspect(t *testing.T) {
	var notes night.Notes
	treat(t, tn.Action, options("C 1.00", "C 600.00", "C 640.00"), &notes)
	tn.Must(t, notes.Problems.Err())
	tn.Equal(t, tn.Codes(&notes), "no-settlement-price", "hidden-lepo")
}

func TestAPennySharesLowestStrikeIsNoLEPO(t *testing.T) {
	for _, files := range []tn.Files{
		options("C 1.00 0.85", "P 1.00 0.02", "C 2.00 0.15", "P 8.00 6.20"),
		options("C 0.10 0.21", "C 0.30 0.04", "P 12.00 11.70", "P 16.00 15.70"), // It has fallen from 14.
	} {
		var notes night.Notes
		treat(t, tn.Action, files, &notes)
		tn.Must(t, notes.Problems.Err())
		tn.Equal(t, tn.Codes(&notes))
	}
}

func TestDecimalsOfTheOtherKindOfProduct(t *testing.T) {
	for setting, want := range map[string][]string{
		"future, strike_decimals: 2":                    {"unused-decimals"},
		"future, price_decimals: 2":                     nil,
		"option, price_decimals: 1":                     {"unused-decimals"},
		"option, price_decimals: 2":                     nil,
		"option, price_decimals: 4":                     nil,
		"option, price_decimals: 3, strike_decimals: 2": nil,
	} {
		var notes night.Notes
		kind, _, _ := strings.Cut(setting, ",")
		treat(t, strings.Replace(tn.Action, kind, setting, 1), tn.Files{"series": tn.Series}, &notes)
		tn.Equal(t, tn.Codes(&notes), want...)
	}
}
