package bulletin

import "rfactor/pipeline/internal/night/action"

// The words of a result, in English and German. Phrases are parted by commas, and
// neither their case nor the spaces and hyphens in them count. A word that is not
// here is a name if it has a capital, and otherwise a plain word.
var resultWords = map[class]string{
	closeWord: "closing price, closing prices, close price, closing auction price, closing share price, closing stock price, " +
		"auction price, official close, schlusskurs, schlusspreis, schlussauktionspreis, schlussauktionskurs",
	factorWord: "r factor, r factors, adjustment factor, adjustment ratio, r faktor, anpassungsfaktor",
	rateWord:   "exchange rate, fx rate, currency rate, wechselkurs, umrechnungskurs, devisenkurs",
	sizeWord: "contract size, contract sizes, contracts size, contracts sizes, size, sizes, trading unit, trading units, " +
		"kontraktgröße, kontraktgrößen, kontraktgrösse, kontraktgrössen, kontraktgroesse, kontraktgroessen",
	priceWord: "settlement price, settlement prices, settlements price, settlements prices, futures price, futures prices, " +
		"abrechnungspreis, abrechnungspreise, abrechnungspreises",
	strikeWord: "exercise price, exercise prices, strike, strikes, strike price, strike prices, " +
		"ausübungspreis, ausübungspreise, ausuebungspreise, basispreis, basispreise",
	seriesWord:       "series, serien, optionsserien",
	equalizationWord: "equalization, equalisation, equalization payment, equalization payments, equalisation payments, ausgleichszahlung, ausgleichszahlungen",
	versionWord:      "version, versions, version number, versionsnummer",
	lepoWord:         "lepo, lepos, low exercise price option, low exercise price options",
	interestWord:     "open interest, open interests, oi, open position, open positions, offene positionen, offenen positionen, offener positionen",

	adjustedWord: "adjusted, adjust, corrected, angepasst, angepasste, angepasster, angepassten, angepasstes",
	newWord:      "new, neu, neue, neuer",
	oldWord:      "current, old, previous, aktuelle, aktueller, alt, alte, alter, bisherige, bisheriger",

	adjustmentWord: "adjustment, adjustments, adjustment result, adjustment results, anpassung, anpassungsergebnis",
	noAdjustment: "no adjustment, no adjustments, there is no adjustment, there are no adjustments, there will be no adjustment, " +
		"there will be no adjustments, there was no adjustment, keine anpassung, keine anpassungen",
	notAdjusted: "not adjusted, not be adjusted, not been adjusted, not being adjusted, remain unadjusted, remains unadjusted, nicht angepasst",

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
	termWord: "dividend, dividends, subscription price, offer price, issue price, repayment, distribution, ratio, nominal value, par value, composition, " +
		"standard contract size, standard contract sizes, standard size, r factor method, final settlement price, final settlement prices, " +
		"dividende, sonderdividende, bezugspreis, angebotspreis, kapitalrückzahlung, verhältnis, bezugsverhältnis, nennwert, " +
		"standardkontraktgröße, r faktor methode",
	referenceWord: "chapter, chapters, section, sections, number, numbers, paragraph, part, page, circular, release, tel, " +
		"kapitel, kapiteln, abschnitt, ziffer, ziffern, nummer, nr, absatz, teil, seite, rundschreiben",

	legalForm: "ag, se, nv, sa, spa, plc, oyj, abp, ab, asa, kgaa, sca, ltd, inc, corp, group, holding, holdings",
}

var kindWords = map[action.ProductType]string{
	action.Option: "option, options, stock option, stock options, equity option, equity options, weekly options, flex options, flexible options, " +
		"optionen, aktienoption, aktienoptionen, optionskontrakt, optionskontrakte",
	SomeFuture: "future, futures, stock future, stock futures, single stock future, single stock futures, equity futures, ssf, ssfs, " +
		"flex futures, flexible futures, aktien future, aktien futures",
	action.DividendFuture: "dividend future, dividend futures, stock dividend future, stock dividend futures, single stock dividend future, " +
		"single stock dividend futures, future on dividend, futures on dividends, ssd, ssd future, ssd futures, ssdf, ssdfs, " +
		"dividenden future, dividenden futures, aktien dividenden futures",
	action.TotalReturnFuture: "total return future, total return futures, equity total return future, equity total return futures, etrf, etrfs, trf",
	action.TrackingFuture:    "tracking future, tracking futures, stock tracking future, stock tracking futures",
}

// footerMarks open the site's footer, and footerEnd is its last word in both languages.
const (
	footerMarks = `(?i)(?:market\s+status|marktstatus)[\s\W]*(?:i\s+)?XEUR|the\s+market\s+status\s+window\s+is|das\s+markt-\s*statusfenster\s+gibt`
	footerEnd   = `(?i)browsers?\b[^.\n]{0,60}\.`
)
