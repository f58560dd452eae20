package action

// The bases of a close-out.
const (
	FairValue      = "fair_value"
	IntrinsicValue = "intrinsic"
)

// CloseOut ends the contracts after a cash takeover, a delisting or an insolvency.
type CloseOut struct {
	Basis string
	// Price is the share's. It can be zero.
	Price string
}

func (t *termReader) closeOut() *CloseOut {
	t.require("basis", "price")
	c := &CloseOut{Basis: t.choice("basis", FairValue, IntrinsicValue), Price: t.number("price", t.priceMark, true)}
	t.stated = append(t.stated, Term{"basis", c.Basis})
	t.note("price", c.Price)
	return c
}
