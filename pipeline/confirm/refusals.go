package confirm

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/value"
)

const (
	fetchAgain  = "fetch the whole file again"
	giveTwoDays = "give the series of two exchange days in a row"
	swapThem    = "give the earlier day as --before"
)

// One share's products can end together. More than manyProducts cannot, and fewProducts are suspect in a short list or at its end.
const (
	fewProducts  = 4
	manyProducts = 20
)

func (c *comparison) checkTwoFiles() error {
	areBothStdin := c.before.path == source.Stdin && c.after.path == source.Stdin
	if areBothStdin || folder.IsSame(c.before.path, c.after.path) {
		return c.after.place().Problem("the same file is given for both days", giveTwoDays)
	}
	return nil
}

func (c *comparison) areBothDated() bool { return c.before.day != "" && c.after.day != "" }

// settleDay finds the later day, and holds both files to it.
func (c *comparison) settleDay() error {
	c.day = cmp.Or(c.day, c.after.day)
	if c.day == "" && c.before.day != "" {
		c.day = c.before.day.Next()
	}
	switch {
	case c.day == "":
		return problem.In("--date").Problem("neither file states its day", "give the later day")
	case c.areBothDated() && c.after.day < c.before.day:
		return c.after.place().Problem(fmt.Sprintf("the files are swapped: it is of %s, and %s is of %s", c.after.day, c.before.path, c.before.day), swapThem)
	case c.after.day != "" && c.after.day != c.day:
		return c.after.place().Problem(fmt.Sprintf("it is of %s, and --date is %s", c.after.day, c.day), giveTwoDays)
	case !c.day.IsExchangeDay():
		return c.after.place().Problem(fmt.Sprintf("its day, %s, is no exchange day", c.day), giveTwoDays)
	case c.before.day != "" && c.before.day != c.day.LastCum():
		return c.before.place().Problem(fmt.Sprintf("it is of %s, and the exchange day before %s is %s", c.before.day, c.day, c.day.LastCum()), giveTwoDays)
	}
	return nil
}

// checkOrder judges files that do not both state their day by what they hold.
func (c *comparison) checkOrder() error {
	if c.areBothDated() {
		return nil
	}
	if c.before.digest == c.after.digest {
		return c.after.place().Problem("it has the same series and prices as "+c.before.path+", so both are of one day", giveTwoDays)
	}
	for _, now := range c.after.order {
		if old := c.before.products[now.code]; old != nil && c.runsBackward(old, now) {
			return c.after.place().Problem(fmt.Sprintf("the files seem swapped: it has %s in an earlier state than %s has", now.code, c.before.path), swapThem)
		}
	}
	return nil
}

// runsBackward reports whether an expired series has come back, or an adjustment has been undone.
func (c *comparison) runsBackward(old, now *product) bool {
	for key, later := range now.groups {
		g := old.groups[key]
		switch {
		case key.flex:
		case g == nil && key.expiry.EndsBefore(c.day):
			return true
		case g != nil && isUndone(g, later):
			return true
		}
	}
	return false
}

// isUndone tells versions that fall from adjusted series that end, which leave the standard ones as they were.
func isUndone(old, now *group) bool {
	hasFallen := now.topVersion == old.topVersion-1 && now.count == old.count-old.freshCount
	return hasFallen && now.freshDigest != old.freshDigest && now.freshCount != old.freshCount
}

// checkWhole refuses a file that lacks more products than actions can explain.
func (c *comparison) checkWhole() error {
	var lost []*product
	for _, p := range c.before.order {
		if c.isLost(p.code) {
			lost = append(lost, p)
		}
	}
	if !c.after.hasTrailer() && (c.isTooMany(lost) || c.lacksTail()) {
		return c.after.cutOff(lost, c.before)
	}
	added := c.addedProducts()
	areMany := len(added) > manyProducts && 10*len(added) > len(c.after.order)
	areLargePart := 3*len(added) > len(c.after.order) && c.areSeveralShares(added)
	if !c.before.hasTrailer() && (areMany || areLargePart) {
		return c.before.cutOff(added, c.after)
	}
	return nil
}

func (l *list) cutOff(lacking []*product, other *list) error {
	what := fmt.Sprintf("it seems cut off: it lacks %s that %s has (%s)", problem.Count(len(lacking), "product"), other.path, firstCodes(lacking))
	return l.place().Problem(what, fetchAgain)
}

// checkNewCodes refuses a code that only the later file has and that is not a plain one, since it may be an old product's, damaged.
func (c *comparison) checkNewCodes() error {
	for _, p := range c.addedProducts() {
		if !value.IsPlainCode(p.code) {
			return c.after.place().With(p.code).Problem("a product code with unusual signs, which "+c.before.path+" lacks", "correct the code, or remove its rows")
		}
	}
	return nil
}

// hasTrailer reports whether the file has proved itself whole.
func (l *list) hasTrailer() bool { return l.table.Trailer.Line > 0 }

// addedProducts returns those that only the later file has, but for the new codes of old ones.
func (c *comparison) addedProducts() (added []*product) {
	isNewCode := map[string]bool{}
	for _, change := range c.changes {
		isNewCode[change.newCode] = true
	}
	for _, p := range c.after.order {
		if c.before.products[p.code] == nil && !isNewCode[p.code] {
			added = append(added, p)
		}
	}
	return added
}

// mayBeCutOff reports whether a product would stand at or past the later file's end, where a few lost rows look like a change.
func (c *comparison) mayBeCutOff(code string) bool {
	placeOf := func(code string) int {
		return slices.IndexFunc(c.before.order, func(p *product) bool { return p.code == code })
	}
	last := placeOf(c.after.order[len(c.after.order)-1].code)
	hasFewer := c.after.product(code).lasting(c.day).count < c.before.product(code).lasting(c.day).count
	isAtEnd := last >= 0 && placeOf(code) >= last
	return isAtEnd && hasFewer && !c.after.hasTrailer()
}

// isLost reports whether a product is gone, with no new code and no night to say why.
func (c *comparison) isLost(code string) bool {
	isExpected := slices.ContainsFunc(c.claims[code], func(n *claim) bool { return n.isClosed || n.newCode != code })
	return c.changes[code].isGone && c.changes[code].newCode == "" && !isExpected
}

func (c *comparison) isTooMany(lost []*product) bool {
	isLargePart := 4*len(lost) > len(c.before.order)
	return len(lost) > manyProducts || (isLargePart && c.areSeveralShares(lost))
}

func (c *comparison) areSeveralShares(products []*product) bool {
	if len(products) < fewProducts {
		return false
	}
	isin := products[0].live(c.day).isin
	return isin == "" || slices.ContainsFunc(products, func(p *product) bool { return p.live(c.day).isin != isin })
}

// lacksTail reports whether the earlier file's last products are lost: several, or after one that breaks off.
func (c *comparison) lacksTail() bool {
	var tail []*product
	for _, p := range slices.Backward(c.before.order) {
		if now := c.after.products[p.code]; now != nil {
			breaksOff := now.lasting(c.day).count < p.lasting(c.day).count
			return c.areSeveralShares(tail) || (len(tail) > 0 && breaksOff)
		}
		if c.isLost(p.code) {
			tail = append(tail, p)
		}
	}
	return c.areSeveralShares(tail)
}

func firstCodes(products []*product) string {
	return strings.Join(problem.FirstFew(products, 5, func(p *product) string { return p.code }), ", ")
}
