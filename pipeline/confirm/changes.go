package confirm

import (
	"slices"

	"rfactor/pipeline/internal/eurex/calendar"
)

// change is what Eurex did to a product. The zero change is an ordinary day.
type change struct {
	isAdjusted, isGone bool
	newCode, newISIN   string
}

func (c change) String() string {
	switch {
	case c.newCode != "":
		return "Eurex moved its series to " + c.newCode
	case c.isGone:
		return "Eurex ended all its series"
	case c.isAdjusted:
		return "Eurex adjusted it"
	case c.newISIN != "":
		return "Eurex changed its underlying to " + c.newISIN
	}
	return "Eurex left it as it was"
}

func (c *comparison) findChanges() map[string]change {
	newProducts := map[uint64][]string{}
	for _, p := range c.after.order {
		if c.before.products[p.code] == nil {
			digest := p.lasting(c.day).digest
			newProducts[digest] = append(newProducts[digest], p.code)
		}
	}
	changes := map[string]change{}
	for _, old := range c.before.order {
		if found := changeOf(old, c.after.product(old.code), newProducts, c.day); found != (change{}) {
			changes[old.code] = found
		}
	}
	return changes
}

// changeOf takes the later day's new products by the digest of their lasting series.
func changeOf(old, now *product, newProducts map[uint64][]string, day calendar.Day) (c change) {
	was, is := old.lasting(day), now.lasting(day)
	c.isAdjusted = isAdjusted(old, now, day)
	c.isGone = was.count > 0 && now.live(day).count == 0
	// Many futures have the same expiries and size, so a new one that is alike proves nothing.
	if twins := newProducts[was.digest]; old.isOption && len(twins) == 1 && is.count < was.count {
		c.newCode = twins[0]
	}
	for key, g := range old.groups {
		if later := now.groups[key]; later != nil && !key.expiry.EndsBefore(day) && g.hasOtherISINThan(later) {
			c.newISIN = max(c.newISIN, later.isin)
		}
	}
	return c
}

func (g *group) hasOtherISINThan(other *group) bool {
	return g.isin != "" && other.isin != "" && g.isin != other.isin
}

// isAdjusted goes by flex series only where there are no others, since they come and go.
func isAdjusted(old, now *product, day calendar.Day) bool {
	hasStandard := old.lasting(day).count > 0
	for key, g := range old.groups {
		later := now.groups[key]
		switch {
		case later == nil, key.expiry.EndsBefore(day), key.flex && hasStandard:
		case versionsRose(g, later), sizeWasReplaced(g, later):
			return true
		}
	}
	return false
}

// versionsRose asks for half of the series, so that one old series which joins a firm's list is no sign.
func versionsRose(old, now *group) bool {
	keepsItsSeries := old.freshCount > 0 && now.freshDigest == old.freshDigest && now.count-old.count < old.freshCount
	return !keepsItsSeries && now.topVersion > old.topVersion && 2*(now.count-now.freshCount) >= old.count
}

func sizeWasReplaced(old, now *group) bool { return old.hasSizeNotIn(now) && now.hasSizeNotIn(old) }

func (g *group) hasSizeNotIn(other *group) bool {
	return slices.ContainsFunc(g.sizes, func(size string) bool { return !slices.Contains(other.sizes, size) })
}
