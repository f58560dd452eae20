package scan

import (
	"slices"
	"strings"
)

// Phrases spells out a vocabulary's list, with the words of each phrase run together. Commas part the phrases,
// a bar parts the words that may stand in one place, and a question mark says that the place may be empty.
func Phrases(list string) (all []string) {
	for phrase := range strings.SplitSeq(list, ",") {
		spellings := []string{""}
		for place := range strings.FieldsSeq(phrase) {
			spellings = extend(spellings, strings.Split(strings.Replace(place, "?", "|", 1), "|"))
		}
		all = append(all, spellings...)
	}
	return slices.DeleteFunc(all, func(phrase string) bool { return phrase == "" })
}

func extend(starts, words []string) (longer []string) {
	for _, start := range starts {
		for _, word := range words {
			longer = append(longer, start+word)
		}
	}
	return longer
}
