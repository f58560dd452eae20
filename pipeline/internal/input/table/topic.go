package table

import (
	"regexp"
	"strings"

	"rfactor/pipeline/internal/lazy"
	"rfactor/pipeline/internal/value"
)

// Topic is something that changes a row's meaning, and that a carried column may tell.
type Topic uint8

// The topics.
const (
	SideTopic Topic = iota
	LevelTopic
	ReportDateTopic
	// CreationTopic is when the file was made, which may be after its business date.
	CreationTopic
	SizeTopic
	ExpiryDayTopic
	UnderlyingISINTopic
	CurrencyTopic
	SettlementTopic
	FlexTopic
	PriceKindTopic
	// InstrumentTopic names what the row holds, which may be a series in one cell.
	InstrumentTopic
	ClassTopic
	topicCount
)

var topicNames = [topicCount]string{
	SideTopic: "long or short", LevelTopic: "totals and lots", ReportDateTopic: "the business date", CreationTopic: "the day it was made",
	SizeTopic: "the contract size", ExpiryDayTopic: "the expiry's day", UnderlyingISINTopic: "the share's ISIN", CurrencyTopic: "the currency",
	SettlementTopic: "cash or delivery", FlexTopic: "flex", PriceKindTopic: "the kind of price", InstrumentTopic: "what the row holds",
	ClassTopic: "the row's asset class",
}

// String says what a column of the topic is read for.
func (t Topic) String() string { return topicNames[t] }

// Sign is how much a header says for a topic.
type Sign uint8

// The signs, from the weakest.
const (
	// Unrelated is a header that is about something else.
	Unrelated Sign = iota
	// Silent is a header that says nothing, so only the content can.
	Silent
	// Vague is a header that may mean the topic.
	Vague
	// Sure is a header that means the topic.
	Sure
)

// wording holds patterns for headers as value.PlainName spells them. The first that matches decides.
type wording struct{ unrelated, sure, vague func() *regexp.Regexp }

