package confirm

import (
	"slices"

	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/value"
)

const (
	rDecimals    = 8
	sizeDecimals = 4
	// workingDecimals keep a bound's own rounding far below R's last digit.
	workingDecimals = 14
)

// bounds hold the factors that give all the figures seen so far.
type bounds struct {
	low, high decimal.Decimal
	isSet     bool
}

func (b *bounds) narrow(low, high decimal.Decimal) {
	if !b.isSet {
		*b = bounds{low, high, true}
	}
	b.low = decimal.Max(b.low, low)
	b.high = decimal.Min(b.high, high)
}

func halfUnit(decimals int) decimal.Decimal { return decimal.New(5, -int32(decimals)-1) }

// bySize takes an option's size without a fraction as rounded to whole shares.
func (b *bounds) bySize(old, now series) {
	half := halfUnit(sizeDecimals)
	if now.callPut != "" && value.Decimals(now.size) == 0 {
		half = halfUnit(0)
	}
	was, is := value.Decimal(old.size), value.Decimal(now.size)
	if is.GreaterThan(half) {
		b.narrow(was.DivRound(is.Add(half), workingDecimals), was.DivRound(is.Sub(half), workingDecimals))
	}
}

func (b *bounds) byStrike(old, now series, decimals int) {
	was, is, half := value.Decimal(old.strike), value.Decimal(now.strike), halfUnit(decimals)
	if was.IsPositive() {
		b.narrow(is.Sub(half).DivRound(was, workingDecimals), is.Add(half).DivRound(was, workingDecimals))
	}
}

// String gives the factor to the digits that the bounds support. It is empty where no one factor fits.
func (b *bounds) String() string {
	width := b.high.Sub(b.low)
	if !b.isSet || width.IsNegative() {
		return ""
	}
	middle := b.low.Add(b.high).Mul(halfUnit(0))
	for decimals := int32(rDecimals); decimals >= 0; decimals-- {
		if width.LessThanOrEqual(decimal.New(1, -decimals)) {
			return middle.StringFixed(decimals)
		}
	}
	return ""
}

// impliedR returns the factor that turns one product's old series into its new ones.
func impliedR(old, now []series) string {
	decimals := map[bool]int{} // Flex strikes have their own.
	for _, s := range now {
		if s.version > 0 {
			decimals[s.flex] = max(decimals[s.flex], value.Decimals(s.strike))
		}
	}
	hasStandard := slices.ContainsFunc(old, func(s series) bool { return !s.flex })
	later := ladders(now)
	var b bounds
	for key, was := range ladders(old) {
		if key.callPut != "" {
			key.version++
		}
		is := later[key]
		if len(is) == 0 || (key.flex && hasStandard) {
			continue
		}
		b.byLadder(was, is, decimals[key.flex])
	}
	return b.String()
}

// byLadder pairs series by the order of their strikes, which a factor keeps. Where some have ended, only the size tells.
func (b *bounds) byLadder(was, is []series, decimals int) {
	if len(was) != len(is) {
		if top := is[len(is)-1]; !mayBeLEPO(top) && !mayBeLEPO(was[len(was)-1]) {
			b.bySize(was[len(was)-1], top)
		}
		return
	}
	for i, old := range was {
		if old.strike == is[i].strike && mayBeLEPO(old) {
			continue
		}
		b.bySize(old, is[i])
		if old.callPut != "" {
			b.byStrike(old, is[i], decimals)
		}
	}
}

// mayBeLEPO goes by the strike. A LEPO keeps it, and its size does not follow R alone.
func mayBeLEPO(s series) bool {
	return s.callPut == "C" && value.Decimal(s.strike).LessThanOrEqual(decimal.NewFromInt(1))
}

// ladders groups the series that differ only in strike and size, each group in the order of its strikes.
func ladders(all []series) map[series][]series {
	groups := map[series][]series{}
	for _, s := range all {
		key := series{groupKey: s.groupKey, callPut: s.callPut, version: s.version}
		groups[key] = append(groups[key], s)
	}
	for key, group := range groups {
		if key.callPut != "" {
			slices.SortFunc(group, func(a, b series) int { return value.Compare(a.strike, b.strike) })
		}
	}
	return groups
}
