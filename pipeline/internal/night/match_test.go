package night

import (
	"slices"
	"testing"

	"rfactor/pipeline/internal/night/action"
)

func TestFind(t *testing.T) {
	b := &Book{Product: &Product{Action: &action.Action{ExDate: "2021-06-14"}}}
	for i, k := range []Key{
		{Expiry: "2021-06-11", CallPut: "C", Strike: "30.00"},
		{Expiry: "2021-06-18", CallPut: "C", Strike: "30.00", Style: "A"},
		{Expiry: "2021-06-18", CallPut: "C", Strike: "30.00", Style: "E"},
		{Expiry: "2021-09-17", CallPut: "P", Strike: "45.00"},
	} {
		b.Series = append(b.Series, &Series{Contract: Contract{Key: k}, Number: int32(i), Expired: i == 0})
	}
	for _, c := range []struct {
		key     Key
		want    []int32
		expired bool
	}{
		{Key{Expiry: "2021-09", CallPut: "P", Strike: "45"}, []int32{3}, false},
		{Key{Expiry: "2021-06", CallPut: "C", Strike: "30"}, []int32{0, 1, 2}, false},
		{Key{Expiry: "2021-06-11", CallPut: "C", Strike: "30"}, []int32{0}, true},
		{Key{Expiry: "2021-06-18", CallPut: "C", Strike: "30", Style: "european"}, []int32{2}, false},
		{Key{Expiry: "2021-09-17", CallPut: "P", Strike: "45", Version: 1}, nil, false},
		{Key{Expiry: "2021-03-19", CallPut: "P", Strike: "45"}, nil, true},
	} {
		match := b.Index().Find(c.key)
		var got []int32
		for _, s := range match.Series {
			got = append(got, s.Number)
		}
		if !slices.Equal(got, c.want) || match.Expired != c.expired {
			t.Errorf("%s: got %v, expired %t", c.key, got, match.Expired)
		}
	}
}

func TestPositionsShareAClassAndKeepTheirStrikes(t *testing.T) {
	classes := Classes{}
	low := Contract{Code: "KLN", Key: Key{Expiry: "2021-06", CallPut: "C", Strike: "30"}}
	high := low
	high.Key.Strike = "45"
	p, q := classes.Position(low), classes.Position(high)
	if len(classes.all) != 1 || p.Contract() != low || q.Contract() != high {
		t.Errorf("%d classes, %v and %v", len(classes.all), p.Contract(), q.Contract())
	}
}
