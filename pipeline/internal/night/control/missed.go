package control

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

const noPositionFile = "the night has no position file"

var eurexLike = regexp.MustCompile(`^[A-Z]{3,4}$`)

func checkHasPositions(s subject) []finding {
	switch {
	case !s.Positions.Given:
		return notChecked(noPositionFile)
	case s.Positions.Books != nil:
		return checkBooksHaveRows(s.Positions)
	case s.Positions.Rows == 0:
		return []finding{suspect("", problem.In("--positions"), "the position file has a header and no rows",
			"check that the export ran to its end, or leave --positions out if the book is empty")}
	}
	return passed("the position file has " + problem.Count(s.Positions.Rows, "row"))
}

func checkBooksHaveRows(positions night.Survey) (findings []finding) {
	for _, b := range positions.Books {
		if b.Rows == 0 {
			findings = append(findings, suspect("", problem.In("--book").With(b.Book), "the book "+b.Book+" has a header and no rows",
				"check that the export ran to its end, or leave the book out if it is empty"))
		}
	}
	return orPassed(findings, "every book has rows, with "+problem.Count(positions.Rows, "row")+" in all")
}

// checkMissed looks for positions under the firm's own code for a named product:
// a code that the series file lacks, that resembles the product's, and whose
// positions fit the product's series.
func checkMissed(s subject) []finding {
	if !s.Positions.Given {
		return notChecked(noPositionFile)
	}
	var findings []finding
	for _, other := range s.otherPositions {
		if s.Series.Codes[other.Code] != nil || other.Code == "" {
			continue
		}
		i := slices.IndexFunc(s.Outcomes, func(o *night.Outcome) bool { return s.mayStandFor(other, o) })
		if i < 0 {
			continue
		}
		product := s.Outcomes[i].Code
		reason := fmt.Sprintf("they fit the series of %s and the series file has no %s", product, other.Code)
		if s.Outcomes[i].SeriesFromPositions {
			reason = "that code resembles " + product
		}
		detail := fmt.Sprintf("the positions under %s stay unadjusted, though %s (%s, line %d)",
			other.Code, reason, other.Column.File.Archived, other.Line)
		mapping := other.Code + "=" + product
		if strings.Contains(mapping, " ") {
			mapping = problem.Quote(mapping)
		}
		findings = append(findings, suspect(other.Code, other.Place(), detail, "if that is your code for it, pass --product-code "+mapping))
	}
	return orPassed(findings, "no other code in the positions looks like the firm's own for a named product")
}

// mayStandFor asks more of a future, whose key is only an expiry that any other may have.
func (s subject) mayStandFor(other *night.ProductOutline, o *night.Outcome) bool {
	if other.Code[0] != o.Code[0] && !strings.Contains(other.Code, o.Code) {
		return false
	}
	// Each book has its own codes, so Eurex's code in one book says nothing of another.
	isHeld := slices.ContainsFunc(o.Positions, func(p *night.Position) bool { return p.Book == other.Book })
	if o.SeriesFromPositions && !isHeld {
		return standsInFor(other, o)
	}
	// Beside a file of the named products alone, such a code is most likely another of Eurex's.
	mayFitByChance := !o.IsOption() || len(other.Keys) < 2
	if s.Series.Others == 0 && eurexLike.MatchString(other.Code) && mayFitByChance {
		return false
	}
	if !o.IsOption() {
		return !isHeld && resemblesFuture(other.Code, o.Code) && fitSeries(other.Keys, o)
	}
	listsTheMarket := s.Series.Others > 0 && areRelated(other.Code, o.Code)
	takesItsPlace := listsTheMarket && !isHeld
	return (resembles(other.Code, o.Code) || takesItsPlace) && fitSeries(other.Keys, o)
}

// standsInFor goes by the code and the kind alone, where a book without a series file gives no series to fit.
func standsInFor(other *night.ProductOutline, o *night.Outcome) bool {
	isOfKind := slices.ContainsFunc(other.Keys, func(k night.OutlineKey) bool { return k.IsOption() == o.IsOption() })
	if !isOfKind {
		return false
	}
	return resembles(other.Code, o.Code) || (!o.IsOption() && resemblesFuture(other.Code, o.Code))
}

// resembles knows MUS3, OMUS and MUS.DE for MUS, VOW3 for VO3, and NES for NESN.
func resembles(theirs, ours string) bool {
	if len(ours) < 3 || len(theirs) < 3 {
		return false
	}
	if strings.Contains(theirs, ours) || strings.HasPrefix(ours, theirs) {
		return true
	}
	for i := 2; i < len(theirs); i++ {
		if theirs[:i]+theirs[i+1:] == ours {
			return true
		}
	}
	return false
}

// resemblesFuture also knows a firm's one code for the share, such as MUS3 for MUSF.
// Eurex's own futures end in a letter, so MUSG is a product of its own.
func resemblesFuture(theirs, ours string) bool {
	if resembles(theirs, ours) {
		return true
	}
	isEurexFuture := len(theirs) == 4 && theirs[3] >= 'F' && theirs[3] <= 'Z'
	return !isEurexFuture && len(ours) == 4 && resembles(theirs, ours[:3])
}

// fitSeries reports whether there are keys of the product's kind, and most are its series'.
func fitSeries(keys []night.OutlineKey, o *night.Outcome) bool {
	ofKind, fitting := 0, 0
	for _, k := range keys {
		if k.IsOption() != o.IsOption() {
			continue
		}
		ofKind++
		if slices.ContainsFunc(o.Series, func(s *night.Series) bool {
			return s.Key.CallPut == k.CallPut && s.Key.Expiry.Fits(k.Expiry) && value.Trim(s.Key.Strike) == value.Trim(k.Strike)
		}) {
			fitting++
		}
	}
	return 4*fitting > 3*ofKind
}
