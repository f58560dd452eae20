package bulletin

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"rfactor/pipeline/internal/eurex/scan"
)

var typeWords = map[string]string{
	"option": "option", "some_future": "future", "dividend_future": "dividend", "total_return_future": "trf", "tracking_future": "tracking",
}

// spell writes a claim as "subject [products] kind month LEPO old/version>new/version currency".
func spell(c Claim) string {
	side := func(number Number, version string) string { return strings.TrimSuffix(string(number)+"/"+version, "/") }
	words := []string{string(c.Subject), strings.Join(c.Products, "+"), typeWords[string(c.Type)]}
	words = append(words, c.Month, string(c.Strike), c.CallPut, map[bool]string{true: "LEPO"}[c.LEPO])
	if c.Subject != Unadjusted {
		words = append(words, side(c.Old, c.OldVersion)+">"+side(c.New, c.NewVersion), c.Currency)
	}
	return strings.Join(strings.Fields(strings.Join(words, " ")), " ")
}

func spellAll(page Page) string {
	var all []string
	for _, c := range page.Claims {
		all = append(all, spell(c))
	}
	return strings.Join(all, "; ")
}

func rewrap(text string, width int) string {
	var out strings.Builder
	used := 0
	for word := range strings.FieldsSeq(text) {
		if used > 0 && used+len(word) > width {
			out.WriteString("\n")
			used = 0
		}
		out.WriteString(word + " ")
		used += len(word) + 1
	}
	return out.String()
}

// shapes returns a text as it is, without line breaks, and wrapped at many widths.
func shapes(text string) []string {
	all := []string{text, rewrap(text, 1<<20), strings.ReplaceAll(text, "\n", "\r\n\r\n"), strings.ReplaceAll(text, " ", "\u00a0")}
	for width := 1; width < 90; width++ {
		all = append(all, rewrap(text, width))
	}
	return all
}

