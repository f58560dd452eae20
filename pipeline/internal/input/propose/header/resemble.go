package header

import (
	"regexp"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/lazy"
	"rfactor/pipeline/internal/value"
)

// Topic is something that changes a row's meaning, and that a carried column may tell.
type Topic uint8

// The topics.
const (
	Side Topic = iota
	Level
	ReportDate
	// Creation is when the file was made, which may be after its business date.
	Creation
	Size
	ExpiryDay
	Currency
	Settlement
	Flex
	PriceKind
	// Instrument names what the row holds, which may be a series in one cell.
	Instrument
	Exchange
	Account
	topicCount
)

// Likeness is how much a header says for a topic.
type Likeness uint8

// The likenesses, from the weakest.
const (
	// Unrelated is a header that is about something else.
	Unrelated Likeness = iota
	// Silent is a header that says nothing, so only the content can.
	Silent
	// Vague is a header that may mean the topic.
	Vague
	// Sure is a header that means the topic.
	Sure
)

// wording holds patterns for headers as plainName spells them. A header that is listed for the field is Sure.
type wording struct {
	listedFor              field.Field
	unrelated, sure, vague func() *regexp.Regexp
}

func words(listedFor field.Field, unrelated, sure, vague string) wording {
	return wording{listedFor, lazy.Regexp(unrelated), lazy.Regexp(sure), lazy.Regexp(vague)}
}

const (
	nothing  = `^\z.`
	freeText = `comment|kommentar|note|notiz|remark|bemerk|memo|descr|beschreib|text|name|`
	labels   = freeText + `desk|trader|haendler|book|strateg|region|client|kunde|account|konto|user|team|`
	// units are parts of a firm or classes of its rows, which often have a letter or a number for a name.
	units = `^(risk|fee|sub|data|legal|business|company)?(class|category|tier|portfolio|group|source|segment|entity|bucket|branch|division|department|fund|` +
		`company|buch|buchungskreis|mandant|abteilung|depot|filiale|gruppe|klasse|kategorie|fonds)(code|cd)?$|`
	earlier  = `prev|prior|yesterday|vortag|orig|initial|`
	dateWord = `(date|dt|day|datum|tag|time|timestamp|datetime)`
	// ownDates are those of a trade or a series, and not of the file.
	ownDates = labels + earlier + `open|cost|purchas|acqui|bought|kauf|achat|entry|entered|exec|deal|fill|order|abschluss|eroeffn|einstand|erwerb|` +
		`^valuedate|^valuta|settle[a-z]*date|deliver|liefer|list|first|last|letzt|start|since|seit|begin|incep|issue|intro|` +
		`activ|launch|modif|chang|aender|updat|review|approv|check|expir|verfall|matur|divid|^ex|record|pay|valid|trans|lot|holdingperiod|id$|ref|number|nummer|nr$|no$`
)

