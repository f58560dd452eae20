package bulletin

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"rfactor/pipeline/internal/value"
)

// proseIndex is the vocabulary by key: a phrase's letters, run together.
type proseIndex struct {
	cues   map[string]Cue
	counts map[string]int
	// starts has the keys' beginnings, so that a search can stop early.
	starts map[string]bool
}

var proseLookup = sync.OnceValue(func() proseIndex {
	index := proseIndex{cues: map[string]Cue{}, counts: proseCountKeys(), starts: map[string]bool{}}
	exact := map[string]Cue{}
	for _, entry := range proseVocabulary {
		for phrase := range strings.SplitSeq(entry.english+","+entry.german, ",") {
			for _, key := range proseKeys(phrase) {
				exact[key] |= entry.cue
			}
		}
	}
	for key, cue := range exact {
		index.add(key, cue)
		for _, ending := range strings.Fields(proseEndings) {
			if exact[key+ending] == 0 && len(key) > 3 || key == "neu" {
				index.add(key+ending, cue)
			}
		}
	}
	return index
})

func (x proseIndex) add(key string, cue Cue) {
	x.cues[key] |= cue
	for end := 1; end < len(key); end++ {
		x.starts[key[:end]] = true
	}
}

// proseKeys spells out a phrase's choices.
func proseKeys(phrase string) []string {
	keys := []string{""}
	for _, place := range strings.Fields(phrase) {
		choices := strings.Split(place, "|")
		if strings.HasSuffix(place, "?") {
			choices = append(choices, "")
		}
		var longer []string
		for _, choice := range choices {
			letters := value.Name(choice)
			for _, key := range keys {
				longer = append(longer, key+letters)
			}
		}
		keys = longer
	}
	return slices.DeleteFunc(keys, func(key string) bool { return key == "" })
}

// proseCountKeys adds einundzwanzig and twenty-one to the plain numbers.
func proseCountKeys() map[string]int {
	counts := map[string]int{}
	for number, words := range proseCounts {
		for _, word := range strings.Fields(words) {
			counts[word] = number
		}
	}
	for tens := 20; tens < 100; tens += 10 {
		for units := 1; units < 10; units++ {
			for _, key := range proseKeys(proseChoice(tens) + " " + proseChoice(units)) {
				counts[key] = tens + units
			}
			for _, key := range proseKeys(proseChoice(units) + " und " + proseChoice(tens)) {
				counts[key] = tens + units
			}
		}
	}
	return counts
}

func proseChoice(number int) string { return strings.ReplaceAll(proseCounts[number], " ", "|") }

// phraseAt returns the longest phrase that the atoms start with, and how many it takes.
func (x proseIndex) phraseAt(atoms Passage) (cue Cue, length int) {
	key := ""
	for i, a := range atoms {
		isJoint := a.Text == "-" || a.Text == "." && (len(atoms[max(i-1, 0)].key) == 1 || key == "no")
		switch {
		case i > 0 && isJoint:
			continue
		case a.Is != MentionWord:
			return cue, length
		}
		key += a.key
		if found := x.cues[key]; found != 0 {
			cue = found
			length = i + 1
		}
		if !x.starts[key] {
			break
		}
	}
	return cue, length
}

// countAt returns the number that the atoms start with in words, and how many it takes.
func (x proseIndex) countAt(atoms Passage) (count string, length int) {
	if len(atoms) > 2 && atoms[1].Text == "-" && atoms[2].key != "" {
		if number := x.counts[atoms[0].key+atoms[2].key]; number > 20 {
			return strconv.Itoa(number), 3
		}
	}
	if number := x.counts[atoms[0].key]; number > 0 {
		return strconv.Itoa(number), 1
	}
	return "", 0
}

func proseListHas(list, word string) bool {
	for listed := range strings.FieldsSeq(list) {
		if listed == word {
			return true
		}
	}
	return false
}