// Eurex's layouts, with made-up names, codes and figures.
var layouts = [][2]string{
	{"Closing price 1&1 AG: EUR 12,5", "closing_price >12,5 EUR"},
	{"Closing price Muster:    25.15", "closing_price >25.15"},
	{"Closing auction price Muster S.p.A. 25.15 Euro", "closing_price >25.15 EUR"},
	{"Closing price 3i Muster Ltd.: GBp: 1,240.60", "closing_price >1,240.60 GBX"},
	{"Closing price on 8 May 2025: 240.6p", "closing_price >240.6 GBX"},
	{"Closing price Muster CHF 1'540", "closing_price >1'540 CHF"},
	{"The closing price of Muster AG was EUR 40.00.", "closing_price >40.00 EUR"},
	{"R- Factor:   : 0,975", "r_factor >0,975"},
	{"Adjustment factor : 0,975", "r_factor >0,975"},
	{"R-Factor MUS/MUSF: 0.975", "r_factor MUS+MUSF >0.975"},
	{"R-Factor 10", "r_factor >10"},
	{"R = 0.975", "r_factor >0.975"},
	{"Exchange-Rate for the conversion of the dividend (EUR/USD): 1.0748", "exchange_rate >1.0748"},
	{"**Closing price:** EUR 40\n**R\\-Factor:** 0.975", "closing_price >40 EUR; r_factor >0.975"},

	{"Adjusted Contract Size: 100.6146", "contract_size >100.6146"},
	{"Adjusted contract size.\n100.6146", "contract_size >100.6146"},
	{"The adjusted contract size of MUSF is 102.5641.", "contract_size MUSF >102.5641"},
	{"Adjustment result: contract size MUSF 555.5555", "contract_size MUSF >555.5555"},
	{"Adjusted contract size MUS (version 1): 100.7873", "contract_size MUS /1>100.7873"},
	{"Adjusted contract sizeM2US: 1041,6667", "contract_size M2US >1041,6667"},
	{"Adjusted contract sizes\nMUSF 200\nM2US 2000", "contract_size MUSF >200; contract_size M2US >2000"},
	{"Adjusted contract size M2US : 1000.0000--> 1064.3021", "contract_size M2US 1000.0000>1064.3021"},
	{"adjusted contract size MUSE/MUW1,2: 100 - > 104", "contract_size MUSE+MUW1+MUW2 100>104"},
	{"Contract size of option MUS and future MUSF: 100 -> 104", "contract_size MUS+MUSF 100>104"},
	{"Options MUS/MUSE:\nVersion 0: 100 -> : Version 1: 104", "contract_size MUS+MUSE option 100/0>104/1"},
	{"Options MUS and Futures MUSF:\nAdjusted contract size 104.5", "contract_size MUS+MUSF >104.5"},
	{"Futures adjusted contract size\nMUSF 100 -> 104\nM2US 1000 -> 1040", "contract_size MUSF future 100>104; contract_size M2US future 1000>1040"},
	{
		"Adjusted contract size 1000 Version 0 -> 200 Version 1\nAdjusted contract size LEPO 1000 Version 0 -> 197.1 Version 1\n5 0 -> 25 1",
		"contract_size 1000/0>200/1; contract_size option LEPO 1000/0>197.1/1; strike option 5/0>25/1",
	},
	{
		"adjusted contracts size MUS version 0 --> 100.7 version 1\nadjusted contracts size MUS version 1: --> 101.2 version 2",
		"contract_size MUS /0>100.7/1; contract_size MUS /1>101.2/2",
	},
	{
		"adjusted contract size MUS\ncurrent Version 0 contract size 100 --> adjusted Version 1 contract size 104,1\nCurrent LEPO contract size 100 --> adjusted version 1 contract size 104,2",
		"contract_size MUS 100/0>104,1/1; contract_size MUS option LEPO 100>104,2/1",
	},
	{
		"adjusted contract size MUS: 184,8\nVersion 1 Contract size 174.2 -> Version 2 Contract Size 184,8",
		"contract_size MUS >184,8; contract_size MUS 174.2/1>184,8/2",
	},
	{"adjusted contract size for current Version 0 series: 100 --> 55", "contract_size 100/0>55"},

	{"adjusted Settlementprice MUSF: 360.8737 -> 355.8734", "settlement_price MUSF future 360.8737>355.8734"},
	{"M3US/M4US DEC16: 0.465. -> 0.463", "settlement_price M3US+M4US future 2016-12 0.465>0.463"},
	{"M2US DEC25/DEC26 2.000 -> 1.950", "settlement_price M2US future 2025-12 2.000>1.950; settlement_price M2US future 2026-12 2.000>1.950"},
	{"M2US DEC25/26 2.000 -> 1.950", "settlement_price M2US future 2025-12 2.000>1.950; settlement_price M2US future 2026-12 2.000>1.950"},
	{"MUSF DEC25: 39.117\nMar 2026 39.2", "settlement_price MUSF future 2025-12 >39.117; settlement_price MUSF future 2026-03 >39.2"},
	{"MUSF 202512: 40.12 -> 39.117\n2026-03 40.2 -> 39.2", "settlement_price MUSF future 2025-12 40.12>39.117; settlement_price MUSF future 2026-03 40.2>39.2"},
	{"| MUSF | DEC25 | 40.12 | → | 39.117 |", "settlement_price MUSF future 2025-12 40.12>39.117"},
	{"* MUSF DEC25 40 -> 39\n* MUSG DEC25 41 -> 40", "settlement_price MUSF future 2025-12 40>39; settlement_price MUSG future 2025-12 41>40"},
	{
		"Adjusted daily settlement prices MUSF/M2US for maturities with open interest\nMUSF\nOCT22 46,5 --> 43,7\nDEC22 46,7 --> 43,9\nM2US\nDEC22 2,19 --> 2,058",
		"settlement_price MUSF future 2022-10 46,5>43,7; settlement_price MUSF future 2022-12 46,7>43,9; settlement_price M2US future 2022-12 2,19>2,058",
	},
	{
		"Dividend Futures: M2US\nDEC25: 1.15 -> 0.436\nThe last price of M2US DEC25 will be EUR 0.56 * 0.37870492 (roughly).\nAdjusted contract size.\n1000 - > 2640.5783",
		"settlement_price M2US dividend 2025-12 1.15>0.436; contract_size M2US dividend 1000>2640.5783",
	},
	{"Equity Total Return Future: TMUS\nAdjusted contract size 100 -> 95", "contract_size TMUS trf 100>95"},

	{"MUS adjusted series:\n050 0 -> 048 1\nAdjusted exercice prices: MUSE\n1 0 -> 1 1", "strike MUS option 050/0>048/1; strike MUSE option 1/0>1/1"},
	{"MUSF DEC25 40 -> 39\n3200 0 -> 3120 1", "settlement_price MUSF future 2025-12 40>39; strike option 3200/0>3120/1"},
	{"MUS JUN26 32.00 C = 2\nMUS SEP26 36.00 P = -0.1", "equalization MUS option 2026-06 32.00 C >2; equalization MUS option 2026-09 36.00 P >-0.1"},

	{"No adjustment to MUW1,2 / MUSG and 1MUS due to zero open interest", "no_adjustment MUW1+MUW2+MUSG+1MUS"},
	{"no adjustment of MUSG due to 0 Open Interest\nMUSF DEC25 40 -> 39", "no_adjustment MUSG; settlement_price MUSF future 2025-12 40>39"},
	{"No adjustment in SSD- Futures on Muster (M2US)", "no_adjustment M2US dividend"},
	{"There is no adjustment in Futures on MUS AG (MUSP/M2US) due to 0 OI.", "no_adjustment MUSP+M2US future"},
	{"No adjustment in Futures on Muster N.V. (MUSP) as they have no open interest.", "no_adjustment MUSP future"},
	{"No adjustment in Options MUSE and Futures MUSP.", "no_adjustment MUSE option; no_adjustment MUSP future"},
	{"No adjustment due to no OI in MUSP.", "no_adjustment MUSP"},
	{"Due to no open interest, MUSP and TMUS will not be adjusted.", "no_adjustment MUSP+TMUS"},
	{"Future: MUSP\nNo adjustment due to no open interest.", "no_adjustment MUSP future"},
	{"R-Factor: 0.5\nNo adjustment in futures due to no open interest", "r_factor >0.5; no_adjustment future"},
	{"No adjustment in MUSP due to no OI\nOptions MUS\n4 0 -> 2 1", "no_adjustment MUSP; strike MUS option 4/0>2/1"},

	{
		"Schlusskurs Muster AG: 40,00 €\nR-Faktor: 0,975\nOptionen: MUS\nAngepasste Kontraktgröße Version 0: 100 -> Version 1: 102,5641\n" +
			"Dividenden-Futures: M2US\nDez 25 2,000 -> 1,950\nKeine Anpassung in MUSP, da keine offenen Positionen bestehen.",
		"closing_price >40,00 EUR; r_factor >0,975; contract_size MUS option 100/0>102,5641/1; settlement_price M2US dividend 2025-12 2,000>1,950; no_adjustment MUSP",
	},
}

