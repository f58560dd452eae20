package prose

import "strings"

// Each cue lists its phrases, in English and then in German, as scan.Phrases reads them. Case, umlauts,
// hyphens and spaces make no difference, and the last word may have an ending. The longest phrase wins.

// The events.
var (
	// Event is any of them.
	Event       = cue("")
	RightsIssue = cue("rights issue|offering|offer, issue|issuance of subscription? rights, with subscription|preemptive rights, subscription ratio, "+
		"bezugsrechtsausgabe, bezugsrechtsemission, bezugsrechtsangebot, ausgabe von|der bezugsrecht, mit bezugsrecht, bezugsverhältnis, "+
		"bezugsrechtskapitalerhöhung, kapitalerhöhung gegen bareinlage", Event)
	CapitalIncrease = cue("share? capital increase, kapitalerhöhung", Event)
	Split           = cue("stock|share? split, subdivision, aktiensplit, aktienteilung", Event)
	Consolidation   = cue("reverse stock|share? split, share|stock? consolidation, regrouping, be consolidated, zusammengelegt, "+
		"aktienzusammenlegung, zusammenlegung, aktienkonsolidierung, konsolidierung, umgekehrter|umgekehrten aktiensplit", Event)
	BonusIssue = cue("bonus|scrip|capitalisation|capitalization issue, bonus share issue, stock dividend, "+
		"capital increase from|out of? company|corporate? reserves|funds, kapitalerhöhung aus gesellschaftsmitteln, gesellschaftsmitteln, aktiendividende", Event)
	SpecialDividend = cue("special|extraordinary|exceptional|additional|extra|bonus|supplementary|supplemental|anniversary|onetime|oneoff "+
		"cash|interim? dividend|distribution|payout, sonderdividende, sonderausschüttung, bonusdividende, zusatzdividende, jubiläumsdividende, "+
		"außerordentliche|außerordentlichen|zusätzliche|zusätzlichen dividende|ausschüttung", Special, Event)
	Repayment = cue("capital repayment|return|distribution|redemption, repayment, return of capital|cash|value, "+
		"repayment|reduction of the? nominal|par value, nominal|par value repayment|reduction, share premium distribution, "+
		"kapitalrückzahlung, nennwertrückzahlung, nennwertreduktion, rückzahlung, einlagenrückgewähr", Event)
	Takeover = cue("cash? merger|takeover, merge, tender|exchange|takeover offer, business combination, acquisition, squeeze out, "+
		"fusion, verschmelzung, zusammenschluss, übernahme, übernahmeangebot, umtauschangebot, erwerbsangebot", Event)
	SpinOff      = cue("spin off, demerger, split off, abspaltung, aufspaltung", Event)
	Distribution = cue("attribution, distribution|dividend in kind|specie, share|stock distribution, distribution of, "+
		"sachdividende, sachausschüttung, zuteilung", Event)
	Delisting  = cue("delisting, termination of trading, insolvency, notierungseinstellung, handelseinstellung, einstellung des handels, insolvenz", Event)
	ISINChange = cue("isin change, change of|in the? underlying? isin, isin will change, isin of the abovementioned|affected contracts will change, "+
		"isin änderung|wechsel|umstellung, änderung der isin", Event)
	// SideMatter stands in a title beside the events, and changes no figure.
	SideMatter = cue("name change, change of name, redesignation, renaming, namensänderung, umfirmierung, umbenennung")
	Correction = cue("update, updated, correction, amendment, addendum, erratum, aktualisierung, korrektur, berichtigung, nachtrag", SideMatter)
)

// Eurex's methods.
var (
	Basket         = cue("basket, package method, aktienkorb")
	FactorMethod   = cue("r factor method, ratio method, r faktor methode")
	FairValue      = cue("fair value, fairen|fairer wert")
	IntrinsicValue = cue("intrinsic value, inneren|innerer|innere wert")
	Settlement     = cue("cash? settled, settle, settlement, closed out, abgerechnet, abrechnung, ausgeglichen")
	Adjustment     = cue("adjustment, adjust, adjusted, anpassung, angepasst")
	Tendered       = cue("tendered, angediente, eingereichte")
)

