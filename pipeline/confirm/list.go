package confirm

import (
	"cmp"
	"context"
	"hash/maphash"
	"slices"
	"strings"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// list is one day's series file.
type list struct {
	path  string
	src   *source.Source
	table *intake.Table
	// day is the one that the file states, if any.
	day      calendar.Day
	products map[string]*product
	// order has the products as the file first names them.
	order []*product
	// digest is of all series and their prices.
	digest uint64
}

// product is the outline of one product in one file.
type product struct {
	code      string
	isOption  bool
	groups    map[groupKey]*group
	flexCodes []string
	// rows are its live series. Only a changed product has them.
	rows []series
}

type groupKey struct {
	expiry calendar.Expiry
	flex   bool
}

// group outlines the standard or the flex series of one expiry.
type group struct {
	// count and digest are of all its series, and the next two of those at version 0.
	count, freshCount   int
	digest, freshDigest uint64
	topVersion          int64
	sizes               []string
	isin                string
}

// series has its numbers without trailing zeros, so that equal values are equal strings.
type series struct {
	groupKey
	callPut, strike, size string
	version               int64
}

var seed = maphash.MakeSeed()

// seriesOf returns a series that holds until the next row is read.
func seriesOf(row *table.Row) series {
	return series{
		groupKey: groupKey{
			expiry: cmp.Or(row.DayOfExpiry(), calendar.Expiry(row.Get(field.Expiry))),
			flex:   row.Get(field.Flex) == "Y" || isFlexType(row.Get(field.InstrumentType)),
		},
		callPut: row.Get(field.CallPut),
		strike:  value.Trim(row.Get(field.Strike)),
		size:    value.Trim(row.Get(field.ContractSize)),
		version: row.Int(field.Version),
	}
}

func isFlexType(instrumentType string) bool {
	return instrumentType != "" && value.IsFlex(instrumentType)
}

func (k groupKey) clone() groupKey {
	return groupKey{calendar.Expiry(strings.Clone(string(k.expiry))), k.flex}
}

func (s series) clone() series {
	return series{s.groupKey.clone(), strings.Clone(s.callPut), strings.Clone(s.strike), strings.Clone(s.size), s.version}
}

func (l *list) close() {
	if l.src != nil {
		l.src.Close()
	}
}

func (l *list) place() problem.Place { return problem.In(l.path) }

// outline is the first pass.
func (l *list) outline(ctx context.Context, guide intake.Guide) (err error) {
	l.src, err = source.Open(ctx, l.path)
	if err != nil {
		return err
	}
	l.table, err = guide.Open(ctx, l.src, layout.Series)
	if err != nil {
		return err
	}
	l.products = map[string]*product{}
	var problems problem.List
	err = l.table.Each(ctx, &problems, func(row *table.Row) error {
		if isSoundSeries(row, &problems) {
			l.seeDay(row, &problems)
			l.see(row)
		}
		return nil
	})
	if err := cmp.Or(err, problems.Err()); err != nil {
		return err
	}
	if len(l.order) == 0 {
		return l.place().Problem("it holds no series, so it is empty or cut off", fetchAgain)
	}
	if trailer := l.table.Trailer; trailer.Line > 0 {
		l.day, err = value.Day(trailer.Value, 0)
		if err != nil {
			return trailer.Because(err)
		}
	}
	return nil
}

var comparedFields = []field.Field{
	field.Product, field.Expiry, field.CallPut, field.Strike, field.Version, field.ContractSize, field.Flex, field.BusinessDate,
}

// isSoundSeries passes over what is no option or future. It reports a fault only in a cell that is compared.
func isSoundSeries(row *table.Row, problems *problem.List) bool {
	if !row.Kind.IsContract() {
		return false
	}
	for _, f := range []field.Field{field.Product, field.Expiry, field.ContractSize} {
		if row.Get(f) == "" {
			row.Refuse(f, value.ErrEmpty)
		}
	}
	for _, fault := range row.Faults {
		if slices.Contains(comparedFields, fault.Field) {
			problems.Add(fault.Problem)
			return false
		}
	}
	return true
}

func (l *list) seeDay(row *table.Row, problems *problem.List) {
	f := field.BusinessDate
	if row.Get(f) == "" {
		f = field.ReportDate
	}
	stated := row.Get(f)
	switch {
	case stated == "", stated == string(l.day), row.Faulty(f):
	case l.day == "":
		l.day = calendar.Day(strings.Clone(stated))
	default:
		problems.Add(row.Place(f).With(strings.Clone(stated)).Problem("the rows above are of "+string(l.day), "give the series of one day"))
	}
}

func (l *list) see(row *table.Row) {
	s := seriesOf(row)
	p := l.products[row.Get(field.Product)]
	if p == nil {
		p = &product{code: strings.Clone(row.Get(field.Product)), isOption: s.callPut != "", groups: map[groupKey]*group{}}
		l.products[p.code] = p
		l.order = append(l.order, p)
	}
	if code := row.Get(field.FlexProduct); code != "" && !slices.Contains(p.flexCodes, code) {
		p.flexCodes = append(p.flexCodes, strings.Clone(code))
	}
	g := p.groups[s.groupKey]
	if g == nil {
		g = &group{}
		p.groups[s.groupKey.clone()] = g
	}
	if g.isin == "" && !row.Faulty(field.UnderlyingISIN) {
		g.isin = strings.Clone(row.Get(field.UnderlyingISIN))
	}
	digest := maphash.Comparable(seed, s)
	g.add(s, digest)
	l.digest += (digest | 1) * maphash.Comparable(seed, [3]string{p.code, g.isin, row.Get(field.SettlementPrice)})
}

// add sums the digests, so that the order of the rows does not count.
func (g *group) add(s series, digest uint64) {
	g.count++
	g.digest += digest
	if s.version == 0 {
		g.freshCount++
		g.freshDigest += digest
	}
	g.topVersion = max(g.topVersion, s.version)
	if !slices.Contains(g.sizes, s.size) {
		g.sizes = append(g.sizes, strings.Clone(s.size))
	}
}

// keepRows is the second pass.
func (l *list) keepRows(ctx context.Context, wanted map[string]bool, day calendar.Day) error {
	if len(wanted) == 0 {
		return nil
	}
	var problems problem.List
	err := l.table.Each(ctx, &problems, func(row *table.Row) error {
		if !wanted[row.Get(field.Product)] || !row.Kind.IsContract() {
			return nil
		}
		p := l.products[row.Get(field.Product)]
		if s := seriesOf(row); p != nil && !s.expiry.EndsBefore(day) {
			p.rows = append(p.rows, s.clone())
		}
		return nil
	})
	return cmp.Or(err, problems.Err())
}

// product returns an empty one for a code that the file lacks.
func (l *list) product(code string) *product {
	if p := l.products[code]; p != nil {
		return p
	}
	return &product{code: code}
}

// tally sums up some groups of a product.
type tally struct {
	count  int
	digest uint64
	isin   string
}

func (p *product) tally(keep func(groupKey) bool) (t tally) {
	for key, g := range p.groups {
		if keep(key) {
			t.count += g.count
			t.digest += g.digest
			t.isin = max(t.isin, g.isin)
		}
	}
	return t
}

// live sums up the series that have not expired before the day.
func (p *product) live(day calendar.Day) tally {
	return p.tally(func(k groupKey) bool { return !k.expiry.EndsBefore(day) })
}

// lasting sums up the series that an ordinary day does not end: the standard ones that expire after it.
func (p *product) lasting(day calendar.Day) tally {
	return p.tally(func(k groupKey) bool { return !k.flex && k.expiry.LastDay() > day })
}
