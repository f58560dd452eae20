package book

import (
	"slices"
	"strconv"
	"strings"

	"rfactor/pipeline/internal/calendar"
	"rfactor/pipeline/internal/value"
)

// slot is the part of a key that every file states, and in one way.
type slot struct {
	month           calendar.Expiry
	callPut, strike string
	version         int64
	flex            bool
}

func (k Key) slot() slot {
	return slot{k.Expiry.Month(), k.CallPut, value.Trim(k.Strike), k.Version, k.Flex}
}

// Index finds a product's series by key.
type Index struct {
	slots map[slot][]*Series
	// narrowed keeps the answers that took a search, so that many positions on
	// many rows of one key cost their sum and not their product.
	narrowed map[Key][]*Series
}

// Index sorts the product's series, and indexes them.
func (p *Product) Index() Index {
	slices.SortFunc(p.Series, func(a, b *Series) int {
		if c := a.Key.Compare(b.Key); c != 0 {
			return c
		}
		return a.Compare(b.Held.Held)
	})
	index := make(map[slot][]*Series, len(p.Series))
	for i, s := range p.Series {
		s.Rank = int32(i)
		if at := s.Key.slot(); index[at] == nil {
			index[at] = p.Series[i : i+1 : i+1]
		} else {
			index[at] = append(index[at], s)
		}
	}
	return Index{index, map[Key][]*Series{}}
}

// Find returns the series that a key can mean. Several come back where series
// share a key, or where a month has more than one expiry.
func (index Index) Find(k Key) []*Series {
	found := index.slots[k.slot()]
	if len(found) == 1 && found[0].Key.Expiry.Fits(k.Expiry) {
		return found
	}
	if _, known := index.narrowed[k]; !known {
		index.narrowed[k] = narrow(found, k)
	}
	return index.narrowed[k]
}

func narrow(found []*Series, k Key) []*Series {
	found = preferring(found,
		func(s *Series) bool { return s.Key.Expiry == k.Expiry },
		func(s *Series) bool { return s.Key.Expiry.Fits(k.Expiry) })
	found = telling(found, value.Style(k.Style), func(s *Series) string { return value.Style(s.Key.Style) })
	found = telling(found, k.LEPO, func(s *Series) string { return YesNo(s.IsLEPO) })
	if exact := telling(found, value.Settlement(k.Settlement), func(s *Series) string { return value.Settlement(s.Key.Settlement) }); len(exact) > 0 {
		return exact
	}
	// Files spell delivery in many ways, but cash in two.
	return where(found, func(s *Series) bool { return value.IsCash(s.Key.Settlement) == value.IsCash(k.Settlement) })
}

// telling narrows by an attribute, if it is stated and tells the series apart.
func telling(series []*Series, stated string, attribute func(*Series) string) []*Series {
	if stated == "" || Agree(series, func(a, b *Series) bool { return attribute(a) == attribute(b) }) {
		return series
	}
	return where(series, func(s *Series) bool { return attribute(s) == stated })
}

func preferring(series []*Series, best, next func(*Series) bool) []*Series {
	if found := where(series, best); len(found) > 0 {
		return found
	}
	return where(series, next)
}

func where(series []*Series, keep func(*Series) bool) []*Series {
	var kept []*Series
	for _, s := range series {
		if keep(s) {
			kept = append(kept, s)
		}
	}
	return kept
}

// Agree reports whether it makes no difference which of the series is meant.
func Agree(series []*Series, same func(a, b *Series) bool) bool {
	return len(series) < 2 || !slices.ContainsFunc(series[1:], func(s *Series) bool { return !same(series[0], s) })
}

// Lines lists where series stand in their file, such as "lines 4, 9".
func Lines(series []*Series) string {
	const shown = 5
	var lines []string
	for _, s := range series[:min(len(series), shown)] {
		lines = append(lines, strconv.Itoa(s.Line()))
	}
	if len(series) > shown {
		lines = append(lines, "...")
	}
	return "lines " + strings.Join(lines, ", ")
}