// What an amount is.
var (
	Dividend = cue("cash|final|interim|annual|quarterly|gross? dividend, distribution, dividende, bardividende, ausschüttung")
	Special  = cue("special, extraordinary, exceptional, außerordentliche")
	Regular  = cue("regular, ordinary, reguläre, ordentliche")
	// RegularDividend is also any dividend that something is paid on top of.
	RegularDividend = cue("regular|ordinary|normal|base|basic planned|annual|final|interim|quarterly? cash? dividend|distribution|payout, "+
		"inadditionto|ontopof|beside|besides|alongside a|an|the|its cash|final|annual|interim? dividend, basisdividende, "+
		"reguläre|regulären|ordentliche|ordentlichen|normale|normalen|nebender|nebeneiner|zusätzlichzur dividende|bardividende|ausschüttung", Regular)
	Total        = cue("total|overall|aggregate cash? dividend|distribution|payout?, insgesamt, gesamtdividende, gesamtausschüttung")
	Including    = cue("including, includes, of which, thereof, consisting|consists|composed of, comprising, einschließlich, inklusive, davon, darin, bestehend aus")
	Price        = cue("subscription|issue|offer|tenderoffer|takeover|share|reference? price, preis, ausgabepreis, bezugspreis, angebotspreis, aktienpreis, referenzpreis, übernahmepreis, emissionspreis, aktienkurs")
	Offer        = cue("offer, bid, angebot")
	Disadvantage = cue("dividend disadvantage, not be? entitled to, dividendennachteil, dividendenberechtigt, gewinnberechtigt")
	Cash         = cue("cash, cash component|consideration|payment|amount, bar, barkomponente, barzahlung, zuzahlung")
	// Compared makes the amount in front of it a difference.
	Compared = cue("below, above, under, over, less, more, lower, higher, discount, premium, unter, über, unterhalb, oberhalb, weniger, mehr")
	// Unit makes the number in front of it something else than a plain amount.
	Unit    = cue("cent, eurocent, million, billion, mn, bn, rappen, mio, mrd, milliarde")
	Revised = cue("raise, raised, raising, increase, increased, improved, lowered, reduced, revised, amended, corrected, change, changed, " +
		"erhöht, erhöhung, angehoben, gesenkt, reduziert, korrigiert, ändert, geändert")
)

// What a count is.
var (
	Share = cue("share, aktie, stückaktie")
	// MainClass and SecondClass are kinds of share of which a company may have both.
	MainClass   = cue("ordinary|registered|common|classa share, stammaktie, namensaktie, namenaktie", Share)
	SecondClass = cue("preference|preferred|savings|bearer|classb share, participation certificate, vorzugsaktie, inhaberaktie, partizipationsschein", Share)
	_           = cue("bonus|free ordinary? share, gratisaktie, berichtigungsaktie, bonusaktie", BonusIssue, Event, Share, OnTop)
	Right       = cue("subscription? right, bezugsrecht")
	Per         = cue("for every|each?, per every|each?, to every|each, each, every, für je|jeweils|jede|jeden?, je, pro, auf je, jede")
	Into        = cue("into, zu, in")
	Instead     = cue("in place|lieu of, instead of, replaced, exchanged, converted, become, anstelle, statt, ersetzt, umgetauscht, umgewandelt")
	_           = cue("exchanged|swapped for, replaced by|with", Into, Instead)
	OnTop       = cue("in? addition to?, additional, additionally, on top of, beside, further, extra, zusätzlich, neben, weitere, hinzu")
	Old         = cue("existing, old, held, original, current, pre consolidation, alt, alte, bestehende, gehaltene, bisherige, ursprüngliche")
	New         = cue("new, newly issued, remaining, consolidated, post consolidation, neu, neue, neuem, verbleibende")
	OldCount    = cue("number|no of shares old|before, number|no of old|existing shares, anzahl der? aktien alt, anzahl der? alte|alter|alten aktien")
	NewCount    = cue("number|no of shares new|after, number|no of new shares, anzahl der? aktien neu, anzahl der? neue|neuer|neuen aktien")
	// OtherSecurity is offered beside shares.
	OtherSecurity = cue("convertible bond?, warrant, contingent value right, wandelanleihe, wandelschuldverschreibung, optionsschein, optionsanleihe")
)

