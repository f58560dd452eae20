package bulletin

// proseVocabulary has the phrases of each cue, parted by commas. A bar parts the
// words that may stand in one place, and a word with a question mark may be left
// out. Case, umlauts, hyphens and spaces make no difference, and the last word
// may have a plural's or a German ending. The longest phrase wins.
var proseVocabulary = []struct {
	cue             Cue
	english, german string
}{
	{CueNeutral,
		"contract specifications of? for futures contracts and options contracts, contract specification, share capital, " +
			"ordinary|extraordinary|special|annual general|shareholder|shareholders meeting, shareholder, as a result, with regard to, " +
			"additional acceptance period, per cent, if applicable|any|necessary, exercise|strike price, settlement price, " +
			"cash settlement|balance|amount|account|transaction, call|put option, flexible option|future, as follows, no par value",
		"kontraktspezifikationen|kontraktsspezifikationen für futures kontrakte und optionskontrakte, " +
			"ordentliche|ordentlichen|außerordentliche|außerordentlichen hauptversammlung|generalversammlung, " +
			"ausschluss der|des bezugsrecht, für weitere informationen, weitere informationen|details"},

	{CueRightsIssue,
		"rights issue|offering|offer, issue|issuance of subscription? rights, with subscription|preemptive rights, subscription ratio",
		"bezugsrechtsausgabe, bezugsrechtsemission, bezugsrechtsangebot, ausgabe von|der bezugsrecht, mit bezugsrecht, bezugsverhältnis, " +
			"bezugsrechtskapitalerhöhung, kapitalerhöhung gegen bareinlage"},
	{CueCapitalIncrease, "share? capital increase", "kapitalerhöhung"},
	{CueSplit, "stock|share? split, subdivision", "aktiensplit, aktienteilung"},
	{CueConsolidation,
		"reverse stock|share? split, share|stock? consolidation, regrouping",
		"aktienzusammenlegung, zusammenlegung, aktienkonsolidierung, konsolidierung, umgekehrter|umgekehrten aktiensplit"},
	{CueBonus,
		"bonus|scrip|capitalisation|capitalization issue, bonus share issue, stock dividend, capital increase from|out of? company|corporate? reserves|funds",
		"kapitalerhöhung aus gesellschaftsmitteln, gesellschaftsmitteln, aktiendividende"},
	{CueBonus | CueShare | CueOnTop, "bonus|free ordinary? share", "gratisaktie, berichtigungsaktie, bonusaktie"},
	{CueSpecialDividend | CueSpecial | CueDividend,
		"special|extraordinary|exceptional|additional|extra|bonus|supplementary|supplemental|anniversary|onetime|oneoff cash|interim? dividend|distribution|payout",
		"sonderdividende, sonderausschüttung, bonusdividende, zusatzdividende, jubiläumsdividende, " +
			"außerordentliche|außerordentlichen|zusätzliche|zusätzlichen dividende|ausschüttung"},
	{CueRepayment,
		"capital repayment|return|distribution|redemption, repayment, return of capital|cash|value, repayment|reduction of the? nominal|par value, " +
			"nominal|par value repayment|reduction, share premium distribution",
		"kapitalrückzahlung, nennwertrückzahlung, nennwertreduktion, rückzahlung, einlagenrückgewähr"},
	{CueMerger,
		"merger, merge, takeover, tender|exchange offer, business combination, acquisition, squeeze out",
		"fusion, verschmelzung, zusammenschluss, übernahme, übernahmeangebot, umtauschangebot, erwerbsangebot"},
	{CueSpinOff, "spin off, demerger, split off", "abspaltung, aufspaltung"},
	{CueDistribution,
		"attribution, distribution|dividend in kind|specie, share|stock distribution, distribution of",
		"sachdividende, sachausschüttung, zuteilung"},
	{CueDelisting, "delisting, termination of trading, insolvency", "notierungseinstellung, handelseinstellung, einstellung des handels, insolvenz"},
	{CueISINChange,
		"isin change, change of|in the? underlying? isin, isin will change, isin of the abovementioned|affected contracts will change",
		"isin änderung|wechsel|umstellung, änderung der isin"},
	{CueSideMatter,
		"name change, change of name, redesignation, renaming, update, updated, correction",
		"namensänderung, umfirmierung, umbenennung, aktualisierung, korrektur"},

	{CueBasket, "basket, package method", "aktienkorb"},
	{CueRMethod, "r factor method, ratio method", "r faktor methode"},
	{CueFairValue, "fair value", "fairen|fairer wert"},
	{CueIntrinsic, "intrinsic value", "inneren|innerer|innere wert"},

	{CueDividend, "cash|final|interim|annual|quarterly|gross? dividend, distribution", "dividende, bardividende, ausschüttung"},
	{CueSpecial, "special, extraordinary, exceptional, bonus", "außerordentliche"},
	{CueRegular, "regular, ordinary, normal, base|basic dividend", "reguläre, ordentliche, normale, basisdividende"},
	{CueTotal, "total, overall, aggregate, altogether", "insgesamt, gesamtdividende, gesamtausschüttung"},
	{CueIncluding, "including, includes, of which, thereof, consisting|consists|composed of, comprising", "einschließlich, inklusive, davon, darin, bestehend aus"},
	{CueOnTop, "in addition to?, additional, additionally, on top of, beside, further", "zusätzlich, neben, weitere"},
	{CuePrice,
		"subscription|issue|offer|share|reference? price",
		"preis, ausgabepreis, bezugspreis, angebotspreis, aktienpreis, referenzpreis, übernahmepreis, emissionspreis, aktienkurs"},
	{CueDisadvantage, "dividend disadvantage, not be? entitled to", "dividendennachteil, nicht dividendenberechtigt"},
	{CueCash, "cash, cash component|consideration|payment", "bar, barkomponente, barzahlung, zuzahlung"},
	{CueNominal, "nominal|par value", "nennwert, nominalwert"},
	{CueExchangeRate, "exchange|fx rate", "wechselkurs, umrechnungskurs, devisenkurs"},
	{CueUnit, "cent, eurocent, million, billion, mn, bn", "rappen, mio, mrd, milliarde"},
	{CueRoughly, "up to, approximately, approx, about, around, at least, maximum|minimum of?", "bis zu, etwa, rund, circa, mindestens, höchstens"},

	{CueShare, "ordinary|registered|common|bearer? share", "aktie, stammaktie, stückaktie, namensaktie, namenaktie, inhaberaktie, vorzugsaktie"},
	{CueRight, "subscription? right", "bezugsrecht"},
	{CuePer, "for every|each?, per every|each?, to every|each, each, every", "für je|jeweils|jede|jeden?, je, pro, auf je, jede"},
	{CueInto, "into", "zu, in"},
	{CueInstead, "in place|lieu of, instead of, replaced, exchanged, converted, become", "anstelle, statt, ersetzt, umgetauscht, umgewandelt"},
	{CueOld, "existing, old, held, original, current, pre consolidation", "bestehende, alte, gehaltene, bisherige"},
	{CueNew, "new, newly issued, remaining, consolidated, post consolidation", "neu, verbleibende"},
	{CueOldCount, "number|no of shares old|before, number|no of old|existing shares", "anzahl der? aktien alt, anzahl der? alte|alter|alten aktien"},
	{CueNewCount, "number|no of shares new|after, number|no of new shares", "anzahl der? aktien neu, anzahl der? neue|neuer|neuen aktien"},
	{CueOtherSecurity,
		"convertible bond?, warrant, contingent value right",
		"wandelanleihe, wandelschuldverschreibung, optionsschein, optionsanleihe"},

	{CueExDay, "ex dividend|rights? date|day, effective date", "ex tag|datum, wirksamkeitsdatum, wirksamkeitstag, wirkungsdatum, wirksamkeitdatum"},
	{CueEffective,
		"effective, with effect, into effect, take|takes effect",
		"mit wirkung, wirksam, stichtag"},
	{CueValueDate, "value date|day", "valuta, wertstellung"},
	{CueSettlement, "cash? settled, settlement, closed out", "abgerechnet, abrechnung, ausgeglichen"},
	{CueOtherDay,
		"record|payment|issue date, last cum|trading, discontinued, terminated, suspended, introduced, published, offer period",
		"eingestellt, ausgesetzt, eingeführt, letzten|letzter cum|handelstag, zahltag, angebotsfrist, ausstellungsdatum, ausstellungdatum"},

	{CueOption, "equity|stock? option|options contract?", "optionskontrakt, aktienoption, optionsserie"},
	{CueFuture, "single? stock? future|futures contract?, ssf", "aktien? future|futures kontrakt?"},
	{CueDividendFuture,
		"single? stock? dividend future|futures contract?, future|futures contract|contracts? on the? dividend, ssdf",
		"aktiendividenden|dividenden future|futures kontrakt?, future|futures kontrakt|kontrakte? auf aktiendividenden|dividenden"},
	{CueTotalReturn, "equity? total return future|futures contract|kontrakt?, etrf", ""},
	{CueTracking, "stock? tracking future|futures contract|kontrakt?", ""},
	{CueContract, "contract, product, derivative", "kontrakt, produkt"},
	{CueNoInterest, "no|zero open interest|position", "keine offenen positionen, kein open interest"},
	{CueAdjustment, "adjustment, adjusted, underlying", "anpassung, angepasst, basiswert"},

	{CueIf,
		"if, would, once, as soon as, in case, in the event, provided that, subject to, potential, possible, intends, planning, upon completion, " +
			"at the time when, non binding",
		"falls, sofern, sobald, wenn, im falle, vorbehaltlich, würde, beabsichtigt, mögliche"},
	{CueNot, "not", "nicht, kein"},
	{CueOnly, "only, solely", "nur, lediglich, ausschließlich"},
	{CueCalledOff,
		"not be|been? consummated|completed|pursued, continue unchanged, revoked, has|was|is been? withdrawn|postponed|abandoned|failed|lapsed|unsuccessful, " +
			"has|was|is been? cancelled|canceled, cancel the, called off, not successful",
		"gescheitert, abgesagt, zurückgezogen, widerrufen, verschoben, nicht vollzogen|erfolgreich, unverändert fortgesetzt|fortgeführt"},
	{CueTendered, "tendered", "angediente, eingereichte"},

	{CueCompany, "company", "gesellschaft, unternehmen"},
	{CueVerb, "has, have, today? announced, will, informed, decided, is", "hat, haben, wird"},
	{CueLegalForm, "ag, se, sa, nv, spa, plc, oyj, ab, asa, ltd, inc, corp, corporation, kgaa, co, group, holding", ""},
}

