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
			series, positions := p.Moved()
			c.ProductsAdjusted++
			c.SeriesAdjusted += series
			c.PositionsAdjusted += positions
			c.NewSeries += len(p.New)
		}
	}
	return c
}

// Moved returns how many of the product's series and positions are adjusted.
func (p *Product) Moved() (series, positions int) {
	for _, s := range p.Series {
		if s.Change != nil {
			series++
		}
	}
	for _, position := range p.Positions {
		if position.Series != nil {
			positions++
		}
	}
	return series, positions
}
