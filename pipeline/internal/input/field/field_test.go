package field

import "testing"

func TestEachFormHasOneSpelling(t *testing.T) {
	for _, c := range []struct {
		field      Field
		cell, want string
	}{
		{Product, "kln", "KLN"}, {Strike, "1.234,50", "1234.50"}, {Quantity, "(25.0)", "-25"}, {Expiry, "Dec21", "2021-12"},
		{Expiry, "2021-12-17T15:30:00Z", "2021-12-17"}, {BusinessDate, "17.12.2021 22:10", "2021-12-17"},
		{CallPut, "Kauf", "C"}, {Flex, "ja", "Y"}, {UnderlyingISIN, "de000tuag000", "DE000TUAG000"}, {Account, "a 1", "a 1"},
	} {
		if got, err := c.field.Form().Read(c.cell, Plain{}); got != c.want || err != nil {
			t.Errorf("%s %q reads as %q and %v, want %q", c.field, c.cell, got, err, c.want)
		}
	}
}

func TestWhatIsNoValueOfTheFormIsRefused(t *testing.T) {
	for f, cell := range map[Field]string{
		Quantity: "2.5", Strike: "1,000", BusinessDate: "2021-12", Expiry: "2021-12-16T23:00:00Z", Date: "03/04/2022", Long: "(-3)",
	} {
		if got, err := f.Form().Read(cell, Plain{}); err == nil {
			t.Errorf("%s %q reads as %q", f, cell, got)
		}
	}
}

func TestEveryFieldHasAName(t *testing.T) {
	for f := Unknown + 1; f < Count; f++ {
		if f.String() == "" || Named(f.String()).String() != f.String() {
			t.Errorf("field %d is called %q", f, f)
		}
	}
}