var wordings = [topicCount]wording{
	Side: words(field.Side, labels+units+earlier+`settle|deliver|liefer|erfuell|status|style|last|open|term|rating|grade|size`,
		`^(sh|hw|(is)?(written|geschrieben)(flag|yn)?|h[eo]ld(er)?writ(ten|er?)|exercised?assign(ed|ment)?)$`,
		`^(pos|position|positions|holding|bestands|trade|transaction|geschaefts|event)?(type|typ|art|kind)?$|side$|sens|lato|segno|lado|richtung|^dir$|action|longshort|buysell`),
	Level: words(field.Unknown, freeText+`risk|fee|margin|price`,
		`detail|granular|aggregat|verdicht|(row|record|rec|line)(type|kind|level)|(satz|zeilen)(art|typ)|typede?(ligne|enregistrement)|^(rec|record)$|discriminator|^(level|ebene|stufe|niveau|livello|nivel)$`, nothing),
	ReportDate: words(field.Unknown, ownDates,
		`^(report|reporting|rpt|statement|stmt|valuation|val|position|positions|pos|holding|holdings|balance|snapshot|cob|eod|bus|biz|business|`+
			`clearing|closeofbusiness|asof|asat|nav|portfolio|berichts?|bestands?|bewertungs|auszugs|positions|stich|geschaefts)`+dateWord+`$|`+
			`^(cob|asat|asof|stand|snapshot|standvom|standper|per|peildatum|rapportdatum)$|stichtag|asofdate|`+
			`^(date|data|fecha)(of|de|du|d|di|del|dela)?(report|rapport|position|valorisation|arrete|situation|riferimento|valutazione|informe|valoracion|posicion)$`,
		`^(date|datum|day|tag|data|fecha|jour|pricedate|kursdatum)$`),
	Creation: words(field.Unknown, nothing, `^(export|exported|extract|extracted|extraction|run|file|generated|generation|abzugs)(on|at|`+dateWord+`)$`, nothing),
	Size: words(field.ContractSize, labels+units+earlier+`particip|ownership|anteil$|tick|fx|margin|risk|price|preis|kurs|limit|pct|percent|prozent|weight|haircut|alloc|score|order|block|min|max|`+
		`standard|old|new|fee|cost|delta|ratio|rate|qty|quantit|interest|volume|id$|ref|number|nummer|nr$|no$|amount|betrag|pnl|centre|center|business|org`, nothing,
		`size|groesse|mult|factor|faktor|unit|einheit|^lot|pointvalue|punktwert|shares|aktien|taille`),
	ExpiryDay: words(field.ExpiryDay, labels+earlier+`trad|handel|settle|deliver|liefer|pay|valu|divid|^exdate|record|report|notice|roll|days|tage|review|valid|id$|ref`, nothing,
		`^(contract|option|final)?(maturity|matures|expiration|expires|echeance|faelligkeit|faellig|verfall|laufzeitende)(on|am|le)?$`),
	Currency: words(field.Unknown, labels+`base|basis|report|fund|fonds|portfolio|depot|home|settle|pnl|margin|collateral|fee|commission|divid|nominal|cap|fx|rate|`+
		`buchung|bilanz|konzern|haus|referen|^(pl|pandl|guv)|tax|steuer|clearing|symbol|ticker|kuerzel|mnemo|issuer|country|turnover`,
		`currency|waehrung|ccy|crncy|devise|divisa|moneda|^(cur|curr|whg|whrg|valuta|munt)(code|cd)?$`, nothing),
	Settlement: words(field.SettlementType, labels+`premium|margin|divid|underlying|basiswert|market|asset|collateral|action|price|preis|date|datum|month|day|ccy|currency`, nothing,
		`settle|deliver|liefer|erfuell|abwickl|reglement|livraison|regolamento|liquida|cash|barausgleich`),
	Flex:       words(field.Unknown, labels+`eligib|allow|avail|non|not|nicht|kein|product|produkt|code`, `flex`, nothing),
	PriceKind:  words(field.Unknown, nothing, `^((price|px|quote|kurs|preis)(type|typ|kind|art)|(type|nature)d[eu](cours|prix))$`, nothing),
	Instrument: words(field.Name, earlier+`comment|kommentar|note|notiz|remark|bemerk|memo|hedge|underlying|basiswert|leg|roll|old|alt$|account|konto|client|kunde|strateg`, nothing, nothing),
	Exchange: words(field.Unknown, `und|basiswert|home|heimat|primary|member|rate|symbol|ticker|fee|value|price|share|stock|aktie|ref`,
		`exch|boerse|bourse|venue|handelsplatz|^(mic|market|markt|marche|mercato|mercado|place)(code|id|name)?$|mic$`, nothing),
	Account: words(field.Unknown, `type|typ$|date|ccy|currency|waehrung|value|wert|price|class|manager`,
		`account|acct|konto|compte|fund|fonds|portfolio|portefeuille|depot|^book|buch$|client|kunde|mandat`, nothing),
}