// proseCounts are the numbers as words, each at its value.
var proseCounts = [...]string{
	1: "ein eine einen einer eins one a an", "zwei two", "drei three", "vier four", "fuenf five", "sechs six", "sieben seven",
	"acht eight", "neun nine", "zehn ten", "elf eleven", "zwoelf twelve", "dreizehn thirteen", "vierzehn fourteen",
	"fuenfzehn fifteen", "sechzehn sixteen", "siebzehn seventeen", "achtzehn eighteen", "neunzehn nineteen", "zwanzig twenty",
	30: "dreissig thirty", 40: "vierzig forty", 50: "fuenfzig fifty", 60: "sechzig sixty", 70: "siebzig seventy",
	80: "achtzig eighty", 90: "neunzig ninety", 100: "hundert einhundert hundred",
}

const (
	// proseEndings may follow a phrase.
	proseEndings = "s e n en er es"
	// proseAbbreviations have a point that ends no sentence.
	proseAbbreviations = "no nr tel dr bzw ca inc ltd co corp approx gem"
	// proseOpeners start a sentence, also after a title or a line that has no point.
	proseOpeners = "The This On In As More If Accordingly According Furthermore Please Due Die Der Das Dieses Am Weitere Falls Gemäß Nachstehend"
	// proseGerman and proseEnglish tell the language.
	proseGerman  = "die der und von für mit auf hat wird"
	proseEnglish = "the of and for with on has will"
)