func TestLayoutsAtEveryWidth(t *testing.T) {
	for _, c := range layouts {
		for _, text := range shapes(c[0]) {
			page := readPasted(text)
			if got := spellAll(page); got != c[1] || page.Unread != nil {
				t.Errorf("%q:\n got %s, unread %v\nwant %s", text, got, page.Unread, c[1])
				break
			}
		}
	}
}

func TestALabelRunsUpToItsColon(t *testing.T) {
	for _, name := range []string{
		"MUSTER AG VINK. NAMENS-AKTIEN O.N.", "Eckert & Ziegler", "1&1 AG", "1 & 1 AG", "A.P. Moller-Maersk A/S B", "L'Oréal S.A.",
		"Muster (Reg. Shs.) [new]", "Muster 2.0 AG", "MUSTER INH. EO 0,01", "Muster Series B", "Will & Co. KGaA", "K+S AG", "Yahoo! Inc.",
		"Bet-at-home.com AG", "3 U Holding AG", "MUSTER ST.A.O.N. 1/10", "Muster 500 Pref. 5%",
	} {
		text := "Adjustment result:\nClosing price " + name + ": EUR 40.00\nR-Factor: 0.9"
		for _, shape := range []string{text, rewrap(text, 1<<20), strings.Replace(text, ": EUR", ":\nEUR", 1)} {
			page := readPasted(shape)
			if got := spellAll(page); got != "closing_price >40.00 EUR; r_factor >0.9" || page.Unread != nil || page.Claims[0].Label != name {
				t.Errorf("%q: got %+v", shape, page)
			}
		}
	}
	for _, figure := range []string{"40.00", "EUR 40", "40 EUR", "40"} {
		page := readPasted("Closing price Muster " + figure + " Cash component: 1.25")
		if len(page.Claims) != 1 || !page.Claims[0].New.Says("40") || page.Unread == nil {
			t.Errorf("%s: a later label's colon gave %+v", figure, page)
		}
	}
}

