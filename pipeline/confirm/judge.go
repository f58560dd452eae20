package confirm

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"rfactor/pipeline/internal/problem"
)

func (c *comparison) findings() []finding {
	all := []finding{}
	for _, code := range sortedSet(slices.AppendSeq(slices.Collect(maps.Keys(c.changes)), maps.Keys(c.claims))) {
		if f := c.findingOn(code); f.Status != "" {
			all = append(all, c.withDoubt(f))
		}
	}
	return all
}

func (c *comparison) withDoubt(f finding) finding {
	if (f.Status == differs || f.Status == missed) && c.mayBeCutOff(f.Product) {
		f.Detail += "; but first check that the later file is not cut off at its end"
	}
	return f
}

// findingOn takes the night that fits, where several folders with no link between them name the product.
func (c *comparison) findingOn(code string) finding {
	f := finding{Product: code}
	if c.changes[code].isAdjusted {
		f.ImpliedR = impliedR(c.before.product(code).rows, c.after.product(code).rows)
	}
	for _, n := range c.claims[code] {
		if f.Status == confirmed || n.changesNothing() {
			continue
		}
		f.Action = n.action
		f.Status, f.Detail = c.judge(code, n)
	}
	if _, isChanged := c.changes[code]; f.Status != "" || !isChanged {
		return f
	}
	f.Status = missed
	f.Detail = c.changes[code].String() + ", and no night did"
	if claims := c.claims[code]; len(claims) > 0 {
		f.Action = claims[0].action
		f.Detail += "; the action names it, so see to its open_interest and " + claims[0].correction()
	}
	if !c.isHeld(c.before.product(code)) {
		f.Status = notHeld
		f.Detail = c.changes[code].String()
	}
	return f
}

func (n *claim) correction() string {
	return fmt.Sprintf("use: rfactor run --corrects %s --action FILE --out NEW", n.folder)
}

func (c *comparison) judge(code string, n *claim) (status, detail string) {
	eurex, isChanged := c.changes[code]
	fault := c.faultOf(code, n)
	isListed := c.before.products[code] != nil
	switch {
	case fault == "":
		return confirmed, c.agreement(n)
	case !isListed:
		return differs, "the earlier file does not list it, and " + fault
	case !isChanged && c.shouldShow(code, n):
		return notAdjusted, fmt.Sprintf("%s; if it called the action off, use: rfactor run --corrects %s --cancel %s --out NEW", eurex, n.folder, n.action)
	case eurex.isGone, eurex.newCode != "":
		fault = eurex.String() + ", and " + fault
	case n.rFactor != "":
		fault += "; the night's R is " + n.rFactor
	}
	return differs, fault + "; " + n.correction()
}

// shouldShow reports whether the files would show a change, had Eurex done as the night did.
func (c *comparison) shouldShow(code string, n *claim) bool {
	isOtherISIN := n.newISIN != "" && c.after.product(code).live(c.day).isin != n.newISIN
	return cmp.Or(n.isClosed, n.areAltered, n.newCode != code, isOtherISIN)
}

func (c *comparison) agreement(n *claim) string {
	text := problem.Count(len(n.series), "row") + " of the night checked"
	switch {
	case n.isClosed:
		return "its series have ended"
	case len(n.series) == 0:
		text = "its series stay"
	}
	if n.newISIN != "" && c.after.product(n.newCode).live(c.day).isin == "" {
		text += "; the file has no underlying ISIN to check"
	}
	return text
}

// faultOf says where the later file departs from the night, or nothing.
func (c *comparison) faultOf(code string, n *claim) string {
	now := c.after.product(n.newCode)
	live := now.live(c.day)
	eurex := c.changes[code]
	if n.isClosed {
		if live.count > 0 || eurex.newCode != "" {
			return "the night closed it, but its series go on"
		}
		return ""
	}
	lacking := lackingSeries(n.series, now.rows)
	switch {
	case len(lacking) > 0:
		return fmt.Sprintf("the later file lacks %d of the night's %d series, such as %s %s", len(lacking), len(n.series), n.newCode, lacking[0])
	case eurex.isAdjusted && !n.areAltered:
		return "Eurex changed its versions or sizes, and the night did not"
	case live.count == 0 && c.before.product(code).lasting(c.day).count > 0:
		return "the later file has no series of " + n.newCode
	case n.newISIN == "" && eurex.newISIN != "":
		return "its underlying is now " + eurex.newISIN + ", and the night kept the old one"
	case n.newISIN != "" && cmp.Or(live.isin, n.newISIN) != n.newISIN:
		return "its underlying is " + live.isin + ", and the night gave " + n.newISIN
	}
	return ""
}

// lackingSeries returns those of ours that Eurex does not list. Flex series may have ended, where none is left of their expiry.
func lackingSeries(ours, theirs []series) (lacking []series) {
	byTerms := map[series][]series{}
	hasFlex := map[groupKey]bool{}
	for _, s := range theirs {
		byTerms[s.terms()] = append(byTerms[s.terms()], s)
		hasFlex[groupKey{s.expiry.Month(), s.flex}] = true
	}
	var ended []series
	for _, s := range ours {
		switch {
		case slices.ContainsFunc(byTerms[s.terms()], func(other series) bool { return s.expiry.Fits(other.expiry) }):
		case s.flex && !hasFlex[groupKey{s.expiry.Month(), true}]:
			ended = append(ended, s)
		default:
			lacking = append(lacking, s)
		}
	}
	if len(ended) == len(ours) { // Nothing is left to confirm the night.
		return ended
	}
	return lacking
}

// terms leaves out what two files may spell differently: the day of expiry, and the flex mark.
func (s series) terms() series {
	s.groupKey = groupKey{expiry: s.expiry.Month()}
	return s
}

func (s series) String() string {
	if s.callPut == "" {
		return fmt.Sprintf("%s size %s", s.expiry, s.size)
	}
	return fmt.Sprintf("%s %s %s version %d size %s", s.expiry, s.callPut, s.strike, s.version, s.size)
}
