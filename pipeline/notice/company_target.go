package notice

import (
	"cmp"
	"slices"

	"rfactor/pipeline/internal/eurex/bulletin"
)

// target returns the company whose shares the contracts are on, where the words give it that part.
// In a takeover the subject of a sentence is as often the bidder.
func (n *notice) target() string {
	held := ""
	for _, e := range n.exchanges {
		held = cmp.Or(held, e.heldName)
	}
	return cmp.Or(n.firstName(underlyingAt), held, n.firstName(addresseeAt))
}

func (n *notice) firstName(nameAt func(bulletin.Passage, int) string) string {
	for _, s := range n.announcement {
		for i := range s {
			if name := nameAt(s, i); name != "" {
				return name
			}
		}
	}
	return ""
}

// underlyingAt reads "the option on shares of Muster AG" and "the option on Muster shares".
func underlyingAt(s bulletin.Passage, at int) string {
	if !s[at].Cue.Has(bulletin.CueClasses|bulletin.CueContract) || !slices.Contains([]string{"on", "auf"}, s.At(at+1).Key()) {
		return ""
	}
	share, found := nounAfter(s, at+1)
	if !found {
		return ""
	}
	return share.name
}

// addresseeAt reads "an offer to the shareholders of Muster AG".
func addresseeAt(s bulletin.Passage, at int) string {
	if !slices.Contains([]string{"to", "an"}, s.At(at-2).Key()) || !slices.Contains([]string{"shareholders", "aktionaere"}, s[at].Key()) {
		return ""
	}
	return nameOf(s, at+1)
}
