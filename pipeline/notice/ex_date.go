package notice

import (
	"slices"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
)

const dateCues = bulletin.CueExDay | bulletin.CueEffective | bulletin.CueValueDate | bulletin.CueOtherDay

// dated is a date, with what the words before it and its sentence say.
type dated struct {
	day           calendar.Day
	cue, sentence bulletin.Cue
	quote         string
}

func datesIn(sentences []bulletin.Passage) (all []dated) {
	const reach = 8
	for _, s := range sentences {
		label := -1
		for i, m := range s {
			switch {
			case m.Cue.Has(dateCues):
				label = i
			case m.Is == bulletin.MentionDate && label >= 0 && i-label <= reach:
				all = append(all, dated{calendar.Day(m.Value), s[label].Cue, s.Cues(), s[label : i+1].String()})
				label = -1
			case m.Is == bulletin.MentionDate:
				all = append(all, dated{day: calendar.Day(m.Value), sentence: s.Cues(), quote: m.Text})
			}
		}
	}
	return all
}

// headDate returns the date in the head whose label has the cue.
func (n *notice) headDate(cue bulletin.Cue) dated {
	above := n.head.above
	for i, m := range above {
		label := above.At(i - 1)
		if label.Text == ":" {
			label = above.At(i - 2)
		}
		if m.Is == bulletin.MentionDate && label.Cue.Has(cue) {
			return dated{day: calendar.Day(m.Value), quote: label.Text + ": " + m.Text}
		}
	}
	return dated{}
}

// topDate returns the date that a web page has above its title.
func (n *notice) topDate() bulletin.Mention {
	const reach = 6
	if n.head.found || len(n.announcement) == 0 {
		return bulletin.Mention{}
	}
	top := n.announcement[0].Span(0, reach)
	at := slices.IndexFunc(top, func(m bulletin.Mention) bool {
		return m.Is == bulletin.MentionDate || m.Key() == "on" || m.Key() == "the"
	})
	if top.At(at).Is != bulletin.MentionDate {
		return bulletin.Mention{}
	}
	return top[at]
}

func (n *notice) readExDate() error {
	stated := n.statedExDays()
	given := n.given.exDate
	isGiven := func(d dated) bool { return d.day == given }
	switch {
	case given != "" && len(stated) > 0 && !slices.ContainsFunc(stated, isGiven):
		return problem.In("--ex-date").With(string(given)).Problem(
			n.file+" states the ex-day "+string(stated[0].day)+", in "+quoted(stated[0].quote), "leave the flag out, or correct it")
	case given != "":
		n.exDate = entry{value: string(given), note: "From --ex-date."}
	case len(stated) == 1:
		n.exDate = entry{value: string(stated[0].day), quote: stated[0].quote}
	case len(stated) > 1:
		n.exDate = n.gap("ex_date", "the ex-day could be "+quoted(stated[0].quote)+" or "+quoted(stated[1].quote), "pass --ex-date")
	default:
		n.exDate = n.gap("ex_date", n.whyNoExDay(), "pass --ex-date")
	}
	return nil
}

func (n *notice) whyNoExDay() string {
	why := "the notice does not state the ex-day"
	if n.event.actionType == action.CloseOutType {
		why = "the notice does not state the value date, which is a close-out's ex-day"
	}
	if top := n.topDate(); top.Text != "" {
		why += ", and the date at its top, " + quoted(top.Text) + ", has no label"
	}
	return why
}

// statedExDays returns the distinct days that the surest kind of wording gives.
func (n *notice) statedExDays() []dated {
	all := datesIn(n.prose())
	if n.event.actionType == action.CloseOutType {
		return valueDates(all)
	}
	if inHead := n.headDate(bulletin.CueExDay); inHead.day != "" {
		return []dated{inHead}
	}
	labelled := distinctDays(all, func(d dated) bool { return d.cue.Has(bulletin.CueExDay) })
	if len(labelled) > 0 {
		return labelled
	}
	return distinctDays(all, n.isEffectiveDay)
}

// isEffectiveDay takes "effective 30 September" for the ex-day only where it is said of this action.
func (n *notice) isEffectiveDay(d dated) bool {
	const otherMatter = bulletin.CueOtherDay | bulletin.CueSettlement | bulletin.CueNot
	isOfAction := d.sentence.Has(n.event.cues&bulletin.CueEvents&^bulletin.CueMerger | bulletin.CueAdjustment | bulletin.CueContract)
	isEarlierStep := d.sentence.Has(bulletin.CueTendered) && n.event.actionType != action.ISINChangeType
	top := calendar.Day(n.topDate().Value)
	isStale := top != "" && d.day < top
	return d.cue.Has(bulletin.CueEffective) && isOfAction && !d.sentence.Has(otherMatter) && !isEarlierStep && !isStale && d.day.IsExchangeDay()
}

// valueDates also takes the day on which a settlement is effective, if trading ends on the exchange day before.
func valueDates(all []dated) []dated {
	labelled := distinctDays(all, func(d dated) bool { return d.cue.Has(bulletin.CueValueDate) })
	if len(labelled) > 0 {
		return labelled
	}
	endsOn := map[calendar.Day]bool{}
	for _, d := range all {
		endsOn[d.day] = endsOn[d.day] || d.cue.Has(bulletin.CueOtherDay)
	}
	return distinctDays(all, func(d dated) bool {
		return d.cue.Has(bulletin.CueEffective) && d.sentence.Has(bulletin.CueSettlement) && endsOn[d.day.LastCum()]
	})
}

func distinctDays(all []dated, keep func(dated) bool) (kept []dated) {
	for _, d := range all {
		if len(kept) < maxListed && keep(d) && !slices.ContainsFunc(kept, func(k dated) bool { return k.day == d.day }) {
			kept = append(kept, d)
		}
	}
	return kept
}
