package table

import "slices"

// knownLayout is a broker's, vendor's or exchange's export. Its headers are as value.Name spells them.
type knownLayout struct {
	name string
	// signatures know it: a file has every header of one of them.
	signatures [][]string
	// fields are the headers that mean a field here, and need not elsewhere.
	fields map[string]Field
	// account is read as the account, and is carried too.
	account string
	// series holds an option's or future's whole series, and the name of anything else.
	series string
	// ticker holds the underlying's code, which stands in where the series gives no product.
	ticker string
	// emptyVersionIsZero is what the layout's publisher documents.
	emptyVersionIsZero bool
}

var knownLayouts = []knownLayout{
	{
		name: "interactive_brokers_flex_query",
		signatures: [][]string{
			{"assetclass", "underlyingsymbol"}, {"clientaccountid", "underlyingsymbol"}, {"clientaccountid", "symbol"}, {"conid", "symbol"},
		},
		account: "clientaccountid",
		series:  "symbol",
		ticker:  "underlyingsymbol",
	},
	degiro("produkt", "symbolisin", "anzahl", "množství"),
	degiro("product", "symbolisin", "amount"),
	degiro("product", "symboolisin", "aantal"),
	degiro("produit", "tickerisin", "quantité"),
	degiro("producto", "symbolisin", "cantidad"), //nolint:misspell // Spanish.
	degiro("produto", "tickerisin", "quantidade"),
	{
		name: "opengamma_strata", signatures: [][]string{{"contractcode", "exchange"}, {"contractcode", "securityid"}},
		fields: map[string]Field{"contractcode": Product},
	},
	{
		name: "eurex_margin_estimator",
		signatures: [][]string{
			{"productid", "versionnumber", "callputflag", "exerciseprice", "longbalance"},
			{"productid", "versionnumber", "callputflag", "exerciseprice", "netlsbalance"},
		},
		emptyVersionIsZero: true,
	},
}

// degiro is its portfolio export in one language.
func degiro(product, symbol string, quantities ...string) knownLayout {
	fields := map[string]Field{}
	for _, header := range quantities {
		fields[headerName(header)] = Quantity
	}
	return knownLayout{name: "degiro", signatures: [][]string{{product, symbol}}, series: product, fields: fields}
}

// recognise returns the zero layout for any other file.
func (l *Layout) recognise(s Schema) knownLayout {
	lacks := func(header string) bool { return !l.hasHeader(header) }
	for _, known := range knownLayouts {
		for _, signature := range known.signatures {
			if s.namesSeries() && !slices.ContainsFunc(signature, lacks) {
				return known
			}
		}
	}
	return knownLayout{}
}

// apply gives the layout's own headers their fields, where no other header means those.
func (k knownLayout) apply(headers []string, matches []match, m matcher) {
	for i, header := range headers {
		f, isOwn := k.fields[headerName(header)]
		isTaken := slices.ContainsFunc(matches, func(found match) bool { return found.field == f })
		switch {
		case !isOwn || matches[i].rank == byHint || m.ignores(header):
		case !isTaken && m.schema.has(f):
			matches[i] = match{f, byFallback}
		}
	}
}

// EmptyVersionIsZero reports whether an empty version is 0, and not simply unknown.
func (l *Layout) EmptyVersionIsZero() bool { return l.known.emptyVersionIsZero }

// copyAccount adds the account where only the known layout's header gives it.
func (l *Layout) copyAccount(m matcher) {
	at := l.carriedUnder(l.known.account, m)
	if at >= 0 && m.schema.has(Account) && !m.schema.CarriesLayoutsAccount && l.columnOf(Account) < 0 {
		account := l.Columns[at]
		account.mapTo(Account)
		l.Columns = append(l.Columns, account)
	}
}

// carriedUnder returns the index of the column with this header, if it is no field and no flag ignores it, or -1.
func (l *Layout) carriedUnder(name string, m matcher) int {
	return slices.IndexFunc(l.Columns, func(c Column) bool {
		return name != "" && c.Field == Unknown && headerName(c.header) == name && !m.ignores(c.header)
	})
}

// columnOf serves while the columns are being laid out, and have no index yet.
func (l *Layout) columnOf(f Field) int {
	return slices.IndexFunc(l.Columns, func(c Column) bool { return c.Field == f })
}