const (
	before = "R-Factor: 0.975\nAdjusted contract size MUSF: 100 -> 102.5641\n"
	after  = "\nAdjusted series:\n3200 0 -> 3120 1"
)

func TestProseRaisesNoAlarm(t *testing.T) {
	want := spellAll(readPasted(before + after))
	for _, line := range []string{
		"See chapters 4.2, 4.3 and 4.5.",
		"Update on 19-October-2023",
		"Published Oct 31, 2016 at 17:45 CET (Part 1/2)",
		"XEUR: Adjustment result: MUSTER : SPECIAL DIV : Part 3",
		"Muster AG today announced a dividend of EUR 1.00.",
		"Special dividend: EUR 1.00",
		"Holders receive 0.55 Beispiel shares and 1.25 Euro for every 3 shares, 88.27% of which are tendered.",
		"Die Aktionäre sollen am 7. November 2016 gemäß Ziffer 2.6.10.1 (8) je Aktie 1,25 Euro erhalten.",
		"The standard contract size of the option (MUS) will be set to 100.",
		"New series with contract size 100 and version 0 will be introduced.",
		"New series with a contract size of 100 are listed.",
		"The R-factor that follows from the ratio is 0.97500001.",
		"The basket is priced as follows:\n(1.00/0.975 x MUS price) + (0.10 x BSP price) + 0.01",
		"Basket:\n1,466616 * Muster share +\n1,466616 * Beispiel share",
		"Product code | ISIN old | ISIN new |\nMUS | DE0001234565 | DE0007654329 |\nMUSF DE0001234565 -> DE0007654329",
		"Contact: Tel. +49-69-211-1 12 10, https://example.com/a/1.25",
		"If there is no open interest in MUSP, it will not be adjusted.",
		"The exercise price of the LEPO in MUS is not adjusted.",
		"Market Status\nXEUR\nMore is found under Support --> Emergencies, in the chapters 4.2 and 4.5.",
	} {
		for _, text := range slices.Concat(shapes(before+line+after), shapes(line+"\n"+before+after), shapes(before+after+"\n"+line)) {
			page := readPasted(text)
			if got := spellAll(page); got != want || page.Unread != nil {
				t.Errorf("%q: got %s, unread %v", text, got, page.Unread)
				break
			}
		}
	}
}

func TestWhatLooksLikeAResultIsUnread(t *testing.T) {
	want := spellAll(readPasted(before + after))
	for _, line := range []string{
		"48x0 0 -> 4608 1", "4800 0 ->", "4800 0 -> 4608", "4800 0 4608 1", "4800",
		"Cash component 1.25 per share", "Cash component: EUR 2", "Cash component 1.25 -> 1.30",
		"Adjusted contract size will be 100 from Monday",
		"The contract size of MUSG changes from 100 to 102.5641.",
		"Adjusted contract size MUSG: 102.56.41", "Adjusted contract size MUSG: 1O2.5641",
		"Current Version 0 contract size 100",
		"MUSF DEC25 40.12 39.117", "MUSF DEC25 40.12 - 39.117", "MUSF DEC25 40.12 > 39.117", "4800 -> 4608 1",
		"MUSF DEC25 40.12 ->", "MUS JUN26 3", "MUS JUN26 32.00 X = 2",
		"R-Factor: 1/3", "Closing price: EUR 4O.00",
	} {
		for _, text := range []string{before + line + after, before + after + "\n" + line, rewrap(before+line+after, 1<<20)} {
			page := readPasted(text)
			if got := spellAll(page); got != want || page.Unread == nil {
				t.Errorf("%q: got %s, unread %v", text, got, page.Unread)
			}
		}
	}
	if got := readPasted(before + "Cash   component 1.25").Unread; !slices.Equal(got, []Place{{Line: 3, Quote: "Cash component 1.25"}}) {
		t.Errorf("got %v", got)
	}
	if readPasted("The R-factor that follows from the ratio is 0.97500001.").Unread == nil {
		t.Error("the only R went unread in silence")
	}
}

