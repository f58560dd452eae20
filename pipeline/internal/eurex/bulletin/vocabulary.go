package bulletin

import "rfactor/pipeline/internal/night/action"

// The words of a result, in English and German, as scan.Phrases reads them. Neither their case nor the spaces
// and hyphens in them count. A word that is not here is a name if it has a capital, and otherwise a plain word.
var resultWords = map[class]string{
	closeWord:        "closing auction|share|stock? price, closing prices, close|auction price, official close, schluss auktions? kurs|preis",
	factorWord:       "r factor|factors|faktor, adjustment factor|ratio, anpassungsfaktor",
	rateWord:         "exchange|fx|currency rate, wechselkurs, umrechnungskurs, devisenkurs",
	sizeWord:         "contract|contracts? size|sizes, trading unit|units, kontrakt größe|größen|grösse|grössen|groesse|groessen",
	priceWord:        "settlement|settlements|futures price|prices, abrechnungs preis|preise|preises",
	strikeWord:       "exercise|strike price|prices, strike, strikes, ausübungs|basis preis|preise, ausuebungspreise",
	seriesWord:       "series, serien, optionsserien",
	equalizationWord: "equalization|equalisation payments?, equalization payment, ausgleichszahlung, ausgleichszahlungen",
	versionWord:      "version number?, versions, versionsnummer",
	lepoWord:         "lepo, lepos, low exercise price option|options",
	interestWord:     "open interest|interests|position|positions, oi, offene|offenen|offener positionen",

	adjustedWord: "adjusted, adjust, corrected, angepasst, angepasste, angepasster, angepassten, angepasstes",
	newWord:      "new, neu, neue, neuer",
	oldWord:      "current, old, previous, aktuelle, aktueller, alt, alte, alter, bisherige, bisheriger",

	adjustmentWord: "adjustment result|results?, adjustments, anpassung, anpassungsergebnis",
	noAdjustment:   "therewillbe? no adjustment|adjustments, there is|was no adjustment, there are no adjustments, keine anpassung|anpassungen",
	notAdjusted:    "not be|been|being? adjusted, remain|remains unadjusted, nicht angepasst",

	joiner: "and, as well as, und, sowie",
	filler: "for, of, in, to, with, at, per, daily, contract, contracts, product, products, maturity, maturities, expiry, expiries, all, " +
		"für, von, im, mit, bei, täglich, tägliche, täglicher, täglichen, kontrakt, kontrakte, produkt, produkte, laufzeit, laufzeiten, fälligkeiten",
	onWord:  "on, auf",
	article: "the, a, an, this, these, each, every, der, die, das, des, dem, den, eine, einer, je",
	copula:  "is, was, ist, war, beträgt, lautet",
	verb: "are, were, be, been, will, would, shall, can, could, must, has, have, had, announced, announces, decided, approved, receive, " +
		"receives, pay, pays, paid, offers, offered, see, refer, please, held, entitled, " +
		"sind, wird, werden, wurde, wurden, hat, haben, soll, sollen, kann, können, erhält, erhalten, erfolgt, beschlossen, siehe, bitte, gilt",
	conditionWord: "if, unless, should, in case, provided that, insofar, falls, wenn, sofern, soweit, sollte, sollten",

	// A figure after one of these is a term of the action, or the number of a passage.
	termWord: "dividend, dividends, subscription|offer|issue price, repayment, distribution, ratio, nominal|par value, composition, " +
		"standard contract size|sizes, standard size, r factor method, final settlement price|prices, " +
		"sonder? dividende, bezugspreis, angebotspreis, kapitalrückzahlung, bezugs? verhältnis, nennwert, standardkontraktgröße, r faktor methode",
	referenceWord: "chapter, chapters, section, sections, number, numbers, paragraph, part, page, circular, release, tel, " +
		"kapitel, kapiteln, abschnitt, ziffer, ziffern, nummer, nr, absatz, teil, seite, rundschreiben",

	legalForm: "ag, se, nv, sa, spa, plc, oyj, abp, ab, asa, kgaa, sca, ltd, inc, corp, group, holding, holdings",
}

var kindWords = map[action.ProductType]string{
	action.Option: "stock|equity? option|options, weekly|flex|flexible options, optionen, aktien option|optionen, options kontrakt|kontrakte",
	SomeFuture:    "stock|singlestock|aktien? future|futures, equity|flex|flexible futures, ssf, ssfs",
	action.DividendFuture: "stock|singlestock? dividend future|futures, future on dividend, futures on dividends, ssd future|futures?, ssdf, ssdfs, " +
		"dividenden future|futures, aktien dividenden futures",
	action.TotalReturnFuture: "equity? total return future|futures, etrf, etrfs, trf",
	action.TrackingFuture:    "stock? tracking future|futures",
}