// What a date is.
var (
	ExDay     = cue("ex dividend|rights? date|day, effective date, ex dividenden? tag|datum, wirksamkeitsdatum, wirksamkeitstag, wirkungsdatum, wirksamkeitdatum")
	Effective = cue("effective, with effect, into effect, take|takes effect, mit wirkung, wirksam, stichtag")
	ValueDate = cue("value date|day, valuta, wertstellung")
	IssueDate = cue("issue date, ausstellungsdatum, ausstellungdatum", OtherDay)
	OtherDay  = cue("record|payment date, last cum|trading, discontinued, terminated, suspended, introduced, published, offer period, " +
		"eingestellt, ausgesetzt, eingeführt, letzten|letzter cum|handelstag, zahltag, angebotsfrist")
)

// The products. The cues that end in Line are the labels of a head's lines.
var (
	// Product is any word for one.
	Product        = cue("")
	Option         = cue("equity|stock? option|options contract?, optionskontrakt, aktienoption, optionsserie", Product)
	Future         = cue("future|futures contract|kontrakt?", Product)
	StockFuture    = cue("single? stock future|futures contract?, ssf, aktien future|futures kontrakt?", Product)
	DividendFuture = cue("single? stock? dividend future|futures contract?, future|futures contract|contracts? on the? dividend, ssdf, "+
		"aktiendividenden|dividenden future|futures kontrakt?, future|futures kontrakt|kontrakte? auf die? dividende", Product)
	TotalReturnFuture  = cue("equity? total return future|futures contract|kontrakt?, etrf", Product)
	TrackingFuture     = cue("stock? tracking future|futures contract|kontrakt?", Product)
	optionLine         = cue("option|options contract|contracts on stock|stocks|share|shares, option|options kontrakt|kontrakte auf aktien", Option, Product)
	stockFutureLine    = cue("future|futures contract|contracts on stock|stocks|share|shares, future|futures kontrakt|kontrakte auf aktien", StockFuture, Product)
	dividendFutureLine = cue("future|futures contract|contracts on dividends of stock|share, future|futures kontrakt|kontrakte auf aktiendividenden", DividendFuture, Product)
	Contract           = cue("contract, product, derivative, product code|id|symbol, kontrakt, produkt, produktkürzel", Product)
	Underlying         = cue("underlying, basiswert")
	Series             = cue("series, serie")
	StandardSize       = cue("standard contract? size, standardkontraktgröße, standardkontraktgrösse")
	NoInterest         = cue("no|zero open interest|position, keine offenen positionen, kein open interest")
)

