package read

import (
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/value"
)

var ownBookSeries = table.HeaderOf(
	field.Product, field.Expiry, field.CallPut, field.Strike, field.Version, field.ContractSize, field.SettlementPrice, field.Flex,
	field.LEPO, field.ExerciseStyle, field.SettlementType, field.UnderlyingISIN, field.ProductISIN, field.AdjustedFor,
)

// seriesOf takes the named products' series from the positions, for a night without a series file.
func seriesOf(positions File[night.Position], notes *night.Notes) File[night.Series] {
	file := newFile[night.Series](ownBookSeries)
	file.Rest = io.NewSectionReader(strings.NewReader(""), 0, 0)
	type identity struct {
		code string
		key  night.Key
	}
	known := map[identity]int{}
	var all []night.Series
	for _, row := range positions.Named {
		s, err := statedSeries(&row.Item, row.Row().Get(field.SettlementPrice))
		if err == nil {
			id := identity{s.Code, s.Key}
			id.key.Strike = value.Trim(id.key.Strike)
			if _, seen := known[id]; !seen {
				known[id] = len(all)
				all = append(all, s)
			}
			err = takePrice(&all[known[id]], s)
		}
		if err != nil && row.Item.Contracts() > 0 {
			_ = notes.Problems.Collect(err) // It can only be bad input.
			file.refused[row.Item.Product()] = true
		}
	}
	for _, s := range all {
		file.add(s.Product, &Row[night.Series]{Held: seriesRow(s), Item: s})
	}
	file.Rows = len(all)
	file.Survey = night.Survey{Dated: positions.Survey.Dated, Rows: file.Rows}
	numberSeries(file, func(a, b *night.Series) int { return cmp.Or(a.Key.Compare(b.Key), strings.Compare(a.Code, b.Code)) })
	return file
}

// statedSeries returns the series that a position says it is on.
func statedSeries(p *night.Position, price string) (night.Series, error) {
	s := night.Series{Origin: p.Origin, Contract: p.Contract(), Price: price, OpenInterest: -1}
	s.Key.Expiry = s.Key.ExactExpiry()
	s.Key.Day = ""
	s.Expired = s.Key.Expiry.EndsBefore(s.Product.Action.ExDate)
	s.IsLEPO = isLEPO(s.Key, s.Product.Decimals)
	switch {
	case !value.IsPositive(s.Size):
		return s, p.Place(night.SizeFact).Problem("without --series each position needs its contract size, which is never assumed",
			`add it, name your column with --column contract_size="My header" or in a layout, or pass --series`)
	case s.Key.IsOption() && strings.HasPrefix(price, "-"):
		return s, p.Place(night.PriceFact).Because(value.ErrNegative)
	case s.Key.Version != night.AnyVersion:
	case s.Key.IsOption() && value.Compare(s.Size, s.Product.StandardSize) != 0:
		return s, p.Place(night.VersionFact).Problem("without --series and a version, only the product's standard_size shows version 0, and this size is "+s.Size,
			"add a version column, give the action the standard_size, or pass --series")
	default:
		s.Key.Version = 0
	}
	return s, nil
}

// takePrice fills in a series' price from another position on it. The two must agree.
func takePrice(s *night.Series, other night.Series) error {
	s.Price = cmp.Or(s.Price, other.Price)
	if other.Price != "" && value.Trim(other.Price) != value.Trim(s.Price) {
		return other.Place(night.PriceFact).Problem(fmt.Sprintf("another position on this series has %s", s.Price),
			"give each the series' settlement price, or list the column under carry in a layout if it means something else")
	}
	return nil
}

func seriesRow(s night.Series) table.Held {
	k := s.Key
	row := ownBookSeries.NewRow()
	row.Line = s.Line()
	copy(row.Cells, []string{
		s.Code, string(k.Expiry), k.CallPut, k.Strike, strconv.FormatInt(k.Version, 10), s.Size, s.Price, night.YesNo(k.Flex),
		k.LEPO, k.Style, k.Settlement, s.UnderlyingISIN, s.ProductISIN, "",
	})
	return row.Hold()
}
