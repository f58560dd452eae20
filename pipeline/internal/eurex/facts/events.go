package facts

import (
	"slices"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/eurex/prose"
	"rfactor/pipeline/internal/night/action"
)

// Event is a kind of corporate action: the name of an action's type, or [Delisting]. Any takeover counts as a merger.
type Event = string

// Delisting is the one event that no type of action is named after.
const Delisting = "delisting"

var eventOfCue = []struct {
	cue   prose.Cue
	event Event
}{
	{prose.RightsIssue, action.RightsIssueType}, {prose.Repayment, action.RepaymentType}, {prose.SpecialDividend, action.SpecialDividendType},
	{prose.Consolidation, action.ConsolidationType}, {prose.BonusIssue, action.BonusIssueType}, {prose.Split, action.SplitType},
	{prose.SpinOff, action.SpinOffType}, {prose.Takeover, action.MergerType}, {prose.Delisting, Delisting}, {prose.ISINChange, action.ISINChangeType},
}

// Events are the events that a text names.
type Events struct {
	// Title is a page's title after the company's name, or what a head gives as the kind of action.
	Title bulletin.Place
	// InTitle are those that it names, and InText those of the announcement.
	InTitle, InText []Event
	// TitleNamesMore says that a head lists something beside them that we do not know.
	TitleNamesMore bool
}

// Announced returns the title's events, with any other that the company does to its own shares. If the title names none, it returns all that the text names.
func (e Events) Announced() []Event {
	events := slices.Clone(e.InTitle)
	for _, named := range e.InText {
		mayBeBackground := slices.Contains([]Event{action.SpinOffType, action.MergerType, Delisting, action.ISINChangeType}, named)
		if (!mayBeBackground || len(e.InTitle) == 0) && !slices.Contains(events, named) {
			events = append(events, named)
		}
	}
	return events
}

// Has reports whether any of the events is announced.
func (e Events) Has(events ...Event) bool {
	return slices.ContainsFunc(e.Announced(), func(announced Event) bool { return slices.Contains(events, announced) })
}

// HasTwoParties reports whether another company's shares take part.
func (e Events) HasTwoParties() bool { return e.Has(action.MergerType, action.SpinOffType) }

func readEvents(t prose.Text) Events {
	_, title := titleOf(t)
	said := slices.Concat(t.Announcement...)
	e := Events{Title: title.Place(), InTitle: eventsIn(title, said), InText: eventsIn(said, said)}
	if title.Has(prose.Right) && !slices.Contains(e.InTitle, action.RightsIssueType) {
		e.InTitle = append(e.InTitle, action.RightsIssueType)
	}
	if title.Has(prose.ISINLabel) && !slices.Contains(e.InTitle, action.ISINChangeType) {
		e.InTitle = append(e.InTitle, action.ISINChangeType)
	}
	rest := title[len(leadingEvents(title)):]
	e.TitleNamesMore = slices.ContainsFunc(rest, isJoiner) && !rest.Has(prose.SideMatter, prose.ISINLabel, prose.Right)
	return e
}

// eventsIn returns the events that some words name. A capital increase and a distribution are events only by what else the text says.
func eventsIn(words, text prose.Sentence) (events []Event) {
	for _, p := range words {
		for _, named := range eventOfCue {
			if p.Is(named.cue) && !slices.Contains(events, named.event) {
				events = append(events, named.event)
			}
		}
	}
	switch {
	case slices.ContainsFunc(events, func(e Event) bool { return e != action.ISINChangeType }):
	case words.Has(prose.CapitalIncrease) && text.Has(prose.Right, prose.RightsIssue):
		events = append(events, action.RightsIssueType)
	case words.Has(prose.Distribution):
		events = append(events, action.SpinOffType)
	}
	return events
}

func isJoiner(p prose.Phrase) bool { return p.IsWord(", / + & and und with mit sowie") }

// titleOf returns the company's name and the events in a title: "Muster AG: Stock Split, ISIN Change", or
// the same without its colon. For a head it returns the two lines that have them.
func titleOf(t prose.Text) (name, events prose.Sentence) {
	if t.Head != nil {
		return nameInHead(headLine(t.Head, prose.Company).Value), headLine(t.Head, prose.SiteLabel).Value
	}
	for i, s := range t.Announcement {
		for at, p := range s {
			name = nameBefore(s, at)
			opensText := i == 0 && !s[:at].Has(prose.Verb)
			isFirstName := opensText && (name.Has(prose.LegalForm) || isPageTop(s[:at-len(name)]))
			switch {
			case len(name) == 0:
			case p.Text == ":" && (isFirstName || len(leadingEvents(s[at+1:])) > 0):
				return name, eventsOrFirstWord(s[at+1:])
			case i == 0 && p.Is(prose.Event) && isTitleCase(s[at-len(name):at+1]):
				return name, leadingEvents(s[at:])
			}
		}
		if s.Has(prose.Event) {
			break
		}
	}
	return nil, nil
}

// isPageTop reports whether some words are only what the site prints above a title.
func isPageTop(words prose.Sentence) bool {
	return !slices.ContainsFunc(words, func(p prose.Phrase) bool { return p.Form != prose.Date && !p.Is(prose.SiteLabel) })
}

// leadingEvents returns the list of events that some words start with. A few other words may stand before each.
func leadingEvents(words prose.Sentence) prose.Sentence {
	const mostBefore = 3
	end, others := 0, 0
	for i, p := range words {
		switch {
		case p.Is(prose.Event):
			end, others = i+1, mostBefore
		case isJoiner(p):
			others = 0
		case others == mostBefore || p.Is(prose.Verb) || p.Text == ":":
			return words[:end]
		default:
			others++
		}
	}
	return words[:end]
}

func eventsOrFirstWord(words prose.Sentence) prose.Sentence {
	return words.Span(0, max(1, len(leadingEvents(words))))
}

// isTitleCase tells "Muster Takeover" from "The Muster takeover".
func isTitleCase(words prose.Sentence) bool {
	event := words[len(words)-1].Text
	startsWithCapital := 'A' <= event[0] && event[0] <= 'Z'
	isName := !slices.ContainsFunc(words[:len(words)-1], func(p prose.Phrase) bool { return !p.IsNamePart() })
	return startsWithCapital && isName && !words[0].IsWord("the die der das")
}