// LikenessOf returns how much a header says for a topic.
func LikenessOf(t Topic, header string) Likeness {
	w, name := wordings[t], plainName(header)
	// A sure pattern that takes in the whole header goes before a word in it, as in "Record Type".
	isWhollySure := name != "" && w.sure().FindString(name) == name
	switch {
	case IsListedFor(w.listedFor, header), isWhollySure:
		return Sure
	case w.unrelated().MatchString(name), t == Size && strings.Contains(header, "%"):
		return Unrelated
	case w.sure().MatchString(name):
		return Sure
	case name != "" && w.vague().MatchString(name):
		return Vague
	}
	return Silent
}

var (
	label       = lazy.Regexp(labels + `hedge|purpose|zweck`)
	tradeDate   = lazy.Regexp(`trad|trd|handel|schlusstag|buch|creat|erstell|erfass|negoc|operat|operaz`)
	priceDate   = lazy.Regexp(`^(price|pricing|quote|trade|trading|session|kurs|preis|handels|boersen)(date|day|datum|tag)$|^date(de|du)?(seance|cours|cotation)$`)
	rowDate     = lazy.Regexp(`^(pos|holding|val|bewertung)`)
	physical    = lazy.Regexp(`^(is)?(physical(ly)?(delivery|delivered|settled|settlement)|physischelieferung|(livraison|reglement)physique)(flag|yn|jn)?$`)
	contracts   = lazy.Regexp(`contracts|kontrakte|contrats|lots|anzahl|qty|quantit|position|bestand`)
	unitOfCount = lazy.Regexp(`^(qty|quantity|mengen?|position|nominal|bestands?)(unit|type|einheit)$|^(unit|uom|unitofmeasure|einheit)$`)
	marketPrice = lazy.Regexp(`^(mark|market|mkt|mtm|close|closing|last|current|eod|local)(price|px)?$|^(bewertungs|schluss|markt|tages|aktueller)?kurs$|^cours$`)
	averageCost = lazy.Regexp(`einstand(s(kurs|preis))?$|costbasisprice|(cost|avg|average|open|entry|trade|purchase)(price|px)|(avg|average|unit)cost|kaufkurs`)
)

// IsLabel reports whether a column holds a firm's own words about a row, such as its strategy.
func IsLabel(header string) bool { return label().MatchString(plainName(header)) }

// ResemblesTradeDate reports whether a date may be that of a trade.
func ResemblesTradeDate(header string) bool { return tradeDate().MatchString(plainName(header)) }

// ResemblesPriceDate reports whether a date may be that of the prices.
func ResemblesPriceDate(header string) bool { return priceDate().MatchString(plainName(header)) }

// MayDifferByRow reports whether a report date may as well say when a position was opened or last priced.
func MayDifferByRow(header string) bool { return rowDate().MatchString(plainName(header)) }

// AsksIfPhysical reports whether a column's no means that no shares are delivered.
func AsksIfPhysical(header string) bool { return physical().MatchString(plainName(header)) }

// ResemblesContracts reports whether a column may count contracts.
func ResemblesContracts(header string) bool { return contracts().MatchString(plainName(header)) }

// ResemblesUnit reports whether a column may say what a quantity counts.
func ResemblesUnit(header string) bool { return unitOfCount().MatchString(plainName(header)) }

// ResemblesMarketPrice reports whether a column may hold the day's price.
func ResemblesMarketPrice(header string) bool { return marketPrice().MatchString(plainName(header)) }

// ResemblesTradePrice reports whether a column may hold the price that was paid.
func ResemblesTradePrice(header string) bool { return averageCost().MatchString(plainName(header)) }

// IsEurex reports whether a cell names Eurex or its clearing house.
func IsEurex(cell string) bool {
	name := value.Name(cell)
	return strings.Contains(name, "eurex") || slices.Contains(eurexCodes, name)
}

var eurexCodes = []string{"xeur", "ecag", "dtb", "soffex", "eux", "erx"}
