package book

// Counts are the night in numbers.
type Counts struct {
	Series            int `json:"series"`
	SeriesAdjusted    int `json:"series_adjusted"`
	Positions         int `json:"positions"`
	PositionsAdjusted int `json:"positions_adjusted"`
	Products          int `json:"products"`
	ProductsAdjusted  int `json:"products_adjusted"`
	NewSeries         int `json:"new_series"`
	OrdersDeleted     int `json:"orders_deleted"`
	Warnings          int `json:"warnings"`
}

// Counts returns the night's numbers so far, but for the warnings.
func (n *Night) Counts() Counts {
	c := Counts{Series: n.Series.Rows, Positions: n.Positions.Rows, Products: len(n.Products), OrdersDeleted: len(n.Orders.Named)}
	for _, p := range n.Products {
		if p.Status == Adjusted {
			c.ProductsAdjusted++
			c.SeriesAdjusted += p.Changed()
			c.PositionsAdjusted += len(p.Moved)
			c.NewSeries += len(p.New)
		}
	}
	return c
}

// Changed returns how many of the product's series are adjusted.
func (p *Product) Changed() (series int) {
	for _, s := range p.Series {
		if s.Change != nil {
			series++
		}
	}
	return series
}
