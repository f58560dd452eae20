package table_test

import (
	"encoding/csv"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/problem"
)

// dialect is one way to write a table.
type dialect struct {
	separator rune
	// mark and order are as a layout names them.
	mark, order   string
	grouping      string
	dateSeparator string
}

var marks = map[string]string{"point": ".", "comma": ","}

func drawDialect(t *rapid.T) dialect {
	d := dialect{
		separator:     rapid.SampledFrom([]rune(",;\t|")).Draw(t, "separator"),
		mark:          rapid.SampledFrom([]string{"point", "comma"}).Draw(t, "mark"),
		order:         rapid.SampledFrom([]string{"dmy", "mdy"}).Draw(t, "order"),
		dateSeparator: rapid.SampledFrom([]string{"/", "-", "."}).Draw(t, "date separator"),
	}
	otherMark := strings.ReplaceAll(".,", marks[d.mark], "")
	d.grouping = rapid.SampledFrom([]string{otherMark, "", "'", " "}).Draw(t, "grouping")
	return d
}

func (d dialect) number(canonical string) string {
	whole, decimals, hasDecimals := strings.Cut(canonical, ".")
	for at := len(whole) - 3; at > 0; at -= 3 {
		whole = whole[:at] + d.grouping + whole[at:]
	}
	if hasDecimals {
		return whole + marks[d.mark] + decimals
	}
	return whole
}

func (d dialect) date(month, day int) string {
	first, second := day, month
	if d.order == "mdy" {
		first, second = month, day
	}
	return fmt.Sprintf("%02d%s%02d%[2]s2026", first, d.dateSeparator, second)
}

// book is a table in a dialect, with its true values.
type book struct {
	text string
	want []string
	// showsMark and showsOrder say that some cell has only one reading.
	showsMark, showsOrder bool
}

var (
	eitherMark = regexp.MustCompile(`^[1-9]\d{0,2}[.,]\d{3}$`)
	strikes    = rapid.StringMatching(`0\.[1-9]\d\d|([1-9]\d{0,2}|[1-9]\d{3}|[1-9]\d{6})\.(\d{3}|\d{1,4})|[1-9]\d{3}|[1-9]\d?`)
)

func drawBook(t *rapid.T, d dialect) (b book) {
	var text strings.Builder
	w := csv.NewWriter(&text)
	w.Comma = d.separator
	records := [][]string{{"Code", "Month", "Strike", "Lots"}}
	for range rapid.IntRange(1, 6).Draw(t, "rows") {
		month, day := rapid.IntRange(1, 12).Draw(t, "month"), rapid.IntRange(1, 20).Draw(t, "day")
		strike := strikes.Draw(t, "strike")
		lots := strconv.Itoa(rapid.SampledFrom([]int{7, 1000, 12500, 2000000}).Draw(t, "lots"))
		records = append(records, []string{"KLN", d.date(month, day), d.number(strike), d.number(lots)})
		b.want = append(b.want, fmt.Sprintf("2026-%02d-%02d|%s|%s", month, day, strike, lots))
		b.showsOrder = b.showsOrder || day > 12
		for _, cell := range []string{d.number(strike), d.number(lots)} {
			b.showsMark = b.showsMark || strings.ContainsAny(cell, ".,") && !eitherMark.MatchString(cell)
		}
	}
	if err := w.WriteAll(records); err != nil {
		t.Fatal(err)
	}
	b.text = text.String()
	return b
}

func statement(key, word string) string {
	if word == "" {
		return ""
	}
	return key + ": " + word + "\n"
}

// Only a false statement that no cell contradicts can have a table misread.
func TestAnyDialectGivesTheTrueValuesOrARefusal(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := drawDialect(t)
		b := drawBook(t, d)
		mark := rapid.SampledFrom([]string{"", "point", "comma"}).Draw(t, "stated mark")
		order := rapid.SampledFrom([]string{"", "dmy", "mdy"}).Draw(t, "stated order")
		columns := future + "  strike: Strike\n" + statement("decimal_mark", mark) + statement("date_order", order)
		got, err := read(t.Context(), columns, b.text, field.Expiry, field.Strike, field.Quantity)

		isMonthFirstWithPoints := d.order == "mdy" && d.dateSeparator == "."
		mustBeRead := mark == d.mark && order == d.order && !isMonthFirstWithPoints
		// Where the layout is silent, commas between cells state a decimal point, and points in a date the day first.
		if mark == "" && d.separator == ',' {
			mark = "point"
		}
		if order == "" && d.dateSeparator == "." {
			order = "dmy"
		}
		misleadsOnMark := mark != "" && mark != d.mark && !b.showsMark
		misleadsOnOrder := order != "" && order != d.order && !b.showsOrder
		switch {
		case errors.Is(err, problem.ErrInput) && !mustBeRead:
		case err != nil:
			t.Fatalf("%s\n%s\n%v", columns, b.text, err)
		case misleadsOnMark, misleadsOnOrder:
		case !slices.Equal(got, b.want):
			t.Fatalf("%s\n%s\ngot %q, want %q", columns, b.text, got, b.want)
		}
	})
}
