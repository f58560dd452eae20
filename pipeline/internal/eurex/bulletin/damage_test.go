package bulletin

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// soundResults are in Eurex's layouts. No two figures of one are alike, so each can be followed through the damage.
var soundResults = []string{
	`Closing price Muster AG: EUR 50.00000000
R-Factor: 0.96000000
Option: MUS
Adjusted exercise prices.
3200 0 -> 3072 1 4555 1 -> 4373 2 4800 0 -> 4608 1
5200 0 -> 4992 1
Adjusted contract sizes.
LEPO Version 0 101.0000 -> LEPO Version 1 105.2092
Version 0 100.0000 -> Version 1 104.1667
Equalization Payments.
MUS SEP26 36.00 P = -0.1
MUS DEC26 44.00 C = 0.27
Future: MUSF
Adjusted settlement price.
JUN26 : 50.2500 - > 48.2400
SEP26 : 50.5000 - > 48.4800
Adjusted contract size : 120.0000 - > 125.0000
No adjustment in Futures MUSP, TMUS due to no Open Interest.`,

	`Adjustment result:
Closing Price: 40,00 EUR
R- Factor: 0,975
adjusted contract size MUS
current Version 0 contract size 100 --> adjusted Version 1 contract size 102,5641
current Lepo Version 0 contract size 110 --> adjusted Lepo Version 1 contract size 112,8212
adjusted contract size MUSE/MUSF: 500 --> 512.8205
Adjusted daily settlement prices MUSF for maturities with open interest:
MUSF DEC19: 40.1200 --> 39.117
M2US DEC20: 2,000 --> 1,950
adjusted series:
3200 0 -> 3120 1 3600 0 -> 3510 1
There is no adjustment in Futures on Muster AG (MUSP) due to no Open Interest.`,

	`Closing price MUSTER AG VINK. NAMENS-AKTIEN O.N.: EUR 25.15
Closing price Beispiel SE CHF 46,51
Exchange rate: 1.0748
R-Factor MUS/MUSF: 0.80000000
New contract size MUS 125.0000
New contract size MUSF 1250.0000
New settlement prices of MUSF
MAY16: 25.2000 --> 20.1600
JUL16: 25.3000 --> 20.2400
360 0 -> 288 1 1400 0 -> 1120 1`,

	`Schlusskurs Muster AG: 40,00 €
R-Faktor: 0,975
Optionen: MUS
Angepasste Kontraktgröße Version 0: 100 -> Version 1: 102,5641
Dividenden-Futures: M2US
DEZ25 2,000 -> 1,950
Keine Anpassung in MUSP, da keine offenen Positionen bestehen.`,
}

// damage takes a word, a line, a line's ending or the text's ending out. Lines keep their numbers.
func damage(r *rand.Rand, text string) string {
	lines := strings.Split(text, "\n")
	at := r.IntN(len(lines))
	words := strings.Split(lines[at], " ")
	word := r.IntN(len(words))
	switch r.IntN(6) {
	case 0:
		words = nil
	case 1:
		words = words[:word]
	case 2:
		words = words[:word]
		lines = lines[:at+1]
	default:
		words = slices.Delete(words, word, word+1)
	}
	lines[at] = strings.Join(words, " ")
	return strings.Join(lines, "\n")
}

func figuresOf(c Claim) []Number { return []Number{c.Old, c.New, c.Strike} }

func isUnread(page Page, line int) bool {
	return slices.ContainsFunc(page.Unread, func(u Place) bool { return u.Line == line })
}

// vanished returns a figure of the sound page that the text still has, and that is neither read nor unread.
func vanished(sound Page, text string, page Page) Number {
	lines := strings.Split(text, "\n")
	for _, c := range sound.Claims {
		if c.Line > len(lines) || isUnread(page, c.Line) {
			continue
		}
		for _, figure := range figuresOf(c) {
			isRead := slices.ContainsFunc(page.Claims, func(d Claim) bool { return slices.Contains(figuresOf(d), figure) })
			if !isRead && slices.Contains(strings.Fields(lines[c.Line-1]), string(figure)) {
				return figure
			}
		}
	}
	return ""
}

// isPartOf reports whether a claim of the damaged text says nothing but what the sound claim says.
func isPartOf(c, sound Claim, text string) bool {
	fits := func(got, want string) bool { return got == "" || got == want }
	// "MUSF DEC25 40.12" is a sound row, so nothing shows that it has lost its whole arrow.
	isCutToOld := c.Old == "" && c.New == sound.Old && !strings.Contains(text, "> "+string(sound.New))
	// Nor does anything show that a heading is gone, and the rows under it fall to the one before.
	hasLostCode := slices.ContainsFunc(sound.Products, func(code string) bool { return !namesAbove(text, code, c.Line) })
	isOther := func(code string) bool { return !slices.Contains(sound.Products, code) }
	return !slices.Contains([]bool{
		c.Subject == sound.Subject,
		c.New == sound.New || isCutToOld,
		fits(string(c.Old), string(sound.Old)),
		fits(string(c.Strike), string(sound.Strike)),
		fits(c.Month, sound.Month) || c.Subject == Size, // A size holds for every month.
		sound.Products == nil || hasLostCode || !slices.ContainsFunc(c.Products, isOther),
	}, false)
}

func namesAbove(text, code string, line int) bool {
	above := strings.Join(strings.Split(text, "\n")[:line], " ")
	return slices.Contains(strings.FieldsFunc(above, func(r rune) bool { return strings.ContainsRune(" /:,()", r) }), code)
}

func TestDamageLosesNoFigureAndChangesNone(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	seen := map[string]bool{}
	for _, result := range soundResults {
		sound := readPasted(result)
		if sound.Unread != nil {
			t.Fatalf("unread in a sound result: %v", sound.Unread)
		}
		for range 3000 {
			text := damage(r, result)
			if seen[text] {
				continue
			}
			seen[text] = true
			page := readPasted(text)
			if figure := vanished(sound, text, page); figure != "" {
				t.Fatalf("%s vanished from\n%s", figure, text)
			}
			// Without line breaks there is no telling which line is unread.
			if flat := readPasted(rewrap(text, 1<<20)); flat.Unread == nil && vanished(sound, text, flat) != "" {
				t.Fatalf("%s vanished, without line breaks, from\n%s", vanished(sound, text, flat), text)
			}
			for _, c := range page.Claims {
				if !slices.ContainsFunc(sound.Claims, func(s Claim) bool { return isPartOf(c, s, text) }) {
					t.Fatalf("%s is not in the sound form of\n%s", spell(c), text)
				}
			}
		}
	}
}
