package diff_test

import (
	"io"
	"testing"

	"rfactor/pipeline/diff"
	tn "rfactor/pipeline/internal/testnight"
)

func TestSumsAndOurOwnKeys(t *testing.T) {
	const (
		head    = "account,product,expiry,quantity\n"
		trades  = head + "A,KLNF,2021-06-18,7\nA,KLNF,2021-07-16,2\nA,KLNF,2021-06-18,-3\nA,KLNF,2021-07-16,-2\n"
		sized   = "account,product,expiry,quantity,contract_size\n"
		entries = "account,entry,product,expiry,long,short,amount\n"
		note    = "note|||||||"
		cash    = "account,currency,action,amount\n"
	)
	for _, c := range []struct {
		name, a, b string
		sum        bool
		want       []string
	}{
		{name: "trades add up, and July's cancel out", a: trades, b: head + "A,KLNF,2021-06,4\n", sum: true},
		{name: "against long and short", a: trades, b: "account,product,expiry,long,short\nA,KLNF,2021-06-18,5,1\n", sum: true},
		{
			name: "a sum that differs", a: trades, b: head + "A,KLNF,2021-06-18,7\n", sum: true,
			want: []string{"changed|A KLNF 2021-06-18|quantity|4|7|3|2 4|2"},
		},
		{
			name: "another account", a: trades, b: head + "B,KLNF,2021-06-18,4\n", sum: true,
			want: []string{"only_in_a|A KLNF 2021-06-18|||||2 4|", "only_in_b|B KLNF 2021-06-18||||||2"},
		},
		{
			name: "a size is not summed", a: sized + "A,KLNF,2021-06,1,100\nA,KLNF,2021-06,1,110\n", b: sized + "A,KLNF,2021-06,2,100\n", sum: true,
			want: []string{"changed|A KLNF 2021-06|contract_size|100 / 110|100||2 3|2"},
		},
		{
			name: "sizes in two spellings", sum: true,
			a: sized + "A,KLNF,2021-06,1,100.00\nA,KLNF,2021-06,1,110\n", b: sized + "A,KLNF,2021-06,1,110.0\nA,KLNF,2021-06,1,100\n",
		},
		{
			name: "amounts with a decimal comma", a: cash + "A,EUR,kiln,-8.82\n", sum: true,
			b: "account;currency;amount\nA;EUR;-10,00\nA;EUR;1,18\n", want: []string{note},
		},
		{
			name: "an amount that is unknown", a: cash + "A,EUR,kiln,\nA,EUR,oven,2.00\n", b: "account,currency,amount\nA,EUR,2.00\n", sum: true,
			want: []string{note, "changed|A EUR|amount| + 2.00|2.00||2 3|2"},
		},
		{
			name: "cash by account and action", a: cash + "A,EUR,kiln,1.00\nA,EUR,oven,2.00\nB,EUR,oven,5.00\n", b: cash + "A,EUR,oven,2.50\nA,EUR,kiln,1.00\n",
			want: []string{"changed|A EUR oven|amount|2.00|2.50|0.50|3|2", "only_in_a|B EUR oven|amount|5.00|||4|"},
		},
		{
			name: "bookings by entry", a: entries + "A,close,KLNF,2021-06,-2,0,\nA,open,KLNF,2021-06,2,0,\n",
			b:    entries + "A,open,KLNF,2021-06,3,0,\nA,close,KLNF,2021-06,-2,0,\n",
			want: []string{"changed|A open KLNF 2021-06|long|2|3|1|3|2"},
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			tn.Enter(t)
			tn.Write(t, "a.csv", c.a)
			tn.Write(t, "b.csv", c.b)
			found, _ := compare(t, "a.csv", "b.csv", diff.Options{Sum: c.sum})
			tn.Equal(t, found, c.want...)
		})
	}
}

func TestSumNeedsSomethingToAdd(t *testing.T) {
	tn.Enter(t)
	tn.Write(t, "a.csv", "product,expiry,settlement_price\nKLNF,2021-06-18,40.00\n")
	_, err := diff.Compare(t.Context(), io.Discard, "a.csv", "a.csv", diff.Options{Sum: true})
	tn.Refused(t, err, "no quantity or amount")
}