func words(unrelated, sure, vague string) wording {
	return wording{lazy.Regexp(unrelated), lazy.Regexp(sure), lazy.Regexp(vague)}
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
	SideTopic: words(labels+units+earlier+`settle|deliver|liefer|erfuell|status|style|last|open|term|rating|grade|size`,
		`^(pos|position|trade|deal|net)?(side|(long|lang)(or|oder)?(short|kurz)|shortlong|buy(or)?sell|sellbuy|boughtsold|kauf(oder)?verkauf|`+
			`achatvente|compraventa|compravendita|acquistovendita|koopverkoop|sens|seite|richtung|direction|debitcredit|sollhaben|`+
			`isshort|islong|leerverkauf|shortsale|ventea?decouvert|drcr|dc|ls|bs|kv|sign|vorzeichen)(flag|ind|indicator|code|cd|kz|kennzeichen)?$`,
		`^(pos|position|positions|holding|bestands|trade|transaction|geschaefts|event)?(type|typ|art|kind)?$|side$|sens|lato|segno|lado|richtung|^dir$|action|longshort|buysell`),
	LevelTopic: words(freeText+`risk|fee|margin|price`,
		`detail|granular|aggregat|verdicht|(row|record|rec|line)(type|kind|level)|(satz|zeilen)(art|typ)|typede?(ligne|enregistrement)|^(rec|record)$|discriminator|^(level|ebene|stufe|niveau|livello|nivel)$`, nothing),
	ReportDateTopic: words(ownDates,
		`^(report|reporting|rpt|statement|stmt|valuation|val|position|positions|pos|holding|holdings|balance|snapshot|cob|eod|bus|biz|business|`+
			`clearing|closeofbusiness|asof|asat|nav|portfolio|berichts?|bestands?|bewertungs|auszugs|positions|stich|geschaefts)`+dateWord+`$|`+
			`^(cob|asat|asof|stand|snapshot|standvom|standper|per|peildatum|rapportdatum)$|stichtag|asofdate|`+
			`^(date|data|fecha)(of|de|du|d|di|del|dela)?(report|rapport|position|valorisation|arrete|situation|riferimento|valutazione|informe|valoracion|posicion)$`,
		`^(date|datum|day|tag|data|fecha|jour|pricedate|kursdatum)$`),
	CreationTopic: words(nothing, `^(export|exported|extract|extracted|extraction|run|file|generated|generation|abzugs)(on|at|`+dateWord+`)$`, nothing),
	SizeTopic: words(labels+units+earlier+`particip|ownership|anteil$|tick|fx|margin|risk|price|preis|kurs|limit|pct|percent|prozent|weight|haircut|alloc|score|order|block|min|max|`+
		`standard|old|new|fee|cost|delta|ratio|rate|qty|quantit|interest|volume|id$|ref|number|nummer|nr$|no$|amount|betrag|pnl|centre|center|business|org`,
		`^(contract|contr|kontrakt|option|opt|instrument)?(multiplier|mult|multiplikator|multiplicateur|moltiplicatore|multiplicador)$|`+
			`^(shares|units|aktien|stueck)(per|pro|je)(lot|contract|kontrakt)$|^(contr|cntr|ctr|cont|kontrakt|contract)(size|sz|unit|units|groesse|grootte)$|`+
			`^(taille|tamano|dimensione)(du|de|del)?(contrat|contrato|contratto|lot)$|^(quotite|unitoftrading|trdunit|losgroesse|bezugsverhaeltnis)$`,
		`size|groesse|mult|factor|faktor|unit|einheit|^lot|pointvalue|punktwert|shares|aktien|taille`),
	ExpiryDayTopic: words(labels+earlier+`trad|handel|settle|deliver|liefer|pay|valu|divid|^exdate|record|report|notice|roll|days|tage|review|valid|id$|ref`,
		`^(exp|expiry|expiration|maturity|mat|contract|verfalls?|faelligkeits?)(day|dd|dayofmonth|tag|date|datum)$|`+
			`^(day|jour|date|giorno|data|dia|fecha)(of|de|d|di)?(expiry|expiration|echeance|scadenza|vencimiento)$|^(day|tag|jour|giorno|dia|dd|dayofmonth)$`, nothing),
	UnderlyingISINTopic: words(earlier+`old|new|alt$|neu`,
		`^(underlying|underlier|und|undl|ul|basiswert|share|stock|aktien?)(security)?(isin|isincode|id)$|`+
			`^isin(of|de|du|del|der)?(underlying|share|aktie|sousjacent|sottostante|subyacente)$`, nothing),
	CurrencyTopic: words(labels+`base|basis|report|fund|fonds|portfolio|depot|home|settle|pnl|margin|collateral|fee|commission|divid|nominal|cap|fx|rate|`+
		`buchung|bilanz|konzern|haus|referen|^(pl|pandl|guv)|tax|steuer|clearing|symbol|ticker|kuerzel|mnemo|issuer|country|turnover`,
		`currency|waehrung|ccy|crncy|devise|divisa|moneda|^(cur|curr|whg|whrg|valuta|munt)(code|cd)?$`, nothing),
	SettlementTopic: words(labels+`premium|margin|divid|underlying|basiswert|market|asset|collateral|action|price|preis|date|datum|month|day|ccy|currency`,
		`^(settle|settl|sett|settlement|delivery|deliv|liefer|lieferungs|erfuellungs|abwicklungs|abrechnungs|andienungs)(type|typ|method|mode|style|art|form|kind)$|`+
			`^(type|mode)de(reglement|livraison|denouement)$|cash(or)?physical|physical(or)?cash`,
		`settle|deliver|liefer|erfuell|abwickl|reglement|livraison|regolamento|liquida|cash|barausgleich`),
	PriceKindTopic: words(nothing, `^((price|px|quote|kurs|preis)(type|typ|kind|art)|(type|nature)d[eu](cours|prix))$`, nothing),
	InstrumentTopic: words(earlier+`comment|kommentar|note|notiz|remark|bemerk|memo|hedge|underlying|basiswert|leg|roll|old|alt$|account|konto|client|kunde|strateg`,
		`^(input)?((local|option|contract|instrument|security|series|product|produkt|wertpapier|kontrakt)?(symbol|name|description|desc|bezeichnung|beschreibung)|`+
			`(financial)?instrument(id)?|security(id)?|contract|kontrakt|series?|produ[ck]t|ticker|titel|wertpapier|(symboo?l)?isin|wkn)$`, nothing),
	ClassTopic: words(nothing, `^(asset|sec|security|instrument|product|produkt|strataposition|wertpapier|anlage)?(class|category|type|typ|kind|art|klasse|kategorie|gattung)$`, nothing),
	FlexTopic:  words(labels+`eligib|allow|avail|non|not|nicht|kein|product|produkt|code`, `flex`, nothing),
}

func signsOf(header string) (signs [topicCount]Sign) {
	name := value.PlainName(header)
	if plain := value.PlainName(bracket.ReplaceAllString(header, "")); plain != "" && !isEarlier(header) {
		name = plain
	}
	for topic, w := range wordings {
		switch {
		case w.unrelated().MatchString(name) && !meansDespiteWords(Topic(topic), name):
			signs[topic] = Unrelated
		case w.sure().MatchString(name):
			signs[topic] = Sure
		case name != "" && w.vague().MatchString(name):
			signs[topic] = Vague
		default:
			signs[topic] = Silent
		}
	}
	if strings.Contains(header, "%") {
		signs[SizeTopic] = Unrelated
	}
	return signs
}

func signOf(topic Topic, header string) Sign { return signsOf(header)[topic] }

// meansDespiteWords lets "Record Type" or "Stichtag" stand, where a topic's sure patterns take in the whole header.
func meansDespiteWords(topic Topic, name string) bool {
	return wordings[topic].sure().FindString(name) == name
}