// Whether and when a sentence holds.
var (
	If = cue("if, would, as soon as, in case, in the event, provided that, subject to, potential, possible, intends, planning, " +
		"non binding, falls, sofern, wenn, im falle, vorbehaltlich, würde, beabsichtigt, mögliche")
	Later = cue("after, later, upon, until, following, erst, später, nach")
	_     = cue("once, when, upon completion, sobald", If, Later)
	Past  = cue("paid, already, last|previous year, gezahlt, ausgezahlt, zahlte, bereits, vorjahr")
	Not   = cue("not, no, nothing, rejected, nicht, kein, abgelehnt")
	// Provisional says that the terms are still to be fixed, and Kept that new shares come on top of the old.
	Provisional = cue("provisional, preliminary, indicative, maximum|final subscription|issue? price|ratio|terms, vorläufig, endgültig, höchstpreis")
	Kept        = cue("keep|retain their|the? existing|old? share, behalten")
	Only        = cue("only, solely, nur, lediglich, ausschließlich")
	CalledOff   = cue("not be|been? consummated|completed|pursued, continue|continues unchanged, revoked, cancel the, called off, not successful, " +
		"has|was|is been? withdrawn|postponed|abandoned|failed|lapsed|unsuccessful|cancelled|canceled, " +
		"gescheitert, abgesagt, zurückgezogen, widerrufen, verschoben, nicht vollzogen|erfolgreich, unverändert fortgesetzt|fortgeführt")
)

// The frame of a text.
var (
	// SiteLabel stands above a title, or labels the kind of action in a head.
	SiteLabel      = cue("corporate action, kapitalmaßnahme")
	Company        = cue("company, gesellschaft, unternehmen")
	ISINLabel      = cue("isin")
	ProcedureTitle = cue("procedure, prozedere, procedere")
	Verb           = cue("has, have, today? announced, will, informed, decided, is, hat, haben, wird")
	LegalForm      = cue("ag, se, sa, nv, spa, plc, oyj, ab, asa, ltd, inc, corp, corporation, kgaa, co, group, holding")
)

// These phrases only look like one of the others.
var _ = cue("contract specifications of? for futures contracts and options contracts, contract specification, share capital, " +
	"ordinary|extraordinary|special|annual general|shareholder|shareholders meeting, shareholder, as a result, with regard to, " +
	"additional acceptance period, per cent, if applicable|any|necessary, exercise|strike|settlement price, corporate action info|information, " +
	"cash settlement|balance|account|transaction, call|put option, flexible option|future, as follows, no par value, " +
	"be|fully paid, version no|number, after the? close|closing, nach handelsschluss, kapitalmaßnahme|kapitalmaßnahmen information, " +
	"kontraktspezifikationen|kontraktsspezifikationen|kontraktpezifikationen für futures kontrakte und optionskontrakte, " +
	"ordentliche|ordentlichen|außerordentliche|außerordentlichen hauptversammlung|generalversammlung, " +
	"ausschluss der|des bezugsrecht, für weitere informationen, weitere informationen|details")

// numberWords are the numbers as words, each at its value.
var numberWords = [...]string{
	1: "one|a|an|ein|eine|einen|einer|eins", "two|zwei", "three|drei", "four|vier", "five|fünf", "six|sechs", "seven|sieben",
	"eight|acht", "nine|neun", "ten|zehn", "eleven|elf", "twelve|zwölf", "thirteen|dreizehn", "fourteen|vierzehn",
	"fifteen|fünfzehn", "sixteen|sechzehn", "seventeen|siebzehn", "eighteen|achtzehn", "nineteen|neunzehn", "twenty|zwanzig",
	30: "thirty|dreißig", 40: "forty|vierzig", 50: "fifty|fünfzig", 60: "sixty|sechzig", 70: "seventy|siebzig",
	80: "eighty|achtzig", 90: "ninety|neunzig", 100: "hundred|hundert|einhundert",
}

var (
	endings = strings.Fields("s e n en er es r")
	// sentenceOpeners start a sentence, also after a title or a line that has no full stop.
	sentenceOpeners = strings.Fields("The This On In As More If Accordingly According Furthermore Please Due " +
		"Die Der Das Dieses Am Weitere Falls Gemäß Nachstehend")
)

const (
	// abbreviations have a point that ends no sentence.
	abbreviations = "no versionno nr tel dr bzw ca inc ltd co corp approx gem"
	germanWords   = "die der und von fuer mit auf hat wird"
	englishWords  = "the of and for with on has will"
)
