package table

import (
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/symbol"
	"rfactor/pipeline/internal/value"
)

// Follow brings the carried cells that repeat a field into line with it, once the row's fields have been
// changed from what they were before. It fails where a pattern has no room for the new strike.
func (r *Row) Follow(before *Row) error {
	for i := len(r.Cells); i < len(r.values); i++ {
		r.followKept(i, before)
	}
	for _, c := range r.Header.SeriesColumns {
		if err := r.followSeries(c, before); err != nil {
			return err
		}
	}
	return nil
}

// followKept leaves alone a cell that gave no value, or another one than the field's.
func (r *Row) followKept(column int, before *Row) {
	c := &r.Header.all[column]
	had, was, is := value.Trim(before.values[column]), value.Trim(before.Get(c.Field)), r.Get(c.Field)
	gaveValue := had != "" && had != "0"
	if !gaveValue || had != was || had == value.Trim(is) {
		r.values[column] = before.values[column]
		return
	}
	r.values[column] = is
	if c.shownAt != absent {
		r.values[c.shownAt] = is
	}
}

func (r *Row) followSeries(c *SeriesColumn, before *Row) error {
	s, ok := c.Series(before)
	if !ok {
		return nil
	}
	product := before.Get(field.Product)
	isOtherProduct := c.Role == Loose && s.Code != "" && !AreAkin(s.Code, product)
	if _, contradicts := before.Contradiction(s); contradicts || isOtherProduct {
		return nil
	}
	changed := func(f field.Field) string {
		if r.Get(f) == before.Get(f) {
			return ""
		}
		return r.Get(f)
	}
	change := symbol.Change{Strike: changed(field.Strike), Version: changed(field.Version)}
	if s.Code == product { // A firm's own code stays.
		change.Code = changed(field.Product)
	}
	cell, fits := s.With(change)
	if !fits {
		return before.PlaceAt(c.At).Problem("its pattern has too few decimals for the new strike "+change.Strike, "take the column out of the layout's series")
	}
	r.values[c.At] = cell
	return nil
}

// IsFollower reports whether a column only shows what a kept one holds.
func (h *Header) IsFollower(column int) bool {
	for _, c := range h.all[len(h.Columns):] {
		if c.shownAt == column && c.Field.Form() != field.Text {
			return true
		}
	}
	return false
}