func TestBlocks(t *testing.T) {
	const main = "Closing price Beispiel SE: 46,51\nClosing price Muster NV: 15,436\nR-Factor: 0,94\nAdjusted contract size MUSF: 106.4\n"
	for text, want := range map[string]string{
		main: "[[]] 0 0 0 0",
		main + "MUSG adjustment\nClosing price basket 10.5\nR-Factor: 0.99\nadjusted contract size: 101.01": "[[] [MUSG]] 0 0 0 0 1MUSG 1MUSG 1MUSG",
		main + "Closing price basket 10.5\nR-Factor MUSG: 0.99\nJUN16 10 -> 9.9":                            "[[] [MUSG]] 0 0 0 0 1 1MUSG 1MUSG",
		main + "Future: TMUS\nR-Factor: 1.05\nAdjusted contract size 100 -> 95":                             "[[] [TMUS]] 0 0 0 0 1TMUS 1TMUS",
		main + "Closing price Dritte AG: 4\nR-Factor: 0.5\n4 0 -> 2 1":                                      "[[] []] 0 0 0 0 1 1 1",
	} {
		for _, shape := range shapes(text) {
			page := readPasted(shape)
			var blocks [][]string
			for _, b := range page.Blocks {
				blocks = append(blocks, b.Products)
			}
			got := fmt.Sprint(blocks)
			for _, c := range page.Claims {
				got += fmt.Sprint(" ", c.Block, strings.Repeat(strings.Join(c.Products, "+"), c.Block))
			}
			if got != want || page.Claims[0].Label != "Beispiel SE" || page.Claims[1].Label != "Muster NV" {
				t.Errorf("%q: got %s, want %s", shape, got, want)
				break
			}
		}
	}
}

func TestProseIsWhatRemains(t *testing.T) {
	const terms = "Muster AG: Split\nMuster AG has announced a split of 1:2 for the option (MUS).\n"
	page := readPasted(terms + "R-Factor: 0.5\nOption: MUS\n4 0 -> 2 1\nTrading goes on.\nMarket Status\n\nXEUR\nSee chapter 4.2.")
	lines := strings.Split(page.Prose, "\n")
	if got := strings.Join(strings.Fields(page.Prose), " "); got != strings.Join(strings.Fields(terms), " ")+" Trading goes on." || lines[5] != "Trading goes on." {
		t.Errorf("got %q", page.Prose)
	}
	if got := page.Claims[1].Place; got != (Place{Line: 5, Quote: "4 0 -> 2 1"}) {
		t.Errorf("got %v", got)
	}
}

func TestAFooterHidesNoSecondPage(t *testing.T) {
	if got := spellAll(readPasted("R-Factor: 0.5\nMarket Status\nXEUR\nAll is well.\n4 0 -> 2 1")); got != "r_factor >0.5; strike option 4/0>2/1" {
		t.Error(got)
	}
}

func readPasted(text string) Page { return Read(scan.Tidy(text)) }

func FuzzRead(f *testing.F) {
	for _, c := range layouts {
		f.Add(c[0])
	}
	f.Fuzz(func(t *testing.T, text string) {
		page := readPasted(text)
		lines := strings.Count(text, "\n") + 1
		if got := strings.Count(page.Prose, "\n") + 1; got != lines {
			t.Fatalf("%d lines became %d", lines, got)
		}
		for _, c := range page.Claims {
			isBad := func(n Number) bool { return n != "" && n.Likeliest() == "" }
			if c.Line < 1 || c.Line > lines || c.Block >= len(page.Blocks) || isBad(c.Old) || isBad(c.New) || isBad(c.Strike) || c.New == "" && c.Subject != Unadjusted {
				t.Fatalf("%+v", c)
			}
		}
	})
}

// BenchmarkRead shows that time grows linearly: each text's MB/s stays level as it grows.
func BenchmarkRead(b *testing.B) {
	for _, c := range [][2]string{
		{"message", before + after + "\n"}, {"one line", "3200 0 -> 3120 1 "}, {"numbers", "1 "}, {"codes", "MUS, "},
		{"sizes", "size MUS "}, {"no adjustment", "no adjustment "}, {"closes", "closing price "}, {"one word", "a1"},
		{"dashes", "- "}, {"compound", "1-"}, {"chapters", "chapter 1, 2, "}, {"arrows", "1 -> "}, {"lone codes", "MUS. "},
	} {
		for _, size := range []int{1 << 16, 1 << 20} {
			text := strings.Repeat(c[1], size/len(c[1]))
			b.Run(fmt.Sprint(c[0], "/", size), func(b *testing.B) {
				b.SetBytes(int64(len(text)))
				for b.Loop() {
					readPasted(text)
				}
			})
		}
	}
}
