package bulletin

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"rfactor/pipeline/internal/value"
)

// MentionKind is what a [Mention] is.
type MentionKind uint8

// The kinds of mention.
const (
	MentionMark   MentionKind = iota // punctuation, or nothing at all
	MentionWord                      // a word, or a phrase of the vocabulary
	MentionNumber                    // in digits or in words
	MentionAmount
	MentionRatio // such as 1:10
	MentionDate
	MentionISIN // by its shape: the check digit may be wrong
)

// Mention is the smallest part of prose that has a meaning.
type Mention struct {
	Is   MentionKind
	Text string
	Cue  Cue
	// Value is a number as typed or in digits, a ratio's first number, or an ISO date.
	Value string
	// Second is a ratio's second number, and Currency an amount's.
	Second, Currency string
	Line             int
	// Glued says that no space stands before it.
	Glued bool

	key string
}

// Key returns the mention's letters and digits, in one spelling.
func (m Mention) Key() string { return m.key }

// IsName reports whether the mention is a word in or with a capital that the vocabulary lacks.
func (m Mention) IsName() bool {
	return m.Is == MentionWord && m.Cue == 0 && strings.ContainsFunc(m.Text, unicode.IsUpper)
}

// IsCode reports whether the mention has the shape of a product code.
func (m Mention) IsCode() bool {
	const longestCode = 5
	return m.Is == MentionWord && len(m.Text) <= longestCode && m.Text == strings.ToUpper(m.Text) && len(Codes(m.Text)) == 1
}

// Mentions reads a tidy text. Line breaks count as spaces, so that it does not matter how the text was wrapped.
func Mentions(text string) Passage {
	atoms := proseAtoms(text)
	mentions := atoms[:0]
	for i := 0; i < len(atoms); {
		m, length := proseMentionAt(atoms[i:])
		if length > 1 {
			m.Text = atoms[i : i+length].String()
			m.key = value.Name(m.Text)
		}
		i += length
		if m.Is == MentionNumber && proseNamesShares(atoms[i:]) && proseEndsInCountedName(mentions) {
			mentions[len(mentions)-1].Text += " " + m.Text
			continue
		}
		mentions = append(mentions, m)
	}
	return mentions
}

func proseNamesShares(atoms Passage) bool {
	if len(atoms) == 0 {
		return false
	}
	cue, _ := proseLookup().phraseAt(atoms)
	return cue.Has(CueShare)
}

// proseEndsInCountedName knows "one new Phillips", where a number that follows is part of the name.
func proseEndsInCountedName(p Passage) bool {
	const longestName = 6
	last := len(p) - 1
	at := last
	for at > last-longestName && p.At(at).IsName() {
		at--
	}
	if at == last {
		return false
	}
	if p.At(at).Cue.Has(CueNew | CueOld | CueOnTop) {
		at--
	}
	return p.At(at).Is == MentionNumber || p.At(at).Cue.Has(CuePer)
}

func proseMentionAt(atoms Passage) (m Mention, length int) {
	m = atoms[0]
	if day, length := proseDateAt(atoms); length > 0 {
		m.Is, m.Value = MentionDate, day
		return m, length
	}
	if proseIsRatio(atoms) {
		m.Is, m.Second = MentionRatio, atoms[2].Value
		return m, 3
	}
	if m.Is != MentionWord {
		return m, 1
	}
	if cue, length := proseLookup().phraseAt(atoms); length > 0 {
		m.Cue = cue
		return m, length
	}
	if count, length := proseLookup().countAt(atoms); length > 0 {
		m.Is, m.Value = MentionNumber, count
		return m, length
	}
	return m, 1
}

// proseIsRatio tells 1:10 from a time of day, and from a label that ends in a number.
func proseIsRatio(atoms Passage) bool {
	if atoms[0].Is != MentionNumber || atoms.At(1).Text != ":" || atoms.At(2).Is != MentionNumber {
		return false
	}
	return atoms[0].Value != "0" && atoms[2].Value[0] != '0' && !proseListHas("cet cest uhr mez mesz h am pm", atoms.At(3).key) ||
		strings.HasPrefix(atoms[2].Value, "0.") || strings.HasPrefix(atoms[2].Value, "0,")
}

// proseDateAt reads the date that the atoms start with, which ends in its year or is one atom.
func proseDateAt(atoms Passage) (day string, length int) {
	const longestDate = 6
	first := atoms[0]
	startsWithDigit := first.Text[0] >= '0' && first.Text[0] <= '9'
	if first.Is == MentionAmount || !startsWithDigit && (!first.IsName() || atoms.At(1).Is != MentionNumber && atoms.At(2).Is != MentionNumber && atoms.At(2).Text != ",") {
		return "", 0
	}
	for i, a := range atoms[:min(len(atoms), longestDate)] {
		isWhole := i == 0 && strings.Count(a.Text, ".") == 2
		endsInYear := i > 0 && proseIsYear(a.Text[max(0, len(a.Text)-4):]) || i == 4 && proseIsYear(first.Text)
		if !isWhole && !endsInYear {
			continue
		}
		if day, err := value.Day(strings.Replace(atoms[:i+1].String(), " of ", " ", 1), 0); err == nil {
			return string(day), i + 1
		}
	}
	return "", 0
}

func proseIsYear(text string) bool {
	return len(text) == 4 && text >= "1990" && text <= "2099" && strings.Trim(text, "0123456789") == ""
}

// proseAtoms cuts a text into amounts, words, numbers and marks.
func proseAtoms(text string) (atoms Passage) {
	amounts := Amounts(text)
	line, glued := 1, false
	for at := 0; at < len(text); {
		r, size := utf8.DecodeRuneInString(text[at:])
		for len(amounts) > 0 && amounts[0].Start < at {
			amounts = amounts[1:]
		}
		m := Mention{Line: line, Glued: glued}
		switch {
		case len(amounts) > 0 && amounts[0].Start == at:
			size = amounts[0].End - at
			m.Is, m.Value, m.Currency = MentionAmount, string(amounts[0].Number), amounts[0].Currency
			m.Text = strings.Join(strings.Fields(text[at:at+size]), " ")
		case unicode.IsLetter(r) || unicode.IsDigit(r):
			size = proseWordLength(text[at:])
			m = m.asWord(text[at : at+size])
		case !unicode.IsSpace(r):
			m.Text = text[at : at+size]
		}
		glued = m.Text != ""
		if glued {
			atoms = append(atoms, m)
		}
		line += strings.Count(text[at:at+size], "\n")
		at += size
	}
	return atoms
}

// proseWordLength takes in a point, comma or apostrophe between two digits of a number.
func proseWordLength(text string) int {
	isDigit := func(i int) bool { return i < len(text) && text[i] >= '0' && text[i] <= '9' }
	for i, r := range text {
		inNumber := (r == '.' || r == ',' || r == '\'') && isDigit(0) && isDigit(i-1) && isDigit(i+1)
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && !inNumber {
			return i
		}
	}
	return len(text)
}

func (m Mention) asWord(text string) Mention {
	m.Text = text
	switch {
	case strings.Trim(text, "0123456789.,'") == "":
		m.Is, m.Value = MentionNumber, text
	case value.HasISINShape(text):
		m.Is = MentionISIN
	default:
		m.Is, m.key = MentionWord, value.Name(text)
	}
	return m
}
