package draft

import (
	"cmp"
	"slices"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/eurex/facts"
	"rfactor/pipeline/internal/night/action"
)

// entry is a value for the action file.
type entry struct {
	value string
	// quote is the words that it came from. note is what a reviewer should know, or why it is open.
	quote, note string
	// candidates are words of the text that may hold an open value, and remedy says how to supply it.
	candidates []string
	remedy     string
}

// term is an entry with its key.
type term struct {
	name string
	entry
}

// open is an entry that the text has no evidence for.
func open(why string, candidates ...bulletin.Place) entry {
	e := entry{value: action.FillIn, note: why, remedy: "put it in place of " + action.FillIn}
	for _, c := range candidates {
		if c.Found() {
			e.candidates = append(e.candidates, c.Quote)
		}
	}
	return e
}

func (e entry) withRemedy(remedy string) entry {
	e.remedy = remedy
	return e
}

func (e entry) isOpen() bool { return e.value == action.FillIn }

// known returns the value, or nothing for an open one.
func (e entry) known() string {
	if e.isOpen() {
		return ""
	}
	return e.value
}

// remarks is a list of doubts, or of what an action leaves out. It has no repeats.
type remarks []facts.Remark

func (r *remarks) add(words bulletin.Place, what string) {
	const most = 40
	if next := (facts.Remark{Place: words, What: what}); len(*r) < most && !slices.Contains(*r, next) {
		*r = append(*r, next)
	}
}

// addIfFound is for a doubt that some words raise by being there.
func (r *remarks) addIfFound(words bulletin.Place, what string) {
	if words.Found() {
		r.add(words, what)
	}
}

func quoted(text string) string {
	const longest = 140
	if letters := []rune(text); len(letters) > longest {
		text = string(letters[:longest]) + "..."
	}
	return `"` + text + `"`
}

func onlyEntry(all []entry) entry {
	if len(all) != 1 {
		return entry{}
	}
	return all[0]
}

// commonValue returns the one value that some items have between them, or nothing. An empty value does not count.
func commonValue[Item facts.Product | bulletin.Claim | facts.Amount](items []Item, valueOf func(Item) string) (only string) {
	for _, item := range items {
		found := valueOf(item)
		if found != "" && only != "" && found != only {
			return ""
		}
		only = cmp.Or(only, found)
	}
	return only
}

// placesOf returns where some facts stand.
func placesOf[Fact interface{ Words() bulletin.Place }](all []Fact) (places []bulletin.Place) {
	for _, fact := range all {
		places = append(places, fact.Words())
	}
	return places
}
